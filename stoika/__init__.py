"""Stoika: homework on the stability of compressed members. Only the names here are public."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from stoika.api import *  # noqa: F403

__all__ = [  # noqa: F405
    "PI",
    "Givens",
    "InputError",
    "Problem",
    "Sketch",
    "Slip",
    "Text",
    "Variant",
    "among",
    "cos",
    "generate",
    "generate_class",
    "grade",
    "problems",
    "quantity",
    "read_answer",
    "read_roster",
    "sin",
    "solve",
    "sqrt",
    "tan",
]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `stoika --help` does not wait for NumPy.
    if name not in __all__:
        raise AttributeError(f"module 'stoika' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module("stoika.api"), name)
    return found


def __dir__() -> list[str]:
    return __all__
