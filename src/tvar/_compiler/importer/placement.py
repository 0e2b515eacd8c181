"""Places every entry of a word list, and accounts for each."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from typing import Literal

from tvar._compiler.background import streamed
from tvar._compiler.importer.evidence import Evidence
from tvar._compiler.importer.rules import Rules
from tvar._compiler.importer.wordlist import Listed
from tvar._core.features import NOUNS
from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Entry
from tvar._grammar.stems import FormIndex, Stem, StemMaker
from tvar._grammar.syntax import LETTERS
from tvar._io.errors import TvarError
from tvar._io.rows import tab_separated

Outcome = Literal["placed", "replaced", "unplaced"]
# Each name with the list that it is in.
Names = Sequence[tuple[str, Listed]]
# What the rules give for a listed word, and what stopped them.
_Ruling = tuple[list[Entry], str]
_SPELLABLE = re.compile(LETTERS)
_ENTRIES_WORTH_A_PROCESS = 20_000
_BATCH = 2000


@dataclass
class Placement:
    stems: list[Stem] = field(default_factory=list)
    # For each listed entry: what became of it, and the lemmas that it went to or the obstacle.
    outcomes: dict[Listed, tuple[Outcome, str]] = field(default_factory=dict)

    def entries(self) -> list[Entry]:
        """Those that gave a stem, in the order of the word list."""
        return list({id(stem.entry): stem.entry for stem in self.stems if stem.entry}.values())

    def summary(self) -> str:
        counts = Counter(outcome for outcome, _ in self.outcomes.values())
        total = len(self.outcomes)
        return (
            f"{total:,} entries: {counts['placed']:,} placed, {counts['replaced']:,} replaced, "
            f"{counts['unplaced']:,} unplaced ({counts['unplaced'] / total:.2%})"
        )

    def report(self) -> str:
        rows = sorted(self.outcomes.items(), key=lambda row: row[0].where.line)
        return tab_separated((str(listed), *outcome) for listed, outcome in rows)


class Importer:
    """Adds a word list to the written stems, which always win."""

    def __init__(self, rules: Rules, maker: StemMaker, written: list[Stem]) -> None:
        self._rules = rules
        self._maker = maker
        self._written = FormIndex(written)
        self._all = FormIndex(written)
        self._written_words = {s.word for s in written if s.spells_lemma and not s.relation}
        self._given = {stem.word for stem in written if stem.spells_lemma}
        self._kept = {stem[:3] for stem in written}
        self._plain_ends = cache(_plain_ends)
        self._obstacles: dict[Listed, str] = {}
        self._placement = Placement()
        self.evidence = Evidence({}, {}, {}, self._is_known)

    def place(
        self,
        entries: list[Listed],
        frequencies: Mapping[str, float],
        names: Names = (),
        is_wanted: Callable[[Listed], bool] | None = None,
    ) -> Placement:
        """An entry or a name that is not wanted is still evidence for the others."""
        flags: dict[str, str] = {}
        for listed in entries:
            flags[listed.word] = flags.get(listed.word, "") + listed.flags
        lists: dict[str, set[str]] = {}
        for name, listed in names:
            lists.setdefault(name, set()).add(listed.word)
        self.evidence = Evidence(flags, frequencies, lists, self._is_known)
        if is_wanted:
            entries = list(filter(is_wanted, entries))
            names = [(name, listed) for name, listed in names if is_wanted(listed)]
        offers = list(zip(entries, self._offers(entries), strict=True))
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
        # What is left may be a stray form of a word that is known by now. Shorter entries go
        # first, since they are likelier to be the lemma of the others.
        left = [listed for listed, stems in offers if not stems]
        for listed in sorted(left, key=lambda listed: len(listed.word)):
            if not self._is_known(listed.word):
                self._accept(listed, self._offer(listed, self._ruling(listed, last_resort=True)))
        for listed in entries:
            if listed not in self._placement.outcomes:
                self._placement.outcomes[listed] = self._unused(listed)
        return self._placement

    def _is_known(self, form: str) -> bool:
        return bool(self._all.find(form))

    def _add_names(self, names: list[Listed]) -> None:
        """The word list knows better how a name declines, so only those that it lacks are added."""
        words = {stem.word for stem in self._placement.stems if stem.inflection.pos in NOUNS}
        for listed in names:
            stems = self._offer(listed, self._ruling(listed))
            if stems and words.isdisjoint(s.word for s in stems if not s.relation):
                words.add(stems[0].word)
                self._keep(stems)

    def _offers(self, entries: list[Listed]) -> list[list[Stem]]:
        """One core applies the rules, while the other expands what they give."""

        def batches() -> Iterator[list[_Ruling]]:
            for start in range(0, len(entries), _BATCH):
                yield list(map(self._ruling, entries[start : start + _BATCH]))

        with streamed(batches, len(entries) > _ENTRIES_WORTH_A_PROCESS) as rulings:
            return list(map(self._offer, entries, chain.from_iterable(rulings)))

    def _ruling(self, listed: Listed, last_resort: bool = False) -> _Ruling:
        _, word, flags = listed
        if not _SPELLABLE.fullmatch(word):
            return [], "it has characters that a description cannot spell"
        entries = []
        try:
            for entry in self._rules.entries(word, flags, self.evidence, last_resort=last_resort):
                entries.append(entry)
        except TvarError as error:
            return entries, str(error)
        return entries, ""

    def _offer(self, listed: Listed, ruling: _Ruling) -> list[Stem]:
        """The stems of the entries, but for words that the description has already."""
        entries, obstacle = ruling
        offer = []
        try:
            for entry in entries:
                for stems in self._maker.expand(entry):
                    if complaint := self._maker.spellings.complaint(stems):
                        self._obstacles[listed] = complaint
                    elif not self._is_written(stems[0]):
                        offer += stems
                    elif stems[0].inflection.pos != "VERB":
                        # A written adjective replaces the listed one, but not its adverb. What
                        # a misread verb derives would be wrong too.
                        offer += [stem for stem in stems if stem.relation]
        except TvarError as error:
            obstacle = str(error)
        if obstacle:
            self._obstacles[listed] = obstacle
        return offer

    def _is_written(self, stem: Stem) -> bool:
        """Whether a written word has this lemma or, as *dobrý* has *lepší*, all these forms."""
        if stem.word in self._written_words and stem.spells_lemma:
            return True
        # Nouns share forms with other words by chance: Marie and Maria, účetní and účetní.
        if stem.inflection.pos in NOUNS:
            return False
        for end in self._plain_ends(stem.inflection):
            found = self._written.find(stem.base + end)
            if not found or all(other.inflection.pos in NOUNS for other, _ in found):
                return False
        return True

    def _keep(self, stems: list[Stem]) -> list[str]:
        """Returns the words that were new."""
        lemmas: dict[str, None] = {}
        for stem in stems:
            superseded = not stem.relation and stem.word in self._given and stem.spells_lemma
            if not (superseded or (key := stem[:3]) in self._kept):
                self._kept.add(key)
                self._all.add(stem)
                self._placement.stems.append(stem)
                lemmas[f"{stem.lemma} {stem.inflection.pos}"] = None
        return list(lemmas)

    def _accept(self, listed: Listed, stems: list[Stem]) -> None:
        if lemmas := self._keep(stems):
            self._placement.outcomes[listed] = "placed", ", ".join(lemmas)

    def _unused(self, listed: Listed) -> tuple[Outcome, str]:
        owners = {f"{s.lemma} {s.inflection.pos}": None for s, _ in self._all.find(listed.word)}
        if owners:
            return "replaced", ", ".join(owners)
        return "unplaced", self._obstacles.get(listed, "no rule takes it")


def _plain_ends(inflection: SlotTable) -> list[str]:
    """What follows the base in the forms with neither a prefix nor a style."""
    slots = (s for s in inflection.slots if not s.prefix and "Style" not in dict(s.tag.features))
    return list(dict.fromkeys(slot.intersegment + slot.ending for slot in slots))
