"""The probe module, which taps or feeds other modules' pins."""

from collections.abc import Iterator

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table, plural

from .._words import listed
from ._gateway import NODE_FIELDS, add_node
from ._kinds import BASE_CONFIG_BYTES
from ._lists import records
from ._params import is_get
from ._values import numbers

_TABLE = load_table(__file__, "probe.yaml")
_LAYOUTS = _TABLE.layouts
_SIDE, _COUNT = _TABLE.field("ipc4.probe.side"), _TABLE.field("ipc4.probe.count")
_LOG_POINT = 0x01000000
_MOST_NAMED = 3
_SOURCE = "SOF src/include/ipc4/probe.h"


class ProbeInit(Dissector):
    name = "ipc4.probe"
    binds = {"ipc4.init": "probe"}
    fields = [*NODE_FIELDS, *_LAYOUTS["dma_buffer"]]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        gateway = tree.branch("Gateway", BASE_CONFIG_BYTES)
        if name := add_node(gateway):
            tree.summarize(f"to {name}")
        gateway.add_all(_LAYOUTS["dma_buffer"])


def _records(tree: Tree, label: str, size: int) -> Iterator[Tree]:
    """An answer begins with a count; a request is the bare array."""
    if not is_get(tree):
        return records(tree, label, 0, size)
    return records(tree, label, 4, size, tree.add_number(_COUNT) or 0)


class InjectionDma(Dissector):
    name = "ipc4.probe.injection_dma"
    binds = {"ipc4.param": "probe:1"}
    fields = _LAYOUTS["dma"]
    source = _SOURCE
    record_bytes = 8

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        # The firmware refuses to list them.
        if not is_get(tree):
            entries = records(tree, "DMA", 0, self.record_bytes)
            streams = [entry.add_all(self.fields).get("ipc4.probe.stream") for entry in entries]
            tree.summarize(listed(f"stream {stream}" for stream in streams if stream is not None))


class DetachInjectionDma(InjectionDma):
    name = "ipc4.probe.detach_dma"
    binds = {"ipc4.param": "probe:2"}
    fields = _LAYOUTS["dma_name"]
    record_bytes = 4


class Points(Dissector):
    name = "ipc4.probe.points"
    binds = {"ipc4.param": ("probe:3", "probe:5")}
    fields = [_COUNT, *_LAYOUTS["connection"]]
    source = _SOURCE
    layout, record_bytes = "connection", 12

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        phrases = []
        for record in _records(tree, "Point", self.record_bytes):
            point = numbers(record.add_all(_LAYOUTS[self.layout]), "ipc4.probe")
            if "module" in point:
                side = _SIDE.text(point["side"]).lower()
                target = f"module {point['module']} instance {point['instance']} {side} {point['pin']}"
                phrases.append("firmware log" if record.peek(0) == _LOG_POINT else target)
        tree.summarize(listed(phrases) if len(phrases) <= _MOST_NAMED else plural(len(phrases), "point"))


class DisconnectPoints(Points):
    name = "ipc4.probe.disconnect"
    binds = {"ipc4.param": ("probe:4",)}
    layout, record_bytes = "point", 4
