"""The IPC3 command word; hands the payload to the dissector of the command."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

_TABLE = load_table(__file__, "header.yaml")
_COMMANDS = _TABLE.enums["command"]
_ERRNO = _TABLE.field("error.errno")
_REPLY_ERROR = _TABLE.field("ipc3.error")
_REPLY = 0x1000


class Ipc3Header(Dissector):
    name = "ipc3.header"
    binds = {"ipc3": "message"}
    fields = (*_TABLE.layouts["header"], _REPLY_ERROR, _ERRNO)
    source = "Linux include/sound/sof/header.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        header = tree.branch(f"{message.kind.capitalize()} {message.primary:#010x}")
        header.add_all(_TABLE.layouts["header"])
        command = message.primary >> 16
        family = tree.label("ipc3.class") or f"CLASS_{command >> 12:#x}"
        tree.set_type(_COMMANDS.get(command) or f"{family}_{command & 0xFFF:#05x}")
        # Opened first so that the request's branch comes before the reply's.
        payload, reply = tree.payload(), tree.reply_payload()
        # A reply that stands alone, as in a mailbox, is the message itself.
        (payload if command == _REPLY and message.reply_payload is None else reply).add(_REPLY_ERROR)
        if not header.hand_off("ipc3.command", command):
            tree.summarize(_COMMANDS.meanings.get(command) or f"{message.primary:#010x}")
        tree.branch("Outcome").derive(_ERRNO, message.error_code)
