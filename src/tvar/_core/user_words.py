"""Turns a user's stem files into a small transducer, without pynini."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path

from tvar._core.analogy import Analogy
from tvar._core.automaton import Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.models import likely_models
from tvar._core.new_words import pages_for_new_words
from tvar._format.fst import FstFile, parse_fst
from tvar._format.graph import Graph
from tvar._format.names import EPSILON, table_name
from tvar._grammar.blocks import Block, read_blocks
from tvar._grammar.inflection import SlotTable
from tvar._grammar.loader import extend_description, load_description
from tvar._grammar.model import Entry, Part
from tvar._grammar.references import expand_lists
from tvar._grammar.stems import Stem, StemMaker
from tvar._io.errors import TvarError, warn
from tvar._io.limits import MOST_HOMONYMS

# In nats: about that of a word that is met now and then.
_USER_WORD_COST = 14
_MOST_MODELS = 3
# Finding models takes a pass over the lexicon, and trying one a few milliseconds.
_MOST_ADVISED = 5
_MOST_TRIED = 20


class UserWords:
    def __init__(self, compiled: CompiledLanguage, automaton: Automaton) -> None:
        self._file = compiled.dictionary
        self.archive = compiled.archive("reading stem entries")
        self.pages = pages_for_new_words(compiled, automaton)
        self.description = load_description(self.archive)
        self.maker = StemMaker(self.description)
        self._automaton = automaton
        self._analogy = Analogy(automaton, self.description, self.archive)
        self._advised = 0

    def stems(self, blocks: list[Block]) -> Iterator[Stem]:
        for entry in extend_description(self.description, blocks):
            try:
                stems = list(self._expand(entry))
            except TvarError as error:
                raise TvarError(f"{error}{self._advice(entry)}") from None
            # Not an error, since the other forms serve, and a file that once loaded must load.
            if complaint := self.maker.spellings.complaint(stems):
                warn(f"{entry.where}: {complaint}{self._advice(entry)}")
            yield from stems

    def _advice(self, entry: Entry) -> str:
        """Other models for an entry that is just a lemma and a model."""
        self._advised += 1
        if self._advised > _MOST_ADVISED or [p.segments for p in entry.parts] != [(entry.lemma,)]:
            return ""
        given = entry.parts[0].paradigm
        pos = entry.bracket[0].pos or next(
            (f.pos for _, f, _ in self._automaton.generator.forms(given)), ""
        )
        models = islice(likely_models(entry.lemma, pos, self.archive, self._automaton), _MOST_TRIED)
        fitting = list(islice((x for x in models if self._fits(entry, x)), _MOST_MODELS))
        return f"; models that fit: {', '.join(fitting)}" if fitting else ""

    def _fits(self, entry: Entry, model: str) -> bool:
        try:
            stems = list(self._expand(entry._replace(parts=(Part((entry.lemma,), model),))))
        except TvarError:
            return False
        return not self.maker.spellings.complaint(stems)

    def _expand(self, entry: Entry) -> Iterator[Stem]:
        part, *others = entry.parts
        if others or part.paradigm in self.description.paradigms:
            for stems in self.maker.expand(entry):
                yield from stems
            return
        if part.segments != (entry.lemma,):
            raise entry.where.error(
                f"{part.paradigm!r} is no paradigm, so give just the lemma; a hyphen is written \\-"
            )
        lists = [
            expand_lists(items, self.description, where) for where, items, _ in entry.prefix_lists
        ]
        for prefix in [prefix for prefixes in lists for prefix in prefixes] or [""]:
            yield from self._analogy.stems(entry, prefix)

    def transducer(self, paths: Iterable[str]) -> FstFile:
        builder = _Builder(self._file, self.description.conventions.equal)
        blocks = [block for path in paths for block in read_blocks(Path(path), self.pages)]
        for stem in self.stems(blocks):
            builder.add(stem)
        return parse_fst(builder.to_bytes(), "the extra words")


class _Builder:
    """A tree of bases, which lead to a shared tree of suffixes for each paradigm."""

    def __init__(self, dictionary: FstFile, equal: Mapping[int, str]) -> None:
        self._equal = equal
        self._dictionary = dictionary
        self._tag_labels = {symbol: label for label, symbol in dictionary.tags().items()}
        self._graph = Graph()
        self._graph.start, self._final = self._graph.add_state(), self._graph.add_state(0)
        self._next: dict[tuple[int, int, int], int] = {}
        self._paradigms: dict[tuple[SlotTable, str, str], int] = {}
        # For the end of each base, its paradigms with their costs. An entry may be repeated.
        self._borders: dict[int, dict[int, float]] = {}
        self._homonyms: dict[str, set[tuple[str, SlotTable]]] = {}
        self._letters: set[int] = set()

    def add(self, stem: Stem) -> None:
        base, lemma = stem.base, stem.lemma
        pairs = list(zip(map(ord, base), map(ord, lemma.ljust(len(base), "\0")), strict=False))
        for prefix in stem.inflection.prefixes:
            key = stem.inflection, prefix, lemma[len(base) :]
            if key not in self._paradigms:
                self._paradigms[key] = self._paradigm(*key)
            state = self._follow(self._graph.start, [*_reading(prefix), *pairs])
            costs = self._borders.setdefault(state, {})
            target = self._paradigms[key]
            costs[target] = min(stem.cost, costs.get(target, stem.cost))
        if stem.entry and self._is_one_too_many(stem):
            raise stem.entry.where.error(f"over {MOST_HOMONYMS} words have the base {base!r}")

    def _is_one_too_many(self, stem: Stem) -> bool:
        homonyms = self._homonyms.setdefault(stem.base, set())
        homonyms.add((stem.lemma, stem.inflection))
        return len(homonyms) > MOST_HOMONYMS

    def _paradigm(self, inflection: SlotTable, prefix: str, lemma_end: str) -> int:
        start = self._graph.add_state()
        for slot in inflection.slots:
            if slot.prefix == prefix:
                *labels, last = (
                    *map(ord, lemma_end),
                    *(self._tag_labels[i] for i in slot.tag.items()),
                )
                steps = [*_reading(slot.intersegment), (0, 0), *_reading(slot.ending)]
                state = self._follow(start, steps + [(0, label) for label in labels])
                self._graph.arcs[state].append((0, last, slot.cost, self._final))
        return start

    def _follow(self, state: int, steps: list[tuple[int, int]]) -> int:
        for read, written in steps:
            if (state, read, written) not in self._next:
                self._next[state, read, written] = target = self._graph.add_state()
                for letter in (read, *map(ord, self._equal.get(read, ""))):
                    self._graph.arcs[state].append((letter, written, 0, target))
                    self._letters.add(letter)
            state = self._next[state, read, written]
        return state

    def to_bytes(self) -> bytes:
        for state, costs in self._borders.items():
            self._graph.arcs[state] += [(0, 0, _USER_WORD_COST + c, to) for to, c in costs.items()]
        letters = {letter: chr(letter) for letter in self._letters} | {0: EPSILON}
        name = table_name(self._dictionary.language)
        return self._graph.to_bytes(name, letters, self._dictionary.output_symbols)


def _reading(text: str) -> list[tuple[int, int]]:
    return [(ord(letter), 0) for letter in text]
