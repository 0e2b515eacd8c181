"""Readings and forms of words that the dictionary lacks, by analogy with its word endings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tvar._automaton.analysis import Analysis
from tvar._automaton.guessing import Guesses, cuts
from tvar._core.automaton import Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Tagset
from tvar._core.selection import select, with_pos
from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._io.limits import LONGEST_WORD

# A capital is more often a name than the start of a sentence or a title.
_COMMON_WORD_COST = 3.0


class Guesser:
    def __init__(self, compiled: CompiledLanguage) -> None:
        file = compiled.guesser()
        self._automaton = Automaton(file, Tagset(file.tags().values(), compiled))
        self._conventions = compiled.conventions
        self._identity = compiled.conventions.word_identity

    def analyze(self, word: str) -> list[tuple[float, Analysis]]:
        """The readings of the few likeliest words, with their costs, cheapest first."""
        return Guesses(self._automaton.index, _spellings(word)).readings(word)

    def lemma(self, word: str) -> str | None:
        return Guesses(self._automaton.index, _spellings(word)).lemma()

    def forms(
        self, lemma: str, pos: str | None, wanted: Mapping[str, str], kinds: set[tuple[str, ...]]
    ) -> list[Analysis]:
        """The forms of the one likeliest word with this lemma, of one of `kinds` if any."""
        best: tuple[tuple[bool, float], int, list[Analysis]] | None = None
        for extra, start, tail in _splits(lemma):
            stems: dict[int, tuple[float, list[Analysis]]] = {}
            for cost, form, stem in self._automaton.generator.forms(tail):
                stems.setdefault(stem, (cost, []))[1].append(form)
            for cost, forms in stems.values():
                word = with_pos(forms, pos, self._conventions)
                if not word or (kinds and self._identity(word[0].pos, word[0].feats) not in kinds):
                    continue
                lacks_form = not select(word, wanted, self._conventions)
                rank = self._contradicts(word[0], wanted) or lacks_form, cost + extra
                if best is None or rank < best[0]:
                    best = rank, len(start), word
        if best is None:
            return []
        _, kept, word = best
        cased = str.upper if lemma.isupper() else str
        return [
            Analysis(cased(lemma[:kept] + f.form[1:]), lemma, f.pos, f.feats, True) for f in word
        ]

    def _contradicts(self, form: Analysis, wanted: Mapping[str, str]) -> bool:
        asked = {**form.feats, **wanted}
        return self._identity(form.pos, form.feats) != self._identity(form.pos, asked)


def _spellings(word: str) -> list[tuple[float, str, str]]:
    """What the word may be: each with a cost, and the mark of the tails to look among."""
    if len(word) > LONGEST_WORD or not word[-1:].isalpha():
        return []
    if not word[0].isupper():
        return [(0, LOWER_CASE_TAIL, word)]
    name = word.title() if word.isupper() else word
    return [(0, CAPITALIZED_TAIL, name), (_COMMON_WORD_COST, LOWER_CASE_TAIL, word.lower())]


def _splits(word: str) -> Iterator[tuple[float, str, str]]:
    """Ways to cut a word into a start and a tail to look up, each with what it costs."""
    for extra, mark, text in _spellings(word):
        for cut, cost in cuts(len(text)):
            yield extra + cost, text[:cut], mark + text[cut:]
