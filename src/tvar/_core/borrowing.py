"""Finds rules that a compiled language lacks in the installed language that it is a copy of."""

from __future__ import annotations

from tvar._core.compiled import CompiledLanguage
from tvar._core.locating import languages
from tvar._format.archive import Archive


def archive_with(suffix: str, language: CompiledLanguage, *fallbacks: str) -> Archive | None:
    """The first that has such files: its own, that of its code, or that of a fallback code."""
    if _has(language, suffix):
        return language.archive()
    for code in (language.code, *fallbacks):
        is_other = code != language.reference and code in languages()
        if is_other and _has(installed := CompiledLanguage(code), suffix):
            return installed.archive()
    return None


def _has(language: CompiledLanguage, suffix: str) -> bool:
    return language.has_archive and any(x.endswith(suffix) for x in language.archive().names)
