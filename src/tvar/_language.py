"""`load`, and the facade that it returns."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from tvar._automaton.walk import Analysis
from tvar._errors import TvarError
from tvar._morphology import Morphology

if TYPE_CHECKING:
    from tvar._phrases import PhraseInflector

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries its transducers; a checkout has them in build/.
_IN_CHECKOUT = _PACKAGE.parent.name == "src"
_COMPILED = _PACKAGE.parents[1] / "build" if _IN_CHECKOUT else _PACKAGE / "data"


class Language:
    """The morphology of one language. Get one from `tvar.load`."""

    __module__ = "tvar"

    def __init__(self, path: Path) -> None:
        self._morphology = Morphology(path)
        # Going through the method below would add a tenth to the time of a lookup.
        vars(self)["analyze"] = self._morphology.native_analyze()

    @property
    def path(self) -> Path:
        """The compiled `.fst` file."""
        return self._morphology.path

    def analyze(self, word: str, *, guess: bool = False) -> tuple[Analysis, ...]:
        """The readings of a word, likeliest first; `()` if it is unknown.

        With `guess`, a word that the dictionary lacks gets readings marked `.guessed`.
        """
        return self._morphology.analyze(word, guess)

    def lemmatize(self, word: str, *, guess: bool = False) -> str:
        """The lemma of the likeliest reading, or the word itself if there is none."""
        readings = self._morphology.analyze(word, guess)
        return readings[0].lemma if readings else word

    def generate(
        self,
        lemma: str,
        feats: str | Mapping[str, str] | None = None,
        *,
        pos: str | None = None,
        guess: bool = False,
    ) -> tuple[Analysis, ...]:
        """The forms of a lemma that have all the given features, the usual one first.

        A feature that no form of the word has is ignored. Negated, compared and non-standard
        forms come only when `Polarity`, `Degree` or `Style` asks for them.
        """
        return self._morphology.generate(lemma, feats, pos, guess)

    def paradigm(
        self, lemma: str, *, pos: str | None = None, guess: bool = False
    ) -> tuple[Analysis, ...]:
        """Every form of every word with this lemma, word by word, in the order of a grammar."""
        return self._morphology.paradigm(lemma, pos, guess)

    def inflect(self, text: str, feats: str | Mapping[str, str]) -> str:
        """A word, a name or a simple noun phrase in another case or number.

        Text that cannot be inflected comes back unchanged.
        """
        return self._phrases.inflect(text, feats)

    @cached_property
    def _phrases(self) -> PhraseInflector:
        from tvar._phrases import PhraseInflector

        return PhraseInflector(self._morphology)

    def __reduce__(self) -> tuple[Callable[[Path], Language], tuple[Path]]:
        return load, (self.path,)

    def __repr__(self) -> str:
        return f"<tvar.Language {self._morphology.language!r} from {str(self.path)!r}>"


def load(language: str | os.PathLike[str] = "cs") -> Language:
    """Open a language by its code, or a compiled `.fst` file by its path."""
    return Language(locate(language))


def locate(language: str | os.PathLike[str]) -> Path:
    if not isinstance(language, str | os.PathLike) or "\0" in str(language):
        raise TvarError(f"expected a language code or a path, not {language!r}")
    if isinstance(language, str) and (language.isalpha() or not language):
        if os.path.isfile(_COMPILED / f"{language}.fst"):
            return _COMPILED / f"{language}.fst"
        if not os.path.isfile(language):
            known = sorted(path.stem for path in _COMPILED.glob("*.fst") if path.stem.isalpha())
            hint = f"available: {', '.join(known)}" if known else "none is compiled; run 'make'"
            raise TvarError(f"unknown language {language!r}; {hint}")
    return Path(language).absolute()
