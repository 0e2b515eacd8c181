"""Finds the compiled file of a language."""

from __future__ import annotations

import os

from tvar._io.errors import TvarError, reporting

_PACKAGE = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
# A wheel carries its transducers; a checkout has them in build/.
_COMPILED = os.path.join(_PACKAGE, "data")
_CHECKOUT, _PARENT = os.path.split(os.path.dirname(_PACKAGE))
if _PARENT == "src" and not os.path.isdir(_COMPILED):
    _COMPILED = os.path.join(_CHECKOUT, "build")


def locate(language: str | os.PathLike[str]) -> str:
    if not isinstance(language, str | os.PathLike) or "\0" in str(language):
        raise TvarError(f"expected a language code or a path, not {language!r}")
    if isinstance(language, str) and (language.isalpha() or not language):
        if os.path.isfile(built_in := os.path.join(_COMPILED, f"{language}.fst")):
            return built_in
        if not os.path.isfile(language):
            names = os.listdir(_COMPILED) if os.path.isdir(_COMPILED) else []
            known = sorted(n[:-4] for n in names if n.endswith(".fst") and n[:-4].isalpha())
            hint = f"available: {', '.join(known)}" if known else "none is compiled; run 'make'"
            raise TvarError(f"unknown language {language!r}; {hint}")
    return os.path.join(os.getcwd(), language)


def is_built_in(language: str | os.PathLike[str]) -> bool:
    return locate(language) == os.path.join(_COMPILED, f"{language}.fst")


def version_of(path: str) -> tuple[int, int]:
    """Changes when the file is replaced or written to."""
    with reporting("read", path):
        status = os.stat(path)
    return status.st_ino, status.st_mtime_ns
