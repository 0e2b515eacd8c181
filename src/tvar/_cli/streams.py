"""The commands' input: files, standard input and arguments."""

from __future__ import annotations

import io
import os
import select
import sys
from collections.abc import Callable, Iterator
from functools import partial

from tvar._cli.progress import Status
from tvar._io.code_pages import CodePages
from tvar._io.decoding import decoded_chunks
from tvar._io.errors import Location, TvarError, reporting
from tvar._io.letters import without_invisible
from tvar._io.reading import lines_of
from tvar._io.rows import cell

# The name of a file, or standard input.
Source = str | None
# Prints what is due for the input so far. It may stop short once its argument says there is more.
CatchUp = Callable[[Callable[[], bool]], None]

_STANDARD_INPUT = 0


class Input:
    """Reads in the encoding that the user named, or else in the one that the words show."""

    def __init__(
        self, encoding: str | None, pages: CodePages, catch_up: CatchUp | None = None
    ) -> None:
        self._catch_up = catch_up or (lambda _: sys.stdout.flush())
        self._encoding = encoding
        self._pages = pages
        examples = ", ".join(pages.names) or "cp1252"
        self._remedy = f"name the encoding with --encoding, such as {examples} or utf-16-le"

    def text(self, source: Source, *, as_is: bool = False) -> Iterator[str]:
        """Pieces as they arrive; without soft hyphens and zero-width marks, unless `as_is`."""
        if not os.path.isfile(identity_of(source)):
            self._catch_up(lambda: False)  # even opening a pipe may have to wait
        for piece, stream in self._pieces(source):
            yield piece if as_is else without_invisible(piece)
            # What is printed for a piece goes out before the next is awaited.
            self._catch_up(partial(_is_ready, stream))

    def _pieces(self, source: Source) -> Iterator[tuple[str, io.BufferedReader]]:
        name, remedy = source_name(source), self._remedy
        with reporting("read", name), _opened(source) as stream:
            size = os.fstat(stream.fileno()).st_size if stream.seekable() else 0
            characters = 0
            with Status(not (sys.stdout.isatty() or stream.isatty())) as status:
                for piece in decoded_chunks(stream, name, self._pages, self._encoding, remedy):
                    yield piece, stream
                    characters += len(piece)
                    share = f" ({stream.tell() / size:.0%})" if size else ""
                    status.show(f"read {characters:,} characters{share}")

    def whole(self, source: Source) -> tuple[bytes, str]:
        """Its bytes, and its text with the line ends that it has."""
        name = source_name(source)
        with reporting("read", name), _opened(source) as stream:
            data = stream.read()
        how = self._pages, self._encoding, self._remedy
        return data, "".join(decoded_chunks(io.BytesIO(data), name, *how, keep_line_ends=True))

    def lines(
        self, source: Source = None, *, as_is: bool = False
    ) -> Iterator[tuple[Location, str]]:
        return lines_of(self.text(source, as_is=as_is), source_name(source))


def identity_of(source: Source) -> str | int:
    """Its path or its descriptor, for `check_outputs`."""
    return _STANDARD_INPUT if _is_standard_input(source) else str(source)


def _is_standard_input(source: Source) -> bool:
    return source is None or source == "-"


def source_name(source: Source) -> str:
    return "<stdin>" if _is_standard_input(source) else cell(str(source))


def _opened(source: Source) -> io.BufferedReader:
    if not _is_standard_input(source):
        return open(str(source), "rb")
    if sys.stdin is None:
        raise TvarError("standard input is closed")
    return open(sys.stdin.fileno(), "rb", closefd=False)


def _is_ready(stream: io.BufferedReader) -> bool:
    """Whether it can be read without waiting."""
    try:
        return stream.seekable() or bool(select.select([stream], [], [], 0)[0])
    except (OSError, ValueError):  # Windows cannot tell of a pipe
        return False


def argument(text: str) -> str:
    """An argument as it was typed, even in a locale that could not decode it."""
    if not any("\udc80" <= letter <= "\udcff" for letter in text):
        return text
    try:
        return os.fsencode(text).decode("utf-8")
    except UnicodeError:
        raise TvarError(f"the argument {text!r} is not valid UTF-8") from None
