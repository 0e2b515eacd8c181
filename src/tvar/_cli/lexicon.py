"""`tvar lexicon` and its subcommands."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_encoding, add_files, input_of, morphology_of
from tvar._cli.streams import Input, argument
from tvar._cli.terminal import print_rows
from tvar._compiler.importer.sources import word_list_files
from tvar._core.morphology import Morphology
from tvar._core.user_words import UserWords
from tvar._grammar.blocks import Line
from tvar._grammar.conditions import parse_condition
from tvar._interop.tag_meanings import tag_meanings
from tvar._io.errors import Location
from tvar._io.letters import composed
from tvar._io.reading import between_words
from tvar._io.writing import check_outputs, write_together
from tvar._workbench import importing, mining
from tvar._workbench.functional_load import load_table
from tvar._workbench.unknown_words import proposed_lines


def configure_lexicon(parser: argparse.ArgumentParser) -> Run:
    commands = parser.add_subparsers(title="subcommands", metavar="SUBCOMMAND", required=True)

    def command(name: str, run: object, summary: str, example: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example: tvar lexicon {name} {example}",
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        add_dictionary(sub)
        return sub

    sub = command("expand", _expand, "print the forms of stem or ispell entries", "husita/PD")
    sub.add_argument("items", nargs="*", metavar="ENTRY", help="default: read standard input")
    add_encoding(sub)
    sub = command("propose", _propose, "print entries for a text's unknown words", "story.txt")
    add_files(sub)
    sub = command("import", _import, "turn a Hunspell or tagged list into entries", "cs_CZ.dic")
    sub.add_argument("file", type=Path, metavar="FILE")
    sub.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    sub.add_argument("--report", type=Path, metavar="FILE", help="list what became of each entry")
    add_encoding(sub)
    example = "'$1smus [NOUN]' '$1sta [Animacy=Anim]' '?$1stka'"
    sub = command("mine", _mine, "print the tuples of words that fit templates", example)
    sub.add_argument("items", nargs="+", metavar="TEMPLATE", help="after '?' it need not be a word")
    sub = command("load", _load, "count the lemmas with a suffix by paradigm and gender", "ák")
    vars(sub)["_negative_number_matcher"] = re.compile(r"-\w+")  # lets -ák through
    sub.add_argument("suffix", metavar="SUFFIX")
    sub.add_argument("items", nargs="*", metavar="CONDITION", help="such as NOUN or Gender=Masc")
    return _run


def _run(arguments: argparse.Namespace) -> int:
    morphology = morphology_of(arguments)
    arguments.run(arguments, morphology, UserWords(morphology.compiled, morphology.automaton))
    return 0


def _argument_lines(arguments: argparse.Namespace) -> Iterator[tuple[Location, str]]:
    for number, text in enumerate(arguments.items, 1):
        for line in argument(text).split("\n"):
            yield Location("argument", number), line


def _expand(arguments: argparse.Namespace, morphology: Morphology, words: UserWords) -> None:
    lines = _argument_lines(arguments)
    if not arguments.items:
        lines = Input(arguments.encoding, words.pages).lines()
    for rows in importing.expanded(((where, composed(line)) for where, line in lines), words):
        print_rows(rows)


def _import(arguments: argparse.Namespace, morphology: Morphology, words: UserWords) -> None:
    inputs = [*word_list_files(arguments.file), *arguments.extra, *morphology.compiled.paths]
    check_outputs([arguments.output, arguments.report], inputs)
    meanings = cache(lambda: tag_meanings(morphology.compiled, words.maker.written()))
    text, placement = importing.imported(
        arguments.file, arguments.encoding, words, lambda tag: meanings().get(tag, ())
    )
    outputs = [(arguments.report, placement.report()), (arguments.output, text)]
    write_together({path: content.encode() for path, content in outputs if path})
    if not arguments.output:
        sys.stdout.write(text)
    print(placement.summary(), file=sys.stderr)


def _propose(arguments: argparse.Namespace, morphology: Morphology, words: UserWords) -> None:
    read = input_of(arguments, morphology).text
    texts = (text for file in arguments.items or [None] for text in between_words(read(file)))
    sys.stdout.writelines(proposed_lines(texts, morphology, words))


def _mine(arguments: argparse.Namespace, morphology: Morphology, words: UserWords) -> None:
    lines = (
        Line(where, " ".join(composed(text).split())) for where, text in _argument_lines(arguments)
    )
    templates = [mining.parse_template(line, words.description) for line in lines]
    print_rows(mining.mine(templates, words.archive))


def _load(arguments: argparse.Namespace, morphology: Morphology, words: UserWords) -> None:
    suffix, where = composed(argument(arguments.suffix)).removeprefix("-"), Location("argument", 2)
    condition = parse_condition(" ".join(arguments.items), words.description, where)
    print_rows(load_table(suffix, condition, words))
