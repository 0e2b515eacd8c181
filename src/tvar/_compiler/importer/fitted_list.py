"""Fits the entries of a word list that no rule gives an entry for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.fitting import Fitter, shown
from tvar._compiler.importer.labels import LabelReader
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.scoring import Fit, Hints, Word
from tvar._compiler.importer.wordlist import Listed, WordList
from tvar._grammar.model import Description
from tvar._grammar.stems import Stem, StemMaker
from tvar._grammar.tags import Bracket, Tag, unify_all

# A bare entry is a lemma if so many others are its forms.
_FEWEST_LOOSE_FORMS = 2


class Fitted(NamedTuple):
    listed: Listed
    # The stems of each of its words that has an entry.
    words: list[list[Stem]]
    # Why another has none, or what the entries lack.
    remark: str


class ListFitter:
    """`foreign` reads a whole tag of another tagset, as for `LabelReader`."""

    def __init__(
        self,
        word_list: WordList,
        description: Description,
        maker: StemMaker,
        rules: Rules,
        frequencies: Mapping[str, float],
        foreign: Callable[[str], Iterable[str]] = lambda tag: (),
    ) -> None:
        self._list = word_list
        self._reader = LabelReader(description, rules.labels_for(word_list), foreign)
        entries, equal = word_list.entries, description.conventions.equal
        is_plain = equal and all(x.word == x.word.translate(equal) for x in entries)
        self._loose = {listed.word for listed in entries if self._is_bare(listed)}
        hints = None if word_list.is_tagged else Hints(self._loose, frequencies)
        self._fitter = Fitter(description, maker, rules.further, equal if is_plain else {}, hints)
        self._merged = cache(_merged)

    def learn(self, words: Iterable[tuple[str, str]]) -> None:
        """Lemmas with their paradigms, which settle those that end alike and fit several."""
        for lemma, paradigm in words:
            self._fitter.likeness.add(lemma, paradigm)

    def _is_bare(self, listed: Listed) -> bool:
        return not (self._list.is_tagged or listed.flags or listed.labels)

    def _words(self, listed: Listed, given: Bracket) -> Iterator[Word]:
        forms = self._list.forms_of(listed)
        shared = listed.word[: len(listed.word) - forms.cut]
        is_bound = listed in self._list.bound
        for word in self._reader.words(forms, listed.word[len(shared) :], is_bound):
            if lemma := word.lemma(shared):
                start = lemma[: len(word.prefix + shared)]
                yield Word(listed.where, word, lemma, start, *self._merged(word.tag, given))

    def with_forms(self, entries: Mapping[Listed, Bracket]) -> list[Fitted]:
        """Of the entries, each with the features that the rules give it, those that attest forms.

        The words that only one paradigm fits are counted first, and then settle the others.
        """
        fitter, found = self._fitter, []
        for listed, given in entries.items():
            if self._is_bare(listed) and not self._list.forms_of(listed).rows[1:]:
                continue
            words = [(word, fitter.fits(word)) for word in self._words(listed, given)]
            for word, fits in words:
                best = sorted(fits, key=lambda fit: -fit.value)[:2]
                if len(best) == 1 or (best and best[0].value > best[1].value):
                    fitter.likeness.add(word.lemma, best[0].kind)
            found.append((listed, words))
        return [self._chosen(listed, words) for listed, words in found]

    def gathered(
        self, entries: Mapping[Listed, Bracket], is_known: Callable[[str], bool]
    ) -> Iterator[Fitted]:
        """The bare entries that other unknown ones are forms of, those with the most first."""
        self._loose -= {word for word in self._loose if is_known(word)}
        found = []
        for listed, given in entries.items():
            is_open = listed.word in self._loose and self._is_bare(listed)
            for word in self._words(listed, given) if is_open else ():
                fits = [x for x in self._fitter.fits(word) if x.support >= _FEWEST_LOOSE_FORMS]
                found += [(listed, word, fits)] if fits else []
        found.sort(key=lambda each: -max(fit.value for fit in each[2]))
        for listed, word, fits in found:
            if not is_known(listed.word):
                yield self._chosen(listed, [(word, fits)])

    def alone(self, listed: Listed, given: Bracket) -> Fitted:
        """By the part of speech that a rule gives it, and by the words that end alike."""
        words = list(self._words(listed, given))
        return self._chosen(listed, [(word, self._fitter.fits(word)) for word in words])

    def _chosen(self, listed: Listed, words: list[tuple[Word, list[Fit]]]) -> Fitted:
        fitter, placed, remarks = self._fitter, [], []
        for word, fits in words:
            fit, stems = next(fitter.expansions(word, fits), (None, []))
            if fit is None:
                remarks.append(f"no paradigm has a lemma like {word.lemma}")
            elif objection := fitter.objection(word, fit):
                remarks.append(objection)
            else:
                placed.append(stems)
                if self._list.is_tagged and fit.match.hits.bit_count() < word.attested.count:
                    remarks.append(f"it lacks {shown(fitter.lacking(word, fit))}")
        return Fitted(listed, placed, "; ".join(remarks))


def _merged(own: Tag, given: Bracket) -> tuple[str, Bracket]:
    """A part of speech and the rest. Where the source and the rules clash, the rules win."""
    bracket = unify_all(given, (own,)) or tuple(own.replaced(tag) for tag in given)
    return bracket[0].pos, tuple(tag._replace(pos="") for tag in bracket)
