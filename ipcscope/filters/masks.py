"""Testing ranges of messages. A mask has one byte for each: 1 where it passes."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import reduce
from itertools import compress, repeat
from typing import TYPE_CHECKING, Any

from ipcscope.jobs import Job, steps
from ipcscope.message import LATE_KEYS, ROW, SHAPE, Message

if TYPE_CHECKING:
    from ipcscope.trace import Trace

Mask = Callable[[int, int], bytes]

_UNTESTED = 2
_REMEMBERED = 32768
_FLIPPED = bytes([1]) + bytes(255)


def tested(trace: Trace, columns: tuple[str, ...], test: Callable[[Message], bool]) -> Mask:
    """Messages that are equal in `columns` are tested once."""
    verdicts: dict[Any, bool] = {}

    def keys(start: int, stop: int) -> Iterable[Any]:
        if SHAPE[0] in columns:
            return trace.store.shapes(start, stop)
        parts = [getattr(trace.store, name)[start:stop] for name in columns]
        return parts[0] if len(parts) == 1 else zip(*parts)

    def mask(start: int, stop: int) -> bytes:
        if len(verdicts) > _REMEMBERED:
            verdicts.clear()
        known = list(keys(start, stop))
        marks = bytearray(map(verdicts.get, known, repeat(_UNTESTED)))
        place = marks.find(_UNTESTED)
        while place >= 0:
            if known[place] not in verdicts:
                verdicts[known[place]] = test(Message(trace, start + place))
            marks[place] = verdicts[known[place]]
            place = marks.find(_UNTESTED, place + 1)
        return bytes(marks)

    def each(start: int, stop: int) -> bytes:
        return bytes([test(Message(trace, position)) for position in range(start, stop)])

    return each if ROW[0] in columns else mask


def negated(mask: Mask) -> Mask:
    return lambda start, stop: mask(start, stop).translate(_FLIPPED)


def combined(join: Callable[[int, int], int], masks: Sequence[Mask]) -> Mask:
    def mask(start: int, stop: int) -> bytes:
        numbers = (int.from_bytes(each(start, stop), "little") for each in masks)
        return reduce(join, numbers).to_bytes(stop - start, "little")

    return mask


class Filter:
    def __init__(self, trace: Trace, expression: str, mask: Mask, names: Collection[str] = ()) -> None:
        self._trace, self.expression, self._mask = trace, expression, mask
        # It uses values that can change for any message until everything has been read.
        self.is_late = not LATE_KEYS.isdisjoint(names)
        # It is only words to search for.
        self.is_search = not names
        self._uses_findings = "finding" in names

    def passing(self, start: int, stop: int) -> Iterable[int]:
        return compress(range(start, stop), self._mask(start, stop))

    def select(self, start: int = 0, stop: int | None = None) -> Job[array[int]]:
        """The positions that pass."""
        if self._uses_findings:
            yield from self._trace.find_findings()
        positions, stop = array("I"), len(self._trace) if stop is None else stop
        for first, end in steps(start, stop):
            positions.extend(self.passing(first, end))
            yield (end - start) / (stop - start)
        return positions
