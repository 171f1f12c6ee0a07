"""Driving a program on a pseudo-terminal, and timing its frames from outside."""

from __future__ import annotations

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time
from collections.abc import Sequence

COLUMNS, LINES = 160, 48
# A terminal that says it has synchronised output gets every frame with an end mark.
_ASKS_FOR_FRAMES, _HAS_FRAMES, _FRAME_END = b"\x1b[?2026$p", b"\x1b[?2026;2$y", b"\x1b[?2026l"
_ESCAPES = re.compile(rb"\x1b\[[0-?]*[ -/]*[@-~]")


def _take_terminal() -> None:
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


class Terminal:
    def __init__(self, command: Sequence[str]) -> None:
        self._master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", LINES, COLUMNS, 0, 0))
        variables = {**os.environ, "TERM": "xterm-256color", "COLORTERM": "truecolor"}
        for name in ("COLUMNS", "LINES", "NO_COLOR"):
            variables.pop(name, None)
        self.since = time.perf_counter()
        self._process = subprocess.Popen(
            command, stdin=slave, stdout=slave, stderr=slave, env=variables, preexec_fn=_take_terminal
        )
        os.close(slave)
        self._output = b""

    def _read(self, timeout: float) -> bytes:
        if not select.select([self._master], [], [], timeout)[0]:
            return b""
        data = os.read(self._master, 1 << 20)
        if _ASKS_FOR_FRAMES in data:
            os.write(self._master, _HAS_FRAMES)
        self._output = self._output[-(1 << 18) :] + data
        return data

    def send(self, keys: str) -> None:
        self._output, self.since = b"", time.perf_counter()
        os.write(self._master, keys.encode())

    def until(self, pattern: str, timeout: float = 300) -> float:
        """Seconds from the start, or the last keys, until the text is drawn."""
        while not re.search(pattern.encode(), _ESCAPES.sub(b"", self._output)):
            self._output = self._output[-200:]
            if not self._read(1) and time.perf_counter() - self.since > timeout:
                raise TimeoutError(f"{pattern!r} was never drawn")
        return time.perf_counter() - self.since

    def frames(self, quiet: float) -> list[float]:
        """When each frame ended, in seconds since the last keys, until nothing is drawn for `quiet` seconds."""
        ends = []
        while data := self._read(quiet):
            ends += [time.perf_counter() - self.since] * (_FRAME_END in data)
        return ends

    def first_frame(self, timeout: float = 5) -> float:
        while _FRAME_END not in self._output:
            if not self._read(timeout):
                raise TimeoutError("no frame was drawn")
        return time.perf_counter() - self.since

    def quit(self) -> int:
        """The peak memory in bytes."""
        os.write(self._master, b"\x11")
        try:
            while True:
                self._read(1)
        except OSError:
            os.close(self._master)
        _, status, usage = os.wait4(self._process.pid, 0)
        self._process.returncode = status
        return usage.ru_maxrss * 1024
