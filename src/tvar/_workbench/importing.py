"""Ispell and Hunspell entries as our stem entries, and the forms of either kind."""

from __future__ import annotations

import importlib.util
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from pathlib import Path

from tvar._compiler.importer.affixes import Affixes
from tvar._compiler.importer.fitted_list import ListFitter
from tvar._compiler.importer.frequencies import load_frequencies
from tvar._compiler.importer.hunspell import Hunspell, expand_braces, listed_in
from tvar._compiler.importer.labels import LabelReader
from tvar._compiler.importer.outcomes import Placement
from tvar._compiler.importer.placement import Importer
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.sources import read_word_list
from tvar._compiler.importer.wordlist import Listed, WordList
from tvar._core.features import Features
from tvar._core.tables import word_classes
from tvar._core.user_words import UserWords
from tvar._format.archive import AFFIXES
from tvar._format.folders import files_in
from tvar._grammar.blocks import blocks_of
from tvar._grammar.stems import Stem
from tvar._grammar.writing import entry_text
from tvar._io.errors import Location, TvarError, quoted, warn
from tvar._io.reading import read_lines
from tvar._workbench.strangers import doubt_about

# Entries are alike in every notation, and a higher number would change the description they join.
_ENTRY_FORMAT = "%format 1"


def imported(
    path: Path, encoding: str | None, words: UserWords, foreign: Callable[[str], Iterable[str]]
) -> tuple[str, Placement]:
    """A stem file for the entries that the description's written ones do not replace.

    `foreign` gives our symbols for a tag in another tagset of the language.
    """
    description = words.description
    word_list = read_word_list(path, description, words.pages, encoding, _own_affixes(words))
    has_frequencies = importlib.util.find_spec("wordfreq") is not None
    frequencies = load_frequencies(
        description.frequency_language if has_frequencies else None, description.conventions.equal
    )
    rules, fitter = Rules(words.archive, description), None
    known = [(x, kind.paradigm) for kind, lemmas in word_classes(words.archive) for x in lemmas]
    if word_list.is_tagged:
        _check_tags(word_list, LabelReader(description, rules.labels_for(word_list), foreign))
    if rules.leave_to_fitting(word_list):
        fitter = ListFitter(word_list, description, words.maker, rules, frequencies, foreign)
        fitter.learn(known)
    importer = Importer(rules, words.maker, words.maker.written())
    placement = importer.place(word_list, frequencies, fitter=fitter)
    if word_list.compounding:
        warn(f"{word_list.compounding}: compounds are not imported, only their members")
    if doubt := doubt_about(placement, [lemma for lemma, _ in known]):
        warn(f"{path} may not be in the language {description.language}: {doubt}; see --lang")
    lines = dict.fromkeys([_ENTRY_FORMAT, *map(entry_text, placement.entries())])
    lines |= {
        f"; unplaced: {x}": None
        for x, (outcome, _) in placement.outcomes.items()
        if outcome == "unplaced"
    }
    return "".join(f"{line}\n" for line in lines), placement


def _check_tags(word_list: WordList, reader: LabelReader) -> None:
    """Without its tags, a form would be fitted into any cell."""
    tags = {
        row.labels: x for x in reversed(word_list.entries) for row in word_list.forms_of(x).rows
    }
    unknown = [labels for labels in tags if not reader.understands(labels)]
    if unknown:
        first = min(unknown, key=lambda labels: tags[labels].where.line)
        message = f"{tags[first].where}: the tag {quoted(' '.join(first))} is not understood"
        if len(unknown) == len(tags):
            raise TvarError(f"{message}; use UniMorph, our features or a tagset of the language")
        warn(f"{message}, so its form is fitted without it; such tags: {len(unknown):,}")


def _own_affixes(words: UserWords) -> Affixes:
    return Affixes(x for path in files_in(words.archive, AFFIXES) for x in read_lines(path))


def expanded(lines: Iterable[tuple[Location, str]], words: UserWords) -> Iterator[list[list[str]]]:
    """Rows of form, lemma, part of speech and features, entry by entry."""
    ispell = _Ispell(words)
    blocks = blocks_of(lines)
    for is_ispell, group in groupby(blocks, lambda b: not b.body and ">" not in b.head.text):
        if is_ispell:
            for (where, text), _ in group:
                for item in text.split():
                    yield from map(ispell.rows, listed_in(item, where, ispell.affixes))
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
        self.affixes = _own_affixes(words)

    def rows(self, listed: Listed) -> list[list[str]]:
        """The flags say what the forms are, and the paradigm that they lead to tags them."""
        known = self.affixes.suffixes.keys() | self.affixes.prefixes.keys()
        for flag in listed.flags:
            if flag not in known:
                raise listed.where.error(
                    f"unknown flag {flag!r} in {listed}; valid: {''.join(sorted(known))}"
                )
        if not listed.word:
            raise listed.where.error(f"{listed} has no word before its flags")
        words, word_list, fitter = self._words, Hunspell(self.affixes).of([listed]), None
        if self._rules.leave_to_fitting(word_list):
            fitter = ListFitter(word_list, words.description, words.maker, self._rules, {})
        stems = Importer(self._rules, words.maker, []).place(word_list, {}, fitter=fitter).stems
        tagged: dict[str, list[list[str]]] = {}
        for row in _rows(stems):
            tagged.setdefault(row[0], []).append(row)
        forms = self.affixes.forms(listed.word, listed.flags)
        return [row for form in forms for row in tagged.get(form, [[form, "_", "_", "_"]])]
