"""Arguments that several commands share."""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable

import tvar
from tvar._cli.streams import CatchUp, Input
from tvar._core.compiled import CompiledLanguage
from tvar._core.locating import DEFAULT_LANGUAGE
from tvar._core.morphology import Morphology
from tvar._io.code_pages import CodePages
from tvar._io.errors import quoted

Run = Callable[[argparse.Namespace], int]
_MOST_JOBS = 256
FEATURES_HELP = "features such as Case=Gen, separated by '|' or spaces"


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-l",
        "--lang",
        default=DEFAULT_LANGUAGE,
        help="a language code or a compiled .fst (default: %(default)s)",
    )


def add_dictionary(parser: argparse.ArgumentParser) -> None:
    """The arguments of `language_of` and `morphology_of`."""
    add_language(parser)
    parser.add_argument(
        "--extra", action="append", default=[], metavar="FILE", help="add a stem file's words"
    )


def language_of(arguments: argparse.Namespace) -> tvar.Language:
    return tvar.load(arguments.lang, extra=arguments.extra)


def morphology_of(arguments: argparse.Namespace) -> Morphology:
    """For the commands that stream or go behind the words, which `tvar.Language` does not."""
    return Morphology(CompiledLanguage(arguments.lang), vars(arguments).get("extra", ()))


def input_of(
    arguments: argparse.Namespace,
    language: tvar.Language | Morphology,
    catch_up: CatchUp | None = None,
) -> Input:
    return Input(arguments.encoding, CodePages(language.encodings, language.analyze), catch_up)


def add_files(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("items", nargs="*", metavar="FILE", help="default: read standard input")
    add_encoding(parser)


def add_lines(parser: argparse.ArgumentParser) -> None:
    help_text = "take each line by itself, and answer it at once with one line"
    parser.add_argument("--lines", action="store_true", help=help_text)


def add_jobs(parser: argparse.ArgumentParser) -> None:
    help_text = "work in N processes, with the same output; 0 is one for each core (default: 1)"
    parser.add_argument("-j", "--jobs", type=_job_count, default=1, metavar="N", help=help_text)


def _job_count(text: str) -> int:
    if not (text.isdecimal() and len(text) <= len(str(_MOST_JOBS)) and int(text) <= _MOST_JOBS):
        raise argparse.ArgumentTypeError(
            f"expected a number from 1 to {_MOST_JOBS}, or 0 for all cores, not {quoted(text)}"
        )
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return int(text) or min(cores or 1, _MOST_JOBS)


def add_tagset(parser: argparse.ArgumentParser, default: str = "ud") -> None:
    """`default` is only described: the argument is None unless it is given."""
    help_text = f"ud, or a tagset of the language, such as prague or brno (default: {default})"
    parser.add_argument("--tagset", metavar="NAME", help=help_text)


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of the input (default: detected)")
