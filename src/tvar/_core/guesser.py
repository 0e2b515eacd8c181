"""Readings and forms of words that the dictionary lacks, by analogy with its word endings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tvar._automaton.walk import Analysis, Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Tagset
from tvar._core.selection import select, with_pos
from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._io.limits import LONGEST_WORD

_LONGEST_MATCH = 12
# About the information in one letter, in nats: what each letter left unexplained costs.
_UNMATCHED_LETTER_COST = 2.3
_NOTHING_MATCHED_COST = 5.0
# A capital is more often a name than the start of a sentence or a title.
_COMMON_WORD_COST = 3.0
_WIDEST_MARGIN = 6.0
_MOST_WORDS = 5


class Guesser:
    def __init__(self, compiled: CompiledLanguage) -> None:
        file = compiled.guesser()
        self._automaton = Automaton(file, Tagset(file.tags().values(), compiled))
        self._conventions = compiled.conventions
        self._identity = compiled.conventions.word_identity

    def analyze(self, word: str) -> list[tuple[float, Analysis]]:
        """The readings of the few likeliest words, with their costs, cheapest first."""
        found = [
            (cost + extra, start + reading.lemma[1:], reading)
            for extra, start, tail in _splits(word)
            for cost, reading, _, _ in self._automaton.paths(tail)
            # With no letter to go by, the word can only be its own lemma.
            if len(tail) > 1 or reading.lemma == tail
        ]
        found.sort(key=lambda each: each[0])
        words: set[tuple[str, ...]] = set()
        lemmas: set[str] = set()
        guesses: dict[tuple[str, str, int], tuple[float, Analysis]] = {}
        for cost, lemma, reading in found:
            has_room = len(words) < _MOST_WORDS and cost <= found[0][0] + _WIDEST_MARGIN
            key = lemma, reading.pos, id(reading.feats)
            if (has_room or lemma in lemmas) and key not in guesses:
                identity = lemma, *self._identity(reading.pos, reading.feats)
                if has_room or identity in words:
                    words.add(identity)
                    lemmas.add(lemma)
                    guesses[key] = cost, Analysis(word, lemma, reading.pos, reading.feats, True)
        return list(guesses.values())

    def forms(
        self, lemma: str, pos: str | None, wanted: Mapping[str, str], kinds: set[tuple[str, ...]]
    ) -> list[Analysis]:
        """The forms of the one likeliest word with this lemma, of one of `kinds` if any."""
        best: tuple[tuple[bool, float], int, list[Analysis]] | None = None
        for extra, start, tail in _splits(lemma):
            stems: dict[int, tuple[float, list[Analysis]]] = {}
            for cost, form, stem in self._automaton.forms(tail):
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


def _splits(word: str) -> Iterator[tuple[float, str, str]]:
    """Ways to cut a word into a start and a tail to look up, each with what it costs."""
    if len(word) > LONGEST_WORD or not word[-1:].isalpha():
        return
    spellings = [(0.0, LOWER_CASE_TAIL, word)]
    if word[0].isupper():
        name = word.title() if word.isupper() else word
        spellings = [
            (0, CAPITALIZED_TAIL, name),
            (_COMMON_WORD_COST, LOWER_CASE_TAIL, word.lower()),
        ]
    for extra, mark, text in spellings:
        for cut in range(max(1, len(text) - _LONGEST_MATCH), len(text) + 1):
            cost = cut * _UNMATCHED_LETTER_COST + (cut == len(text)) * _NOTHING_MATCHED_COST
            yield extra + cost, text[:cut], mark + text[cut:]
