"""What holds for all the built-in dissectors together."""

import ast
from pathlib import Path

import pytest

from ipcscope.dissection.registry import Registry
from ipcscope.dissection.tables import builtin_folder
from ipcscope.dissection.tree import TABLES, binds_problem

REGISTRY = Registry()


@pytest.mark.parametrize("aspect", ["label", "type", "unit", "display", "repeated", "enum"])
def test_a_name_has_one_meaning(aspect):
    fields = REGISTRY.fields()
    assert [name for name in fields if len({repr(getattr(field, aspect)) for field in fields[name]}) > 1] == []


def test_every_name_is_dotted():
    assert [name for name in REGISTRY.fields() if "." not in name] == []


def test_every_dissector_names_its_source():
    assert [dissector.name for dissector in REGISTRY.dissectors() if not dissector.source] == []


def test_the_known_tables_are_those_in_use():
    assert {table for dissector in REGISTRY.dissectors() for table in dissector.binds} == set(TABLES)
    assert {binds_problem(dissector.binds) for dissector in REGISTRY.dissectors()} == {None}


def test_built_ins_import_only_the_public_api():
    imported = {
        node.module
        for path in Path(builtin_folder()).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom) and not node.level and node.module.startswith("ipcscope")
    }
    assert imported == {"ipcscope.api"}
