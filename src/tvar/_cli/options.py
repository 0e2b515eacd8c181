"""Arguments that several commands share."""

from __future__ import annotations

import argparse
from collections.abc import Callable

Run = Callable[[argparse.Namespace], int]
FEATURES_HELP = "features such as Case=Gen, separated by '|' or spaces"


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-l", "--lang", default="cs", help="a language code or a compiled .fst (default: cs)"
    )


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of the input (default: detected)")
