"""Files as people save them give what clean UTF-8 gives."""

import functools
import io
import os
import pty
import select
import signal
import subprocess
import sys
import time
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run_tvar

import tvar
from tvar import TvarError
from tvar._io.code_pages import CodePages
from tvar._io.decoding import decoded_chunks

TEXT = "Šťastný kůň už nespí.\nPrilis bichom šli v síť.\n"
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1250",
    "iso-8859-2",
]
VARIANTS = {
    "cp1250": TEXT.encode("cp1250"),
    "iso-8859-2": TEXT.encode("iso-8859-2"),
    "utf-16 with CRLF": TEXT.replace("\n", "\r\n").encode("utf-16"),
    "decomposed with CR": unicodedata.normalize("NFD", TEXT.replace("\n", "\r")).encode(
        "utf-8-sig"
    ),
}


class Trickle(io.BytesIO):
    """A pipe that delivers a few bytes at a time."""

    def read1(self, size):
        return super().read1(7)


@functools.cache
def pages_of(code):
    language = tvar.load(code)
    return CodePages(language.encodings, language.analyze)


def decoded(data, stream=io.BytesIO, encoding=None, language="cs"):
    return "".join(decoded_chunks(stream(data), "file", pages_of(language), encoding))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text", [TEXT, "Úžas", "síť", "kůň", "Žena", "x" * 70_000 + " mé\n" * 30_000 + "už"], ids=len
)
def test_the_encoding_is_detected(text, encoding):
    assert decoded(text.encode(encoding)) == text
    assert decoded(text.encode(encoding), Trickle) == text


def test_a_known_name_tells_two_code_pages_apart():
    assert decoded("Dobrý den,\nKráľ".encode("cp1250")) == "Dobrý den,\nKráľ"


@given(st.text(st.characters(codec="utf-8", min_codepoint=32, max_codepoint=0x5FF)))
def test_utf_8_is_never_taken_for_a_code_page(text):
    assert decoded(text.encode()) == decoded(text.encode(), Trickle) == text


@given(st.binary(max_size=40))
def test_any_bytes_are_text_or_our_error(data):
    try:
        assert "\0" not in decoded(data)
    except TvarError as error:
        assert str(error).startswith("file:")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a\n«ahoj»".encode("cp1250"), "file:2: this could be Windows-1250 or ISO-8859-2"),
        ("двести сорок".encode("cp1251"), "file:1: not UTF-8, and .* too few of its words"),
        ("Мама".encode("cp1251"), "too few of its words"),
        ("a\nb\npère".encode("cp1252"), "file:3: .*too few of its words"),
        ("le café de mon père".encode("cp1252"), "too few of its words"),
        ("lui è qui".encode("cp1252"), "too few of its words"),
        pytest.param(
            ("x" * 70_000 + " é\n" * 30_000 + "š").encode("cp1250"), "too few", id="lone letters"
        ),
        ("£5".encode("cp1252"), "too few of its words"),
        ("Soľ".encode("cp1250"), "file:1: this could be Windows-1250 or ISO-8859-2"),
        ("Dobrý den,\nKoľaj".encode("cp1250"), "file:2: this could be"),
        # Each page gives one known word: Přišla, or Oľga.
        ("Přišla Ožga.".encode("iso-8859-2"), "file:1: this could be"),
        ("žluťoučký kůň".encode("cp852"), "file:1: "),
        ("žluťoučký\nkůň ".encode() + b"\xff x", "file:2: not valid UTF-8"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\x1f\x8b\x08\x08\xe1\xa9", "binary"),
    ],
)
def test_what_cannot_be_told_is_said(data, message):
    with pytest.raises(TvarError, match=message):
        decoded(data)


@pytest.mark.parametrize(
    ("text", "encoding", "language"),
    [
        ("Přišla Oľga.", "cp1250", "cs"),
        ("Oľga", "cp1250", "cs"),
        ("Dobrý den,\nOľga", "cp1250", "cs"),
        ("Pan Mrkvoněk je zase doma a spí.", "cp1250", "cs"),
        ("„Ahoj,“ povídá.", "cp1250", "cs"),
        ("Ľubomír přijel z Košic.", "iso-8859-2", "cs"),
        ("č. 5", "cp1250", "cs"),
        ("1\u00a0234 a 20 °C", "cp1250", "cs"),
        ("двести сорок", "cp1251", "ru"),
        ("Двести сорок", "koi8-r", "ru"),
        ("двести сорок", "cp866", "ru"),
    ],
)
def test_the_words_tell_the_code_page(text, encoding, language):
    data = text.encode(encoding)
    assert decoded(data, language=language) == decoded(data, Trickle, language=language) == text


def test_a_refusal_names_the_option_that_helps():
    status, output, error = run_tvar("analyze", stdin="Soľ".encode("cp1250"))
    assert (status, output, "--encoding" in error) == (2, "", True)
    _, output, _ = run_tvar("analyze", "--encoding", "cp1250", stdin="Soľ".encode("cp1250"))
    assert output.startswith("Soľ\t")


def test_numbers_in_a_code_page():
    assert run_tvar("number", stdin="dvěstěčtyřicettři".encode("iso-8859-2")) == (0, "243\n", "")


@pytest.mark.parametrize("encoding", ["cp1250", "iso-8859-2"])
def test_new_words_open_in_a_code_page(tmp_path, encoding):
    (tmp_path / "own").write_text("švorperka >matka", encoding)
    assert tvar.load(extra=tmp_path / "own").lemmatize("švorperek") == "švorperka"
    (tmp_path / "list").write_text("švorperka", encoding)
    assert run_tvar("spell", "--words", tmp_path / "list", stdin="švorperka".encode()) == (
        0,
        "",
        "",
    )


def test_new_words_unlike_the_language_open_with_a_warning(tmp_path):
    (tmp_path / "own").write_text("Qžqka >matka", "iso-8859-2")
    status, output, error = run_tvar("analyze", "--extra", tmp_path / "own", "Qžqce")
    assert (status, output.split("\t")[1]) == (0, "Qžqka")
    assert error.startswith("tvar: warning: ") and "is read as ISO-8859-2" in error


def test_the_encoding_can_be_named():
    assert decoded("«ahoj»".encode("cp1250"), encoding="cp1250") == "«ahoj»"


@pytest.mark.parametrize("command", ["analyze", "tag", "spell", "diacritics"])
def test_every_command_reads_them_alike(command):
    clean = run_tvar(command, stdin=TEXT.encode())
    assert clean[1]
    variants = dict(VARIANTS)
    if command not in ("diacritics", "tag"):  # which keep them
        variants["marks"] = TEXT.replace("v s", "v\u00a0s").replace("ne", "\u200bne\u00ad").encode()
    environment = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    for name, data in variants.items():
        assert run_tvar(command, stdin=data, env=environment) == clean, name


@pytest.mark.parametrize("command", ["tag", "spell", "diacritics"])
def test_output_starts_before_a_line_ends_and_ctrl_c_is_quiet(command):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    # A shell's background job ignores the signal, and its children would too.
    pipes["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([sys.executable, "-m", "tvar", command], **pipes) as process:
        process.stdin.write(b"Pes bichom spal. " * 20)
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 30)[0]
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


def test_a_long_job_shows_progress_on_a_terminal():
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "tvar", "analyze"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        for pause in (1.1, 0):
            process.stdin.write(b"xqzt\n")
            process.stdin.flush()
            process.stdout.readline()
            time.sleep(pause)
        process.stdin.close()
    assert b"read 10 characters" in os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
