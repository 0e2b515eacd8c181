"""What the commands write, and where."""

import os
import shutil
import stat
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, FORMAT_2, run_tvar

import tvar
from tvar._io.rows import tab_separated
from tvar._io.writing import write_together

EXPORT = ["export", "--lang", FORMAT_1 / "toy.fst", "--format", "fst", "-o"]
TOY = (FORMAT_1 / "toy.fst").read_bytes()
VERB = "1\tženu\thnát\tVERB\t_\tPerson=1\t_\t_\t_\t_\n\n"
FAMILY = "👩🏽\u200d💻"


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_stays_a_link(tmp_path, exists):
    if exists:
        (tmp_path / "real").write_bytes(b"old")
    (tmp_path / "link").symlink_to("real")
    assert run_tvar(*EXPORT, tmp_path / "link")[0] == 0
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == TOY


def test_a_pipe_is_written_to(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with ThreadPoolExecutor() as pool:
        done = pool.submit(run_tvar, *EXPORT, pipe)
        assert pipe.read_bytes() == TOY
    assert (done.result()[0], pipe.is_fifo()) == (0, True)


def test_standard_output_by_its_name_is_appended_to(tmp_path):
    (tmp_path / "log").write_bytes(b"old")
    with (tmp_path / "log").open("ab") as log:
        subprocess.run(
            [sys.executable, "-m", "tvar", *EXPORT, "/dev/stdout"], stdout=log, check=True
        )
    assert (tmp_path / "log").read_bytes() == b"old" + TOY


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_permissions_stay(tmp_path, mode):
    (tmp_path / "own").touch()
    (tmp_path / "own").chmod(mode)
    run_tvar(*EXPORT, tmp_path / "own")
    assert stat.S_IMODE((tmp_path / "own").stat().st_mode) == mode
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [TOY]


def test_compiling_through_a_link_keeps_the_files_together(tmp_path):
    (tmp_path / "link.fst").symlink_to(tmp_path / "real" / "bg.fst")
    assert run_tvar("compile", FORMAT_2 / "bg", "-o", tmp_path / "link.fst")[0] == 0
    assert tvar.spell_number(5, tmp_path / "real" / "bg.fst") == "пет"


def test_a_failure_leaves_all_the_old_files(tmp_path):
    def failing():
        yield b"new"
        raise tvar.TvarError("no more")

    (tmp_path / "a").write_bytes(b"old")
    with pytest.raises(tvar.TvarError, match="no more"):
        write_together({tmp_path / "a": b"new", tmp_path / "b": failing()})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    "command",
    [
        "train own.conllu -o own.conllu",
        "train own.conllu -o link",
        "train own.conllu --extra own.tvar -o ./own.tvar",
        "lexicon import toy.dic -o toy.dic",
        "lexicon import toy.dic --report toy.aff",
        "lexicon import toy.dic -o x --report x",
        "export --lang family.fst -o family.fst",
        "export --lang family.fst -o family.description.zip",
        "compile description -o description/toy.tvar",
        "compile description -o x.fst --wordlist toy.dic --report toy.dic",
    ],
)
def test_an_input_is_never_overwritten(tmp_path, command):
    folder = shutil.copytree(FORMAT_1, tmp_path / "copy")
    (folder / "own.conllu").write_text(VERB, "utf-8")
    (folder / "own.tvar").write_text("glorperka >matka", "utf-8")
    (folder / "link").symlink_to("own.conllu")

    def contents():
        return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    before = contents()
    status, _, error = run_tvar(*command.split(), cwd=folder)
    assert (status, error.startswith("tvar: cannot write"), contents()) == (2, True, before)


def shell(command, **options):
    line = f"{sys.executable} -m tvar {command}"
    done = subprocess.run(line, shell=True, capture_output=True, text=True, check=False, **options)
    return done.returncode, done.stderr


def test_standard_input_is_an_input_too(tmp_path):
    (tmp_path / "own").write_text(VERB, "utf-8")
    assert "it is an input" in shell("train -o own < own", cwd=tmp_path)[1]


@pytest.mark.parametrize("command", ["analyze pes", "paradigm pes", "number 5", "--help"])
def test_a_closed_standard_output(command):
    assert shell(f"{command} >&-") == (2, "tvar: cannot write standard output: it is closed\n")


def test_closed_outputs_that_are_not_needed(tmp_path):
    (tmp_path / "own").write_text(VERB, "utf-8")
    assert shell("train own -o model >&- 2>&-", cwd=tmp_path) == (0, "")
    assert tvar.load(model=tmp_path / "model").tag(["pes"])[0].lemma == "pes"


@pytest.mark.parametrize("mark", ["\t", "\n", "\r", "\u2028"])
def test_an_argument_stays_in_its_cell(mark):
    for command in (["paradigm", "--guess", f"a{mark}matka"], ["number", "--all", f"sto{mark}pět"]):
        status, output, _ = run_tvar(*command)
        assert status == 0
        assert len({line.count("\t") for line in output.splitlines()}) == 1
        assert output.splitlines()[0].count("\t") == 3 + ("--guess" in command)


def test_a_file_name_stays_in_its_line(tmp_path):
    (tmp_path / "a\nb").write_text("bichom", "utf-8")
    assert run_tvar("spell", "a\nb", cwd=tmp_path)[1].startswith("a\\nb:1:1: bichom")


@given(st.lists(st.lists(st.text(max_size=5), min_size=1, max_size=3), max_size=3))
def test_rows_keep_their_shape(rows):
    lines = tab_separated(rows).splitlines()
    assert [len(line.split("\t")) for line in lines] == list(map(len, rows))


def test_the_native_writer_agrees_with_the_plain_one(tmp_path):
    (tmp_path / "none").touch()
    text = "psům ženu xqzt PRAZE je-li 😀 nejlepšími psům".encode()
    assert run_tvar("analyze", stdin=text) == run_tvar(
        "analyze", "--extra", tmp_path / "none", stdin=text
    )


def test_conllu_keeps_the_users_characters():
    words = ["Pe\u00adtr", "\u200b", FAMILY, unicodedata.normalize("NFD", "psů"), "\u2126"]
    lines = [f"{i}\t{word}" + "\t_" * 8 for i, word in enumerate(words, 1)]
    given = "\r\n".join([f"# text = {' '.join(words)}", *lines])
    status, output, _ = run_tvar("tag", stdin=given.encode("utf-8-sig"))
    [sentence] = conllu.parse(output)
    assert (status, sentence.metadata["text"]) == (0, " ".join(words))
    assert [token["form"] for token in sentence] == words
    assert [token["lemma"] for token in sentence][:4] == ["Petr", "\u200b", FAMILY, "pes"]
    assert "\r" not in output


def test_running_text_keeps_them_too():
    [sentence] = conllu.parse(run_tvar("tag", stdin=f"Ko\u00adčky {FAMILY}\u200b!".encode())[1])
    assert [(t["form"], t["lemma"]) for t in sentence][:2] == [
        ("Ko\u00adčky", "kočka"),
        (FAMILY, FAMILY),
    ]
    assert sentence.metadata["text"] == f"Ko\u00adčky {FAMILY}!"


def test_line_ends_are_lf_where_the_system_has_others():
    code = (
        "import sys, tvar._cli.main as m; sys.stdout.reconfigure(newline='\\r\\n');"
        "m.main(['number', '5'])"
    )
    assert subprocess.check_output([sys.executable, "-c", code]) == "pět\n".encode()
