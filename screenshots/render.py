"""Draws every picture in this folder from the samples: `make screenshots`."""

from __future__ import annotations

import asyncio
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import resvg_py

from ipcscope.loading import Loader
from ipcscope.tui.app import Browser
from ipcscope.tui.feed import Feed

FOLDER = Path(__file__).resolve().parent
SAMPLES = FOLDER.parent / "sample_traces"
# Textual's pictures ask for a web font. This one is in Debian's fonts-dejavu-core.
FONT = "DejaVu Sans Mono"


class Picture(NamedTuple):
    inputs: str
    keys: str
    size: tuple[int, int] = (132, 36)


PICTURES = {
    "messages": Picture("ipc4-playback-refused.log ipc4-playback-refused.mtrace.txt", "e tab" + " j" * 22, (150, 42)),
    "messages-80x24": Picture("ipc4-playback.log", ": 2 1 enter tab" + " j" * 6, (80, 24)),
    "ladder": Picture("ipc4-panic.log", "v e backslash"),
    "filter": Picture(
        "ipc4-playback.log", "T / " + " ".join("latency_us>500") + " enter / space & & space i p c 4 . s t"
    ),
    "timeline": Picture("ipc4-playback.log", ": 6 0 enter 2", (150, 42)),
    "pipelines": Picture("ipc4-playback.log", ": 7 0 enter 3", (150, 42)),
    "latency": Picture("ipc4-playback.log", "4", (132, 40)),
    "findings": Picture("ipc4-panic.log", "5"),
    "log": Picture("ipc4-panic.log", "e r"),
    "context": Picture("ipc4-playback.log debugfs-ipc4", "7" + " j" * 8),
}


async def svg_of(picture: Picture) -> str:
    app = Browser(Feed(Loader(picture.inputs.split(), keep_lines=True)))
    async with app.run_test(size=picture.size) as pilot:
        await app.settle(pilot)
        for key in picture.keys.split():
            await pilot.press(key)
            await app.settle(pilot)
        return app.export_screenshot(title=f"ipcscope {picture.inputs}")


def png_of(svg: str) -> bytes:
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL).replace("Fira Code", FONT).replace("arial", FONT)
    return bytes(resvg_py.svg_to_bytes(svg_string=svg, font_family=FONT, monospace_family=FONT))


def main(names: list[str]) -> None:
    os.chdir(SAMPLES)
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_CONFIG_HOME=home, XDG_STATE_HOME=home, COLORFGBG="")
        os.environ.pop("NO_COLOR", None)
        for name in names or PICTURES:
            (FOLDER / f"{name}.png").write_bytes(png_of(asyncio.run(svg_of(PICTURES[name]))))


if __name__ == "__main__":
    main(sys.argv[1:])
