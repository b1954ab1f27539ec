"""Writes a file whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

from stoika.phrases import InputError, _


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
