"""Inflects a new word as a word of the dictionary is inflected."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cache

from tvar._automaton.analysis import Analysis
from tvar._core.automaton import Automaton
from tvar._core.features import NAME_TYPE
from tvar._core.tables import LinkTables, word_classes
from tvar._format.archive import LINKS_BY_BASE, Archive
from tvar._grammar.inflection import Slot, SlotTable
from tvar._grammar.model import Derives, Description, Entry
from tvar._grammar.stems import Stem
from tvar._grammar.tags import Tag


class Analogy:
    def __init__(self, automaton: Automaton, description: Description, archive: Archive) -> None:
        self._automaton = automaton
        self._description = description
        self._archive = archive
        self._links = LinkTables(archive)
        self._conventions = description.conventions
        sets = description.prefix_sets.values()
        self._prefixes = sorted((a for s in sets for a in s.affixes), key=lambda a: -len(a.text))
        self._inflection = cache(self._as_name_or_not)
        self._models: dict[tuple[str, Tag], list[Stem]] = {}

    def stems(self, entry: Entry, prefix: str) -> Iterator[Stem]:
        """The entry's word, and those that the model's paradigm derives."""
        name, lemma = entry.parts[0].paradigm, prefix + entry.lemma
        if (name, entry.bracket[0]) not in self._models:
            self._models[name, entry.bracket[0]] = self._family(name, entry)
        family = self._models[name, entry.bracket[0]]
        base = os.path.commonprefix([stem.base for stem in family])
        if not lemma.endswith(name[len(base) :]) or len(lemma) <= len(name) - len(base):
            changing = name[len(base) :]
            raise entry.where.error(
                f"{lemma!r} cannot inflect like {name!r}, in which -{changing} changes"
            )
        start = lemma[: len(lemma) - len(name) + len(base)]
        for stem in family:
            inflection = self._inflection(stem.inflection, lemma[0].isupper())
            new_base, new_lemma = (start + text[len(base) :] for text in (stem.base, stem.lemma))
            yield Stem(new_base, new_lemma, inflection, entry=entry)

    def _family(self, name: str, entry: Entry) -> list[Stem]:
        own = self._stem(name, entry.bracket[0])
        if own is None:
            if self._automaton.generator.forms(name):
                raise entry.where.error(f"{name!r} has no form with these features")
            readings = self._automaton.analyze(name)
            hint = f"; it is a form of {readings[0].lemma!r}" if readings else ""
            raise entry.where.error(f"{name!r} is neither a paradigm nor a known lemma{hint}")
        kinds = (kind for kind, _ in word_classes(self._archive, name))
        paradigms = [kind.paradigm for kind in kinds if kind.pos == own.inflection.pos]
        relations = set(self._relations(paradigms))
        derived = (
            self._stem(lemma, Tag(pos))
            for _, lemma, base_pos, pos, _, meaning in self._links.rows(LINKS_BY_BASE, name)
            if meaning in relations and base_pos == own.inflection.pos
        )
        return [own, *(stem for stem in derived if stem and stem.base.startswith(own.base))]

    def _relations(self, paradigms: list[str]) -> Iterator[str]:
        for paradigm in filter(None, map(self._description.paradigms.get, paradigms)):
            for line in paradigm.lines:
                if isinstance(line, Derives):
                    yield line.relation
                else:
                    yield from self._relations([m[1:] for m in line.members if m.startswith("+")])

    def _stem(self, lemma: str, wanted: Tag) -> Stem | None:
        """The likeliest word with this lemma and tag, with what all its forms share as its base."""
        cells = []
        for cost, form, _ in self._automaton.generator.forms(lemma):
            tag = Tag(form.pos, tuple(form.feats.items())).without(NAME_TYPE)
            if wanted.pos in ("", form.pos) and (unified := wanted.unify(tag)):
                prefix = self._prefix(form)
                cells.append((prefix, form.form[len(prefix) :], unified, cost))
        if not cells:
            return None
        kinds = [self._conventions.word_identity(t.pos, dict(t.features)) for _, _, t, _ in cells]
        cells = [cell for cell, kind in zip(cells, kinds, strict=True) if kind == kinds[0]]
        # Forms such as vokno and ponesu are the model's own affair.
        alike = [cell for cell in cells if cell[1][:1] == lemma[:1]]
        cells = alike if 2 * len(alike) >= len(cells) else cells
        base = os.path.commonprefix([lemma, *(cell[1] for cell in cells)])
        slots = (
            Slot(prefix, "", text[len(base) :], tag._replace(options=()), cost - cells[0][3])
            for prefix, text, tag, cost in cells
        )
        return Stem(base, lemma, SlotTable(tuple(slots), self._conventions))

    def _prefix(self, form: Analysis) -> str:
        fitting = (a.text for a in self._prefixes if set(a.tag.features) <= form.feats.items())
        return next(filter(form.form.startswith, fitting), "")

    def _as_name_or_not(self, inflection: SlotTable, capitalized: bool) -> SlotTable:
        proper = self._description.proper
        changes = proper if capitalized else {name: common for common, name in proper.items()}
        if inflection.pos not in changes:
            return inflection
        pos = changes[inflection.pos]
        slots = tuple(slot._replace(tag=slot.tag._replace(pos=pos)) for slot in inflection.slots)
        return SlotTable(slots, self._conventions)
