"""Our tags in the other tagsets of a language."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property, lru_cache
from pathlib import Path
from weakref import WeakKeyDictionary

from tvar._automaton.analysis import Analysis
from tvar._core.borrowing import archive_with
from tvar._core.compiled import CompiledLanguage, language_with
from tvar._grammar.feature_tests import LEMMA, POS, all_hold
from tvar._grammar.rewrite_rules import Rewrites
from tvar._grammar.tagset_rules import Field, Rule, TagsetRules, load_tagset_rules
from tvar._io.errors import TvarError

UNIMORPH = "unimorph"
_REMEMBERED_TAGS = 20_000


class ForeignTagset:
    def __init__(self, name: str, fields: list[Field], also: dict[str, list[Rule]]) -> None:
        self.name = name
        self.fields = fields
        self.also = also
        tests = (test for field in fields for rule in field for test in rule.tests)
        self._lemmas = {lemma for test in tests if test.name == LEMMA for lemma in test.values}
        self._remembered = lru_cache(_REMEMBERED_TAGS)(self._converted)

    @cached_property
    def _lengths(self) -> list[set[int]]:
        return [{len(rule.text) for rule in field} for field in self.fields]

    @property
    def is_positional(self) -> bool:
        """Each field always takes the same places."""
        return all(len(lengths) == 1 and 0 not in lengths for lengths in self._lengths)

    @property
    def is_of_pairs(self) -> bool:
        """Each field is a letter and its value, or is left out."""
        return not self.is_positional and all(lengths <= {0, 2} for lengths in self._lengths)

    def tag(self, reading: Analysis) -> str:
        lemma = reading.lemma if reading.lemma in self._lemmas else ""
        return self._remembered(lemma, reading.pos, tuple(reading.feats.items()))

    def others(self, place: str, reading: Analysis) -> list[str]:
        """For each `%also` line of a position or an attribute, the letters that the reading has."""
        facts = {**reading.feats, LEMMA: reading.lemma, POS: reading.pos}
        return [text * all_hold(tests, facts) for tests, text in self.also.get(place, ())]

    def _converted(self, lemma: str, pos: str, feats: tuple[tuple[str, str], ...]) -> str:
        facts: Mapping[str, str] = {**dict(feats), LEMMA: lemma, POS: pos}
        return "".join(_text_of(field, facts) for field in self.fields)


def _text_of(field: Field, facts: Mapping[str, str]) -> str:
    """That of the first rule that holds."""
    for tests, text in field:
        if all_hold(tests, facts):
            return text
    return ""


_rules: WeakKeyDictionary[CompiledLanguage, TagsetRules] = WeakKeyDictionary()
_tagsets: WeakKeyDictionary[CompiledLanguage, dict[str, ForeignTagset]] = WeakKeyDictionary()


def tagsets_of(language: CompiledLanguage) -> dict[str, ForeignTagset]:
    """Those of its description in their order, and then UniMorph, which every language has."""
    if language not in _tagsets:
        fields, also, _ = _rules_of(language)
        if not fields and (borrowed := archive_with(".tagset", language)):
            fields, also, _ = load_tagset_rules(borrowed)
        if UNIMORPH not in fields:
            fields = fields | load_tagset_rules(Path(__file__).parent).fields
        _tagsets[language] = {x: ForeignTagset(x, fields[x], also.get(x, {})) for x in fields}
    return _tagsets[language]


def own_rewrites(language: CompiledLanguage) -> Rewrites:
    """These are never borrowed, since they are written for the readings of one description."""
    return _rules_of(language).rewrites


def _rules_of(language: CompiledLanguage) -> TagsetRules:
    if not language.has_archive:
        return TagsetRules({}, {}, Rewrites(None))
    if language not in _rules:
        _rules[language] = load_tagset_rules(language.archive())
    return _rules[language]


def tagset_named(name: str, language: CompiledLanguage) -> ForeignTagset:
    tagsets = tagsets_of(language)
    if not isinstance(name, str) or name not in tagsets:
        language.archive(f"the tagset {name!r}")
        raise TvarError(f"{language.code!r} has no tagset {name!r}; it has: {', '.join(tagsets)}")
    return tagsets[name]


def usual_tagset(language: CompiledLanguage) -> ForeignTagset | None:
    """The one for the XPOS column: the first of its description."""
    return next((each for name, each in tagsets_of(language).items() if name != UNIMORPH), None)


def convert(name: str, reading: Analysis) -> str:
    return tagset_named(name, language_with(reading.feats)).tag(reading)
