"""Compare Russian numerals with num2words and unicode-rbnf, on random numbers in every case."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable

from num2words import num2words
from unicode_rbnf import RbnfEngine
from unicode_rbnf.engine import NoRuleForNumberError

import tvar

COUNT = 10_000
# The highest that unicode-rbnf names.
MOST_DIGITS = 18
CASES = {
    "Nom": ("n", ""),
    "Gen": ("g", "-genitive"),
    "Dat": ("d", "-dative"),
    "Acc": ("a", "-accusative"),
    "Ins": ("i", "-ablative"),
    "Loc": ("p", "-locative"),
}
GENDERS = {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter"}
ENGINE = RbnfEngine.for_language("ru")


def by_num2words(value: int, kind: str, case: str, gender: str) -> str:
    options = {"case": CASES[case][0], "gender": GENDERS[gender], "animate": False}
    return num2words(value, lang="ru", to=kind, **options)


def by_rbnf(value: int, kind: str, case: str, gender: str) -> str:
    rules = f"spellout-{kind}-{GENDERS[gender]}{CASES[case][1]}"
    try:
        return ENGINE.format_number(value, ruleset_names=[rules]).text
    except NoRuleForNumberError:
        return "(no answer)"


def random_number(chance: random.Random) -> int:
    """Of any length, and a fifth of them round, since those have ordinals in one word."""
    value = chance.randrange(10 ** chance.randint(1, MOST_DIGITS))
    return value - value % 1000 ** chance.randint(1, 3) if chance.random() < 0.2 else value


def compare(kind: str, peers: dict[str, Callable[[int, str, str, str], str]]) -> None:
    chance = random.Random(1)
    same: Counter[str] = Counter()
    differences: dict[str, Counter[str]] = {name: Counter() for name in peers}
    for _ in range(COUNT):
        value, gender = random_number(chance), chance.choice(list(GENDERS))
        for case in CASES:
            ours = tvar.spell_number(value, "ru", kind, f"Case={case}|Gender={gender}")
            theirs = {name: spell(value, kind, case, gender) for name, spell in peers.items()}
            for name, words in theirs.items():
                if is_same(ours, words):
                    same[name] += 1
                else:
                    differences[name][difference(ours, words)] += 1
            same["either"] += any(is_same(ours, words) for words in theirs.values())
    for name, count in same.items():
        print(f"{kind}: {count / COUNT / len(CASES):.2%} agree with {name}")
        for text, times in differences.get(name, Counter()).most_common(8):
            print(f"  {times:6}  {text}")


def is_same(ours: str, theirs: str) -> bool:
    """The peers do not always write ё."""
    return ours.replace("ё", "е") == theirs.replace("ё", "е")


def difference(ours: str, theirs: str) -> str:
    """The first word that differs."""
    if theirs.startswith("("):
        return theirs
    pairs = zip([*ours.split(), ""], [*theirs.split(), ""], strict=False)
    return next(f"{a or '-'} here, {b or '-'} there" for a, b in pairs if not is_same(a, b))


if __name__ == "__main__":
    for each in ("cardinal", "ordinal"):
        compare(each, {"num2words": by_num2words, "unicode-rbnf": by_rbnf})
