import ipcscope
from tests import logs
from tests.programs import SAMPLES, stress_log


def timed(*latencies):
    lines = []
    for number, latency in enumerate(latencies):
        sent = 10_000_000 + number * 1_000_000
        for offset, line in zip((0, latency, latency + 7), logs.request(0x13000003)):
            lines.append(logs.text([line], start=sent + offset))
    return "".join(lines)


def test_percentiles_are_nearest_ranks():
    stats = logs.load(timed(*range(200, 0, -1))).stats
    assert stats["latency_us"] == {
        "samples": 200,
        "min": 1,
        "mean": 100.5,
        "p50": 100,
        "p95": 190,
        "p99": 198,
        "max": 200,
    }
    assert stats["done_us"]["min"] == 8
    assert stats["slowest"][:2] == [{"message": 1, "latency_us": 200}, {"message": 2, "latency_us": 199}]


def test_timeouts_are_counted_but_not_averaged():
    (row,) = logs.load(
        [*logs.request(0x13000003), *logs.timeout(0x13000004), *logs.request(0x13000004, status=7)]
    ).stats["by_type"]
    assert (row["count"], row["failures"], row["timeouts"]) == (3, 2, 1)
    assert (row["latency_us"]["samples"], row["latency_us"]["max"], row["done_us"]["samples"]) == (2, 100, 1)


def test_a_coarse_clock_gives_counts_only():
    stats = logs.load(logs.text(logs.request(0x13000003), "journal")).stats
    assert (stats["statuses"], stats["latency_us"], stats["slowest"]) == ({"ok": 1}, None, [])


def test_time_to_done_equals_the_ipc_timers(tmp_path):
    """Minimum, maximum, mean and count as sof-test's `sof-ipc-timer.py -s` prints them for this log."""
    printed = {
        "eqiir.4.1 MOD_INIT_INSTANCE": (136, 725, 342, 29),
        "eqiir.4.1 MOD_LARGE_CONFIG_SET": (161, 736, 321, 37),
        "gain.1.1 MOD_INIT_INSTANCE": (148, 664, 296, 27),
        "gain.1.1 MOD_LARGE_CONFIG_SET": (145, 619, 289, 69),
        "pipeline.2 GLB_CREATE_PIPELINE": (151, 575, 315, 27),
        "pipeline.2 PAUSED": (78, 826, 297, 110),
        "pipeline.2 RUNNING": (71, 697, 289, 83),
        "pipeline.2 RESET": (154, 652, 283, 27),
        "pipeline.2 GLB_DELETE_PIPELINE": (169, 491, 288, 27),
        "mixin.1.1 → mixout.2.1 MOD_BIND": (182, 672, 353, 27),
        "mixin.1.1 → mixout.2.1 MOD_UNBIND": (135, 684, 306, 27),
    }
    rows = ipcscope.load(stress_log(tmp_path / "stress.log", "--requests", 2000)).stats["by_operation"]
    done = {row["name"]: row["done_us"] for row in rows if row["name"] in printed}
    assert {name: (d["min"], d["max"], int(d["mean"]), d["samples"]) for name, d in done.items()} == printed


def test_a_streams_time_from_open_to_running():
    script = logs.say("pcm0 (Speaker), dir 0: Entry: open", "pcm0 (Speaker), dir 0: Entry: trigger (cmd: 1)")
    (stream,) = logs.load(script + logs.request(0x13000003) + logs.request(0x13000004)).stats["streams"]
    # The reply to RUNNING is the seventh line.
    assert (stream["name"], stream["open_to_running_us"]["max"]) == ("PCM 0 (Speaker) playback", 600)


def test_a_message_counts_for_each_of_its_pipelines():
    trace = ipcscope.load(SAMPLES / "ipc4-playback.log")
    counts = {row["name"]: row["count"] for row in trace.stats["by_pipeline"]}
    assert counts["pipeline.2"] == sum("pipeline.2" in each.context.pipeline_names for each in trace)
