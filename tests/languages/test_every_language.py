"""What holds for each language package."""

import random

import pynini
import pytest
import wordfreq
from support import ROOT, run_tool, run_tvar

import tvar

CODES = sorted(
    path.name for path in (ROOT / "fst").iterdir() if path.is_dir() and path.name != "cs"
)


@pytest.fixture(scope="module", params=CODES)
def code(request):
    return request.param


@pytest.fixture(scope="module")
def listed(code):
    """Common words in small letters, and the readings that the transducer itself has for them."""
    fst = pynini.Fst.read(str(tvar.load(code).path))
    words = [word for word in wordfreq.top_n_list(code, 20_000) if word.isalpha()]
    found = {}
    for word in random.Random(1).sample(words, 1500):
        paths = pynini.accep(word, token_type="utf8") @ fst
        texts = paths.paths(output_token_type=fst.output_symbols()).ostrings()
        if readings := {text.replace(" ", "") for text in texts}:
            found[word] = readings
    assert len(found) > 500
    return found


def as_text(reading):
    return "+".join([reading.lemma, reading.pos, *map("=".join, reading.feats.items())])


def test_openfst_gives_our_readings(code, listed):
    language = tvar.load(code)
    assert "tvar/2/" in run_tool("fstinfo", "--fst_verify", language.path)
    assert {word: set(map(as_text, language.analyze(word))) for word in listed} == listed


def test_hfst_gives_our_readings(code, listed, tmp_path):
    att, binary = tmp_path / "a.att", tmp_path / "a.hfstol"
    assert run_tvar("export", "-l", code, "--format", "att", "-o", att)[0] == 0
    run_tool("hfst-txt2fst", att, "-o", tmp_path / "a.hfst")
    run_tool("hfst-fst2fst", "--optimized-lookup-weighted", tmp_path / "a.hfst", "-o", binary)
    lines = run_tool("hfst-lookup", "-q", binary, stdin="\n".join(listed)).splitlines()
    theirs = {tuple(line.split("\t")[:2]) for line in lines if line}
    assert theirs == {(word, text) for word, texts in listed.items() for text in texts}


def test_each_reading_is_generated_again(code, listed):
    """A form that was read with a plain letter is written with its own."""
    language = tvar.load(code)

    def plain(form):
        return form.replace("ё", "е")

    for word in listed:
        for reading in language.analyze(word):
            forms = language.generate(reading.lemma, reading.feats, pos=reading.pos)
            assert plain(word) in {plain(form.form) for form in forms}, reading


def test_each_form_is_analysed_again(code, listed):
    language = tvar.load(code)
    for word in list(listed)[:300]:
        for form in language.paradigm(language.lemmatize(word)):
            assert form in language.analyze(form.form)


def test_its_sources_are_credited(code):
    notice = (ROOT / "fst" / code / "NOTICE").read_text("utf-8")
    assert notice.startswith("SPDX-License-Identifier: ")
    assert "wordfreq" in notice and "Universal Dependencies" in notice
