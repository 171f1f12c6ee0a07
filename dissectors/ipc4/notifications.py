"""The notifications whose layout or wording depends on their content."""

from ipcscope.api import Context, Dissector, RawMessage, Tree, load_table

from ._controls import CONTROL_FIELDS, NOUNS, add_control
from ._gateway import NODE_FIELDS, add_node
from ._kinds import KIND_FIELDS, introduce
from ._values import numbers

_LAYOUTS = load_table(__file__, "notifications.yaml").layouts
_SOURCE = "SOF src/include/ipc4/notification.h"

_MODULE, _PIPELINE, _GATEWAY = 0, 1, 2
_MIXER_UNDERRUN, _PROCESS_ERROR = 1, 3
_EVENT_DATA = {_MIXER_UNDERRUN: "mixer_underrun", _PROCESS_ERROR: "process_error"}
_RESOURCE_EVENT_BYTES = 40
_MAX_PIPELINE, _MAX_CORES = 0xFF, 16
_MODULE_DATA_START = 12
_CONTROL_EVENT, _COMPRESSED_EVENT = 0xA15A, 0xC0C0


class FirmwareReady(Dissector):
    name = "ipc4.fw_ready"
    binds = {"ipc4.notification": 8}
    fields = _LAYOUTS["ready"]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.summarize("firmware booted")
        if tree.add_all(self.fields)["ipc4.libraries_restored"]:
            tree.summarize("libraries restored")


class ExceptionCaught(Dissector):
    name = "ipc4.exception_caught"
    binds = {"ipc4.notification": 10}
    fields = [*_LAYOUTS["exception"], *_LAYOUTS["avs_exception"]]
    source = "SOF src/ipc/ipc4/handler-kernel.c"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        # SOF sends the core alone; Intel's own firmware puts a size above it.
        layout = "exception" if (message.extension or 0) < _MAX_CORES else "avs_exception"
        core = tree.add_all(_LAYOUTS[layout]).get("ipc4.core")
        tree.summarize("a core crashed" if core is None else f"core {core} crashed")


class ResourceEvent(Dissector):
    name = "ipc4.resource_event"
    binds = {"ipc4.notification": 5}
    fields = [
        *_LAYOUTS["resource_event"],
        *_LAYOUTS["module_resource"],
        *KIND_FIELDS,
        *_LAYOUTS["pipeline_resource"],
        *NODE_FIELDS,
        *(field for name in (*_EVENT_DATA.values(), "other_event") for field in _LAYOUTS[name]),
    ]
    source = _SOURCE

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        payload = tree.payload()
        event = numbers(payload.add_all(_LAYOUTS["resource_event"]), "ipc4.event")
        resource = _add_resource(payload, event, context)
        if "type" not in event:
            tree.summarize(resource)
            tree.summarize("event not in the log")
            return
        name = tree.label("ipc4.event.type") or f"event {event['type']}"
        tree.summarize(f"{name} in {resource}" if resource else name)
        data = numbers(payload.add_all(_LAYOUTS[_EVENT_DATA.get(event["type"], "other_event")]), "ipc4.event")
        payload.skip(0, _RESOURCE_EVENT_BYTES)
        if "mixed" in data and "expected" in data:
            tree.summarize(f"mixed {data['mixed']} of {data['expected']}")
        if data.get("end_of_stream"):
            tree.summarize("end of stream")
        if "error" in data:
            tree.summarize(f"error {data['error']}")


def _add_resource(tree: Tree, event: dict[str, int], context: Context) -> str:
    kind, resource = event.get("resource_type"), event.get("resource_id")
    if kind is None or resource is None:
        return ""
    if kind == _PIPELINE and event.get("type") == _MIXER_UNDERRUN:
        tree.remark("Firmware v2.14 says pipeline here, but sends the mixin's instance << 16 plus its module id")
        if resource > _MAX_PIPELINE:
            kind = _MODULE
    if kind == _MODULE:
        tree.add_all(_LAYOUTS["module_resource"])
        return introduce(tree, context)
    if kind == _PIPELINE:
        tree.add_all(_LAYOUTS["pipeline_resource"])
        return context.pipeline_text(resource)
    if kind == _GATEWAY:
        return add_node(tree.at(4))
    return f"{tree.label('ipc4.event.resource_type') or f'resource type {kind}'} {resource:#x}"


class ModuleNotification(Dissector):
    name = "ipc4.module_notification"
    binds = {"ipc4.notification": 12}
    fields = [*_LAYOUTS["module_event"], *KIND_FIELDS, *CONTROL_FIELDS, *_LAYOUTS["module_event_data"]]
    source = "SOF src/include/ipc4/header.h"

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        payload = tree.payload()
        header = numbers(payload.add_all(_LAYOUTS["module_event"]), "ipc4")
        if "module" in header:
            tree.summarize(introduce(payload, context))
        event = header.get("module_event.id")
        if event is None:
            tree.summarize("event not in the log")
            return
        data = payload.branch("Event data", _MODULE_DATA_START, header.get("module_event.size"))
        family, param = divmod(event, 1 << 16)
        if family == _CONTROL_EVENT and param in NOUNS:
            tree.summarize(f"changed {add_control(data, param)}")
            if context.control:
                tree.summarize(f"control '{context.control}'")
        else:
            data.add_all(_LAYOUTS["module_event_data"])
            tree.summarize("compressed stream event" if family == _COMPRESSED_EVENT else f"event {event:#x}")
