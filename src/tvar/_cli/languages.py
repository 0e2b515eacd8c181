"""`tvar languages`."""

from __future__ import annotations

import argparse

import tvar
from tvar._cli.options import Run


def configure_languages(parser: argparse.ArgumentParser) -> Run:
    return _run


def _run(arguments: argparse.Namespace) -> int:
    for code in tvar.languages():
        print(code)
    return 0
