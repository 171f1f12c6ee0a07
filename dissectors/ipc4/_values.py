"""Fetching decoded values, and wording them for summaries."""

from collections.abc import Mapping

from ipcscope.api import Value

from .._words import rate_text


def numbers(values: Mapping[str, Value], prefix: str) -> dict[str, int]:
    """The integers among what `Tree.add_all` returned, by their names after `prefix`."""
    start = len(prefix) + 1
    return {name[start:]: value for name, value in values.items() if name.startswith(prefix) and isinstance(value, int)}


def format_parts(values: Mapping[str, Value], prefix: str) -> list[str]:
    """Rate, channels and width of the audio format that lies under `prefix`, as far as they are read and set."""
    audio = numbers(values, prefix)
    parts = [rate_text(audio["rate"])] if audio.get("rate") else []
    if audio.get("channels"):
        parts.append(f"{audio['channels']} ch")
    if widths := dict.fromkeys(str(audio[key]) for key in ("valid_bits", "container_bits") if audio.get(key)):
        parts.append("/".join(widths) + " bit")
    return parts


def version_text(values: Mapping[str, Value], prefix: str) -> str | None:
    version = numbers(values, prefix)
    parts = [version.get(key) for key in ("major", "minor", "hotfix", "build")]
    return None if None in parts else ".".join(map(str, parts))
