"""Slovak phrases, numbers and running text, as users call them. The answers are model-labelled."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import feats, run_tvar, table

import tvar

EVERYDAY = Path(__file__).with_name("data") / "sk-everyday.tsv"
CASES = ["Nom", "Gen", "Dat", "Acc", "Loc", "Ins"]


@pytest.fixture(scope="module")
def sk():
    return tvar.load("sk")


def counted(text, wanted=None):
    number, noun = text.split(" ", 1)
    return tvar.count_noun(number, noun, "sk", wanted or None, words=True)


TASKS = {
    "lemma": lambda sk, word, _: sk.lemmatize(word, guess=True),
    "generate": lambda sk, lemma, wanted: sk.generate(lemma, wanted)[0].form,
    "inflect": lambda sk, text, wanted: sk.inflect(text, wanted),
    "join": lambda sk, first, second: sk.join(first, second),
    "conjugate": lambda sk, verb, wanted: sk.conjugate(verb, wanted),
    "number": lambda _, digits, wanted: tvar.spell_number(digits, "sk", None, wanted or None),
    "ordinal": lambda _, digits, wanted: tvar.spell_number(digits, "sk", "ordinal", wanted),
    "parse": lambda sk, words, _: str(tvar.parse_number(words, "sk")),
    "count": lambda _, text, wanted: counted(text, wanted),
    "verbalize": lambda sk, text, _: sk.verbalize(text),
    "diacritics": lambda sk, text, _: sk.add_diacritics(text),
}


@pytest.mark.parametrize(
    ("task", "text", "argument", "answer"),
    [line.split("\t") for line in EVERYDAY.read_text("utf-8").splitlines()],
)
def test_an_everyday_request(sk, task, text, argument, answer):
    assert TASKS[task](sk, text, argument) == answer


@pytest.mark.parametrize(
    ("text", "wanted", "answer"),
    table("""
    nový dom | Case=Loc | novom dome
    táto krásna žena | Case=Dat Number=Plur | týmto krásnym ženám
    dobrý učiteľ | Number=Plur | dobrí učitelia
    veľký orol | Number=Plur | veľké orly
    veľký orol | Case=Acc | veľkého orla
    malé dieťa | Number=Plur | malé deti
    môj brat | Case=Ins | mojím bratom
    moji bratia | Case=Dat | mojim bratom
    päť psov | Case=Dat | piatim psom
    bol prihlásený | Gender=Fem | bola prihlásená
    ja | Case=Dat | mne
    Ján Novák | Case=Dat | Jánovi Novákovi
    Martin | Case=Dat | Martinovi
    Mária Kováčová | Case=Ins | Máriou Kováčovou
    Robert Fico | Case=Acc | Roberta Fica
    pani Nováková | Case=Dat | pani Novákovej
    vážená pani riaditeľka | Case=Dat | váženej pani riaditeľke
    pani | Case=Dat | panej
    vážený pán Novák | Case=Voc | vážený pán Novák
    Ing. Jozef Mrkvička, PhD. | Case=Dat | Ing. Jozefovi Mrkvičkovi, PhD.
    Novákovci | Case=Dat | Novákovcom
    Banská Bystrica | Case=Loc | Banskej Bystrici
    Nové Mesto nad Váhom | Case=Gen | Nového Mesta nad Váhom
    Liptovský Mikuláš | Case=Loc | Liptovskom Mikuláši
    Spišská Nová Ves | Case=Loc | Spišskej Novej Vsi
    Košice | Case=Gen | Košíc
    Michalovce | Case=Loc | Michalovciach
    Zlaté Moravce | Case=Gen | Zlatých Moraviec
    Piešťany | Case=Gen | Piešťan
    Partizánske | Case=Loc | Partizánskom
    Šaľa | Case=Gen | Šale
    Plzeň | Case=Gen | Plzne
    mesto Nitra | Case=Loc | meste Nitra
    Štúrova ulica | Case=Loc | Štúrovej ulici
    """),
)
def test_a_phrase_inflects(sk, text, wanted, answer):
    assert sk.inflect(text, feats(wanted)) == answer


@pytest.mark.parametrize(
    ("text", "kind", "wanted", "answer"),
    table("""
    Martin | man | Case=Loc | Martinovi
    Martin | place | Case=Loc | Martine
    Krajčír | woman | Case=Dat | Krajčír
    Hruška | man | Case=Dat | Hruškovi
    Hruška | thing | Case=Dat | Hruške
    Eva Smith | person | Case=Dat | Eve Smith
    """),
)
def test_a_kind_says_what_a_name_is(sk, text, kind, wanted, answer):
    assert sk.inflect(text, wanted, kind=kind) == answer


def test_a_guessed_name_is_not_sure(sk):
    known, guessed = (sk.inflection(name, "Case=Dat") for name in ["Ján Novák", "Ján Drobňuško"])
    assert known.sure
    assert (guessed.text, guessed.sure) == ("Jánovi Drobňuškovi", False)


@pytest.mark.parametrize(
    "answer",
    [
        *["vo vode", "vo fľaši", "vo svete", "vo štvrtok", "vo mne", "v meste", "v škole", "v FBI"],
        *["so sestrou", "so ženou", "so mnou", "s sebou", "s otcom", "so 7 ľuďmi", "s 5 ľuďmi"],
        *["zo školy", "zo zeme", "z domu", "ku kamarátovi", "ku mne", "k lekárovi"],
        *["odo mňa", "od mamy", "predo mnou", "pred domom"],
    ],
)
def test_a_preposition_takes_its_vowel(sk, answer):
    preposition, rest = answer.split(" ", 1)
    bare = preposition[:-1] if preposition[-1] in "ou" else preposition
    assert sk.join(bare, rest) == answer


@pytest.mark.parametrize(
    ("verb", "wanted", "answer"),
    table("""
    robiť | Tense=Fut Person=1 | budem robiť
    urobiť | Tense=Fut Person=2 Polarity=Neg | neurobíš
    ísť | Tense=Fut Person=3 Number=Plur | pôjdu
    byť | Person=1 Polarity=Neg | nie som
    byť | Tense=Fut Person=3 Polarity=Neg | nebude
    báť sa | Mood=Cnd Person=1 Gender=Fem | bála by som sa
    vedieť | Mood=Cnd Tense=Past Person=3 | bol by vedel
    smiať | Tense=Past Person=1 | smial som sa
    kúpiť | Tense=Past Polite=Form Gender=Fem | kúpili ste
    vziať si | Mood=Imp | vezmi si
    napísať | Voice=Pass Tense=Past Gender=Fem | bola napísaná
    prihlásiť | Voice=Pass Polite=Form Gender=Fem Polarity=Neg | nie ste prihlásená
    mať rád | Person=1 Gender=Fem | mám rada
    """),
)
def test_a_verb_gets_its_auxiliaries(sk, verb, wanted, answer):
    assert sk.conjugate(verb, feats(wanted)) == answer


def test_a_verb_without_an_object_has_no_passive(sk):
    with pytest.raises(tvar.TvarError, match="no form"):
        sk.conjugate("spať", "Voice=Pass")


@pytest.mark.parametrize(
    ("number", "kind", "wanted", "words"),
    table("""
    0 | cardinal | Case=Nom | nula
    2 | cardinal | Gender=Fem | dve
    2 | cardinal | Gender=Masc Animacy=Anim | dvaja
    8 | cardinal | Gender=Masc Animacy=Anim | ôsmi
    21 | cardinal | Case=Ins | dvadsaťjeden
    22 | cardinal | Case=Ins | dvadsiatimi dvoma
    125 | cardinal | Case=Gen | stodvadsiatich piatich
    200 | cardinal | Case=Gen | dvesto
    1989 | cardinal | Case=Nom | tisícdeväťstoosemdesiatdeväť
    2000 | cardinal | Case=Nom | dvetisíc
    22000 | cardinal | Case=Nom | dvadsaťdvatisíc
    2300000 | cardinal | Case=Nom | dva milióny tristotisíc
    5000000000 | cardinal | Case=Nom | päť miliárd
    3 | ordinal | Case=Ins Gender=Fem | treťou
    101 | ordinal | Case=Nom | stoprvý
    200 | ordinal | Case=Nom | dvojstý
    2024 | ordinal | Case=Gen | dvetisícdvadsiateho štvrtého
    1 | multiplicative | Case=Nom | jednonásobný
    4 | multiplicative | Case=Nom | štvornásobný
    9 | fraction | Case=Nom | devätina
    2 | collective | Case=Nom | dvoje
    2,5 | cardinal | Case=Nom | dve celé päť desatín
    1,01 | cardinal | Case=Nom | jedna celá jedna stotina
    -5,003 | cardinal | Case=Nom | mínus päť celých tri tisíciny
    3/4 | cardinal | Case=Nom | tri štvrtiny
    """),
)
def test_a_number_is_spelled(number, kind, wanted, words):
    assert tvar.spell_number(number, "sk", kind, feats(wanted)) == words


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("dvadsiati piati", 25),
        ("sto dvadsať tri", 123),
        ("dvadsaťjedna", 21),
        ("jednotisíc", 1000),
        ("Päťkrát", 5),
        ("pol milióna", 500_000),
        ("dva a pol", Decimal("2.5")),
        ("nula celých dvadsaťpäť stotín", Decimal("0.25")),
        ("dve tretiny", Fraction(2, 3)),
    ],
)
def test_a_number_is_read(words, value):
    assert tvar.parse_number(words, "sk") == value


@pytest.mark.parametrize("words", ["dvadsať dvadsať", "dve milióny", "päť milión"])
def test_words_that_do_not_agree_are_no_number(words):
    with pytest.raises(tvar.TvarError, match="not a number"):
        tvar.parse_number(words, "sk")


@given(
    st.integers(0, 10**4) | st.integers(0, 10**15),
    st.sampled_from(["cardinal", "ordinal"]),
    st.sampled_from(CASES),
    st.sampled_from(["Gender=Fem", "Gender=Neut", "Gender=Masc|Animacy=Anim"]),
)
def test_a_spelled_number_reads_back(number, kind, case, gender):
    words = tvar.spell_number(number, "sk", kind, f"Case={case}|{gender}")
    assert tvar.parse_number(words, "sk") == number


@pytest.mark.parametrize(
    ("text", "wanted", "answer"),
    table("""
    1 euro | | jedno euro
    2 euro | | dve eurá
    5 euro | | päť eur
    0 bod | | nula bodov
    2 muž | | dvaja muži
    2 muž | Case=Acc | dvoch mužov
    22 žena | | dvadsaťdva žien
    5 človek | Case=Ins | piatimi ľuďmi
    2 biely kôň | | dva biele kone
    1 dvere | | jedny dvere
    2 dvere | | dvoje dverí
    2000000 obyvateľ | Case=Dat | dvom miliónom obyvateľov
    2,5 liter | | dve celé päť desatín litra
    """),
)
def test_a_noun_is_counted(text, wanted, answer):
    assert counted(text, wanted) == answer


def test_digits_count_a_noun_too():
    assert [tvar.count_noun(n, "hodina", "sk") for n in (1, 3, 5, 21)] == [
        *["1 hodina", "3 hodiny", "5 hodín", "21 hodín"]
    ]
    assert tvar.count_noun(3, "dvere", "sk") == "3 dvere"


@pytest.mark.parametrize(
    ("text", "aloud"),
    table("""
    Prišiel s 25 ľuďmi. | Prišiel s dvadsiatimi piatimi ľuďmi.
    Prišli 2 muži a 2 ženy. | Prišli dvaja muži a dve ženy.
    Prišlo 5 mužov. | Prišlo päť mužov.
    Dal to 3 deťom. | Dal to trom deťom.
    Narodil sa 5. 3. 2001. | Narodil sa piateho marca dvetisícjeden.
    Bolo to v r. 2010 v lete. | Bolo to v roku dvetisícdesať v lete.
    Stretneme sa o 8:30. | Stretneme sa o ôsmej tridsať.
    Otvorené od 8:00 do 16:00. | Otvorené od ôsmej do šestnástej.
    Stojí to 2,50 €. | Stojí to dve eurá päťdesiat centov.
    Cena vzrástla o 5 %. | Cena vzrástla o päť percent.
    Platí 10 % zľava. | Platí desaťpercentná zľava.
    Teplota klesla na -5 °C. | Teplota klesla na mínus päť stupňov Celzia.
    Býva na 3. poschodí. | Býva na treťom poschodí.
    V 90. rokoch to bolo iné. | V deväťdesiatych rokoch to bolo iné.
    Mám 5-ročného syna. | Mám päťročného syna.
    Karol IV. vládol dlho. | Karol štvrtý vládol dlho.
    Ing. Kováčová prišla 2-krát. | Inžinierka Kováčová prišla dvakrát.
    Máme napr. jablká, hrušky atď. | Máme napríklad jablká, hrušky a tak ďalej.
    Tu nie je čo čítať. | Tu nie je čo čítať.
    """),
)
def test_a_text_is_read_aloud(sk, text, aloud):
    assert sk.verbalize(text) == aloud


def test_a_transcript_gets_its_digits():
    said = "zaplatil dvadsaťpäť eur za jeden deň\n".encode()
    status, written, _ = run_tvar("verbalize", "--lang", "sk", "--inverse", stdin=said)
    assert (status, written) == (0, "zaplatil 25 € za 1 deň\n")


@pytest.mark.parametrize(
    ("sentence", "lemmas"),
    table("""
    Žena je doma . | žena byť doma .
    Nemali sme peniaze . | mať byť peniaze .
    Kúpil si nové auto . | kúpiť si nový auto .
    Deti sa hrajú v starej záhrade . | dieťa sa hrať v starý záhrada .
    Táto kniha bola napísaná vo Viedni . | táto kniha byť napísaný v Viedeň .
    """),
)
def test_a_sentence_is_lemmatized(sk, sentence, lemmas):
    assert [reading.lemma for reading in sk.tag(sentence.split())] == lemmas.split()


def test_a_preposition_decides_the_case(sk):
    cases = [sk.tag([word, "ulici"])[1].feats["Case"] for word in ["k", "po"]]
    assert cases == ["Dat", "Loc"]


def test_conllu_is_as_in_the_treebank():
    text = "Prof. Novák chcel, aby naň počkali. Dom bol postavený.\n"
    status, output, _ = run_tvar("tag", "--lang", "sk", stdin=text.encode())
    rows = [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]
    words = {row[1]: row[2:6] for row in rows if "-" not in row[0]}
    assert (status, output.count("# sent_id")) == (0, 2)
    assert [row[1] for row in rows if "-" in row[0]] == ["aby", "naň"]
    assert (words["by"][:2], words["neho"][:2]) == (["by", "AUX"], ["on", "PRON"])
    assert words["postavený"][:2] == ["postavený", "ADJ"]
    assert "Voice=Pass" in words["postavený"][3]
    assert "VerbForm=Part" in words["chcel"][3]
    assert "Voice" not in words["chcel"][3]


@pytest.mark.parametrize(
    ("wrong", "right"),
    table("""
    mislím | myslím
    ribou | rybou
    peť | päť
    kuoň | kôň
    krásný | krásny
    ďeťi | deti
    """),
)
def test_a_slip_is_caught_and_mended(sk, wrong, right):
    assert (sk.check(wrong), sk.check(right)) == (False, True)
    assert right in sk.suggest(wrong)[:3]


def test_proofreading_finds_what_a_word_list_cannot(sk):
    found = sk.proofread("To nieje dobré, bol v vode s sestrou a a potom s bratom.")
    assert [(each.text, each.suggestions[0]) for each in found] == [
        *[("nieje", "nie je"), ("v vode", "vo vode"), ("s sestrou", "so sestrou"), ("a a", "a")]
    ]
    assert not sk.proofread("Vezmi si to so sebou aj s 5 eurami, napr. vo vrecku.")


@pytest.mark.xfail(reason="a doubled letter before a lone one is taken for a label", strict=True)
def test_a_doubled_conjunction_before_a_preposition(sk):
    found = sk.proofread("To nieje dobré, bol v vode s sestrou a a s bratom.")
    assert "a a" in [each.text for each in found]


def test_diacritics_are_restored_and_kept(sk):
    text = "Včera som išiel do školy a kúpil som si nový počítač."
    assert sk.add_diacritics("Vcera som isiel do skoly a kupil som si novy pocitac.") == text
    assert sk.add_diacritics(text) == text


@pytest.mark.parametrize(
    ("query", "text"),
    [("damske topanky", "dámskych topánok"), ("kon", "koňmi"), ("zorblax", "zorblaxom")],
)
def test_a_query_meets_the_words_of_a_text(sk, query, text):
    for asked, written in zip(sk.terms(query), sk.terms(text), strict=True):
        assert set(asked) & set(written)
