"""`tvar tag` and `tvar train`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from tvar._cli.options import (
    Run,
    add_dictionary,
    add_files,
    add_lines,
    add_tagset,
    input_of,
    morphology_of,
)
from tvar._cli.streams import identity_of, source_name
from tvar._interop.layouts import UD
from tvar._interop.tagged_text import LAYOUTS, Formatter
from tvar._interop.tagsets import tagset_named, usual_tagset
from tvar._io.errors import TvarError
from tvar._io.letters import without_invisible
from tvar._io.writing import check_outputs, write_atomically
from tvar._text.conllu import read_sentences
from tvar._text.sources import SOURCES, SourceTagger
from tvar._text.tools import TextTools
from tvar._text.training import train, untagged_sentences


def configure_tag(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add(
        "--from",
        dest="source",
        choices=SOURCES,
        help="tokens is one a line, with a blank line after a sentence (default: CoNLL-U if it "
        "looks so, or else text)",
    )
    add("--format", choices=LAYOUTS, default="conllu", help="default: conllu")
    add("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_lines(parser)
    add_tagset(parser, "the language's first")
    add_dictionary(parser)
    return _tag


def configure_train(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="the model"
    )
    parser.add_argument(
        "--text",
        action="append",
        default=[],
        metavar="FILE",
        help="untagged text to learn from too",
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    add_dictionary(parser)
    return _train


def _train(arguments: argparse.Namespace) -> int:
    def progress(message: str) -> None:
        if not arguments.quiet:
            print(message, file=sys.stderr, flush=True)

    morphology, files = morphology_of(arguments), arguments.items or [None]
    inputs = map(identity_of, [*files, *arguments.text])
    check_outputs([arguments.output], [*inputs, *arguments.extra, *morphology.compiled.paths])
    given, tools = input_of(arguments, morphology), TextTools(morphology)
    sentences = [sentence for file in files for sentence in read_sentences(given.lines(file))]
    untagged = [x for file in arguments.text for x in untagged_sentences(tools, given.text(file))]
    write_atomically(arguments.output, train(tools, sentences, untagged, progress))
    return 0


def _tag(arguments: argparse.Namespace) -> int:
    if arguments.lines and arguments.source not in (None, "text"):
        raise TvarError(
            f"--lines reads running text, and does not go with --from {arguments.source}"
        )
    morphology, name = morphology_of(arguments), arguments.tagset
    if name != UD:
        compiled = morphology.compiled
        tagset = tagset_named(name, compiled) if name else usual_tagset(compiled)
        name = tagset.name if tagset else UD
    tagger = SourceTagger(TextTools(morphology, arguments.model))
    formatter = Formatter(morphology, arguments.format, name)
    given = input_of(arguments, morphology)
    for file in arguments.items or [None]:
        if arguments.lines:
            for _, line in given.lines(file, as_is=True):
                # CoNLL-U has no empty sentence.
                if without_invisible(line).strip() or arguments.format != "conllu":
                    print(formatter.formatted(tagger.line(line)), end="", flush=True)
        else:
            pieces = given.text(file, as_is=True)
            for tagged in tagger.sentences(pieces, source_name(file), arguments.source):
                sys.stdout.write(formatter.formatted(tagged))
    return 0
