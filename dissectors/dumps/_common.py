"""What the dump dissectors share."""

from collections.abc import Iterable

from ipcscope.api import Context, Dissector, Field, Group, RawMessage, Table, Tree, Value


class Dump(Dissector):
    """A file whose unlisted bytes are idle or reserved, not an unknown payload."""

    def decode(self, tree: Tree) -> Iterable[str]:
        """Add the fields and give the summary's phrases."""
        raise NotImplementedError

    def dissect(self, message: RawMessage, tree: Tree, context: Context) -> None:
        tree.set_type(message.kind)
        data = message.payload or b""
        # A PCI device that is off, or gone, answers every read with ones.
        if data and data.count(0xFF) == len(data):
            tree.summarize("every bit is set, as when the device is powered off")
        else:
            for phrase in list(self.decode(tree)) or ["too little of the file to decode"]:
                tree.summarize(phrase)
        tree.skip(0, tree.size)


def declared(table: Table, *layouts: str) -> list[Field | Group]:
    return [member for name in layouts for member in table.layouts[name]]


def numbers(values: dict[str, Value]) -> dict[str, int]:
    """The integers among the values, by the last word of their names."""
    return {name.rpartition(".")[2]: value for name, value in values.items() if isinstance(value, int)}
