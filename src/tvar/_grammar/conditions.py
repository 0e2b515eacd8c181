"""Conditions on a whole word, such as `NOUN Gender=Fem >matka`."""

from __future__ import annotations

from typing import NamedTuple

from tvar._grammar.model import Description
from tvar._grammar.references import look_up
from tvar._grammar.tags import Bracket
from tvar._io.errors import Location


class WordClass(NamedTuple):
    pos: str
    # Those that all its forms have.
    features: tuple[tuple[str, str], ...]
    paradigm: str


class Condition(NamedTuple):
    bracket: Bracket
    paradigms: tuple[str, ...]
    # The parts of speech that a capital turns into another, whose names cover both.
    proper: tuple[tuple[str, str], ...]

    def holds(self, word: WordClass) -> bool:
        if self.paradigms and word.paradigm not in self.paradigms:
            return False
        return any(
            (tag.pos in ("", word.pos) or (tag.pos, word.pos) in self.proper)
            and set(tag.features) <= set(word.features)
            for tag in self.bracket
        )


def parse_condition(text: str, description: Description, where: Location) -> Condition:
    paradigms = tuple(item[1:] for item in text.split() if item.startswith(">"))
    for name in paradigms:
        look_up(description.paradigms, "paradigm", name, where)
    rest = " ".join(item for item in text.split() if not item.startswith(">"))
    bracket = description.inventory.parse(rest, where)
    return Condition(bracket, paradigms, tuple(description.proper.items()))
