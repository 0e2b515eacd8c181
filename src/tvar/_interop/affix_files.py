"""A Hunspell dictionary whose stems are `terms`, for search engines that have no code of ours.

Its words are in lower case and without diacritics. Each change from a term to a form is one suffix
rule with a flag of its own, and the terms that inflect alike share an alias for their flags. An
engine then tries each change once, however many paradigms have it.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._io.errors import TvarError
from tvar._text.terms import TermFinder

# The most that all three of Hunspell, Lucene and PostgreSQL take.
_MOST_FLAGS = 65_000
_LONGEST_PREFIX = 6
_END_OF_COMMON_LETTERS = 0x500
# A prefix is one that comes before so many letters of the term, in so many terms.
_LEAST_OVERLAP, _FEWEST_TERMS = 3, 20


class _Affix(NamedTuple):
    kind: str
    stripped: str
    added: str


class AffixFiles(NamedTuple):
    affixes: str
    words: str


def forms_by_term(paradigms: Iterable[list[Analysis]], finder: TermFinder) -> dict[str, str]:
    """For each term, the forms that have it when they are typed plainly, apart by spaces."""
    found: dict[str, str] = {}
    folding = finder.folding
    for forms in paradigms:
        term = folding.folded(forms[0].lemma) if forms else ""
        if term.isalpha():
            plain = set(map(folding.folded, {form.form for form in forms}))
            if kept := [x for x in plain if x.isalpha() and term in finder.known(x)]:
                found[term] = " ".join([found.get(term, term), *kept])
    return found


def affix_files(forms: dict[str, str], finder: TermFinder, heading: str) -> AffixFiles:
    prefixes = _prefixes(forms)
    classes: dict[frozenset[_Affix], int] = {}
    entries = []
    for term in sorted(forms):
        affixes = frozenset(_affixes(term, set(forms[term].split()), prefixes, finder))
        entries.append(
            f"{term}/{classes.setdefault(affixes, len(classes) + 1)}" if affixes else term
        )
    flags = {affix: flag for flag, affix in enumerate(sorted(set[_Affix]().union(*classes)), 1)}
    if len(flags) > _MOST_FLAGS:
        raise TvarError(f"the words need over {_MOST_FLAGS:,} affixes; raise --min-frequency")
    letters = {letter for term in forms for letter in term}
    conversions = [
        f"ICONV {chr(code)} {plain}"
        for code, plain in sorted(finder.folding.plain_letters.items())
        if plain.lower() in letters and code < _END_OF_COMMON_LETTERS
    ]
    lines = [f"# {heading}", "SET UTF-8", "FLAG num", "FULLSTRIP"]
    lines += [f"ICONV {len(conversions)}", *conversions] if conversions else []
    lines += [f"AF {len(classes)}"] if classes else []
    lines += ["AF " + ",".join(map(str, sorted(map(flags.__getitem__, x)))) for x in classes]
    for (kind, stripped, added), flag in flags.items():
        lines += f"{kind} {flag} Y 1", f"{kind} {flag} {stripped or 0} {added or 0} ."
    return AffixFiles("\n".join([*lines, ""]), "\n".join([str(len(entries)), *entries, ""]))


def _prefixes(forms: dict[str, str]) -> list[str]:
    counts: Counter[str] = Counter()
    for term, listed in forms.items():
        if len(start := term[:_LEAST_OVERLAP]) == _LEAST_OVERLAP:
            places = (
                (x, x.find(start, 0, _LONGEST_PREFIX + _LEAST_OVERLAP)) for x in listed.split()
            )
            counts.update({form[:at] for form, at in places if at > 0})
    return sorted(prefix for prefix, count in counts.items() if count >= _FEWEST_TERMS)


def _affixes(
    term: str, forms: set[str], prefixes: list[str], finder: TermFinder
) -> Iterator[_Affix]:
    for form in forms:
        prefix = max(
            ("", *filter(form.startswith, prefixes)), key=lambda x: _shared(term, form[len(x) :])
        )
        rest = form[len(prefix) :]
        # A suffix also works without its prefix, which must not give this term to another word.
        if rest not in forms and finder.known(rest):
            prefix, rest = "", form
        if prefix:
            yield _Affix("PFX", "", prefix)
        if rest != term:
            shared = _shared(term, rest)
            yield _Affix("SFX", term[shared:], rest[shared:])


def _shared(first: str, second: str) -> int:
    return len(os.path.commonprefix([first, second]))
