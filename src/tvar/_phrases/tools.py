"""Puts the parts for phrases together."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from tvar._core.morphology import Morphology
from tvar._phrases.inflector import PhraseInflector
from tvar._phrases.rules import rules_of

if TYPE_CHECKING:
    from tvar._phrases.conjugation import Conjugator


class PhraseTools:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self.rules = rules_of(morphology.compiled)
        self.inflector = PhraseInflector(morphology, self.rules)

    @cached_property
    def conjugator(self) -> Conjugator:
        from tvar._phrases.conjugation import Conjugator

        return Conjugator(self._morphology, self.rules, self.inflector)
