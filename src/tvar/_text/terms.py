"""The few lemmas of each word that are worth indexing, in lower case and without diacritics."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import as_text, composed, without_invisible
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import MARKS
from tvar._text.folding import Folding

Terms = tuple[str, ...]

_WORD = re.compile(rf"[^\W_]+(?:[{MARKS}]+[^\W_]*)*")
_REMEMBERED = 200_000
_MOST_TERMS = 3
# A term stays if it is at least so likely beside the best one.
_LEAST_SHARE = 0.15
# So much likelier a name is where the word has a capital. The frequencies ignore letter case.
_NAME_WITH_CAPITAL = 5.0
_SHORTEST_STEM = 3
# With its hyphen. A listed word that starts with so short a prefix seldom means what its head does.
_LONGEST_PREFIX = 5


class TermFinder(dict[str, Terms]):
    """Maps a word to its terms, which it works out when it first meets the word."""

    def __init__(self, morphology: Morphology, rules: TextRules, folding: Folding) -> None:
        self._lemmas = morphology.loose(folding.plain_letters).plain_lemmas
        self._morphology = morphology
        self.folding = folding
        self._endings = rules.stemming
        self._longest_ending = max(map(len, self._endings), default=0)

    def terms(self, text: str) -> tuple[Terms, ...]:
        words = []
        # Most of a text is words between spaces, which are found faster than by the pattern.
        for part in as_text(text).split():
            if part.isalpha():
                words.append(self[part])
            else:
                words += map(self.__getitem__, _WORD.findall(composed(without_invisible(part))))
        return tuple(words)

    def __missing__(self, word: str) -> Terms:
        terms = self.known(word)
        if self._morphology.conventions.members:
            terms = self._with_members(word, terms)
        terms = terms or tuple(dict.fromkeys(self._stems(self.folding.folded(word))))
        if len(self) >= _REMEMBERED:
            self.clear()
        if len(word) <= LONGEST_WORD:
            self[word] = terms
        return terms

    def known(self, word: str) -> Terms:
        """Likeliest first; none for a word that the dictionary lacks."""
        bonus = _NAME_WITH_CAPITAL if word[0].isupper() else 1
        weights = self._lemmas(word, bonus)
        if not (weights or word.isascii()):  # a wrong diacritic
            weights = self._lemmas(self.folding.folded(word), bonus)
        if len(weights) <= 1:
            return tuple(weights)
        best = sorted(weights, key=weights.__getitem__, reverse=True)[:_MOST_TERMS]
        return tuple([term for term in best if weights[term] >= _LEAST_SHARE * weights[best[0]]])

    def _with_members(self, word: str, terms: Terms) -> Terms:
        """A compound is found by its own lemma, and by that of each member."""
        for _, reading in self._morphology.weighted(word)[:1]:
            lemmas = [reading.lemma] * (not terms) + list(self._members(reading, bool(terms)))
            return tuple(dict.fromkeys([*terms, *map(self.folding.folded, lemmas)]))
        return terms

    def _members(self, reading: Analysis, is_listed: bool) -> Iterator[str]:
        """The lemmas of its members, and of theirs, but for prefixes, which end in a hyphen."""
        lemmas = [lemma for _, lemma in self._morphology.members(reading)]
        if is_listed and any(x.endswith("-") and len(x) <= _LONGEST_PREFIX for x in lemmas):
            return
        for lemma in (x for x in lemmas if not x.endswith("-")):
            yield lemma
            for _, member in self._morphology.weighted(lemma)[:1]:
                if len(lemma) < len(reading.lemma):
                    yield from self._members(member, True)

    def _stems(self, word: str) -> Iterator[str]:
        """An unknown word with each ending that it may have taken off, so that its forms meet."""
        yield word
        if word.isalpha():
            for cut in range(max(len(word) - self._longest_ending, _SHORTEST_STEM), len(word)):
                for rest in self._endings.get(word[cut:], ()):
                    yield word[:cut] + rest
