"""Every form of a language, as a list for other tools."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from tvar._automaton.walk import Analysis
from tvar._core.features import is_standard
from tvar._core.morphology import Morphology
from tvar._format.names import COMPOUND_COST, TAG_MARK
from tvar._interop.export import lemmas
from tvar._interop.layouts import UD, symbols_of
from tvar._interop.tagsets import UNIMORPH, tagset_named
from tvar._io.rows import tab_separated

Progress = Callable[[str], None]


def full_form_list(
    morphology: Morphology, tagset: str, with_compounds: bool, progress: Progress
) -> Iterator[bytes]:
    tag = _once_a_tag(lambda form: TAG_MARK.join(symbols_of(form)))
    if tagset != UD:
        tag = tagset_named(tagset, morphology.compiled).tag
    for forms in _paradigms(morphology, with_compounds, progress):
        yield tab_separated([(form.form, form.lemma, tag(form)) for form in forms]).encode()


def unimorph_list(
    morphology: Morphology, with_compounds: bool, progress: Progress
) -> Iterator[bytes]:
    """UniMorph has no place for spoken forms or clitics."""
    unimorph = tagset_named(UNIMORPH, morphology.compiled)
    tag = _once_a_tag(lambda form: unimorph.tag(form).replace(",", ";"))
    for forms in _paradigms(morphology, with_compounds, progress):
        rows = ((form.lemma, form.form, tag(form)) for form in forms if is_standard(form.feats))
        yield tab_separated(dict.fromkeys(rows)).encode()


def _paradigms(
    morphology: Morphology, with_compounds: bool, progress: Progress
) -> Iterator[list[Analysis]]:
    found = lemmas(morphology.compiled.dictionary, lambda c: with_compounds or c != COMPOUND_COST)
    for number, lemma in enumerate(found):
        progress(f"wrote {number:,} of {len(found):,} lemmas")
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
