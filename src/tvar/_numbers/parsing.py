"""Words to digits: whole numbers straight from the transducer, and the others part by part."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from tvar._core.features import Features
from tvar._io.errors import TvarError
from tvar._numbers.quantity import MINUS, SIGNS, Quantity, decimal_of
from tvar._numbers.transducer import Match, NumberTransducer
from tvar._numbers.typed import interpret

# The words of one group: devět set devadesát devět tisíc.
_MOST_WORDS_IN_GROUP = 5
# The kinds `share` and `added` count in these.
_THOUSANDTH = Fraction(1, 1000)


class Parsed(NamedTuple):
    quantity: Quantity
    kind: str
    feats: Features


def parse_words(text: str, transducer: NumberTransducer) -> Iterator[Parsed]:
    """Every reading, with those of a whole number first."""
    words = text.lower().split()
    # A whole part, a numerator and a denominator.
    if len(words) <= _MOST_WORDS_IN_GROUP * transducer.most_digits:
        yield from _Parser(words, transducer).signed()


def parse_whole(text: str, transducer: NumberTransducer) -> int | None:
    """A short cut to the value of the first reading, if that is a whole number."""
    words = text.lower().split()
    if not 0 < len(words) <= _MOST_WORDS_IN_GROUP * transducer.most_digits:
        return None
    kinds = transducer.conventions.numerals
    if transducer.best_value(words[0], SIGNS) is None:
        return transducer.best_value(" ".join(words), kinds)
    value = transducer.best_value(" ".join(words[1:]), kinds) if words[1:] else None
    return -value if value and transducer.best_value(words[0], (MINUS,)) is not None else value


class _Parser:
    def __init__(self, words: list[str], transducer: NumberTransducer) -> None:
        self._words = words
        self._end = len(words)
        self._kinds = transducer.conventions.numerals
        self._transducer = transducer
        self._read = cache(transducer.read)

    def signed(self) -> Iterator[Parsed]:
        sign = next((kind for kind in SIGNS if self._matches(0, 1, kind)), "")
        for quantity, kind, feats in self._unsigned(bool(sign)):
            yield Parsed(quantity._replace(sign=sign), kind, feats)
        for value in self._rough(bool(sign)):
            if (exact := decimal_of(value)) and (exact.whole or 0) < self._transducer.limit:
                yield Parsed(exact._replace(sign=sign or exact.sign), "cardinal", Features())

    def _rough(self, start: int) -> Iterator[Fraction]:
        """Halves and quarters, and the powers that they or digits multiply."""
        yield from self._with_share(start, self._end)
        yield from self._scaled(start, self._transducer.limit)

    def _with_share(self, start: int, end: int) -> Iterator[Fraction]:
        for share in self._matches(start, end, "share")[:1]:
            yield share.value * _THOUSANDTH
        for split in range(start + 1, end):
            for added in self._matches(split, end, "added")[:1]:
                # Half of its last power: milion a půl.
                unit = next((x.value for x in self._matches(split - 1, split, "scale")), 1)
                for whole in self._matches(start, split, "cardinal")[:1]:
                    yield whole.value + added.value * _THOUSANDTH * unit

    def _scaled(self, start: int, below: int) -> Iterator[Fraction]:
        for at in range(start + 1, self._end):
            for scale in self._matches(at, at + 1, "scale")[:1]:
                for multiplier in self._multipliers(start, at) if scale.value < below else ():
                    value = multiplier * scale.value
                    if at + 1 == self._end:
                        yield value
                    elif multiplier.denominator == 1 and value > 0:
                        rests = self._in_digits(at + 1, self._end)
                        for rest in (*self._scaled(at + 1, scale.value), *rests):
                            yield from [value + rest] if 0 < rest < scale.value else []

    def _multipliers(self, start: int, end: int) -> Iterator[Fraction]:
        """A whole number in words is none, since the transducer checks how those agree."""
        yield from self._in_digits(start, end)
        yield from self._with_share(start, end)
        parsed = _Parser(self._words[start:end], self._transducer)._unsigned(0)
        yield from [Fraction(x.quantity.value()) for x in parsed if x.quantity.denominator][:1]

    def _in_digits(self, start: int, end: int) -> list[Fraction]:
        if not self._words[end - 1][-1].isnumeric():
            return []
        try:
            typed = interpret(" ".join(self._words[start:end]), self._transducer)
        except TvarError:
            return []
        return [Fraction(typed.quantity.value())]

    def _matches(self, start: int, end: int, *kinds: str) -> list[Match]:
        return self._read(" ".join(self._words[start:end]), kinds) if start < end else []

    def _unsigned(self, start: int) -> Iterator[Parsed]:
        wholes = self._matches(start, self._end, *self._kinds)
        for match in wholes:
            yield Parsed(Quantity(match.value), match.form.kind, match.form.feats)
        # Some forms stand only before a noun: bez tisíce jedna nocí.
        for match in () if wholes else self._matches(start, self._end, "counted"):
            yield Parsed(Quantity(match.value), "cardinal", match.form.feats)
        for split in range(start + 1, self._end - 1):
            if points := self._matches(split, split + 1, "point"):
                for whole in self._matches(start, split, "whole"):
                    if any(_agrees(point, whole.noun) for point in points):
                        yield from self._after_point(whole, split + 1)
        yield from self._fractions(start)

    def _after_point(self, whole: Match, start: int) -> Iterator[Parsed]:
        found = [
            parsed._replace(quantity=parsed.quantity._replace(whole=whole.value))
            for parsed in self._fractions(start)
            if parsed.feats == whole.form.feats
        ]
        yield from sorted(found, key=lambda parsed: not parsed.quantity.decimal_places)
        if not found and (places := self._bare_places(start)):
            quantity = Quantity(whole.value, int(places), 10 ** len(places))
            yield Parsed(quantity, "cardinal", whole.form.feats)

    def _bare_places(self, start: int) -> str:
        """Decimal places that are said without a denominator: tři celé nula pět."""
        zeros = ""
        for first in range(start, self._end):
            if rest := self._matches(first, self._end, "cardinal"):
                return zeros + str(rest[0].value)
            if not any(m.value == 0 for m in self._matches(first, first + 1, "cardinal")):
                break
            zeros += "0"
        return ""

    def _fractions(self, start: int) -> Iterator[Parsed]:
        """Where the words divide in several ways, the longest numerator comes first."""
        for split in range(self._end - 1, start, -1):
            if denominators := self._matches(split, self._end, "fraction"):
                for above in self._matches(start, split, "numerator"):
                    yield from _divided(above, denominators, above.noun)
            for over in self._matches(split, split + 1, "over"):
                for above in self._matches(start, split, "cardinal"):
                    below = self._matches(split + 1, self._end, "cardinal")
                    yield from _divided(above, below, over.noun)


def _divided(above: Match, denominators: list[Match], governed: Features) -> Iterator[Parsed]:
    for below in denominators:
        if below.value and _agrees(below, governed):
            yield Parsed(Quantity(None, above.value, below.value), "cardinal", above.form.feats)


def _agrees(match: Match, governed: Features) -> bool:
    return governed.items() <= match.form.feats.items()
