"""Reads the tables that ship with the package."""

import csv
from functools import cache
from pathlib import Path


@cache
def read_table(name: str) -> list[dict[str, str]]:
    path = Path(__file__).parent / "tables" / f"{name}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
