"""What the lexer's fast path knows: most lines repeat an earlier one but for the time."""

from __future__ import annotations

import struct

from ipcscope.readers.records import BARE_ROWS, ROWS, Record
from ipcscope.readers.rows import CLEAN_ROWS, HEX_AS_ZEROS
from ipcscope.readers.stamps import COARSE, NO_CLOCK, SECOND, Stamp

LINE_BYTES = 400
ROWS_AT_ONCE = 32
_NO_TAIL_STARTS_SO = b"\n\n"
_ROW_MARK = b"Message payload: "
_FULL_ROW = max(CLEAN_ROWS)


class KnownLines:
    """Takes a line as a `head` that lasts for a second, `width` digits of microseconds, and a tail.

    A tail includes the line's end. One that is a row of a dump is `row_lead` and the row.
    """

    def __init__(self, capacity: int) -> None:
        self.head: bytes | None = None
        self.width, self.second, self.clock = 0, 0, NO_CLOCK
        self.records: dict[bytes, Record] = {}
        self.rows: dict[bytes, bytes] = {}
        self._capacity = capacity
        self._row_lead = _NO_TAIL_STARTS_SO
        self._closer = b"", ""

    def learn(self, line: bytes, text: str, stamp: Stamp, record: Record) -> None:
        """From the general path, which has cleaned `line` into `text` and read it."""
        time, clock, end, micros_at = stamp
        if micros_at is None and clock is not COARSE:
            return
        at, micros = (end, 0) if micros_at is None else (micros_at, time % SECOND)
        digits = b"" if micros_at is None else b"%06d" % micros
        head = text[:at].encode()
        # Cleaning the line may have moved its stamp.
        if not line.startswith(head + digits):
            return
        tail = line[len(head + digits) :] + b"\n"
        # A tail holds the end of its stamp, such as a time zone, so it suits only stamps that end alike.
        closer = tail[:1], text[at + len(digits) : end].lstrip()[:6].partition(" ")[0]
        if clock is not self.clock or closer != self._closer or len(self.records) >= self._capacity:
            self.records.clear()
            self.rows.clear()
            self._row_lead, self._closer = _NO_TAIL_STARTS_SO, closer
        self.head, self.width, self.second, self.clock = head, len(digits), time - micros, clock
        if len(tail) > LINE_BYTES:
            return
        if record.kind == ROWS:
            lead, mark, row = tail.partition(_ROW_MARK)
            if row[:-1] == record.text.encode():
                self._row_lead = lead + mark
        elif record.kind != BARE_ROWS and record.tag not in ("kernel", "boot"):
            self.records[tail] = record

    def new_row(self, tail: bytes) -> bytes | None:
        row = tail[len(self._row_lead) : -1]
        if row.translate(HEX_AS_ZEROS) not in CLEAN_ROWS or not tail.startswith(self._row_lead):
            return None
        if len(self.rows) >= self._capacity:
            self.rows.clear()
        self.rows[tail] = row
        return row

    def full_rows(self, block: bytes, start: int) -> tuple[tuple[bytes, ...], int]:
        """The next ROWS_AT_ONCE lines' rows and where they end, if all are whole rows. Long dumps rarely repeat."""
        head, lead = self.head or b"", self._row_lead
        prefix = head + b"0" * self.width + lead
        line = prefix + _FULL_ROW + b"\n"
        end = start + len(line) * ROWS_AT_ONCE
        lines = block[start:end]
        if lines.translate(HEX_AS_ZEROS) == line.translate(HEX_AS_ZEROS) * ROWS_AT_ONCE:
            parts = struct.unpack(f"{len(head)}s{self.width}s{len(lead)}s{len(_FULL_ROW)}sx" * ROWS_AT_ONCE, lines)
            if parts[::4].count(head) == parts[2::4].count(lead) == ROWS_AT_ONCE and b"0".join(parts[1::4]).isdigit():
                return parts[3::4], end
        return (), start
