"""Fuzz targets: each module has `seeds()` and `one_input(data)`, which raises only on a fault."""

import importlib
import pkgutil

NAMES = sorted(each.name for each in pkgutil.iter_modules(__path__) if not each.name.startswith(("_", "test_")))


def target(name):
    return importlib.import_module(f"{__name__}.{name}")
