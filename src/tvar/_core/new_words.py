"""Reads files of new words, whose code page the dictionary's own words cannot show."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from tvar._core.automaton import Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.morphology import Morphology
from tvar._format.archive import WORDS
from tvar._io.code_pages import CodePages
from tvar._io.reading import read_lines

_SEQUENCE = 3


def pages_for_new_words(compiled: CompiledLanguage, automaton: Automaton) -> CodePages:
    """A word counts as the language's if its letters beyond ASCII stand as they do in lemmas."""

    @cache
    def lemmas() -> str:
        table = compiled.archive().table(WORDS) if compiled.has_archive else b""
        return table.decode(errors="replace").lower()

    occurs = cache(lambda letters: letters in lemmas())

    def is_plausible(word: str) -> bool:
        text = f"\t{word.lower()}"
        sequences = (text[i : i + _SEQUENCE] for i in range(len(text) - _SEQUENCE + 1))
        return bool(automaton.analyze(word)) or all(x.isascii() or occurs(x) for x in sequences)

    return CodePages(compiled.conventions.code_pages, is_plausible, is_stored=True)


def personal_words(paths: Iterable[Path], language: Path) -> frozenset[str]:
    """The forms in lists for the speller, in which `#` starts a line of comment."""
    compiled = CompiledLanguage(language)
    pages = pages_for_new_words(compiled, Morphology(compiled).automaton)
    lines = (line for path in paths for _, line in read_lines(path, pages))
    return frozenset(word for line in lines if not line.startswith("#") for word in line.split())
