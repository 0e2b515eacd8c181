"""The rules of phrases as they are written (docs/phrase-rules.md)."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tvar._grammar.feature_tests import Test
from tvar._grammar.word_patterns import LazyPattern
from tvar._io.errors import Location

Tests = tuple[Test, ...]
# The rule for text of no given kind, and that for the words after a verb.
PHRASE, COMPLEMENT = "phrase", "complement"
# The verb rule that `conjugate` starts from.
CONJUGATION = "conjugation"
# The class of guesses whose models say what no form of an unknown verb shows.
UNKNOWN_VERB = "verb"
# A line may test whether the caller has named a kind.
KIND = "kind"
SHAPES = ("Word", "Capital", "Capitals", "Unknown", "Rare")


@dataclass(eq=False)
class PhraseItem:
    where: Location
    kind: Literal["rest", "text", "list", "word", "guess", "rule"]
    # The text, or the name of the list, the class of guesses or the rule.
    name: str = ""
    # Each with whether the word must have it.
    shapes: tuple[tuple[str, bool], ...] = ()
    # Some reading must pass each. The first chooses the reading that inflects.
    brackets: tuple[Tests, ...] = ()
    # What a rule's phrase must agree with.
    features: dict[str, str] = field(default_factory=dict)
    # Whether it inflects with the phrase, inflects as a phrase of its own, or stays.
    role: Literal["", "+", "="] = ""
    count: Literal["", "?", "*", "+"] = ""


class PhraseLine(NamedTuple):
    items: list[PhraseItem]
    guards: Tests
    cost: float
    is_unsure: bool
    # Whether a gender that is asked for changes its words, instead of choosing among nouns.
    changes_gender: bool


class Guess(NamedTuple):
    """Words that fit the pattern inflect as the model does."""

    where: Location
    pattern: LazyPattern
    model: str
    tests: Tests
    cost: float


class Joining(NamedTuple):
    word: str
    changed: str
    before: LazyPattern


class VerbItem(NamedTuple):
    where: Location
    kind: Literal["verb", "simple", "particle", "word", "text", "clitics", "rule"]
    name: str
    # Of the features in force it keeps these, or all if None, and then it adds its own.
    kept: frozenset[str] | None
    added: dict[str, str]


class VerbLine(NamedTuple):
    items: list[VerbItem]
    guards: Tests


class Taken(NamedTuple):
    """The clitic that a verb takes."""

    where: Location
    clitic: str
    # Otherwise the verb has it mostly.
    always: bool
    # What tells the verb from another with its lemma.
    features: dict[str, str]


class VerbClass(NamedTuple):
    """Features that the rules see for a verb with such a lemma, or with this clitic."""

    features: dict[str, str]
    lemmas: LazyPattern | None
    clitic: str


@dataclass
class PhraseRules:
    rules: dict[str, list[PhraseLine]] = field(default_factory=dict)
    kinds: list[str] = field(default_factory=list)
    # The kind that each word for a sex stands for.
    sexes: dict[str, str] = field(default_factory=dict)
    shapes: dict[str, LazyPattern] = field(default_factory=dict)
    lists: dict[str, frozenset[str]] = field(default_factory=dict)
    guesses: dict[str, list[Guess]] = field(default_factory=dict)
    costs: list[tuple[Tests, float]] = field(default_factory=list)
    # The brackets of the modifiers and of the head of a phrase that needs no rules, if any.
    plain: tuple[Tests, ...] = ()
    # The cell that stands in for one that a word lacks.
    substitutes: list[tuple[tuple[str, str], tuple[str, str]]] = field(default_factory=list)
    # A form that is the last choice, and the later word of its phrase that makes it so.
    avoided: list[tuple[LazyPattern, LazyPattern]] = field(default_factory=list)
    # After a word that passes the tests, a phrase of its own is put in these features too.
    governors: list[tuple[tuple[Test, ...], dict[str, str]]] = field(default_factory=list)
    contractions: dict[tuple[str, str], str] = field(default_factory=dict)
    # A contraction is not made before a word whose readings all pass these.
    apart_before: dict[str, tuple[Test, ...]] = field(default_factory=dict)
    joinings: list[Joining] = field(default_factory=list)
    verb_rules: dict[str, list[VerbLine]] = field(default_factory=dict)
    # Those that only a verb phrase has.
    features: dict[str, list[str]] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    clitics: list[str] = field(default_factory=list)
    # By the lemma of the verb.
    taken: dict[str, Taken] = field(default_factory=dict)
    verb_classes: list[VerbClass] = field(default_factory=list)
    # What follows a verb's separable particle, in the form that has these features.
    separator: tuple[str, dict[str, str]] | None = None
    fusions: list[tuple[list[str], list[str]]] = field(default_factory=list)
    tables: list[dict[str, str]] = field(default_factory=list)
