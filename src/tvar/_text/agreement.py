"""The features that agree, as sets of bits: two readings can agree where their sets meet."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import islice, product
from typing import NamedTuple

from tvar._core.features import Tagset

# What the native chain has room for. Beyond it, cells share a bit and seem to agree.
_VALUE_BITS, _CELL_BITS = 32, 64


class Values(NamedTuple):
    """A bit for each value that a reading can have; none if it lacks the feature."""

    cases: int
    numbers: int
    # Combinations of the other features, such as gender with animacy.
    classes: int


class Agreement:
    def __init__(self, tagset: Tagset) -> None:
        self._conventions = conventions = tagset.conventions
        values = {
            name: list(dict.fromkeys(conventions.agreeing_value(name, v) for v in declared))
            for name, declared in tagset.values.items()
            if name in conventions.agreeing
        }
        self.cases = values.pop("Case", [])
        self._numbers = values.pop("Number", [])
        self._others = list(values)
        self._relevant = {*conventions.agreeing, *conventions.conditioning}
        combinations = (dict(zip(values, each, strict=True)) for each in product(*values.values()))
        classes = (
            tuple(pair for pair in feats.items() if not conventions.rules_out(pair[0], feats))
            for feats in islice(combinations, _CELL_BITS)
        )
        self._classes = [dict(each) for each in dict.fromkeys(classes)]
        self._values = cache(self._find_values)
        self._counts = len(self.cases) or 1, len(self._numbers) or 1, len(self._classes)

    def _class_of(self, feats: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
        names = (n for n in self._others if n in feats and self._conventions.applies(n, feats))
        return tuple((name, self._conventions.agreeing_value(name, feats[name])) for name in names)

    def values(self, feats: Mapping[str, str]) -> Values:
        return self._values(tuple(pair for pair in feats.items() if pair[0] in self._relevant))

    def _find_values(self, pairs: tuple[tuple[str, str], ...]) -> Values:
        feats = dict(pairs)

        def among(name: str, known: list[str]) -> int:
            value = self._conventions.agreeing_value(name, feats.get(name, ""))
            return _bits((i for i, each in enumerate(known) if each == value), _VALUE_BITS)

        own = self._class_of(feats)
        fitting = (
            index
            for index, each in enumerate(self._classes)
            if own and all(each.get(name, value) == value for name, value in own)
        )
        return Values(
            among("Case", self.cases), among("Number", self._numbers), _bits(fitting, _VALUE_BITS)
        )

    def cells(self, values: Values) -> int:
        """A bit for each combination of the values, with any value for a feature that has none."""
        indices = [0]
        for bits, count in zip(values, self._counts, strict=True):
            chosen = [i for i in range(count) if not bits or bits >> i % _VALUE_BITS & 1]
            indices = list({(old * count + new) % _CELL_BITS for old in indices for new in chosen})
        return _bits(indices, _CELL_BITS)


def _bits(indices: Iterable[int], width: int) -> int:
    return sum({1 << index % width for index in indices})
