"""Every form of a language, as a list for other tools."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator

from tvar._automaton.analysis import Analysis
from tvar._core.features import is_standard
from tvar._core.morphology import Morphology
from tvar._format.names import COMPOUND_COST, TAG_MARK
from tvar._interop.export import lemmas
from tvar._interop.layouts import UD, symbols_of
from tvar._interop.tagsets import UNIMORPH, tagset_named
from tvar._io.rows import tab_separated

Progress = Callable[[str], None]


def full_form_list(
    morphology: Morphology, tagset: str, listed: Iterable[list[Analysis]]
) -> Iterator[bytes]:
    tag = _once_a_tag(lambda form: TAG_MARK.join(symbols_of(form)))
    if tagset != UD:
        tag = tagset_named(tagset, morphology.compiled).tag
    for forms in listed:
        yield tab_separated([(form.form, form.lemma, tag(form)) for form in forms]).encode()


def unimorph_list(morphology: Morphology, listed: Iterable[list[Analysis]]) -> Iterator[bytes]:
    """UniMorph has no place for spoken forms or clitics."""
    unimorph = tagset_named(UNIMORPH, morphology.compiled)
    tag = _once_a_tag(lambda form: unimorph.tag(form).replace(",", ";"))
    for forms in listed:
        rows = ((form.lemma, form.form, tag(form)) for form in forms if is_standard(form.feats))
        yield tab_separated(dict.fromkeys(rows)).encode()


def paradigms(
    morphology: Morphology, with_compounds: bool, per_million: float, progress: Progress
) -> Iterator[list[Analysis]]:
    """Of the words that are at least so frequent. A cost is a frequency's negative logarithm."""
    dearest = -math.log(per_million / 1e6) if per_million else math.inf

    def is_wanted(cost: float) -> bool:
        return with_compounds if cost == COMPOUND_COST else cost <= dearest

    found = lemmas(morphology.compiled.dictionary, is_wanted)
    if morphology.own_words:
        found = sorted({*found, *lemmas(morphology.own_words, lambda _: True)})
    for number, lemma in enumerate(found):
        progress(f"listed {number:,} of {len(found):,} lemmas")
        yield morphology.forms_of(lemma)


def _once_a_tag(spell: Callable[[Analysis], str]) -> Callable[[Analysis], str]:
    texts: dict[tuple[str, int], str] = {}

    def remembered(form: Analysis) -> str:
        # The automaton keeps one object for each set of features.
        key = form.pos, id(form.feats)
        if key not in texts:
            texts[key] = spell(form)
        return texts[key]

    return remembered
