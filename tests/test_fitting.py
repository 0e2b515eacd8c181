"""Importing a tagged list or a table by the paradigms that fit its forms."""

import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import forms, lexicon_of, reusing_fixtures, run_tvar

import tvar

PARADIGMS = """
%cite Case=Nom Number=Sing
%option old
=I
  (a, Case=Nom) (i, Case=Gen)
=OLD
  (ov, Case=Gen)
+hrdin-a [NOUN]
  <> I
  <> OLD if old
+mat-k-a [NOUN]
  <k> A [Case=Nom]
  <c> I [Case=Gen]
"""


def entries(folder, path):
    placement = lexicon_of(folder, path).placement
    fitted = {x.lemma: (x.parts[0].paradigm, *x.bracket[0].options) for x in placement.entries()}
    return fitted, {str(listed): outcome for listed, outcome in placement.outcomes.items()}


def tagged(tmp_path, text):
    (tmp_path / "list.tsv").write_text(text.replace(" ", "\t"), "utf-8")
    return tmp_path / "list.tsv"


def test_the_forms_choose_the_paradigm_and_its_options(describe, tmp_path):
    text = "ryba ryby N;GEN\nduša duši N;GEN\nruka ruci N;GEN\nsova sovi N;GEN\nsova sovov N;GEN\n"
    assert entries(describe(PARADIGMS), tagged(tmp_path, text))[0] == {
        "ryba": ("žena",),
        "duša": ("hrdina",),
        "ruka": ("matka",),
        "sova": ("hrdina", "old"),
    }


def test_what_fits_none_is_reported(describe, tmp_path):
    folder = describe(PARADIGMS + "voda >žena\n")
    fitted, outcomes = entries(folder, tagged(tmp_path, "ryba rybě N;GEN\n"))
    assert not fitted
    assert outcomes["ryba"][0] == "unplaced"
    assert "lacks rybě" in outcomes["ryba"][1]


def test_a_closed_paradigm_takes_no_word(describe, tmp_path):
    folder = describe(PARADIGMS + "%closed hrdina\nvoda >žena\n")
    assert not entries(folder, tagged(tmp_path, "duša duši N;GEN\n"))[0]


def test_a_source_has_labels_of_its_own(describe, tmp_path):
    rules = "%tags\n  S => [NOUN]\n  2p => [Case=Gen]\n  slip => skip\n"
    text = "duša duši S,2p\nduša dušy S,2p,slip\n"
    assert entries(describe(PARADIGMS, rules), tagged(tmp_path, text))[0] == {"duša": ("hrdina",)}


@pytest.mark.parametrize(
    ("columns", "text"),
    [
        ("lemma=word forms=form labels=tag", "form\tword\ttag\nduši\tduša\tN:GEN;N:GEN\n"),
        ("lemma=word forms=NOM|GEN labels=pos", 'word,pos,NOM,GEN\nduša,"N,rare",duša,duši\n'),
    ],
)
def test_a_table(describe, tmp_path, monkeypatch, columns, text):
    (tmp_path / "lexicon").mkdir()
    (tmp_path / "lexicon" / "words.csv").write_text(text, "utf-8")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    folder = describe(f"{PARADIGMS}%wordlist lexicon words.csv {columns}\n")
    assert entries(folder, None)[0] == {"duša": ("hrdina",)}
    (tmp_path / "lexicon" / "words.csv").write_text(f"{text}x\n", "utf-8")
    with pytest.raises(tvar.TvarError, match=r"words\.csv:3: expected \d columns, found 1"):
        lexicon_of(folder)


@pytest.mark.parametrize(
    "line", ["duša,duši,N;GEN", 'duša;duši;"N;GEN"', '"duša"\t"duši"\t"N;GEN"']
)
def test_a_spreadsheet_may_have_saved_it(describe, tmp_path, line):
    (tmp_path / "list.csv").write_text(f"{line}\r\n", "utf-8")
    assert entries(describe(PARADIGMS), tmp_path / "list.csv")[0] == {"duša": ("hrdina",)}


def test_a_short_line_is_an_error(describe, tmp_path):
    with pytest.raises(tvar.TvarError, match=r"list\.tsv:2: expected a lemma, a form and a tag"):
        entries(describe(PARADIGMS), tagged(tmp_path, "ryba ryby N;GEN\nryba ryba\n"))


@reusing_fixtures
@given(
    st.dictionaries(st.text("bdlmor", min_size=2, max_size=6), st.sampled_from("iy"), min_size=1)
)
def test_an_entry_gives_back_the_forms_that_chose_it(describe, tmp_path, words):
    text = "".join(f"{base}a {base}{end} Case=Gen\n" for base, end in words.items())
    stems = lexicon_of(describe(PARADIGMS), tagged(tmp_path, text)).stems
    given = {form for stem in stems for form, _ in stem.forms()}
    assert given == {base + x for base, end in words.items() for x in ("a", end)}


def test_a_users_unimorph_list_becomes_czech_words(tmp_path):
    text = "blobek blobkovi N;DAT;SG\nblobek blobci N;NOM;PL\nhaksovat haksuji V;IND;PRS;1;SG\n"
    own = tmp_path / "own.tvar"
    assert run_tvar("lexicon", "import", tagged(tmp_path, text), "-o", own)[0] == 0
    cs = tvar.load("cs", extra=[own])
    assert forms(cs.generate("blobek", "Case=Acc|Number=Sing")) == ["blobka"]
    assert cs.lemmatize("haksovali") == "haksovat"


@pytest.mark.parametrize(
    "tag", ["NNMP1-----A----", "k1gMnPc1", "NOUN Animacy=Anim|Case=Nom|Number=Plur"]
)
def test_the_tagsets_of_the_language_are_understood(tmp_path, tag):
    own = tmp_path / "own.tvar"
    run_tvar("lexicon", "import", tagged(tmp_path, f"blobek blobci {tag}\n"), "-o", own)
    assert tvar.load("cs", extra=[own]).generate("blobek", "Case=Acc")[0].form == "blobka"


def test_tags_that_mean_nothing_are_an_error(tmp_path):
    status, output, error = run_tvar("lexicon", "import", tagged(tmp_path, "blobek blobci xyz\n"))
    assert (status, output) == (2, "")
    assert "list.tsv:1: the tag 'xyz' is not understood" in error
