"""Whole logs with their right answers, through `--json`."""

import json
from pathlib import Path

import pytest

from tests.programs import ipcscope, stress_log

CASES = sorted((Path(__file__).parent / "cases").glob("*/*.expected.json"))


def only(keys_of, got):
    """What `got` has for the keys that the answer names."""
    if isinstance(keys_of, dict) and isinstance(got, dict):
        return {key: only(value, got.get(key, "absent")) for key, value in keys_of.items()}
    if isinstance(keys_of, list) and isinstance(got, list) and len(keys_of) == len(got):
        return list(map(only, keys_of, got))
    return got


@pytest.mark.parametrize("answer", CASES, ids=lambda path: f"{path.parent.name}/{path.name.split('.')[0]}")
def test_case(answer):
    want = json.loads(answer.read_text(encoding="utf-8"))
    got = ipcscope("--json", str(answer).removesuffix(".expected.json")).json
    assert only(want["messages"], got["messages"]) == want["messages"]
    lives = [life | {"states": [each["state"] for each in life["states"]]} for life in got["pipelines"]]
    assert only(want.get("pipelines", lives), lives) == want.get("pipelines", lives)
    codes = [finding["code"] for finding in got["findings"]]
    assert sorted({each["code"] for each in got["findings"] if each["severity"] == "error"}) == want["errors"]
    assert set(want.get("warnings", ())) <= set(codes)
    assert "first" not in want or codes[0] == want["first"]
    assert all(word in json.dumps(got["findings"]) for word in want.get("mentions", ()))


@pytest.mark.parametrize("options", [(), ("--faults",), ("--faults", "--payloads", "--prefix", "dmesg")])
def test_stress_log(tmp_path, options):
    truth = tmp_path / "truth.jsonl"
    got = ipcscope("--json", stress_log(tmp_path / "stress.log", "--requests", 3000, "--truth", truth, *options)).json
    want = [json.loads(line) for line in truth.read_text().splitlines()]
    assert only(want, got["messages"][1:]) == want
    alarms = [(each["code"], each["count"]) for each in got["findings"] if each["severity"] != "note"]
    failures = sum(each["status"] == "error" for each in want)
    assert alarms == [("ipc-error", failures)] * bool(failures)
