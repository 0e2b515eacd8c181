"""`tvar analyze`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterable
from functools import partial

from tvar._cli.options import Run, add_dictionary, add_encoding, add_tagset, input_of, morphology_of
from tvar._cli.streams import argument, source_name
from tvar._cli.terminal import print_rows
from tvar._core.morphology import Morphology
from tvar._interop.layouts import UD
from tvar._interop.word_lines import BY_LINE, WordLines, between_lines
from tvar._io.errors import TvarError
from tvar._io.reading import between_words


def configure_analyze(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add("items", nargs="*", metavar="WORD", help="default: read standard input")
    add("-i", "--input", metavar="FILE", help="read words from a file")
    add("--segments", action="store_true", help="add base-intersegment-ending")
    add("--guess", action="store_true", help="guess at unknown words")
    add("--ignore-diacritics", action="store_true", help="find words however they are accented")
    add(
        "--format",
        choices=["tsv", "jsonl", "hfst", "majka"],
        default="tsv",
        help="the last two are the layouts of hfst-lookup and majka -p (default: tsv)",
    )
    add_tagset(parser)
    add_dictionary(parser)
    add_encoding(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    if arguments.items and arguments.input is not None:
        raise TvarError("give words as arguments or with --input, not both")
    if arguments.segments and arguments.format != "tsv":
        raise TvarError("--segments goes only with --format tsv")
    morphology = morphology_of(arguments)
    write = _writer(arguments, morphology)
    texts: Iterable[str] = ["".join(f"{argument(item)}\n" for item in arguments.items)]
    if not arguments.items:
        pieces = input_of(arguments, morphology).text(arguments.input)
        if arguments.format in BY_LINE:
            texts = between_lines(pieces, source_name(arguments.input))
        else:
            texts = between_words(pieces)
    for text in texts:
        write(text)
    return 0


def _writer(arguments: argparse.Namespace, morphology: Morphology) -> Callable[[str], None]:
    analyze = morphology.analyze
    if arguments.ignore_diacritics:
        from tvar._text.tools import TextTools

        analyze = TextTools(morphology).analyze_ignoring_diacritics
    readings, tagset = partial(analyze, guess=arguments.guess), _tagset(arguments, morphology)
    lines = WordLines(morphology, readings, arguments.format, tagset, arguments.segments)
    if sys.stdout.isatty() and arguments.format == "tsv":
        return lambda text: print_rows([row for word in text.split() for row in lines.rows(word)])
    is_plain = not (arguments.segments or arguments.ignore_diacritics or arguments.extra)
    is_plain = is_plain and not (morphology.is_open or morphology.conventions.capitals)
    if is_plain and (arguments.format, tagset) == ("tsv", UD):
        return lines.native_writer(sys.stdout.buffer.write, arguments.guess)
    return lines.writer(sys.stdout.buffer.write)


def _tagset(arguments: argparse.Namespace, morphology: Morphology) -> str:
    if arguments.tagset == UD or not (arguments.tagset or arguments.format == "majka"):
        return UD
    from tvar._interop.tagsets import tagset_named, tagsets_of

    if arguments.tagset:
        return tagset_named(arguments.tagset, morphology.compiled).name
    tagsets = tagsets_of(morphology.compiled).values()
    return next((each.name for each in tagsets if each.is_of_pairs), UD)
