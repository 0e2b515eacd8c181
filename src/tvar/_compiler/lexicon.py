"""Gathers everything that goes into a transducer: written, imported and productive stems."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from tvar._compiler.frequencies import weigh
from tvar._compiler.importer.classifying import classified
from tvar._compiler.importer.fitted_list import ListFitter
from tvar._compiler.importer.frequencies import load_frequencies
from tvar._compiler.importer.outcomes import Placement
from tvar._compiler.importer.placement import Importer
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.sources import packaged_word_list, read_word_list
from tvar._compiler.importer.wordlist import WordList
from tvar._compiler.selection import Selection
from tvar._grammar.form_index import FormIndex
from tvar._grammar.model import Description
from tvar._grammar.productive import Compounds, compounds, respelled
from tvar._grammar.stems import Stem, StemMaker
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
    equal = description.conventions.equal
    frequencies = load_frequencies(description.frequency_language, equal)
    pages = CodePages(description.conventions.code_pages, is_stored=True)
    lists = [read_word_list(word_list, description, pages)] if word_list else []
    for package, file, encoding, columns in () if word_list else description.word_lists:
        path = packaged_word_list(package, file)
        lists.append(read_word_list(path, description, pages, encoding, columns=columns))
    names = [(each.name, listed) for each in rules.name_lists for listed in each.loaded()]
    importer = Importer(rules, maker, stems)
    placement = importer.placement
    for each in lists[1:]:
        importer.foresee(each)
    for each in lists or [WordList.of([])]:
        fitter = None
        if rules.leave_to_fitting(each):
            fitter = ListFitter(each, description, maker, rules, frequencies)
            fitter.learn((x.lemma, x.paradigm) for x in stems + placement.stems if not x.relation)
        importer.place(each, frequencies, names, only.is_near if only else None, fitter)
    stems = only.among(stems + placement.stems) if only else stems + placement.stems
    stems = classified(stems, rules, importer.evidence, maker.flattener)
    if placement.outcomes:
        progress(f"imported {placement.summary()}")
    if not stems:
        raise TvarError(f"{folder} has no stem entries, so there is nothing to compile")
    index = FormIndex(stems, loosely=equal)
    for stem in list(respelled(description, maker.flattener, stems, frequencies, index)):
        stems.append(stem)
        index.add(stem)
    affixes = next(filter(None, (each.affixes for each in lists)), "")
    return Lexicon(stems, [], index, placement if lists else None, frequencies, affixes)
