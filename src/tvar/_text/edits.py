"""What each slip of spelling costs, as the tables that the search of a transducer takes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from tvar._automaton.search import COST_TABLE_SIZE
from tvar._core.morphology import Morphology
from tvar._grammar.text_rules import TextRules

# All in half nats, like the confusions of a description.
ANY_SLIP = 22
_LETTER_CASE = 3
_MISSING_ACCENT = 5
_WRONG_ACCENT = 11
_DOUBLED = 10
_SWAPPED = 12
_LEFT_OUT = 13
_NEXT_KEY = 16
_EXTRA_NEXT_KEY = 17
_NEVER = 255


class Edits:
    def __init__(self, rules: TextRules, morphology: Morphology) -> None:
        self._rules = rules
        self._morphology = morphology
        self._neighbours = {pair for rows in rules.keyboards for pair in _neighbours(rows)}
        self._replacing = cache(self._replacing_table)
        self._stripping = rules.stripping()

    def stripped(self, text: str) -> str:
        return text.translate(self._stripping)

    def near(self, word: str, budget: int) -> dict[str, int]:
        """The dictionary's spellings that slips could have turned into a word, with their costs."""
        word = _lowered(word)
        found = self._search(word, budget)
        for respelled, cost in self._respellings(word):
            for spelling, rest in self._search(
                respelled, min(budget - cost, _WRONG_ACCENT)
            ).items():
                found[spelling] = min(cost + rest, found.get(spelling, _NEVER))
        return found

    def _respellings(self, word: str) -> Iterator[tuple[str, int]]:
        """The confusions of more than one letter, which the search does not know."""
        for typed, meant, cost in self._rules.confusions:
            if len(typed + meant) > 2:
                for start in (i for i in range(len(word)) if word.startswith(typed, i)):
                    yield word[:start] + meant + word[start + len(typed) :], cost

    def _search(self, word: str, budget: int) -> dict[str, int]:
        if budget < 0:
            return {}
        deleting = bytes(map(self._deleting, f" {word}", word, f"{word[1:]} "))
        tables = [self._replacing(_in_table(letter)) for letter in word]
        inserting = bytes([_LEFT_OUT]) * COST_TABLE_SIZE
        return self._morphology.near(word, tables, deleting, inserting, _SWAPPED, budget)

    def _deleting(self, before: str, letter: str, after: str) -> int:
        if letter == before:
            return _DOUBLED
        beside = not self._neighbours.isdisjoint([(before, letter), (letter, after)])
        return _EXTRA_NEXT_KEY if beside else ANY_SLIP - 1

    def _replacing_table(self, typed: str) -> bytes:
        costs = {meant: _NEXT_KEY for key, meant in self._neighbours if key == typed}
        for plain, group in self._rules.accents.items():
            if typed in plain + group:
                cost = _MISSING_ACCENT if typed == plain else _WRONG_ACCENT
                costs |= dict.fromkeys(plain + group, cost)
        for wrong, meant, cost in self._rules.confusions:
            if wrong == typed and len(meant) == 1:
                costs[meant] = min(cost, costs.get(meant, cost))
        return _table(costs | {typed: 0}, ANY_SLIP, _LETTER_CASE)


def _lowered(word: str) -> str:
    return word.lower() if len(word.lower()) == len(word) else word


def _in_table(letter: str) -> str:
    """Keeps the caches small: the letters beyond the tables all have the same costs."""
    return letter if ord(letter) < COST_TABLE_SIZE else chr(COST_TABLE_SIZE)


def _table(costs: dict[str, int], otherwise: int, for_capital: int) -> bytes:
    table = bytearray([otherwise]) * COST_TABLE_SIZE
    for letter, cost in costs.items():
        for each, extra in ((letter.upper(), for_capital), (letter, 0)):
            if len(each) == 1 and 0 < ord(each) < COST_TABLE_SIZE:
                table[ord(each)] = cost + extra
    return bytes(table)


def _neighbours(rows: list[str]) -> Iterator[tuple[str, str]]:
    """Each row is set a little to the right of the one above it."""
    pairs = [pair for row in rows for pair in pairwise(row)]
    for above, below in pairwise(rows):
        pairs += [*zip(above, below, strict=False), *zip(above[1:], below, strict=False)]
    for first, second in pairs:
        yield from ((first, second), (second, first))
