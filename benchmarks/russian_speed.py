"""Russian words a second, beside pymorphy3: russian_speed.py treebank/*.conllu"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from pathlib import Path

import pymorphy3

import tvar


def rate(analyze: Callable[[str], object], words: list[str]) -> float:
    """Of the best of three passes, in CPU time. Neither program remembers a word."""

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
    # pymorphy3 always guesses, and uses its C library for DAWGs if that is installed.
    ours = rate(lambda word: ru.analyze(word, guess=True), words)
    theirs = rate(pymorphy3.MorphAnalyzer().parse, words)
    print(f"{len(words):,} words: tvar {ours:,.0f}, pymorphy3 {theirs:,.0f}, {ours / theirs:.1f}x")


if __name__ == "__main__":
    main()
