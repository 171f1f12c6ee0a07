"""Replaying IPC3 messages, whose targets are only in their payloads."""

from __future__ import annotations

from typing import Any

from ipcscope.analysis import dsp
from ipcscope.analysis.dsp import CREATED, DELETED, POWER, RUNNING, Binding, IllegalRequest, Module, Pipeline
from ipcscope.analysis.protocol_replay import ProtocolReplay
from ipcscope.dissection.result import Dissection
from ipcscope.memo import Memo
from ipcscope.model import NO_CONTEXT, Context
from ipcscope.store import ACCEPTED, ERROR, TIMEOUT, UNKNOWN, WAITING

# Each message's effect on its stream, and the PCM operations that send it.
_STREAM_STEPS = {
    "STREAM_PCM_PARAMS": (dsp.PREPARED, ("hw_params", "prepare", "resume")),
    "STREAM_TRIG_START": (RUNNING, ("start", "resume")),
    "STREAM_TRIG_STOP": (dsp.STOPPED, ("stop", "suspend")),
    "STREAM_TRIG_PAUSE": (dsp.PAUSED, ("pause",)),
    "STREAM_TRIG_RELEASE": (RUNNING, ("release",)),
    "STREAM_PCM_FREE": (dsp.RESET, ("hw_free", "stop", "suspend")),
}
# The triggers that the firmware refuses, by the stream's state: SOF src/audio/component.c.
_ILLEGAL = {
    "STREAM_TRIG_START": (dsp.RESET, RUNNING, dsp.PAUSED),
    "STREAM_TRIG_STOP": (dsp.RESET,),
    "STREAM_TRIG_PAUSE": (dsp.RESET, dsp.PREPARED, dsp.STOPPED),
    "STREAM_TRIG_RELEASE": (dsp.RESET, dsp.PREPARED, dsp.STOPPED, RUNNING),
}
_CREATIONS = ("TPLG_COMP_NEW", "TPLG_BUFFER_NEW", "TPLG_PIPE_NEW")
_REMOVALS = ("TPLG_COMP_FREE", "TPLG_BUFFER_FREE", "TPLG_PIPE_FREE")
_CONTROL_KINDS = {"VALUE": ("mixer", "enum"), "DATA": ("bytes",)}
_SCHEDULER = 32
_PREVENT_POWER_GATING = 1 << 2
_MAX_CORES = 8


class Ipc3Replay(ProtocolReplay):
    def __init__(self, *shared: Any) -> None:
        super().__init__(*shared)
        # From the log's topology lines: a component's name and pipeline, and each pipeline's name.
        self._logged: dict[int, tuple[str, int | None]] = {}
        self._scheduler_names: dict[int, str] = {}
        self._completing: int | None = None
        self._hosts: dict[int, Pipeline] = {}
        self._contexts: Memo[tuple[int, int | None, str | None], Context] = Memo(self._component_context)
        self._variants: Memo[tuple[Context, str | None, str | None], Context] = Memo(self._variant)
        self.note_handlers |= {
            "component": lambda comp_id, pipe, kind, name: self._announce(comp_id, name, kind, pipe),
            "new-component": self._announce,
            "pipeline-complete": self._announce_completion,
        }

    def _announce(self, comp_id: int, name: str, kind: int, pipe: int) -> None:
        self._logged[comp_id] = name, pipe
        if kind == _SCHEDULER:
            self._scheduler_names[pipe] = name
        self._contexts.clear()

    def _announce_completion(self, name: str, comp_id: int) -> None:
        self._completing = comp_id
        if comp_id not in self._logged:
            self._logged[comp_id] = name, None
            self._contexts.clear()

    def forget_machine(self) -> None:
        for known in (self._logged, self._scheduler_names, self._contexts):
            known.clear()

    def clear(self, position: int) -> None:
        super().clear(position)
        self._hosts.clear()

    def _component_context(self, key: tuple[int, int | None, str | None]) -> Context:
        comp_id, pipe, uuid = key
        files = self._files
        name, logged_pipe = self._logged.get(comp_id, (None, None))
        widget = files.widget(name) if name else files.component(comp_id)
        if widget and pipe is not None and widget.pipeline != pipe:
            files.topology_misfit(f"component {comp_id} is in pipeline {pipe}, but {widget.name} in {widget.pipeline}")
            widget = None
        pipe = next((each for each in (pipe, logged_pipe, widget and widget.pipeline) if isinstance(each, int)), None)
        return Context(
            widget=name or (widget.name if widget else None),
            pipelines=() if pipe is None else (pipe,),
            pipeline_names=() if pipe is None else (self._pipeline_name(pipe),),
            uuid=uuid or (widget.uuid if widget else None),
            pcm=files.pcm_name(widget),
        )

    def _pipeline_name(self, pipe: int) -> str | None:
        widgets = (widget for topology in self._files.topologies for widget in topology.widgets)
        schedulers = (widget.name for widget in widgets if widget.type == "scheduler" and widget.pipeline == pipe)
        return self._scheduler_names.get(pipe) or next(schedulers, None)

    def _variant(self, key: tuple[Context, str | None, str | None]) -> Context:
        context, pcm, control_kind = key
        if control_kind:
            return context.replace(control=self._files.only_control(context.widget, _CONTROL_KINDS[control_kind]))
        return context.replace(pcm=pcm, deduced=True)

    def _context_of(self, comp_id: int | None) -> Context:
        if comp_id is None:
            return NO_CONTEXT
        module = self._modules.get(comp_id)
        return module.context if module else self._contexts[comp_id, None, None]

    def step(self, position: int) -> None:
        store = self._store
        decoded, status = self._dissect(position), store.status[position]
        kind, comp_id = decoded.type, decoded.number("ipc3.comp_id")
        if kind == "TPLG_PIPE_COMPLETE" and comp_id is None:
            comp_id = self._completing
        context = self._context_of(comp_id)
        if kind in _CREATIONS and comp_id is not None:
            uuid = decoded.fields.get("ipc3.uuid")
            context = self._contexts[
                comp_id, decoded.number("ipc3.pipeline_id"), uuid if isinstance(uuid, str) else None
            ]
        elif kind == "TPLG_COMP_CONNECT":
            sink = self._context_of(decoded.number("ipc3.sink_id"))
            if self.route and context.widget in (None, self.route[0]) and sink.widget in (None, self.route[1]):
                context, sink = self._deduced(context, self.route[0]), self._deduced(sink, self.route[1])
            context = self._route_contexts[context, sink]
        elif kind in _STREAM_STEPS and not (context.pcm or context.widget):
            stream = self._streams.newest
            if stream and stream.operations[-1].name in _STREAM_STEPS[kind][1]:
                context = self._variants[context, stream.title, None]
        elif kind.startswith(("COMP_SET_", "COMP_GET_")) and self._files.topologies:
            context = self._variants[context, None, kind.rpartition("_")[2]]
        store.context[position] = context
        if kind == "FW_READY":
            self._booted(position)
        elif status in ACCEPTED:
            self._apply(position, decoded, comp_id, context)
        elif status == ERROR and comp_id in self._hosts:
            # Streams can share components, so only a refusal shows that the rule applied.
            life = self._hosts[comp_id or 0]
            if life.state in _ILLEGAL.get(kind, ()):
                self._dsp.illegal.append(IllegalRequest(position, life, life.state, _STREAM_STEPS[kind][0]))
        elif status in (TIMEOUT, UNKNOWN) and kind in _STREAM_STEPS and comp_id in self._hosts:
            self._hosts[comp_id or 0].doubt(position)
        if status != WAITING and kind in ("TPLG_COMP_CONNECT", "TPLG_PIPE_COMPLETE"):
            self.route = self._completing = None

    def _apply(self, position: int, decoded: Dissection, comp_id: int | None, context: Context) -> None:
        kind = decoded.type
        if kind == "STREAM_TRIG_START":
            self._started(position)
        if kind.startswith("PM_"):
            self._power(position, decoded)
        elif comp_id is None:
            if kind in _CREATIONS or kind == "TPLG_COMP_CONNECT":
                self._dsp.gaps.append(position)
            elif kind in _STREAM_STEPS:
                self.doubt_all(position)
        elif kind in _STREAM_STEPS:
            life = self._hosts[comp_id] = self._stream_life(comp_id, context, position)
            life.enter(_STREAM_STEPS[kind][0], position)
        elif kind == "TPLG_COMP_CONNECT":
            sink_id = decoded.number("ipc3.sink_id")
            if sink_id is not None:
                Binding(self._component(comp_id, position), self._component(sink_id, position), None, position)
        elif kind.startswith("TPLG_PIPE_"):
            self._change_pipeline(kind, comp_id, context, position)
        elif kind in _CREATIONS or kind in _REMOVALS:
            if earlier := self._modules.pop(comp_id, None):
                earlier.end = position
            if kind in _CREATIONS:
                self._modules[comp_id] = Module(comp_id, context, self._parent(context, position), position, True)

    def _parent(self, context: Context, position: int) -> Pipeline:
        if not context.pipelines:
            return self._unknown_parent(position)
        return self._life(context.pipelines[0], position, context.pipeline_names[0])

    def _component(self, comp_id: int, position: int) -> Module:
        if comp_id not in self._modules:
            context = self._context_of(comp_id)
            self._modules[comp_id] = Module(comp_id, context, self._parent(context, position), position, False)
        return self._modules[comp_id]

    def _stream_life(self, comp_id: int, context: Context, position: int) -> Pipeline:
        """The host component's pipeline; where that is unknown, a lane for the stream alone."""
        if context.pipelines:
            return self._parent(context, position)
        if comp_id in self._hosts:
            return self._hosts[comp_id]
        self._unknown_parent(position)
        self._parentless.append(self._dsp.add_pipeline(None, f"stream of component {comp_id}", position))
        return self._parentless[-1]

    def _change_pipeline(self, kind: str, comp_id: int, context: Context, position: int) -> None:
        if not context.pipelines:
            return
        life = self._parent(context, position)
        if kind == "TPLG_PIPE_NEW":
            # Components can come before their pipeline, so only a life with a state is an earlier one.
            if life.states:
                self._pipelines.pop(context.pipelines[0]).end = position
                life = self._parent(context, position)
            life.enter(CREATED, position)
            self._modules[comp_id] = Module(comp_id, context, life, position, True)
            # The scheduler is remembered for its id, but is no part of the graph.
            life.modules.pop()
        elif kind == "TPLG_PIPE_COMPLETE":
            life.enter(dsp.COMPLETE, position)
        elif kind == "TPLG_PIPE_FREE":
            life.enter(DELETED, position)
            self._pipelines.pop(context.pipelines[0]).end = position

    def _power(self, position: int, decoded: Dissection) -> None:
        cores, gates = decoded.number("ipc3.pm.enable_mask"), decoded.number("ipc3.pm.gate_flags")
        if cores is not None:
            for core in range(1, _MAX_CORES):
                if cores >> core & 1 or f"core {core}" in self._dsp.switches:
                    self._switch(f"core {core}", "on" if cores >> core & 1 else "off", position)
        elif gates is not None:
            self._switch(POWER, "D0" if gates & _PREVENT_POWER_GATING else "D0I3", position)
        elif decoded.type == "PM_CTX_SAVE":
            self.clear(position)
            self._switch(POWER, "D3", position)

    def name_finished(self, position: int, widget: str, freed: bool) -> None:
        """`widget X setup complete` follows X's messages. Without payloads, nothing else names them."""
        context = self._store.context[position]
        if self._dissect(position).type in (_REMOVALS if freed else _CREATIONS):
            self._store.context[position] = self._deduced(context, widget)

    def _can_address(self, position: int, widget: str, is_route: bool) -> bool:
        kind = self._dissect(position).type
        return is_route == (kind == "TPLG_COMP_CONNECT") and kind.startswith(("TPLG_", "COMP_", "DAI_"))
