"""`tvar compile`."""

from __future__ import annotations

import argparse
import gc
import sys
import time
from pathlib import Path

from tvar._cli.options import Run
from tvar._compiler.build import build, without_collecting
from tvar._compiler.selection import Selection
from tvar._io.errors import TvarError


def configure_compile(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER")
    add("-o", "--output", type=Path, metavar="FILE", help="default: build/LANG.fst")
    add("--wordlist", type=Path, metavar="FILE", help="a Hunspell .dic to import")
    add("--report", type=Path, metavar="FILE", help="list what became of each entry")
    add("--only", nargs="+", metavar="START", help="just the words that start so, to try a change")
    add("-q", "--quiet", action="store_true", help="show no progress")
    return _run


def _run(arguments: argparse.Namespace) -> int:
    if arguments.only and not arguments.output:
        raise TvarError("--only needs --output, so that it does not replace the whole language")
    only = Selection(arguments.only) if arguments.only else None
    start = time.monotonic()

    def progress(message: str) -> None:
        if not arguments.quiet:
            print(f"[{time.monotonic() - start:5.1f} s] {message}", file=sys.stderr, flush=True)

    with without_collecting():
        build(
            arguments.folder, arguments.output, progress, arguments.wordlist, arguments.report, only
        )
        # The process is about to end, and freeing what is left would take seconds.
        gc.freeze()
    return 0
