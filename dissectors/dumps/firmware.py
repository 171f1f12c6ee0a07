"""What the firmware says of itself: `fw_version`, `fw_profile` and `fw_regs`."""

from collections import Counter
from collections.abc import Iterator

from ipcscope.api import Tree, load_table, plural

from ._common import Dump, declared, numbers

_TABLE = load_table(__file__, "firmware.yaml")
_LAYOUTS = _TABLE.layouts
_TEXT, _ABI, _IPC_TYPE = map(_TABLE.field, ("fw_version.text", "fw_version.abi", "fw_profile.ipc_type"))
_PROFILE_TEXTS = {
    name: _TABLE.field(f"fw_profile.{name}") for name in ("fw_path", "fw_name", "fw_lib_path", "tplg_path", "tplg_name")
}
# Label, layout, offset, slots and their size. The firmware counts the driver's EVAD slot as one more for SoundWire.
_SLOTS = (
    ("Pipeline", "pipeline", 0x40, 16, 16),
    ("Volume", "volume", 0x140, 16, 96),
    ("GPDMA link", "link", 0x740, 24, 20),
    ("SoundWire link", "link", 0x920, 15, 20),
    ("EVAD link", "link", 0xA4C, 1, 20),
)


class Version(Dump):
    name = "dumps.fw_version"
    binds = {"dumps": "fw_version"}
    fields = declared(_TABLE, "version", "version_numbers", "version_texts")
    source = "Linux include/sound/sof/info.h"

    def decode(self, tree: Tree) -> Iterator[str]:
        start = tree.read(0, 12)
        if start is None:
            return
        if not any(start):
            yield "blank, as older kernels leave it with IPC4"
            return
        # Only IPC3 firmware sends the struct itself, with its size.
        is_ipc3 = tree.peek(0)
        values = tree.add_all(_LAYOUTS["version" if is_ipc3 else "version_numbers"])
        found = numbers(values)
        text = ("{major}:{minor}:{micro}" if is_ipc3 else "{major}.{minor}.{micro}.{build}").format_map(found)
        if tag := values.get("fw_version.tag"):
            text += f"-{tag}"
        tree.derive(_TEXT, text)
        yield f"firmware {text}"
        if word := found.get("abi_word"):
            abi = f"{word >> 24}:{word >> 12 & 0xFFF}:{word & 0xFFF}"
            tree.derive(_ABI, abi)
            yield f"ABI {abi}"


class Profile(Dump):
    """The folder's files, which the reader joins into lines of name=value."""

    name = "dumps.fw_profile"
    binds = {"dumps": "fw_profile"}
    fields = _LAYOUTS["profile"]
    source = "Linux sound/soc/sof/debug.c"

    def decode(self, tree: Tree) -> Iterator[str]:
        lines = (tree.read(0, tree.size) or b"").decode("utf-8", "replace").split("\n")
        values = {name: value for name, _, value in (line.partition("=") for line in lines)}
        for name, field in _PROFILE_TEXTS.items():
            tree.derive(field, values.get(name))
        if values.get("ipc_type") in ("0", "1"):
            tree.derive(_IPC_TYPE, int(values["ipc_type"]))
            yield _IPC_TYPE.text(int(values["ipc_type"]))
        for name, noun in (("fw_name", "firmware"), ("tplg_name", "topology")):
            if name in values:
                yield f"{noun} {values[name]}"


class Registers(Dump):
    name = "dumps.fw_regs"
    binds = {"dumps": "fw_regs"}
    fields = declared(_TABLE, "status", "pipeline", "volume", "link")
    source = "Linux sound/soc/sof/ipc4-fw-reg.h"

    def decode(self, tree: Tree) -> Iterator[str]:
        status = numbers(tree.branch("Status").add_all(_LAYOUTS["status"]))
        # Only running firmware writes the layout's version. On Meteor Lake it can do so with the ROM's word cleared.
        if status.get("status") == 0 and status.get("layout"):
            yield "firmware started"
        elif "state" in status:
            yield f"state {tree.label('fw_regs.state') or hex(status['state'])}" + ", halted" * status["halted"]
        if status.get("last_error"):
            yield f"last error {status['last_error']:#x}"
        used: Counter[str] = Counter()
        idle = 0
        for label, layout, offset, count, size in _SLOTS:
            for slot in range(count):
                data = tree.read(offset + slot * size, size)
                if data and data.strip(b"\0") and data.strip(b"\xff"):
                    used[layout] += 1
                    branch = tree.branch(f"{label} slot {slot}", offset + slot * size, size)
                    branch.derive(_TABLE.field(f"fw_regs.{layout}.slot"), slot)
                    branch.add_all(_LAYOUTS[layout])
                elif data:
                    idle += 1
        if idle:
            tree.remark(plural(idle, "idle slot"))
        yield from (plural(count, f"{layout} slot") for layout, count in used.items())
