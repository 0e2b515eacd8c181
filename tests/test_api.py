"""The promises of the Python interface."""

import pickle
import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, forms, lemmas, triples

import tvar


def test_the_likeliest_reading_is_first(cs):
    assert [cs.analyze(word)[0].lemma for word in ["ženu", "psů", "při", "byl", "vodu"]] == [
        "žena",
        "pes",
        "při",
        "být",
        "voda",
    ]
    assert lemmas(cs.analyze("ženu")) == {"žena", "hnát"}


def test_lemmatize_keeps_an_unknown_word(cs):
    assert (cs.lemmatize("psů"), cs.lemmatize("xqzt")) == ("pes", "xqzt")


def test_an_analysis_is_an_immutable_value(cs):
    (reading,) = cs.analyze("psům")
    assert str(reading.feats) == "Animacy=Anim|Case=Dat|Gender=Masc|Number=Plur"
    assert reading.feats == {"Animacy": "Anim", "Case": "Dat", "Gender": "Masc", "Number": "Plur"}
    assert {reading, pickle.loads(pickle.dumps(reading)), *cs.generate("pes", reading.feats)} == {
        reading
    }
    for name in ["form", "lemma", "pos", "feats", "guessed"]:
        with pytest.raises(AttributeError):
            setattr(reading, name, "x")
    with pytest.raises(TypeError):
        reading.feats["Case"] = "Nom"


def test_no_features_print_as_an_underscore(cs):
    assert str(cs.analyze("protože")[0].feats) == "_"


def test_letter_case(cs):
    assert lemmas(cs.analyze("Praze")) == lemmas(cs.analyze("PRAZE")) == {"Praha"}
    assert {"žena", "hnát"} <= lemmas(cs.analyze("Ženu"))
    assert forms(cs.analyze("PRAZE")) == ["PRAZE"]
    assert cs.analyze("praze") == cs.analyze("žEnu") == ()
    assert {(r.lemma, r.guessed) for r in cs.analyze("praze", guess=True)} == {("Praha", True)}


def test_decomposed_accents(cs):
    word = unicodedata.normalize("NFD", "ženu")
    assert triples(cs.analyze(word)) == triples(cs.analyze("ženu"))
    assert forms(cs.generate(unicodedata.normalize("NFD", "kůň"), "Case=Ins|Number=Sing")) == [
        "koněm"
    ]


@pytest.mark.parametrize(
    ("lemma", "feats", "expected"),
    [
        ("devět", "Case=Gen", ["devíti"]),
        ("pes", {"Case": "Voc", "Number": "Sing"}, ["pse"]),
        ("pět", "Case=Gen|Gender=Fem", ["pěti"]),
        ("dva", "Case=Gen|Gender=Fem", ["dvou"]),
        ("stát", "Case=Ins|Number=Sing", ["státem"]),
        ("les", "Case=Loc|Number=Sing", ["lese", "lesu"]),
        ("dobrý", "Case=Dat|Number=Sing|Gender=Fem", ["dobré"]),
        ("dobrý", "Case=Dat|Number=Sing|Gender=Fem|Degree=Sup", ["nejlepší"]),
        ("dobrý", "Case=Dat|Number=Sing|Gender=Fem|Polarity=Neg", ["nedobré"]),
        ("dobrý", "Case=Dat|Number=Sing|Gender=Fem|Style=Coll", ["dobrý"]),
        ("nezávislý", "Case=Gen|Number=Plur", ["nezávislých"]),
        ("nedělat", "Tense=Pres|Number=Sing|Person=1", ["nedělám"]),
        ("můj", "Case=Dat|Number=Plur", ["mým"]),
        ("náš", "Case=Dat|Number=Plur", ["našim"]),
        ("my", "Case=Ins", ["námi"]),
        ("říct", "Mood=Imp|Number=Sing", ["řekni"]),
        ("nůžky", "Case=Gen|Number=Sing", []),
        ("ženy", "Case=Dat", []),
        ("xqzt", "Case=Gen", []),
    ],
)
def test_generate(cs, lemma, feats, expected):
    assert forms(cs.generate(lemma, feats)) == expected


def test_pos_picks_one_of_two_words(cs):
    assert {form.pos for form in cs.paradigm("hnát")} == {"NOUN", "VERB"}
    assert {form.pos for form in cs.paradigm("hnát", pos="NOUN")} == {"NOUN"}
    assert cs.paradigm("hnát", pos="ADJ") == ()
    assert forms(cs.generate("Praha", "Case=Loc|Number=Sing", pos="NOUN")) == ["Praze"]


@pytest.mark.parametrize(
    ("feats", "pos", "message"),
    [
        ("Kase=Gen", None, "unknown feature 'Kase'; valid: .*Case"),
        ("Case=Genitive", None, "valid: Nom, Gen, Dat, Acc, Voc, Loc, Ins"),
        ({"case": "Gen"}, None, "unknown feature 'case'"),
        ("Gen", None, "write Name=Value"),
        ("Case=Gen|Case=Dat", None, "given twice"),
        (7, None, "string or a mapping"),
        ("Case=Gen", "noun", "valid: NOUN"),
    ],
)
def test_bad_features(cs, feats, pos, message):
    with pytest.raises(tvar.TvarError, match=message):
        cs.generate("pes", feats, pos=pos)


@pytest.mark.parametrize("value", [None, 5, b"pes", ["pes"]])
def test_only_strings_are_words(cs, value):
    for method in (cs.analyze, cs.lemmatize, cs.paradigm):
        with pytest.raises(tvar.TvarError, match="expected a string"):
            method(value)


def test_load(cs):
    assert tvar.load(cs.path).lemmatize("psů") == tvar.load(str(cs.path)).lemmatize("psů") == "pes"
    with pytest.raises(tvar.TvarError, match=r"unknown language 'xx'; available: .*cs"):
        tvar.load("xx")
    with pytest.raises(tvar.TvarError, match=r"cannot read .*missing\.fst"):
        tvar.load("missing.fst")


def test_lookup_imports_no_compiler():
    code = (
        "import sys, tvar, tvar._cli.main\n"
        "cs = tvar.load('cs'); cs.analyze('xy', guess=True); cs.generate('pes', 'Case=Gen')\n"
        "print([m for m in sys.modules if m.removeprefix('tvar.') in "
        "('pynini', 'wordfreq', '_compiler', '_grammar')])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_a_released_transducer_still_opens():
    toy = tvar.load(FORMAT_1 / "toy.fst")
    assert triples(toy.analyze("matce")) == {("matka", "NOUN", "Case=Dat|Number=Sing")}
    assert forms(toy.generate("dohnat", "Person=3|Polarity=Neg")) == ["nedožene"]
    assert lemmas(toy.analyze("myšce", guess=True)) == {"myška"}


@given(st.text(st.characters() | st.sampled_from("\0\ud800[]\\+ženaŽ-"), max_size=300))
def test_any_text_is_safe(cs, text):
    assert all(r.form == text and r.lemma for r in cs.analyze(text, guess=True))
    assert all(form.form for form in cs.paradigm(text, guess=True))
    assert cs.inflect(text, "Case=Dat").count("\0") == text.count("\0")


@pytest.mark.parametrize("word", ["", "pes\0", "pes+NOUN", "+NOUN", "a" * 257, "\U0001f415"])
def test_odd_words_are_unknown(cs, word):
    assert cs.analyze(word) == cs.paradigm(word) == ()
