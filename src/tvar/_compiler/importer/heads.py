"""Gives a listed compound the entry of its last member, where a language has `%members`."""

from __future__ import annotations

from tvar._grammar.form_index import FormIndex
from tvar._grammar.model import Entry, Part
from tvar._grammar.stems import Stem

_SHORTEST_MEMBER, _SHORTEST_HEAD = 3, 3


def is_first_member(text: str, lexicon: FormIndex) -> bool:
    return any(lexicon.find(f"{x}-") for x in (text.capitalize(), text.lower()))


def entries_by_head(word: str, lexicon: FormIndex, heads: frozenset[str]) -> list[Entry]:
    """By the longest lemma that ends the word after first members. Both have a capital."""
    reached = [0]
    for cut in range(_SHORTEST_MEMBER, len(word) - _SHORTEST_HEAD + 1):
        starts = (start for start in reached if cut - start >= _SHORTEST_MEMBER)
        if word[cut - 1] == "-" or any(is_first_member(word[x:cut], lexicon) for x in starts):
            reached.append(cut)
            lemma = word[cut].upper() + word[cut + 1 :]
            stems = (stem for stem, _ in lexicon.find(lemma) if _is_head(stem, lemma, heads))
            if entries := {id(stem.entry): stem.entry for stem in stems if stem.entry}:
                return [_lengthened(entry, word, cut) for entry in entries.values()]
    return []


def _is_head(stem: Stem, lemma: str, heads: frozenset[str]) -> bool:
    entry, is_short = stem.entry, "Abbr" in dict(stem.inflection.shared_features)
    is_whole = entry and entry.lemma == lemma and not (entry.prefix_lists or is_short)
    return bool(is_whole) and stem.inflection.pos in heads


def _lengthened(entry: Entry, word: str, cut: int) -> Entry:
    def joined(base: str) -> str:
        return word[:cut] + (base if word[cut].isupper() else base[:1].lower() + base[1:])

    parts = tuple(Part((joined(base), *rest), name) for (base, *rest), name in entry.parts)
    return entry._replace(lemma=word, parts=parts)
