"""Round trips, and the number walk against pynini and against the dictionary."""

import contextlib
from decimal import Decimal
from fractions import Fraction

import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tvar
from tvar import TvarError, number_readings, parse_number, spell_number
from tvar._numbers.api import numbers_of

MOST_DIGITS = {"cs": 48, "ru": 36}
CASES = ["Nom", "Gen", "Dat", "Acc", "Loc", "Ins"]
langs = st.sampled_from(list(MOST_DIGITS))
cases = st.sampled_from(CASES)
# The groups that grammar treats apart, which random digits would seldom give.
groups = st.sampled_from([0, 0, 1, 2, 4, 5, 11, 21, 22, 100, 101, 200]) | st.integers(0, 999)


def naturals(digits):
    lists = st.lists(groups, min_size=1, max_size=digits // 3)
    return lists.map(lambda parts: int("".join(f"{part:03}" for part in parts)))


def ending_in(last, digits):
    """Numbers whose last word has a form of the kind."""
    return st.tuples(naturals(digits - 3), last).map(lambda pair: pair[0] * 1000 + pair[1])


KINDS = {
    ("cs", "cardinal"): naturals(48),
    ("cs", "ordinal"): naturals(48),
    ("cs", "multiplicative"): naturals(48).filter(bool),
    ("cs", "fraction"): ending_in(st.integers(3, 100), 48) | st.just(2),
    ("cs", "name"): ending_in(st.integers(1, 999), 48),
    ("cs", "generic"): ending_in(st.integers(2, 100), 48),
    ("cs", "set"): ending_in(st.integers(2, 100), 48),
    ("cs", "collective"): ending_in(st.integers(2, 100), 48),
    ("cs", "tuple"): st.integers(2, 99),
    ("ru", "cardinal"): naturals(36),
    ("ru", "ordinal"): naturals(36),
    ("ru", "fraction"): naturals(36),
    ("ru", "collective"): st.integers(2, 10),
}


@pytest.mark.parametrize(("lang", "kind"), KINDS)
@settings(max_examples=25)
@given(data=st.data())
def test_every_form_of_every_kind_is_read_back(lang, kind, data):
    value = data.draw(KINDS[lang, kind])
    spellings = number_readings(value, lang, kind)
    assert {reading.feats.get("Case") for reading in spellings} >= set(CASES)
    for words in {reading.words for reading in spellings}:
        assert parse_number(words, lang) == value
        written_for = {reading for reading in spellings if reading.words == words}
        assert written_for <= set(number_readings(words, lang))


@pytest.mark.parametrize("lang", MOST_DIGITS)
def test_small_and_largest_numbers_are_read_back(lang):
    for value in [*range(-3, 1103), 10 ** MOST_DIGITS[lang] - 1]:
        for kind in ["cardinal", "ordinal"]:
            assert parse_number(spell_number(value, lang, kind), lang) == value


@given(naturals(48), cases)
def test_run_together_in_capitals(value, case):
    words = spell_number(value, feats={"Case": case}, joined=True)
    assert " " not in words
    assert parse_number(words.upper()) == value


@given(langs, naturals(12), st.text("0123456789", min_size=1, max_size=12), cases)
def test_decimals_are_read_back(lang, whole, places, case):
    words = spell_number(f"{whole},{places}", lang, feats={"Case": case})
    assert str(parse_number(words, lang)) == str(Decimal(f"{whole}.{places}"))


@given(st.fractions(-1000, 1000, max_denominator=2000), cases)
def test_czech_fractions_are_read_back(fraction, case):
    assert Fraction(parse_number(spell_number(fraction, feats={"Case": case}))) == fraction


@settings(max_examples=200)
@given(langs, naturals(9), st.booleans(), st.data())
def test_the_best_reading_is_the_first_of_all(lang, value, signed, data):
    transducer = numbers_of(lang).transducer
    written = transducer.write(value, data.draw(st.sampled_from(transducer.forms)))
    words = [spell_number(-1, lang).split()[0]] if signed else []
    words += written[0].split() if written else []
    text = "".join(word + data.draw(st.sampled_from(["", " ", " "])) for word in words)
    try:
        expected = number_readings(text, lang)[0].value
    except TvarError:
        with pytest.raises(TvarError):
            parse_number(text, lang)
    else:
        assert repr(parse_number(text, lang)) == repr(expected)


@given(st.integers(1, 3999))
def test_roman_numerals_are_read_back(value):
    assert parse_number(spell_number(value, feats="NumForm=Roman")) == value


@settings(max_examples=300)
@given(langs, st.text() | st.text("0123456789 .,-/×½XIVkrátх\0\ud800", max_size=8))
def test_any_text_is_a_number_or_our_error(lang, text):
    with contextlib.suppress(TvarError):
        assert parse_number(spell_number(text, lang), lang) is not None
    with contextlib.suppress(TvarError):
        assert isinstance(parse_number(text, lang), int | Decimal | Fraction)


@pytest.mark.parametrize("lang", MOST_DIGITS)
def test_the_words_of_numbers_are_in_the_dictionary(lang):
    language = tvar.load(lang)
    words = {
        word
        for of, kind in KINDS
        for value in range(2, 11 if (lang, kind) == ("ru", "collective") else 100)
        if of == lang
        for reading in number_readings(value, lang, kind)
        for word in reading.words.split()
    }
    assert sorted(word for word in words if not language.analyze(word)) == []


@pytest.mark.parametrize("lang", MOST_DIGITS)
def test_writing_is_the_shortest_path_of_a_composition(lang):
    fst = pynini.Fst.read(str(tvar.load(lang).path.with_suffix(".numbers.fst")))
    inputs, outputs = fst.input_symbols(), fst.output_symbols()
    tags = [symbol for _, symbol in inputs if symbol.startswith("+")]
    numbers = {0: "0 0 0", 243: "2 4 3", 21_005: "0 2 1 ^3 0 0 5", 2 * 10**9: "0 0 2 ^9"}
    for form in numbers_of(lang).transducer.forms[::3]:
        for value, digits in numbers.items():
            given = pynini.accep(f"{digits} {tags[form.tag]}", token_type=inputs)
            best = pynini.shortestpath(given @ fst)
            expected = None
            if best.num_states():
                pieces = next(iter(best.paths(output_token_type=outputs).ostrings())).split()
                pieces = [" " if p == "<space>" else "" if p[0] == "<" else p for p in pieces]
                expected = "".join(pieces)
            written = numbers_of(lang).transducer.write(value, form)
            assert (written and written[0]) == expected
