"""Readings as lines: in our columns, as JSON, and as other analysers print them."""

from __future__ import annotations

from collections.abc import Sequence

from tvar._automaton.walk import Analysis
from tvar._format.names import TAG_MARK


def tag_of(reading: Analysis, tagset: str) -> str:
    return str(reading.feats) if tagset == "ud" else getattr(reading, tagset)


def columns(reading: Analysis, tagset: str = "ud", *more: str) -> list[str]:
    row = [reading.form, reading.lemma, reading.pos, tag_of(reading, tagset), *more]
    return [*row, "guessed"] if reading.guessed else row


def tab_separated(rows: Sequence[Sequence[str]]) -> str:
    return "".join("\t".join(row) + "\n" for row in rows)


def as_object(reading: Analysis, tagset: str) -> dict[str, object]:
    found = {"form": reading.form, "lemma": reading.lemma, "pos": reading.pos}
    tag = {} if tagset == "ud" else {tagset: tag_of(reading, tagset)}
    return {**found, "feats": dict(reading.feats), **tag, "guessed": reading.guessed}


def json_line(content: object) -> str:
    import json

    return json.dumps(content, ensure_ascii=False) + "\n"


def as_hfst(word: str, readings: Sequence[Analysis], costs: Sequence[float], tagset: str) -> str:
    """As `hfst-lookup` prints the exported transducer."""
    lines = []
    for reading, cost in zip(readings, costs, strict=True):
        symbols = [reading.pos, *map("=".join, reading.feats.items())]
        tags = symbols if tagset == "ud" else [tag_of(reading, tagset)]
        lines.append(f"{word}\t{TAG_MARK.join([reading.lemma, *tags])}\t{cost:f}\n")
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def as_majka(word: str, readings: Sequence[Analysis], tagset: str) -> str:
    """As `majka -p` prints."""
    pairs = dict.fromkeys(f":{reading.lemma}:{tag_of(reading, tagset)}" for reading in readings)
    return word + "".join(pairs) + "\n"
