"""An ALSA control's value, which has the same layout in a large config and in a notification."""

from ipcscope.api import Tree, load_table, plural

from .._words import listed
from ._lists import records
from ._values import numbers

_TABLE = load_table(__file__, "controls.yaml")
_LAYOUTS = _TABLE.layouts
_DATA = _TABLE.field("ipc4.control.data")
_DATA_START = 20

SWITCH, ENUM, BYTES = 200, 201, 202
NOUNS = {SWITCH: "switch", ENUM: "enum", BYTES: "bytes control"}
CONTROL_FIELDS = [*_LAYOUTS["header"], *_LAYOUTS["element"], _DATA]
QUERY_FIELDS = _LAYOUTS["query"]


def add_control(tree: Tree, param: int) -> str:
    """Decode the control at offset 0 and return a phrase such as "switch 1 = on"."""
    header = numbers(tree.add_all(_LAYOUTS["header"]), "ipc4.control")
    phrase = NOUNS[param] + (f" {header['id']}" if "id" in header else "")
    count = header.get("count")
    if count is None:
        return phrase
    tree.skip(0, _DATA_START)
    if param == BYTES:
        tree.add(_DATA, size=count)
        return f"{phrase} ({plural(count, 'byte')})"
    texts = []
    for element in records(tree, "Element", _DATA_START, 8, count):
        value = element.add_all(_LAYOUTS["element"]).get("ipc4.control.value")
        if value is not None:
            texts.append(str(value) if param == ENUM else "on" if value else "off")
    return f"{phrase} = {listed(texts[:1] if len(set(texts)) == 1 else texts, '/')}" if texts else phrase
