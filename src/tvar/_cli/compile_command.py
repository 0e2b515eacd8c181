"""`tvar compile`."""

from __future__ import annotations

import argparse
import sys
import time


def run(arguments: argparse.Namespace) -> int:
    # Imported here, so that no other command loads the compiler.
    from tvar._compiler.build import build

    start = time.monotonic()

    def progress(message: str) -> None:
        if not arguments.quiet:
            print(f"[{time.monotonic() - start:5.1f} s] {message}", file=sys.stderr, flush=True)

    build(arguments.folder, arguments.output, progress, arguments.wordlist, arguments.report)
    return 0
