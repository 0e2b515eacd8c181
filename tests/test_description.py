"""The parser and the checker of the description language."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import FORMAT_1, reusing_fixtures

from tvar import TvarError
from tvar._grammar.loader import load_description
from tvar._grammar.stems import StemMaker


def expand(folder):
    stems = StemMaker(load_description(folder)).written()
    return {(form, s.lemma, *slot.tag.items()) for s in stems for form, slot in s.forms()}


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("+hrad [NOUN]\n  <> B", 2, "unknown ending set 'B'"),
        ("\nryba >žen", 2, "unknown paradigm 'žen'; did you mean 'žena'"),
        ("+x\n  <> +y", 2, "unknown paradigm 'y'"),
        ("+x\n  <> >y @z", 2, "unknown paradigm 'y'"),
        ("+x ^NEG\n  <> A", 1, "unknown prefix set 'NEG'"),
        ("=B\n  (a, Kase=Nom)", 2, "unknown feature 'Kase'; valid: Case, Number"),
        ("=B\n  [Case=Dat]\n  (a)", 2, "unknown value of Case 'Dat'; valid: Nom, Gen"),
        ("ryba >žena [VERB]", 1, "unknown part of speech 'VERB'"),
        ("ryba >žena [common]", 1, "unknown option 'common'"),
        ("ryba >žena\n  # &X", 2, "unknown list 'X'"),
        ("hrad >žena", 1, "'hrad' does not fit the paradigm žena, whose words end in -a"),
        ("ryb-ou >žena", 1, "does not fit the paradigm žena, which has no form in -ou"),
        (">žena\n  ryba\n  kost", 3, "'kost' does not fit"),
        ("ryba >žena [Case=Gen]", 1, "does not fit"),
        ("=A\n  (a)", 1, "duplicate ending set 'A'; it is first defined at .*base.tvar:5"),
        ("+že-n-a\n  <> A", 1, "duplicate paradigm 'žena'"),
        ("&X\n  a\n&X\n  b", 3, "duplicate list 'X'"),
        ("ryba >žena\nryb-a >žena", 2, "duplicate entry 'ryba'; it is first given at .*:1"),
        ("%feature Case Dat", 1, "declared twice"),
        ("+x\n  <> +y\n+y\n  <> +x", 4, "in a circle: x > y > x"),
        ("&X\n  &X", 1, "contains itself"),
        ("+x\n  <> A\nx-a >x", 1, "has no part of speech"),
        ("=B\n  [Case=Nom] (a, Case=Gen)", 2, "contradicts"),
        ("=B\n  (a, Case=Nom Case=Gen)", 2, "Case is given twice"),
        ("=B", 1, "is empty"),
        ("+x", 1, "has no lines"),
        ("=B\n  a, Case=Nom", 2, "expected"),
        ("+x\n  A", 2, "expected '<intersegment>"),
        ("+x\n  <> A if Case=Nom/Gen", 2, "takes one option or feature"),
        ("ryba", 1, "expected a stem entry"),
        ("ryba, ryb >žena", 1, r"2 form\(s\) but 1 paradigm"),
        ("r-y-b-a >žena", 1, "not base-intersegment-ending"),
        ("  <> A", 1, "belongs under"),
        ("%formt 1", 1, "unknown directive '%formt'"),
        ("%format 3", 1, "format 3 is newer"),
        ("%respell ( x [rare]", 1, "bad pattern"),
    ],
)
def test_an_error_names_its_file_and_line(describe, text, line, message):
    with pytest.raises(TvarError, match=rf"words\.tvar:{line}: .*{message}"):
        expand(describe(text))


def test_a_folder_without_a_description(tmp_path):
    with pytest.raises(TvarError, match=r"no \.tvar file"):
        load_description(tmp_path)
    with pytest.raises(TvarError, match="not a folder"):
        load_description(tmp_path / "missing")


def test_a_released_description_still_reads():
    found = expand(FORMAT_1 / "description")
    assert {row[0] for row in found if row[1] == "matka"} == {
        *["matka", "matky", "matce", "matek", "matkám"]
    }
    assert {row[0] for row in found if row[1] == "nůžky"} == {"nůžky", "nůžek", "nůžkám"}
    assert {row[0] for row in found if row[1] == "kdosi"} == {"kdosi", "kohosi", "komusi"}
    positive = {"zahnat", "zaženu", "zažene", "zaženu-li", "zažene-li"}
    assert {row[0] for row in found if row[1] == "zahnat"} == positive | {
        f"ne{form}" for form in positive
    }
    assert {row[1:3] for row in found if row[2] in ("ADJ", "PROPN")} == {
        ("matčin", "ADJ"),
        ("Lenka", "PROPN"),
    }


def test_a_real_hyphen_and_a_lemma_of_its_own(describe):
    assert expand(describe("e\\-pošta >žena\nškola: škůlka >žena [ADJ]")) == {
        ("e-pošta", "e-pošta", "NOUN", "Case=Nom"),
        ("e-pošty", "e-pošta", "NOUN", "Case=Gen"),
        ("škůlka", "škola", "ADJ", "Case=Nom"),
        ("škůlky", "škola", "ADJ", "Case=Gen"),
    }


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(" ", "\u00a0").encode(),
        lambda text: unicodedata.normalize("NFD", text).encode(),
    ],
)
def test_files_as_editors_save_them(describe, save):
    folder = describe("")
    (folder / "words.tvar").write_bytes(save("; poznámka\n>žena\n  želva\n"))
    assert {row[0] for row in expand(folder)} == {"želva", "želvy"}


def test_a_legacy_encoding_is_not_misread(describe):
    folder = describe("")
    (folder / "words.tvar").write_bytes("\nželva >žena".encode("cp1250"))
    with pytest.warns(UserWarning, match="words.tvar is read as Windows-1250"):
        description = load_description(folder)
    assert [stem.lemma for stem in StemMaker(description).written()] == ["želva"]


@reusing_fixtures
@given(st.text("abčřžů", min_size=1), st.sets(st.text("dopře", min_size=1), min_size=1, max_size=4))
def test_an_entry_gives_each_prefix_and_ending(describe, base, prefixes):
    folder = describe(f"{base}-a >žena\n  # {', '.join(sorted(prefixes))}")
    assert {row[:2] for row in expand(folder)} == {
        (prefix + base + ending, f"{prefix}{base}a") for prefix in prefixes for ending in "ay"
    }


PIECES = [*"=+^&%#<>[](),:;@~-_\\/|  \n\n", "\n  ", "A", "žena", "a", "NOUN", "Case=Nom", " if "]


@settings(reusing_fixtures, max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_is_read_or_refused_with_a_place(describe, text):
    try:
        found = expand(describe(text))
    except TvarError as error:
        assert "words.tvar:" in str(error)
    else:
        assert all(form and lemma for form, lemma, *_ in found)
