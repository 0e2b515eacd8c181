"""The public functions for numbers."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from types import NoneType
from typing import NamedTuple

from tvar._core.compiled import CompiledLanguage
from tvar._core.locating import DEFAULT_LANGUAGE, locate, version_of
from tvar._core.morphology import Morphology
from tvar._grammar.speech_model import JOINED, MEASURE, MONEY
from tvar._io.errors import TvarError, quoted
from tvar._io.letters import composed
from tvar._numbers.counting import NounCounter
from tvar._numbers.parsing import parse_whole, parse_words
from tvar._numbers.quantity import MINUS, Number
from tvar._numbers.roman import to_roman
from tvar._numbers.sayings import Sayings, context_of
from tvar._numbers.transducer import NumberTransducer
from tvar._numbers.typed import Typed, interpret, looks_typed
from tvar._numbers.writing import NumberWriter

_Given = int | float | Decimal | Fraction | str
_Lang = str | os.PathLike[str]
_Feats = str | Mapping[str, str] | None
_TEXT = (str, NoneType)
_MOST_REMEMBERED = 1000
_UNIT = re.compile(r"[^\d\s,.+/'’−–—-]")
_WORD_AFTER_DIGITS = re.compile(r"\S\s+[^\W\d_]")


class NumberReading(NamedTuple):
    """One meaning of a number's words, or one spelling of its digits."""

    words: str
    value: Number
    kind: str
    feats: Mapping[str, str]


NumberReading.__module__ = "tvar"


class Numbers:
    """The parts that serve one language."""

    def __init__(self, compiled: CompiledLanguage) -> None:
        self._compiled = compiled
        self.transducer = NumberTransducer(compiled)
        self.writer = NumberWriter(self.transducer)
        self.point = self.mark("point") or "."
        self._default_tags: dict[tuple[str | None, str | None], int] = {}

    @cached_property
    def _morphology(self) -> Morphology:
        return Morphology(self._compiled)

    @cached_property
    def sayings(self) -> Sayings:
        return Sayings(self._morphology, self.transducer, self.writer)

    @cached_property
    def counter(self) -> NounCounter:
        return NounCounter(self._morphology, self.transducer, self.writer, lambda: self.sayings)

    def in_full(self, rule: str, text: str, wanted: Mapping[str, str], joined: bool) -> str | None:
        """A number with its unit or its currency, if the rules for reading aloud know it."""
        if not self._compiled.has_archive:
            return None
        context = context_of(wanted).union([JOINED] * joined)
        said = self.sayings.read(rule, " ".join(composed(text).split()), context)
        return said.words if said else None

    def plain(self, number: int, kind: str | None, feats: str | None) -> str | None:
        """A short cut for the commonest call, a natural number in the default form that fits."""
        tag = self._default_tags.get((kind, feats))
        if tag is None:
            wanted = self.transducer.tagset.parse(feats)
            self.writer.check_kind(kind)
            forms = self.transducer.fitting(kind or "cardinal", wanted)
            if not forms or "NumForm" in wanted or len(self._default_tags) > _MOST_REMEMBERED:
                return None
            tag = self._default_tags[kind, feats] = forms[0].tag
        found = self.transducer.automaton.write(number, tag)
        return found and found[0]

    def in_digits(self, value: Number) -> str:
        return interpret(value, self.transducer).quantity.digits(self.point)

    def said(self, digits: str) -> str:
        """How a whole number is read, or how its first digit is if the rules cannot say it."""
        plain = "".join(digits.split())
        number = int(plain) if len(plain) <= self.transducer.most_digits else int(plain[0])
        return self.plain(number, None, None) or digits

    def is_numeral(self, word: str) -> bool:
        return any(parse_words(word, self.transducer))

    def mark(self, kind: str) -> str:
        return next((mark for mark, of in self.transducer.marks.items() if of == kind), "")


def numbers_of(lang: _Lang) -> Numbers:
    if isinstance(lang, str) and lang.isalpha():
        return _with_code(lang)
    path = locate(lang)
    return _at_path(path, *version_of(path))


@lru_cache(8)
def _with_code(code: str) -> Numbers:
    return Numbers(CompiledLanguage(code))


@lru_cache(8)
def _at_path(path: str, *version: int) -> Numbers:
    """`version` makes a recompiled file a new one."""
    return Numbers(CompiledLanguage(path))


def spell_number(
    number: _Given,
    lang: _Lang = DEFAULT_LANGUAGE,
    kind: str | None = None,
    feats: _Feats = None,
    *,
    joined: bool = False,
) -> str:
    """A number in words: a cardinal in the nominative, unless it is typed or asked otherwise.

    A sum of money may have its currency. `joined` runs the words together, as on a postal order.
    `NumForm=Roman` gives Roman numerals.
    """
    numbers = numbers_of(lang)
    if type(number) is int and isinstance(kind, _TEXT) and isinstance(feats, _TEXT):
        words = numbers.plain(number, kind, feats)
        if words and not joined:
            return words
    wanted = numbers.transducer.tagset.parse(feats)
    if isinstance(number, str) and kind in (None, "cardinal") and _UNIT.search(number):
        is_plain = "NumForm" not in wanted
        if is_plain and (words := numbers.in_full(MONEY, number, wanted, joined)):
            return words
    typed = interpret(number, numbers.transducer)
    if wanted.get("NumForm") == "Roman":
        return _in_roman(typed, kind, numbers)
    return next(numbers.writer.spellings(typed, kind, wanted, joined))[0]


def _in_roman(typed: Typed, kind: str | None, numbers: Numbers) -> str:
    kind = next(numbers.writer.spellings(typed, kind, {}))[1].kind
    if kind not in ("cardinal", "ordinal") and not typed.quantity.denominator:
        raise TvarError(f"a Roman numeral cannot be {kind}")
    whole, _, denominator, sign = typed.quantity
    return to_roman(0 if denominator or sign == MINUS else whole or 0) + numbers.mark(kind)


def parse_number(text: str, lang: _Lang = DEFAULT_LANGUAGE) -> Number:
    """The value of a number in words, of any kind and in any form, or in digits as typed."""
    numbers, spelling = numbers_of(lang), composed(text)
    if not looks_typed(spelling):
        whole = parse_whole(spelling, numbers.transducer)
        if whole is not None:
            return whole
    return next(_readings(text, numbers, None, {})).value


def number_readings(
    number: _Given, lang: _Lang = DEFAULT_LANGUAGE, kind: str | None = None, feats: _Feats = None
) -> tuple[NumberReading, ...]:
    """Every meaning of words, or every spelling of digits, that fits; the default is first."""
    numbers = numbers_of(lang)
    wanted = numbers.transducer.tagset.parse(feats)
    if isinstance(number, str):
        return tuple(dict.fromkeys(_readings(number, numbers, kind, wanted)))
    return tuple(dict.fromkeys(_spellings(number, numbers, kind, wanted)))


def _spellings(
    number: _Given, numbers: Numbers, kind: str | None, wanted: Mapping[str, str]
) -> Iterator[NumberReading]:
    typed = interpret(number, numbers.transducer)
    for words, form in numbers.writer.spellings(typed, kind, wanted):
        shown = "cardinal" if typed.quantity.denominator else form.kind
        yield NumberReading(words, typed.quantity.value(), shown, form.feats)


def is_in_digits(text: str, numbers: Numbers) -> bool:
    """Digits that multiply a word are read as words are: 5 tisíc."""
    if not looks_typed(text):
        return False
    return not (_WORD_AFTER_DIGITS.search(text) and numbers.is_numeral(text))


def _readings(
    text: str, numbers: Numbers, kind: str | None, wanted: Mapping[str, str]
) -> Iterator[NumberReading]:
    spelling = composed(text)
    if is_in_digits(spelling, numbers):
        yield from _spellings(spelling, numbers, kind, wanted)
        return
    numbers.writer.check_kind(kind)
    is_number = fitted = False
    for quantity, found_kind, feats in parse_words(spelling, numbers.transducer):
        is_number = True
        if kind in (None, found_kind) and all(feats.get(n, v) == v for n, v in wanted.items()):
            fitted = True
            yield NumberReading(text, quantity.value(), found_kind, feats)
    if not is_number:
        raise TvarError(f"{quoted(text)} is not a number in {numbers.transducer.language!r}")
    if not fitted:
        asked = " ".join(filter(None, [kind, *map("=".join, wanted.items())]))
        raise TvarError(f"{quoted(text)} is a number, but has no reading as {asked}")


def count_noun(
    number: _Given,
    noun: str,
    lang: _Lang = DEFAULT_LANGUAGE,
    feats: _Feats = None,
    *,
    words: bool = False,
    joined: bool = False,
    in_full: bool = False,
) -> str:
    """A number and the noun or noun phrase that it counts, agreeing: `5 korun`.

    `feats` gives the case of the whole. The number stays in digits unless `words` or `joined`
    is set. `in_full` writes out a unit or a currency too, and money with its small units.
    """
    numbers = numbers_of(lang)
    typed = interpret(number, numbers.transducer)
    wanted = numbers.transducer.tagset.parse(feats)
    if typed.kind or typed.ending:
        raise TvarError(f"only a plain number can count a noun, not {number!r}")
    if others := sorted(wanted.keys() - {"Case"}):
        raise TvarError(f"only Case can be given: the noun and the number decide {others[0]}")
    if in_full:
        measure = f"{typed.quantity.digits(numbers.point)} {composed(noun)}"
        if said := numbers.in_full(MEASURE, measure, wanted, joined):
            return said
    digits = ""
    if not (words or joined or in_full):
        digits = number.strip() if isinstance(number, str) else typed.quantity.digits(numbers.point)
    return numbers.counter.count(typed.quantity, composed(noun), wanted, digits, joined)
