"""Counts the spellings that only diacritics tell apart, such as *byt* and *být*.

A transducer's costs are of a word and of a tag, which is too rough to choose between these.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from tvar._grammar.text_rules import TextRules
from tvar._io.rows import tab_separated

_RAREST_FREQUENCY = 5e-8


def homograph_table(
    frequencies: Mapping[str, float], rules: TextRules, is_known: Callable[[str], bool]
) -> str:
    """A line for each spelling, with its cost in nats."""
    stripping = rules.stripping()
    groups: dict[str, list[str]] = {}
    for word, frequency in frequencies.items():
        if frequency >= _RAREST_FREQUENCY:
            groups.setdefault(word.translate(stripping), []).append(word)
    known = (list(filter(is_known, group)) for group in groups.values() if len(group) > 1)
    words = sorted(word for group in known if len(group) > 1 for word in group)
    return tab_separated((word, f"{-math.log(frequencies[word]):.1f}") for word in words)
