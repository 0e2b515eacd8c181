"""Restores diacritics in context, and analyses words without regard to them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cached_property

from tvar._automaton.walk import Analysis
from tvar._core.morphology import Morphology
from tvar._format.archive import HOMOGRAPHS, Archive
from tvar._format.folders import files_in
from tvar._io.letters import in_case_of, plain
from tvar._io.reading import read_lines
from tvar._text.candidates import Weighted, candidates, likely
from tvar._text.edits import Edits
from tvar._text.tagger import Tagger

# How far a spelling's counted frequency replaces the estimate from its readings.
_TRUST_IN_COUNTS = 0.8
_UNCOUNTED_COST = 18.0
_COUNTED = re.compile(r"(\S+)\t([0-9]{1,2}\.[0-9])")


class Accents:
    def __init__(self, edits: Edits, morphology: Morphology, archive: Archive) -> None:
        self._archive = archive
        self._edits = edits
        self._morphology = morphology

    def analyze(self, word: str) -> tuple[Analysis, ...]:
        """The readings of every spelling that differs only in diacritics, likeliest first."""
        readings = self._readings(self._edits.stripped(plain(word)))
        return tuple(reading for _, reading in readings)

    def candidates(self, word: str) -> Weighted:
        """For the tagger. A word that has diacritics was written with them, and stays."""
        found: Weighted = []
        if word.replace("-", "").isalpha() and word == self._edits.stripped(word):
            found = self._readings(word) or self._readings(word, any_case=True)
        return likely(found) or candidates(word, self._morphology)

    def _readings(self, word: str, any_case: bool = False) -> Weighted:
        spellings = {
            in_case_of(word, found, by_letter=True): None
            for found in self._edits.with_accents(word)
        }
        counted = self._counted if any(s.lower() in self._counted for s in spellings) else None
        found = []
        for spelling in spellings:
            if paths := self._morphology.paths(spelling, any_case):
                shift = 0.0
                if counted:
                    least = paths[0][0]
                    estimate = least - math.log(sum(math.exp(least - path[0]) for path in paths))
                    count = counted.get(spelling.lower(), max(estimate, _UNCOUNTED_COST))
                    shift = _TRUST_IN_COUNTS * (count - estimate)
                found += [(cost + shift, reading) for cost, reading, _, _ in paths]
        return sorted(found, key=lambda pair: pair[0])

    @cached_property
    def _counted(self) -> dict[str, float]:
        costs = {}
        for path in files_in(self._archive, HOMOGRAPHS):
            for where, line in read_lines(path):
                if found := _COUNTED.fullmatch(line):
                    costs[found[1]] = float(found[2])
                elif line:
                    raise where.error("expected a word, a tab and a cost")
        return costs


def restored(tokens: Sequence[str], tagger: Tagger) -> list[str]:
    """The tokens of a sentence, each in the spelling whose readings are likeliest in sum."""
    words = list(map(plain, tokens))
    result = []
    for token, word, (readings, shares) in zip(tokens, words, tagger.weigh(words), strict=True):
        totals: dict[str, float] = {}
        for reading, share in zip(readings, shares or [1], strict=True):
            totals[reading.form] = totals.get(reading.form, 0) + share
        best = max(totals, key=totals.__getitem__)
        result.append(token if best == word else _with_letters_of(token, best))
    return result


def _with_letters_of(token: str, spelling: str) -> str:
    """Keeps the soft hyphens and other invisible marks of a token."""
    letters = iter(spelling)
    return re.sub(r"[\w-]", lambda found: next(letters, found[0]), token)
