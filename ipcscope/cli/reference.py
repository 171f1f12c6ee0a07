"""The jobs that read no trace: `--decode`, `--fields` and `--lua`."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from ipcscope.cli import console
from ipcscope.dissection.registry import Registry
from ipcscope.errors import IpcscopeError
from ipcscope.model import IPC3, IPC4, NOTIFICATION, REQUEST, RawMessage, header_text, unpack_header

_WORD = r"(?:0x)?([0-9a-f]{1,8})"
_BARE_HEADER = rf"(?i)\s*{_WORD}(?:(?:\s*\\?[|,:]\s*|\s+){_WORD})?\s*"
_DOORBELL, _IPC4_NOTIFICATION, _IPC4_REPLY = 1 << 31, 0x1B, 1 << 29
_IPC3_NOTIFICATIONS = (0x7000, 0x6009, 0x600A, 0x9002)


def _report_problems(registry: Registry) -> None:
    for problem in registry.problems:
        console.note(f"dissector not loaded: {problem}")


def _ipc4(primary: int, extension: int | None) -> RawMessage:
    primary &= ~_DOORBELL
    return RawMessage(IPC4, NOTIFICATION if primary >> 24 == _IPC4_NOTIFICATION else REQUEST, primary, extension)


def _bare(primary: int, extension: int | None, registry: Registry) -> list[RawMessage]:
    """One word is how IPC3 prints a header. If it is no IPC3 command, it is half of an IPC4 one."""
    if extension is None:
        ipc3 = RawMessage(IPC3, NOTIFICATION if primary >> 16 in _IPC3_NOTIFICATIONS else REQUEST, primary)
        if "ipc3.command" in registry.dissect(ipc3).labels:
            return [ipc3]
    return [_ipc4(primary, extension)]


def _pasted(line: str) -> list[RawMessage]:
    from ipcscope.readers import pasting, records

    text = pasting.normalise(line)
    record = records.parse_record(text)
    if record.tag == "ipc4-doorbells":
        words = re.findall(r"(?:initiator|target): (0x[0-9a-f]{1,8})\|(0x[0-9a-f]{1,8})", text)
        return [_ipc4(int(primary, 16), int(extension, 16)) for primary, extension in words if primary != "0x0"]
    if record.kind == records.FW_STATUS or not record.header:
        words = re.findall(r"(0x[0-9a-f]{7,8})\|(0x[0-9a-f]{1,8}|0)\b", text)
        return [_ipc4(int(primary, 16), int(extension, 16)) for primary, extension in words]
    kind = NOTIFICATION if record.kind in (records.RX, records.RX_DONE) else REQUEST
    status = {records.FAILED: "error", records.TIMEOUT: "timeout", records.UNSENT: "unsent"}.get(record.kind)
    header = unpack_header(record.header)
    return [
        RawMessage(
            record.protocol, kind, *header, status=status, error_code=record.code or None, size=record.size or None
        )
    ]


def _messages_in(text: str, registry: Registry) -> Iterator[RawMessage]:
    reported = None
    for line in text.splitlines():
        if found := re.fullmatch(_BARE_HEADER, line):
            yield from _bare(int(found[1], 16), int(found[2], 16) if found[2] else None, registry)
            continue
        # The status stands on the line before the header that it belongs to.
        if found := re.search(r"FW reported error: (\d{1,8})", line):
            reported = int(found[1])
        for message in _pasted(line):
            yield message._replace(error_code=reported) if reported and message.status == "error" else message
            reported = None


def _explained(message: RawMessage, registry: Registry) -> tuple[dict[str, Any], list[str]]:
    decoded = registry.dissect(message)
    is_reply = message.protocol == IPC4 and message.primary & _IPC4_REPLY
    entry = {
        "protocol": message.protocol,
        "kind": "reply" if is_reply else message.kind,
        "primary": f"{message.primary:#010x}",
        "extension": None if message.extension is None else f"{message.extension:#010x}",
        "type": decoded.type,
        "status": message.status,
        "error_code": message.error_code,
        "summary": decoded.summary,
        "fields": decoded.fields,
        "labels": decoded.labels,
    }
    header = header_text(message.primary, message.extension)
    outcome = f" ({message.status})" if message.status else ""
    lines = [f"{header}  {message.protocol.upper()} {decoded.type}: {decoded.summary}{outcome}"]
    for depth, node in decoded.root.walk():
        text = "  " * (depth + 1) + node.text
        lines.append(f"{text:44} {node.field.name}, {node.field.place}" if node.field and node.field.word else text)
    if code := message.error_code or decoded.number("ipc4.status"):
        from ipcscope.triage.refusals import status_meaning

        lines += filter(None, [status_meaning(decoded.type, code) if message.status in (None, "error") else None])
    return entry, lines


def decode(arguments: Namespace, registry: Registry) -> int:
    _report_problems(registry)
    text = " ".join(arguments.decode)
    explained = [_explained(message, registry) for message in _messages_in(text, registry)]
    if not explained:
        raise IpcscopeError(f"--decode: no header in {text[:60]!r}; give one such as '0x13020004|0x0' or 0x60040000")
    if arguments.form == "json":
        from ipcscope.export.document import small_document

        console.write(small_document(messages=[entry for entry, _ in explained]))
    else:
        console.write(["\n\n".join("\n".join(lines) for _, lines in explained)])
    return 0


def list_fields(arguments: Namespace, registry: Registry) -> int:
    from ipcscope.export.document import small_document
    from ipcscope.export.field_list import field_entries, field_lines, field_markdown

    _report_problems(registry)
    if arguments.form == "json":
        console.write(small_document(fields=field_entries(registry)))
    else:
        console.write((field_markdown if arguments.form == "markdown" else field_lines)(registry))
    return 0


def write_lua(arguments: Namespace, registry: Registry) -> None:
    from ipcscope.cli.inputs import all_inputs
    from ipcscope.export.files import refuse_overwriting, replacing
    from ipcscope.export.lua import lua_dissector

    refuse_overwriting(arguments.lua, all_inputs(arguments))
    with replacing(arguments.lua) as out:
        out.write(lua_dissector(registry).encode())
