"""Synthetic kernel logs in which a test chooses every time."""

from typing import NamedTuple

from tests import logs


class Sent(NamedTuple):
    primary: int
    extension: int = 0
    payload: bytes = b""
    # An IPC4 status, or "timeout".
    status: int | str = 0
    latency: int = 200
    # Microseconds since the exchange before.
    pause: int = 50
    announced: str = ""


def stamp(time):
    return f"[{time // 1_000_000:5}.{time % 1_000_000:06}]"


def kernel_log(script, start=10_000_000):
    """The text, and when each exchange began."""
    lines, times, now = [], [], start
    for each in script:
        now += each.pause
        times.append(now)
        if each.primary >> 24 == 0x1B:
            texts = logs.notification(each.primary, each.payload)
        elif each.status == "timeout":
            texts = logs.timeout(each.primary, each.extension)
        else:
            texts = logs.request(each.primary, each.extension, each.payload, status=each.status)
        lines += [f"{stamp(now)} {text}" for text in [*logs.say(each.announced)[: bool(each.announced)], texts[0]]]
        now += 500_000 if each.status == "timeout" else each.latency
        lines += [f"{stamp(now)} {text}" for text in texts[1:]]
    return "".join(f"{line}\n" for line in lines), times
