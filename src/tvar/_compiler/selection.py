"""The few words that `tvar compile --only` is asked for."""

from __future__ import annotations

from collections.abc import Iterable

from tvar._compiler.importer.wordlist import Listed
from tvar._grammar.stems import Stem
from tvar._io.errors import TvarError
from tvar._io.letters import composed

# A listed entry is spelled much like the words that come of it, but may be shorter or alternate.
_SHARED_LETTERS = 2


class Selection:
    """The words whose lemmas start in one of these ways, and those that their paradigms derive."""

    def __init__(self, starts: Iterable[str]) -> None:
        self._starts = tuple(map(composed, starts))
        self._near = tuple(start[:_SHARED_LETTERS].lower() for start in self._starts)

    def is_near(self, listed: Listed) -> bool:
        """Whether the entry may give such a word, or replace one."""
        return listed.word.lower().startswith(self._near)

    def among(self, stems: list[Stem]) -> list[Stem]:
        found = [
            stem
            for stem in stems
            if stem.lemma.startswith(self._starts)
            or (stem.origin and stem.origin[0].startswith(self._starts))
        ]
        for start in self._starts:
            if not any(stem.lemma.startswith(start) for stem in found):
                raise TvarError(f"no lemma starts with {start!r}; name the word that it comes from")
        return found
