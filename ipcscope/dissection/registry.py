"""Finding dissectors, and running them on a message."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from importlib import import_module
from types import ModuleType

from ipcscope.dissection.fields import Field, Group, flatten
from ipcscope.dissection.result import Dissection
from ipcscope.dissection.tables import Table, builtin_folder, load_table
from ipcscope.dissection.tree import Dissector, Key, Run, Tree, binds_problem, keys_of
from ipcscope.dissection.yaml_files import user_folder
from ipcscope.errors import InputError, from_os_error
from ipcscope.model import NO_CONTEXT, Context, RawMessage

ENTRY_POINT_GROUP = "ipcscope.dissectors"
# Each is a folder of built-ins, loaded when a table of that prefix is first used.
FAMILIES = ("ipc3", "ipc4", "dumps")
_SUFFIXES = (".py", ".yaml", ".yml")


class Registry:
    """The dissectors in force. One of a user's replaces a built-in of the same name."""

    def __init__(self) -> None:
        self._builtin: dict[str, list[Dissector]] = {}
        self._user: dict[str, Dissector] = {}
        self._tables: dict[str, dict[Key, list[Dissector]]] = {}
        self._fields: dict[tuple[str, ...], dict[str, list[Field]]] = {}
        # Dissectors that could not be loaded.
        self.problems: list[InputError] = []

    @classmethod
    def discover(cls, paths: Iterable[str] = ()) -> Registry:
        """Built-ins, entry points, the config folder, then `paths`. Never the working folder."""
        registry = cls()
        for name, load in _entry_points():
            registry._try(f"entry point {name}", load)
        config = os.path.join(user_folder("XDG_CONFIG_HOME", "~/.config"), "dissectors")
        for path in [*filter(os.path.isdir, [config]), *paths]:
            if not os.path.exists(path):
                raise InputError(path, "no such file or directory")
            try:
                files = _files_in(path) if os.path.isdir(path) else [path]
            except OSError as error:
                registry.problems.append(from_os_error(path, error))
                continue
            for file in files:
                registry._try(file, partial(_load_file, file))
        return registry

    @property
    def has_user_dissectors(self) -> bool:
        return bool(self._user)

    def _try(self, origin: str, load: partial[object]) -> None:
        try:
            self.add(*_dissectors_in(load()))
        except InputError as error:
            self.problems.append(error)
        except (Exception, SystemExit) as error:
            self.problems.append(InputError(origin, f"{_line_of(error, origin)}{type(error).__name__}: {error}"))

    def add(self, *dissectors: Dissector) -> None:
        """Add all of them, or none."""
        for dissector in dissectors:
            _validate(dissector)
        self._user |= {dissector.name: dissector for dissector in dissectors}
        self._tables.clear()
        self._fields.clear()

    def dissectors(self, families: Sequence[str] = FAMILIES) -> list[Dissector]:
        for family in families:
            if family not in self._builtin:
                self._builtin[family] = list(_builtins(family))
        builtin = {dissector.name: dissector for family in families for dissector in self._builtin[family]}
        return list((builtin | self._user).values())

    def lookup(self, table: str, key: Key) -> Sequence[Dissector]:
        if table not in self._tables:
            bound = self._tables[table] = {}
            for dissector in self.dissectors([family for family in FAMILIES if table.startswith(family)]):
                for each in keys_of(dissector.binds.get(table, ())):
                    bound.setdefault(each.lower() if isinstance(each, str) else each, []).append(dissector)
        return self._tables[table].get(key, ())

    def fields(self, families: Sequence[str] = FAMILIES) -> dict[str, list[Field]]:
        """Every declaration, by name. One name can lie at different places in different messages."""
        key = tuple(families)
        if key not in self._fields:
            found: dict[str, list[Field]] = {}
            for dissector in self.dissectors(families):
                for field in flatten(dissector.fields):
                    if field not in found.setdefault(field.name, []):
                        found[field.name].append(field)
            self._fields[key] = dict(sorted(found.items()))
        return self._fields[key]

    def dissect(self, message: RawMessage, context: Context = NO_CONTEXT) -> Dissection:
        run = Run(message, context, self.lookup)
        tree = Tree(run, run.result.root)
        tree.hand_off(message.protocol, "message")
        # A payload that nobody decoded still shows.
        tree.payload()
        tree.reply_payload()
        return run.finish()

    def dissect_dump(self, kind: str, data: bytes) -> Dissection:
        """Decode a snapshot file's bytes with the dissector bound to `dumps: kind`."""
        run = Run(RawMessage("dumps", kind, 0, payload=data), NO_CONTEXT, self.lookup)
        Tree(run, run.result.root).payload(kind).hand_off("dumps", kind)
        return run.finish()


def _validate(dissector: Dissector) -> None:
    if not dissector.name or not isinstance(dissector.name, str):
        raise ValueError(f"{type(dissector).__name__} has no name")
    if problem := binds_problem(dissector.binds):
        raise ValueError(f"{dissector.name}: {problem}")
    if not all(isinstance(member, (Field, Group)) for member in dissector.fields):
        raise ValueError(f"{dissector.name}: fields holds something that is no Field or Group")


def _line_of(error: BaseException, path: str) -> str:
    """Where in a user's Python file the error arose."""
    from traceback import walk_tb

    frames = walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == os.path.abspath(path)]
    return f"line {lines[-1]}: " if lines else ""


def _files_in(folder: str) -> list[str]:
    names = sorted(os.listdir(folder))
    return [os.path.join(folder, name) for name in names if name.endswith(_SUFFIXES) and name[0] not in "._"]


def _builtins(family: str) -> Iterator[Dissector]:
    for path in _files_in(os.path.join(builtin_folder(), family)):
        stem, suffix = os.path.splitext(os.path.basename(path))
        yield from _dissectors_in(
            import_module(f"ipcscope.dissectors.{family}.{stem}") if suffix == ".py" else load_table(path)
        )


def _load_file(path: str) -> object:
    if not path.endswith(_SUFFIXES):
        raise InputError(path, f"a dissector's file name ends in {' or '.join(_SUFFIXES)}")
    if not path.endswith(".py"):
        return load_table(path)
    from importlib.util import module_from_spec, spec_from_file_location

    path = os.path.abspath(path)
    spec = spec_from_file_location(f"ipcscope_user_{abs(hash(path))}", path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _dissectors_in(found: object) -> list[Dissector]:
    if isinstance(found, Table):
        return found.dissectors
    if isinstance(found, ModuleType):
        classes = [each for each in vars(found).values() if isinstance(each, type) and issubclass(each, Dissector)]
        dissectors = [each() for each in classes if each.binds and each.__module__ == found.__name__]
        if not dissectors:
            raise ValueError("no subclass of Dissector with binds is defined here")
        return dissectors
    dissector = found() if isinstance(found, type) else found
    if not isinstance(dissector, Dissector):
        raise TypeError("expected a module, a Table or a Dissector")
    return [dissector]


def _entry_points() -> list[tuple[str, partial[object]]]:
    # importlib.metadata takes as long to import as the rest of a run, so look before using it.
    installed = [folder for folder in sys.path if folder and os.path.abspath(folder) != _working_folder()]
    declaring = [folder for folder in installed if _declares_entry_points(folder)]
    if not declaring:
        return []
    from importlib.metadata import distributions

    return [
        (point.name, partial(point.load))
        for distribution in distributions(path=declaring)
        for point in distribution.entry_points
        if point.group == ENTRY_POINT_GROUP
    ]


def _working_folder() -> str:
    try:
        return os.getcwd()
    except OSError:
        return ""


def _declares_entry_points(folder: str) -> bool:
    try:
        names = [name for name in os.listdir(folder) if name.endswith((".dist-info", ".egg-info"))]
    except OSError:
        return False
    for name in names:
        try:
            with open(os.path.join(folder, name, "entry_points.txt"), "rb") as file:
                if f"[{ENTRY_POINT_GROUP}]".encode() in file.read():
                    return True
        except OSError:
            continue
    return False
