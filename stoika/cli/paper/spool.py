"""Variants that wait in files while a class is issued, so that memory does not grow with it."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, overload

from stoika.cli.paper.long_json import encoded
from stoika.generator.engine.variant import Variant


class Place(NamedTuple):
    """Of one variant's JSON."""

    path: str
    start: int
    length: int

    def read(self) -> bytes:
        with Path(self.path).open("rb", buffering=0) as file:
            file.seek(self.start)
            return file.read(self.length)


@dataclass(frozen=True)
class Spooled(Sequence[Variant]):
    """Each is read afresh whenever it is asked for. Light to send to another process."""

    places: list[Place]

    def __len__(self) -> int:
        return len(self.places)

    @overload
    def __getitem__(self, index: int) -> Variant: ...
    @overload
    def __getitem__(self, index: slice) -> "Spooled": ...
    def __getitem__(self, index: int | slice) -> "Variant | Spooled":
        if isinstance(index, slice):
            return Spooled(self.places[index])
        return Variant.from_dict(json.loads(self.places[index].read()))


def put_in(spool: Path, variants: Iterable[Variant]) -> Spooled:
    """At the file's end. Only one process at a time may add to it."""
    path = str(spool)
    with spool.open("ab") as file:
        return Spooled([Place(path, file.tell(), file.write(one)) for one in as_json(variants)])


def spooled(variants: Sequence[Variant], spool: Path) -> Spooled:
    return variants if isinstance(variants, Spooled) else put_in(spool, variants)


def as_json(variants: Iterable[Variant]) -> Iterator[bytes]:
    if isinstance(variants, Spooled):
        return map(Place.read, variants.places)
    return (encoded(variant.to_dict()) for variant in variants)
