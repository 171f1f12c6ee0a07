"""python -m tests.fuzz TARGET FOLDER [SECONDS]: fuzz with atheris, keeping the corpus and any fault in FOLDER."""

import argparse
import os
from pathlib import Path

import atheris

from tests import fuzz

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("target", choices=fuzz.NAMES)
parser.add_argument("folder", type=Path)
parser.add_argument("seconds", type=int, nargs="?", default=600)
arguments = parser.parse_args()

corpus = arguments.folder / "corpus"
corpus.mkdir(parents=True, exist_ok=True)
os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_CACHE_HOME"] = str(arguments.folder / "home")
# The product imports lazily, so the seeds run while imports are still instrumented.
with atheris.instrument_imports(include=["ipcscope"], enable_loader_override=False):
    target = fuzz.target(arguments.target)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
        target.one_input(seed)
options = [f"-max_total_time={arguments.seconds}", "-timeout=20", "-rss_limit_mb=1500", "-print_final_stats=1"]
atheris.Setup(["fuzz", str(corpus), f"-artifact_prefix={arguments.folder}/", *options], target.one_input)
atheris.Fuzz()
