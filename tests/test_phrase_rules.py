"""The notation for phrases, and the rules that a language without any gets."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, FORMAT_2, ROOT, lexicon_of, reusing_fixtures

import tvar
from tvar._compiler.build import build
from tvar._grammar.loader import load_description
from tvar._grammar.phrase_rules import load_phrase_rules
from tvar._phrases.options import Options


def loaded(folder, text):
    (folder / "a.phrases").write_text(text, "utf-8")
    return load_phrase_rules(folder, load_description(folder).inventory)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("phrase\n  [Kase=Nom]", "2: unknown feature"),
        ("phrase\n  noun", "2: unknown rule 'noun'"),
        ("phrase\n  {Big}", "2: unknown shape 'Big'"),
        ("phrase\n  &WORDS", "2: unknown list 'WORDS'"),
        ("phrase\n  ?noun", "2: unknown guess 'noun'"),
        ("phrase\n  [NOUN] phrase", "2: the rule phrase uses itself"),
        ("phrase\n  ~1", "2: .* has no words or rules"),
        ("phrase\n  [NOUN", "2: expected"),
        ("phrase\n  other[Case=Nom/Gen]\nother\n  ...", "2: .* one value for each feature"),
        ("phrase\n  ...\nphrase\n  ...", "3: phrase is defined twice"),
        ("other\n  ...", "1: unknown rule 'phrase'"),
        ("%kinds dog", "1: unknown rule 'dog'"),
        ("%shape Big (", "1: bad pattern"),
        ("%plain [ADJ]", r"1: expected '%plain \[modifier\] \[head\]'"),
        ("%plain [ADJ] [Kase]", "1: unknown"),
        ("%join v ve", "1: expected '%join WORD = WORD before"),
        ("?noun\n  *{V} >žena", "2: unknown class of letters 'V'"),
        (">conjugation\n  *[Tense]", "2: unknown part of speech|2: unknown feature"),
    ],
)
def test_a_mistake_names_its_line(describe, text, message):
    with pytest.raises(tvar.TvarError, match=f"a.phrases:({message})"):
        loaded(describe(""), text)


@reusing_fixtures
@given(st.text('[]{}?*+=&"~. NOUNphrase<>@', max_size=12), st.sampled_from(["phrase", ">x", "?x"]))
def test_any_line_is_a_rule_or_our_error(describe, line, head):
    try:
        rules = loaded(describe(""), f"{head}\n  {line}")
    except tvar.TvarError as error:
        assert "a.phrases:" in str(error)
    else:
        assert rules.rules or rules.verb_rules or rules.guesses


def test_every_czech_model_is_a_word_that_inflects(cs):
    rules = load_phrase_rules(ROOT / "fst" / "cs")
    options = Options(cs._morphology, rules)
    guesses = (x for each in rules.guesses.values() for x in each)
    assert [guess.model for guess in guesses if not all(options._models(guess))] == []


def test_a_language_writes_its_own(tmp_path):
    build(FORMAT_2 / "phrases", tmp_path / "xx.fst", len)
    for path in (tmp_path / "xx.fst", FORMAT_2 / "phrases.fst"):
        xx = tvar.load(path)
        assert xx.inflection("Dr. cat of hats", "Number=Plur")[:2] == ("Dr. cats of hats", True)
        assert xx.inflection("cat and blorp", "Number=Plur")[:2] == ("cats and blorps", False)
        assert xx.inflect("Tom", "Number=Plur", kind="name") == "Tom"
        assert xx.join("a", "owl") == "an owl"
        assert xx.conjugate("jump up", "Tense=Fut|Polarity=Neg") == "won't jump up"


def test_a_released_language_inflects_as_it_did():
    assert tvar.load(FORMAT_1 / "toy.fst").inflect("matka", "Case=Dat") == "matce"
    assert tvar.load("ru").inflect("пять рублей", "Case=Dat") == "пяти рублям"


NAMES = """
%names women /Z
  Jana Věra
@feminine /Z
  *a => $0 >žena
@!names [NOUN]
  Věra => skip
  * women($0) => [Number=Sing]
"""


def test_lists_of_names_add_words_and_features(describe):
    stems = lexicon_of(describe("ryba >žena\nJana >žena", NAMES)).stems
    assert [(stem.lemma, stem.inflection.shared_features) for stem in stems] == [
        ("ryba", ()),
        ("Jana", (("Number", "Sing"),)),
        ("Věra", ()),
    ]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("%names women /Z from nowhere a.json names", "1: the package nowhere is not installed"),
        ("%names women /Z from mimesis datasets/cs/person.json x", "1: mimesis has no list"),
        ("@!names [NOUN]\n  * => $0 >žena", "2: expected features, a cost"),
        ("@!names [NOUN]\n  * /Z => skip", "2: .* has no flags"),
        ("@!names [NOUN]\n  * men($0) => skip", "2: unknown test 'men'"),
    ],
)
def test_a_mistake_about_names(describe, rules, message):
    with pytest.raises(tvar.TvarError, match=f"rules.import:{message}"):
        lexicon_of(describe("ryba >žena", rules))
