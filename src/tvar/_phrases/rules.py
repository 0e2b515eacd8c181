"""Finds the rules of phrases for a compiled language."""

from __future__ import annotations

from pathlib import Path

from tvar._core.borrowing import archive_with
from tvar._core.compiled import CompiledLanguage
from tvar._grammar.phrase_model import PhraseRules
from tvar._grammar.phrase_rules import load_phrase_rules


def rules_of(language: CompiledLanguage) -> PhraseRules:
    archive = archive_with(".phrases", language, *language.conventions.phrases_of)
    rules = load_phrase_rules(archive) if archive else PhraseRules()
    rules.rules = rules.rules or load_phrase_rules(Path(__file__).parent).rules
    return rules
