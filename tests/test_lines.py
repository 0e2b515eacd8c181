"""`--lines`: a line of output for each line of input, at once."""

import json
import select
import subprocess
import sys

import conllu
import pytest
from support import run_tvar

QUERIES = "Psi spali. Kočky ne.\n\n \t\nčervené boty\r\n1\tpsů".encode()


def test_lemmas():
    output = run_tvar("tag", "--lines", "--format", "lemmas", stdin=QUERIES)[1]
    assert output == "pes spát. kočka ne.\n\n\nčervený bota\n1 pes\n"


def test_jsonl():
    output = run_tvar("tag", "--lines", "--format", "jsonl", stdin=QUERIES)[1]
    assert [len(json.loads(line)) for line in output.splitlines()] == [6, 0, 0, 2, 2]


def test_in_conllu_a_line_is_a_sentence():
    sentences = conllu.parse(run_tvar("tag", "--lines", stdin=QUERIES)[1])
    texts = [sentence.metadata["text"] for sentence in sentences]
    assert texts == ["Psi spali. Kočky ne.", "červené boty", "1 psů"]


def test_only_running_text_has_lines():
    status, _, error = run_tvar("tag", "--lines", "--from", "conllu")
    assert (status, "does not go with --from conllu" in error) == (2, True)


def test_diacritics():
    output = run_tvar("diacritics", "--lines", stdin=b"```\nzluty  kun\n\n cervena")[1]
    assert output == "```\nžlutý  kůň\n\n červená\n"


def test_spell():
    given = "pes\n\nŠli by jsme před dvěmi lety\n".encode()
    expected = "\n\n5: by jsme -> bychom\t18: dvěmi -> dvěma\n"
    assert run_tvar("spell", "--lines", stdin=given) == (1, expected, "")


@pytest.mark.parametrize(
    ("arguments", "asked", "answer"),
    [
        (["tag", "--format", "lemmas"], "psi", "pes"),
        (["diacritics"], "zluty `kun", "žlutý `kůň"),
        (["spell"], "by jsme", "1: by jsme -> bychom"),
    ],
)
def test_each_answer_comes_before_the_next_question(arguments, asked, answer):
    command = [sys.executable, "-m", "tvar", *arguments, "--lines"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for line, expected in [("", ""), (asked, answer), ("", ""), (asked, answer)]:
            process.stdin.write(f"{line}\n".encode())
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline().decode() == f"{expected}\n"
