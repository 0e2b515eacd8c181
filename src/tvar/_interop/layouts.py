"""Readings as lines: in our columns, as JSON, and as other analysers print them."""

from __future__ import annotations

from collections.abc import Sequence

from tvar._automaton.analysis import Analysis
from tvar._format.names import TAG_MARK
from tvar._io.rows import tab_separated

UD = "ud"


def tag_of(reading: Analysis, tagset: str) -> str:
    return str(reading.feats) if tagset == UD else reading.in_tagset(tagset)


def symbols_of(reading: Analysis) -> list[str]:
    """The tag as the transducer writes it."""
    return [reading.pos, *map("=".join, reading.feats.items())]


def columns(reading: Analysis, tagset: str = UD, *more: str) -> list[str]:
    row = [reading.form, reading.lemma, reading.pos, tag_of(reading, tagset), *more]
    return [*row, "guessed"] if reading.guessed else row


def as_object(reading: Analysis, tagset: str) -> dict[str, object]:
    found = {"form": reading.form, "lemma": reading.lemma, "pos": reading.pos}
    tag = {} if tagset == UD else {tagset: tag_of(reading, tagset)}
    return {**found, "feats": dict(reading.feats), **tag, "guessed": reading.guessed}


def json_line(content: object) -> str:
    import json

    return json.dumps(content, ensure_ascii=False) + "\n"


def as_hfst(word: str, readings: Sequence[Analysis], costs: Sequence[float], tagset: str) -> str:
    """As `hfst-lookup` prints the exported transducer."""
    rows = []
    for reading, cost in zip(readings, costs, strict=True):
        tags = symbols_of(reading) if tagset == UD else [tag_of(reading, tagset)]
        rows.append([word, TAG_MARK.join([reading.lemma, *tags]), f"{cost:f}"])
    return tab_separated(rows or [[word, f"{word}+?", "inf"]]) + "\n"


def as_majka(word: str, readings: Sequence[Analysis], tagset: str) -> str:
    """As `majka -p` prints."""
    pairs = dict.fromkeys(f":{reading.lemma}:{tag_of(reading, tagset)}" for reading in readings)
    return word + "".join(pairs) + "\n"
