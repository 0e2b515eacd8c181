"""Puts the parts for phrases together."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from tvar._core.morphology import Morphology
from tvar._phrases.inflector import PhraseInflector
from tvar._phrases.joining import Joiner
from tvar._phrases.rejoining import JoiningConjugator
from tvar._phrases.rules import rules_of

if TYPE_CHECKING:
    from tvar._phrases.conjugation import Conjugator


class PhraseTools:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self.rules = rules_of(morphology.compiled)
        self.inflector = PhraseInflector(morphology, self.rules)

    def joiner(self, say: Callable[[str], str]) -> Joiner:
        return Joiner(self.rules, say, self._morphology.analyze)

    @cached_property
    def conjugator(self) -> Conjugator | JoiningConjugator:
        from tvar._phrases.conjugation import Conjugator

        found, joiner = Conjugator(self._morphology, self.rules, self.inflector), self.joiner(str)
        return JoiningConjugator(found, joiner, self.rules.clitics) if joiner.merges else found
