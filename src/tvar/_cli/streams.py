"""The commands' input and their tab-separated output."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Iterator

from tvar._cli.progress import Status
from tvar._io.decoding import decoded_chunks
from tvar._io.errors import Location, TvarError, reporting
from tvar._io.letters import without_invisible
from tvar._io.limits import LONGEST_LINE

_REMEDY = "name the encoding with --encoding, such as cp1250, iso-8859-2 or utf-16-le"


def read_text(source: str | None, encoding: str | None, *, as_is: bool = False) -> Iterator[str]:
    """Pieces of a file, or of standard input, as they arrive.

    Soft hyphens and zero-width marks are dropped, unless the text is wanted `as_is`.
    """
    name = source_name(source)
    with reporting("read", name), _opened(source) as stream:
        size = os.fstat(stream.fileno()).st_size if stream.seekable() else 0
        characters = 0
        with Status(not (sys.stdout.isatty() or stream.isatty())) as status:
            for piece in decoded_chunks(stream, name, encoding, _REMEDY):
                yield piece if as_is else without_invisible(piece)
                # What was printed for a piece goes out before the next is awaited.
                sys.stdout.flush()
                characters += len(piece)
                share = f" ({stream.tell() / size:.0%})" if size else ""
                status.show(f"read {characters:,} characters{share}")


def source_name(source: str | None) -> str:
    return "<stdin>" if source is None or source == "-" else source


def _opened(source: str | None) -> io.BufferedReader:
    if source is not None and source != "-":
        return open(source, "rb")
    if sys.stdin is None:
        raise TvarError("standard input is closed")
    return open(sys.stdin.fileno(), "rb", closefd=False)


def between_words(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut only at white space, unless a run without any is absurdly long."""
    unfinished = ""
    for piece in pieces:
        text = unfinished + piece
        is_whole = not text or text[-1].isspace() or len(unfinished) > LONGEST_LINE
        unfinished = "" if is_whole else text.rsplit(None, 1)[-1]
        yield text[: len(text) - len(unfinished)]
    yield unfinished


def input_lines(source: str | None, encoding: str | None) -> Iterator[tuple[Location, str]]:
    return lines_of(read_text(source, encoding), source)


def lines_of(pieces: Iterable[str], source: str | None) -> Iterator[tuple[Location, str]]:
    name, number, unfinished = source_name(source), 0, ""
    for piece in pieces:
        *lines, unfinished = (unfinished + piece).split("\n")
        for line in lines:
            number += 1
            yield Location(name, number), line
        if len(unfinished) > LONGEST_LINE:
            raise Location(name, number + 1).error(f"the line has over {LONGEST_LINE:,} characters")
    if unfinished:
        yield Location(name, number + 1), unfinished


def argument(text: str) -> str:
    """An argument as it was typed, even in a locale that could not decode it."""
    if not any("\udc80" <= letter <= "\udcff" for letter in text):
        return text
    try:
        return os.fsencode(text).decode("utf-8")
    except UnicodeError:
        raise TvarError(f"the argument {text!r} is not valid UTF-8") from None
