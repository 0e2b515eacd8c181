"""Gathers everything that goes into a transducer: written, imported and productive stems."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from tvar._compiler.frequencies import weigh
from tvar._compiler.importer.classifying import classified
from tvar._compiler.importer.frequencies import load_frequencies
from tvar._compiler.importer.placement import Importer, Placement
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.wordlist import affix_lines, packaged_word_list, read_word_list
from tvar._compiler.selection import Selection
from tvar._grammar.model import Description
from tvar._grammar.productive import Compounds, compounds, respelled
from tvar._grammar.stems import FormIndex, Stem, StemMaker
from tvar._io.code_pages import CodePages
from tvar._io.errors import TvarError

Progress = Callable[[str], None]


class Lexicon(NamedTuple):
    stems: list[Stem]
    compounds: list[Compounds]
    # Finds them by form, ignoring case. It does not learn their costs.
    by_form: FormIndex
    placement: Placement | None
    frequencies: Mapping[str, float]
    # The text of the word list's `.aff` file.
    affixes: str

    def weighed(self, description: Description) -> Lexicon:
        """With the costs that the frequencies give, and the compounds, which go by those."""
        stems = weigh(self.stems, self.frequencies, self.by_form)
        return self._replace(stems=stems, compounds=list(compounds(description, stems)))


def gather_lexicon(
    folder: Path, description: Description, word_list: Path | None, progress: Progress
) -> Lexicon:
    return unweighed_lexicon(folder, description, word_list, progress).weighed(description)


def unweighed_lexicon(
    folder: Path,
    description: Description,
    word_list: Path | None,
    progress: Progress,
    only: Selection | None = None,
) -> Lexicon:
    maker = StemMaker(description)
    stems = maker.written()
    rules = Rules(folder, description)
    progress(
        f"read {len(description.ending_sets):,} ending sets, {len(description.paradigms):,} "
        f"paradigms and {len(description.entries):,} stem entries"
    )
    frequencies = load_frequencies(description.frequency_language)
    if word_list is None and description.word_list:
        word_list = packaged_word_list(*description.word_list)
    pages = CodePages(description.conventions.code_pages, is_stored=True)
    entries = read_word_list(word_list, pages) if word_list else []
    names = [(each.name, listed) for each in rules.name_lists for listed in each.loaded()]
    importer = Importer(rules, maker, stems)
    placement = importer.place(entries, frequencies, names, only.is_near if only else None)
    stems = only.among(stems + placement.stems) if only else stems + placement.stems
    stems = classified(stems, rules, importer.evidence, maker.flattener)
    if placement.outcomes:
        progress(f"imported {placement.summary()}")
    if not stems:
        raise TvarError(f"{folder} has no stem entries, so there is nothing to compile")
    index = FormIndex(stems, ignore_case=True)
    for stem in list(respelled(description, maker.flattener, stems, frequencies, index)):
        stems.append(stem)
        index.add(stem)
    affixes = "\n".join(line for _, line in affix_lines(word_list, pages)) if word_list else ""
    return Lexicon(stems, [], index, placement if word_list else None, frequencies, affixes)
