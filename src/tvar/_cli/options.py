"""Arguments that several commands share."""

from __future__ import annotations

import argparse
from collections.abc import Callable

import tvar

Run = Callable[[argparse.Namespace], int]
FEATURES_HELP = "features such as Case=Gen, separated by '|' or spaces"


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-l", "--lang", default="cs", help="a language code or a compiled .fst (default: cs)"
    )


def add_dictionary(parser: argparse.ArgumentParser) -> None:
    """The arguments of `language_of`."""
    add_language(parser)
    parser.add_argument(
        "--extra", action="append", default=[], metavar="FILE", help="add a stem file's words"
    )


def language_of(arguments: argparse.Namespace) -> tvar.Language:
    return tvar.load(arguments.lang, extra=arguments.extra, model=vars(arguments).get("model"))


def add_files(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("items", nargs="*", metavar="FILE", help="default: read standard input")
    add_encoding(parser)


def add_tagset(parser: argparse.ArgumentParser, default: str = "ud") -> None:
    parser.add_argument(
        "--tagset", choices=["ud", "prague", "brno"], default=default, help=f"default: {default}"
    )


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of the input (default: detected)")
