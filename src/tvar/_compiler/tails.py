"""Learns the guesser's lexicon: which word endings go with which inflections."""

from __future__ import annotations

import math
from collections import Counter, defaultdict

from tvar._format import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._grammar.inflection import Inflection
from tvar._grammar.model import Description
from tvar._grammar.stems import Stem

_LONGEST_TAIL = 4
_SHORTEST_BASE = 2
# A tail needs this many words behind it, and an inflection this share of the tail's words.
_FEWEST_WORDS = 3
_SMALLEST_SHARE = 0.02
_COST_OF_ONE_WORD = 14
_SHORT_TAIL_TRUST = 0.6

_Class = tuple[Inflection, str]


def tail_stems(description: Description, stems: list[Stem]) -> list[Stem]:
    """Stems whose base is only the last letters of real bases; the commoner, the cheaper."""
    counts: dict[str, Counter[_Class]] = defaultdict(Counter)
    for stem in stems:
        if stem.inflection.pos not in description.guessable or len(stem.base) < _SHORTEST_BASE:
            continue
        if not stem.spells_lemma:
            continue
        mark = CAPITALIZED_TAIL if stem.lemma[0].isupper() else LOWER_CASE_TAIL
        kind = stem.inflection, stem.lemma[len(stem.base) :]
        for length in range(min(_LONGEST_TAIL + 1, len(stem.base))):
            counts[mark + stem.base[len(stem.base) - length :]][kind] += 1

    plain: dict[Inflection, Inflection] = {}
    tails = []
    for tail, kinds in counts.items():
        fewest = max(_FEWEST_WORDS, _SMALLEST_SHARE * kinds.total())
        for (inflection, lemma_end), count in kinds.items():
            if count >= fewest:
                if inflection not in plain:
                    # The start of an unknown word is not read, so prefixes cannot be told.
                    plain[inflection] = Inflection(tuple(s for s in inflection.slots if not s.prefix))
                # A short tail wins only where no longer one fits, which its count overstates.
                trust = 1 if len(tail) > _LONGEST_TAIL else _SHORT_TAIL_TRUST
                cost = max(0, round(2 * (_COST_OF_ONE_WORD - trust * math.log(count))) / 2)
                tails.append(Stem(tail, tail + lemma_end, plain[inflection], cost))
    return tails
