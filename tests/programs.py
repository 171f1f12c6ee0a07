"""Running the command line, and the workload generator."""

import contextlib
import io
import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from ipcscope.cli.main import main

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "sample_traces"
COMMAND = [sys.executable, "-m", "ipcscope"]


class Done(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def ipcscope(*arguments):
    """In this process, which is far quicker."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(each) for each in arguments])
    return Done(status, out.getvalue(), err.getvalue())


def stress_log(path, *options):
    with path.open("w") as out:
        subprocess.run(
            [sys.executable, ROOT / "benchmarks" / "stress_log.py", *map(str, options)], stdout=out, check=True
        )
    return path
