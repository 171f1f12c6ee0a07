"""Synthetic logs of a working machine, in the order and words of Linux 6.12 and 6.1, sound/soc/sof."""

import pytest

from tests import logs
from tests.logs import AMD, ipc3, notification, request, say, words

RESET, PAUSED, RUNNING = 2, 3, 4
HOST, GAIN, MIXIN, MIXOUT, DAI = 0x00004, 0x00006, 0x00002, 0x00003, 0x10004


def boot(first=False):
    lines = say("booting DSP firmware")
    if first:
        lines += say("Attempting iteration 0 of Core En/ROM load...", "Firmware download successful, booting...")
    else:
        lines += say("IMR restore supported, booting from IMR directly")
    lines += notification(0x1B080000) + say("firmware boot complete")
    lines += say("Booted firmware version: 2.12.0.1") * first
    return lines + request(0x44000000, 0x31400008, bytes(8)) + request(0x44000000, 0x3060004C, bytes(76))


def power(core, on):
    return request(0x47000000, 0, words(1 << core, on << core))


def suspend():
    return request(0x44000000, 0x3060004C, bytes(76)) + power(0, False) + say("Current DSP power state: D3")


def build(core=0):
    lines = power(core, True) * bool(core)
    for pipeline, modules in enumerate(((HOST, GAIN, MIXIN), (MIXOUT, DAI))):
        lines += request(0x11000004 | pipeline << 16, core << 20)
        for module in modules:
            lines += request(0x40000000 | module, core << 24 | pipeline << 16 | 10, logs.BASE_CONFIG)
    for source, sink in ((HOST, GAIN), (GAIN, MIXIN), (MIXIN, MIXOUT), (MIXOUT, DAI)):
        lines += request(0x45000000 | source, sink)
    return lines


def both(*states):
    return [line for state in states for line in request(0x13000000 | state, 1, words(2, 1, 0))]


def each(*states):
    """Linux 6.1 sets one pipeline at a time."""
    return [line for pipeline in (1, 0) for state in states for line in request(0x13000000 | pipeline << 16 | state)]


def free(core=0):
    lines = request(0x46000000 | MIXIN, MIXOUT) + request(0x12000000) + request(0x12010000)
    return lines + power(core, False) * bool(core)


def play(*middle, core=0, states=both):
    return [*build(core), *states(PAUSED, RUNNING), *middle, *states(PAUSED), *states(RESET), *free(core)]


def stream(*commands):
    payloads = {0x6001: words(5) + bytes(96)}
    return [line for command in commands for line in ipc3(command << 16, payloads.get(command, words(5)))]


CHAIN = [*request(0xE030102, 0x300), *request(0xE010102), *request(0xE030102, 0x300), *request(0xE010102)]
D0I3 = [*request(0x48000000, 0x12), *say("Current DSP power state: D0I3"), *request(0x48000000, 4)]
IPC3_BOOT = say("booting DSP firmware", "ipc rx: 0x70000000", "ipc rx done: 0x70000000", device=AMD)
IPC3_BUILD = [
    *ipc3(0x30100000, words(9, 1, 5, 0, 1000, 0, 5000, 48, 0, 1)),
    *ipc3(0x30010000, words(5, 1, 1, 0, 0)),
    *ipc3(0x30130000, words(9)),
]
IPC3_PLAY = [*IPC3_BUILD, *stream(0x6001, 0x6004, 0x6006, 0x6007, 0x6005, 0x6003)]
SCRIPTS = {
    "runtime PM": boot(first=True) + (play() + suspend() + boot()) * 3,
    "suspend while playing": boot(first=True) + play() + suspend() + boot() + play(*D0I3),
    "pause and release": boot(first=True) + play(*both(PAUSED, RUNNING) * 3),
    "stop while paused": boot(first=True) + play(*both(PAUSED)),
    "prepare after the host's xrun": boot(first=True) + play(*both(PAUSED, RESET, PAUSED, RUNNING)),
    "opened but never started": boot(first=True) + build() + free(),
    "one pipeline at a time": boot(first=True) + play(*each(PAUSED), *each(RUNNING), states=each),
    "a second core": boot(first=True) + play(core=1) * 2 + suspend() + boot() + play(core=2),
    "chain DMA": boot(first=True) + (CHAIN + request(0xE000102)) * 2 + play(*CHAIN, *request(0xE000102)),
    "module reload": (boot(first=True) + play() + suspend()) * 2,
    "a busy interrupt": play(
        *say("nothing to do in IPC IRQ thread") * 10, "hda_dsp_ipc4_irq_thread: 12 callbacks suppressed"
    ),
    "IPC3 runtime PM": (IPC3_BOOT + ipc3(0x40020000) + IPC3_PLAY + ipc3(0x40010000)) * 3,
    "IPC3 restart": IPC3_BOOT + IPC3_BUILD + stream(0x6001, 0x6004, 0x6005, 0x6003, 0x6001, 0x6004, 0x6006, 0x6005),
}


def without(*texts):
    return lambda script: [line for line in script if not any(text in line for text in texts)]


def reply_first(script):
    """Linux 6.1 logs an IPC4 request after sending it, so its reply can overtake it."""
    script = without("payload")(script)
    for place in range(len(script) - 1):
        if "ipc tx      " in script[place] and "ipc tx reply" in script[place + 1] and place % 3 == 0:
            script[place : place + 2] = script[place + 1], script[place]
    return script


@pytest.mark.parametrize("form", [list, without("payload"), without("payload", "succeeded"), reply_first])
@pytest.mark.parametrize("name", SCRIPTS)
def test_a_working_machine_has_no_findings(name, form):
    trace = logs.load(form(SCRIPTS[name]))
    assert len(trace) > 5 and trace.findings == []


@pytest.mark.parametrize("name", ["runtime PM", "one pipeline at a time", "IPC3 restart"])
def test_a_paste_may_begin_and_end_on_any_line(name):
    script = without("payload")(SCRIPTS[name])
    pastes = (script[start : start + 45] for start in range(0, min(len(script), 90), 2))
    assert [finding for paste in pastes for finding in logs.load(paste).findings] == []


def test_saving_the_dsps_memory_takes_longer_than_switching_a_core():
    log = logs.text((power(1, True) + power(1, False)) * 5) + logs.text(power(0, False), start=50_000_000, step=40_000)
    assert logs.load(log).findings == []


def test_firmware_without_a_log_backend_refuses_to_start_its_log():
    """SOF src/ipc/ipc4/logging.c answers 2, and ipc4_mtrace_init() goes on."""
    script = request(0x44000000, 0x3060004C, status=2) + say("initialization failed, fw tracing is disabled") + play()
    assert [(each.code, each.severity) for each in logs.load(script).findings] == [
        ("fallback", "note"),
        ("driver-error", "note"),
    ]
