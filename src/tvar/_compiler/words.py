"""The lexicon as a list of words, and the tables about it that go with a compiled file."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from tvar._grammar.conditions import WordClass
from tvar._grammar.model import Description, Entry
from tvar._grammar.stems import Stem, WordKey, word_class
from tvar._grammar.tags import Bracket
from tvar._grammar.writing import TAIL_LETTERS, entry_text
from tvar._io.rows import tab_separated


@dataclass(eq=False, slots=True)
class Lexeme:
    lemma: str
    kind: WordClass
    cost: float
    # The lemma and part of speech of the entry that a paradigm derives it from, and how.
    origin: tuple[str, str] | None
    relation: str
    # The lemma and the part of speech.
    key: tuple[str, str]


def words_of(stems: Iterable[Stem]) -> list[Lexeme]:
    kind = cache(word_class)
    words: dict[WordKey, Lexeme] = {}
    for stem in stems:
        if stem.spells_lemma and (word := stem.word) not in words:
            _, lemma, inflection, cost, relation, paradigm, _, origin = stem
            key = lemma, inflection.pos
            words[word] = Lexeme(lemma, kind(inflection, paradigm), cost, origin, relation, key)
    return list(words.values())


def word_table(words: list[Lexeme]) -> str:
    """A line for each class of words: part of speech, features, paradigm, and then its lemmas."""
    lemmas: dict[WordClass, list[str]] = {}
    for word in words:
        lemmas.setdefault(word.kind, []).append(word.lemma)
    return tab_separated(
        [pos, "|".join(map("=".join, features)), paradigm, *sorted(found)]
        for (pos, features, paradigm), found in sorted(lemmas.items())
    )


def template_table(stems: Iterable[Stem], description: Description) -> str:
    """How many entries look alike, by their first letter's case and the last letters of `*`."""
    counts: Counter[tuple[str, str, str]] = Counter()
    entries = {
        id(stem.entry): stem
        for stem in reversed(list(stems))
        if stem.entry and not stem.relation and stem.inflection.pos in description.guessable
        if stem.lemma == stem.entry.lemma and stem.lemma.isalpha()
    }
    unseen = description.conventions.unseen
    # Those of plain entries, by what is left of them without the base.
    templates: dict[tuple[str, str, Bracket], str] = {}
    for stem in entries.values():
        assert stem.entry
        entry, shared = stem.entry, stem.base
        if _is_plain(entry):
            key = entry.lemma[len(shared) :], stem.paradigm, entry.bracket
            if len(shared) > 1 and (template := templates.get(key)) is None:
                template = templates[key] = entry_text(entry, shared, unseen)
        else:
            shared = os.path.commonprefix([shared, stem.lemma, *(x[0] for x, _ in entry.parts)])
            template = entry_text(entry, shared, unseen)
        if len(shared) > 1 and template:
            counts[template, "A" if shared[0].isupper() else "a", shared[1:][-TAIL_LETTERS:]] += 1
    return tab_separated([*key, str(count)] for key, count in sorted(counts.items()))


def _is_plain(entry: Entry) -> bool:
    """Whether it is just a lemma and a paradigm, so that the lemma starts with the base."""
    return len(entry.parts) == 1 and entry.parts[0].segments == (entry.lemma,)
