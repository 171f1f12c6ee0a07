"""Core power and the DSP's idle states."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import cores_text
from ._values import numbers

_LAYOUTS = load_table(__file__, "power.yaml").layouts
_SOURCE = "SOF src/include/ipc4/module.h"


class SetDx(Dissector):
    name = "ipc4.set_dx"
    binds = {"ipc4.module": 7}
    fields = _LAYOUTS["dx"]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        masks = numbers(tree.payload().add_all(self.fields), "ipc4.dx")
        cores, on = masks.get("core_mask"), masks.get("on_mask")
        if not cores:
            tree.summarize("cores not in the log" if cores is None else "no cores")
        elif on is None:
            tree.summarize(f"{cores_text(cores)} (new state not in the log)")
        else:
            for mask, state in ((cores & on, "on"), (cores & ~on, "off")):
                if mask:
                    tree.summarize(f"{cores_text(mask)} {state}")


class SetD0ix(Dissector):
    name = "ipc4.set_d0ix"
    binds = {"ipc4.module": 8}
    fields = _LAYOUTS["d0ix"]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        flags = numbers(tree.add_all(self.fields), "ipc4.d0ix")
        if not flags:
            tree.summarize("state not in the log")
            return
        tree.summarize(
            "D0i0 (power gating prevented)" if flags["prevent_power_gating"] else "D0i3 (power gating allowed)"
        )
        for key, phrase in (("prevent_clock_gating", "no clock gating"), ("streaming", "streaming"), ("wake", "wake")):
            if flags[key]:
                tree.summarize(phrase)
