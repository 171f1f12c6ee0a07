"""Wording that the summaries of both protocols share."""

from collections.abc import Iterable
from math import log10

_MOST_LISTED = 8


def listed(items: Iterable[object], separator: str = ", ") -> str:
    """The first few, so that a long array cannot swamp a summary."""
    texts = [str(item) for item in items]
    rest = len(texts) - _MOST_LISTED
    return separator.join(texts[:_MOST_LISTED]) + (f" and {rest} more" if rest > 0 else "")


def cores_text(mask: int) -> str:
    cores = [core for core in range(mask.bit_length()) if mask >> core & 1]
    return f"core{'s' * (len(cores) > 1)} {listed(cores, '+')}"


def rate_text(rate: int | None) -> str:
    return f"{rate / 1000:g} kHz" if rate else ""


def decibels(gain: int, unity: int) -> float | None:
    """None for mute. Adding zero turns -0.0 into 0.0."""
    return round(20 * log10(gain / unity), 2) + 0.0 if gain else None


def decibel_text(level: float | None) -> str:
    return "mute" if level is None else f"{level:g} dB"
