"""The lexicon as a list of words, and the tables about it that go with a compiled file."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from tvar._grammar.conditions import WordClass
from tvar._grammar.model import Description
from tvar._grammar.stems import Stem
from tvar._grammar.writing import TAIL_LETTERS, entry_text
from tvar._io.rows import tab_separated


@dataclass(frozen=True, eq=False, slots=True)
class Lexeme:
    lemma: str
    kind: WordClass
    cost: float
    # The lemma and part of speech of the entry that a paradigm derives it from, and how.
    origin: tuple[str, str] | None
    relation: str

    @property
    def key(self) -> tuple[str, str]:
        return self.lemma, self.kind.pos


def words_of(stems: Iterable[Stem]) -> list[Lexeme]:
    first: dict[object, Stem] = {}
    for stem in stems:
        if stem.spells_lemma:
            first.setdefault(stem.word, stem)
    return [
        Lexeme(stem.lemma, stem.word_class, stem.cost, stem.origin, stem.relation)
        for stem in first.values()
    ]


def word_table(words: list[Lexeme]) -> str:
    """A line for each class of words: part of speech, features, paradigm, and then its lemmas."""
    lemmas: dict[WordClass, list[str]] = {}
    for word in words:
        lemmas.setdefault(word.kind, []).append(word.lemma)
    return tab_separated(
        [pos, "|".join(map("=".join, features)), paradigm, *sorted(found)]
        for (pos, features, paradigm), found in sorted(lemmas.items())
    )


def template_table(stems: Iterable[Stem], description: Description) -> str:
    """How many entries look alike, by their first letter's case and the last letters of `*`."""
    counts: Counter[tuple[str, str, str]] = Counter()
    entries = {
        id(stem.entry): stem
        for stem in reversed(list(stems))
        if stem.entry and not stem.relation and stem.inflection.pos in description.guessable
        if stem.lemma == stem.entry.lemma and stem.lemma.isalpha()
    }
    for stem in entries.values():
        assert stem.entry
        starts = [stem.base, stem.lemma, *(part.segments[0] for part in stem.entry.parts)]
        shared = os.path.commonprefix(starts)
        if len(shared) > 1:
            case = "A" if shared[0].isupper() else "a"
            template = entry_text(stem.entry, shared, description.conventions.unseen)
            counts[template, case, shared[1:][-TAIL_LETTERS:]] += 1
    return tab_separated([*key, str(count)] for key, count in sorted(counts.items()))
