"""Numbers a second, beside num2words. Each figure is the best of five passes."""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from num2words import num2words

import tvar

COUNT = 10_000


def rate(convert: Callable[[Any], object], inputs: Sequence[object]) -> float:
    def one_pass() -> float:
        start = time.perf_counter()
        for each in inputs:
            convert(each)
        return time.perf_counter() - start

    return len(inputs) / min(one_pass() for _ in range(5))


def main() -> None:
    chance = random.Random(1)
    print("language  digits  num2words  spell_number  ratio  parse_number")
    for lang in ("cs", "ru"):
        for digits in (3, 6, 12, 30):
            values = [chance.randrange(10**digits) for _ in range(COUNT)]
            spell = partial(tvar.spell_number, lang=lang)
            theirs, ours = rate(partial(num2words, lang=lang), values), rate(spell, values)
            back = rate(partial(tvar.parse_number, lang=lang), list(map(spell, values[:200])))
            print(
                f"{lang:8}{digits:8}{theirs:11,.0f}{ours:14,.0f}{ours / theirs:7.1f}{back:14,.0f}"
            )


if __name__ == "__main__":
    main()
