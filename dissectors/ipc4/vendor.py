"""Parameter 0xFF, which wraps other parameters in TLVs."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import listed
from ._lists import TLV_DATA, TLV_HEADER_BYTES, TLV_LENGTH, records, tlvs
from ._params import announce_param, hand_off_param, is_get, param_name

_TABLE = load_table(__file__, "vendor.yaml")
_ENTRY, _QUERY = _TABLE.layouts["entry"], _TABLE.layouts["query"]
_NAME = _TABLE.field("ipc4.vendor.param_name")
_VENDOR = 0xFF
_MOST_NAMED = 6


class VendorConfig(Dissector):
    name = "ipc4.vendor_config"
    binds = {"ipc4.param": f"*:{_VENDOR}"}
    fields = [*_QUERY, *_ENTRY, TLV_LENGTH, TLV_DATA]
    source = "SOF src/include/ipc4/module.h and src/ipc/ipc4/handler-user.c"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        getting = is_get(tree)
        if getting:
            asked = _add_query(tree.payload())
            if not tree.size:
                tree.summarize(listed(asked))
        # The firmware pads the values that it reads, but not those that it writes.
        entries = tlvs(tree, alignment=1 if getting else 4)
        for index, (offset, extended_id, length) in enumerate(entries):
            param = extended_id & 0xFF
            name = param_name(tree, param)
            entry = tree.branch(name or f"Parameter {param}", offset, TLV_HEADER_BYTES + length)
            entry.add_all(_ENTRY)
            entry.derive(_NAME, name)
            entry.add(TLV_LENGTH)
            if index < _MOST_NAMED:
                announce_param(tree, param, name)
            elif index == _MOST_NAMED:
                tree.summarize("…")
            value = entry.at(TLV_HEADER_BYTES)
            if param == _VENDOR or not hand_off_param(value, context, param):
                value.add(TLV_DATA)
            # A transfer of several blocks holds a single TLV.
            if message.reassembled:
                break


def _add_query(tree: Tree) -> list[str]:
    names = []
    for entry in records(tree, "Query", 0, TLV_HEADER_BYTES):
        param = entry.add_all(_QUERY).get("ipc4.vendor.asked_param")
        if isinstance(param, int):
            names.append(param_name(tree, param) or f"parameter {param}")
    return names
