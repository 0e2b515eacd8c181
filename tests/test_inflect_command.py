"""`tvar inflect` on lines and on tables, `tvar join` and `tvar conjugate`."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run_tvar

from tvar._interop.spreadsheet import Spreadsheet

TABLE = (
    "Zákazníci;;\r\n\r\n"
    "Číslo;Jméno;Pohlaví{}\r\n"
    '1;"Jan Novák, MBA";muž{}\r\n'
    '"2\n(nová)";Nikola;Ž{}\r\n'
    "3;Nikola;M{}\r\n"
    "4;Eliška Krejčí{}"
)
ADDED = [";Dopis", ';"Jana Nováka, MBA"', ";Nikoly", ";Nikoly", ";;Elišky Krejčí"]


def extended(tmp_path, content, *options):
    (tmp_path / "in.csv").write_bytes(content)
    status, _, error = run_tvar("inflect", "in.csv", *options, "-o", "out.csv", cwd=tmp_path)
    return (tmp_path / "out.csv").read_bytes() if status == 0 else error


@pytest.mark.parametrize("encoding", ["cp1250", "iso-8859-2", "utf-8", "utf-8-sig", "utf-16"])
def test_all_else_in_the_file_stays(tmp_path, encoding):
    options = ["Case=Gen", "--column", "Jméno", "--into", "Dopis"]
    given = TABLE.format(*[""] * 5).encode(encoding)
    assert extended(tmp_path, given, *options) == TABLE.format(*ADDED).encode(encoding)


def test_the_sex_comes_from_a_column(tmp_path):
    options = ["Case=Dat", "--column", "jméno", "--sex-column", "Pohlaví"]
    lines = extended(tmp_path, TABLE.format(*[""] * 5).encode(), *options).decode().split("\r\n")
    assert [line.rpartition(";")[2] for line in lines[4:6]] == ["Nikole", "Nikolovi"]


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_several_columns_make_one_name(tmp_path, delimiter):
    given = "first|last\nEva|Malá\n".replace("|", delimiter).encode()
    options = [
        "Case=Dat",
        "--column",
        "first",
        "--column",
        "last",
        "--unsure",
        "mark",
        "--into",
        "x",
    ]
    assert extended(tmp_path, given, *options).decode() == (
        "first|last|x|x unsure\nEva|Malá|Evě Malé|\n".replace("|", delimiter)
    )


@pytest.mark.parametrize("cell", ["=1+1", "+420", "-x", "@x", " =x"])
def test_a_new_cell_is_no_formula(tmp_path, cell):
    found = extended(tmp_path, f"a;b\n1;{cell}\n".encode(), "Case=Gen", "--column", "b")
    assert found.decode().splitlines()[1] == f"1;{cell};'{cell.strip()}"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a;b;c\n1;Eva;x\n", ["--column", "x"], "no header in its first 50 rows has 'x'"),
        ("a;a\n", ["--column", "a"], "in.csv:1: two columns are called 'a'"),
        ("a;b\nEva;1;2\n", ["--column", "a"], "in.csv:2: 3 cells, but the header has 2"),
        ('a;b\n1;2\n"Eva;1\n', ["--column", "a"], "in.csv:3: not CSV"),
        ("a;b\nEva;?\n", ["--column", "a", "--sex-column", "b"], "in.csv:2: unknown sex '?'"),
        ("a;b\n", ["--column", "a", "--into", "b"], "there is a column 'b' already"),
        ("a\nEva\nxqzt\n", ["--column", "a", "--unsure", "refuse"], "in.csv:3: not sure"),
        ("a\nEva\n", ["--column", "a", "--encoding", "ascii"], "in.csv:2: ascii has no 'ě'"),
    ],
)
def test_a_bad_table_writes_nothing(tmp_path, content, options, message):
    assert message in extended(tmp_path, content.encode(), "Case=Dat", *options)
    assert not (tmp_path / "out.csv").exists()


def test_the_table_is_not_overwritten(tmp_path):
    (tmp_path / "a").write_text("a\nEva\n", "utf-8")
    error = run_tvar("inflect", "a", "Case=Dat", "--column", "a", "-o", "a", cwd=tmp_path)[2]
    assert "it is an input" in error


CELLS = st.text('a;,"\n=ž', max_size=4)


@given(st.lists(st.tuples(CELLS, CELLS), max_size=4), st.sampled_from(";,"))
def test_a_table_reads_back(table, delimiter):
    written = io.StringIO(newline="")
    csv.writer(written, delimiter=delimiter).writerows([("one", "two"), *table])
    sheet = Spreadsheet(written.getvalue(), "x", ["two"])
    text = "".join(line for _, line in sheet.extended(["new"], lambda _, cells: [f"a{cells[0]}"]))
    _, *found = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    assert found == [[first, second, f"a{second}"] for first, second in table]


@pytest.mark.parametrize(
    ("treatment", "status", "output"),
    [
        ("keep", 0, "Evě\n\nxqzt\n"),
        ("mark", 0, "Evě\t\n\t\nxqzt\tunsure\n"),
        ("blank", 0, "Evě\n\n\n"),
        ("refuse", 2, "Evě\n\n"),
    ],
)
def test_unsure_lines(treatment, status, output):
    done = run_tvar("inflect", "-", "Case=Dat", "--unsure", treatment, stdin=b"Eva\n\nxqzt\n")
    assert done[:2] == (status, output)


def test_kind_and_preposition():
    command = ["inflect", "Šternberk", "Case=Loc", "--preposition", "v", "--kind"]
    assert run_tvar(*command, "place") == (0, "ve Šternberku\n", "")
    assert run_tvar(*command, "man") == (0, "ve Šternberkovi\n", "")


def test_join_conjugate_and_compound_forms():
    assert run_tvar("join", "s", "7", "psy") == (0, "se 7 psy\n", "")
    assert run_tvar("conjugate", "bát se", "Mood=Cnd", "Person=2") == (0, "bál by ses\n", "")
    assert "budu se bát\tbát\tVERB\t" in run_tvar("paradigm", "--compound", "bát se")[1]
