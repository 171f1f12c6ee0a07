"""LARGE_CONFIG_GET and _SET: the block's header. The data goes to the `ipc4.param` table."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table, plural

from ._kinds import KIND_FIELDS, introduce
from ._params import announce_param, hand_off_param, is_get, param_name
from ._values import numbers

_TABLE = load_table(__file__, "module.yaml")
_HEADER = _TABLE.layouts["large_config"]
_NAME, _SIZE, _OFFSET = (_TABLE.field(f"ipc4.{key}") for key in ("param_name", "config_size", "config_offset"))


class LargeConfig(Dissector):
    name = "ipc4.large_config"
    binds = {"ipc4.module": (3, 4)}
    fields = [*KIND_FIELDS, *_HEADER, _NAME, _SIZE, _OFFSET]
    source = "SOF src/include/ipc4/module.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.summarize(introduce(tree, context))
        header = numbers(tree.add_all(_HEADER), "ipc4")
        if not header:
            return
        param, first, last = header["param"], header["first_block"], header["last_block"]
        name = param_name(tree, param)
        tree.derive(_NAME, name)
        size_or_offset = tree.add_number(_SIZE if first else _OFFSET) or 0
        getting = is_get(tree)
        sent = tree.payload()
        data = tree.reply_payload() if getting else sent
        if not (first or message.reassembled):
            # These bytes are from the middle of the parameter.
            tree.summarize(name or f"parameter {param}")
            tree.summarize(f"{'last block' if last else 'block'} at offset {size_or_offset}")
        else:
            announce_param(tree, param, name)
            known = hand_off_param(data, context, param)
            if message.reassembled:
                tree.summarize(f"{plural(data.size, 'byte')} in all" if data.size else "last block")
            elif not getting and not last:
                tree.summarize(f"first block of {plural(size_or_offset, 'byte')}")
            # A GET's header has the size of the driver's buffer, which says nothing of the parameter.
            elif not (known and data.size) and (size := data.size if getting else size_or_offset):
                tree.summarize(f"{plural(size, 'byte')} not in the log" if known else plural(size, "byte"))
        if context.control:
            tree.summarize(f"control '{context.control}'")
