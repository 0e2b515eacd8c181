import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import forms, rows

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


def answers_in(text):
    return re.split(r"(?<!\d)/", text)


@pytest.mark.parametrize(
    ("text", "feats", "answers", "kind"), rows("names.tsv") + rows("letters.tsv")
)
def test_what_goes_into_a_letter(cs, text, feats, answers, kind):
    assert cs.inflect(text, feats) in answers_in(answers)
    assert cs.inflect(text, feats, kind=None if kind == "_" else kind) in answers_in(answers)


NO_SIGN_OF_A_MAN = pytest.mark.xfail(
    reason="nothing in the text says that it is a man", strict=True
)


@pytest.mark.parametrize(
    ("text", "feats", "answer"),
    [
        ("René Novák", "Case=Gen", "Reného Nováka"),
        pytest.param("Andrea Bocelli", "Case=Gen", "Andrey Bocelliho", marks=NO_SIGN_OF_A_MAN),
        pytest.param("O'Brien", "Case=Gen", "O'Briena", marks=NO_SIGN_OF_A_MAN),
    ],
)
def test_a_man_who_looks_like_something_else(cs, text, feats, answer):
    assert cs.inflect(text, feats) == answer


@pytest.mark.parametrize(
    ("text", "feats", "kind", "answer"),
    [
        ("Nikola", "Case=Dat", "man", "Nikolovi"),
        ("Nikola", "Case=Dat", "woman", "Nikole"),
        ("Nikola", "Case=Dat|Gender=Masc", None, "Nikolovi"),
        ("Nikola", "Case=Dat|Gender=Fem", None, "Nikole"),
        ("Šternberk", "Case=Loc", "person", "Šternberkovi"),
        ("Šternberk", "Case=Loc|Animacy=Anim", None, "Šternberkovi"),
        ("Martin", "Case=Acc|Animacy=Inan", None, "Martin"),
        ("Novák", "Case=Dat", "woman", "Novák"),
        ("Novák", "Case=Dat|Gender=Fem", None, "Novák"),
        ("Praha", "Case=Dat", "man", "Prahovi"),
        ("René Novák", "Case=Gen", "man", "Reného Nováka"),
        ("Andrea Bocelli", "Case=Gen", "man", "Andrey Bocelliho"),
        ("vedoucí výroby", "Case=Dat", "man", "vedoucímu výroby"),
        ("vedoucí výroby", "Case=Dat", "woman", "vedoucí výroby"),
        ("glorperka", "Case=Dat", "thing", "glorperce"),
        ("nový", "Gender=Fem", None, "nová"),
    ],
)
def test_the_caller_says_what_it_is(cs, text, feats, kind, answer):
    assert cs.inflect(text, feats, kind=kind) == answer


@pytest.mark.parametrize(
    ("text", "sure"),
    [
        ("Eliška", True),
        ("Jan Novák", True),
        ("paní Nováková", True),
        ("Brno", True),
        ("nová faktura", True),
        ("Nikola", False),
        ("Mgr. Krejčí", False),
        ("Jana Nováka", False),
        ("Jan Vopršálek", True),
        ("Jan Mrkvoněk", False),
        ("glorpová bunda", False),
        ("xqzt", False),
        ("", False),
        ("kniha rychle běží", False),
    ],
)
def test_sure(cs, text, sure):
    assert cs.inflection(text, "Case=Dat").sure is sure


@pytest.mark.parametrize(
    ("text", "dative"),
    [
        ("Jan", "Janovi"),
        ("Jan Novák", "Janu Novákovi"),
        ("pan doktor Tomáš Černý", "panu doktoru Tomáši Černému"),
        ("Petr Dvořák mladší", "Petru Dvořákovi mladšímu"),
        ("Honza Novák", "Honzovi Novákovi"),
    ],
)
def test_only_the_last_name_has_the_long_ending(cs, text, dative):
    assert cs.inflect(text, "Case=Dat") == dative


def test_what_contradicts_the_word_is_not_sure(cs):
    assert cs.inflection("Všetaty", "Case=Loc|Number=Sing")[:2] == ("Všetatech", False)
    assert not cs.inflection("malý pes", "Case=Dat|Gender=Fem").sure


def test_the_features_are_the_heads(cs):
    found = cs.inflection("Ing. Eva Tichá", "Case=Dat")
    assert isinstance(found, tvar.Inflection)
    assert {"Case": "Dat", "Gender": "Fem", "Number": "Sing"}.items() <= found.feats.items()
    assert cs.inflection("malé dítě", "Number=Plur").feats["Gender"] == "Fem"
    assert cs.inflection("Novák", "Case=Dat", kind="woman").feats["Gender"] == "Fem"


@pytest.mark.parametrize("mark", ["\t", ";", "\n"])
def test_what_ends_a_phrase(cs, mark):
    assert cs.inflect(f"Eva{mark}Malá", "Case=Gen") == f"Evy{mark}Malá"


def test_an_unknown_kind_is_an_error(cs):
    with pytest.raises(tvar.TvarError, match="unknown kind 'dog'; valid: man, woman"):
        cs.inflect("pes", "Case=Gen", kind="dog")


@pytest.mark.parametrize(
    ("word", "name_type", "gender"),
    [
        ("Eliška", "Giv", "Fem"),
        ("Oleksandr", "Giv", "Masc"),
        ("Agnieszka", "Giv", "Fem"),
        ("Dvořák", "Sur", "Masc"),
        ("Dvořáková", "Sur", "Fem"),
        ("Olomouc", "Geo", "Fem"),
        ("Německo", "Geo", "Neut"),
        ("Pražan", "Nat", "Masc"),
        ("Kaufland", "Com", "Masc"),
    ],
)
def test_the_lexicon_knows_what_a_name_is(cs, word, name_type, gender):
    feats = next(x.feats for x in cs.analyze(word) if x.pos == "PROPN")
    assert (feats["NameType"], feats["Gender"]) == (name_type, gender)


WORDS = st.sampled_from(
    ["Jan", "nová", "Nováková", "Ing.", "hl.", "a", ",", "-", "v", "5", "Xqa", "PES", "„"]
)


@given(st.lists(WORDS, max_size=6).map(" ".join), st.sampled_from([None, "man", "place", "thing"]))
def test_only_letters_change(cs, text, kind):
    def skeleton(phrase):
        return re.sub(r"[^\W\d]+", "a", phrase)

    assert skeleton(cs.inflect(text, "Case=Ins", kind=kind)) == skeleton(text)


@pytest.mark.parametrize(("first", "second", "answer"), rows("joins.tsv"))
def test_join(cs, first, second, answer):
    assert cs.join(first, second) == answer


def test_join_takes_any_number_of_parts(cs):
    assert cs.join("Jedu", "z", "Zlína", "", "k", "kamarádovi s", "2 psy") == (
        "Jedu ze Zlína ke kamarádovi se 2 psy"
    )
    assert (cs.join(), cs.join("v"), cs.join("bál", "se", "psa")) == ("", "v", "bál se psa")
    assert cs.join("BYDLÍ V", "VSETÍNĚ") == "BYDLÍ VE VSETÍNĚ"
    assert cs.join("v", "2" + "0" * 500).startswith("ve 2")
    with pytest.raises(tvar.TvarError, match="expected a string"):
        cs.join("v", 2)


@pytest.mark.parametrize(("verb", "feats", "answer"), rows("verbs.tsv"))
def test_conjugate(cs, verb, feats, answer):
    assert cs.conjugate(verb, feats) == answer


@pytest.mark.parametrize(
    ("verb", "feats", "message"),
    [
        ("glorpovat", "", "unknown verb 'glorpovat'"),
        ("šel", "", "is a form of 'jít'"),
        ("být", "Voice=Pass", "has no form with Voice=Pass"),
        ("dělat", "Polite=Yes", "valid: Form, Infm"),
    ],
)
def test_what_cannot_be_conjugated_is_an_error(cs, verb, feats, message):
    with pytest.raises(tvar.TvarError, match=message):
        cs.conjugate(verb, feats)


def test_an_unknown_verb_is_guessed_on_request(cs):
    assert cs.conjugate("glorpovat", "Tense=Past|Person=1", guess=True) == "glorpoval jsem"


def test_compound_forms_come_on_request(cs):
    assert not any(" " in form for form in forms(cs.paradigm("dělat")))
    shown = forms(cs.paradigm("dělat", compound=True))
    assert {"dělám", "budu dělat", "nedělala jsem", "dělali byste", "je dělán"} <= set(shown)
    assert cs.paradigm("pes", compound=True) == cs.paradigm("pes")


@pytest.mark.parametrize(
    ("text", "feats", "expected"),
    [
        ("velká hřiště", "Case=Voc|Number=Plur", "velká hřiště"),
        ("nová vítězství", "Case=Gen|Number=Sing", "nového vítězství"),
        ("dobré staré penze", "Case=Loc", "dobrých starých penzích"),
        ("nový hrad", "Case=Gen|Number=Plur", "nových hradů"),
        ("nový dům", "Case=Gen|Number=Plur", "nových domů"),
        ("nový zámek", "Case=Gen|Number=Plur", "nových zámků"),
        ("malé kotě", "Number=Plur", "malá koťata"),
        ("malé dítě", "Number=Plur", "malé děti"),
        ("hovězí maso", "Case=Dat", "hovězímu masu"),
        ("průvodčí vlaku", "Case=Dat", "průvodčímu vlaku"),
    ],
)
def test_adjectives_before_their_noun(cs, text, feats, expected):
    assert cs.inflect(text, feats) == cs.inflection(text, feats).text == expected


def test_a_plain_phrase_that_lacks_the_number_is_not_sure(cs):
    assert cs.inflection("nové nůžky", "Case=Dat|Number=Sing")[:2] == ("novým nůžkám", False)


@pytest.mark.xfail(strict=True, reason="it is read like vedoucí výroby, and is only not sure")
def test_an_adjective_that_is_a_noun_too_before_what_may_be_a_genitive(cs):
    assert cs.inflect("domácí práce", "Case=Ins") in ("domácí prací", "domácími pracemi")
