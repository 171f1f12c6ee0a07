"""FW_CONFIG and HW_CONFIG: the TLV lists in which the base firmware describes itself and the DSP."""

from ipcscope.api import Context, Dissector, Field, Group, RawMessage, Tree, load_table, plural

from ._lists import TLV_DATA, TLV_HEADER_BYTES, TLV_LENGTH, tlvs
from ._values import version_text

_TABLE = load_table(__file__, "capabilities.yaml")
_LAYOUTS = _TABLE.layouts
_FW_TYPE, _HW_TYPE, _VERSION = (_TABLE.field(name) for name in ("fw.tlv_type", "hw.tlv_type", "fw.version"))
_SOURCE = "SOF src/include/ipc4/base_fw.h"


def _fields(type_field: Field) -> list[Field | Group]:
    values = [field for name in (type_field.enum or {}).values() for field in _LAYOUTS.get(name, ())]
    return [type_field, TLV_LENGTH, TLV_DATA, *values]


def _add_tlvs(tree: Tree, type_field: Field) -> None:
    for offset, kind, length in tlvs(tree):
        name = type_field.text(kind)
        entry = tree.branch(f"Type {name}" if name.isdigit() else name, offset, TLV_HEADER_BYTES + length)
        entry.add_all((type_field, TLV_LENGTH))
        layout = _LAYOUTS.get(name, (TLV_DATA,))
        values = entry.at(TLV_HEADER_BYTES).add_all(layout)
        if version := version_text(values, "fw"):
            entry.derive(_VERSION, version)
            entry.describe(version)
        elif values and len(layout) == 1 and isinstance(only := layout[0], Field) and only is not TLV_DATA:
            entry.describe(only.text(values[only.name]))


class FirmwareConfig(Dissector):
    name = "ipc4.basefw.fw_config"
    binds = {"ipc4.param": "basefw:7"}
    fields = _fields(_FW_TYPE)
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        _add_tlvs(tree, _FW_TYPE)
        if isinstance(version := tree.value(_VERSION.name), str):
            tree.summarize(f"version {version}")


class HardwareConfig(Dissector):
    name = "ipc4.basefw.hw_config"
    binds = {"ipc4.param": "basefw:8"}
    fields = _fields(_HW_TYPE)
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        _add_tlvs(tree, _HW_TYPE)
        if (cores := tree.number("hw.cores")) is not None:
            tree.summarize(plural(cores, "core"))
