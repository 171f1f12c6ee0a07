"""The part that all IPC4 messages share; hands the rest to the dissector of the type."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

_TABLE = load_table(__file__, "header.yaml")
_LAYOUTS = _TABLE.layouts
_GLOBAL_TYPE = _TABLE.field("ipc4.global_type")
_MODULE_TYPE = _TABLE.field("ipc4.module_type")
_NOTIFICATION = _TABLE.field("ipc4.notification")
_ERRNO = _TABLE.field("error.errno")
_STATUS = _TABLE.field("ipc4.status")
_STATUS_OF_LONE_REPLY = _STATUS.replace(word="primary")
_STATUS_FROM_ERROR_LINE = _STATUS.replace(word=None, bits=None)
_STATUS_RANGE = 1 << 24
_MAX_ERRNO = 4095


def _words(primary: int, extension: int | None) -> str:
    return f"{primary:#010x}|" + ("?" if extension is None else f"{extension:#010x}")


class Ipc4Header(Dissector):
    name = "ipc4.header"
    binds = {"ipc4": "message"}
    fields = [field for layout in _LAYOUTS.values() for field in layout]
    source = "SOF src/include/ipc4/header.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        header = tree.branch(f"{message.kind.capitalize()} {_words(message.primary, message.extension)}")
        common = header.add_all(_LAYOUTS["common"])
        is_module = common["ipc4.target"]
        field, table, prefix = (
            (_MODULE_TYPE, "ipc4.module", "MOD") if is_module else (_GLOBAL_TYPE, "ipc4.global", "GLB")
        )
        number = header.add_number(field)
        if tree.label(field.name) == "GLB_NOTIFICATION":
            field, table, prefix = _NOTIFICATION, "ipc4.notification", "NOTIFICATION"
            number = header.add_number(field)
        tree.set_type(tree.label(field.name) or f"{prefix}_{number}")
        # As in the avs driver, a notification is one whatever its direction bit says.
        if common["ipc4.direction"] and field is not _NOTIFICATION:
            tree.summarize(f"reply {_STATUS.text(header.add_number(_STATUS_OF_LONE_REPLY) or 0)}")
            return
        if is_module:
            header.add_all(_LAYOUTS["address"])
        if not header.hand_off(table, number):
            tree.summarize(_words(message.primary, message.extension))
        self._outcome(message, tree)

    def _outcome(self, message: RawMessage, tree: Tree) -> None:
        code = message.error_code
        if message.reply_primary is not None:
            reply = tree.branch(f"Reply {_words(message.reply_primary, message.reply_extension)}")
            reply.add_all(_LAYOUTS["reply"])
            reply.hand_off("ipc4.reply", message.primary >> 24)
        else:
            reply = tree.branch("Outcome")
            if code is not None and code > 0:
                reply.derive(_STATUS_FROM_ERROR_LINE, code)
        # A handler's negative errno can reach the reply cut to 24 bits.
        if code is not None and (code < 0 or 0 < _STATUS_RANGE - code <= _MAX_ERRNO):
            reply.derive(_ERRNO, code if code < 0 else code - _STATUS_RANGE)
