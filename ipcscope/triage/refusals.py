"""Why the firmware refused a request: what the status can mean, and what the trace shows."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ipcscope.analysis.dsp import STATE_NAMES, DspState, Module
from ipcscope.analysis.replay import Replay
from ipcscope.message import Message
from ipcscope.model import IPC3, NO_CONTEXT, Context
from ipcscope.triage.requests import cited, requests_before

_NO_INSTANCE = "there is no such module instance"
_CONFIG = {9: _NO_INSTANCE, 7: "the module has no handler for it", 120: "the module's handler refused it"}
_IPC3_TRIGGER = {
    -22: "a component of the stream is in a state that does not allow this trigger",
    -19: "there is no component with this id",
    -61: "the stream ran out of data while it was being triggered",
}
# SOF src/ipc/ipc4/helper.c, handler-user.c and handler-kernel.c; src/ipc/ipc3/handler.c and helper.c.
_CAUSES: dict[str, dict[int, str]] = {
    "GLB_CREATE_PIPELINE": {9: "the pipeline id is in use", 116: "the core is not valid", 3: "there is no memory"},
    "GLB_DELETE_PIPELINE": {
        9: "there is no pipeline with this id",
        12: "a module could not be freed, usually as the pipeline was started and not RESET",
    },
    "GLB_SET_PIPELINE_STATE": {
        1: "the list of pipelines is too long for the mailbox",
        6: "the scheduler did not run the trigger within about 8 ms",
        7: "the present state forbids the change, the pipeline lacks a source or sink, or preparing a module failed",
        9: "there is no such pipeline, or its end module is gone",
        164: "a module's trigger failed",
    },
    "GLB_CHAIN_DMA": {
        3018: "an existing chain was to be enabled without being allocated",
        6: "the chain could not be created, or was to be enabled without being allocated",
    },
    "GLB_LOAD_LIBRARY": {1: "the library is not valid", 6: "loading the library failed"},
    "MOD_INIT_INSTANCE": {
        104: "the instance exists, the module is unknown, the core or pipeline is wrong, "
        "the module rejects its configuration, or there is no memory: all give this status"
    },
    "MOD_BIND": {
        9: "one of the two instances does not exist",
        7: "both modules are in the DP domain",
        6: "a module's base configuration could not be read",
        3: "there is no memory for the buffer",
        12: "connecting the buffer failed",
    },
    "MOD_UNBIND": {9: "an instance, or the binding, does not exist", 6: "unbinding across cores failed"},
    "MOD_DELETE_INSTANCE": {9: "the instance does not exist, or is still in use"},
    "MOD_CONFIG_GET": _CONFIG,
    "MOD_CONFIG_SET": _CONFIG,
    "MOD_LARGE_CONFIG_SET": {
        9: "the module rejected the parameter or its data; since May 2026 also that the instance does not exist",
        110: _NO_INSTANCE,
        7: "the module has no handler, or a vendor TLV runs past the end",
        121: "a vendor TLV has no length",
        122: "a vendor payload is shorter than 8 or longer than 4096 bytes",
    },
    "MOD_LARGE_CONFIG_GET": {
        **dict.fromkeys((9, 110), "the instance does not exist, or the module refused the parameter"),
        7: "the module has no handler for it",
        6: "a vendor parameter could not be read",
    },
    "MOD_SET_DX": {
        9: "it was not sent to the base firmware",
        1: "the mask names a core that does not exist",
        5: "core 0 was to be powered on",
        4: "core 0 was to be powered off while another core or a pipeline is active",
        6: "a core did not change its power state",
        13: "powering down failed",
    },
    **{f"STREAM_TRIG_{name}": _IPC3_TRIGGER for name in ("START", "STOP", "PAUSE", "RELEASE")},
    "STREAM_TRIG_DRAIN": {-19: "draining is not implemented"},
    "STREAM_PCM_PARAMS": {
        -22: "a component of the stream rejects the format, period or buffer size, or its own configuration",
        -19: "there is no component with this id",
        -12: "there is no memory for the stream's buffers",
    },
    "STREAM_PCM_FREE": {-19: "there is no component with this id"},
    "TPLG_COMP_NEW": {
        -22: "this firmware lacks the component, the component could not be set up as described, or the id is in use",
        -12: "there is no memory for the component",
    },
    "TPLG_BUFFER_NEW": {-22: "the id is in use", -12: "there is no memory for the buffer"},
    "TPLG_PIPE_NEW": {
        -22: "the id is in use or, in firmware as old as v1.7, its scheduling component does not exist yet",
        -12: "there is no memory for the pipeline",
    },
    "TPLG_COMP_CONNECT": {-22: "an end does not exist, or the ends are not one buffer and one component"},
    "TPLG_COMP_FREE": {-22: "the component is still in use", -19: "there is no component with this id"},
    "DAI_CONFIG": {
        -19: "this firmware has no such DAI, or no DAI component uses it",
        -22: "the DAI's driver rejects the configuration",
    },
    **{
        f"COMP_{verb}_{noun}": {-19: "there is no component with this id", -22: "the component rejects the control"}
        for verb in ("SET", "GET")
        for noun in ("VALUE", "DATA")
    },
}
_UNAVAILABLE = 15
_NOT_FOUND = (9, 110)
_LIVES_SEARCHED = 2000


def status_meaning(request_type: str, code: int | None) -> str | None:
    cause = "this build does not implement it" if code == _UNAVAILABLE else _CAUSES.get(request_type, {}).get(code or 0)
    return cause and f"For this request, SOF returns that when {cause}"


def reasons(message: Message, replay: Replay) -> list[str]:
    """What the trace shows to be wrong with the request."""
    state = replay.dsp.state_at(message.position - 1)
    found = [
        f"{each.pipeline.title} was {STATE_NAMES[each.state]}, and cannot go from there to {STATE_NAMES[each.wanted]}"
        for each in replay.dsp.illegal
        if each.position == message.position
    ]
    return found + list(
        _ipc3_reasons(message, state) if message.protocol == IPC3 else _ipc4_reasons(message, replay, state)
    )


def _since(message: Message, position: int) -> str:
    return cited(Message(message.trace, position))


def _ipc3_reasons(message: Message, state: DspState) -> Iterator[str]:
    comp_id = message.dissection.number("ipc3.comp_id")
    module = next((each for each in state.modules if each.address == comp_id and each.created), None)
    if module and message.type in ("TPLG_COMP_NEW", "TPLG_BUFFER_NEW"):
        yield f"component id {comp_id} is in use since {_since(message, module.start)}"


def _ipc4_reasons(message: Message, replay: Replay, state: DspState) -> Iterator[str]:
    kind, code, number = message.type, message.error_code, message.header_dissection.number
    lives = {life.instance: life for life, _ in state.pipelines}
    modules = {module.address: module for module in state.modules}
    module, instance = number("ipc4.module") or 0, number("ipc4.instance") or 0
    if kind == "GLB_CREATE_PIPELINE" and (life := lives.get(number("ipc4.pipeline"))):
        yield f"pipeline id {life.instance} is in use by {life.title} since {_since(message, life.start)}"
    elif kind in ("GLB_SET_PIPELINE_STATE", "GLB_DELETE_PIPELINE", "MOD_INIT_INSTANCE") and state.complete:
        for each in message.pipelines:
            if each not in lives:
                yield f"pipeline {each} does not exist: {_pipeline_history(message, replay, each)}"
            elif kind == "GLB_SET_PIPELINE_STATE" and not lives[each].modules:
                yield f"{lives[each].title} has no modules"
    if kind == "MOD_INIT_INSTANCE":
        listed = replay.ipc4.module_names
        if known := modules.get(instance << 16 | module):
            yield f"instance {instance} of module {module} is in use since {_since(message, known.start)}"
        if listed and module not in listed and max(listed) >> 12 >= module >> 12:
            yield f"the firmware's module list has no module {module}"
        if state.switches.get(f"core {number('ipc4.core')}") == "off":
            yield f"core {number('ipc4.core')} is off"
    elif kind == "MOD_SET_DX" and code == 4:
        if active := [life.title for life, name in state.pipelines if name == "RUNNING"]:
            yield f"still running: {', '.join(active)}"
    elif module and code in _NOT_FOUND:
        ends = [(module, instance, message.context)]
        if (sink := number("ipc4.sink.module")) is not None:
            ends.append((sink, number("ipc4.sink.instance") or 0, message.context.sink or NO_CONTEXT))
        for end in ends:
            if end[1] << 16 | end[0] not in modules and (text := _missing(message, replay, state, *end)):
                yield text


def _pipeline_history(message: Message, replay: Replay, instance: int) -> str:
    for each in requests_before(message.trace, message.position, set(replay.channels)):
        if each.position < replay.dsp.boot_before(message.position):
            break
        if each.pipelines == [instance] and each.type == "GLB_CREATE_PIPELINE" and each.failed:
            return f"creating it failed in {cited(each)}"
        if each.pipelines == [instance] and each.type == "GLB_DELETE_PIPELINE" and not each.failed:
            return f"it was deleted by {cited(each)}"
    return "it was not created since the firmware booted"


def _missing(
    message: Message, replay: Replay, state: DspState, module: int, instance: int, context: Context
) -> str | None:
    name, address = context.module_text(module, instance), instance << 16 | module
    boot = replay.dsp.boot_before(message.position)
    earlier = _newest_instance(replay, address, message.position)
    inits = [
        each
        for each in requests_before(message.trace, message.position, set(replay.channels))
        if each.type == "MOD_INIT_INSTANCE" and each.position > boot
    ]
    own = next((each for each in inits if each.primary & 0xFFFFFF == address), None)
    if own and own.failed:
        return f"{name} does not exist: creating it failed in {cited(own)}"
    if own and own.status != "ok":
        return None
    if earlier and earlier.start > boot:
        return f"{name} does not exist: it was deleted by {_since(message, min(earlier.end, earlier.pipeline.end))}"
    if state.complete:
        return f"{name} does not exist: it was never created since the firmware booted"
    if any(each.status == "ok" for each in inits):
        return f"the log shows other instances being created, but never {name}; it may be older than the log"
    return None


def _newest_instance(replay: Replay, address: int, position: int) -> Module | None:
    lives = islice((life for life in reversed(replay.dsp.pipelines) if life.start < position), _LIVES_SEARCHED)
    found = (each for life in lives for each in life.modules if each.address == address and each.start < position)
    return max(found, key=lambda each: each.start, default=None)
