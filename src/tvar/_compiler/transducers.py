"""The cascade stems ∘ intersegments ∘ endings, in pynini.

Each stage hands the next a marker that says how to go on. Composition leaves an arc with no
labels where a marker was, which is how the compiled file shows the borders of the segments.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import pynini

from tvar._compiler.arrays import acceptor, arc_record, from_states, state_head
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
        self.arcs: list[list[bytes]] = []
        self.final = self.state()
        self._before: dict[tuple[_Step, int], int] = {}

    def state(self) -> int:
        self.arcs.append([])
        return len(self.arcs) - 1

    def arc(self, source: int, step: _Step, target: int) -> None:
        self.arcs[source].append(arc_record(*step, target))

    def before(self, steps: list[_Step], target: int) -> int:
        """The state from which just these steps lead to the target."""
        for step in reversed(steps):
            if (state := self._before.get((step, target))) is None:
                self._before[step, target] = state = self.state()
                self.arc(state, step, target)
            target = state
        return target

    def copying(self, alphabet: Iterable[int], state: int) -> int:
        """Lets a state pass any letters through."""
        for letter in alphabet:
            self.arc(state, _Step(letter, letter), state)
        return state

    def fst(self, start: int) -> pynini.Fst:
        states = (
            state_head(0 if state == self.final else math.inf, len(arcs)) + b"".join(arcs)
            for state, arcs in enumerate(self.arcs)
        )
        return from_states(b"".join(states), len(self.arcs), start)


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
        self._around = cache(self._steps_around)
        inflections = dict.fromkeys(stem.inflection for stem in stems)
        texts = [stem.base + stem.lemma for stem in stems]
        texts += ["".join(spelling) for each in inflections for spelling in each.spellings]
        texts += [first for rule in compounds for first in rule.first_members]
        self._equal = {a: ord(b) for a, b in description.conventions.equal.items()}
        texts += [chr(letter) for pair in self._equal.items() for letter in pair]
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
        fst = in_lookup_order(self._with_plain_letters(fst) if self._equal else fst)
        letters = {letter: chr(letter) for letter in self._alphabet}
        tags = {label: TAG_MARK + symbol for symbol, label in self._tag_labels.items()}
        name = table_name(self._description.language)
        fst.set_input_symbols(symbol_table(name, letters))
        fst.set_output_symbols(symbol_table(name, letters | tags))
        return fst

    def _with_plain_letters(self, fst: pynini.Fst) -> pynini.Fst:
        """Beside each arc that reads a letter of `%equal`, one that reads the plain letter."""
        builder = _Builder()
        builder.copying(self._alphabet, builder.final)
        for marked, plain in self._equal.items():
            builder.arc(builder.final, _Step(plain, marked), builder.final)
        return builder.fst(builder.final).arcsort("olabel") @ fst

    def _stem_transducer(self) -> pynini.Fst:
        """Reads prefix and base, writes the lemma's start and a marker, and copies the rest.

        Stems are first spelled as strings with one character a step, because an acceptor of a
        million strings is made much faster than Python adds their arcs.
        """
        fst = acceptor([text for stem in self._stems for text in self._spell(stem)])
        if self._compounds:
            compounds = pynini.union(*map(self._compound_acceptor, self._compounds)).rmepsilon()
            fst = pynini.determinize(fst.union(compounds).rmepsilon()).minimize()

        decoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=True)
        steps = {_Step(letter, letter): letter for letter in self._alphabet} | self._step_codes
        labels = [(code, decoder(pynini.Arc(*step, 0)).ilabel) for step, code in steps.items()]
        fst.relabel_pairs(labels, labels).decode(decoder)
        for final in [state for state in fst.states() if not fst.num_arcs(state)]:
            for letter in self._alphabet:
                fst.add_arc(final, pynini.Arc(letter, letter, 0, final))
        return fst

    def _compound_acceptor(self, rule: Compounds) -> pynini.Fst:
        # An inflectional prefix would land inside the compound, so compounds take none.
        seconds: dict[str, list[str]] = {}
        for stem in rule.stems:
            if "" in stem.inflection.prefixes:
                seconds.setdefault(stem.lemma, []).extend(self._spell(stem, with_prefixes=False))
        texts = [text for spelled in seconds.values() for text in spelled]
        words = (acceptor(rule.first_members) + acceptor(texts)).optimize()
        firsts = set(rule.first_members)
        lengths = set(map(len, firsts))
        taken = [
            lemma[:length] + text
            for lemma in rule.taken
            for length in lengths
            if lemma[:length] in firsts
            for text in seconds.get(lemma[length:], ())
        ]
        return words - acceptor(taken) if taken else words

    def _spell(self, stem: Stem, with_prefixes: bool = True) -> list[str]:
        """A stem as strings of steps, in which a letter stands for copying itself."""
        base, lemma = stem.base, stem.lemma
        if not lemma.startswith(base):
            # Letter against letter, so that generation can prune from the first one.
            pairs = zip(map(ord, base), map(ord, lemma.ljust(len(base), "\0")), strict=False)
            base = "".join(chr(a) if a == b else self._code(_Step(a, b)) for a, b in pairs)
        around = self._around(stem.inflection, lemma[len(base) :], stem.cost, with_prefixes)
        return list(map(base.join, around))

    def _steps_around(
        self, inflection: SlotTable, lemma_end: str, cost: float, with_prefixes: bool
    ) -> list[tuple[str, str]]:
        """For each prefix, the steps that read it and the one that writes the marker."""
        found = []
        for prefix in inflection.prefixes if with_prefixes else [""]:
            marker = self._paradigms[_ParadigmMarker(inflection, prefix, lemma_end)]
            deleted = "".join(map(self._code, _deleting(prefix)))
            found.append((deleted, self._code(_Step(0, marker, cost))))
        return found

    def _code(self, step: _Step) -> str:
        return chr(self._step_codes[step])

    def _intersegment_transducer(self) -> pynini.Fst:
        """Trades a paradigm's marker and one of its intersegments for an ending set's marker."""
        builder = _Builder()
        builder.copying(self._alphabet, builder.final)
        start = builder.copying(self._alphabet, builder.state())
        for (inflection, prefix, lemma_end), label in self._paradigms.items():
            endings: dict[str, list[tuple[str, Tag, float]]] = {}
            for slot in inflection.slots:
                if slot.prefix == prefix:
                    cell = slot.ending, slot.tag, slot.cost
                    endings.setdefault(slot.intersegment, []).append(cell)
            paradigm = builder.state()
            builder.arc(start, _Step(label, 0), paradigm)
            for intersegment, cells in endings.items():
                marker = _Step(0, self._sets[_SetMarker(tuple(cells), lemma_end)])
                first, *steps = *_deleting(intersegment), marker
                builder.arc(paradigm, first, builder.before(steps, builder.final))
        return builder.fst(start)

    def _ending_transducer(self) -> pynini.Fst:
        """Trades a set's marker and one of its endings for the lemma's end and the tag."""
        builder = _Builder()
        start = builder.copying(self._alphabet, builder.state())

        @cache
        def writing_tag(tag: Tag, cost: float) -> tuple[_Step, int]:
            *labels, last = map(self._tag_labels.__getitem__, tag.items())
            first, *steps = *(_Step(0, label) for label in labels), _Step(0, last, cost)
            return first, builder.before(steps, builder.final)

        @cache
        def first_arc(lemma_end: str, cell: tuple[str, Tag, float]) -> bytes:
            ending, tag, cost = cell
            last, target = writing_tag(tag, cost)
            first, *steps = *_deleting(ending), *_writing(lemma_end), last
            return arc_record(*first, builder.before(steps, target))

        for (endings, lemma_end), label in self._sets.items():
            ending_set = builder.state()
            builder.arc(start, _Step(label, 0), ending_set)
            builder.arcs[ending_set] += [first_arc(lemma_end, cell) for cell in endings]
        return builder.fst(start)


@cache
def _deleting(text: str) -> tuple[_Step, ...]:
    return tuple(_Step(ord(letter), 0) for letter in text)


@cache
def _writing(text: str) -> tuple[_Step, ...]:
    return tuple(_Step(0, ord(letter)) for letter in text)
