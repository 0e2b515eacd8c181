"""What several test modules share."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tvar._compiler.lexicon import gather_lexicon
from tvar._grammar.loader import load_description

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"
# The part of Russian that the wheel holds, whether or not the whole is compiled.
NUMERALS = ROOT / "build" / "core" / "ru.fst"
FORMAT_1 = DATA / "format-1"
FORMAT_2 = DATA / "format-2"

reusing_fixtures = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])

HEADER = """\
%pos NOUN ADJ
%feature Case Nom Gen
%feature Number Sing Plur
%option rare
=A
  (a, Case=Nom) (y, Case=Gen)
+žen-a [NOUN]
  <> A
"""


def lexicon_of(folder, word_list=None):
    return gather_lexicon(folder, load_description(folder), word_list, print)


def rows(name):
    lines = (DATA / "cases" / name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line]


def table(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]


def feats(text):
    return text.replace(" ", "|")


def forms(readings):
    """The distinct forms, in their order."""
    return list(dict.fromkeys(reading.form for reading in readings))


def lemmas(readings):
    return {reading.lemma for reading in readings}


def triples(readings):
    return {(reading.lemma, reading.pos, str(reading.feats)) for reading in readings}


def run_tvar(*arguments, stdin=b"", **options):
    """Run the command in a process of its own; output comes back as text."""
    command = [sys.executable, "-m", "tvar", *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, check=False, **options)
    return done.returncode, done.stdout.decode("utf-8"), done.stderr.decode("utf-8")


def run_tool(program, *arguments, stdin=""):
    """The output of another project's program; the test is skipped where it is not installed."""
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    command = [program, *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, capture_output=True, check=True, encoding="utf-8"
    ).stdout
