"""`tvar tag` and `tvar train`."""

from __future__ import annotations

import argparse
import itertools
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from tvar._cli.jobs import Jobs
from tvar._cli.options import (
    Run,
    add_dictionary,
    add_files,
    add_jobs,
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
from tvar._io.reading import lines_of
from tvar._io.writing import check_outputs, write_atomically
from tvar._text.conllu import Sentence, numbered, read_sentences
from tvar._text.sources import SOURCES, SourceTagger, read_tokens, sniffed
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
    add_jobs(parser)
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
    numbers, is_conllu = itertools.count(1), arguments.format == "conllu"

    def write_new(sentence: str) -> None:
        sys.stdout.write(numbered(sentence, next(numbers)) if is_conllu else sentence)

    with Jobs(_Tagging, arguments) as jobs:
        tools = jobs.tools.text_tools
        given = input_of(arguments, tools.morphology, jobs.catch_up)
        for file in arguments.items or [None]:
            if arguments.lines:
                lines = (line for _, line in given.lines(file, as_is=True))
                # CoNLL-U has no empty sentence.
                wanted = (x for x in lines if not is_conllu or without_invisible(x).strip())
                jobs.each(_Tagging.line, wanted, write_new)
                continue
            source, pieces = sniffed(given.text(file, as_is=True), arguments.source)
            rows = lines_of(pieces, source_name(file))
            if source == "text":
                jobs.text(_Tagging.text, pieces, write_new, tools.tokenizer)
            elif source == "tokens":
                jobs.each(_Tagging.tokens, read_tokens(rows), write_new)
            else:
                jobs.each(_Tagging.conllu, read_sentences(rows), sys.stdout.write)
    return 0


class _Tagging:
    """Turns each kind of input into the lines of its sentences."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        morphology, name = morphology_of(arguments), arguments.tagset
        if name != UD:
            compiled = morphology.compiled
            tagset = tagset_named(name, compiled) if name else usual_tagset(compiled)
            name = tagset.name if tagset else UD
        self.text_tools = TextTools(morphology, arguments.model)
        self.text_tools.prepare()
        self._tagger = SourceTagger(self.text_tools)
        self._formatted = Formatter(morphology, arguments.format, name).formatted

    def text(self, chunks: Iterable[str], _offset: int) -> Iterator[str]:
        return map(self._formatted, self._tagger.from_text(chunks))

    def line(self, text: str) -> str:
        return self._formatted(self._tagger.from_line(text))

    def tokens(self, forms: list[str]) -> str:
        return self._formatted(self._tagger.from_tokens(forms))

    def conllu(self, sentence: Sentence) -> str:
        return self._formatted(self._tagger.from_conllu(sentence))
