"""A stream's format, triggers and position."""

from ipcscope.api import Context, RawMessage, Tree, load_table

from .._words import rate_text
from ._common import COMP_ID, SENDER_ID, Command, Phrases, add_bytes, counted, direction_text, named, phrase

_TABLE = load_table(__file__, "stream.yaml")
_LAYOUTS = _TABLE.layouts
_EXTENDED = _TABLE.field("ipc3.pcm.extended")
_BITS = {f"ipc3.pcm.{part}_bytes": _TABLE.field(f"audio.{part}_bits") for part in ("valid", "container")}
_REPLY_ID = COMP_ID.replace(offset=12)
_SOURCE = "Linux include/sound/sof/stream.h"
_XRUN, _POSITION = 0x6009, 0x600A


def _stream_text(tree: Tree, context: Context) -> str:
    return named(context, context.widget or context.pcm) or phrase("component {}", tree.number("ipc3.comp_id"))


class PcmParams(Command):
    name = "ipc3.pcm_params"
    binds = {"ipc3.command": (0x6001, 0x6002)}
    fields = (*_LAYOUTS["params"], *_LAYOUTS["params_extra"], _REPLY_ID, *_LAYOUTS["params_reply"])
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload, reply = tree.payload(), tree.reply_payload()
        if message.primary >> 16 == 0x6001:
            self._add_request(payload)
        elif message.reply_payload is None:
            reply = payload
        # The reply echoes the id, which must stay one number.
        if tree.number("ipc3.comp_id") is None:
            reply.add(_REPLY_ID)
        reply.add_all(_LAYOUTS["params_reply"])

        yield _stream_text(tree, context)
        parts = (
            rate_text(tree.number("audio.rate")),
            phrase("{} ch", tree.number("audio.channels")),
            tree.label("ipc3.frame_format") or phrase("format {}", tree.number("ipc3.frame_format")),
        )
        yield " ".join(filter(None, parts))
        yield direction_text(tree)

    def _add_request(self, payload: Tree) -> None:
        payload.add_all(_LAYOUTS["params"])
        add_bytes(payload, _EXTENDED, payload.number("ipc3.pcm.extended_size"))
        for name, bits in _BITS.items():
            if (size := payload.number(name)) is not None:
                payload.derive(bits, size * 8)


class Stream(Command):
    """Requests that only name a stream, and the notifications that share two of their commands."""

    name = "ipc3.stream"
    binds = {"ipc3.command": range(0x6003, _POSITION + 1)}
    fields = (COMP_ID, SENDER_ID, *_LAYOUTS["position"])
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        command = message.primary >> 16
        if message.kind == "notification" and command in (_XRUN, _POSITION):
            tree.add(SENDER_ID)
            tree.payload().add_all(_LAYOUTS["position"])
        else:
            tree.payload().add(COMP_ID)
        yield _stream_text(tree, context)
        if command == _XRUN:
            size, culprit = tree.number("ipc3.xrun.size"), tree.number("ipc3.xrun.comp_id")
            # The firmware reports what a source lacks as negative, and what a sink cannot take as positive.
            what = f"{'underrun' if size < 0 else 'overrun'} of {counted(abs(size), 'byte')}" if size else "xrun"
            yield phrase("{} at component {}", what, culprit)
        else:
            yield phrase("host at {:,} bytes", tree.number("ipc3.position.host"))
            yield phrase("DAI at {:,} bytes", tree.number("ipc3.position.dai"))
