"""What the IPC3 dissectors share: a base class, arrays, and the words of a summary."""

from collections.abc import Iterable, Iterator

from ipcscope.api import Context, Dissector, Field, Group, RawMessage, Tree, Value, load_table, plural

COMMANDS = load_table(__file__, "header.yaml").enums["command"]
COMP_ID = load_table(__file__, "common.yaml").field("ipc3.comp_id")
# Where the firmware names the sender of a notification.
SENDER_ID = COMP_ID.replace(offset=None, word="primary", bits=(15, 0))

Phrases = Iterator[str]
Values = dict[str, Value]


class Command(Dissector):
    """A command whose summary says what it does when the log tells nothing more."""

    # The command addresses something that only its payload, or the context, can name.
    has_target = False

    def decode(self, message: RawMessage, tree: Tree, context: Context) -> Phrases:
        """Add the fields and yield the summary's phrases. Empty ones are dropped."""
        raise NotImplementedError

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        silent = True
        for text in filter(None, self.decode(message, tree, context)):
            tree.summarize(text)
            silent = False
        if silent:
            tree.summarize(COMMANDS.meanings[message.primary >> 16] + " (unidentified)" * self.has_target)


def pipeline_id(tree: Tree, context: Context) -> int | None:
    carried = tree.number("ipc3.pipeline_id")
    return next(iter(context.pipelines), None) if carried is None else carried


def add_array(tree: Tree, element: Group, count: int | None) -> list[tuple[Tree, Values]]:
    """Add `count` structs, or as many as begin within the payload. Gives each one's branch and values."""
    assert element.size
    present = range(element.offset, tree.size, element.size)[: count or 0]
    added = []
    for place, start in enumerate(present):
        branch = tree.branch(f"{element.label} {place}", start, element.size)
        added.append((branch, branch.add_all(element.members)))
        branch.skip(0, element.size)
    if count and count > len(present):
        tree.remark(f"{element.label}: {count:,} announced, {len(present):,} present", warning=True)
    return added


def add_bytes(tree: Tree, field: Field, size: int | None) -> None:
    """Add opaque data whose size another field announces."""
    if not size:
        return
    tree.add(field, size=size)
    room = tree.size - (field.offset or 0)
    if 0 < room < size:
        tree.remark(f"{field.label}: {counted(size, 'byte')} announced, {room:,} present", warning=True)


def element_of(members: Iterable[Field | Group]) -> Group:
    """The struct that a layout ends with: the first element of its array."""
    *_, last = members
    assert isinstance(last, Group)
    return last


def phrase(template: str, *values: object) -> str:
    """The filled template, or nothing if the payload lacks one of the values."""
    return "" if any(value is None for value in values) else template.format(*values)


def counted(count: int | None, noun: str) -> str:
    return "" if count is None else plural(count, noun)


def abi_text(word: int | None) -> str | None:
    return None if word is None else f"{word >> 24}.{word >> 12 & 0xFFF}.{word & 0xFFF}"


def named(context: Context, name: str | None) -> str:
    return name + "?" * context.deduced if name else ""


def target_text(context: Context, comp_id: int | None, noun: str = "component") -> str:
    """The best name of a component, or nothing if even its id is unknown."""
    return named(context, context.widget) or phrase(noun + " {}", comp_id)


def direction_text(tree: Tree) -> str:
    return (tree.label("ipc3.direction") or "").lower()


def dai_text(tree: Tree) -> str:
    """A DAI as topologies spell it: SSP2."""
    kind, index = tree.number("ipc3.dai.type"), tree.number("ipc3.dai.index")
    label = tree.label("ipc3.dai.type")
    if kind and label:
        return label.partition("_")[2] + phrase("{}", index)
    return phrase("DAI {} of type {}", index, kind)
