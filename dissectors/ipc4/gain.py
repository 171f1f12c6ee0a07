"""The gain and peak volume modules, whose init data and volume parameter are the same records."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import decibel_text, decibels, listed
from ._kinds import BASE_CONFIG_BYTES
from ._lists import records
from ._values import numbers

_TABLE = load_table(__file__, "gain.yaml")
_LAYOUTS = _TABLE.layouts
_DECIBELS = _TABLE.field("ipc4.gain.db")
_FIELDS = [field for layout in _LAYOUTS.values() for field in layout]
_SOURCE = "SOF src/audio/volume/peak_volume.h"
_RECORD_BYTES = 24
_ALL_CHANNELS, _UNITY = 0xFFFFFFFF, 0x7FFFFFFF


def _add_levels(tree: Tree, start: int) -> str:
    levels = []
    for record in records(tree, "Volume", start, _RECORD_BYTES):
        values = numbers(record.add_all(_LAYOUTS["level"]), "ipc4.gain")
        if "volume" in values:
            level = decibels(values["volume"], _UNITY)
            record.derive(_DECIBELS, level)
            channel = values.get("channel", _ALL_CHANNELS)
            levels.append(decibel_text(level) + ("" if channel == _ALL_CHANNELS else f" on ch {channel}"))
            record.describe(levels[-1])
        record.add_all(_LAYOUTS["ramp"])
    return listed(levels)


class GainInit(Dissector):
    name = "ipc4.gain"
    binds = {"ipc4.init": "gain"}
    fields = _FIELDS
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        if levels := _add_levels(tree, BASE_CONFIG_BYTES):
            tree.summarize(f"volume {levels}")


class Volume(Dissector):
    name = "ipc4.gain.volume"
    binds = {"ipc4.param": "gain:0"}
    fields = _FIELDS
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.summarize(f"volume {_add_levels(tree, 0)}".rstrip())
