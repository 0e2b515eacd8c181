"""The rules for reading aloud, as the parser leaves them (docs/speech-rules.md)."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from tvar._grammar.feature_tests import Test
from tvar._grammar.word_patterns import compiled
from tvar._io.errors import Location

# Features as `Name=Value`, and options as bare words.
Context = frozenset[str]
# The kind of number that says how its adjectives differ from its noun.
MODIFIER = "modifier"
NOTHING: Context = frozenset()

# The rules that are tried in running text, whose lines may look at the words around.
TEXT, ABBREVIATIONS, KEPT, WRITTEN = ENTRANCES = ("text", "abbreviations", "kept", "written")
# The others that the code asks for by name.
DIGITS, MEASURE, MONEY, UNIT = "digits", "measure", "money", "unit"
# Reads digits with their mark or ending, as `spell_number` does.
TYPED = "typed"
# What an expression has to do with a word beside it.
COUNTS, AGREES, FOLLOWS, COUNTED = ROLES = ("counts", "agrees", "follows", "counted")
AFTER, BEFORE, NEAR, WITH = PLACES = ("after", "before", "near", "with")
FLAGS = "first", "last", "alone", "governed", "joined", "capital"
FIRST, LAST, ALONE, GOVERNED, JOINED, CAPITAL = FLAGS
# How an item is joined to the one before.
SPACED, GLUED, COUNTING = " ", "+", ">"

# Neither inside a word, nor inside a decimal.
_END = r"(?:(?<!\w)|(?!\w|(?<=\d)[.,]\d))"


class Item(NamedTuple):
    """One of `text`, `lemma` and `group` is its source; with none, it stands for the next noun."""

    joint: str
    text: str | None
    lemma: str | None
    group: int | None
    reader: str
    repeats: bool
    # None keeps all the features in force.
    kept: frozenset[str] | None
    added: Context

    def context(self, outer: Context) -> Context:
        if self.kept is None:
            return outer
        kept = (x for x in outer if "=" not in x or x.partition("=")[0] in self.kept)
        return self.added.union(kept)


class Condition(NamedTuple):
    """One of these features or options is in force."""

    choices: Context
    wanted: bool


class Neighbour(NamedTuple):
    """A word at some place has one of these forms or lemmas, or a reading that passes the tests."""

    place: str
    names: frozenset[str]
    tests: tuple[Test, ...]
    wanted: bool


@dataclass(eq=False)
class Saying:
    """A line of a rule: what it matches, and what is said for that."""

    where: Location
    pattern: str
    items: list[Item]
    conditions: list[Condition]
    neighbours: list[Neighbour]
    role: str
    # The rules that the pattern names, and the pattern with theirs in it.
    references: Context = NOTHING
    expanded: str = ""

    @cached_property
    def regex(self) -> re.Pattern[str]:
        """Compiled on first use, since all of them together take a good part of a second."""
        return compiled(f"(?:{self.expanded}){_END}", self.pattern, self.where)


class Preference(NamedTuple):
    where: Location
    choices: Context
    conditions: list[Condition]
    neighbours: list[Neighbour]


@dataclass
class SpeechRules:
    rules: dict[str, list[Saying]] = field(default_factory=dict)
    # What each rule matches, without groups.
    unions: dict[str, str] = field(default_factory=dict)
    preferences: list[Preference] = field(default_factory=list)
    styles: list[str] = field(default_factory=list)
    skipped: set[str] = field(default_factory=set)
    links: set[str] = field(default_factory=set)
    symbols: list[str] = field(default_factory=list)

    def lemmas(self) -> dict[str, Location]:
        lines = (line for lines in self.rules.values() for line in lines)
        return {item.lemma: line.where for line in lines for item in line.items if item.lemma}


def all_met(conditions: list[Condition], context: Context) -> bool:
    return all(choices.isdisjoint(context) != wanted for choices, wanted in conditions)
