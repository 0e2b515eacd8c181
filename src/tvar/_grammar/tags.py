"""Partial tags, which the parts of a description narrow down by unification."""

from __future__ import annotations

import itertools
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from tvar._io.errors import Location, unknown
from tvar._io.limits import MOST_TAGS


class Tag(NamedTuple):
    pos: str = ""
    features: tuple[tuple[str, str], ...] = ()
    # Options steer `if` and `unless`, and never reach the transducer.
    options: tuple[str, ...] = ()

    def has(self, wanted: Tag) -> bool:
        return wanted.pos in ("", self.pos) and all(x in self.features for x in wanted.features)

    def unify(self, inner: Tag) -> Tag | None:
        """Both tags at once, or None if their features clash. The outer part of speech wins."""
        features = dict(self.features)
        for name, value in inner.features:
            if features.setdefault(name, value) != value:
                return None
        return Tag(
            self.pos or inner.pos,
            tuple(sorted(features.items(), key=lambda pair: pair[0].lower())),
            tuple(sorted({*self.options, *inner.options})),
        )

    def replaced(self, other: Tag) -> Tag:
        """With the other's features, whether or not they clash."""
        features = dict(self.features + other.features).items()
        return self._replace(features=tuple(sorted(features, key=lambda pair: pair[0].lower())))

    def without(self, name: str) -> Tag:
        return self._replace(features=tuple(pair for pair in self.features if pair[0] != name))

    def items(self) -> list[str]:
        """The part of speech, features and options as they are written."""
        features = [f"{name}={value}" for name, value in self.features]
        return [item for item in (self.pos, *features, *self.options) if item]


# A bracket is a tuple of tags, since `Case=Nom/Acc` stands for two.
Bracket = tuple[Tag, ...]
ANY: Bracket = (Tag(),)


@lru_cache(maxsize=1 << 16)
def unify_all(outer: Bracket, inner: Bracket) -> Bracket:
    return tuple(tag for a in outer for b in inner if (tag := a.unify(b)) is not None)


def narrowed(outer: Bracket, inner: Bracket, where: Location) -> Bracket:
    """`unify_all`, for brackets whose alternatives could multiply without end."""
    if len(outer) * len(inner) > MOST_TAGS:
        raise where.error(f"the alternatives multiply to more than {MOST_TAGS:,} tags")
    return unify_all(outer, inner)


@dataclass
class Inventory:
    """The parts of speech, features and options that a description declares."""

    parts_of_speech: list[str] = field(default_factory=list)
    features: dict[str, list[str]] = field(default_factory=dict)
    options: list[str] = field(default_factory=list)
    _parsed: dict[str, Bracket] = field(default_factory=dict)

    def symbols(self) -> list[str]:
        pairs = [f"{name}={value}" for name, values in self.features.items() for value in values]
        return self.parts_of_speech + pairs

    def parse(self, text: str | None, where: Location) -> Bracket:
        """Read the inside of a bracket, such as `NOUN Gender=Fem Case=Dat/Loc`."""
        if not text:
            return ANY
        if text not in self._parsed:
            items = text.replace("|", " ").split()
            names = [item.partition("=")[0] for item in items]
            if twice := next((name for name, count in Counter(names).items() if count > 1), None):
                raise where.error(f"{twice} is given twice; write alternatives as Name=A/B")
            if sum(name in self.parts_of_speech for name in names) > 1:
                raise where.error(f"[{text}] has more than one part of speech")
            bracket = ANY
            for alternatives in map(self._alternatives, items, itertools.repeat(where)):
                bracket = narrowed(bracket, alternatives, where)
            self._parsed[text] = bracket
        return self._parsed[text]

    def _alternatives(self, item: str, where: Location) -> Bracket:
        name, is_feature, values = item.partition("=")
        if not is_feature:
            if name in self.parts_of_speech:
                return (Tag(pos=name),)
            if name in self.options:
                return (Tag(options=(name,)),)
            if name.islower():
                raise where.error(unknown("option", name, self.options))
            raise where.error(unknown("part of speech", name, self.parts_of_speech))
        if name not in self.features:
            raise where.error(unknown("feature", name, sorted(self.features)))
        for value in values.split("/"):
            if value not in self.features[name]:
                raise where.error(unknown(f"value of {name}", value, self.features[name]))
        return tuple(Tag(features=((name, value),)) for value in values.split("/"))
