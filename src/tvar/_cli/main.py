"""Parses the command line and turns every failure into one line and an exit status."""

from __future__ import annotations

import argparse
import contextlib
import errno
import importlib
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence

import tvar
from tvar._io.errors import TvarError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

_ERROR_STATUS = 2
_INTERRUPTED_STATUS = 130
# Each command's module, summary and example. Only the one that is run is imported; its function
# `configure_NAME` adds the arguments and returns what runs the command.
_COMMANDS = {
    "analyze": ("analyze", "print the readings of words", "--segments ženu"),
    "generate": ("forms", "print the forms of a lemma with given features", "pes Case=Voc"),
    "paradigm": ("forms", "print every form of a lemma", "hnát --pos VERB"),
    "conjugate": (
        "forms",
        "print a simple or a compound form of a verb",
        "'bát se' Mood=Cnd Person=1 Gender=Fem",
    ),
    "join": ("inflect", "join words, fitting a preposition to the next", "v Všetatech"),
    "inflect": (
        "inflect",
        "put a word, a name or a noun phrase into another case or number",
        "'Karel Daněk' Case=Voc",
    ),
    "number": ("number", "turn digits into words, or words into digits", "243 Case=Gen"),
    "tag": ("tag", "tag and lemmatize running text, as CoNLL-U", "--format lemmas story.txt"),
    "train": ("tag", "train the tagger on CoNLL-U files", "treebank/*.conllu -o my.tagger"),
    "spell": ("spell", "check the spelling of text", "--words names.txt story.txt"),
    "diacritics": ("spell", "restore the diacritics of text", "message.txt"),
    "verbalize": ("verbalize", "put the numbers of text into words, or back", "news.txt"),
    "terms": ("terms", "print the terms to index or search for", "--format jsonl queries.txt"),
    "serve": ("serve", "answer requests in JSON, and show a page", "--port 8000"),
    "nest": ("nest", "draw the family of a word", "ledovec"),
    "lexicon": ("lexicon", "expand, propose, import and study stem entries", "load ák"),
    "export": ("export", "write the transducer for other tools", "--format att -o cs.att"),
    "languages": ("languages", "list the languages that are installed", "| grep cs"),
    "compile": ("compile_command", "compile a description folder", "fst/cs -o build/cs.fst"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise TvarError(f"{message} (see '{self.prog} --help')")


def _overview() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="tvar",
        description="Morphology compiled to a finite-state transducer.",
        epilog="example: tvar analyze ženu",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"tvar {tvar.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, (_, summary, _) in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _run(argv: Sequence[str]) -> int:
    if not argv or argv[0] not in _COMMANDS:
        overview = _overview()
        overview.parse_args(argv)
        overview.error("the command must come first")
    name = argv[0]
    module, summary, example = _COMMANDS[name]
    parser = _Parser(
        prog=f"tvar {name}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"example: tvar {name} {example}",
        allow_abbrev=False,
    )
    # argparse would take a number such as -2,5 for an option.
    vars(parser)["_negative_number_matcher"] = re.compile("-[0-9]")
    run = getattr(importlib.import_module(f"tvar._cli.{module}"), f"configure_{name}")(parser)
    arguments, left_over = parser.parse_known_args(argv[1:])
    # argparse stops filling a list of positionals at the first option.
    listed = getattr(arguments, "items", None)
    if left_over and (listed is None or any(re.match("-[^0-9]", item) for item in left_over)):
        parser.error(f"unrecognized arguments: {' '.join(left_over)}")
    if listed is not None:
        listed += left_over
    status: int = run(arguments)
    return status


def _prepare_streams() -> None:
    """A closed output gets a stand-in that refuses only what is really written to it."""
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def _complain(message: object) -> None:
    with contextlib.suppress(OSError):
        print("tvar:", *str(message).splitlines(), file=sys.stderr, flush=True)


def _status_of(argv: Sequence[str]) -> int:
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _complain(f"warning: {message}")
            return _run(argv)
    except TvarError as error:
        _complain(error)
        return _ERROR_STATUS
    finally:
        sys.stdout.flush()


def main(argv: Sequence[str] | None = None) -> int:
    _prepare_streams()
    try:
        return _status_of(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return _INTERRUPTED_STATUS
    except OSError as error:
        # Python would try the failed output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        cause = "it is closed" if error.errno == errno.EBADF else error.strerror or error
        _complain(f"{error.filename or 'cannot write standard output'}: {cause}")
        return _ERROR_STATUS
