"""A description as it is written, before anything is expanded."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.conventions import Conventions
from tvar._grammar.tags import Bracket, Inventory, Tag
from tvar._io.errors import Location


class Affix(NamedTuple):
    text: str
    tag: Tag


@dataclass
class AffixSet:
    """An ending set (`=NAME`) or a set of inflectional prefixes (`^NAME`)."""

    name: str
    where: Location
    affixes: list[Affix]


class Guard(NamedTuple):
    """`if item` (wanted) or `unless item`, tested against the stem entry's bracket."""

    item: str
    wanted: bool


@dataclass
class Inflects:
    """`<intersegment> SET, +paradigm -postfix`: forms of the paradigm's own word."""

    where: Location
    intersegment: str
    members: list[str]
    postfix: str
    bracket: Bracket
    guards: list[Guard]
    change: str = ""


@dataclass
class Derives:
    """`prefix<intersegment> >paradigm @relation`: a word with a lemma of its own."""

    where: Location
    prefix: str
    intersegment: str
    paradigm: str
    relation: str
    bracket: Bracket
    guards: list[Guard]
    change: str = ""


@dataclass
class Change:
    """`~NAME`: patterns, each with what takes its place in a base."""

    name: str
    where: Location
    pairs: list[tuple[re.Pattern[str], str]]


@dataclass
class Paradigm:
    name: str
    where: Location
    # The intersegment and ending of the model word: what its lemma has after the base.
    citation: str
    bracket: Bracket
    prefix_set: str | None
    lines: list[Inflects | Derives]


class Part(NamedTuple):
    """One base of an entry, given by a form, with the paradigm that it follows."""

    segments: tuple[str, ...]
    paradigm: str


class PrefixList(NamedTuple):
    where: Location
    prefixes: list[str]
    bracket: Bracket


class Entry(NamedTuple):
    where: Location
    lemma: str
    parts: tuple[Part, ...]
    bracket: Bracket
    cost: float = 0
    prefix_lists: tuple[PrefixList, ...] = ()


@dataclass
class NamedList:
    """`&NAME`: prefixes or first members of compounds, to be used in several places."""

    name: str
    where: Location
    items: list[str]
    expanded: list[str] | None = None


class CompoundRule(NamedTuple):
    where: Location
    first_members: list[str]
    pos: str
    # What a second member must be: its features, patterns for its lemma, and its highest cost.
    bracket: Bracket
    patterns: list[re.Pattern[str]]
    costliest: float | None


class Clitic(NamedTuple):
    text: str
    tag: Tag
    hosts: Bracket


class Postfix(NamedTuple):
    """What follows the ending in every form of a word whose lemma has it."""

    option: str
    text: str
    # Takes the place of the same features of the form.
    tag: Tag
    after: re.Pattern[str]
    hosts: Bracket


class Columns(NamedTuple):
    """Patterns for the names of a table's columns."""

    where: Location
    lemma: re.Pattern[str]
    forms: re.Pattern[str]
    labels: re.Pattern[str]


class WordSource(NamedTuple):
    package: str
    file: str
    encoding: str | None
    columns: Columns | None


class Respelling(NamedTuple):
    pattern: str
    replacement: str
    tag: Tag
    # It holds for every word but names, whether or not the frequencies attest the result.
    always: bool = False


class Impossible(NamedTuple):
    """A spelling that no form with these features has."""

    pattern: re.Pattern[str]
    bracket: Bracket


@dataclass
class Description:
    language: str = ""
    inventory: Inventory = field(default_factory=Inventory)
    # The lines as they are read, and what they mean once all are.
    convention_lines: list[str] = field(default_factory=list)
    conventions: Conventions = field(default_factory=Conventions)
    ending_sets: dict[str, AffixSet] = field(default_factory=dict)
    prefix_sets: dict[str, AffixSet] = field(default_factory=dict)
    paradigms: dict[str, Paradigm] = field(default_factory=dict)
    changes: dict[str, Change] = field(default_factory=dict)
    # The options that an entry has by itself if its base fits the pattern.
    shapes: dict[str, re.Pattern[str]] = field(default_factory=dict)
    # The features in which an entry may differ from the head of its paradigm.
    overridable: set[str] = field(default_factory=set)
    # The paradigms that no imported word may get, each with the line that says so.
    closed: dict[str, Location] = field(default_factory=dict)
    postfixes: list[Postfix] = field(default_factory=list)
    lists: dict[str, NamedList] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    compounds: list[CompoundRule] = field(default_factory=list)
    clitics: list[Clitic] = field(default_factory=list)
    respellings: list[Respelling] = field(default_factory=list)
    impossible: list[Impossible] = field(default_factory=list)
    tag_costs: list[tuple[Tag, float]] = field(default_factory=list)
    # Parts of speech that become another when the lemma is capitalized.
    proper: dict[str, str] = field(default_factory=dict)
    guessable: list[str] = field(default_factory=list)
    word_lists: list[WordSource] = field(default_factory=list)
    frequency_language: str | None = None

    def inflectional_prefixes(self) -> set[str]:
        return {affix.text for each in self.prefix_sets.values() for affix in each.affixes}
