"""Words newer than the word list: written by field, made by rule, or guessed."""

import pytest
from support import NUMERALS, forms

import tvar
from tvar._compiler.build import build


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("webináře", "webinář", "NOUN"),
        ("datovky", "datovka", "NOUN"),
        ("backendu", "backend", "NOUN"),
        ("googlil", "googlit", "VERB"),
        ("bezemisní", "bezemisní", "ADJ"),
        ("meteostanic", "meteostanice", "NOUN"),
        ("dvoufaktorové", "dvoufaktorový", "ADJ"),
        ("marketérek", "marketérka", "NOUN"),
        ("zastropovali", "zastropovat", "VERB"),
        ("probiotik", "probiotikum", "NOUN"),
        ("osmifinálovém", "osmifinálový", "ADJ"),
        ("cheesecaku", "cheesecake", "NOUN"),
        ("iPhonu", "iPhone", None),
        # No list has these.
        ("kofinancování", "kofinancování", "NOUN"),
        ("pětifaktorového", "pětifaktorový", "ADJ"),
        ("bezkabelová", "bezkabelový", "ADJ"),
        ("předregistraci", "předregistrace", "NOUN"),
        ("recertifikovali", "recertifikovat", "VERB"),
        ("telekonzultací", "telekonzultace", "NOUN"),
        ("meteoslužby", "meteoslužba", "NOUN"),
        ("e-přihlášku", "e-přihláška", "NOUN"),
        ("exbrankáře", "exbrankář", "NOUN"),
    ],
)
def test_the_first_reading(cs, word, lemma, pos):
    first = cs.analyze(word)[0]
    assert (first.lemma, first.pos) == (lemma, pos or first.pos)


@pytest.mark.parametrize(
    ("lemma", "feats", "expected"),
    [
        ("googlit", "Mood=Imp|Number=Sing|Person=2|Polarity=Pos", ["googli"]),
        ("datovka", "Case=Gen|Number=Plur", ["datovek"]),
        ("minihra", "Case=Gen|Number=Plur", ["miniher"]),
        ("webinář", "Case=Loc|Number=Plur", ["webinářích"]),
        ("cheesecake", "Case=Ins|Number=Sing", ["cheesecakem"]),
        ("tortilla", "Case=Loc|Number=Sing", ["tortille"]),
        ("seitan", "Number=Plur", []),
        ("bulgur", "Number=Plur", []),
    ],
)
def test_forms(cs, lemma, feats, expected):
    assert forms(cs.generate(lemma, feats)) == expected


@pytest.mark.parametrize(
    ("word", "aspect"), [("googlit", "Imp"), ("vygooglit", "Perf"), ("rozkliknout", "Perf")]
)
def test_aspect(cs, word, aspect):
    assert {reading.feats["Aspect"] for reading in cs.analyze(word)} == {aspect}


@pytest.mark.parametrize(
    "slip",
    ["googl", "refunguje", "defunguje", "televice", "polyvina", "předsvědčit", "bezcený", "aute"],
)
def test_a_slip_is_no_word(cs, slip):
    assert cs.analyze(slip) == ()


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("zákonu", "zákon"), ("autech", "auto"), ("ramen", "rameno"), ("bicích", "bicí")],
)
def test_an_everyday_word_stays_first(cs, word, lemma):
    assert cs.lemmatize(word) == lemma


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("sidechainu", "sidechain"), ("dogecoinu", "dogecoin"), ("glorpletu", "glorplet")],
)
def test_an_unknown_loan_is_guessed_as_a_masculine(cs, word, lemma):
    assert cs.analyze(word) == ()
    assert cs.lemmatize(word, guess=True) == lemma


WORDS = ">žena\n  ryba vrba škoda\nkosa >žena [Number=Plur]\n"


@pytest.mark.parametrize(
    ("rule", "made"),
    [
        ("pra", {"ryba", "vrba", "škoda", "kosa"}),
        ("pra + *ba", {"ryba", "vrba"}),
        ("pra + r.*\n  .{5}", {"ryba", "škoda"}),
        ("[Number=Plur] pra", {"kosa"}),
        ("pra ~20", {"ryba", "vrba", "škoda", "kosa", "vzácna"}),
        ("pra + v.* ~20", {"vrba", "vzácna"}),
    ],
)
def test_a_compound_chooses_its_second_members(describe, tmp_path, rule, made):
    text = f"{WORDS}vzácna >žena ~15\n%compound NOUN {rule}\n"
    build(describe(text), tmp_path / "xx.fst", print)
    toy = tvar.load(tmp_path / "xx.fst")
    assert {
        w for w in ["ryba", "vrba", "škoda", "kosa", "vzácna"] if toy.analyze(f"pra{w}")
    } == made


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("pra + (ba", "bad pattern"),
        ("pra +", "expected '%compound POS"),
        ("pra ~often", "expected '%compound POS"),
        ("[Colour=Red] pra", "unknown feature"),
        ("[ADJ] pra", "goes before the bracket"),
    ],
)
def test_a_bad_compound_line_is_reported(describe, tmp_path, rule, message):
    with pytest.raises(tvar.TvarError, match=rf"words\.tvar:1.*{message}"):
        build(describe(f"%compound NOUN {rule}\n{WORDS}"), tmp_path / "xx.fst", print)


def test_a_users_names_outlive_a_description_that_takes_them(tmp_path):
    """The numerals of the first release had neither this set nor this paradigm, but had день."""
    text = "=NOM_О\n  (о, Case=Nom)\n+слов-о [NOUN]\n  <> NOM_О\nблюдо >слово\nп-ень >день\n"
    (tmp_path / "own.tvar").write_text(text, "utf-8")
    ru = tvar.load(NUMERALS, extra=[tmp_path / "own.tvar"])
    assert [reading.form for reading in ru.paradigm("блюдо")] == ["блюдо"]
    assert ru.generate("пень", "Case=Ins|Number=Sing")[0].form == "пнём"
