"""Runs the search engines on an export, for the tests and for benchmarks/search.py."""

import contextlib
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

_HERE = Path(__file__).parent
_JARS = Path("/usr/share/java")
_IN_UTF_8 = os.environ | {"LC_ALL": "C.UTF-8"}
# What users are told to run is what is tested.
SET_UP = re.search(
    r"(?s)```sql\n(.*?)```", (_HERE.parents[1] / "docs/search.md").read_text("utf-8")
)[1]


def _output(command, text="", **options):
    done = subprocess.run(
        list(map(str, command)),
        input=text,
        capture_output=True,
        encoding="utf-8",
        env=_IN_UTF_8,
        **options,
    )
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout


def lucene_jars():
    jars = [*_JARS.glob("lucene-core-8*.jar"), *_JARS.glob("lucene-analyzers-common-8*.jar")]
    return jars if shutil.which("javac") and shutil.which("java") else []


def lucene(folder, lines, *queries):
    """The words that Terms.java prints, line by line."""
    command = ["java", "-cp", ":".join(map(str, lucene_jars())), _HERE / "Terms.java", folder]
    printed = _output([*command, *queries], "\n".join(lines))
    return [line.split() for line in printed.splitlines()]


def hunspell(folder, words):
    stems = {word: [] for word in words}
    for line in _output(
        ["hunspell", "-d", Path(folder, "cs"), "-s"], "\n".join(words)
    ).splitlines():
        if line:
            word, *found = line.split()
            stems[word] += found
    return stems


def postgresql_programs():
    return max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)


@contextlib.contextmanager
def postgresql(affixes, words):
    """Gives a function that runs SQL on a new server, which has only a socket in its own folder.

    The server finds its dictionaries by the place of its program, so a copy of that is run.
    """
    programs = postgresql_programs().parent
    version = programs.parent.name
    # The server refuses to run as root.
    as_user = {"user": "nobody"} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        own, share = root / f"lib/postgresql/{version}", root / f"share/postgresql/{version}"
        shutil.copytree(f"/usr/share/postgresql/{version}", share, ignore_dangling_symlinks=True)
        (own / "bin").mkdir(parents=True)
        (own / "lib").symlink_to(programs.parent / "lib")
        shutil.copy(programs / "postgres", own / "bin")
        shutil.copy(affixes, share / "tsearch_data/cs_tvar.affix")
        shutil.copy(words, share / "tsearch_data/cs_tvar.dict")
        if as_user:
            shutil.chown(root, "nobody")
        data = ["-D", root / "data"]
        _output([programs / "initdb", *data, "-NU", "tvar", "-E", "UTF8"], cwd=root, **as_user)
        control = [programs / "pg_ctl", *data, "-p", own / "bin/postgres", "-l", root / "log"]
        _output([*control, "-o", f"-k {root} -c listen_addresses=", "start"], cwd=root, **as_user)
        client = [
            programs / "psql",
            "-XqAt",
            "-v",
            "ON_ERROR_STOP=1",
            "-h",
            root,
            "-U",
            "tvar",
            "postgres",
        ]
        try:
            _output(client, SET_UP)
            yield lambda sql: _output(client, sql).splitlines()
        finally:
            _output([*control, "-m", "immediate", "stop"], cwd=root, **as_user)
