"""A sentence as the rules see it: plain text, its tokens, and what is around a stretch."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._core.features import NOUNS
from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import Context, Neighbour, SpeechRules
from tvar._io.patterns import plain_with_places
from tvar._speech.words import MODIFIERS, Word, Words
from tvar._text.tokens import Piece

# A line may break before a unit, but digits on the next line are a number of their own.
_ODD = re.compile(r"[\u00a0\u2007\u2009\u202f‐‑]|(?![0-9])\d|[\r\n](?=\n? {0,3}[^\W\d])")
# So many tokens on each side are near, and so many may stand between a number and its governor.
_NEAR, _FARTHEST_GOVERNOR = 10, 6
_CLAUSE_BORDERS = frozenset(",;()")


class Place(NamedTuple):
    """A stretch of the text, the first token in it and the first one after it."""

    start: int
    end: int
    first: int
    following: int


class Sentence:
    def __init__(self, pieces: list[Piece], words: Words, rules: SpeechRules) -> None:
        self.offset = pieces[0].start - len(pieces[0].gap)
        self.given = "".join([piece.gap + piece.text for piece in pieces])
        text, self.places = plain_with_places(self.given)
        self.text = _ODD.sub(_usual, text)
        # A pattern that looks ahead always succeeds at the very end.
        self.padded = self.text + "\n"
        self._words = words
        self._rules = rules
        self._around: dict[tuple[str, Place], tuple[list[Word], set[str]]] = {}
        self.starts = [piece.start - self.offset for piece in pieces if piece.text]
        self.ends = [piece.start - self.offset + len(piece.text) for piece in pieces if piece.text]
        if text is not self.given:
            self.starts = [bisect_left(self.places, at) for at in self.starts]
            self.ends = [bisect_left(self.places, at) for at in self.ends]
        self.words = [words[self.text[a:b]] for a, b in zip(self.starts, self.ends, strict=True)]

    def place(self, first: int, end: int) -> Place:
        return Place(self.starts[first], end, first, bisect_left(self.starts, end))

    def as_given(self, start: int, end: int) -> str:
        return self.given[self.places[start] : self.places[end]]

    def cut(self, place: Place) -> None:
        """Makes a token of what the stretch leaves of its last one: 15:30 200 lidí."""
        last = place.following - 1
        end = self.ends[last]
        if rest := self.text[place.end : end].lstrip():
            self.ends[last : last + 1] = place.end, end
            self.starts.insert(last + 1, end - len(rest))
            self.words.insert(last + 1, self._words[rest])
            self._around.clear()

    def is_first(self, place: Place) -> bool:
        """No word or number comes before it."""
        return not any(word.text[:1].isalnum() for word in self.words[: place.first])

    def flags(self, place: Place) -> Context:
        before = self.as_given(self.ends[place.first - 1], place.start) if place.first else "\n"
        is_last = not any(word.text[:1].isalnum() for word in self.words[place.following :])
        is_last = is_last and not any(x.text in ",;:!?." for x in self.words[place.following :])
        return frozenset([model.FIRST] * ("\n" in before) + [model.LAST] * is_last)

    def lead_in(self, first: int) -> tuple[int, list[Word]]:
        """The token before a number and its modifiers, and those modifiers that agree with it."""
        at, modifiers, agrees = first - 1, [], True
        while at >= max(first - _FARTHEST_GOVERNOR, 0):
            word, previous = self.words[at], self.words[at - 1].text if at else ""
            if word.text.lower() in self._rules.skipped:
                agrees = False
            elif word.text == "." and previous.lower() in self._rules.skipped:
                pass
            elif word.pos in MODIFIERS:
                modifiers += [word] if agrees else []
            else:
                break
            at -= 1
        # After a noun, an adjective is that noun's: s lidmi staršími 18 let.
        is_of_noun = at >= 0 and self.words[at].pos in (*NOUNS, "AUX")
        return at, [] if is_of_noun else modifiers

    def all_fit(self, tests: Iterable[Neighbour], place: Place) -> bool:
        for where, names, readings, wanted in tests:
            if (where, place) not in self._around:
                words = list(self._at(where, place))
                self._around[where, place] = words, set[str]().union(*(x.names for x in words))
            words, present = self._around[where, place]
            fits = not names.isdisjoint(present) if names else any(x.has(readings) for x in words)
            if fits != wanted:
                return False
        return True

    def _at(self, where: str, place: Place) -> Iterator[Word]:
        words, first, following = self.words, place.first, place.following
        if where == model.BEFORE:
            yield from words[following : following + 1]
        elif where == model.AFTER:
            yield from (words[at] for at in (first - 1, self.lead_in(first)[0]) if at >= 0)
        else:
            before = words[max(first - _NEAR, 0) : first]
            for side in (reversed(before), words[following : following + _NEAR]):
                for word in side:
                    if where == model.WITH and word.text in _CLAUSE_BORDERS:
                        break
                    yield word


def _usual(found: re.Match[str]) -> str:
    letter = found[0]
    return " " if letter.isspace() else str(unicodedata.decimal(letter, "-"))
