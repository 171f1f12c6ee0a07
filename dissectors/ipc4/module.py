"""The module requests that have no payload."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table, name_in

from ._kinds import KIND_FIELDS, identify, introduce, marked
from ._values import numbers

_LAYOUTS = load_table(__file__, "module.yaml").layouts
_SOURCE = "SOF src/include/ipc4/module.h"
_CONFIG_SET = 2
_ANONYMOUS = Context()


def _pin(name: str, context: Context, queue: int) -> str:
    if context.widget:
        return f"{name}:{queue}"
    # "instance 1:0" would read as one number.
    return f"{name} pin {queue}" if queue else name


class Bind(Dissector):
    name = "ipc4.bind"
    binds = {"ipc4.module": (5, 6)}
    fields = [*KIND_FIELDS, *_LAYOUTS["bind"]]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        source = introduce(tree, context)
        ends = numbers(tree.add_all(_LAYOUTS["bind"]), "ipc4")
        if not ends:
            tree.summarize(f"{source} → a sink that is not in the log")
            return
        other = context.sink or _ANONYMOUS
        sink = marked(name_in(tree, context, "sink"), identify(ends["sink.module"], other))
        tree.summarize(f"{_pin(source, context, ends['source_queue'])} → {_pin(sink, other, ends['sink.queue'])}")


class Config(Dissector):
    name = "ipc4.config"
    binds = {"ipc4.module": (1, _CONFIG_SET)}
    fields = [*KIND_FIELDS, *_LAYOUTS["config"]]
    source = "SOF src/include/module/ipc4/base-config.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.summarize(introduce(tree, context))
        if config := numbers(tree.add_all(_LAYOUTS["config"]), "ipc4"):
            is_set = tree.value("ipc4.module_type") == _CONFIG_SET
            tree.summarize(f"parameter {config['param']}" + (f" = {config['value']}" if is_set else ""))


class InstanceRequest(Dissector):
    """ENTER_MODULE_RESTORE, EXIT_MODULE_RESTORE and DELETE_INSTANCE carry only the address."""

    name = "ipc4.instance_request"
    binds = {"ipc4.module": (9, 10, 11)}
    fields = KIND_FIELDS
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.summarize(introduce(tree, context))
