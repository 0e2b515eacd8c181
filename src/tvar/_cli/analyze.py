"""`tvar analyze`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable

from tvar._cli.options import Run, add_encoding, add_language
from tvar._cli.streams import argument, between_words, columns, read_text
from tvar._cli.terminal import aligned
from tvar._errors import TvarError
from tvar._language import locate
from tvar._morphology import Morphology, composed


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

    def lines(word: str) -> bytes:
        text = "".join("\t".join(row) + "\n" for row in rows(word))
        return text.encode(errors="backslashreplace")

    writer = morphology.line_writer(sys.stdout.buffer.write, lines, arguments.guess)
    texts: Iterable[str]
    if arguments.items:
        texts = [" ".join(map(argument, arguments.items))]
    else:
        texts = between_words(read_text(arguments.input, arguments.encoding))
    for text in texts:
        if sys.stdout.isatty():
            sys.stdout.write(aligned([row for word in text.split() for row in rows(word)]))
        elif arguments.segments:
            sys.stdout.buffer.writelines(map(lines, text.split()))
        else:
            writer.print(text)
        sys.stdout.flush()
    return 0
