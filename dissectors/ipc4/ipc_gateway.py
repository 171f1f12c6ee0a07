"""Audio data that travels in messages rather than by DMA."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table, plural

from ._gateway import NODE_FIELDS, add_node
from ._values import numbers

_LAYOUTS = load_table(__file__, "ipc_gateway.yaml").layouts


class IpcGateway(Dissector):
    name = "ipc4.ipc_gateway"
    binds = {"ipc4.global": 2}
    fields = [*_LAYOUTS["request"], *NODE_FIELDS, *_LAYOUTS["payload"], *_LAYOUTS["reply_payload"]]
    source = "SOF src/audio/copier/ipcgtw_copier.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        request = numbers(tree.add_all(_LAYOUTS["request"]), "ipc4.ipc_gateway")
        tree.summarize(tree.label("ipc4.ipc_gateway.command") or f"command {request['command']}")
        tree.summarize(add_node(tree.payload()))
        if size := request.get("size"):
            tree.summarize(plural(size, "byte"))
        tree.payload().add_all(_LAYOUTS["payload"])
        tree.reply_payload().add_all(_LAYOUTS["reply_payload"])
