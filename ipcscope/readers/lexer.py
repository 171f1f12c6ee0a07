"""From a kernel log's lines to events, whatever their prefix."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ipcscope import limits
from ipcscope.memo import Memo
from ipcscope.model import NO_TIME
from ipcscope.readers import pasting
from ipcscope.readers.entries import Entries, Entry
from ipcscope.readers.records import BARE_ROWS, BOOT, NOISE, NOTHING, ROWS, Event, Record, Rows, parse_record
from ipcscope.readers.rows import BARE_ROW, CLEAN_ROWS, HEX_AS_ZEROS, ROW_BYTES
from ipcscope.readers.stamps import KERNEL, NO_CLOCK, SECOND, Clock, Stamp, Stamps

_CACHED_LINES = 16384
_CACHED_LINE_BYTES = 400
_NO_LINE_STARTS_SO = b"\n"
_ROW_MARK = b"Message payload: "
_MAX_ROWS = limits.PAYLOAD_BYTES // ROW_BYTES
# Stamps that look like the kernel's but are on another clock: the firmware's log, and programs in a journal.
_OTHER_CLOCK = re.compile(r" *(?:<(?:err|wrn|inf|dbg)> |(?:\S+ )?[\w.@()-]+\[\d+\]: )")


class Lexer:
    """Holds its newest event back, since the next line may continue it.

    Most lines repeat an earlier one but for the time. The fast path checks that a line begins as
    the last did (`head`), reads six digits of microseconds, and looks the remaining `tail` up.
    Every other line goes the general way, which alone decides what a line means.
    """

    def __init__(self, fast: bool = True) -> None:
        self._fast = fast
        self._stamps = Stamps()
        self._entries = Entries()
        self._parse: Memo[str, Record] = Memo(parse_record, _CACHED_LINES)
        self._events: list[Event] = []
        self._kernel_time = NO_TIME
        self._boot_id: str | None = None
        # The fast path's view of the prefix.
        self._head, self._second, self._clock = _NO_LINE_STARTS_SO, 0, NO_CLOCK
        self._tails: dict[bytes, Record] = {}
        self._row_lead, self._stamp_closer = _NO_LINE_STARTS_SO, (b"", "")
        self._rows: list[bytes] = []
        self._rows_end = 0
        # The newest message, and the pieces that it was wrapped into.
        self._start: Event = 0, NO_TIME, NO_CLOCK, NOTHING
        self._pieces = pasting.Pieces(self._record)

    def feed(self, numbered_lines: Iterable[tuple[int, bytes]]) -> list[Event]:
        emit = self._events.append
        known = self._tails.get
        head, second, clock, row_lead = self._head, self._second, self._clock, self._row_lead
        digits_at, tail_at, row_at = len(head), len(head) + 6, len(head) + 6 + len(row_lead)
        rows, rows_end = self._rows, self._rows_end
        passed = None
        for numbered in numbered_lines:
            number, line = numbered
            if number == rows_end and line[tail_at:row_at] == row_lead:
                # A dump's further rows need no time.
                row = line[row_at:]
                if row.translate(HEX_AS_ZEROS) in CLEAN_ROWS and line[:digits_at] == head:
                    rows.append(row)
                    rows_end, passed = number + 1, numbered
                    continue
            elif line[:digits_at] == head and (digits := line[digits_at:tail_at]).isdigit():
                tail = line[tail_at:]
                record = known(tail)
                if record is not None:
                    if record is not NOTHING:
                        emit((number, second + int(digits), clock, record))
                    passed = numbered
                    continue
                row = line[row_at:]
                if row.translate(HEX_AS_ZEROS) in CLEAN_ROWS and tail.startswith(row_lead):
                    rows, rows_end, passed = [row], number + 1, numbered
                    emit((number, second + int(digits), clock, Rows(rows)))
                    continue
            self._rows, self._rows_end = rows, rows_end
            self._general(number, line, passed)
            head, second, clock, row_lead = self._head, self._second, self._clock, self._row_lead
            digits_at, tail_at, row_at = len(head), len(head) + 6, len(head) + 6 + len(row_lead)
            rows, rows_end, passed = self._rows, self._rows_end, None
        self._rows, self._rows_end = rows, rows_end
        if passed:
            self._recall(*passed)
        if len(rows) > _MAX_ROWS:
            # Rows without end must not pile up in the event that is held back.
            self._rows_end = 0
        ready = self._events[:-1]
        del self._events[:-1]
        return ready

    def flush(self) -> list[Event]:
        """Give up waiting for a continuation."""
        self._add_entries(self._entries.flush())
        ready, self._events = self._events, []
        self._pieces.lines, self._rows_end = [], 0
        return ready

    def _recall(self, number: int, line: bytes) -> None:
        """Make a line that the fast path took the newest message."""
        text = pasting.normalise(line.decode(errors="replace"))
        stamp = self._stamps.read(text)
        if stamp:
            self._pieces.start(text, text[stamp.end :], stamped=True)
            self._start = number, stamp.time, stamp.clock, self._record(text[stamp.end :])

    def _record(self, text: str) -> Record:
        return self._parse[text] if len(text) <= _CACHED_LINE_BYTES else parse_record(text)

    def _general(self, number: int, line: bytes, passed: tuple[int, bytes] | None) -> None:
        text = pasting.normalise(line.decode(errors="replace"))
        taken, entries = self._entries.take(number, text)
        if taken or entries:
            self._add_entries(entries)
            self._head, self._pieces.lines, passed = _NO_LINE_STARTS_SO, [], None
            if taken:
                return
        parts = pasting.split_run_together(text)
        for part in parts:
            stamp = self._stamps.read(part) if part else None
            if stamp is None:
                if passed:
                    self._recall(*passed)
                self._unstamped(number, part)
            else:
                rest = part[stamp.end :]
                self._pieces.start(part, rest, stamped=True)
                record = self._begin(number, stamp.time, stamp.clock, rest)
                self._head = _NO_LINE_STARTS_SO
                if self._fast and stamp.micros_at is not None and len(parts) == 1:
                    self._learn(line, part, stamp, record)
            passed = None

    def _learn(self, line: bytes, text: str, stamp: Stamp, record: Record) -> None:
        time, clock, end, micros_at = stamp
        head, digits = text[:micros_at].encode(), b"%06d" % (time % SECOND)
        # Cleaning the line may have moved its stamp, and a line on another clock must not vouch for its second.
        if not line.startswith(head + digits) or (clock is KERNEL and time != self._kernel_time):
            return
        tail = line[len(head) + 6 :]
        # A tail holds the end of its stamp, such as a time zone, so it suits only stamps that end alike.
        closer = tail[:1], text[micros_at:end][6:].lstrip()[:6].partition(" ")[0]
        if clock is not self._clock or closer != self._stamp_closer or len(self._tails) >= _CACHED_LINES:
            self._tails.clear()
            self._row_lead, self._stamp_closer = _NO_LINE_STARTS_SO, closer
        self._head, self._second, self._clock = head, time - time % SECOND, clock
        if len(tail) > _CACHED_LINE_BYTES:
            return
        if record.kind == ROWS:
            lead, mark, row = tail.partition(_ROW_MARK)
            if row == record.text.encode():
                self._row_lead = lead + mark
        elif record.kind != BARE_ROWS and record.tag not in ("kernel", "boot"):
            self._tails[tail] = record

    def _add_entries(self, entries: list[Entry]) -> None:
        for entry in entries:
            if entry.boot_id != self._boot_id and entry.boot_id and self._boot_id:
                self._events.append((entry.line, entry.time, entry.clock, BOOT))
            self._boot_id = entry.boot_id or self._boot_id
            self._begin(entry.line, entry.time, entry.clock, entry.text)

    def _begin(self, number: int, time: int, clock: Clock, text: str) -> Record:
        record = self._record(text)
        restarted = record.tag == "kernel"
        if clock is KERNEL and not (record.kind == NOISE and _OTHER_CLOCK.match(text)):
            # Lines from different CPUs can be slightly out of order.
            restarted |= time // SECOND < self._kernel_time // SECOND - 1
            self._kernel_time = time
        if restarted:
            self._events.append((number, time, clock, BOOT))
        self._emit((number, time, clock, record))
        return record

    def _emit(self, event: Event) -> None:
        self._start = number, time, clock, record = event
        if record.kind == ROWS:
            if number != self._rows_end:
                self._rows = []
                self._events.append((number, time, clock, Rows(self._rows)))
            self._rows.append(record.text.encode())
            self._rows_end = number + 1
        elif record.kind == BARE_ROWS:
            self._events.append((number, time, clock, Record(BARE_ROWS, code=record.code, size=record.size, values=[])))
        elif record.kind != NOISE:
            self._events.append(event)

    def _unstamped(self, number: int, line: str) -> None:
        text = pasting.unquote(line)
        if not text:
            self._pieces.lines = []
            return
        newest = self._events[-1][3] if self._events else NOTHING
        if newest.kind == BARE_ROWS and self._pieces.lines and re.fullmatch(BARE_ROW, text.rstrip()):
            if len(newest.values) <= _MAX_ROWS:
                newest.values.append(text)
            return
        start, time, clock, before = self._start
        joined = self._pieces.extend(line, before)
        if joined is None:
            self._pieces.start(line, text, stamped=False)
            self._begin(number, NO_TIME, NO_CLOCK, text)
        elif joined is not before:
            self._retract(before)
            if joined.tag == "kernel" != before.tag:
                self._events.append((start, time, clock, BOOT))
            self._emit((start, time, clock, joined))

    def _retract(self, record: Record) -> None:
        if record.kind == ROWS:
            self._rows.pop()
            self._rows_end = self._start[0]
        elif record.kind != NOISE:
            self._events.pop()
