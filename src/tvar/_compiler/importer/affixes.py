"""Expands the flags of a Hunspell entry by the rules of an `.aff` file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._io.errors import Location


class AffixRule(NamedTuple):
    condition: re.Pattern[str]
    strip: str
    add: str
    # The flags that its result takes in turn.
    flags: str


class Affixes:
    def __init__(self, lines: Iterable[tuple[Location, str]]) -> None:
        self.suffixes: dict[str, list[AffixRule]] = {}
        self.prefixes: dict[str, list[AffixRule]] = {}
        for where, line in lines:
            match line.split():
                case ["SFX" | "PFX" as kind, flag, strip, added, condition, *_]:
                    add, _, flags = added.partition("/")
                    try:
                        pattern = re.compile(f"{condition}$" if kind == "SFX" else f"^{condition}")
                    except re.error as error:
                        raise where.error(f"bad condition {condition!r}: {error.msg}") from None
                    rule = AffixRule(pattern, strip.strip("0"), add.strip("0"), flags)
                    (self.suffixes if kind == "SFX" else self.prefixes).setdefault(flag, []).append(
                        rule
                    )

    def suffixed(self, word: str, flag: str) -> Iterator[tuple[str, AffixRule]]:
        for rule in self.suffixes.get(flag, ()):
            if word.endswith(rule.strip) and rule.condition.search(word):
                yield word.removesuffix(rule.strip) + rule.add, rule

    def forms(self, word: str, flags: str) -> list[str]:
        forms = [word]
        for form, rule in (found for flag in flags for found in self.suffixed(word, flag)):
            forms += [form, *(more for flag in rule.flags for more, _ in self.suffixed(form, flag))]
        forms += [
            rule.add + form.removeprefix(rule.strip)
            for flag in flags
            for rule in self.prefixes.get(flag, ())
            for form in forms
            if form.startswith(rule.strip) and rule.condition.search(form)
        ]
        return list(dict.fromkeys(forms))
