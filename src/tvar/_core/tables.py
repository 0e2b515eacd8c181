"""The list of a compiled language's words, each with its class."""

from __future__ import annotations

from collections.abc import Iterator

from tvar._format.archive import WORDS, Bundle
from tvar._grammar.conditions import WordClass
from tvar._io.errors import Location


def word_classes(bundle: Bundle, having: str = "") -> Iterator[tuple[WordClass, list[str]]]:
    """Each class with its lemmas; with `having`, only the classes of that lemma."""
    for number, line in enumerate(bundle.table(WORDS).decode(errors="replace").splitlines(), 1):
        if not having or f"\t{having}\t" in f"{line}\t":
            columns = line.split("\t")
            if len(columns) < len(WordClass._fields):
                raise Location(f"{bundle}/{WORDS}", number).error("the file is corrupt")
            pos, features, paradigm, *lemmas = columns
            pairs = tuple(item.partition("=")[::2] for item in features.split("|") if item)
            if not having or having in lemmas:
                yield WordClass(pos, pairs, paradigm), lemmas
