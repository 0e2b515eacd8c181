"""The descriptions of the release, compiled today. `make check-released` builds them."""

import os
from pathlib import Path

import pytest
from support import forms, lemmas, rows

import tvar

BUILD = Path(os.environ.get("RELEASED_BUILD", ""))
pytestmark = pytest.mark.skipif(not BUILD.name, reason="run by 'make check-released'")


@pytest.fixture(scope="module")
def released():
    return tvar.load(BUILD / "cs.fst")


def test_words(released):
    assert lemmas(released.analyze("ženu")) == {"žena", "hnát"}
    assert forms(released.generate("nezávislý", "Case=Gen|Number=Plur")) == ["nezávislých"]
    assert released.analyze("psům")[0].prague == "NNMP3-----A----"


def test_phrases(released):
    for phrase, feats, answers in rows("phrases.tsv"):
        assert released.inflect(phrase, feats) in answers.split("/")


def test_running_text(released):
    first, second = released.annotate("„Ženu stádo.“ Přišel 3. května.")
    assert (first[1].lemma, len(second)) == ("hnát", 5)
    assert released.add_diacritics("zluty kun") == "žlutý kůň"


def test_numbers():
    assert tvar.count_noun(5, "nová zpráva", BUILD / "cs.fst") == "5 nových zpráv"
    assert tvar.spell_number("3-я", BUILD / "ru.fst") == "третья"
    assert tvar.count_noun(2, "рубль", BUILD / "ru.fst", words=True) == "два рубля"
