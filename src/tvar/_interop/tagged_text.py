"""A tagged sentence as CoNLL-U, as its lemmas, or as JSON."""

from __future__ import annotations

from functools import lru_cache

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology
from tvar._interop import layouts
from tvar._interop.treebank import Treebank
from tvar._io.letters import composed
from tvar._text import conllu
from tvar._text.sources import Tagged

LAYOUTS = ("conllu", "lemmas", "jsonl")
_REMEMBERED_WORDS = 20_000
_LONGEST_REMEMBERED = 100


class Formatter:
    def __init__(self, morphology: Morphology, layout: str, tagset: str) -> None:
        self._layout = layout
        self._tagset = tagset
        self._treebank = Treebank(morphology) if layout == "conllu" else None
        self._remembered = lru_cache(_REMEMBERED_WORDS)(self._columns)

    def formatted(self, tagged: Tagged) -> str:
        sentence, readings = tagged
        words = zip(readings, sentence.words, strict=True)
        if self._layout == "jsonl":
            return layouts.json_line(
                [
                    layouts.as_object(r, self._tagset) | {"form": row[conllu.FORM]}
                    for r, row in words
                ]
            )
        for reading, row in words:
            columns = self._remembered if len(reading.form) < _LONGEST_REMEMBERED else self._columns
            row[conllu.LEMMA : conllu.FEATS + 1] = columns(reading)
        return sentence.lemmatized() + "\n" if self._layout == "lemmas" else str(sentence)

    def _columns(self, reading: Analysis) -> tuple[str, str, str, str]:
        word, xpos = reading, ""
        if self._treebank:
            word = self._treebank.reading(reading)
            if self._tagset != layouts.UD:
                # Our own features say more, unless the rules have made it another word.
                is_same = (word.lemma, word.pos) == (reading.lemma, reading.pos)
                xpos = (reading if is_same else word).in_tagset(self._tagset)
        return composed(" ".join(word.lemma.split())) or "_", word.pos, xpos or "_", str(word.feats)
