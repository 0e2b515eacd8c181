"""The spellings of a word that differ only in diacritics, with their readings."""

from __future__ import annotations

import math
import re
from functools import cached_property

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology
from tvar._format.archive import HOMOGRAPHS, Archive
from tvar._format.folders import files_in
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import plain
from tvar._io.reading import read_lines
from tvar._text.candidates import Weighted, candidates, likely

# How far a spelling's counted frequency replaces the estimate from its readings.
_TRUST_IN_COUNTS = 0.8
_UNCOUNTED_COST = 18.0
# Who leaves out diacritics often leaves out capitals too: v praze.
_OTHER_CASE_COST = 2.0
_COUNTED = re.compile(r"(\S+)\t([0-9]{1,2}\.[0-9])")


class Accents:
    def __init__(self, rules: TextRules, morphology: Morphology, archive: Archive) -> None:
        self._archive = archive
        self._stripping = rules.stripping()
        self._loose = morphology.loose(self._stripping)
        self._morphology = morphology

    def analyze(self, word: str) -> tuple[Analysis, ...]:
        """The readings of every spelling that differs only in diacritics, likeliest first."""
        word = plain(word)
        word = word if word.isascii() else word.translate(self._stripping)
        found = self._loose.analyze(word)
        if found is not None:
            spellings = {reading.form for reading in found}
            if len(spellings) <= 1 or self._counted.keys().isdisjoint(map(str.lower, spellings)):
                return found
        return tuple(reading for _, reading in self._readings(word))

    def candidates(self, word: str) -> Weighted:
        """For the tagger. A word that has diacritics was written with them, and stays."""
        found: Weighted = []
        if word.replace("-", "").isalpha() and word == word.translate(self._stripping):
            found = self._readings(word, any_case=True)
        return likely(found) or candidates(word, self._morphology)

    def _readings(self, word: str, any_case: bool = False) -> Weighted:
        spellings = self._loose.spellings(word)
        counted = self._counted if any(s.lower() in self._counted for s in spellings) else None
        found = []
        for spelling in spellings:
            paths, shift = self._morphology.paths(spelling), 0.0
            if any_case and not paths:
                paths, shift = self._morphology.paths(spelling, True), _OTHER_CASE_COST
            if paths:
                if counted:
                    least = paths[0][0]
                    estimate = least - math.log(sum(math.exp(least - path[0]) for path in paths))
                    count = counted.get(spelling.lower(), max(estimate, _UNCOUNTED_COST))
                    shift += _TRUST_IN_COUNTS * (count - estimate)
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
