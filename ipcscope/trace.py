"""A loaded trace: its messages and everything known about them."""

from array import array
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from ipcscope.analysis.dsp import Dsp, DspState, Pipeline
from ipcscope.analysis.facts import Facts
from ipcscope.analysis.names import Files
from ipcscope.analysis.replay import Replay
from ipcscope.analysis.streams import Stream
from ipcscope.dissection.registry import Registry
from ipcscope.dissection.result import Dissection
from ipcscope.jobs import Job, finish
from ipcscope.memo import Memo
from ipcscope.message import Message
from ipcscope.model import RawMessage, unpack_header
from ipcscope.readers.stamps import Clock
from ipcscope.store import Shape, Store
from ipcscope.triage.finding import Finding, codes_in

if TYPE_CHECKING:
    from ipcscope.analysis.firmware_side import Handling
    from ipcscope.analysis.stats import Stats
    from ipcscope.readers.archive import LineArchive
    from ipcscope.readers.firmware_log import FirmwareLine


class Snapshot(NamedTuple):
    """A decoded debugfs file. It has no time."""

    kind: str
    path: str
    data: bytes
    dissection: Dissection


class Trace(Sequence[Message]):
    def __init__(self, name: str, registry: Registry, files: Files, warnings: list[str]) -> None:
        self.name, self.registry, self.files = name, registry, files
        # What was wrong with the input, though it could be read.
        self.warnings = warnings
        self.format = "log"
        self.newest_first = False
        self.store = Store()
        self.facts = Facts()
        self.clocks: dict[str, Clock] = {}
        self.replays: list[Replay] = []
        self.streams: list[Stream] = []
        self.snapshots: list[Snapshot] = []
        self.archive: LineArchive | None = None
        self.firmware_log: list[FirmwareLine] = []
        self.firmware_handling: dict[int, Handling] = {}
        # Goes up whenever loading has changed anything.
        self.revision = 0
        self.dissections: Memo[Shape, Dissection] = Memo(self._dissect, 1024)
        self.header_dissections: Memo[tuple[int, int], Dissection] = Memo(self._dissect_header, 2048)
        self._types: Memo[tuple[int, int], str] = Memo(lambda key: self.header_dissections[key[0], key[1] << 48].type)
        # As last worked out, which may be before the newest messages.
        self.known_findings: list[Finding] = []
        # With the revision that they are of.
        self.known_stats: tuple[int, Stats] | None = None
        self._marks = array("I")
        self._triaged = -1

    def __len__(self) -> int:
        return self.store.count

    @overload
    def __getitem__(self, position: int) -> Message: ...
    @overload
    def __getitem__(self, position: slice) -> list[Message]: ...
    def __getitem__(self, position: int | slice) -> Message | list[Message]:
        chosen = range(len(self))[position]
        return [Message(self, each) for each in chosen] if isinstance(chosen, range) else Message(self, chosen)

    def __iter__(self) -> Iterator[Message]:
        return (Message(self, position) for position in range(len(self)))

    def _dissect(self, shape: Shape) -> Dissection:
        return self.registry.dissect(self.store.raw(shape), shape[-1])

    def _dissect_header(self, key: tuple[int, int]) -> Dissection:
        _, protocol, kind = self.store.channels[key[0]]
        return self.registry.dissect(RawMessage(protocol, kind, *unpack_header(key[1])))

    def type_of(self, position: int) -> str:
        return self.type_of_header(self.store.channel[position], self.store.header[position])

    def type_of_header(self, channel: int, header: int) -> str:
        """Needs only the top half of the primary, so it is quick for any number of distinct headers."""
        return self._types[channel, header >> 48]

    @property
    def dsps(self) -> list[Dsp]:
        return [replay.dsp for replay in self.replays]

    @property
    def pipelines(self) -> list[Pipeline]:
        """Every life of a pipeline, in order of first appearance."""
        lives = [life for dsp in self.dsps for life in dsp.pipelines if life.instance is not None]
        return sorted(lives, key=lambda life: life.start)

    def dsp_of(self, message: Message) -> Dsp:
        return next((dsp for dsp in self.dsps if dsp.device == message.device), self.dsps[0])

    def state_after(self, message: Message) -> DspState:
        """What existed on the message's DSP once it had been handled."""
        return self.dsp_of(message).state_at(message.position)

    def filter(self, expression: str) -> list[Message]:
        """The messages that a display filter lets through."""
        from ipcscope.filters.compiler import compile_filter

        return [Message(self, position) for position in finish(compile_filter(expression, self).select())]

    @property
    def stats(self) -> dict[str, Any]:
        from ipcscope.analysis.stats import compute_stats

        return finish(compute_stats(self)).to_json()

    @property
    def findings(self) -> list[Finding]:
        return finish(self.find_findings())

    def known_codes(self, position: int) -> list[str]:
        """Of the known findings about a message."""
        marks = self._marks[position] if position < len(self._marks) else 0
        return codes_in(marks) if marks else []

    def find_findings(self) -> Job[list[Finding]]:
        from ipcscope.triage.engine import marks_of, triage

        revision = self.revision
        if self._triaged != revision:
            findings = yield from triage(self)
            marks = yield from marks_of(findings, self)
            self._triaged, self.known_findings, self._marks = revision, findings, marks
        return self.known_findings
