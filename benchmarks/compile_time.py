"""Times the Czech compile beside that of the first release, each with its own code and fst/cs.

Run it on Linux, on an idle machine: the compile uses two cores.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "01b827e"
SECONDS_BETWEEN_SAMPLES = 1


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_bytes: int


def install_release(folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    # Its setup.py takes this folder to mean that the languages are compiled already.
    (folder / "src" / "tvar" / "data").mkdir(exist_ok=True)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--no-deps", "--target", folder / "installed", folder], check=True)


def memory(pid: int) -> int:
    """Of a process and its children, with the pages that they share counted once."""
    with suppress(OSError, IndexError):
        size = int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("\nPss:")[1].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return size * 1024 + sum(memory(int(child)) for child in children)
    return 0


def timed(tree: Path, library: Path, output: Path) -> Timing:
    command = [sys.executable, "-m", "tvar", "compile", "fst/cs", "--output", output]
    before, start = os.times(), time.monotonic()
    process = subprocess.Popen(command, cwd=tree, env=os.environ | {"PYTHONPATH": str(library)})
    sizes, ended = [0], threading.Event()

    def watch() -> None:
        while not ended.wait(SECONDS_BETWEEN_SAMPLES):
            sizes.append(memory(process.pid))

    threading.Thread(target=watch, daemon=True).start()
    if process.wait():
        sys.exit(f"the compile in {tree} failed")
    seconds, after = time.monotonic() - start, os.times()
    ended.set()
    used = [times.children_user + times.children_system for times in (before, after)]
    return Timing(seconds, used[1] - used[0], max(sizes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="reuse the release from here")
    kept = parser.parse_args().keep
    with tempfile.TemporaryDirectory() as temporary:
        release = (kept or Path(temporary, "release")).resolve()
        if not (release / "installed").is_dir():
            install_release(release)
        old = timed(release, release / "installed", Path(temporary, "old.fst"))
        new = timed(ROOT, ROOT / "src", Path(temporary, "new.fst"))
    print(f"{'':10}{'seconds':>9}{'CPU':>9}{'peak GB':>9}")
    for name, (seconds, cpu_seconds, peak) in ((RELEASE, old), ("checkout", new)):
        print(f"{name:10}{seconds:9.1f}{cpu_seconds:9.1f}{peak / 1e9:9.2f}")
    print(f"{'ratio':10}" + "".join(f"{a / b:9.2f}" for a, b in zip(new, old, strict=True)))


if __name__ == "__main__":
    main()
