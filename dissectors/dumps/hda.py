"""HD Audio: the controller's stream descriptors, and a Buffer Descriptor List."""

from collections.abc import Iterator

from ipcscope.api import Tree, load_table, plural

from ._common import Dump, declared, numbers

_TABLE = load_table(__file__, "hda.yaml")
_LAYOUTS = _TABLE.layouts
_INDEX, _DIRECTION, _RATE, _BITS, _CHANNELS = (
    _TABLE.field(f"hda.stream.{name}") for name in ("index", "direction", "rate", "bits", "channels")
)
_ENTRIES, _TOTAL, _ENTRY = map(_TABLE.field, ("bdl.entries", "bdl.total", "bdl.index"))
_FIRST_DESCRIPTOR, _DESCRIPTOR_BYTES, _ENTRY_BYTES = 0x80, 0x20, 16
# Reset, run, the tag and the two errors. The rest of the word has bits that are set in an idle descriptor too.
_ACTIVITY = 0x18F00003
_OUTPUT = 1 << 19
_SAMPLE_BITS = dict(enumerate((8, 16, 20, 24, 32)))
_TROUBLES = {"fifo_error": "FIFO error", "descriptor_error": "descriptor error"}
# Four times what a list may hold.
_MAX_ENTRIES_SHOWN = 1024


class Controller(Dump):
    name = "dumps.hda"
    binds = {"dumps": "hda"}
    fields = declared(_TABLE, "controller", "stream")
    source = "Linux include/sound/hda_register.h"

    def decode(self, tree: Tree) -> Iterator[str]:
        found = numbers(tree.branch("Controller").add_all(_LAYOUTS["controller"]))
        if "input_streams" not in found:
            return
        if found.get("enabled") == 0:
            yield "controller in reset"
        inputs, outputs = found["input_streams"], found["output_streams"]
        count = inputs + outputs + found["bidirectional_streams"]
        idle = missing = 0
        for index in range(count):
            start = _FIRST_DESCRIPTOR + index * _DESCRIPTOR_BYTES
            control = tree.peek(start) or 0
            if tree.read(start, _DESCRIPTOR_BYTES) is None or control == 0xFFFFFFFF:
                missing += 1
            elif control & _ACTIVITY or tree.peek(start + 8) or tree.peek(start + 24, 8):
                capture = index < inputs or (index >= inputs + outputs and not control & _OUTPUT)
                yield _add_stream(tree.branch(f"Stream descriptor {index}", start, _DESCRIPTOR_BYTES), index, capture)
            else:
                idle += 1
        if idle or not count:
            tree.remark(plural(idle, "idle descriptor"))
            yield f"{idle} of {plural(count, 'descriptor')} idle"
        if missing:
            tree.remark(f"{plural(missing, 'descriptor')} not in the dump", warning=True)
            yield f"{missing} not in the dump"


def _add_stream(tree: Tree, index: int, capture: bool) -> str:
    tree.derive(_INDEX, index)
    tree.derive(_DIRECTION, int(capture))
    stream = numbers(tree.add_all(_LAYOUTS["stream"]))
    word = stream["format"]
    rate = (44100 if word >> 14 & 1 else 48000) * ((word >> 11 & 7) + 1) // ((word >> 8 & 7) + 1)
    bits, channels = _SAMPLE_BITS.get(word >> 4 & 7, 0), (word & 15) + 1
    for field, value in ((_RATE, rate), (_BITS, bits), (_CHANNELS, channels)):
        tree.derive(field, value)
    words = [
        f"{'capture' if capture else 'playback'} tag {stream['tag']}",
        "in reset" if stream["reset"] else "running" if stream["run"] else "stopped",
    ]
    # Zero is the value after a reset, far more often than it is 8-bit mono.
    if word:
        words.append(f"({rate / 1000:g} kHz {bits or '?'}-bit {channels} ch{' non-PCM' * (word >> 15)})")
    if troubles := [text for name, text in _TROUBLES.items() if stream[name]]:
        words.append(f"with a {' and a '.join(troubles)}")
    tree.describe(" ".join(words))
    return " ".join(words)


class BufferList(Dump):
    name = "dumps.hda_bdl"
    binds = {"dumps": "hda-bdl"}
    fields = declared(_TABLE, "list", "entry")
    source = "Linux sound/soc/sof/intel/hda.h"

    def decode(self, tree: Tree) -> Iterator[str]:
        slots = count = tree.size // _ENTRY_BYTES
        if not slots:
            return
        while count and tree.read((count - 1) * _ENTRY_BYTES, _ENTRY_BYTES) == bytes(_ENTRY_BYTES):
            count -= 1
        tree.derive(_ENTRIES, count)
        yield plural(count, "entry", "entries")
        shown = []
        for index in range(min(count, _MAX_ENTRIES_SHOWN)):
            if tree.read(index * _ENTRY_BYTES, _ENTRY_BYTES):
                branch = tree.branch(f"Entry {index}", index * _ENTRY_BYTES, _ENTRY_BYTES)
                branch.derive(_ENTRY, index)
                entry = numbers(branch.add_all(_LAYOUTS["entry"]))
                branch.describe(f"{plural(entry['length'], 'byte')} at {entry['address']:#x}{', IOC' * entry['ioc']}")
                shown.append(entry)
        if len(shown) < count:
            tree.remark(f"{plural(count - len(shown), 'entry', 'entries')} not decoded", warning=True)
        elif shown:
            total = sum(entry["length"] for entry in shown)
            tree.derive(_TOTAL, total)
            yield plural(total, "byte")
            yield plural(sum(entry["ioc"] for entry in shown), "interrupt") + " a cycle"
        if count < slots:
            tree.remark(f"{plural(slots - count, 'all-zero slot')} after the last entry")
