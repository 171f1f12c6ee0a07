"""A mixin's mode and gain for each of its output pins."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import decibel_text, decibels, listed
from ._lists import records
from ._values import numbers

_TABLE = load_table(__file__, "mixers.yaml")
_SINK = _TABLE.layouts["sink"]
_COUNT, _DECIBELS = _TABLE.field("ipc4.mixin.count"), _TABLE.field("ipc4.mixin.db")
_SINK_BYTES, _UNITY = 20, 1024


class MixerMode(Dissector):
    name = "ipc4.mixin.mode"
    binds = {"ipc4.param": "mixin:1"}
    fields = [_COUNT, *_SINK]
    source = "SOF src/audio/mixin_mixout/mixin_mixout.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        phrases = []
        for record in records(tree, "Sink", 4, _SINK_BYTES, tree.add_number(_COUNT)):
            sink = numbers(record.add_all(_SINK), "ipc4.mixin")
            if "gain" in sink:
                level = decibels(sink["gain"], _UNITY)
                record.derive(_DECIBELS, level)
                phrases.append(f"{decibel_text(level)} on pin {sink.get('pin', '?')}")
        tree.summarize(listed(phrases))
