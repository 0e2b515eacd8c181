"""A tagged sentence as CoNLL-U, as its lemmas, or as JSON."""

from __future__ import annotations

from tvar._interop import layouts
from tvar._io.letters import composed
from tvar._text import conllu
from tvar._text.sources import Tagged

LAYOUTS = ("conllu", "lemmas", "jsonl")


def formatted(tagged: Tagged, layout: str, tagset: str) -> str:
    sentence, readings = tagged
    if layout == "jsonl":
        words = zip(readings, sentence.words, strict=True)
        return layouts.json_line(
            [layouts.as_object(each, tagset) | {"form": row[conllu.FORM]} for each, row in words]
        )
    has_xpos = tagset != layouts.UD and layout != "lemmas"
    for row, reading in zip(sentence.words, readings, strict=True):
        xpos = layouts.tag_of(reading, tagset) if has_xpos else "_"
        lemma = composed(" ".join(reading.lemma.split())) or "_"
        row[conllu.LEMMA : conllu.FEATS + 1] = lemma, reading.pos, xpos or "_", str(reading.feats)
    return sentence.lemmatized() + "\n" if layout == "lemmas" else str(sentence)
