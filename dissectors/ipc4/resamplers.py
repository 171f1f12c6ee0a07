"""The sample rate converters."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import rate_text

_LAYOUTS = load_table(__file__, "resamplers.yaml").layouts


class Src(Dissector):
    name = "ipc4.src"
    binds = {"ipc4.init": "src"}
    fields = _LAYOUTS["src"]
    source = "SOF src/audio/src/src_ipc.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        rate = tree.add_all(self.fields).get("audio.out.rate")
        if rate and isinstance(rate, int):
            tree.summarize(f"output {rate_text(rate)}")


class Asrc(Src):
    name = "ipc4.asrc"
    binds = {"ipc4.init": "asrc"}
    fields = _LAYOUTS["asrc"]
    source = "SOF src/audio/asrc/asrc_ipc4.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        super().dissect(message, tree, context)
        if mode := tree.label("ipc4.asrc.mode"):
            tree.summarize(f"{mode.lower()} mode")
