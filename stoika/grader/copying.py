"""Finds answers that match a classmate's key rather than the student's own."""

import math
from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import compress
from typing import Protocol

import numpy as np

from stoika.generator.engine.variant import Variant
from stoika.mechanics.units import unit

_CLOSENESS = 0.01
# Honest mistakes hit a stranger's value now and then, but not in most steps at once.
LEAST_TELLING_MATCHES = 3
_LEAST_SHARE = 0.75

Key = Iterable[tuple[str, float | str, str]]
"""The name, value and unit of each step that a variant asks."""


class Classmates(Protocol):
    """`ClassKeys`, or something that fetches them when they are asked for."""

    def resemblance(
        self, variant: Variant, numbers: Mapping[str, float], missed: Collection[str]
    ) -> tuple[str, list[str]] | None: ...


class ClassKeys:
    """The numeric keys of one problem for a whole class, by a label for each student."""

    def __init__(self, keys: Mapping[str, Variant] | Iterable[tuple[str, Key]]) -> None:
        """Labelled keys are taken one at a time, so a class's variants need not fit in memory."""
        if isinstance(keys, Mapping):
            keys = (
                (label, [(step.name, step.value, step.unit) for step in variant.asked])
                for label, variant in keys.items()
            )
        self._labels: list[str] = []
        found: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
        for row, (label, key) in enumerate(keys):
            self._labels.append(label)
            for name, value, spelling in key:
                if not isinstance(value, str):
                    found[name, spelling][row] = value
        names = dict.fromkeys(name for name, _spelling in found)
        self._columns = {name: column for column, name in enumerate(names)}
        self._values = np.full((len(self._labels), len(names), 2), np.nan)
        """By student and step: the key as printed, and in SI. NaN where there is no such step."""
        for (name, spelling), values in found.items():
            pairs = np.outer(list(values.values()), (1.0, unit(spelling).factor))
            self._values[list(values), self._columns[name]] = pairs
        self._orders = {
            name: (_Order(self._values[:, column, 0]), _Order(self._values[:, column, 1]))
            for name, column in self._columns.items()
        }

    def resemblance(
        self, variant: Variant, numbers: Mapping[str, float], missed: Collection[str]
    ) -> tuple[str, list[str]] | None:
        """The classmate whose key the numbers follow, and which of the `missed` steps match it."""
        typed = {
            name: (number, number * unit(variant.steps[name].unit).factor)
            for name, number in numbers.items()
            if name in self._columns
        }
        telling = [name in missed for name in typed]
        if sum(telling) < LEAST_TELLING_MATCHES:
            return None
        # A classmate with nearly the same data must fit better than the student's own key does.
        enough = max(math.ceil(_LEAST_SHARE * len(typed)), telling.count(False) + 1)
        rows = self._candidates(typed, enough)
        if not rows.size:
            return None
        keys = self._values[rows][:, [self._columns[name] for name in typed]]
        close = np.abs(keys - list(typed.values())) <= _CLOSENESS * np.abs(keys)
        matches = close[:, :, 0] | close[:, :, 1]
        counts, hits = matches.sum(axis=1), matches & telling
        suspect = (counts >= enough) & (hits.sum(axis=1) >= LEAST_TELLING_MATCHES)
        if not suspect.any():
            return None
        best = int(np.argmax(counts * suspect))
        return self._labels[rows[best]], list(compress(typed, hits[best]))

    def _candidates(self, typed: Mapping[str, tuple[float, float]], enough: int) -> np.ndarray:
        """Whoever misses at most n steps matches two of any n + 2, and the rarest are tried."""
        near = [
            (self._orders[name][0].near(printed), self._orders[name][1].near(in_si))
            for name, (printed, in_si) in typed.items()
        ]
        near.sort(key=lambda pair: pair[0].size + pair[1].size)
        misses = len(typed) - enough
        votes = np.zeros(len(self._labels), np.int16)
        for printed, in_si in near[: misses + 2]:
            votes[np.concatenate((printed, in_si))] += 1  # Once, for a row that is in both.
        return np.flatnonzero(votes >= 2)


class _Order:
    """One step's keys by size."""

    def __init__(self, keys: np.ndarray) -> None:
        self._rows = np.argsort(keys)[: np.count_nonzero(~np.isnan(keys))]
        self._sorted = array("d", keys[self._rows].tobytes())

    def near(self, number: float) -> np.ndarray:
        """The rows whose key it matches, and a few that it just misses."""
        reach = 1.1 * _CLOSENESS * abs(number)
        first = bisect_left(self._sorted, number - reach)
        return self._rows[first : bisect_right(self._sorted, number + reach, first)]
