"""Power management."""

from ipcscope.api import Context, RawMessage, Tree, load_table

from .._words import cores_text
from ._common import Command, Phrases, add_array, counted, element_of

_LAYOUTS = load_table(__file__, "power.yaml").layouts
_ELEMENT = element_of(_LAYOUTS["elements"])
_SOURCE = "Linux include/sound/sof/pm.h"
_GATE_BYTES = 32
_GATE_WORDS = {"streaming": "streaming", "no_clock_gating": "no clock gating", "no_trace": "log DMA off"}


class PowerContext(Command):
    name = "ipc3.pm_context"
    binds = {"ipc3.command": (0x4001, 0x4002, 0x4003)}
    fields = (*_LAYOUTS["context"], _ELEMENT)
    source = _SOURCE

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload = tree.payload()
        payload.add_all(_LAYOUTS["context"])
        payload.skip(0, _ELEMENT.offset)
        count = tree.number("ipc3.pm.elements")
        add_array(payload, _ELEMENT, count)
        yield counted(count or None, "context element")


class CoreEnable(Command):
    name = "ipc3.core_enable"
    binds = {"ipc3.command": 0x4007}
    fields = _LAYOUTS["cores"]
    source = _SOURCE

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        tree.payload().add_all(self.fields)
        mask = tree.number("ipc3.pm.enable_mask")
        if mask is not None:
            yield f"{cores_text(mask)} on" if mask else "all cores off"


class Gate(Command):
    name = "ipc3.pm_gate"
    binds = {"ipc3.command": 0x4008}
    fields = _LAYOUTS["gate"]
    source = _SOURCE

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload = tree.payload()
        flags = payload.add_all(self.fields)
        payload.skip(0, _GATE_BYTES)
        if flags:
            yield "D0i0" if flags["ipc3.pm.no_power_gating"] else "D0i3"
            yield from (words for name, words in _GATE_WORDS.items() if flags[f"ipc3.pm.{name}"])
