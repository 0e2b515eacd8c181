"""The cascade stems ∘ intersegments ∘ endings, in pynini.

Each stage hands the next a marker that says how to go on. Composition leaves an arc with no
labels where a marker was, which is how the compiled file shows the borders of the segments.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pynini

from tvar._compiler.layout import in_lookup_order
from tvar._compiler.openfst import Labels, minimized, symbol_table
from tvar._format.names import FIRST_TAG_LABEL, TAG_MARK, table_name
from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Description
from tvar._grammar.productive import Compounds
from tvar._grammar.stems import Stem
from tvar._grammar.tags import Tag

_FIRST_STEP_CODE = 0x20000
_FIRST_PARADIGM_MARKER = 0x200000
_FIRST_SET_MARKER = 0x1000000


class _Step(NamedTuple):
    """An arc without its states."""

    input: int
    output: int
    cost: float = 0


class _ParadigmMarker(NamedTuple):
    inflection: SlotTable
    prefix: str
    lemma_end: str


class _SetMarker(NamedTuple):
    endings: tuple[tuple[str, Tag, float], ...]
    lemma_end: str


class _Builder:
    """Builds a transducer from chains of steps, sharing the chains that end alike."""

    def __init__(self) -> None:
        self.fst = pynini.Fst()
        self.final = self.fst.add_state()
        self.fst.set_final(self.final)
        self._before: dict[tuple[_Step, int], int] = {}

    def arc(self, source: int, step: _Step, target: int) -> None:
        self.fst.add_arc(source, pynini.Arc(step.input, step.output, step.cost, target))

    def chain(self, source: int, steps: list[_Step], target: int) -> None:
        for step in reversed(steps[1:]):
            if (step, target) not in self._before:
                self._before[step, target] = state = self.fst.add_state()
                self.arc(state, step, target)
            target = self._before[step, target]
        self.arc(source, steps[0], target)

    def copying(self, alphabet: Iterable[int], state: int | None = None) -> int:
        """A state that passes any letters through."""
        state = self.fst.add_state() if state is None else state
        for letter in alphabet:
            self.arc(state, _Step(letter, letter), state)
        return state


class Cascade:
    def __init__(self, description: Description, stems: list[Stem], compounds: list[Compounds]):
        self._description = description
        self._stems = stems
        self._compounds = compounds
        symbols = description.inventory.symbols()
        self._tag_labels = {symbol: FIRST_TAG_LABEL + i for i, symbol in enumerate(symbols)}
        self._step_codes: Labels[_Step] = Labels(_FIRST_STEP_CODE)
        self._paradigms: Labels[_ParadigmMarker] = Labels(_FIRST_PARADIGM_MARKER)
        self._sets: Labels[_SetMarker] = Labels(_FIRST_SET_MARKER)
        inflections = dict.fromkeys(stem.inflection for stem in stems)
        texts = [stem.base + stem.lemma for stem in stems]
        texts += ["".join(spelling) for each in inflections for spelling in each.spellings]
        texts += [first for rule in compounds for first in rule.first_members]
        self._alphabet = sorted(map(ord, set("".join(texts))))

    def compile(self) -> pynini.Fst:
        # Each stage needs the markers of the one before it, hence this order.
        stems = self._stem_transducer()
        intersegments = self._intersegment_transducer()
        endings = self._ending_transducer()
        paradigms = minimized(intersegments @ endings.arcsort("ilabel"), determinize=True)
        # Determinizing again would merge the paradigms that follow one base into new states,
        # thousands of them, where lookups now find a few shared ones in the processor's cache.
        fst = minimized(stems @ paradigms.arcsort("ilabel"), determinize=False)
        fst = in_lookup_order(fst)
        letters = {letter: chr(letter) for letter in self._alphabet}
        tags = {label: TAG_MARK + symbol for symbol, label in self._tag_labels.items()}
        name = table_name(self._description.language)
        fst.set_input_symbols(symbol_table(name, letters))
        fst.set_output_symbols(symbol_table(name, letters | tags))
        return fst

    def _stem_transducer(self) -> pynini.Fst:
        """Reads prefix and base, writes the lemma's start and a marker, and copies the rest.

        Stems are first spelled as strings with one character a step, because OpenFst builds
        and minimizes a million strings much faster than Python adds their arcs.
        """
        acceptor = _acceptor(
            text for stem in self._stems for text in self._spell(stem, stem.inflection.prefixes)
        )
        for rule in self._compounds:
            acceptor.union(self._compound_acceptor(rule))
        acceptor = pynini.determinize(acceptor.rmepsilon()).minimize()

        builder = _Builder()
        builder.copying(self._alphabet, builder.final)
        steps = {code: step for step, code in self._step_codes.items()}
        states = [
            builder.fst.add_state() if acceptor.num_arcs(state) else builder.final
            for state in acceptor.states()
        ]
        builder.fst.set_start(states[acceptor.start()])
        for state in acceptor.states():
            for arc in acceptor.arcs(state):
                step = steps.get(arc.ilabel) or _Step(arc.ilabel, arc.ilabel)
                builder.arc(states[state], step, states[arc.nextstate])
        return builder.fst

    def _compound_acceptor(self, rule: Compounds) -> pynini.Fst:
        # An inflectional prefix would land inside the compound, so compounds take none.
        seconds: dict[str, list[str]] = {}
        for stem in rule.stems:
            if "" in stem.inflection.prefixes:
                seconds.setdefault(stem.lemma, []).extend(self._spell(stem, [""]))
        texts = [text for spelled in seconds.values() for text in spelled]
        words = (_acceptor(rule.first_members) + _acceptor(texts)).optimize()
        taken = [
            first + text
            for lemma in sorted(rule.taken)
            for first in filter(lemma.startswith, rule.first_members)
            for text in seconds.get(lemma[len(first) :], ())
        ]
        return words - _acceptor(taken).optimize() if taken else words

    def _spell(self, stem: Stem, prefixes: Iterable[str]) -> Iterator[str]:
        """A stem as strings of steps, in which a letter stands for copying itself."""
        base, lemma = stem.base, stem.lemma
        if not lemma.startswith(base):
            # Letter against letter, so that generation can prune from the first one.
            pairs = zip(map(ord, base), map(ord, lemma.ljust(len(base), "\0")), strict=False)
            base = "".join(chr(a) if a == b else self._code(_Step(a, b)) for a, b in pairs)
        for prefix in prefixes:
            marker = self._paradigms[_ParadigmMarker(stem.inflection, prefix, lemma[len(base) :])]
            deleted = "".join(map(self._code, _deleting(prefix))) if prefix else ""
            yield deleted + base + self._code(_Step(0, marker, stem.cost))

    def _code(self, step: _Step) -> str:
        return chr(self._step_codes[step])

    def _intersegment_transducer(self) -> pynini.Fst:
        """Trades a paradigm's marker and one of its intersegments for an ending set's marker."""
        builder = _Builder()
        builder.copying(self._alphabet, builder.final)
        start = builder.copying(self._alphabet)
        builder.fst.set_start(start)
        for (inflection, prefix, lemma_end), label in self._paradigms.items():
            endings: dict[str, list[tuple[str, Tag, float]]] = {}
            for slot in inflection.slots:
                if slot.prefix == prefix:
                    cell = slot.ending, slot.tag, slot.cost
                    endings.setdefault(slot.intersegment, []).append(cell)
            paradigm = builder.fst.add_state()
            builder.arc(start, _Step(label, 0), paradigm)
            for intersegment, cells in endings.items():
                marker = _Step(0, self._sets[_SetMarker(tuple(cells), lemma_end)])
                builder.chain(paradigm, [*_deleting(intersegment), marker], builder.final)
        return builder.fst

    def _ending_transducer(self) -> pynini.Fst:
        """Trades a set's marker and one of its endings for the lemma's end and the tag."""
        builder = _Builder()
        start = builder.copying(self._alphabet)
        builder.fst.set_start(start)
        for (endings, lemma_end), label in self._sets.items():
            ending_set = builder.fst.add_state()
            builder.arc(start, _Step(label, 0), ending_set)
            for ending, tag, cost in endings:
                *labels, last = (
                    *map(ord, lemma_end),
                    *map(self._tag_labels.__getitem__, tag.items()),
                )
                writing = [_Step(0, label) for label in labels]
                steps = [*_deleting(ending), *writing, _Step(0, last, cost)]
                builder.chain(ending_set, steps, builder.final)
        return builder.fst


def _deleting(text: str) -> list[_Step]:
    return [_Step(ord(letter), 0) for letter in text]


def _acceptor(strings: Iterable[str]) -> pynini.Fst:
    trie = pynini.string_map(strings, input_token_type="utf8", output_token_type="utf8")
    return trie.minimize()
