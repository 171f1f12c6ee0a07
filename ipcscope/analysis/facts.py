"""What a log says about the machine, apart from its messages."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any, NamedTuple

from ipcscope.readers.records import Event, Record

_SINGLE_VALUES = {
    "kernel": "kernel",
    "machine": "machine",
    "firmware": "firmware",
    "firmware-file": "firmware_file",
    "sof-debug": "sof_debug",
}


class Facts:
    """The newest value wins, as the failure is usually at the end."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = dict.fromkeys(
            (
                "kernel",
                "machine",
                "firmware",
                "firmware_file",
                "firmware_abi",
                "kernel_abi",
                "topology_abi",
                "sof_debug",
            )
        )
        self.topologies: list[str] = []
        self._in_profile = False

    def learn(self, record: Record) -> None:
        tag, values = record.tag, record.values
        # With its spaces collapsed, a line of the profile reads like one of the list of missing files.
        self._in_profile = tag == "ipc-type" or (self._in_profile and tag.endswith("-file"))
        if tag == "listed-file" and self._in_profile:
            tag, values = f"{values[0].lower()}-file", values[1:]
        if tag in _SINGLE_VALUES:
            self.values[_SINGLE_VALUES[tag]] = values[0]
        elif tag == "library":
            self.values["firmware"] = self.values["firmware"] or values[0]
        elif tag in ("firmware-abi", "topology-abi"):
            self.values[tag.replace("-", "_")], self.values["kernel_abi"] = values
        elif tag == "topology-file" and values[0] not in self.topologies and "function topologies" not in values[0]:
            self.topologies.append(values[0])
        elif tag == "topology-replaced":
            self.topologies = [name for name in self.topologies if not name.endswith(values[0])]

    def fill_in(self, values: dict[str, Any], topologies: list[str]) -> None:
        """Take from another input what the log did not say."""
        self.values |= {key: value for key, value in values.items() if self.values.get(key) is None}
        self.topologies = self.topologies or list(topologies)


class Note(NamedTuple):
    """A line that is no message. `after` is the position of its device's newest message, or -1."""

    line: int
    time: int
    after: int
    record: Record


class Notes:
    """One device's notable lines, in columns: an error storm brings millions."""

    def __init__(self) -> None:
        self._lines, self._times, self.after = array("I"), array("q"), array("i")
        self.records: list[Record] = []
        self.tags: set[str] = set()

    def add(self, event: Event, after: int) -> None:
        self._lines.append(event[0])
        self._times.append(event[1])
        self.after.append(after)
        self.records.append(event[3])
        self.tags.add(event[3].tag)

    def first_after(self, position: int) -> int:
        """The place of the first note that follows the message."""
        return bisect_left(self.after, position)

    def __len__(self) -> int:
        return len(self.records)

    def __getitem__(self, place: int) -> Note:
        return Note(self._lines[place], self._times[place], self.after[place], self.records[place])

    def __iter__(self) -> Iterator[Note]:
        return map(Note, self._lines, self._times, self.after, self.records)
