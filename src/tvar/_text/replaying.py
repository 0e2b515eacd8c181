"""Lets another process take up a stream of text at any chunk.

What is made of a text sentence by sentence depends only on the last few sentences. So a process
that replays those, in the chunks in which they came, is in the same state as one that read it all.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from tvar._io.limits import LONGEST_TOKEN
from tvar._text.tokenizer import Tokenizer
from tvar._text.tokens import Piece

T = TypeVar("T")

# The characters in which a sentence is sought, at first and on a second try.
_PROBES = (300, 1500)
_LONGEST_REPLAY = 3 * LONGEST_TOKEN
# No token spans this, whatever came before: only numbers have spaces inside.
_TOKEN_BORDER = re.compile(r"(?<=[^\W\d_])\s")


class Past(NamedTuple):
    """The latest chunks of a stream, from a sentence that starts at `offset`."""

    chunks: tuple[str, ...] = ()
    offset: int = 0

    @property
    def is_too_long(self) -> bool:
        """For long, no sentence has started after white space."""
        return sum(map(len, self.chunks)) > _LONGEST_REPLAY

    def followed_by(self, chunk: str, tokenizer: Tokenizer, context: int) -> Past:
        """Cut down to `context` whole sentences and what has come after them, if it can be."""
        chunks = (*self.chunks, chunk)
        text = "".join(chunks)
        probes = (len(text) - size * (context + 2) for size in _PROBES)
        borders = (_TOKEN_BORDER.search(text, at) for at in probes if at > 0)
        # Only text with no plain end of a sentence has to be gone through from the start.
        for at in [*(border.start() for border in borders if border), 0]:
            pieces = list(_so_far(tokenizer.tokens, _after(chunks, at)))
            first = tokenizer.splitter.certain_start(pieces) if at else 0
            sentences = list(_so_far(tokenizer.splitter.sentences, pieces[first:]))
            for opening, *_ in sentences[-context::-1]:
                if opening.text and opening.is_spaced:
                    start = at + opening.start - len(opening.gap)
                    return Past(_after(chunks, start), self.offset + start)
        return Past(chunks, self.offset)

    def resumed(
        self, work: Callable[[Iterable[str], int], Iterable[T]], new: Iterable[str], is_last: bool
    ) -> Iterator[T]:
        """What `work` goes on to make of new chunks. It is given chunks and their offset."""
        is_new = False

        def chunks() -> Iterator[str]:
            nonlocal is_new
            yield from self.chunks
            is_new = True
            yield from new

        def results(given: Iterable[str]) -> Iterator[T]:
            return (result for result in work(given, self.offset) if is_new)

        return results(chunks()) if is_last else _so_far(results, chunks())


class _Pause(Exception):
    """The stream has not ended, but no more of it is here."""


Item = TypeVar("Item", str, Piece)


def _so_far(stage: Callable[[Iterable[Item]], Iterable[T]], items: Iterable[Item]) -> Iterator[T]:
    """What a stage gives before it asks for more than these items."""

    def pausing() -> Iterator[Item]:
        yield from items
        raise _Pause

    with contextlib.suppress(_Pause):
        yield from stage(pausing())


def _after(chunks: Sequence[str], start: int) -> tuple[str, ...]:
    kept = []
    for chunk in chunks:
        if start < len(chunk):
            kept.append(chunk[max(start, 0) :])
        start -= len(chunk)
    return tuple(kept)
