"""Ispell and Hunspell entries as our stem entries, and the forms of either kind."""

from __future__ import annotations

import importlib.util
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from tvar._compiler.importer.affixes import Affixes
from tvar._compiler.importer.frequencies import load_frequencies
from tvar._compiler.importer.placement import Importer, Placement
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.wordlist import Listed, expand_braces, listed_in, read_word_list
from tvar._core.features import Features
from tvar._core.user_words import UserWords
from tvar._format.archive import AFFIXES
from tvar._format.folders import files_in
from tvar._grammar.blocks import blocks_of
from tvar._grammar.stems import Stem
from tvar._grammar.writing import entry_text
from tvar._io.errors import Location
from tvar._io.reading import read_lines

# Entries are alike in every notation, and a higher number would change the description they join.
_ENTRY_FORMAT = "%format 1"


def imported(path: Path, encoding: str | None, words: UserWords) -> tuple[str, Placement]:
    """A stem file for the entries that the description's written ones do not replace."""
    listed = read_word_list(path, words.pages, encoding)
    has_frequencies = importlib.util.find_spec("wordfreq") is not None
    frequencies = load_frequencies(
        words.description.frequency_language if has_frequencies else None
    )
    importer = Importer(Rules(words.archive, words.description), words.maker, words.maker.written())
    placement = importer.place(listed, frequencies)
    lines = dict.fromkeys([_ENTRY_FORMAT, *map(entry_text, placement.entries())])
    lines |= {
        f"; unplaced: {x}": None
        for x, (outcome, _) in placement.outcomes.items()
        if outcome == "unplaced"
    }
    return "".join(f"{line}\n" for line in lines), placement


def expanded(lines: Iterable[tuple[Location, str]], words: UserWords) -> Iterator[list[list[str]]]:
    """Rows of form, lemma, part of speech and features, entry by entry."""
    ispell = _Ispell(words)
    blocks = blocks_of(lines)
    for is_ispell, group in groupby(blocks, lambda b: not b.body and ">" not in b.head.text):
        if is_ispell:
            for (where, text), _ in group:
                yield from (ispell.rows(x) for item in text.split() for x in listed_in(item, where))
        else:
            spelled = [
                block._replace(head=block.head._replace(text=text))
                for block in group
                for text in expand_braces(block.head.text, block.head.where)
            ]
            yield _rows(words.stems(spelled))


def _rows(stems: Iterable[Stem]) -> list[list[str]]:
    return [
        [form, stem.lemma, slot.tag.pos, str(Features(slot.tag.features))]
        for stem in stems
        for form, slot in stem.forms()
    ]


class _Ispell:
    def __init__(self, words: UserWords) -> None:
        self._words = words
        self._rules = Rules(words.archive, words.description)
        self._affixes = Affixes(
            x for path in files_in(words.archive, AFFIXES) for x in read_lines(path)
        )

    def rows(self, listed: Listed) -> list[list[str]]:
        """The flags say what the forms are, and the paradigm that they lead to tags them."""
        known = self._affixes.suffixes.keys() | self._affixes.prefixes.keys()
        for flag in listed.flags:
            if flag not in known:
                raise listed.where.error(
                    f"unknown flag {flag!r} in {listed}; valid: {''.join(sorted(known))}"
                )
        if not listed.word:
            raise listed.where.error(f"{listed} has no word before its flags")
        stems = Importer(self._rules, self._words.maker, []).place([listed], {}).stems
        tagged: dict[str, list[list[str]]] = {}
        for row in _rows(stems):
            tagged.setdefault(row[0], []).append(row)
        forms = self._affixes.forms(listed.word, listed.flags)
        return [row for form in forms for row in tagged.get(form, [[form, "_", "_", "_"]])]
