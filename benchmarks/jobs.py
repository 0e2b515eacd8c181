"""Measure how much faster `--jobs` makes the four commands for running text.

python benchmarks/jobs.py FILE [--jobs N] [--megabytes M] [--runs R]

Times are of whole commands, start-up included, and the best of the runs. `diacritics` gets the text
without its diacritics. The processor's seconds, of the parent and of all its workers, say more than
the speed-up does on a busy machine: `bound` is the speed-up that they allow with N idle cores.
"""

from __future__ import annotations

import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
import time
import unicodedata
from pathlib import Path
from typing import NamedTuple

COMMANDS = ("tag", "spell", "diacritics", "verbalize")
_DRIVER = (
    "import os, sys, tvar._cli.main as m; status = m.main(); t = os.times();"
    "print(t.user + t.system, t.children_user + t.children_system, file=sys.stderr);"
    "sys.exit(status)"
)


class Run(NamedTuple):
    seconds: float
    parent: float
    workers: float
    digest: bytes


def run(command: str, path: Path, jobs: int) -> Run:
    line = [sys.executable, "-c", _DRIVER, command, "--jobs", str(jobs), str(path)]
    # A file, since reading a pipe would take a core from the workers.
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        done = subprocess.run(line, stdout=output, stderr=subprocess.PIPE, text=True, check=False)
        seconds = time.perf_counter() - start
        if done.returncode > (command == "spell") or done.returncode < 0:
            sys.exit(f"{command} failed: {done.stderr.strip()}")
        output.seek(0)
        parent, workers = map(float, done.stderr.split()[-2:])
        return Run(seconds, parent, workers, hashlib.sha256(output.read()).digest())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="plain text in UTF-8")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--megabytes", type=float, default=8, help="of the file, at most")
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--only", choices=COMMANDS, action="append")
    arguments = parser.parse_args()
    if arguments.jobs < 2 or arguments.runs < 1:
        parser.error("it takes at least two jobs and one run")
    with arguments.file.open("rb") as stream:
        text = stream.read(int(arguments.megabytes * 1e6)).decode("utf-8", "ignore")
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    print(f"{len(text.split()):,} words, 1 job and {arguments.jobs}; times in seconds")
    print("command       one   many  speed-up | CPU: one  parent  workers  bound")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "text.txt"
        for command in arguments.only or COMMANDS:
            path.write_text(bare if command == "diacritics" else text, "utf-8")
            runs = [run(command, path, n) for n in [1, arguments.jobs] * arguments.runs]
            if len({each.digest for each in runs}) > 1:
                sys.exit(f"{command}: the outputs differ")
            one, many = min(runs[::2]), min(runs[1::2])
            bound = one.parent / max(many.parent, (many.parent + many.workers) / arguments.jobs)
            print(
                f"{command:10} {one.seconds:6.1f} {many.seconds:6.1f} "
                f"{one.seconds / many.seconds:9.2f} | {one.parent:8.1f} {many.parent:7.1f} "
                f"{many.workers:8.1f} {bound:6.2f}",
                flush=True,
            )


if __name__ == "__main__":
    main()
