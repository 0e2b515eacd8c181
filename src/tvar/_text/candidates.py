"""The readings that a token of running text can have, whether or not it is a word."""

from __future__ import annotations

import re
import unicodedata
from operator import itemgetter

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology

Weighted = list[tuple[float, Analysis]]

_MOST_CANDIDATES = 96
_WIDEST_MARGIN = 12.0
_NUMBER = re.compile(r"[-+−]?\d[\d\s.,:/]*")
_ADDRESS = re.compile(r"://|^www\.|\w@\w")
_SYMBOLS = "%‰§&@#*/"
_COST_AND_READING = itemgetter(0, 1)
_IN_DIGITS = ("NumForm=Digit", "NumType=Card")


def candidates(word: str, morphology: Morphology) -> Weighted:
    """At least one reading with its cost, cheapest first."""
    if not word.isalpha() and _NUMBER.fullmatch(word):
        return [(0, Analysis(word, word, "NUM", morphology.tagset.features(_IN_DIGITS)))]
    found: Weighted = list(map(_COST_AND_READING, morphology.paths(word)))
    if not found and not _ADDRESS.search(word):
        found = morphology.weighted_guesses(word)
    return likely(found) or [
        (0, Analysis(word, word, _class_of(word), morphology.tagset.features(())))
    ]


def likely(found: Weighted) -> Weighted:
    """Without the readings that no context could make the best."""
    limit = found[0][0] + _WIDEST_MARGIN if found else 0
    return [pair for pair in found[:_MOST_CANDIDATES] if pair[0] <= limit]


def _class_of(token: str) -> str:
    kinds = {unicodedata.category(letter)[0] for letter in token}
    if _ADDRESS.search(token) or kinds == {"S"} or (token and token in _SYMBOLS):
        return "SYM"
    return "PUNCT" if kinds == {"P"} else "X"
