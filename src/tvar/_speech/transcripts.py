"""Puts the numerals of a sentence into digits, and then lets the rules join them up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from itertools import groupby, product

from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import NOTHING
from tvar._numbers.api import Numbers
from tvar._numbers.parsing import Parsed, parse_words
from tvar._speech.expressions import expressions_in, matches_at
from tvar._speech.replacements import Change, changed
from tvar._speech.sentence import Sentence

_MOST_WORDS, _MOST_UNIT_WORDS = 24, 4
_REMEMBERED = 20_000
# Below this, digits are not grouped; from that, a round number keeps the name of its power.
_GROUPED, _NAMED = 10_000, 1_000_000
_WORD_OF_ITS_OWN = 2.0


class Transcriber:
    def __init__(self, numbers: Numbers, sentence_of: Callable[[str], Sentence]) -> None:
        self._numbers = numbers
        self._transducer = numbers.transducer
        self._sayings = numbers.sayings
        self._rules = self._sayings.rules
        self._sentence_of = sentence_of
        self._digits = lru_cache(_REMEMBERED)(self._in_digits)
        self._is_part = lru_cache(_REMEMBERED)(self._can_be_in_number)

    @cached_property
    def _symbols(self) -> dict[str, str]:
        """Each form of the words that a symbol is read as."""
        values = self._transducer.tagset.values
        choices = [
            [f"{n}={value}" for value in values[n]] for n in ("Case", "Number") if n in values
        ]
        return {
            said.words.lower(): symbol
            for symbol in reversed(self._rules.symbols)
            for cell in product(*choices)
            if (said := self._sayings.read(model.UNIT, symbol, frozenset(cell)))
        }

    def changes(self, sentence: Sentence) -> list[Change]:
        changes = list(self._numerals(sentence))
        lines = self._rules.rules.get(model.WRITTEN, [])
        if changes and lines:
            draft = self._sentence_of(changed(sentence.text, changes))
            changes = _merged(changes, list(self._joined(draft, lines)))
        return changes

    def _joined(self, draft: Sentence, lines: list[model.Saying]) -> Iterator[Change]:
        for each in expressions_in(draft, lines, [], NOTHING, lambda _: True):
            if said := each.said(NOTHING, self._sayings):
                yield each.place.start, each.place.end, said.words

    def _numerals(self, sentence: Sentence) -> Iterator[Change]:
        words, at = [word.text.lower() for word in sentence.words], 0
        for is_numeric, group in groupby(words, self._is_part):
            run = list(group)
            for first, following, digits in self._divided(run) if is_numeric else ():
                yield from self._replaced(sentence, words, at + first, at + following, digits)
            at += len(run)

    def _replaced(
        self, sentence: Sentence, words: list[str], first: int, following: int, digits: str
    ) -> Iterator[Change]:
        start, end = sentence.starts[first], sentence.ends[following - 1]
        ends = range(min(following + _MOST_UNIT_WORDS, len(words)), following, -1)
        units = ((x, self._symbols.get(" ".join(words[following:x]))) for x in ends)
        unit_end, symbol = next((each for each in units if each[1]), (0, None))
        if symbol and digits[-1].isdigit():
            yield start, sentence.ends[unit_end - 1], f"{digits} {symbol}"
            return
        kept = matches_at(first, sentence, self._rules.rules.get(model.KEPT, []), NOTHING)
        if not any(each.place.end >= end for each in kept):
            yield start, end, digits

    def _can_be_in_number(self, word: str) -> bool:
        return word in self._transducer.words or (word.isalpha() and bool(self._digits(word)[0]))

    def _divided(self, words: list[str]) -> list[tuple[int, int, str]]:
        """The fewest numbers that a run of numerals can be, and of those the longest first."""
        costs = [0.0] * (len(words) + 1)
        steps: list[tuple[int, str]] = [(0, "")] * len(words)
        for start in reversed(range(len(words))):
            costs[start], steps[start] = costs[start + 1] + _WORD_OF_ITS_OWN, (start + 1, "")
            for end in range(start + 1, min(start + _MOST_WORDS, len(words)) + 1):
                digits, cost = self._digits(" ".join(words[start:end]))
                if digits and cost + costs[end] <= costs[start]:
                    costs[start], steps[start] = cost + costs[end], (end, digits)
        found, start = [], 0
        while start < len(words):
            end, digits = steps[start]
            found += [(start, end, digits)] if any(map(str.isdigit, digits)) else []
            start = end
        return found

    def _in_digits(self, text: str) -> tuple[str, float]:
        """With its cost as one of a run, in which numbers are mostly in the form that is cited."""
        parsed = list(parse_words(text, self._transducer))
        readings = [x for x in parsed if self._mark(x) is not None]
        if not readings:
            # An ordinal that digits cannot show stays whole, or its start would be a cardinal.
            return (text, 1) if any(x.kind == "ordinal" for x in parsed) else ("", 0)
        cited = self._transducer.conventions.citation("NOUN").get("Case", ())
        is_cited = any(x.feats.get("Case") in (None, *cited) for x in readings)
        quantity, cost = readings[0].quantity, 1 if is_cited else 1.25
        multiplier, _, last = text.rpartition(" ")
        powers = [x.value for x in self._transducer.read(last) if x.form.kind == "scale"]
        if multiplier and powers and powers[0] >= _NAMED and readings[0].kind == "cardinal":
            digits = self._digits(multiplier)[0]
            if digits and (quantity.whole or 0) < powers[0] * 1000:
                return f"{digits} {last}", cost
        digits = quantity.digits(self._numbers.point)
        if (whole := quantity.whole or 0) >= _GROUPED:
            gap = self._transducer.conventions.thousands_marks[:1]
            digits = digits.replace(str(whole), f"{whole:,}".replace(",", gap), 1)
        return digits + (self._mark(readings[0]) or ""), cost

    def _mark(self, parsed: Parsed) -> str | None:
        """None for a kind that has no way to be written in digits, as a noun or an adjective."""
        if parsed.kind == "cardinal":
            return ""
        is_uninflected = parsed.kind == "ordinal" or not parsed.feats
        return (self._numbers.mark(parsed.kind) or None) if is_uninflected else None


def _merged(first: list[Change], second: list[Change]) -> list[Change]:
    """`second` changes what `first` has made. One that joins nothing new is left out."""
    starts, ends, shift = {}, {}, 0
    for index, (start, end, text) in enumerate(first):
        starts[start + shift] = index
        shift += len(text) - (end - start)
        ends[end + shift] = index, shift
    found: list[Change] = []
    done = 0
    for start, end, text in second:
        touched = [(at, *each) for at, each in ends.items() if start < at <= end]
        if start in starts and touched:
            _, last, shift = touched[-1]
            following = next((at for at, index in starts.items() if index == last + 1), end)
            if following >= end:
                found += [
                    *first[done : starts[start]],
                    (first[starts[start]][0], end - shift, text),
                ]
                done = last + 1
    return found + first[done:]
