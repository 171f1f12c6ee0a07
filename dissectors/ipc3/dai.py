"""DAI_CONFIG; hands the hardware's own part to the dissector of the DAI type."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from .._words import rate_text
from ._common import Command, Phrases, add_array, counted, dai_text, element_of, named, phrase

_INTEL = load_table(__file__, "dai_intel.yaml").layouts
_PDM = element_of(_INTEL["pdm"])
_UNION_OFFSET, _UNION_BYTES = 52, 164


class DaiConfig(Command):
    name = "ipc3.dai_config"
    binds = {"ipc3.command": 0x8001}
    fields = load_table(__file__, "dai.yaml").layouts["config"]
    source = "Linux include/sound/sof/dai.h"
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        payload = tree.payload()
        payload.add_all(self.fields)
        payload.skip(0, _UNION_OFFSET)
        yield named(context, context.widget) or dai_text(tree)

        hardware = payload.branch("Hardware settings", _UNION_OFFSET, payload.size - _UNION_OFFSET)
        # Every type is sent at the size of the union's largest member.
        if hardware.hand_off("ipc3.dai", tree.number("ipc3.dai.type")):
            hardware.skip(0, _UNION_BYTES)
        yield rate_text(tree.number("ipc3.dai.rate"))
        yield phrase("{} ch", tree.number("ipc3.dai.channels") or None)
        if slots := counted(tree.number("ipc3.dai.slots"), "slot"):
            yield slots + phrase(" of {} bit", tree.number("ipc3.dai.slot_width"))
        yield phrase("{} bit", tree.number("ipc3.dmic.fifo_bits"))
        yield counted(tree.number("ipc3.dmic.controllers"), "PDM controller")
        if (link_dma := tree.number("ipc3.hda.link_dma")) is not None:
            yield f"link DMA {link_dma}" if link_dma >= 0 else "no link DMA"
        if tree.number("ipc3.dai.stage"):
            yield (tree.label("ipc3.dai.stage") or "").lower()


class Dmic(Dissector):
    name = "ipc3.dai.dmic"
    binds = {"ipc3.dai": 2}
    fields = (*_INTEL["dmic"], _PDM)
    source = "Linux include/sound/sof/dai-intel.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.add_all(_INTEL["dmic"])
        add_array(tree, _PDM, tree.number("ipc3.dmic.controllers"))
