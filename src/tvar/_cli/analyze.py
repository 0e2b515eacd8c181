"""`tvar analyze`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache

from tvar._cli.options import Run, add_encoding, add_language
from tvar._cli.streams import argument, columns, read_text
from tvar._cli.terminal import aligned
from tvar._errors import TvarError
from tvar._language import locate
from tvar._morphology import Morphology, composed

_REMEMBERED_WORDS = 20_000


def configure_analyze(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument("items", nargs="*", metavar="WORD", help="default: read standard input")
    parser.add_argument("-i", "--input", metavar="FILE", help="read words from a file")
    parser.add_argument("--segments", action="store_true", help="add base-intersegment-ending")
    parser.add_argument("--guess", action="store_true", help="guess at unknown words")
    add_language(parser)
    add_encoding(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    if arguments.items and arguments.input is not None:
        raise TvarError("give words as arguments or with --input, not both")
    morphology = Morphology(locate(arguments.lang))

    def rows(word: str) -> list[list[str]]:
        word = composed(word)
        readings = morphology.analyze(word, arguments.guess)
        found = [columns(reading) for reading in readings] or [[word, "_", "_", "_"]]
        if arguments.segments:
            segments = morphology.segments(word)
            for row in found:
                row.append("-".join(segments.get((row[1], row[2], row[3]), "_")))
        if readings and readings[0].guessed:
            for row in found:
                row.append("guessed")
        return found

    @lru_cache(_REMEMBERED_WORDS)
    def lines(word: str) -> str:
        return "\n".join(map("\t".join, rows(word))) + "\n"

    batches: Iterable[list[str]]
    if arguments.items:
        batches = [[word for text in arguments.items for word in argument(text).split()]]
    else:
        batches = _whole_words(read_text(arguments.input, arguments.encoding))
    for words in batches:
        if sys.stdout.isatty():
            sys.stdout.write(aligned([row for word in words for row in rows(word)]))
        else:
            sys.stdout.write("".join(map(lines, words)))
        sys.stdout.flush()
    return 0


def _whole_words(pieces: Iterable[str]) -> Iterator[list[str]]:
    """The words of each piece, with one that the piece cuts short held back for the next."""
    unfinished = ""
    for piece in pieces:
        text = unfinished + piece
        words = text.split()
        unfinished = words.pop() if words and not text[-1].isspace() else ""
        yield words
    yield unfinished.split()
