"""Several commands in one message.

No firmware implements it, so the layout is only what header.h describes. The inner commands are
listed but not decoded: their ids would pass for the ids of one command that took effect.
"""

from ipcscope.api import Context, Field, RawMessage, Tree

from .._words import listed
from ._common import COMMANDS, Command, Phrases

_COUNT = Field("ipc3.compound.count", "Commands in the block", offset=8, repeated=True, doc="0 ends the message.")
_SIZE = Field("ipc3.compound.size", "Size", offset=0, unit="bytes", repeated=True)
_COMMAND = Field(
    "ipc3.compound.command", "Command", offset=4, bits=(31, 16), enum=COMMANDS, display="hex", repeated=True
)
_BODY = Field("ipc3.compound.body", "Body", offset=8, type="bytes", repeated=True)
_COMPOUND = 0x2000
_HEADER_BYTES, _BLOCK_HEADER_BYTES = 8, 12


class Compound(Command):
    name = "ipc3.compound"
    binds = {"ipc3.command": _COMPOUND}
    fields = (_COUNT, _SIZE, _COMMAND, _BODY)
    source = "Linux include/sound/sof/header.h"

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload = tree.payload()
        left, start = payload.add_number(_COUNT), _BLOCK_HEADER_BYTES
        names = []
        while left and (size := payload.peek(start)) is not None:
            if size < _HEADER_BYTES:
                payload.remark(f"A command claims a size of {size}, less than its header", warning=True)
                break
            inner = payload.branch("Inner command", start, size)
            inner.add(_SIZE)
            if (command := inner.add_number(_COMMAND)) is not None:
                names.append(_COMMAND.text(command))
                inner.describe(names[-1])
            inner.add(_BODY)
            left, start = left - 1, start + size
            if not left and start < payload.size:
                left = payload.branch("Next block", start, _BLOCK_HEADER_BYTES).add_number(_COUNT)
                start += _BLOCK_HEADER_BYTES
        yield listed(names)
