"""Builds the debugfs samples. All are synthetic, and the windows are shorter than a real machine's."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping
from pathlib import Path

_PERIOD_BYTES, _PERIODS = 4096, 4
_BUFFER_ADDRESS, _BDL_ADDRESS = 0x1_2340_0000, 0x1_0FF2_1000


def words(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *(value & 0xFFFFFFFF for value in values))


def window(size: int, parts: Mapping[int, bytes]) -> bytes:
    """Zeros with the parts at their offsets. A later part overwrites an earlier one, as in a mailbox."""
    data = bytearray(size)
    for offset, part in parts.items():
        data[offset : offset + len(part)] = part
    return bytes(data)


def ipc3_version() -> bytes:
    abi = 3 << 24 | 22 << 12 | 1
    return struct.pack("<I4H12s10s6sII12x", 60, 2, 2, 0, 1, b"Jan  1 2024", b"00:00:00", b"57864", abi, 0x5786_4ABC)


def position(component: int, host: int, dai: int) -> bytes:
    header = words(76, 0x600A0000 | component, 0, component, 0x0700, 38_400_000, 26)
    return header + struct.pack("<5QIi", host, dai, 0, 76_800_000, 0, 0, 0)


def oops(code: int = 0, file: bytes = b"src/audio/dai.c", line: int = 512, cause: int = 63) -> bytes:
    """By default as SOF's __panic() leaves it: with no code, and with the cause that marks no exception."""
    registers = words(1, 380, 0, 0, 64, 424, 0xBE05_A1C0, cause, 0, 0x60725, 0xBE02_41F6).ljust(124, b"\0")
    panic = struct.pack("<II32sI", 0, code, file, line)
    return registers + words(*range(0xBE05_A100, 0xBE05_A200, 4)) + panic + words(0xBE01_7C2A, 0xBE05_A200)


def core_dump(cause: int = 28, pc: int = 0xA004_F2B6, address: int = 0x10, reason: int = 0) -> bytes:
    header = struct.pack("<2sHHBBIcHHBHB", b"ZE", 1, 5, 5, 0, reason, b"A", 2, 104, 3, 2, 1)
    address_registers = words(0xA004_E9D1, 0xA011_8F40, 0, 0x400F_A2C0).ljust(64, b"\0")
    return header + words(pc, cause, address, 0x1C, 0x60D20, 0) + address_registers + words(0xA003_7405, 0xA003_7414, 0)


def descriptor(
    tag: int = 1,
    run: bool = True,
    length: int = _PERIOD_BYTES * _PERIODS,
    last: int = _PERIODS - 1,
    address: int = _BDL_ADDRESS,
    format: int = 0x11,
) -> bytes:
    control = 0x2004001C | tag << 20 | run << 1
    return struct.pack("<3I4H4xQ", control, 0x1A40, length, last, 4, 0xC0, format, address)


def controller(descriptors: Mapping[int, bytes]) -> bytes:
    """Seven capture descriptors, then nine for playback."""
    idle = {index: struct.pack("<I10xH", 0x40000, 4) for index in range(16)}
    streams = {0x80 + 0x20 * index: data for index, data in {**idle, **descriptors}.items()}
    return window(0x280, {0: words(0x0100_9701, 0, 0x101), 0x20: words(0xC000_0080), 0x30: words(48_000_000)} | streams)


def buffer_list(entries: Iterable[tuple[int, int, int]]) -> bytes:
    return b"".join(struct.pack("<QII", *entry) for entry in entries)


def periods(count: int = _PERIODS, size: int = _PERIOD_BYTES) -> bytes:
    return buffer_list((_BUFFER_ADDRESS + place * size, size, 1) for place in range(count))


def _xxd(data: bytes) -> bytes:
    """As `xxd -a` prints a record that zeros follow."""
    rows = [(offset, data[offset : offset + 16]) for offset in range(0, len(data), 16)]
    lines = [
        f"{offset:08x}: {row.hex(' ', -2):39}  {''.join(chr(byte) if 32 <= byte < 127 else '.' for byte in row)}\n"
        for offset, row in rows
    ]
    first_blank = (len(data.rstrip(b"\0")) + 15) // 16
    return "".join([*lines[: first_blank + 1], "*\n", lines[-1]]).encode()


def _profile(**values: str) -> dict[str, bytes]:
    return {f"fw_profile/{name}": f"{value}\n".encode() for name, value in values.items()}


def _ipc3_folder() -> dict[str, bytes]:
    """A stream's format was refused, and then the firmware failed an assertion."""
    request = words(108, 0x60010000, 0, 0, 0, 0, 0, 28, 0x0FF3_0000, 4, 16384, 0, 0, 80, 0, 0, 0, 48000)
    return {
        "outbox": window(384, {0: words(12, 0x10000000, -22) + request[12:]}),
        "inbox": window(384, {0: position(0, 384_000, 383_616)}),
        "stream": window(304, {0: position(0, 384_000, 383_616), 76: position(6, 96_000, 96_192)}),
        "exception": window(512, {0: oops()}),
        "fw_version": ipc3_version(),
        "dsp": window(0x100, {0xC0: words(0x0DEAD00B), 0xE8: words(3)}),
        "hda": controller({7: descriptor()}),
        **_profile(
            fw_path="intel/sof",
            fw_name="sof-tgl.ri",
            tplg_path="intel/sof-tplg",
            tplg_name="ipc3-playback.tplg",
            ipc_type="0",
        ),
    }


def _ipc4_folder() -> dict[str, bytes]:
    """Playback runs, and the DSP has not finished the request to pause it. Nothing has crashed."""
    status = words(5, 0, 0, 0, 0, 0, 0, 1)
    link = struct.pack("<IQQ", 0x0C00, 96_000, 76_800_000)
    return {
        "exception": bytes(252),
        "fw_version": struct.pack("<I4H48x", 0, 2, 12, 0, 1),
        "fw_regs": window(0xA60, {0: status, 0x40: struct.pack("<QQ", 192, 2**64 - 1), 0x740: link}),
        "dsp": window(0x100, {0xC0: words(0x33000000), 0xD0: words(0x93000003), 0xE8: words(3)}),
        "hda": controller({7: descriptor()}),
        "hda-bdl": periods().ljust(128, b"\0"),
        **_profile(
            fw_path="intel/sof-ipc4/tgl",
            fw_name="sof-tgl.ri",
            fw_lib_path="intel/sof-ipc4-lib/tgl",
            tplg_path="intel/sof-ipc4-tplg",
            tplg_name="ipc4-playback.tplg",
            ipc_type="1",
        ),
    }


def files() -> dict[str, bytes]:
    """By their paths within sample_traces."""
    bad_entries = (
        (_BUFFER_ADDRESS, 4096, 1),
        (_BUFFER_ADDRESS + 0x1040, 4096, 1),
        (_BUFFER_ADDRESS + 0x2080, 0, 1),
        (_BUFFER_ADDRESS + 0x3000, 4093, 0x101),
    )
    return {
        **{f"debugfs-ipc3/{name}": data for name, data in _ipc3_folder().items()},
        **{f"debugfs-ipc4/{name}": data for name, data in _ipc4_folder().items()},
        "exception.xxd": _xxd(core_dump().ljust(4092, b"\0")),
        # Pipelines 0 and 1 to RUNNING.
        "ipc4_msg_inject.bin": words(0x13000004, 1, 2, 0, 1),
        "bad.hda-bdl": buffer_list(bad_entries),
    }


if __name__ == "__main__":
    for name, content in files().items():
        path = Path(__file__).parent / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
