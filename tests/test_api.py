"""The Python API, as docs/python.md describes it."""

import pickle

import pytest

import ipcscope
from tests.programs import SAMPLES
from tests.programs import ipcscope as command

PANIC = SAMPLES / "ipc4-panic.log"


@pytest.fixture(scope="module")
def trace():
    return ipcscope.load(PANIC)


def test_a_trace_is_a_sequence(trace):
    assert [message.index for message in (trace[0], trace[-1], *trace[2:4])] == [1, len(trace), 3, 4]
    assert trace[3] in trace and trace.index(trace[3]) == 3 and len({trace[3], trace[3], trace[4]}) == 2
    assert trace[3] != ipcscope.load(PANIC)[3]
    with pytest.raises(IndexError):
        trace[len(trace)]


def test_it_tells_what_the_json_does(trace):
    document = command("--json", PANIC).json
    assert [message.to_json() for message in trace] == document["messages"] and trace.stats == document["stats"]
    assert [each.code for each in trace.findings] == [each["code"] for each in document["findings"]]
    assert [life.name for life in trace.pipelines] == [life["name"] for life in document["pipelines"]]


def test_words_are_numbers_and_payloads_bytes(trace):
    message = trace.filter("status == timeout")[0]
    assert (message.primary, message.extension, message.latency_us) == (0x44000009, 0x300000C4, None)
    assert (48000).to_bytes(4, "little") in trace.filter("type == MOD_INIT_INSTANCE")[0].payload


def test_one_path_can_stand_for_a_list_and_dumps_go_beside_the_log():
    trace = ipcscope.load(SAMPLES / "ipc4-playback.log", SAMPLES / "debugfs-ipc4", tplg=SAMPLES / "ipc4-playback.tplg")
    assert trace.filter("pcm == Speaker") and "hda" in [snapshot.kind for snapshot in trace.snapshots]


def test_an_unknown_format_is_refused():
    with pytest.raises(ipcscope.IpcscopeError, match="choose from"):
        ipcscope.load(PANIC, format="nonsense")


def test_a_filters_error_can_pass_between_processes(trace):
    with pytest.raises(ipcscope.IpcscopeError) as caught:
        trace.filter("staus == ok")
    assert "did you mean status?" in str(pickle.loads(pickle.dumps(caught.value)))
