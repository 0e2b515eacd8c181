"""Russian words a second, beside pymorphy3: russian_speed.py treebank/*.conllu"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pymorphy3
from pymorphy3.units import DictionaryAnalyzer

import tvar


def rate(analyze: Callable[[str], object], words: list[str]) -> float:
    """Of the best of three passes, in CPU time."""

    def one_pass() -> float:
        start = time.process_time()
        for word in words:
            analyze(word)
        return time.process_time() - start

    return len(words) / min(one_pass() for _ in range(3))


def main() -> None:
    lines = (x for name in sys.argv[1:] for x in Path(name).read_text("utf-8").splitlines())
    words = [x[1] for line in lines if (x := line.split("\t"))[0].isdecimal() and x[1].isalpha()]
    if not words:
        sys.exit(__doc__)
    ru = tvar.load("ru")
    guessing = pymorphy3.MorphAnalyzer()
    listed = pymorphy3.MorphAnalyzer(units=[DictionaryAnalyzer()])
    print(f"{len(words):,} words; a second, by tvar and by pymorphy3")
    for name, ours, theirs in [
        ("the dictionary alone", ru.analyze, listed.parse),
        ("with guesses", partial(ru.analyze, guess=True), guessing.parse),
    ]:
        first, second = rate(ours, words), rate(theirs, words)
        print(f"{name}: {first:,.0f} and {second:,.0f}, {first / second:.1f} times as many")


if __name__ == "__main__":
    main()
