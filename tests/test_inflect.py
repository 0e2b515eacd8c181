import pytest
from support import rows

import tvar

MORE_PHRASES = [
    ("Nové Město na Moravě", "Case=Gen", "Nového Města na Moravě"),
    ("Frýdek-Místek", "Case=Loc", "Frýdku-Místku"),
    ("Kutná Hora", "Case=Gen", "Kutné Hory"),
    ("Spojené státy americké", "Case=Loc", "Spojených státech amerických"),
    ("New York", "Case=Ins", "New Yorkem"),
    ("ředitel hlavní pošty", "Case=Dat", "řediteli hlavní pošty"),
    ("správa železnice", "Case=Acc", "správu železnice"),
    ("velmi malý pes", "Case=Gen", "velmi malého psa"),
    ("černý a bílý pes", "Case=Gen", "černého a bílého psa"),
    ("Petr a Pavel", "Case=Ins", "Petrem a Pavlem"),
    ("dva psi", "Case=Ins", "dvěma psy"),
    ("pět psů", "Case=Dat", "pěti psům"),
    ("pět psů", "Case=Acc", "pět psů"),
    ("2. světová válka", "Case=Loc", "2. světové válce"),
    ("malé dítě", "Number=Plur", "malé děti"),
    ("malí psi", "Number=Sing", "malý pes"),
    ("psa", "Case=Ins", "psem"),
    ("„Malý  princ“", "Case=Gen", "„Malého  prince“"),
    ("JAN NOVÁK", "Case=Voc", "JANE NOVÁKU"),
    ("Ing. Jan Novák, Ph.D.", "Case=Voc", "Ing. Jane Nováku, Ph.D."),
    ("vážená paní ředitelka", "Case=Voc", "vážená paní ředitelko"),
    ("Karel IV.", "Case=Gen", "Karla IV."),
    ("Angela Merkel", "Case=Dat", "Angele Merkel"),
    ("Jana Nováková-Černá", "Case=Ins", "Janou Novákovou-Černou"),
    ("Kryšpín Vopršálek", "Case=Voc", "Kryšpíne Vopršálku"),
    ("Brayden Lightfoot", "Case=Voc", "Braydene Lightfoote"),
    ("Oleksandr Mrkvoněk", "Case=Voc", "Oleksandře Mrkvoňku"),
    ("Matteo Gonzalez", "Case=Voc", "Matteo Gonzalezi"),
    ("Zuzkulína Škvrňová", "Case=Voc", "Zuzkulíno Škvrňová"),
]


@pytest.mark.parametrize(("phrase", "feats", "answers"), rows("phrases.tsv") + MORE_PHRASES)
def test_phrase(cs, phrase, feats, answers):
    assert cs.inflect(phrase, feats) in answers.split("/")


def test_vocatives_of_common_names(cs):
    got = {name: (cs.inflect(name, "Case=Voc"), answers) for name, answers in rows("vocatives.tsv")}
    assert {n: form for n, (form, answers) in got.items() if form not in answers.split("/")} == {}


@pytest.mark.parametrize("text", ["", "  ", "123", "rychle", "v Praze", "xqzt", "malý xqzt", "IBM"])
def test_what_cannot_be_inflected_is_unchanged(cs, text):
    assert cs.inflect(text, "Case=Dat") == text


def test_a_misspelt_feature_is_an_error(cs):
    with pytest.raises(tvar.TvarError, match="valid: Nom"):
        cs.inflect("123", "Case=Vocative")
