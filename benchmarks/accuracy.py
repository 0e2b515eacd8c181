"""Measure tvar's analyses against any CoNLL-U files.

python benchmarks/accuracy.py FILE.conllu [FILE.conllu …] [--misses 20]
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import tvar
from tvar._files import read_lines

COLUMNS = 10
# Treebanks disagree about these, so each group counts as one part of speech.
POS_GROUPS = {"PROPN": "NOUN", "AUX": "VERB", "DET": "PRON"} | dict.fromkeys(
    ["PART", "CCONJ", "SCONJ", "INTJ"], "ADV"
)
COMPARED = ("Case", "Number", "Gender", "Person", "Tense", "Mood", "Degree", "Polarity")
FIGURES = {
    "known": "has a reading",
    "lemma": "the gold lemma is among the readings",
    "reading": "so is the gold lemma with its part of speech and features",
    "guessed_lemma": "lemma, with guess=True",
    "guessed_reading": "reading, with guess=True",
    "first_lemma": "the first reading has the gold lemma, with guess=True",
}


class Gold(NamedTuple):
    form: str
    lemma: str
    pos: str
    feats: dict[str, str]


def gold_words(path: Path) -> Iterator[Gold]:
    """Alphabetic tokens, without foreign words and abbreviations."""
    for where, line in read_lines(path):
        if not line.strip() or line.startswith("#"):
            continue
        columns = line.strip().split("\t")
        if len(columns) != COLUMNS:
            raise where.error(f"expected {COLUMNS} tab-separated columns, found {len(columns)}")
        number, form, lemma, pos, _, features, *_ = columns
        feats = dict(item.partition("=")[::2] for item in features.split("|") if item != "_")
        is_word = form.isalpha() and pos not in ("X", "SYM", "PUNCT")
        if number.isdecimal() and is_word and not feats.keys() & {"Foreign", "Abbr"}:
            yield Gold(form, lemma, pos, feats)


def has_lemma(reading: tvar.Analysis, gold: Gold) -> bool:
    return reading.lemma.lower() == gold.lemma.lower()


def has_tag(reading: tvar.Analysis, gold: Gold) -> bool:
    """A feature counts where both sides state it; a gold value may list alternatives."""
    stated = [name for name in COMPARED if name in gold.feats and name in reading.feats]
    same_pos = POS_GROUPS.get(reading.pos, reading.pos) == POS_GROUPS.get(gold.pos, gold.pos)
    return same_pos and all(reading.feats[name] in gold.feats[name].split(",") for name in stated)


def measure(language: tvar.Language, words: list[Gold], misses_to_show: int) -> None:
    counts: Counter[str] = Counter()
    misses: Counter[str] = Counter()
    for gold in words:
        known, guessed = language.analyze(gold.form), language.analyze(gold.form, guess=True)
        counts["known"] += bool(known)
        counts["first_lemma"] += bool(guessed) and has_lemma(guessed[0], gold)
        counts["lemmas"] += len({reading.lemma for reading in guessed})
        for prefix, readings in [("", known), ("guessed_", guessed)]:
            right = [reading for reading in readings if has_lemma(reading, gold)]
            whole = any(has_tag(reading, gold) for reading in right)
            counts[f"{prefix}lemma"] += bool(right)
            counts[f"{prefix}reading"] += whole
            if not (whole or prefix):
                misses[f"{gold.form}\t{gold.lemma}\t{gold.pos}"] += 1
    for miss, count in misses.most_common(misses_to_show):
        print(f"{count}\t{miss}")
    print(f"{'words':16}{len(words):7}")
    for name, meaning in FIGURES.items():
        print(f"{name:16}{counts[name] / len(words):7.2%}  {meaning}")
    print(f"{'lemmas_per_word':16}{counts['lemmas'] / len(words):7.2f}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--lang", default="cs", help="a language code or a compiled .fst")
    parser.add_argument("--misses", type=int, default=0, metavar="N", help="list the N commonest")
    arguments = parser.parse_args()
    try:
        words = [gold for path in arguments.files for gold in gold_words(path)]
        if not words:
            raise tvar.TvarError("the files hold no words to measure on")
        measure(tvar.load(arguments.lang), words, arguments.misses)
    except tvar.TvarError as error:
        print(f"accuracy: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
