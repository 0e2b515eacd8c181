"""Finds the compiled file of a language: in tvar itself, in a language package, or by its path."""

from __future__ import annotations

import os

from tvar._io.errors import TvarError, reporting

DEFAULT_LANGUAGE = "cs"
# A language package has an entry point `CODE = PACKAGE` here, and CODE.fst in that package.
ENTRY_POINTS = "tvar.languages"

_PACKAGE = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
_CHECKOUT, _PARENT = os.path.split(os.path.dirname(_PACKAGE))
# A wheel carries its transducers; a checkout has them in build/.
_IS_CHECKOUT = _PARENT == "src" and not os.path.isdir(os.path.join(_PACKAGE, "data"))
_OWN = os.path.join(_CHECKOUT, "build") if _IS_CHECKOUT else os.path.join(_PACKAGE, "data")
# There, the part of a language that the wheel holds is apart from the whole.
_FOLDERS = (_OWN, os.path.join(_OWN, "core")) if _IS_CHECKOUT else (_OWN,)


def languages() -> tuple[str, ...]:
    """The codes that `load` can open here: tvar's own, and those of installed packages."""
    names = [name for folder in filter(os.path.isdir, _FOLDERS) for name in os.listdir(folder)]
    own = (name.removesuffix(".fst") for name in names if name.endswith(".fst"))
    return tuple(sorted(filter(_is_code, {*own, *_packaged()})))


def locate(language: str | os.PathLike[str]) -> str:
    if not isinstance(language, str | os.PathLike) or "\0" in str(language):
        raise TvarError(f"expected a language code or a path, not {language!r}")
    if isinstance(language, str) and (_is_code(language) or not language):
        if found := _installed(language):
            return found
        if not os.path.isfile(language):
            raise _not_installed(language)
    return os.path.join(os.getcwd(), os.fsdecode(language))


def reference_to(language: str | os.PathLike[str], path: str) -> str:
    """Its code if it has one, which finds the file on another machine too, or else its path."""
    is_code = isinstance(language, str) and os.path.basename(path) == f"{language}.fst"
    return str(language) if is_code else path


def version_of(path: str) -> tuple[int, int]:
    """Changes when the file is replaced or written to."""
    with reporting("read", path):
        status = os.stat(path)
    return status.st_ino, status.st_mtime_ns


def _is_code(text: str) -> bool:
    return text.isalpha()


def _installed(code: str) -> str | None:
    """A package is a fuller edition of what tvar has, unless that is being worked on here.

    Looking for packages takes longer than all the rest of a start, so the default does without.
    """
    own = os.path.join(_OWN, f"{code}.fst")
    if not os.path.isfile(own):
        parts = (os.path.join(folder, f"{code}.fst") for folder in _FOLDERS[1:])
        return _packaged().get(code) or next(filter(os.path.isfile, parts), None)
    return own if _IS_CHECKOUT or code == DEFAULT_LANGUAGE else _packaged().get(code, own)


def _packaged() -> dict[str, str]:
    """The packages are found, but not imported: they hold only data."""
    from importlib.metadata import entry_points
    from importlib.util import find_spec

    found: dict[str, str] = {}
    for entry in entry_points(group=ENTRY_POINTS):
        spec = find_spec(entry.value) if entry.value.isidentifier() else None
        for folder in (spec and spec.submodule_search_locations) or ():
            if os.path.isfile(path := os.path.join(folder, f"{entry.name}.fst")):
                found.setdefault(entry.name, os.path.abspath(path))
    return found


def _not_installed(code: str) -> TvarError:
    message = f"unknown language {code!r}; available: {', '.join(languages()) or 'none'}"
    if code and _IS_CHECKOUT and os.path.isdir(os.path.join(_CHECKOUT, "fst", code)):
        return TvarError(f"{message}; compile it with 'make {code}'")
    if code.isascii() and code.islower() and len(code) in (2, 3):
        return TvarError(f"{message}; if it has a package, run 'pip install tvar-{code}'")
    return TvarError(message)
