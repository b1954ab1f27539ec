"""Stoika: homework on the stability of compressed members. The public names are in `api`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from stoika.api import *  # noqa: F403


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `stoika --help` does not wait for NumPy.
    if name != "__all__" and name not in __dir__():
        raise AttributeError(f"module 'stoika' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module("stoika.api"), name)
    return found


def __dir__() -> list[str]:
    return list(import_module("stoika.api").__all__)
