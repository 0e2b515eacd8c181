"""Compiles the number rules into a transducer from digits and a tag to words."""

from __future__ import annotations

from collections.abc import Mapping

import pynini

from tvar._compiler.openfst import Labels, minimized, symbol_table
from tvar._format.names import (
    FIRST_POWER_LABEL,
    FIRST_TAG_LABEL,
    NUMBERS_ROLE,
    SPACE,
    TAG_MARK,
    table_name,
)
from tvar._grammar.number_patterns import Pattern
from tvar._grammar.number_rules import Kind


class NumberCompiler:
    def __init__(self, language: str, patterns: Mapping[Kind, Pattern], marks: Mapping[str, str]):
        self._name = table_name(language, NUMBERS_ROLE)
        self._patterns = patterns
        self._marks = marks
        self._tags: Labels[str] = Labels(FIRST_TAG_LABEL)
        self._words: Labels[str] = Labels(1)
        self._nouns: Labels[str] = Labels(FIRST_TAG_LABEL)
        self._figures = {ord(digit): digit for digit in "0123456789"}
        self._compiled: dict[Pattern, pynini.Fst] = {}

    def compile(self) -> pynini.Fst:
        fst = self._rule_transducer().arcsort("ilabel")
        for mark, kind in self._marks.items():
            self._tags[f"{mark}={kind}"]
        inputs = self._figures | _inverse(self._tags)
        words = {label: SPACE if word == " " else word for word, label in self._words.items()}
        fst.set_input_symbols(symbol_table(self._name, inputs))
        fst.set_output_symbols(symbol_table(self._name, words | _inverse(self._nouns)))
        return fst

    def _rule_transducer(self) -> pynini.Fst:
        """The tag comes last, so that tags which differ only in the last word share the rest."""
        tags: dict[Pattern, list[pynini.Fst]] = {}
        for kind, pattern in self._patterns.items():
            symbol = "".join(TAG_MARK + item for item in (kind.name, *kind.tag.items()))
            tags.setdefault(pattern, []).append(_chain([(self._tags[symbol], 0)]))
        tagged = (self._fst(pattern) + pynini.union(*each) for pattern, each in tags.items())
        return _optimized(pynini.union(*tagged))

    def _fst(self, pattern: Pattern) -> pynini.Fst:
        if pattern not in self._compiled:
            self._compiled[pattern] = self._build(pattern)
        return self._compiled[pattern]

    def _build(self, pattern: Pattern) -> pynini.Fst:
        parts = [self._fst(part) for part in pattern.parts]
        match pattern.operation:
            case "digits":
                return _chain([(ord(digit), 0) for digit in pattern.text])
            case "power":
                label = FIRST_POWER_LABEL + int(pattern.text)
                self._figures[label] = f"^{int(pattern.text)}"
                return _chain([(label, 0)])
            case "word":
                return _chain([(0, self._words[pattern.text] if pattern.text else 0)], pattern.cost)
            case "noun":
                return _chain([(0, self._nouns[f"<{pattern.text}>"])])
            case "sequence":
                return sum(parts, start=_chain([(0, 0)], pattern.cost))
            case "choice":
                return _optimized(pynini.union(*parts))
            case "repetition":
                return pynini.closure(parts[0])


def _chain(steps: list[tuple[int, int]], cost: float = 0) -> pynini.Fst:
    fst = pynini.Fst()
    fst.add_states(len(steps) + 1)
    fst.set_start(0)
    fst.set_final(len(steps))
    for state, (read, written) in enumerate(steps):
        fst.add_arc(state, pynini.Arc(read, written, 0 if state else cost, state + 1))
    return fst


def _optimized(fst: pynini.Fst) -> pynini.Fst:
    return minimized(fst.rmepsilon(), determinize=True)


def _inverse(labels: Mapping[str, int]) -> dict[int, str]:
    return {label: symbol for symbol, label in labels.items()}
