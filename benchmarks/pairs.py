"""Measure spelling or word formation on a file of tab-separated pairs.

python benchmarks/pairs.py spelling FILE     misspelling, intended word
python benchmarks/pairs.py derivation FILE   base, derived word
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import tvar
from tvar._io.reading import read_lines

Pairs = list[list[str]]


def spelling(cs: tvar.Language, pairs: Pairs) -> Iterator[tuple[str, bool]]:
    for typo, word in pairs:
        offered = cs.suggest(typo)
        yield "the intended word passes", cs.check(word)
        yield "the misspelling is caught", not cs.check(typo)
        yield "the word is suggested first", word in offered[:1]
        yield "it is among the first five", word in offered[:5]


def derivation(cs: tvar.Language, pairs: Pairs) -> Iterator[tuple[str, bool]]:
    for base, derived in pairs:
        if cs.paradigm(base) and cs.paradigm(derived):
            family = {lemma for link in cs.nest(derived) for lemma in (link.base, link.derived)}
            yield "the two are in one family", base in family
            yield "the base is the one named", any(link.base == base for link in cs.bases(derived))


def main() -> None:
    measures = {"spelling": spelling, "derivation": derivation}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("measure", choices=measures)
    parser.add_argument("file", type=Path)
    arguments = parser.parse_args()
    pairs = []
    for where, line in read_lines(arguments.file):
        if line.strip() and "\t" not in line.strip():
            raise where.error("expected two words with a tab between them")
        pairs += [line.split("\t")[:2]] if line.strip() else []
    results: dict[str, list[bool]] = {}
    for name, result in measures[arguments.measure](tvar.load("cs"), pairs):
        results.setdefault(name, []).append(result)
    for name, found in results.items():
        print(f"{sum(found) / len(found):6.1%} of {len(found):,}: {name}")


if __name__ == "__main__":
    try:
        main()
    except tvar.TvarError as error:
        sys.exit(f"pairs: {error}")
