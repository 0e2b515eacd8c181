"""`tvar lexicon` and its subcommands."""

from __future__ import annotations

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_encoding, add_files, language_of
from tvar._cli.streams import argument, between_words, input_lines, read_text
from tvar._cli.terminal import aligned
from tvar._core.user_words import UserWords
from tvar._format import archive
from tvar._grammar.blocks import Line
from tvar._grammar.conditions import parse_condition
from tvar._interop.layouts import tab_separated
from tvar._io.errors import Location, TvarError
from tvar._io.files import read_lines, write_atomically
from tvar._io.letters import composed
from tvar._io.patterns import ADDRESS, word_pattern
from tvar._language import Language
from tvar._workbench import importing, mining
from tvar._workbench.proposing import Proposer

_WORD = re.compile(rf"{ADDRESS}|({word_pattern()})")
_WORD_LENGTHS = range(3, 65)
_SHOWN_FORMS = 8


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
    sub = command("import", _import, "turn a Hunspell or ispell list into entries", "cs_CZ.dic")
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
    language = language_of(arguments)
    morphology = language._morphology
    arguments.run(arguments, language, UserWords(morphology.file, morphology.automaton))
    return 0


def _argument_lines(arguments: argparse.Namespace) -> Iterator[tuple[Location, str]]:
    for number, text in enumerate(arguments.items, 1):
        for line in argument(text).split("\n"):
            yield Location("argument", number), line


def _print_rows(rows: list[list[str]]) -> None:
    sys.stdout.write((aligned if sys.stdout.isatty() else tab_separated)(rows))


def _expand(arguments: argparse.Namespace, language: Language, words: UserWords) -> None:
    lines = _argument_lines(arguments) if arguments.items else input_lines(None, arguments.encoding)
    for rows in importing.expanded(((where, composed(line)) for where, line in lines), words):
        _print_rows(rows)


def _import(arguments: argparse.Namespace, language: Language, words: UserWords) -> None:
    text, placement = importing.imported(arguments.file, arguments.encoding, words)
    if arguments.report:
        write_atomically(arguments.report, placement.report().encode())
    if arguments.output:
        write_atomically(arguments.output, text.encode())
    else:
        sys.stdout.write(text)
    print(placement.summary(), file=sys.stderr)


def _propose(arguments: argparse.Namespace, language: Language, words: UserWords) -> None:
    counts: Counter[str] = Counter()
    for file in arguments.items or [None]:
        for piece in between_words(read_text(file, arguments.encoding)):
            found = (word for word in _WORD.findall(composed(piece)) if len(word) in _WORD_LENGTHS)
            counts.update(word for word in found if word.isalpha() and not language.analyze(word))
    for word in [word for word in counts if not word.islower()]:
        # A capital may be only that of a sentence or a heading.
        usual = next((each for each in (word.lower(), word.title()) if each in counts), word)
        counts[usual] += counts.pop(word) if usual != word else 0
    tables = archive.files_in(words.bundle, archive.TEMPLATES)
    if not tables:
        raise TvarError("proposing needs a description with %guess, and many entries to go by")
    proposals = Proposer(words.description, read_lines(tables[0])).propose(sorted(counts))
    for entry, forms in sorted(
        proposals, key=lambda p: (-sum(map(counts.__getitem__, p.forms)), p)
    ):
        print(f"{entry}  ; {' '.join(forms[:_SHOWN_FORMS])}")
    if left := sorted(counts.keys() - {form for proposal in proposals for form in proposal.forms}):
        print("; no entry fits:", *left)


def _mine(arguments: argparse.Namespace, language: Language, words: UserWords) -> None:
    lines = (
        Line(where, " ".join(composed(text).split())) for where, text in _argument_lines(arguments)
    )
    templates = [mining.parse_template(line, words.description) for line in lines]
    _print_rows(list(map(list, mining.mine(templates, words.bundle))))


def _load(arguments: argparse.Namespace, language: Language, words: UserWords) -> None:
    suffix = composed(argument(arguments.suffix)).removeprefix("-")
    condition = parse_condition(
        " ".join(arguments.items), words.description, Location("argument", 2)
    )
    counted = mining.functional_load(suffix, condition, words.bundle)
    total = sum(count for count, _, _ in counted)
    rows = [
        [
            str(count),
            f"{count / total:.1%}",
            paradigm,
            pos,
            " ".join(v for _, v in gender[::-1]) or "_",
            example,
        ]
        for count, (pos, gender, paradigm), example in counted
    ]
    _print_rows(
        [["lemmas", "share", "paradigm", "pos", "gender", "example"], *rows, [str(total), "total"]]
    )
