"""Loading and unloading single modules, which only the avs driver does."""

from ipcscope.api import Context, Dissector, Field, RawMessage, Tree, plural

from .._words import listed
from ._lists import add_list

_COUNT = Field("ipc4.load.module_count", "Count", word="primary", bits=(7, 0))
_MODULES = Field("ipc4.load.modules", "Modules", offset=0, type="u16", repeated=True)


class LoadModules(Dissector):
    name = "ipc4.load_modules"
    binds = {"ipc4.global": (15, 16)}
    fields = (_COUNT, _MODULES)
    source = "Linux sound/soc/intel/avs/messages.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        count = tree.add_number(_COUNT) or 0
        modules = add_list(tree.payload(), _MODULES, count)
        tree.summarize(plural(count, "module") + (f": {listed(modules)}" if modules else ""))
