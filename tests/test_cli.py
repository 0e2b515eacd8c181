import os
import pty
import re
import subprocess
import sys
import unicodedata

import pytest
from support import run_tvar

from tvar._cli.main import _COMMANDS

DOGS = "psům\tpes\tNOUN\tAnimacy=Anim|Case=Dat|Gender=Masc|Number=Plur\n"
UNKNOWN = "xqzt\t_\t_\t_\n"


def on_a_terminal(*arguments):
    reader, writer = pty.openpty()
    with subprocess.Popen([sys.executable, "-m", "tvar", *arguments], stdout=writer):
        os.close(writer)
        output = b""
        with open(reader, "rb", buffering=0) as screen, pytest.raises(OSError):
            while True:
                output += screen.read(4096)
    return re.sub(r"\x1b\[\d+m|\r", "", output.decode())


def test_words_come_from_arguments_a_file_or_a_pipe(tmp_path):
    (tmp_path / "words").write_text("psům  xqzt", "utf-8")
    expected = (0, DOGS + UNKNOWN, "")
    assert run_tvar("analyze", "psům", "xqzt") == expected
    assert run_tvar("analyze", "psům", "--lang", "cs", "xqzt") == expected
    assert run_tvar("analyze", "--input", tmp_path / "words") == expected
    assert run_tvar("analyze", stdin="psům\n\nxqzt\n".encode()) == expected


@pytest.mark.parametrize(
    ("stdin", "options"),
    [
        ("psům\r\n".encode("utf-8-sig"), []),
        ("psům\r".encode("utf-16"), []),
        (unicodedata.normalize("NFD", "\u00a0ps\u00adům").encode(), []),
        ("psům".encode("cp1250"), ["--encoding", "cp1250"]),
    ],
)
def test_input_as_people_save_it(stdin, options):
    assert run_tvar("analyze", *options, stdin=stdin) == (0, DOGS, "")


def test_a_c_locale():
    environment = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert run_tvar("analyze", "psům", env=environment) == (0, DOGS, "")


def test_words_are_not_cut_where_the_input_is():
    assert run_tvar("analyze", stdin="psům ".encode() * 30_000) == (0, DOGS * 30_000, "")


def test_segments():
    _, output, _ = run_tvar("analyze", "--segments", "devaterý", "matce", "hnal", "xqzt")
    last_columns = {line.split("\t")[4] for line in output.splitlines()}
    assert last_columns == {"dev-ater-ý", "mat-c-e", "hn-a-l", "_"}


def test_guesses_are_marked():
    _, output, _ = run_tvar("analyze", "--guess", "glorperkami")
    assert output.startswith(
        "glorperkami\tglorperka\tNOUN\tCase=Ins|Gender=Fem|Number=Plur\tguessed"
    )


def test_generate():
    assert run_tvar("generate", "pes", "Case=Dat", "Number=Plur") == (0, DOGS, "")
    assert run_tvar("generate", "pes", "--pos", "NOUN", "Case=Dat|Number=Plur") == (0, DOGS, "")


def test_paradigm_is_lines_in_a_pipe_and_a_table_on_a_terminal():
    assert DOGS in run_tvar("paradigm", "pes")[1]
    table = on_a_terminal("paradigm", "matka")
    assert re.search(r"Sing +Plur\n +Nom +matka +matky\n +Gen +matky +matek\n", table)
    assert "matkami, (matkama)" in table
    assert re.search(r"\n +1 +ženu +ženeme", on_a_terminal("paradigm", "hnát"))


def test_inflect():
    assert run_tvar("inflect", "Karel Daněk", "Case=Voc") == (0, "Karle Daňku\n", "")
    assert run_tvar("inflect", "-", "Case=Voc", stdin=b"Petr\n\nEva")[1] == "Petře\n\nEvo\n"


def test_compile_any_folder(describe, tmp_path):
    status, output, progress = run_tvar("compile", describe("ryba >žena"), cwd=tmp_path)
    assert (status, output) == (0, "")
    assert "wrote build/xx.fst" in progress
    assert run_tvar("analyze", "--lang", tmp_path / "build" / "xx.fst", "ryby")[1] == (
        "ryby\tryba\tNOUN\tCase=Gen\n"
    )


def test_a_failed_build_keeps_the_old_file(describe, tmp_path):
    (tmp_path / "xx.fst").write_bytes(b"old")
    status, _, error = run_tvar("compile", describe("kost >žena"), "-o", tmp_path / "xx.fst")
    assert status == 2
    assert "words.tvar:1: 'kost' does not fit" in error
    assert (tmp_path / "xx.fst").read_bytes() == b"old"


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        ([], b"", "required: COMMAND"),
        (["analyze", "--nope"], b"", "unrecognized arguments: --nope"),
        (["analyze", "--input", "missing.txt"], b"", "cannot read missing.txt"),
        (["analyze", "--input", "."], b"", "cannot read ."),
        (["analyze", "--input", "x", "pes"], b"", "not both"),
        (["analyze", "--lang", "xx", "pes"], b"", "unknown language 'xx'"),
        (["analyze", "--encoding", "nope"], b"pes", "unknown encoding 'nope'"),
        (["analyze"], "«pes»".encode("cp1250"), "<stdin>:1: this could be Windows-1250 or"),
        (["tag", "missing.txt"], b"", "cannot read missing.txt"),
        (["train", "-o", "x"], b"", "no tagged words"),
        (["spell", "--extra", "missing"], b"", "cannot read"),
        (["lexicon"], b"", "required: SUBCOMMAND"),
        (["export", "--format", "list", "--direction", "generate"], b"", "--direction goes only"),
        (["analyze"], b"\x00\x01\x02", "binary"),
        (["generate", "pes", "Kase=Gen"], b"", "unknown feature 'Kase'"),
        (["generate", "nůžky", "Number=Sing"], b"", "has no form with Number=Sing"),
        (["paradigm", "psům"], b"", "unknown lemma 'psům'; it is a form of 'pes'"),
        (["compile", "missing"], b"", "missing is not a folder"),
    ],
)
def test_an_error_is_one_line_and_status_2(arguments, stdin, message):
    status, output, error = run_tvar(*arguments, stdin=stdin)
    assert (status, output, error.count("\n")) == (2, "", 1)
    assert message in error


@pytest.mark.parametrize(
    "command",
    [*_COMMANDS, *(f"lexicon {x}" for x in ["expand", "propose", "import", "mine", "load"])],
)
def test_every_help_has_an_example(command):
    status, output, _ = run_tvar(*command.split(), "--help")
    assert status == 0
    assert f"example: tvar {command} " in output


def test_a_closed_pipe_ends_quietly():
    command = f"yes mladý | {sys.executable} -m tvar analyze | head -1"
    done = subprocess.run(command, shell=True, capture_output=True, check=True)
    assert (done.stdout.count(b"\n"), done.stderr) == (1, b"")
