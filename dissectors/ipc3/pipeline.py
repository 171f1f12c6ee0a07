"""Building pipelines and taking them apart."""

from ipcscope.api import Context, RawMessage, Tree, load_table

from ._common import COMP_ID, Command, Phrases, phrase, pipeline_id, target_text

_LAYOUTS = load_table(__file__, "pipeline.yaml").layouts
_SOURCE = "Linux include/sound/sof/topology.h"
_BUFFER_FREE = 0x3021
_DRIVEN_BY = {"DMA": "DMA-driven", "TIMER": "timer-driven"}


def _pipeline_text(tree: Tree, context: Context) -> str:
    """Only PIPE_NEW carries the pipeline's id; the others name its scheduler."""
    pipeline = pipeline_id(tree, context)
    if context.widget or pipeline is None:
        return target_text(context, tree.number("ipc3.comp_id"), "scheduler")
    return context.pipeline_text(pipeline)


class NewPipeline(Command):
    name = "ipc3.pipe_new"
    binds = {"ipc3.command": 0x3010}
    fields = (*_LAYOUTS["pipeline"], *_LAYOUTS["created"])
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        tree.payload().add_all(_LAYOUTS["pipeline"])
        tree.reply_payload().add_all(_LAYOUTS["created"])
        yield _pipeline_text(tree, context)
        yield phrase("every {} µs", tree.number("ipc3.pipeline.period"))
        yield _DRIVEN_BY.get(tree.label("ipc3.pipeline.time_domain") or "", "")
        yield phrase("core {}", tree.number("ipc3.core") or None)


class CompleteOrFreePipeline(Command):
    name = "ipc3.pipe"
    binds = {"ipc3.command": (0x3011, 0x3013)}
    fields = (COMP_ID,)
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        tree.payload().add(COMP_ID)
        yield _pipeline_text(tree, context)


class Connect(Command):
    name = "ipc3.connect"
    binds = {"ipc3.command": 0x3003}
    fields = _LAYOUTS["connect"]
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        tree.payload().add_all(self.fields)
        # Either end can be a buffer, and the message does not say which.
        source = target_text(context, tree.number("ipc3.comp_id"), "id")
        sink = target_text(context.sink or Context(), tree.number("ipc3.sink_id"), "id")
        if source or sink:
            yield f"{source or 'unidentified'} → {sink or 'unidentified'}"


class Free(Command):
    name = "ipc3.free"
    binds = {"ipc3.command": (0x3002, _BUFFER_FREE)}
    fields = (COMP_ID,)
    source = _SOURCE
    has_target = True

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        noun = "buffer" if message.primary >> 16 == _BUFFER_FREE else "component"
        yield target_text(context, tree.payload().add_number(COMP_ID), noun)
