"""Reads users' text: whole files, and streams as they arrive."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator

from tvar._io.code_pages import CodePages
from tvar._io.decoding import decoded_chunks
from tvar._io.errors import Location, reporting, warn
from tvar._io.letters import composed, without_invisible
from tvar._io.limits import LONGEST_LINE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    class Readable(Protocol):
        """A path, or a member of an archive."""

        def read_bytes(self) -> bytes: ...


_NO_PAGES = CodePages()


def read_lines(
    path: Readable, pages: CodePages = _NO_PAGES, encoding: str | None = None
) -> Iterator[tuple[Location, str]]:
    """The lines of a text file in composed Unicode, each with its place."""
    name = str(path)
    with reporting("read", path):
        stream = io.BytesIO(path.read_bytes())
    # Nobody can mend a member of an archive, and its author was warned by the compiler.
    on_presuming = warn if isinstance(path, os.PathLike) else len
    chunks = decoded_chunks(stream, name, pages, encoding, on_presuming=on_presuming)
    for number, line in enumerate(composed(without_invisible("".join(chunks))).split("\n"), 1):
        yield Location(name, number), line


def between_words(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut only at white space, unless a run without any is absurdly long."""
    unfinished = ""
    for piece in pieces:
        text = unfinished + piece
        is_whole = not text or text[-1].isspace() or len(unfinished) > LONGEST_LINE
        unfinished = "" if is_whole else text.rsplit(None, 1)[-1]
        yield text[: len(text) - len(unfinished)]
    yield unfinished


def lines_of(pieces: Iterable[str], name: str) -> Iterator[tuple[Location, str]]:
    number, unfinished = 0, ""
    for piece in pieces:
        *lines, unfinished = (unfinished + piece).split("\n")
        for line in lines:
            number += 1
            yield Location(name, number), line
        if len(unfinished) > LONGEST_LINE:
            raise Location(name, number + 1).error(f"the line has over {LONGEST_LINE:,} characters")
    if unfinished:
        yield Location(name, number + 1), unfinished
