"""Places every entry of a word list: by the rules, by fitting, or as a last resort."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from tvar._compiler.background import streamed
from tvar._compiler.importer.evidence import Evidence
from tvar._compiler.importer.fitted_list import Fitted, ListFitter
from tvar._compiler.importer.heads import entries_by_head, is_first_member
from tvar._compiler.importer.outcomes import Outcome, Placement
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.wordlist import Listed, WordList
from tvar._core.features import NOUNS
from tvar._grammar.form_index import FormIndex
from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Entry
from tvar._grammar.stems import Stem, StemMaker
from tvar._grammar.syntax import LETTERS
from tvar._grammar.tags import ANY, Bracket, unify_all
from tvar._io.errors import TvarError

# Each name with the list that it is in.
Names = Sequence[tuple[str, Listed]]
_Offer = tuple[Listed, list[Stem]]
_SPELLABLE = re.compile(rf"(?!.*[;|]){LETTERS}")
_ENTRIES_WORTH_A_PROCESS = 20_000
_BATCH = 2000


class _Ruling(NamedTuple):
    """What the rules give for a listed word."""

    entries: list[Entry]
    obstacle: str = ""
    # The features with which they leave it to fitting; none if they do not.
    features: Bracket = ()


_VETO = _Ruling([])


class Importer:
    """Adds word lists to the written stems, which always win. An earlier list wins over a later."""

    def __init__(self, rules: Rules, maker: StemMaker, written: list[Stem]) -> None:
        self._rules = rules
        self._maker = maker
        self._heads = frozenset(pos for rule in maker.conventions.members for pos in rule.heads)
        self._written = FormIndex(written)
        self._all = FormIndex(written)
        self._written_words = {s.word for s in written if s.spells_lemma and not s.relation}
        self._given = {stem.word for stem in written if stem.spells_lemma}
        self._kept = {stem[:3] for stem in written}
        self._plain_ends = cache(_plain_ends)
        self._remarks: dict[Listed, str] = {}
        self._forbidden: set[str] = set()
        self._marks: dict[str, tuple[str, ...]] = {}
        self._vetoed: set[Listed] = set()
        self.placement = Placement()
        self.evidence = Evidence({}, {}, {}, self._is_known)

    def place(
        self,
        word_list: WordList,
        frequencies: Mapping[str, float],
        names: Names = (),
        is_wanted: Callable[[Listed], bool] | None = None,
        fitter: ListFitter | None = None,
    ) -> Placement:
        """An entry or a name that is not wanted is still evidence for the others."""
        self._written_words.update(stem.word for stem in self.placement.stems)
        self._learn(word_list, frequencies, names)
        entries = list(filter(is_wanted, word_list.entries))
        names = [(name, listed) for name, listed in names if not is_wanted or is_wanted(listed)]
        offers, unruled = self._ruled(entries, word_list)
        if fitter:
            offers += self._from(fitter.with_forms(unruled))
        # A word that a paradigm derives needs no entry of its own.
        self._given.update(
            stem.word
            for _, stems in offers
            for stem in stems
            if stem.relation and stem.spells_lemma
        )
        for listed, stems in offers:
            self._accept(listed, stems)
        self._add_names([listed for _, listed in names if listed.flags])
        if fitter:
            for listed, stems in self._from(fitter.gathered(unruled, self._is_known)):
                self._accept(listed, stems)
        if word_list.is_for_rules:
            offered = {listed for listed, stems in offers if stems}
            offered.update(word_list.bound)
            self._add_leftovers([listed for listed in entries if listed not in offered], fitter)
        for listed in entries:
            if listed not in self.placement.outcomes:
                self.placement.outcomes[listed] = self._unused(listed)
        return self.placement

    def foresee(self, word_list: WordList) -> None:
        """Makes its entries evidence for the lists that are placed before it too."""
        marks = self._marks
        for listed in word_list.entries:
            marks[listed.word] = marks.get(listed.word, ()) + listed.flags + listed.labels

    def _learn(self, word_list: WordList, frequencies: Mapping[str, float], names: Names) -> None:
        self.foresee(word_list)
        lists: dict[str, set[str]] = {}
        for name, listed in names:
            lists.setdefault(name, set()).add(listed.word)
        self._forbidden = word_list.forbidden
        self.evidence = Evidence(self._marks, frequencies, lists, self._is_known)

    def _is_known(self, form: str) -> bool:
        return bool(self._all.find(form))

    def _add_names(self, names: list[Listed]) -> None:
        """The word list knows better how a name declines, so only those that it lacks are added."""
        words = {stem.word for stem in self.placement.stems if stem.inflection.pos in NOUNS}
        for listed in names:
            stems = self._offer(listed, self._ruling(listed))
            if stems and words.isdisjoint(s.word for s in stems if not s.relation):
                words.add(stems[0].word)
                self._keep(stems)

    def _add_leftovers(self, entries: list[Listed], fitter: ListFitter | None) -> None:
        """Any may be a stray form of a known word. A shorter one is likelier to be the lemma."""
        for listed in sorted(entries, key=lambda listed: len(listed.word)):
            if not self._is_known(listed.word):
                ruling = self._ruling(listed, last_resort=True)
                if self._heads and ruling != _VETO and listed.word[0].isupper():
                    headed = entries_by_head(listed.word, self._all, self._heads)
                    ruling = _Ruling(headed) if headed else ruling
                if ruling == _VETO:
                    self._vetoed.add(listed)
                stems = self._offer(listed, ruling)
                if fitter and ruling.features not in ((), ANY):
                    [(_, stems)] = self._from([fitter.alone(listed, ruling.features)])
                self._accept(listed, stems)

    def _ruled(
        self, entries: list[Listed], word_list: WordList
    ) -> tuple[list[_Offer], dict[Listed, Bracket]]:
        """One core applies the rules, while the other expands what they give."""

        def ruling(listed: Listed) -> _Ruling:
            is_exempt = word_list.bound and listed in word_list.bound
            return self._ruling(listed, by_rules=word_list.is_for_rules and not is_exempt)

        def batches() -> Iterator[list[_Ruling]]:
            for start in range(0, len(entries), _BATCH):
                yield list(map(ruling, entries[start : start + _BATCH]))

        offers, unruled = [], {}
        with streamed(batches, len(entries) > _ENTRIES_WORTH_A_PROCESS) as rulings:
            for listed, found in zip(entries, chain.from_iterable(rulings), strict=True):
                if found.features:
                    unruled[listed] = found.features
                else:
                    offers.append((listed, self._offer(listed, found)))
        return offers, unruled

    def _ruling(self, listed: Listed, last_resort: bool = False, by_rules: bool = True) -> _Ruling:
        _, word, flags, labels = listed
        if not _SPELLABLE.fullmatch(word):
            return _Ruling([], "it has characters that a description cannot spell")
        results = self._rules.entries(word, flags + labels, self.evidence, last_resort=last_resort)
        entries, features = [], ANY
        try:
            for result in results if by_rules else ():
                if result is None:
                    return _VETO
                if isinstance(result, Entry):
                    entries.append(result)
                else:
                    features = unify_all(features, result) or features
        except TvarError as error:
            return _Ruling(entries, str(error))
        return _Ruling(entries, "", () if entries else features)

    def _offer(self, listed: Listed, ruling: _Ruling) -> list[Stem]:
        entries, obstacle, _ = ruling
        offer = []
        try:
            for entry in entries:
                for stems in self._maker.expand(entry):
                    if complaint := self._maker.spellings.complaint(stems):
                        self._remarks[listed] = complaint
                    else:
                        offer += self._new(listed, stems)
        except TvarError as error:
            obstacle = str(error)
        if obstacle:
            self._remarks[listed] = obstacle
        return offer

    def _from(self, fitted: Iterable[Fitted]) -> Iterator[_Offer]:
        for listed, words, remark in fitted:
            if remark:
                self._remarks[listed] = remark
            yield listed, [stem for stems in words for stem in self._new(listed, stems)]

    def _new(self, listed: Listed, stems: list[Stem]) -> list[Stem]:
        """The stems of an entry, but for words that the description has already."""
        if self._forbidden and (form := _forbidden_form(stems, self._forbidden)):
            self._remarks[listed] = f"it would have the form {form}, which the list forbids"
            return []
        if not self._is_written(stems[0]):
            return stems
        # A written adjective replaces the listed one, but not its adverb. What a misread verb
        # derives would be wrong too.
        return [stem for stem in stems if stem.relation and stems[0].inflection.pos != "VERB"]

    def _is_written(self, stem: Stem) -> bool:
        """Whether a written word has this lemma or, as *dobrý* has *lepší*, all these forms."""
        if stem.word in self._written_words and stem.spells_lemma:
            return True
        # Nouns share forms with other words by chance: Marie and Maria, účetní and účetní.
        if stem.inflection.pos in NOUNS:
            return False
        ends = self._plain_ends(stem.inflection)
        for end in ends:
            found = self._written.find(stem.base + end)
            if not found or all(other.inflection.pos in NOUNS for other, _ in found):
                return False
        return bool(ends)

    def _keep(self, stems: list[Stem]) -> list[str]:
        """Returns the words that were new."""
        lemmas: dict[str, None] = {}
        for stem in stems:
            superseded = not stem.relation and stem.word in self._given and stem.spells_lemma
            if not (superseded or (key := stem[:3]) in self._kept):
                self._kept.add(key)
                self._all.add(stem)
                self.placement.stems.append(stem)
                lemmas[f"{stem.lemma} {stem.inflection.pos}"] = None
        return list(lemmas)

    def _accept(self, listed: Listed, stems: list[Stem]) -> None:
        if lemmas := self._keep(stems):
            remark = self._remarks.get(listed)
            details = ", ".join(lemmas) + (f"; {remark}" if remark else "")
            self.placement.outcomes[listed] = "placed", details

    def _unused(self, listed: Listed) -> tuple[Outcome, str]:
        found = self._all.find(listed.word)
        if not found and not listed.flags and listed in self._vetoed:
            # The rules say that it is no name, so its capital is that of a sentence.
            found = self._all.find(listed.word.lower())
        owners = {f"{s.lemma} {s.inflection.pos}": None for s, _ in found}
        if owners:
            return "replaced", ", ".join(owners)
        if self._heads and is_first_member(listed.word, self._all):
            return "replaced", "a first member of compounds"
        return "unplaced", self._remarks.get(listed, "no rule takes it")


def _forbidden_form(stems: list[Stem], forbidden: set[str]) -> str | None:
    own = (stem for stem in stems if not stem.relation)
    forms = (x + stem.base + y for stem in own for x, y in stem.inflection.standard_spellings)
    return next(filter(forbidden.__contains__, forms), None)


def _plain_ends(inflection: SlotTable) -> list[str]:
    """What follows the base in the forms with neither a prefix nor a style."""
    slots = (s for s in inflection.slots if not s.prefix and "Style" not in dict(s.tag.features))
    return list(dict.fromkeys(slot.intersegment + slot.ending for slot in slots))
