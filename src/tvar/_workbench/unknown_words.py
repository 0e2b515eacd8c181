"""A stem file for the words of a text that the dictionary lacks."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from tvar._core.morphology import Morphology
from tvar._core.user_words import UserWords
from tvar._format.archive import TEMPLATES
from tvar._format.folders import files_in
from tvar._io.errors import TvarError
from tvar._io.letters import composed
from tvar._io.patterns import address_pattern, word_pattern
from tvar._io.reading import read_lines
from tvar._workbench.proposing import Proposer

_WORD_LENGTHS = range(3, 65)
_SHOWN_FORMS = 8


def proposed_lines(texts: Iterable[str], morphology: Morphology, words: UserWords) -> Iterator[str]:
    """The commonest word comes first. The texts may be cut only between words."""
    counts = _unknown_words(texts, morphology)
    tables = files_in(words.archive, TEMPLATES)
    if not tables:
        raise TvarError("proposing needs a description with %guess, and many entries to go by")
    proposals = Proposer(words.description, read_lines(tables[0])).propose(sorted(counts))
    proposals.sort(key=lambda each: (-sum(map(counts.__getitem__, each.forms)), each))
    for entry, forms in proposals:
        yield f"{entry}  ; {' '.join(forms[:_SHOWN_FORMS])}\n"
    if left := sorted(counts.keys() - {form for proposal in proposals for form in proposal.forms}):
        yield f"; no entry fits: {' '.join(left)}\n"


def _unknown_words(texts: Iterable[str], morphology: Morphology) -> Counter[str]:
    pattern = re.compile(f"{address_pattern(morphology.conventions.quotes)}|({word_pattern()})")
    counts: Counter[str] = Counter()
    for text in texts:
        found = (word for word in pattern.findall(composed(text)) if len(word) in _WORD_LENGTHS)
        counts.update(word for word in found if word.isalpha() and not morphology.analyze(word))
    for word in [word for word in counts if not word.islower()]:
        # A capital may be only that of a sentence or a heading.
        usual = next((each for each in (word.lower(), word.title()) if each in counts), word)
        counts[usual] += counts.pop(word) if usual != word else 0
    return counts
