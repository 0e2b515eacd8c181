"""Chooses for a word the entry whose forms are nearest to those that its source attests."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.candidates import Candidates
from tvar._compiler.importer.labels import Attested
from tvar._compiler.importer.likeness import Likeness
from tvar._compiler.importer.matching import Match, Matcher, attested_forms
from tvar._compiler.importer.tagged import prefix_places
from tvar._grammar.bases import Misfit
from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Description, Entry, Part
from tvar._grammar.stems import Stem, StemMaker
from tvar._grammar.syntax import PREFIX_PLACE
from tvar._grammar.tags import Bracket, Tag, unify_all
from tvar._io.errors import Location
from tvar._io.letters import in_case_of

# An entry earns 1 for each attested form that it gives, and these for the rest.
_WRONG_CELL, _WRONG_CELL_OF_SPELLER = -2.0, -0.5
_SURPLUS_FORM_IN_TABLE, _SURPLUS_FORM = -0.7, -0.01
# A plain letter for one of `%equal` is a right spelling, but the poorer one.
_EXACT_SPELLING = 0.2
# Where a source gives whole tables, the entry that says just what they do is the better.
_SHOWN_CELL, _UNATTESTED_SLOT = 0.01, -0.0001
_FURTHER_BASE = -0.6
_LOOSE_FORM = 2.0
_SEEN_FORM = 0.5
# Entries that earn this much less than the best may still win, by being the usual ones.
_SPELLER_MARGIN = 2.0
_USUALNESS_WEIGHT = 0.5
# So many of the best paradigms are tried with options and further bases.
_MOST_IMPROVED, _MOST_FAULTLESS = 6, 2
_MOST_BASES = 4
_FEWEST_IN_TABLE = 4
_LEAST_SHARE = 0.6
_MOST_SHOWN = 3


class Hints(NamedTuple):
    """Forms that may be of any word: a speller's entries without flags, and those in use."""

    loose: Container[str]
    seen: Container[str]


class Word(NamedTuple):
    where: Location
    attested: Attested
    lemma: str
    # What all its attested forms have after their prefixes.
    shared: str
    # What the source and the rules say of the whole word. The paradigm gives it its `pos`.
    pos: str
    bracket: Bracket


class Fit(NamedTuple):
    value: float
    parts: tuple[Part, ...]
    bracket: Bracket
    match: Match
    # The loose forms that it gives, besides its lemma.
    support: int = 0

    @property
    def kind(self) -> str:
        """Plural-only words are counted apart, since their lemmas end otherwise."""
        return self.parts[0].paradigm + " plural" * (len(self.parts[0].segments) > 1)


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
        self._matcher = Matcher(description.conventions, plain)
        self._places = {name: place for place, name in enumerate(description.paradigms)}
        self.hints = hints
        self._wrong = _WRONG_CELL_OF_SPELLER if hints else _WRONG_CELL
        self._margin = _SPELLER_MARGIN if hints else 0.0
        self.likeness = Likeness()
        # Words that differ only before the letters that matter have the same fits.
        self._known: dict[object, tuple[str, list[Fit]]] = {}
        self._hinted: dict[tuple[str, SlotTable], tuple[set[str], set[str]]] = {}

    def fits(self, word: Word) -> list[Fit]:
        """The best ones. There are none if no paradigm cites its words so."""
        if self.hints:
            self._hinted.clear()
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

    def _tried(self, word: Word, parts: tuple[Part, ...], bracket: Bracket) -> Fit | None:
        match, loose, seen, slots = Match(), set[str](), set[str](), 0
        for part in parts:
            try:
                base, (own, derived) = self._maker.bases.inflected(part, word.lemma, bracket)
            except Misfit:
                return None
            assert own
            slots += 0 if self.hints else _slots_in(own, word.attested.numbers)
            tables = [own, *(each.inflection for each in derived if not each.prefix)]
            for table in tables:
                found = self._matcher.match(
                    word.attested, word.shared, base, table, table is not own
                )
                match = match.plus(found)
                if self.hints:
                    listed, in_use = self._hints_for(base, table, self.hints)
                    loose, seen = loose | listed, seen | in_use
        loose.discard(word.lemma)
        value = match.hits.bit_count() + self._wrong * match.wrong.bit_count()
        is_table = not self.hints and word.attested.count >= _FEWEST_IN_TABLE
        value += match.surplus * (_SURPLUS_FORM_IN_TABLE if is_table else _SURPLUS_FORM)
        value += _FURTHER_BASE * (len(parts) - 1)
        value += _EXACT_SPELLING * (match.exact.bit_count() - match.hits.bit_count())
        if is_table:
            value += _SHOWN_CELL * (match.held & match.right).bit_count() + _UNATTESTED_SLOT * slots
        value += _LOOSE_FORM * len(loose) + _SEEN_FORM * len(seen)
        return Fit(value, parts, bracket, match, len(loose))

    def _hints_for(self, base: str, table: SlotTable, hints: Hints) -> tuple[set[str], set[str]]:
        if (found := self._hinted.get((base, table))) is None:
            forms = [prefix + base + end for prefix, end in table.standard_spellings]
            seen = set(filter(hints.seen.__contains__, map(str.lower, forms)))
            found = self._hinted[base, table] = set(filter(hints.loose.__contains__, forms)), seen
        return found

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


@cache
def _slots_in(table: SlotTable, numbers: frozenset[str]) -> int:
    """A table that lacks a whole number says nothing of how that would inflect."""
    tags = (dict(slot.tag.features) for slot in table.slots)
    return sum(tag.get("Number", "") in numbers and "Hyph" not in tag for tag in tags)


def shown(forms: Sequence[str]) -> str:
    more = len(forms) - _MOST_SHOWN
    return ", ".join(forms[:_MOST_SHOWN]) + f" and {more} more" * (more > 0)


def _restarted(fit: Fit, length: int, start: str) -> Fit:
    """The fit of a word that starts otherwise."""
    parts = [Part((start + first[length:], *rest), name) for (first, *rest), name in fit.parts]
    return Fit(fit.value, tuple(parts), *fit[2:])
