"""Notices a word list that is in another language than the description."""

from __future__ import annotations

from collections import Counter

from tvar._compiler.importer.outcomes import Placement

# A letter or a pair of letters is foreign if fewer of the lexicon's words than this have it.
_NATIVE_SHARE = 5e-5
# Loans and names have some, and a few words prove nothing.
_MOST_FOREIGN = 0.15
_MOST_UNPLACED = 0.5
_FEWEST_ENTRIES = 5
_MOST_SHOWN = 3


def doubt_about(placement: Placement, lemmas: list[str]) -> str:
    """The reason to think so, given the lemmas that the language has; nothing if there is none."""
    words = [listed.word for listed in placement.outcomes if listed.word.islower()]
    if len(words) < _FEWEST_ENTRIES:
        return ""
    native = [lemma for lemma in lemmas if lemma.islower()]
    counts = Counter(pair for lemma in native for pair in _pairs(lemma))
    least = _NATIVE_SHARE * len(native)
    foreign = [word for word in words if any(counts[pair] <= least for pair in _pairs(word))]
    if len(foreign) > _MOST_FOREIGN * len(words):
        examples = ", ".join(foreign[:: len(foreign) // _MOST_SHOWN or 1][:_MOST_SHOWN])
        return f"{len(foreign) / len(words):.0%} of its words are spelled otherwise ({examples})"
    unplaced = sum(outcome == "unplaced" for outcome, _ in placement.outcomes.values())
    share = unplaced / len(placement.outcomes)
    return f"{share:.0%} of its entries fit no paradigm" if share > _MOST_UNPLACED else ""


def _pairs(word: str) -> set[str]:
    """Of letters that follow each other. The end of the word counts as one."""
    return {word[i : i + 2] for i in range(len(word))}
