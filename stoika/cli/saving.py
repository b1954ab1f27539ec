"""Writes a file, or several, whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from stoika.phrases import InputError, _

_SCRATCH = ".stoika-unfinished-"


def refuse_overwriting(out: Path, *sources: Path) -> None:
    if out.exists() and any(path.exists() and out.samefile(path) for path in sources):
        raise InputError(
            _(
                "The result would overwrite your own file {file}. Choose another name.",
                file=str(out),
            )
        )


@contextmanager
def saving(path: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.parent / f".{secrets.token_hex(4)}.part"
    try:
        with open(unfinished, "xb", opener=partial(os.open, mode=mode)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        unfinished.unlink(missing_ok=True)


def save(path: Path, data: bytes) -> None:
    with saving(path) as file:
        file.write(data)


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A hidden folder to make files in, on the same disk. It clears away what a killed run left."""
    scratch = folder / f"{_SCRATCH}{secrets.token_hex(4)}"
    new = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for leftover in folder.glob(f"{_SCRATCH}*"):
            shutil.rmtree(leftover, ignore_errors=True)
        scratch.mkdir()
        yield scratch
    except OSError as error:
        if error.filename and not Path(error.filename).is_relative_to(scratch):
            raise
        raise OSError(error.errno, error.strerror, str(folder)) from error
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        with suppress(OSError):
            for path in new:
                path.rmdir()  # Only if it is still empty.


def move_in(folder: Path, files: Sequence[Path]) -> None:
    """In their order, and only once all are safely on the disk."""
    for path in files:
        with path.open("ab") as file:
            os.fsync(file.fileno())
    for path in files:
        try:
            path.replace(folder / path.name)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(folder / path.name)) from error
