"""Learns the guesser's lexicon: which word endings go with which inflections."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from functools import cache, partial, reduce

from tvar._core.features import NAME_TYPE
from tvar._format.names import CAPITALIZED_TAIL, LOWER_CASE_TAIL
from tvar._grammar.inflection import Slot, SlotTable
from tvar._grammar.model import Description
from tvar._grammar.stems import Stem
from tvar._grammar.tags import Tag

_LONGEST_TAIL = 4
# An inflection needs this many of the lemmas that end alike, and this share of them.
_FEWEST_WORDS = 3
_SMALLEST_SHARE = 0.03
_COST_OF_ONE_WORD = 14
# A short tail wins only where no longer one fits, which its full count would overstate.
_SHORT_TAIL_TRUST = 0.6
# An unknown word is likelier to resemble the common words that had to be added to the word list
# than the list's own, so each of those counts as this many.
_ADDED_WORD_WEIGHT = 20


def tail_stems(description: Description, stems: list[Stem]) -> list[Stem]:
    """Stems whose base is only the last letters of real bases; the commoner, the cheaper."""
    counts: dict[tuple[str, str, str], Counter[SlotTable]] = defaultdict(Counter)
    extra: Counter[tuple[tuple[str, str, str], SlotTable]] = Counter()
    # An entry with prefixes is an old root that the list has, but cannot inflect.
    written = description.entries if description.word_lists else []
    added = {id(entry) for entry in written if not entry.prefix_lists}
    guessable = cache(partial(_guessable, {}))
    # Most stems end as many others do, so their shorter tails are counted once for them all.
    alike = Counter(
        (
            stem.lemma[0].isupper(),
            stem.base[1:][-_LONGEST_TAIL:],
            stem.lemma[len(stem.base) :],
            stem.inflection,
            not stem.relation and id(stem.entry) in added,
        )
        for stem in stems
        if stem.inflection.pos in description.guessable and stem.base and stem.spells_lemma
    )
    for (is_capitalized, longest, lemma_end, inflection, is_added), count in alike.items():
        mark = CAPITALIZED_TAIL if is_capitalized else LOWER_CASE_TAIL
        inflection = guessable(inflection)
        for start in range(len(longest), -1, -1):
            key = mark, longest[start:], lemma_end
            counts[key][inflection] += count
            if is_added and not is_capitalized:
                extra[key, inflection] += count * (_ADDED_WORD_WEIGHT - 1)

    tails = []
    for key, inflections in counts.items():
        mark, tail, lemma_end = key
        weights = {each: count + extra[key, each] for each, count in inflections.items()}
        lightest = _SMALLEST_SHARE * sum(weights.values())
        trust = 1 if len(tail) == _LONGEST_TAIL else _SHORT_TAIL_TRUST
        for inflection, weight in weights.items():
            if inflections[inflection] >= _FEWEST_WORDS and weight >= lightest:
                cost = _COST_OF_ONE_WORD - trust * math.log(weight)
                base, rounded = mark + tail, max(0, round(2 * cost) / 2)
                tails.append(Stem(base, base + lemma_end, inflection, rounded))
    return tails


@cache
def _without(tag: Tag, names: tuple[str, ...]) -> Tag:
    return reduce(Tag.without, names, tag)


def _guessable(known: dict[tuple[Slot, ...], SlotTable], inflection: SlotTable) -> SlotTable:
    """What an ending can tell. The start of a word is not read, and any name can end in any way."""
    hidden = NAME_TYPE, *inflection.conventions.unseen
    slots = tuple(Slot(*s[:3], _without(s.tag, hidden), s.cost) for s in inflection.slots)
    unprefixed = tuple(slot for slot in slots if not slot.prefix)
    return known.setdefault(slots, SlotTable(unprefixed, inflection.conventions))
