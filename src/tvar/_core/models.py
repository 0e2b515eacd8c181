"""Finds the dictionary's words that a new word may be modelled on."""

from __future__ import annotations

import os
from collections.abc import Iterator

from tvar._core.automaton import Automaton
from tvar._core.tables import word_classes
from tvar._format.archive import Archive

_MOST_COMPARED = 200


def likely_models(lemma: str, pos: str, archive: Archive, automaton: Automaton) -> Iterator[str]:
    """A common word of each paradigm; first those that end most like the lemma, or are many."""
    backwards = lemma[::-1]
    alike: dict[str, list[tuple[int, str]]] = {}
    for kind, lemmas in word_classes(archive):
        if pos in ("", kind.pos):
            alike.setdefault(kind.paradigm, []).extend(
                (len(os.path.commonprefix([backwards, word[::-1]])), word)
                for word in lemmas
                if word[-1:] == lemma[-1:] and word != lemma
            )
    nearest = []
    for words in filter(None, alike.values()):
        shared = max(words)[0]
        nearest.append((shared, [word for length, word in words if length == shared]))
    for _, found in sorted(nearest, key=lambda each: (-each[0], -len(each[1]))):
        shortest = sorted(found, key=len)[:_MOST_COMPARED]
        yield min(
            shortest,
            key=lambda word: min((f[0] for f in automaton.generator.forms(word)), default=0),
        )
