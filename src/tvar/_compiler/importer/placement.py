"""Places every entry of a word list, and accounts for each."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from tvar._compiler.importer.rules import Evidence, Rules
from tvar._compiler.importer.wordlist import Listed
from tvar._core.features import NOUNS
from tvar._grammar.model import Entry
from tvar._grammar.stems import FormIndex, Stem, StemMaker
from tvar._grammar.syntax import LETTERS
from tvar._io.errors import TvarError
from tvar._io.rows import tab_separated

Outcome = Literal["placed", "replaced", "unplaced"]
# Each name with the list that it is in.
Names = Sequence[tuple[str, Listed]]
_SPELLABLE = re.compile(LETTERS)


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
        self._obstacles: dict[Listed, str] = {}
        self._placement = Placement()
        self.evidence = Evidence({}, {}, {}, self._is_known)

    def place(
        self, entries: list[Listed], frequencies: Mapping[str, float], names: Names = ()
    ) -> Placement:
        flags: dict[str, str] = {}
        for listed in entries:
            flags[listed.word] = flags.get(listed.word, "") + listed.flags
        lists: dict[str, set[str]] = {}
        for name, listed in names:
            lists.setdefault(name, set()).add(listed.word)
        self.evidence = evidence = Evidence(flags, frequencies, lists, self._is_known)
        offers = [(listed, list(self._offer(listed, evidence, False))) for listed in entries]
        # A word that a paradigm derives needs no entry of its own.
        self._given.update(
            stem.word
            for _, stems in offers
            for stem in stems
            if stem.relation and stem.spells_lemma
        )
        for listed, stems in offers:
            self._accept(listed, stems)
        self._add_names([listed for _, listed in names if listed.flags], evidence)
        # What is left may be a stray form of a word that is known by now. Shorter entries go
        # first, since they are likelier to be the lemma of the others.
        left = [listed for listed, stems in offers if not stems]
        for listed in sorted(left, key=lambda listed: len(listed.word)):
            if not self._is_known(listed.word):
                self._accept(listed, list(self._offer(listed, evidence, True)))
        for listed in entries:
            if listed not in self._placement.outcomes:
                self._placement.outcomes[listed] = self._unused(listed)
        return self._placement

    def _is_known(self, form: str) -> bool:
        return any(self._all.find(form))

    def _add_names(self, names: list[Listed], evidence: Evidence) -> None:
        """The word list knows better how a name declines, so only those that it lacks are added."""
        words = {stem.word for stem in self._placement.stems if stem.inflection.pos in NOUNS}
        for listed in names:
            stems = list(self._offer(listed, evidence, False))
            if stems and words.isdisjoint(s.word for s in stems if not s.relation):
                words.add(stems[0].word)
                self._keep(stems)

    def _offer(self, listed: Listed, evidence: Evidence, last_resort: bool) -> Iterator[Stem]:
        """The stems that the rules give, but for words that the description has already."""
        if not _SPELLABLE.fullmatch(listed.word):
            self._obstacles[listed] = "it has characters that a description cannot spell"
            return
        entries = self._rules.entries(listed.word, listed.flags, evidence, last_resort=last_resort)
        try:
            for stems in (stems for entry in entries for stems in self._maker.expand(entry)):
                if complaint := self._maker.spellings.complaint(stems):
                    self._obstacles[listed] = complaint
                elif not self._is_written(stems[0]):
                    yield from stems
                elif stems[0].inflection.pos != "VERB":
                    # A written adjective replaces the listed one, but not its adverb. What a
                    # misread verb derives would be wrong too.
                    yield from (stem for stem in stems if stem.relation)
        except TvarError as error:
            self._obstacles[listed] = str(error)

    def _is_written(self, stem: Stem) -> bool:
        """Whether a written word has this lemma or, as *dobrý* has *lepší*, all these forms."""
        if stem.word in self._written_words and stem.spells_lemma:
            return True
        # Nouns share forms with other words by chance: Marie and Maria, účetní and účetní.
        return stem.inflection.pos not in NOUNS and all(
            any(other.inflection.pos not in NOUNS for other, _ in self._written.find(form))
            for form, slot in stem.forms()
            if not slot.prefix and "Style" not in dict(slot.tag.features)
        )

    def _keep(self, stems: list[Stem]) -> list[str]:
        """Returns the words that were new."""
        lemmas: dict[str, None] = {}
        for stem in stems:
            superseded = not stem.relation and stem.spells_lemma and stem.word in self._given
            if not (superseded or stem[:3] in self._kept):
                self._kept.add(stem[:3])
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
