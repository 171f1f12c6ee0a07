"""Kernel logs, from their bytes to each message's JSON."""

import gzip
import json
import tempfile
from contextlib import suppress

from ipcscope.errors import IpcscopeError
from ipcscope.loading import Loader
from ipcscope.readers.lines import line_blocks
from tests import logs


def seeds():
    scripts = (logs.IPC4_SCRIPT, logs.IPC3_SCRIPT)
    texts = [logs.text(script[:16], form) for script in scripts for form in logs.FORMS]
    for script in scripts:
        texts += [logs.text(script[start : start + 16]) for start in range(0, len(script), 12)]
        texts += [logs.hard_wrapped(logs.text(script[:16]), 50), logs.word_wrapped(logs.text(script[:16]), 60)]
        texts += [logs.newest_first(logs.text(script[:16]))]
    texts += [logs.AVS_TRACE, logs.BPFTRACE]
    return [*(text.encode() for text in texts), texts[0][:600].encode("utf-16"), gzip.compress(texts[0].encode())]


def one_input(data):
    with tempfile.NamedTemporaryFile() as file, suppress(IpcscopeError):
        file.write(data)
        file.flush()
        trace = Loader([file.name], registry=logs.registry(), format="log").run()
        for message in trace:
            json.dumps(message.to_json())
            assert message.status != "waiting"
            trace.state_after(message)
        lines = b"".join(line_blocks(file.name, data, [data])).split(b"\n")
        assert logs.events(lines, fast=True) == logs.events(lines, fast=False)
