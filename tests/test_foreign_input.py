"""Tags as other corpora write them, and input as other analysers take it."""

import os
import select
import subprocess
import sys

import pytest
from support import forms, run_tvar


@pytest.mark.parametrize(
    ("lemma", "tag", "expected"),
    [
        ("dělat", "VB-S---3P-AAI--", "dělá"),
        ("udělat", "VB-S---3P-NAP--", "neudělá"),
        ("informovat", "VB-P---1P-AAB--", "informujeme"),
        ("dělat", "VpFS----R-AA---", "dělala"),
        ("dělat", "VpFP----R-AA---", "dělaly"),
        ("dělat", "VpMP----R-AAI--", "dělali"),
        ("dělat", "VpIS---3R-AA---", "dělal"),
        ("udělat", "VsFS----X-APP--", "udělána"),
        ("být", "Vc----------Im-", "bychom"),
        ("být", "Vc----------I--", "by"),
        ("ten", "PDNS3----------", "tomu"),
        ("ten", "PDFP7----------", "těmi"),
        ("já", "P5-S3--1-------", "mi"),
        ("on", "PEFS3--3-------", "jí"),
        ("on", "PEFS3--3------1", "ní"),
        pytest.param(
            "on",
            "P5ZS3--3-------",
            "mu",
            marks=pytest.mark.xfail(strict=True, reason="PDT-C's mu is the older tagset's němu"),
        ),
        ("pán", "NNMP1-----A---1", "páni pánové"),
        ("informovat", "k5eAaBmIp3nS", "informuje"),
        ("rychle", "k6eAd2tM", "rychleji"),
        ("kdo", "k3nSc3hPyQ", "komu"),
        ("tři", "k4gFnPc7xC", "třemi"),
        # Another convention never makes it another form or word.
        ("pes", "NNFS1-----A---1", ""),
        ("pes", "NNMS1-----N----", ""),
        ("pes", "VB-S---3P-AAI--", ""),
        ("pes", "k1gFnSc1", ""),
        ("dělat", "VB-S---1F-AAI--", ""),
    ],
)
def test_generate_takes_the_tags_of_other_corpora(cs, lemma, tag, expected):
    assert sorted(forms(cs.generate(lemma, tag))) == expected.split()


def test_a_merged_gender_puts_the_shared_spelling_first(cs):
    assert cs.generate("můj", "PSHS1-S1-------")[0].form == "moje"


def test_so_does_the_command():
    assert run_tvar("generate", "dělat", "VpFS----R-AA---")[1].startswith("dělala\t")


@pytest.mark.parametrize(
    ("layout", "answers"),
    [
        ("majka", ["psům:pes:k1gMnPc3\n", "\n", "psům psům\n", "ž\n"]),
        ("hfst", ["psům\tpes+NOUN", "\t+?\tinf\n\n", "psům psům\tpsům psům+?\tinf\n\n", "ž\tž+?"]),
    ],
)
def test_each_line_is_answered_before_the_next_is_sent(layout, answers):
    command = [sys.executable, "-m", "tvar", "analyze", "--format", layout]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for line, answer in zip(["psům", "", "psům psům", "ž"], answers, strict=True):
            os.write(process.stdin.fileno(), f"{line}\n".encode())
            assert select.select([process.stdout], [], [], 30)[0], f"no answer to {line!r}"
            assert os.read(process.stdout.fileno(), 4096).decode().startswith(answer)


def test_a_last_line_needs_no_end_and_none_is_endless():
    majka = ["analyze", "--format", "majka"]
    assert run_tvar(*majka, stdin="xqzt \r\npsům".encode())[1] == "xqzt\npsům:pes:k1gMnPc3\n"
    assert "<stdin>:2: the line has over" in run_tvar(*majka, stdin=b"a\n" + b"a " * 600_000)[2]
