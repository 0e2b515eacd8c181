"""How often words occur, from the package wordfreq."""

from __future__ import annotations

from collections.abc import Mapping

from tvar._io.errors import TvarError


def load_frequencies(language: str | None, equal: Mapping[int, str]) -> Mapping[str, float]:
    """Spellings that differ only in `equal` letters are counted under the plain one."""
    if language is None:
        return {}
    try:
        import wordfreq
    except ImportError:
        raise TvarError("%frequencies needs wordfreq; install 'tvar[compile]'") from None
    if language not in wordfreq.available_languages():
        raise TvarError(f"%frequencies {language}: wordfreq has no such language")
    frequencies: dict[str, float] = wordfreq.get_frequency_dict(language)
    if not equal:
        return frequencies
    merged: dict[str, float] = {}
    for word, frequency in frequencies.items():
        plain = word.translate(equal)
        merged[plain] = merged.get(plain, 0) + frequency
    return merged
