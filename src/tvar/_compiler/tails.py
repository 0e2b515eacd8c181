"""Learns the guesser's lexicon: which word endings go with which inflections."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from functools import cache, partial

from tvar._core.features import NAME_TYPE
from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._grammar.inflection import Slot, SlotTable
from tvar._grammar.model import Description
from tvar._grammar.stems import Stem

_LONGEST_TAIL = 4
# An inflection needs this many of the lemmas that end alike, and this share of them.
_FEWEST_WORDS = 3
_SMALLEST_SHARE = 0.03
_COST_OF_ONE_WORD = 14
# A short tail wins only where no longer one fits, which its full count would overstate.
_SHORT_TAIL_TRUST = 0.6


def tail_stems(description: Description, stems: list[Stem]) -> list[Stem]:
    """Stems whose base is only the last letters of real bases; the commoner, the cheaper."""
    counts: dict[tuple[str, str, str], Counter[SlotTable]] = defaultdict(Counter)
    guessable = cache(partial(_guessable, {}))
    for stem in stems:
        if stem.inflection.pos in description.guessable and stem.spells_lemma:
            mark = CAPITALIZED_TAIL if stem.lemma[0].isupper() else LOWER_CASE_TAIL
            inflection = guessable(stem.inflection)
            size = len(stem.base)
            for length in range(min(_LONGEST_TAIL + 1, size)):
                counts[mark, stem.base[size - length :], stem.lemma[size:]][inflection] += 1

    tails = []
    for (mark, tail, lemma_end), inflections in counts.items():
        fewest = max(_FEWEST_WORDS, _SMALLEST_SHARE * inflections.total())
        trust = 1 if len(tail) == _LONGEST_TAIL else _SHORT_TAIL_TRUST
        for inflection, count in inflections.items():
            if count >= fewest:
                cost = _COST_OF_ONE_WORD - trust * math.log(count)
                base, rounded = mark + tail, max(0, round(2 * cost) / 2)
                tails.append(Stem(base, base + lemma_end, inflection, rounded))
    return tails


def _guessable(known: dict[tuple[Slot, ...], SlotTable], inflection: SlotTable) -> SlotTable:
    """What an ending can tell. The start of a word is not read, and any name can end in any way."""
    slots = tuple(slot._replace(tag=slot.tag.without(NAME_TYPE)) for slot in inflection.slots)
    unprefixed = tuple(slot for slot in slots if not slot.prefix)
    return known.setdefault(slots, SlotTable(unprefixed, inflection.conventions))
