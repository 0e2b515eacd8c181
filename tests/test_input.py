"""Files as people save them give what clean UTF-8 gives."""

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

from tvar import TvarError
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


def decoded(data, stream=io.BytesIO, encoding=None):
    return "".join(decoded_chunks(stream(data), "file", encoding))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text", [TEXT, "Úžas", "síť", "kůň", "Žena", "x" * 70_000 + " é\n" * 30_000 + "š"], ids=len
)
def test_the_encoding_is_detected(text, encoding):
    assert decoded(text.encode(encoding)) == text
    assert decoded(text.encode(encoding), Trickle) == text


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
        ("двести сорок".encode("cp1251"), "file:1: the encoding cannot be told"),
        ("žluťoučký\nkůň ".encode() + b"\xff x", "file:2: not valid UTF-8"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\x1f\x8b\x08\x08\xe1\xa9", "binary"),
    ],
)
def test_what_cannot_be_told_is_said(data, message):
    with pytest.raises(TvarError, match=message):
        decoded(data)


def test_the_encoding_can_be_named():
    assert decoded("«ahoj»".encode("cp1250"), encoding="cp1250") == "«ahoj»"


@pytest.mark.parametrize("command", ["analyze", "tag", "spell", "diacritics"])
def test_every_command_reads_them_alike(command):
    clean = run_tvar(command, stdin=TEXT.encode())
    assert clean[1]
    variants = dict(VARIANTS)
    if command != "diacritics":  # which keeps them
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
