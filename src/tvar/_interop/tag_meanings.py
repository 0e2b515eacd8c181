"""From the tags of a language's other tagsets back to ours."""

from __future__ import annotations

from collections.abc import Iterable

from tvar._automaton.analysis import Analysis
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Features
from tvar._grammar.stems import Stem
from tvar._interop.tagsets import UNIMORPH, tagsets_of


def tag_meanings(language: CompiledLanguage, stems: Iterable[Stem]) -> dict[str, set[str]]:
    """For each tag that these words have, the symbols that all their readings with it share."""
    tags = {slot.tag for table in {stem.inflection for stem in stems} for slot in table.slots}
    meanings: dict[str, set[str]] = {}
    for tagset in (each for name, each in tagsets_of(language).items() if name != UNIMORPH):
        for tag in tags:
            text = tagset.tag(Analysis("", "", tag.pos, Features(tag.features)))
            meanings.setdefault(text, set(tag.items())).intersection_update(tag.items())
    return meanings
