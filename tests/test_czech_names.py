"""Names, spoken words and abbreviations that are written in fst/cs/stems."""

import pytest


def singular(cs, lemma, case):
    return {
        reading.form
        for reading in cs.paradigm(lemma)
        if (reading.pos, reading.feats.get("Case"), reading.feats.get("Number"))
        == ("PROPN", case, "Sing")
    }


@pytest.mark.parametrize(
    ("lemma", "case", "expected"),
    [
        ("Wilde", "Gen", "Wildea Wilda"),
        ("Wilde", "Ins", "Wildem"),
        ("Blake", "Acc", "Blakea Blaka"),
        ("Blake", "Voc", "Blakeu Blaku"),
        ("George", "Gen", "George"),
        ("George", "Dat", "Georgeovi Georgovi"),
        ("Rilke", "Gen", "Rilkeho Rilka"),
        ("Joe", "Gen", "Joea Joeho"),
        ("Joe", "Ins", "Joem"),
        ("Murray", "Gen", "Murraye Murrayho"),
        ("Navalnyj", "Dat", "Navalnému"),
        ("Sofoklés", "Gen", "Sofokla"),
        ("Siniaková", "Ins", "Siniakovou"),
        ("Žatec", "Ins", "Žatcem"),
        ("Avdijivka", "Loc", "Avdijivce"),
        ("Nokia", "Acc", "Nokii"),
        ("TikTok", "Loc", "TikToku"),
    ],
)
def test_a_name_declines(cs, lemma, case, expected):
    assert singular(cs, lemma, case) == set(expected.split())


@pytest.mark.parametrize(
    ("form", "lemma", "kind"),
    [
        ("Netanjahua", "Netanjahu", "Sur"),
        ("Miguelovi", "Miguel", "Giv"),
        ("Beskydech", "Beskydy", "Geo"),
        ("Chersonu", "Cherson", "Geo"),
        ("Palestince", "Palestinka", "Nat"),
        ("Alze", "Alza", "Com"),
    ],
)
def test_a_name_has_its_kind(cs, form, lemma, kind):
    assert (lemma, kind) in {(r.lemma, r.feats.get("NameType")) for r in cs.analyze(form)}


@pytest.mark.parametrize(
    ("form", "lemma"),
    [("Letech", "rok"), ("Tito", "tento"), ("Grantová", "grantový"), ("Jedí", "jíst")],
)
def test_an_everyday_word_at_the_start_of_a_sentence_is_no_name(cs, form, lemma):
    assert cs.analyze(form)[0].lemma == lemma


@pytest.mark.parametrize("word", ["nám", "něm", "mat", "obr", "hod", "hovor", "cos"])
def test_an_everyday_word_comes_before_an_abbreviation_without_its_dot(cs, word):
    readings = cs.analyze(word)
    assert "Abbr" not in readings[0].feats
    assert any("Abbr" in reading.feats for reading in readings)


@pytest.mark.parametrize(
    ("form", "lemma"), [("takle", "takhle"), ("eště", "ještě"), ("esli", "jestli")]
)
def test_a_spoken_form_has_the_standard_lemma(cs, form, lemma):
    assert {(r.lemma, r.feats.get("Style")) for r in cs.analyze(form)} == {(lemma, "Coll")}
