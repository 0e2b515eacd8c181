"""A language's compiled number rules, as whole numbers and forms rather than labels."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from tvar._automaton.number_walk import NumberAutomaton, value_of
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Features, Tagset
from tvar._format.names import (
    FIRST_POWER_LABEL,
    FIRST_TAG_LABEL,
    SPACE,
    TAG_MARK,
)
from tvar._io.errors import TvarError

_NO_NOUN = Features()


class Form(NamedTuple):
    """A kind of number with its features. `tag` is its place in the order of defaults."""

    tag: int
    kind: str
    feats: Features
    # A form with a style is written only on request, and adds nothing to what is read.
    styles: frozenset[str]


class Match(NamedTuple):
    cost: float
    form: Form
    value: int
    # The features that the number gives to the noun after it.
    noun: Features


class NumberTransducer:
    def __init__(self, compiled: CompiledLanguage) -> None:
        self.conventions = compiled.conventions
        self.tagset = Tagset(compiled.dictionary.tags().values(), compiled)
        file = compiled.numbers()
        self.language = file.language
        self.forms: list[Form] = []
        self.marks: dict[str, str] = {}
        for symbol in _in_order(file.input_symbols, FIRST_TAG_LABEL):
            if symbol.startswith(TAG_MARK):
                kind, *items = symbol[1:].split(TAG_MARK)
                styles = frozenset(item for item in items if item.islower())
                self.forms.append(Form(len(self.forms), kind, _features(items), styles))
            else:
                mark, _, kind = symbol.partition("=")
                self.marks[mark] = kind
        self._nouns = {
            label: _features(symbol.strip("<>").split("|"))
            for label, symbol in file.output_symbols.items()
            if label >= FIRST_TAG_LABEL
        }
        powers = range(FIRST_POWER_LABEL, FIRST_POWER_LABEL + 100)
        highest = max((label for label in powers if label in file.input_symbols), default=powers[0])
        self.most_digits = highest - FIRST_POWER_LABEL + 3
        self.limit: int = 10**self.most_digits
        words = [" " if word == SPACE else word for word in _in_order(file.output_symbols, 1)]
        self.words = frozenset(words)
        self.automaton = NumberAutomaton(file, words, len(self.forms), self.limit)
        self._choices: dict[object, list[Form]] = {}
        self._tag_sets: dict[tuple[str, ...] | None, bytes] = {}

    def fitting(
        self, kind: str | None, wanted: Mapping[str, str], styles: frozenset[str] = frozenset()
    ) -> list[Form]:
        """The forms that contradict nothing wanted; those that have most of it come first."""
        key = kind, frozenset(wanted.items()), styles
        if key not in self._choices:
            forms = [
                form
                for form in self.forms
                if kind in (None, form.kind)
                and form.styles <= styles
                and all(form.feats.get(name, value) == value for name, value in wanted.items())
            ]
            forms.sort(key=lambda x: (sum(name not in x.feats for name in wanted), -len(x.styles)))
            self._choices[key] = forms
        return self._choices[key]

    def write(
        self, value: int | None, form: Form, noun: frozenset[str] = frozenset()
    ) -> tuple[str, Features] | None:
        """The words for a number, and the features that it gives to its noun.

        A word such as the sign has no value. If the `noun` is already in some form, a less usual
        construction that suits it comes before the usual one that does not.
        """
        found = self.automaton.write(value, form.tag)
        if noun and found and found[1]:
            labels = [x for x, f in self._nouns.items() if noun.issuperset(str(f).split("|"))]
            if found[1] not in labels:
                suited = (self.automaton.write(value, form.tag, label) for label in labels)
                found = next(filter(None, suited), found)
        return found and (found[0], self._nouns.get(found[1], _NO_NOUN))

    def read(self, words: str, kinds: tuple[str, ...] | None = None) -> list[Match]:
        """All that words in lower case can mean, the usual spellings first."""
        found = self.automaton.read(words, self._tags_of(kinds))
        if not found:
            return []
        matches = [
            Match(cost, self.forms[tag], value_of(digits), self._nouns.get(noun, _NO_NOUN))
            for (digits, tag, noun), cost in found.items()
        ]
        return sorted(matches, key=lambda match: (match.cost, match.form.tag, match.value))

    def best_value(self, words: str, kinds: tuple[str, ...]) -> int | None:
        """The value of the first match of `read`, without the work of finding the others."""
        return self.automaton.read_best(words, self._tags_of(kinds))

    def _tags_of(self, kinds: tuple[str, ...] | None) -> bytes:
        tags = self._tag_sets.get(kinds)
        if tags is None:
            forms = (form for form in self.forms if kinds is None or form.kind in kinds)
            tags = self.automaton.tag_set(form.tag for form in forms if not form.styles)
            self._tag_sets[kinds] = tags
        return tags

    def too_large(self) -> TvarError:
        return TvarError(
            f"the number is past the last named power: {self.language!r} spells up to "
            f"{self.most_digits} digits"
        )


def _in_order(symbols: Mapping[int, str], first: int) -> list[str]:
    """The symbols of the labels that follow one another from `first`."""
    found: list[str] = []
    while first + len(found) in symbols:
        found.append(symbols[first + len(found)])
    return found


def _features(items: list[str]) -> Features:
    pairs = (item.partition("=") for item in items)
    return Features((name, value) for name, is_feature, value in pairs if is_feature)
