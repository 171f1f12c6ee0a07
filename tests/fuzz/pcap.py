"""Captures: whatever can be read can be shown, and written again."""

import io
import struct

from ipcscope.export.pcapng import write_pcapng
from tests.fuzz._binary import SAMPLES, load, show

_CAPTURE = SAMPLES.parent / "tests" / "readers" / "data" / "version1.pcapng"


def seeds():
    data, blocks = _CAPTURE.read_bytes(), []
    while data:
        size = int.from_bytes(data[4:8], "little")
        blocks.append(data[:size])
        data = data[size:]
    start = b"".join(block for block in blocks if block[0] != 6)
    packets = [block for block in blocks if block[0] == 6]
    records = [block[28 : 28 + int.from_bytes(block[20:24], "little")] for block in packets]
    classic = [struct.pack("<8xII", len(record), len(record)) + record for record in records]
    return [
        start + b"".join(packets[:2]),
        *(
            struct.pack("<IHH8xII", 0xA1B2C3D4, 2, 4, 262144, 147) + b"".join(classic[first : first + 4])
            for first in range(0, len(classic), 3)
        ),
    ]


def one_input(data):
    if (trace := load(data, format="pcap")) is not None:
        show(trace)
        write_pcapng(trace, range(len(trace)), io.BytesIO())
