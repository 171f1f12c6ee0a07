"""Probes: taps on buffers, and the DMAs that carry their audio."""

from ipcscope.api import Context, RawMessage, Tree, load_table

from .._words import listed
from ._common import Command, Phrases, add_array, element_of

_TABLE = load_table(__file__, "probe.yaml")
_COUNT = _TABLE.field("ipc3.probe.count")
_DMA, _POINT, _DMA_NAME, _POINT_NAME = (
    element_of(_TABLE.layouts[name]) for name in ("dmas", "points", "dma_names", "point_names")
)
_ELEMENTS = {
    0xC001: _DMA,
    0xC003: _DMA,
    0xC004: _DMA,
    0xC005: _DMA_NAME,
    0xC006: _POINT,
    0xC007: _POINT,
    0xC008: _POINT_NAME,
}
_QUERIES = (0xC004, 0xC007)
_ERROR_BYTES, _EMPTY_QUERY_BYTES = 4, 16


class Probe(Command):
    name = "ipc3.probe"
    binds = {"ipc3.command": tuple(_ELEMENTS)}
    fields = (_COUNT, _DMA, _POINT, _DMA_NAME, _POINT_NAME)
    source = "SOF src/include/ipc3/probe.h"

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        command, body = message.primary >> 16, tree.payload()
        if command in _QUERIES:
            # The request is a blank of the reply.
            body.skip(0, _EMPTY_QUERY_BYTES)
            body = tree.reply_payload().at(_ERROR_BYTES)
        element = _ELEMENTS[command]
        count = body.add_number(_COUNT)
        add_array(body, element, count)
        noun, key = ("buffer", "buffer_id") if element in (_POINT, _POINT_NAME) else ("stream tag", "stream_tag")
        if isinstance(ids := tree.value(f"ipc3.probe.{key}"), list):
            yield f"{noun}{'s' * (len(ids) > 1)} {listed(ids)}"
        elif count == 0:
            yield f"no {noun}s"
