"""The files of a compiled language, opened together and checked to be of one build."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping
from functools import lru_cache

from tvar._core.features import origin_of
from tvar._core.locating import DEFAULT_LANGUAGE, locate, reference_to
from tvar._format.conventions import conventions_of
from tvar._format.fst import FstFile, build_of, parse_fst
from tvar._format.names import (
    ARCHIVE,
    GUESSER,
    INDEX,
    NUMBERS,
    NUMBERS_ROLE,
    TABLE_NAME_PREFIX,
    WITH_GUESSER,
    companion_paths,
)
from tvar._io.errors import TvarError, warn
from tvar._io.mapping import Mapped, is_intact, map_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._format.archive import Archive

# The compiler renames the files one after another, and a load may fall between two of them.
_PAUSES = (0.01, 0.1)
_LONGEST_COMMENT = 1000


class CompiledLanguage:
    """All the files are mapped at once, so those that replace them later are never seen.

    Only the dictionary is read now. `reference` opens the same language in another process.
    """

    def __init__(self, language: str | os.PathLike[str]) -> None:
        self.path = locate(language)
        self.reference = reference_to(language, self.path)
        self._archive: Archive | None = None
        self._open()
        for pause in _PAUSES:
            if self._strangers():
                time.sleep(pause)
                self._open()
        for suffix in self._strangers():
            raise self._mismatch(suffix)
        self.code = self.dictionary.language
        self.conventions = conventions_of(self.dictionary)

    def _open(self) -> None:
        self.dictionary = parse_fst(map_file(self.path), self.path)
        self._build = build_of(self.dictionary.data, self.path)
        self._paths = companion_paths(self.path)
        self._mapped = {
            suffix: map_file(path) for suffix, path in self._paths.items() if os.path.isfile(path)
        }

    def _strangers(self) -> list[str]:
        marked = (suffix for suffix in self._mapped if suffix != INDEX)
        return [suffix for suffix in marked if self._build_of(suffix) != self._build]

    def _build_of(self, suffix: str) -> str:
        """Empty for a file of format 1, and for a damaged one, which says so when it is read."""
        data = self._mapped[suffix]
        if suffix == ARCHIVE:
            # Its comment is the name of a symbol table.
            _, found, name = data[-_LONGEST_COMMENT:].rpartition(TABLE_NAME_PREFIX.encode())
            is_comment = found and b"\0" not in name
            return name.decode(errors="replace").partition(" ")[2] if is_comment else ""
        try:
            return build_of(data, self._paths[suffix])
        except TvarError:
            return ""

    def _mismatch(self, suffix: str) -> TvarError:
        return TvarError(
            f"{self._paths[suffix]} is damaged, or not from the same build as {self.path}; "
            "copy or compile all the files of a language together"
        )

    def _data(self, suffix: str, lack: str, maker: str) -> Mapped:
        if suffix not in self._mapped:
            raise TvarError(f"{lack} {self._paths[suffix]}, which {maker}")
        # Copying over a file, unlike renaming over it, shows through the mapping.
        if not is_intact(self._mapped[suffix]) or self._build_of(suffix) != self._build:
            raise self._mismatch(suffix)
        return self._mapped[suffix]

    @property
    def paths(self) -> list[str]:
        return [self.path, *map(self._paths.__getitem__, self._mapped)]

    @property
    def stored_index(self) -> Mapped:
        """Empty if there is none. It is checked where it is used."""
        data = self._mapped.get(INDEX, b"")
        return data if is_intact(data) else b""

    @property
    def has_archive(self) -> bool:
        return ARCHIVE in self._mapped

    def can_guess(self) -> bool:
        """For what works without guesses too, though less well."""
        if GUESSER not in self._mapped and self._build.endswith(WITH_GUESSER):
            warn(f"unknown words are not guessed, since {self._paths[GUESSER]} is missing")
        return GUESSER in self._mapped

    def guesser(self) -> FstFile:
        data = self._data(GUESSER, "cannot guess without", "%guess in a description makes")
        return parse_fst(data, self._paths[GUESSER])

    def numbers(self) -> FstFile:
        maker = "the .numbers files of a description make"
        data = self._data(NUMBERS, "cannot spell numbers without", maker)
        return parse_fst(data, self._paths[NUMBERS], NUMBERS_ROLE)

    def archive(self, job: str = "this") -> Archive:
        if self._archive is None:
            from tvar._format.archive import Archive

            data = self._data(ARCHIVE, f"{job} needs", "'tvar compile' writes beside the .fst")
            self._archive = Archive(self._paths[ARCHIVE], data)
        return self._archive

    def optional_archive(self, loss: str) -> Archive:
        """An empty one if it is missing, with a warning of the `loss`."""
        from tvar._format.archive import Archive

        if self.has_archive:
            return self.archive()
        warn(f"{loss}, since {self._paths[ARCHIVE]} is missing")
        return Archive(self._paths[ARCHIVE], None)


def language_with(feats: Mapping[str, str]) -> CompiledLanguage:
    """The language of a reading. One that a program made itself is of the default language."""
    origin = origin_of(feats) or DEFAULT_LANGUAGE
    return _referred_to(origin) if isinstance(origin, str) else origin


_referred_to = lru_cache(8)(CompiledLanguage)
