"""Reading running text aloud, and putting a transcript back into digits."""

import json
import re
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import NUMERALS, rows, run_tvar

import tvar
from tvar import TvarError


def applied(text, replacements):
    for start, end, old, new in reversed(replacements):
        assert text[start:end] == old
        text = text[:start] + new + text[end:]
    return text


@pytest.mark.parametrize(("text", "answers"), rows("verbalization-cs.tsv"))
def test_the_number_is_said_in_its_form(cs, text, answers):
    assert re.search(rf"\b({answers.replace('/', '|')})\b", cs.verbalize(text), re.IGNORECASE)


@pytest.mark.parametrize("row", rows("aloud.tsv"), ids=lambda row: row[0])
def test_a_whole_sentence(cs, row):
    assert cs.verbalize(row[0]) in row[1:]


@pytest.mark.xfail(strict=True, reason="a ruler's dot before a capital is taken for a full stop")
def test_a_name_after_a_ruler(cs):
    assert cs.verbalize("Za Rudolfa II. Praha vzkvétala.") == "Za Rudolfa druhého Praha vzkvétala."


@pytest.mark.parametrize(
    ("text", "style", "said"),
    [
        ("v roce 1985", "hundreds", "v roce devatenáct set osmdesát pět"),
        ("roku 1900", "hundreds", "roku devatenáct set"),
        ("roku 1905", "hundreds", "roku devatenáct set pět"),
        ("roku 2005", "hundreds", "roku dva tisíce pět"),
        ("1985 Kč", "hundreds", "tisíc devět set osmdesát pět korun"),
        ("4,7 %", "short", "čtyři celé sedm procenta"),
        ("2,05", ["short"], "dvě celé nula pět"),
        ("s 25 lidmi", "inverted", "s pětadvaceti lidmi"),
        ("ve 21. století", "inverted", "ve jednadvacátém století"),
        ("45 000 Kč", "inverted", "pětačtyřicet tisíc korun"),
        ("2 ženy", "inverted", "dvě ženy"),
        ("roku 1925", "hundreds,inverted", "roku devatenáct set pětadvacet"),
    ],
)
def test_styles(cs, text, style, said):
    assert cs.verbalize(text, style=style) == said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", ""),
        (" \n", " \n"),
        ("3.", "třetí"),
        ("5°C", "pět stupňů Celsia"),
        ("po 3\nkm dál", "po třech\nkilometrech dál"),
        ("po 3\r\nkm", "po třech\r\nkilometrech"),
        ("5\n200", "pět\ndvě stě"),
        ("1\u00a0250\u202fKč", "tisíc dvě stě padesát korun"),
        ("1,2,3", "jedna, dva, tři"),
        ("x² ① ٣", "x na druhou jedna tři"),
        ("H2O", "H dva O"),
        ("www.a.cz/a%20b&c", "www.a.cz/a%dvacet b&c"),
        ("v 15:30 200 lidí", "v patnáct třicet dvě stě lidí"),
        ("9" * 60, " ".join(["devět"] * 60)),
        ("9" * 600, " ".join(["devět"] * 600)),
    ],
)
def test_odd_text(cs, text, said):
    assert cs.verbalize(text) == said


def test_offsets_are_those_of_the_text_as_given(cs):
    text = unicodedata.normalize("NFD", "Žlu\u00adtý stojí 2 Kč. A 3×!")
    found = cs.verbalizations(text)
    assert [each.new_text for each in found] == ["dvě koruny", "třikrát"]
    assert applied(text, found) == unicodedata.normalize("NFD", "Žlu\u00adtý stojí ") + (
        "dvě koruny. A třikrát!"
    )


@pytest.mark.parametrize(("said", "text"), rows("transcripts.tsv"))
def test_a_transcript(cs, said, text):
    assert cs.verbalize(said, inverse=True) == text
    assert applied(said, cs.verbalizations(said, inverse=True)) == text


PLAIN = [
    "pes",
    "Praha",
    "Karel",
    *"vskaVI",
    "se",
    "na",
    "po",
    "hodin",
    "metr",
    "pět",
    "dva",
    "druhý",
]
PLAIN += ["léta", "Novák", "mix", "CD", "DVD", "xqzt", "nám", "obr", "list", "být", "bylo"]
GAPS = [" ", " ", " ", ", ", "! ", "? ", "\n", "\n\n", " – ", " (", ") ", ": ", "  ", "\u00a0"]
PARTS = [*"0123456789", *" .,:/-–+%°×§$()\n", "00", "2024", "km", "Kč", "h", "let", " v ", "č."]


@given(st.lists(st.tuples(st.sampled_from(PLAIN), st.sampled_from(GAPS))))
def test_text_without_digits_symbols_or_abbreviations_is_unchanged(cs, pairs):
    text = "".join(word + gap for word, gap in pairs)
    assert cs.verbalize(text) == text


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PARTS), max_size=16).map("".join) | st.text(max_size=30))
def test_no_digit_is_left_and_the_rest_stays(cs, text):
    said = cs.verbalize(text)
    assert not any(map(str.isdigit, said))
    assert said == applied(text, cs.verbalizations(text))
    assert said.count("\n") == text.count("\n")
    assert cs.verbalize(said, inverse=True) == applied(said, cs.verbalizations(said, inverse=True))


@given(st.integers(5, 999_999), st.sampled_from(["má {} knih", "bez {} knih", "s {} knihami"]))
def test_the_inverse_gives_the_number_back(cs, number, frame):
    said = cs.verbalize(frame.format(number))
    back = cs.verbalize(said, inverse=True)
    assert re.sub(r"\D", "", back) == str(number) or number in (100, 1000)


@given(st.text("0123456789", min_size=5, max_size=30))
def test_no_digit_of_a_code_is_lost(cs, digits):
    words = cs.verbalize(f"X{digits}").split()[1:]
    assert "".join(str(tvar.parse_number(word)) for word in words) == digits


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"text": 5}, "expected a string"),
        ({"text": "5", "style": "brief"}, "unknown style 'brief'; valid: hundreds, short"),
        ({"text": "5", "style": 3}, "a string or a list of strings"),
        ({"text": "5", "style": "short", "inverse": True}, "the inverse reads them all"),
    ],
)
def test_bad_arguments(cs, arguments, message):
    with pytest.raises(TvarError, match=message):
        cs.verbalize(**arguments)


def test_a_language_without_rules_is_read_plainly():
    with pytest.warns(UserWarning, match="no rules for reading aloud"):
        said = tvar.load(NUMERALS).verbalize("Цена 3,5 и 07")
    assert said == "Цена три целых пять десятых и ноль семь"


def test_the_command(tmp_path):
    (tmp_path / "a.txt").write_bytes("Žil tu s 25 lidmi.\r\n\r\nMěl 2 děti.".encode("cp1250"))
    said = "Žil tu s pětadvaceti lidmi.\n\nMěl dvě děti."
    assert run_tvar("verbalize", "--style", "inverted", tmp_path / "a.txt") == (0, said, "")
    back = run_tvar("verbalize", "--inverse", stdin=said.encode())
    assert back == (0, "Žil tu s 25 lidmi.\n\nMěl 2 děti.", "")


def test_the_command_line_by_line():
    output = run_tvar("verbalize", "--lines", "--offsets", stdin=b"po 3\nkm\n")[1]
    first = {"start": 3, "end": 4, "text": "3", "new_text": "třech"}
    assert list(map(json.loads, output.splitlines())) == [[first], []]
