"""A dictionary with what its language's conventions add: other spellings, elision and compounds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, product
from operator import itemgetter

from tvar._automaton.analysis import Analysis
from tvar._core.automaton import Automaton
from tvar._core.compounds import Compounds, Split
from tvar._core.features import Tagset
from tvar._core.layers import Layers, Path
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import PROCLITIC

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._automaton.selection import Request

_MOST_SPELLINGS = 64
# In nats: a letter as it stands is likelier than one that it stands for.
_OTHER_LETTER_COST = 1.0


class OpenLayers(Layers):
    def __init__(self, first: Automaton, second: Automaton | None, tagset: Tagset) -> None:
        super().__init__(first, second)
        self._tagset, self._conventions = tagset, tagset.conventions
        self._exact = self.paths
        self.analyze, self.paths = self._analyze, self._paths
        capitals = sorted(self._conventions.capitals, key=len, reverse=True)
        self._capitals = re.compile(f"({'|'.join(map(re.escape, capitals))})") if capitals else None
        members = self._conventions.members
        self._compounds = Compounds(self._listed, members) if members else None

    def _analyze(self, word: str) -> tuple[Analysis, ...]:
        return tuple([path[1] for path in self._paths(word, False)])

    def _paths(self, word: str, any_case: bool) -> list[Path]:
        found = self._listed(word, any_case)
        if not found and self._conventions.elision and len(word) <= LONGEST_WORD:
            found = self._elided(word, any_case)
        if not found and self._compounds:
            found = self._compounds.paths(word, any_case)
        return found

    def _listed(self, word: str, any_case: bool) -> list[Path]:
        word = word if word.isalpha() else self._conventions.without_ignored(word)
        found = self._exact(word, any_case)
        if self._capitals is None or not self._capitals.search(word):
            return found
        cheapest = {path[1]: path for path in found}
        for spelling in self._with_small_letters(word, self._capitals):
            for cost, x, base, stem in self._exact(spelling, any_case):
                reading = Analysis(word, x.lemma, x.pos, x.feats)
                cheapest.setdefault(reading, (cost + _OTHER_LETTER_COST, reading, base, stem))
        return sorted(cheapest.values(), key=itemgetter(0))

    def _with_small_letters(self, word: str, capitals: re.Pattern[str]) -> Iterator[str]:
        """The spellings in which some capitals are the letters that they may stand for."""
        choices = ((x, *self._conventions.capitals.get(x, ())) for x in capitals.split(word))
        for parts in islice(product(*choices), 1, _MOST_SPELLINGS):
            text = "".join(parts)
            if word.isupper():
                yield text.capitalize()
            elif text[1:] == word[1:]:
                yield text[0].upper() + text[1:]

    def _elided(self, word: str, any_case: bool) -> list[Path]:
        """The readings of the word after a listed form that ends in an apostrophe."""
        feature, letters = self._conventions.elision
        proclitic = PROCLITIC.match(word)
        if not proclitic or not self._listed(proclitic[0], any_case):
            return []
        length, found = proclitic.end(), []
        if word[length].lower() in letters:
            for cost, host, base, stem in self._paths(word[length:], any_case):
                symbols = sorted({feature, *map("=".join, host.feats.items())}, key=str.lower)
                feats = self._tagset.features(tuple(symbols))
                found.append(
                    (
                        cost,
                        Analysis(word, host.lemma, host.pos, feats),
                        length + base,
                        length + stem,
                    )
                )
        return found

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        found = super().near(word, replacing, deleting, inserting, *limits)
        proclitic = PROCLITIC.match(word) if self._conventions.elision else None
        if proclitic and self._listed(proclitic[0], False):
            at = proclitic.end()
            hosts = super().near(word[at:], replacing[at:], deleting[at:], inserting, *limits)
            found |= {proclitic[0] + host: cost for host, cost in hosts.items()}
        return found

    def split(self, word: str) -> Split | None:
        return self._compounds.split(word) if self._compounds else None

    def distinct_forms(self, lemma: str, request: Request | None = None) -> list[Analysis]:
        listed = super().distinct_forms
        found = listed(lemma, request)
        if found or not self._compounds or (request and listed(lemma)):
            return found
        return self._compounds.forms(lemma, lambda head: listed(head, request))

    def paradigm(self, lemma: str) -> list[Analysis]:
        found = super().paradigm(lemma)
        return found or (self._compounds.forms(lemma, super().paradigm) if self._compounds else [])
