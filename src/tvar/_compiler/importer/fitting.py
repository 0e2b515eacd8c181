"""Chooses for a word the entry whose forms are nearest to those that its source attests."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

from tvar._compiler.importer.candidates import Candidates
from tvar._compiler.importer.likeness import Likeness
from tvar._compiler.importer.matching import Matcher, attested_forms
from tvar._compiler.importer.scoring import Fit, Hints, Scorer, Word
from tvar._compiler.importer.tagged import prefix_places
from tvar._grammar.bases import Misfit
from tvar._grammar.model import Description, Entry, Part
from tvar._grammar.stems import Stem, StemMaker
from tvar._grammar.syntax import PREFIX_PLACE
from tvar._grammar.tags import Tag, unify_all
from tvar._io.letters import in_case_of

# Entries that earn this much less than the best may still win, by being the usual ones.
_SPELLER_MARGIN = 2.0
_USUALNESS_WEIGHT = 0.5
# So many of the best paradigms are tried with options and further bases.
_MOST_IMPROVED, _MOST_FAULTLESS = 6, 2
_MOST_BASES = 4
_LEAST_SHARE = 0.6
_MOST_SHOWN = 3


class Fitter:
    """`further` are the paradigms that a second base may have. `hints` are for a speller's list."""

    def __init__(
        self,
        description: Description,
        maker: StemMaker,
        further: Sequence[str],
        plain: Mapping[int, str],
        hints: Hints | None,
    ) -> None:
        self._description, self._maker, self._further = description, maker, further
        self._candidates = Candidates(description, maker)
        self._scorer = Scorer(maker.bases, Matcher(description.conventions, plain), hints)
        self._tried = self._scorer.tried
        self._places = {name: place for place, name in enumerate(description.paradigms)}
        self.hints = hints
        self._margin = _SPELLER_MARGIN if hints else 0.0
        self.likeness = Likeness()
        # Words that differ only before the letters that matter have the same fits.
        self._known: dict[object, tuple[str, list[Fit]]] = {}

    def fits(self, word: Word) -> list[Fit]:
        """The best ones. There are none if no paradigm cites its words so."""
        if self.hints:
            self._scorer.forget_hints()
            return self._search(word)
        lemma, ends = word.lemma, self._candidates.ends(word.lemma)
        cut = max(len(lemma) - len(word.shared), *map(len, ends[:1]), 0) + 1
        start = lemma[: max(0, len(lemma) - cut)]
        shapes = [self._maker.bases.shapes(lemma[: len(lemma) - len(end)]) for end in ends]
        key = word.attested, word.bracket, lemma[len(start) :], lemma[0].isupper(), *shapes
        if key not in self._known:
            self._known[key] = start, self._search(word)
        old, fits = self._known[key]
        return [_restarted(fit, len(old), start) for fit in fits]

    def ranked(self, word: Word, fits: list[Fit]) -> list[Fit]:
        if len(fits) < 2:
            return fits
        shares = self.likeness.shares(word.lemma, [fit.kind for fit in fits])
        worth = [
            x.value + _USUALNESS_WEIGHT * math.log(s) for x, s in zip(fits, shares, strict=True)
        ]
        return [fits[i] for i in sorted(range(len(fits)), key=lambda i: -worth[i])]

    def _search(self, word: Word) -> list[Fit]:
        tried = (
            self._tried(word, (part,), bracket)
            for lemma in self._with_prefix_places(word)
            for part, own in self._candidates.of(lemma, word.pos)
            if (bracket := unify_all(word.bracket, own))
        )
        fits = sorted(filter(None, tried), key=lambda fit: -fit.value)
        everything = (1 << word.attested.count) - 1
        # Further bases can add to a paradigm, but cannot take back a wrong form.
        faultless = [i for i, fit in enumerate(fits) if not fit.match.wrong and not self.hints]
        for index in {*range(len(fits))[:_MOST_IMPROVED], *faultless[:_MOST_FAULTLESS]}:
            fit = fits[index]
            if self.hints or fit.match.hits != everything or fit.match.surplus:
                fits[index] = fit = self._with_choices(word, fit)
            while fit.match.hits != everything and len(fit.parts) < _MOST_BASES:
                if (better := self._with_another_base(word, fit)) is fit:
                    break
                fits[index] = fit = better
        best = max((fit.value for fit in fits), default=0)
        fits = [fit for fit in fits if fit.value >= best - self._margin - 1e-9]
        return fits if self.hints or len(fits) < 2 else self._distinct(word, fits)

    def _with_prefix_places(self, word: Word) -> list[str]:
        """The lemma, and the same with each place inside it at which a form has a prefix."""
        forms = () if word.shared else attested_forms(word.attested, "")
        prefixes = list(filter(None, self._description.inflectional_prefixes())) if forms else []
        places = {at for _, x in forms for at in prefix_places(word.lemma, x, prefixes) if at}
        return [
            word.lemma,
            *(word.lemma[:at] + PREFIX_PLACE + word.lemma[at:] for at in sorted(places)),
        ]

    def _distinct(self, word: Word, fits: list[Fit]) -> list[Fit]:
        """Of those with the same forms, the model that ends most like the word, or comes first."""
        paradigms, places = self._description.paradigms, self._places
        found: dict[frozenset[object], Fit] = {}
        names = [fit.parts[0].paradigm for fit in fits]
        order = [(-len(paradigms[name].citation), places[name]) for name in names]
        for _, fit in sorted(zip(order, fits, strict=True), key=lambda pair: pair[0]):
            forms: set[object] = set()
            for part in fit.parts:
                base, (own, _) = self._maker.bases.inflected(part, word.lemma, fit.bracket)
                assert own
                forms.update((x.prefix, base + x.intersegment + x.ending, x.tag) for x in own.slots)
            found.setdefault(frozenset(forms), fit)
        return list(found.values())

    def _with_choices(self, word: Word, fit: Fit) -> Fit:
        def having(fit: Fit, choice: Tag) -> Fit:
            bracket = unify_all(fit.bracket, (choice,))
            new = bracket and bracket != fit.bracket and self._tried(word, fit.parts, bracket)
            return new if new and new.value > fit.value else fit

        choices = self._candidates.choices(fit.parts[-1].paradigm)
        gains = [(having(fit, choice).value - fit.value, choice) for choice in choices]
        for gain, choice in sorted(gains, key=lambda pair: -pair[0]):
            if gain > 0:
                fit = having(fit, choice)
        return fit

    def _with_another_base(self, word: Word, fit: Fit) -> Fit:
        """One that a form which is still lacking gives, if that helps."""
        lacking = [in_case_of(word.lemma, x, by_letter=True) for x in self.lacking(word, fit)]
        best, first = fit, fit.parts[0].paradigm
        # Another spelling of the lemma inflects as the first does.
        cited = {form for cell, form in attested_forms(word.attested, word.shared) if not cell}
        cited = {in_case_of(word.lemma, x, by_letter=True) for x in cited}
        spellings = sorted(cited & {*lacking}) if word.lemma in cited else []
        choices = dict.fromkeys(self._further, lacking) | {first: spellings}
        for name, forms in choices.items():
            citation = self._description.paradigms[name].citation
            ends = (citation, *(citation + postfix.text for postfix in self._description.postfixes))
            if self._maker.bases.pos_of(name) == self._maker.bases.pos_of(first):
                for form in (form for form in forms if form.endswith(ends)):
                    new = self._tried(word, (*fit.parts, Part((form,), name)), fit.bracket)
                    best = new if new and new.value > best.value else best
        return best if best is fit else self._with_choices(word, best)

    def lacking(self, word: Word, fit: Fit) -> list[str]:
        """The attested forms that it does not give."""
        forms = enumerate(attested_forms(word.attested, word.shared))
        return sorted({form for i, (_, form) in forms if not fit.match.hits >> i & 1})

    def objection(self, word: Word, fit: Fit) -> str:
        """Why even the best fit will not do; nothing if it will."""
        count, hits = word.attested.count, fit.match.hits.bit_count()
        # Any paradigm gives the lemma, so that form proves nothing.
        is_near = hits - 1 + fit.support >= _LEAST_SHARE * (count - 1)
        if is_near and (self.hints or not fit.match.wrong):
            return ""
        forms = attested_forms(word.attested, word.shared)
        wrong = sorted({form for cell, form in forms if fit.match.wrong >> cell & 1})
        nearest = ",".join(part.paradigm for part in fit.parts)
        lacking = shown(wrong or self.lacking(word, fit))
        return f"no paradigm fits; the nearest, {nearest}, lacks {lacking}"

    def expansions(self, word: Word, fits: list[Fit]) -> Iterator[tuple[Fit, list[Stem]]]:
        """The likeliest first, and without those that would have an impossible form."""
        for fit in self.ranked(word, fits):
            first = "".join(fit.parts[0].segments)
            entry = Entry(
                word.where, first if PREFIX_PLACE in first else word.lemma, fit.parts, fit.bracket
            )
            try:
                stems = self._maker.stems_of(entry)
            except Misfit:
                continue
            if not self._maker.spellings.complaint(stems):
                yield fit, stems


def shown(forms: Sequence[str]) -> str:
    more = len(forms) - _MOST_SHOWN
    return ", ".join(forms[:_MOST_SHOWN]) + f" and {more} more" * (more > 0)


def _restarted(fit: Fit, length: int, start: str) -> Fit:
    """The fit of a word that starts otherwise."""
    parts = [Part((start + first[length:], *rest), name) for (first, *rest), name in fit.parts]
    return Fit(fit.value, tuple(parts), *fit[2:])
