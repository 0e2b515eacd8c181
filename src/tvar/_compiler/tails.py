"""Learns the guesser's lexicon: which word endings go with which inflections."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from functools import cache

from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._grammar.inflection import Inflection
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
    counts: dict[tuple[str, str, str], Counter[Inflection]] = defaultdict(Counter)
    for stem in stems:
        if stem.inflection.pos in description.guessable and stem.spells_lemma:
            mark = CAPITALIZED_TAIL if stem.lemma[0].isupper() else LOWER_CASE_TAIL
            size = len(stem.base)
            for length in range(min(_LONGEST_TAIL + 1, size)):
                counts[mark, stem.base[size - length :], stem.lemma[size:]][stem.inflection] += 1

    @cache
    def without_prefixes(inflection: Inflection) -> Inflection:
        """The start of an unknown word is not read, so a prefix cannot be told."""
        slots = tuple(slot for slot in inflection.slots if not slot.prefix)
        return Inflection(slots, description.conventions)

    tails = []
    for (mark, tail, lemma_end), inflections in counts.items():
        fewest = max(_FEWEST_WORDS, _SMALLEST_SHARE * inflections.total())
        trust = 1 if len(tail) == _LONGEST_TAIL else _SHORT_TAIL_TRUST
        for inflection, count in inflections.items():
            if count >= fewest:
                cost = _COST_OF_ONE_WORD - trust * math.log(count)
                base, rounded = mark + tail, max(0, round(2 * cost) / 2)
                tails.append(Stem(base, base + lemma_end, without_prefixes(inflection), rounded))
    return tails
