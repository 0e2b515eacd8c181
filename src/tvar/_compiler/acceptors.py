"""Builds the smallest acceptor of a set of strings, without the tree that OpenFst would need."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

import pynini

from tvar._compiler.arrays import arc_record, from_states, state_head

_BEFORE = "\0"
_STARTING_ALIKE = re.compile("((\0[^\0])[^\0]*(?:\\2[^\0]*)*)")


def acceptor(strings: Iterable[str]) -> pynini.Fst:
    """Its labels are code points, and its arcs are sorted.

    A state is known by all that can still be read from it, as one sorted text with a NUL before
    each string. Equal states are so never made twice, and string methods do most of the work.
    """
    texts = [_BEFORE.join(["", *sorted(dict.fromkeys(strings))])]
    numbers = {texts[0]: 0}
    records = []
    # The list grows as states are found.
    for text in texts:
        groups = _STARTING_ALIKE.findall(text)
        is_final = text == _BEFORE or text.startswith(_BEFORE * 2)
        records.append(state_head(0 if is_final else math.inf, len(groups)))
        for group, start in groups:
            rest = group.replace(start, _BEFORE)
            target = numbers.setdefault(rest, len(texts))
            if target == len(texts):
                texts.append(rest)
            label = ord(start[1])
            records.append(arc_record(label, label, 0, target))
    return from_states(b"".join(records), len(texts), start=0)
