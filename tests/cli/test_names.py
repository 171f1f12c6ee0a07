"""Names where the inputs meet: logs, captures, topologies and firmware images. All logs here are synthetic."""

import contextlib
import gzip
import os
import struct

import pytest

from ipcscope.readers import source
from tests import logs
from tests.programs import ROOT, SAMPLES, ipcscope

IPC3_TOPOLOGY, IPC4_TOPOLOGY = SAMPLES / "ipc3-playback.tplg", SAMPLES / "ipc4-playback.tplg"
IMAGE = SAMPLES / "synthetic-firmware.ri"
COMP_NEW, COMP_FREE, PIPE_FREE, DAI_CONFIG = 0x30010000, 0x30020000, 0x30110000, 0x80010000
SET_VALUE, START, POSITION = 0x50010000, 0x60040000, 0x600A0000
ERROR_LINES = logs.say("FW reported error: 104 - Other", "ipc error for msg 0x40010004|0x15")


@pytest.fixture
def log(tmp_path):
    def written(*scripts):
        (tmp_path / "a.log").write_text(logs.text([line for script in scripts for line in script]))
        return tmp_path / "a.log"

    return written


def say(text):
    return logs.say(text, device=logs.AMD)


def column(key, *arguments):
    return [message[key] for message in ipcscope("--json", *arguments).json["messages"]]


def test_a_dai_is_named_by_the_line_after_its_config():
    chosen = "-Y", "index in {7 8 14}", SAMPLES / "ipc3-timeout.log"
    assert column("widget", *chosen) == ["SSP2.OUT", "SSP2.OUT", None]
    assert column("names_inferred", *chosen) == [True, True, False]


def test_a_widget_is_named_across_its_controls_and_a_notification(log):
    position = say(f"ipc rx: {POSITION:#x}") + say(f"ipc rx done: {POSITION:#x}")
    path = log(logs.ipc3(COMP_NEW), position, logs.ipc3(SET_VALUE), say("widget PGA1.0 setup complete"))
    assert column("widget", path) == ["PGA1.0", None, "PGA1.0"]


def test_the_last_widget_is_called_freed_after_its_pipeline(log):
    path = log(logs.ipc3(COMP_FREE), logs.ipc3(PIPE_FREE), say("widget PIPELINE.1 freed"), say("widget PCM0P freed"))
    assert column("widget", path) == ["PCM0P", "PIPELINE.1"]


@pytest.mark.parametrize(
    "between", [logs.ipc3(START), logs.ipc3(DAI_CONFIG, outcome=-22), ["/dev/kmsg buffer overrun, some messages lost."]]
)
def test_a_name_does_not_reach_back_past_a_break(log, between):
    assert column("widget", log(logs.ipc3(COMP_NEW), between, say("widget X setup complete")))[0] is None


def test_a_component_keeps_its_deduced_name(log):
    path = log(
        logs.ipc3(COMP_NEW, logs.words(9, 1, 2, 0, 0)),
        say("widget PCM3P setup complete"),
        logs.ipc3(START, logs.words(9)),
    )
    assert column("widget", path) == ["PCM3P", "PCM3P"]


def test_streaming_waits_for_a_name(log, monkeypatch):
    setup = [
        *logs.ipc3(COMP_NEW),
        *logs.ipc3(DAI_CONFIG),
        *logs.ipc3(SET_VALUE),
        *say("widget SSP2.OUT setup complete"),
    ]
    monkeypatch.setattr(source, "CHUNK_BYTES", 200)
    monkeypatch.setattr(source, "_HEAD_BYTES", 200)
    assert ipcscope("-e", "widget", log(setup * 20)).out.split()[1:] == ["SSP2.OUT"] * 60


def test_a_topology_that_does_not_fit_stops_naming_ids(log):
    done = ipcscope("--json", "--tplg", IPC3_TOPOLOGY, log(*(logs.ipc3(START, logs.words(n)) for n in (90, 0))))
    assert [message["widget"] for message in done.json["messages"]] == [None, None] and "does not fit" in done.err


def test_a_namesake_in_another_pipeline_gives_no_pcm(log):
    ready = say("tplg: ready widget id 0 pipe 7 type 25 name : PCM0P stream x")
    done = ipcscope("--json", "--tplg", IPC3_TOPOLOGY, log(ready, logs.ipc3(START, logs.words(0))))
    assert done.json["messages"][0]["pcm"] is None and "PCM0P is in pipeline 1" in done.err


def test_an_ipc4_topology_does_not_name_an_ipc3_pipeline(log):
    path = log(logs.ipc3(COMP_NEW, logs.words(9, 1, 2, 0, 0)))
    assert column("pipeline_names", "--tplg", IPC4_TOPOLOGY, path) == [[None]]


@pytest.fixture
def other_build(tmp_path):
    data = IMAGE.read_bytes().replace(b"COPIER", b"OTHER\0")
    at = data.index(b"$AM1") + 28
    (tmp_path / "other.ri").write_bytes(data[:at] + struct.pack("<4H", 2, 9, 0, 1) + data[at + 8 :])
    return tmp_path / "other.ri"


def test_of_several_images_the_booted_one_names_the_modules(log, other_build):
    path = log(*(logs.say(f"Booted firmware version: 2.{minor}.0.1") + ERROR_LINES for minor in (9, 12)))
    done = ipcscope("--json", "--firmware", IMAGE, "--firmware", other_build, path)
    assert [message["summary"].split()[0] for message in done.json["messages"]] == ["OTHER", "COPIER"]
    assert done.err == ""


def test_images_that_disagree_name_nothing_without_a_version(log, other_build):
    (summary,) = column("summary", "--firmware", IMAGE, "--firmware", other_build, log(ERROR_LINES))
    assert summary.startswith("module 4")


def test_an_image_that_contradicts_a_widget_names_nothing(log):
    created = logs.say("Create widget gain.1.1 (pipe 1) - ID 4, instance 0, core 0") + logs.request(0x40000004, 0xA)
    done = ipcscope("--firmware", IMAGE, "--tplg", IPC4_TOPOLOGY, log(created, ERROR_LINES))
    assert f"{IMAGE}: does not fit" in done.err and "COPIER" not in done.out


def test_an_image_that_lacks_a_module_is_reported(log):
    assert "it has no module 80" in ipcscope("--firmware", IMAGE, log(logs.timeout(0x44000050))).err


@pytest.mark.parametrize(
    "name, option, file", [("ipc4-playback", "--tplg", IPC4_TOPOLOGY), ("ipc3-playback", "--tplg", IPC3_TOPOLOGY)]
)
def test_a_topology_names_a_capture_as_it_does_the_log(tmp_path, name, option, file):
    ipcscope("-w", tmp_path / "a.pcapng", SAMPLES / f"{name}.log")
    read, logged = (ipcscope("--json", option, file, path) for path in (tmp_path / "a.pcapng", SAMPLES / f"{name}.log"))
    assert read.json["messages"] == logged.json["messages"] and read.err == ""
    assert any(message["control"] for message in read.json["messages"])


def test_an_image_names_a_capture_of_its_own_version(log, tmp_path, other_build):
    ipcscope("-w", tmp_path / "a.pcapng", log(logs.say("Booted firmware version: 2.12.0.1"), ERROR_LINES))
    assert "COPIER instance 1" in ipcscope("--firmware", IMAGE, tmp_path / "a.pcapng").out
    done = ipcscope("--firmware", other_build, tmp_path / "a.pcapng")
    assert "OTHER" not in done.out and "does not fit" in done.err


@contextlib.contextmanager
def piped(data):
    reading, writing = os.pipe()
    os.write(writing, data)
    os.close(writing)
    yield f"/dev/fd/{reading}"
    os.close(reading)


@pytest.mark.parametrize("job", ["--diff", "--triage"])
def test_several_logs_share_a_piped_topology_and_report_its_misfit(job):
    with piped(gzip.compress(IPC3_TOPOLOGY.read_bytes())) as topology:
        done = ipcscope(job, "--tplg", topology, SAMPLES / "ipc3-playback.log", SAMPLES / "ipc4-panic.log")
    assert done.status == 1 and f"ipc4-panic.log: {topology}: does not fit" in done.err and done.err.count("\n") == 1


def test_lines_lost_before_a_capture_raise_no_false_alarm(log, tmp_path):
    lost = ["/dev/kmsg buffer overrun, some messages lost."]
    ipcscope("-w", tmp_path / "a.pcapng", log(logs.request(0x11000004), lost, logs.request(0x13000004)))
    assert "bad-transition" not in ipcscope("--json", tmp_path / "a.pcapng").out


def test_a_capture_keeps_the_pipelines_that_only_a_line_listed(log, tmp_path):
    listed = logs.say("Set pipelines 1 0 to state 4 - ")
    ipcscope("-w", tmp_path / "a.pcapng", log(listed, logs.request(0x13000004, 1, size=12)))
    lives = ipcscope("--json", tmp_path / "a.pcapng").json["pipelines"]
    assert [(life["instance"], life["states"][0]["state"]) for life in lives] == [(1, "RUNNING"), (0, "RUNNING")]


@pytest.mark.parametrize(
    "path", [*sorted(ROOT.glob("tests/cases/[at]*/*.log")), *sorted(SAMPLES.glob("*.log"))], ids=lambda path: path.name
)
def test_a_compressed_capture_gives_the_logs_pipelines_back(tmp_path, path):
    logged = ipcscope("--json", "-w", tmp_path / "a.pcapng", path).json
    (tmp_path / "a.gz").write_bytes(gzip.compress((tmp_path / "a.pcapng").read_bytes()))
    assert ipcscope("--json", tmp_path / "a.gz").json["pipelines"] == logged["pipelines"]
