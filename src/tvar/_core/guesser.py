"""Readings and forms of words that the dictionary lacks, by analogy with its word endings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

from tvar._automaton.walk import Analysis, Automaton
from tvar._core.features import Tagset, word_identity
from tvar._core.selection import with_pos
from tvar._format.fst import open_fst
from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL, guesser_path
from tvar._io.errors import TvarError
from tvar._io.letters import in_case_of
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
    def __init__(self, dictionary: Path) -> None:
        path = guesser_path(dictionary)
        if not path.exists():
            raise TvarError(f"cannot guess without {path}, which %guess in a description makes")
        file = open_fst(path)
        self._automaton = Automaton(file, Tagset(file.tags().values()))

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
                identity = lemma, *word_identity(reading.pos, reading.feats)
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
                word = with_pos(forms, pos)
                if not word or (kinds and word_identity(word[0].pos, word[0].feats) not in kinds):
                    continue
                rank = _contradicts(word[0], wanted), cost + extra
                if best is None or rank < best[0]:
                    best = rank, len(start), word
        if best is None:
            return []
        _, kept, word = best
        spelled = (in_case_of(lemma, lemma[:kept] + form.form[1:]) for form in word)
        return [
            Analysis(text, lemma, form.pos, form.feats, True)
            for text, form in zip(spelled, word, strict=True)
        ]


def _contradicts(form: Analysis, wanted: Mapping[str, str]) -> bool:
    return word_identity(form.pos, form.feats) != word_identity(form.pos, {**form.feats, **wanted})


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
