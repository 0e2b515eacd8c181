"""Numbers a second, beside num2words. Each figure is the best of five passes, in CPU time."""

from __future__ import annotations

import contextlib
import random
import time
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from num2words import num2words

import tvar

COUNT = 10_000
KINDS = {
    "cs": ("cardinal", "ordinal", "multiplicative", "fraction", "name", "generic", "set"),
    "ru": ("cardinal", "ordinal", "fraction"),
}
CASES = ("Nom", "Gen", "Dat", "Acc", "Loc", "Ins")


def rate(convert: Callable[[Any], object], inputs: Sequence[object]) -> float:
    def one_pass() -> float:
        start = time.process_time()
        for each in inputs:
            convert(each)
        return time.process_time() - start

    return len(inputs) / min(one_pass() for _ in range(5))


def reading_rate(lang: str, texts: Iterable[str]) -> float:
    return rate(partial(tvar.parse_number, lang=lang), list(dict.fromkeys(texts)))


def in_any_case(
    chance: random.Random, lang: str, numbers: Sequence[int | str], kind: str, joined: bool = False
) -> list[str]:
    texts = []
    for number in numbers:
        feats = {"Case": chance.choice(CASES)}
        # Not every number has every kind.
        with contextlib.suppress(tvar.TvarError):
            texts.append(tvar.spell_number(number, lang, kind, feats, joined=joined))
    return texts


def by_kind(chance: random.Random) -> None:
    print("language  six digits, in any case  parse_number")
    for lang, kinds in KINDS.items():
        values = [chance.randrange(10**6) for _ in range(COUNT // 5)]
        decimals = [f"{value // 100},{value % 100:02}" for value in values[:200]]
        samples = {kind: in_any_case(chance, lang, values, kind) for kind in kinds}
        samples["run together"] = in_any_case(chance, lang, values, "cardinal", joined=True)
        samples["decimal"] = in_any_case(chance, lang, decimals, "cardinal")
        for name, texts in samples.items():
            print(f"{lang:10}{name:23}{reading_rate(lang, texts):14,.0f}")


def by_length(chance: random.Random) -> None:
    print("language  digits  num2words  spell_number  ratio  parse_number")
    for lang in ("cs", "ru"):
        for digits in (3, 6, 12, 30):
            values = [chance.randrange(10**digits) for _ in range(COUNT)]
            spell = partial(tvar.spell_number, lang=lang)
            theirs, ours = rate(partial(num2words, lang=lang), values), rate(spell, values)
            back = reading_rate(lang, map(spell, values))
            print(
                f"{lang:8}{digits:8}{theirs:11,.0f}{ours:14,.0f}{ours / theirs:7.1f}{back:14,.0f}"
            )


def main() -> None:
    chance = random.Random(1)
    by_length(chance)
    print()
    by_kind(chance)


if __name__ == "__main__":
    main()
