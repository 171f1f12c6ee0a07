"""Writing an output file so that it is whole or absent."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from ipcscope.errors import InputError, from_os_error
from ipcscope.readers.source import STDIN


def refuse_overwriting(path: str, inputs: Iterable[str]) -> None:
    for each in inputs:
        with contextlib.suppress(OSError):
            target = os.stat(path)
            if os.path.samestat(target, os.fstat(0) if each == STDIN else os.stat(each)) and os.path.isfile(path):
                raise InputError(path, "is an input; refusing to overwrite it")
            if os.path.isdir(each) and os.path.realpath(path).startswith(os.path.join(os.path.realpath(each), "")):
                raise InputError(path, f"is in the input folder {each}; refusing to overwrite it")


@contextlib.contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A file that takes `path`'s place only if the block ends well. `-` is stdout."""
    if path == "-":
        yield sys.stdout.buffer
        return
    target = os.path.realpath(path)
    # A device or pipe cannot be replaced, and holds nothing to lose.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    temporary = path if in_place else os.path.join(os.path.dirname(target), f".ipcscope-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "wb" if in_place else "xb") as file:
            yield file
        if not in_place:
            with contextlib.suppress(OSError):
                os.chmod(temporary, os.stat(target).st_mode & 0o777)
            os.replace(temporary, target)
    except BaseException as error:
        if not in_place:
            with contextlib.suppress(OSError):
                os.unlink(temporary)
        if isinstance(error, OSError) and not isinstance(error, BrokenPipeError):
            raise from_os_error(path, error) from None
        raise
