"""How often words occur, from the package wordfreq."""

from __future__ import annotations

from collections.abc import Mapping

from tvar._io.errors import TvarError


def load_frequencies(language: str | None) -> Mapping[str, float]:
    if language is None:
        return {}
    try:
        import wordfreq
    except ImportError:
        raise TvarError("%frequencies needs wordfreq; install 'tvar[compile]'") from None
    if language not in wordfreq.available_languages():
        raise TvarError(f"%frequencies {language}: wordfreq has no such language")
    frequencies: dict[str, float] = wordfreq.get_frequency_dict(language)
    return frequencies
