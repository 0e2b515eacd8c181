"""Tagged tokens, and the words inside a multiword token."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from tvar._automaton.walk import Analysis
from tvar._core.morphology import Morphology
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import in_case_of


class Token(NamedTuple):
    """A tagged token of running text: `form` is `text[start:end]`.

    `words` has one reading, or one for each word of a multiword token such as *abych*. `lemma`,
    `pos` and `feats` are those of the first.
    """

    form: str
    start: int
    end: int
    words: tuple[Analysis, ...]

    @property
    def lemma(self) -> str:
        return self.words[0].lemma

    @property
    def pos(self) -> str:
        return self.words[0].pos

    @property
    def feats(self) -> Mapping[str, str]:
        return self.words[0].feats


Token.__module__ = "tvar"


def words_in(token: str, morphology: Morphology, rules: TextRules) -> list[str]:
    words = rules.multiwords.get(token.lower())
    for ending, word, feature in () if words else rules.enclitics:
        if token.lower().endswith(ending):
            readings = morphology.analyze(token)
            if readings and feature in readings[0].feats.items():
                words = [token[: -len(ending)], word]
    if not words:
        return [token]
    first, *others = words
    return [in_case_of(token, first), *(map(str.upper, others) if token.isupper() else others)]
