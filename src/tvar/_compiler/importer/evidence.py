"""What an import rule may ask about other words (docs/importer.md)."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import NamedTuple

# Any other test is named after a list, and takes one word.
ARGUMENT_COUNTS = {"listed": 1, "seen": 1, "commoner": 2, "near": 2, "known": 1, "common": 1}
# Rarer spellings in a web corpus are mostly slips.
_SEEN_FREQUENCY = 5e-8
_NEAR_SHARE = 0.1


class Evidence(NamedTuple):
    flags: Mapping[str, tuple[str, ...]]
    frequencies: Mapping[str, float]
    names: Mapping[str, Collection[str]]
    # Whether a spelling is a form of a word that is in the lexicon by now.
    is_known: Callable[[str], bool]


# Takes the word with the groups of the rule's pattern.
Question = Callable[[tuple[str, ...], Evidence], bool]


@cache
def flags_in(text: str) -> tuple[str, ...]:
    """A flag of several characters, or a label, stands in quotation marks: `Z"po:noun"`."""
    return tuple(flag.strip('"') for flag in re.findall(r'"[^"]+"|.', text))


def question(name: str, templates: list[str]) -> Question:
    """A test such as `listed(*ý)` as a function, since some are asked of every word."""
    first, last = templates[0].format, templates[-1].format
    share = _NEAR_SHARE if name == "near" else 1

    def listed(values: tuple[str, ...], evidence: Evidence) -> bool:
        word, _, wanted = first(*values).partition("/")
        flags = evidence.flags.get(word)
        return flags is not None and all(map(flags.__contains__, flags_in(wanted)))

    def common(values: tuple[str, ...], evidence: Evidence) -> bool:
        return first(*values).lower() in evidence.flags

    def known(values: tuple[str, ...], evidence: Evidence) -> bool:
        form = first(*values)
        return evidence.is_known(form) or evidence.is_known(form.lower())

    def seen(values: tuple[str, ...], evidence: Evidence) -> bool:
        return evidence.frequencies.get(first(*values).casefold(), 0) > _SEEN_FREQUENCY

    def commoner(values: tuple[str, ...], evidence: Evidence) -> bool:
        frequency = evidence.frequencies.get
        ours, theirs = first(*values).casefold(), last(*values).casefold()
        return frequency(ours, 0) > frequency(theirs, 0) * share

    def named(values: tuple[str, ...], evidence: Evidence) -> bool:
        return first(*values) in evidence.names.get(name, ())

    tests = {"listed": listed, "common": common, "known": known, "seen": seen}
    return commoner if name in ("commoner", "near") else tests.get(name, named)
