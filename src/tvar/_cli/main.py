"""Parses the command line and turns every failure into one line and an exit status."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

import tvar
from tvar._cli import analyze, compile_command, forms
from tvar._errors import TvarError

_ERROR_STATUS = 2
_INTERRUPTED_STATUS = 130
_FEATURES_HELP = "features such as Case=Gen, separated by '|' or spaces"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise TvarError(f"{message} (see '{self.prog} --help')")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="tvar",
        description="Czech morphology compiled to a finite-state transducer.",
        epilog="example: tvar analyze ženu",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"tvar {tvar.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(
        name: str, run: Callable[[argparse.Namespace], int], summary: str, example: str
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example: tvar {name} {example}",
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        if name != "compile":
            sub.add_argument(
                "-l",
                "--lang",
                default="cs",
                help="a language code or a compiled .fst (default: cs)",
            )
        return sub

    sub = command("analyze", analyze.run, "print the readings of words", "--segments ženu")
    sub.add_argument("words", nargs="*", metavar="WORD", help="default: read standard input")
    sub.add_argument("-i", "--input", metavar="FILE", help="read words from a file")
    sub.add_argument("--encoding", help="of the input (default: UTF-8, or by byte-order mark)")
    sub.add_argument("--segments", action="store_true", help="add base-intersegment-ending")
    sub.add_argument("--guess", action="store_true", help="guess at unknown words")

    generate = command(
        "generate", forms.generate, "print the forms of a lemma with given features", "pes Case=Voc"
    )
    paradigm = command("paradigm", forms.paradigm, "print every form of a lemma", "hnát --pos VERB")
    for sub in (generate, paradigm):
        sub.add_argument("lemma", metavar="LEMMA")
        sub.add_argument("--pos", help="only words of this part of speech, such as NOUN")
        sub.add_argument("--guess", action="store_true", help="guess at an unknown lemma")
    generate.add_argument("feats", nargs="*", metavar="FEATURE", help=_FEATURES_HELP)

    sub = command(
        "inflect",
        forms.inflect,
        "put a word, a name or a noun phrase into another case or number",
        "'Karel Daněk' Case=Voc",
    )
    sub.add_argument("text", metavar="TEXT", help="'-' reads a phrase a line from standard input")
    sub.add_argument("feats", nargs="+", metavar="FEATURE", help=_FEATURES_HELP)
    sub.add_argument("--encoding", help="of the input (default: UTF-8, or by byte-order mark)")

    sub = command(
        "compile", compile_command.run, "compile a description folder", "fst/cs -o build/cs.fst"
    )
    sub.add_argument("folder", type=Path, metavar="FOLDER")
    sub.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: build/LANG.fst")
    sub.add_argument("--wordlist", type=Path, metavar="FILE", help="a Hunspell .dic to import")
    sub.add_argument("--report", type=Path, metavar="FILE", help="list what became of each entry")
    sub.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    return parser


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    arguments, left_over = parser.parse_known_args(argv)
    # argparse stops filling a list of positionals at the first option.
    listed = getattr(arguments, "words", getattr(arguments, "feats", None))
    if left_over and (listed is None or any(item.startswith("-") for item in left_over)):
        parser.error(f"unrecognized arguments: {' '.join(left_over)}")
    if listed is not None:
        listed += left_over
    return arguments


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        arguments = _parse(argv)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except TvarError as error:
        print("tvar:", *str(error).splitlines(), file=sys.stderr)
        return _ERROR_STATUS
    except KeyboardInterrupt:
        return _INTERRUPTED_STATUS
    except OSError as error:
        # Python would try the failed output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        print(f"tvar: {error.strerror or error}", file=sys.stderr)
        return _ERROR_STATUS
    return status
