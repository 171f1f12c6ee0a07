"""FW_READY, and the extension records that follow it in the mailbox."""

from ipcscope.api import Context, RawMessage, Tree, load_table

from ._common import Command, Phrases, abi_text, add_array, element_of, phrase

_TABLE = load_table(__file__, "ready.yaml")
_LAYOUTS = _TABLE.layouts
_VERSION, _ABI, _REGION_COUNT = map(_TABLE.field, ("fw.version", "ipc3.ready.abi", "ipc3.window.count"))
_REGION = element_of(_LAYOUTS["windows"])
_RECORD_NAMES = _TABLE.enums["record"]
_WINDOWS = 1
_RECORDS = {2: _LAYOUTS["compiler"], 3: _LAYOUTS["probes"], 4: _LAYOUTS["debug_abi"]}
_COMMAND = 0x7000
_READY_BYTES, _RECORD_HEADER_BYTES = 108, 12


class FirmwareReady(Command):
    name = "ipc3.fw_ready"
    binds = {"ipc3.command": _COMMAND}
    fields = tuple(member for layout in _LAYOUTS.values() for member in layout)
    source = "Linux include/sound/sof/info.h"

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload = tree.payload()
        values = payload.add_all(_LAYOUTS["ready"])
        payload.skip(0, _READY_BYTES)
        version = phrase("{}.{}.{}", *(values.get(f"ipc3.ready.{part}") for part in ("major", "minor", "micro")))
        abi = abi_text(tree.number("ipc3.ready.abi_word"))
        payload.derive(_VERSION, version or None)
        payload.derive(_ABI, abi)
        if version:
            yield f"firmware {version}" + phrase("-{}", values.get("ipc3.ready.tag") or None)
        yield phrase("ABI {}", abi)

        # Nothing counts the records: each repeats the command word, and the driver reads on while one does.
        start = _READY_BYTES
        while payload.peek(start + 4) == _COMMAND << 16 and (size := payload.peek(start)) is not None:
            if size < _RECORD_HEADER_BYTES:
                payload.remark(f"An extension record claims a size of {size}, less than its header", warning=True)
                break
            self._add_record(payload.branch("Extension record", start, size))
            start += size

    def _add_record(self, record: Tree) -> None:
        record.add_all(_LAYOUTS["record"])
        kind = record.peek(8)
        if kind is None:
            return
        record.describe(_RECORD_NAMES.get(kind, f"type {kind}"))
        if kind == _WINDOWS:
            add_array(record, _REGION, record.add_number(_REGION_COUNT))
        elif kind in _RECORDS:
            record.add_all(_RECORDS[kind])
        elif record.size > _RECORD_HEADER_BYTES:
            record.remark(f"{record.size - _RECORD_HEADER_BYTES:,} bytes with no known layout")
        record.skip(0, record.size)
