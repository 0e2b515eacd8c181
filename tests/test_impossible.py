"""Spellings that cannot occur, and the models that are offered in their place."""

import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import lexicon_of, reusing_fixtures, run_tvar

import tvar
from tvar import TvarError

RULE = "%impossible šy žy\n"


def test_every_written_entry_at_fault_is_named(describe):
    folder = describe(f"{RULE}gejša >žena\nryba >žena\nlóža >žena")
    with pytest.raises(TvarError, match=r"words.tvar:2: 'gejša' .* 'gejšy'; .*:4: .* 'lóžy'$"):
        lexicon_of(folder)


def test_a_lemma_keeps_its_own_spelling(describe):
    assert [stem.lemma for stem in lexicon_of(describe(f"{RULE}šyša >žena")).stems] == ["šyša"]


def test_a_rule_may_hold_for_some_forms_only(describe):
    assert lexicon_of(describe("%impossible šy in [Case=Nom]\ngejša >žena")).stems
    with pytest.raises(TvarError, match="'gejšy'"):
        lexicon_of(describe("%impossible šy$ in [Case=Gen]\ngejša >žena"))


def test_an_imported_entry_is_left_out_with_the_reason(describe):
    folder = describe(RULE, "@f /Z\n  *a => $0 >žena")
    (folder / "list.dic").write_text("gejša/Z\nryba/Z\n", "utf-8")
    (folder / "list.aff").write_text("SET UTF-8\n")
    assert lexicon_of(folder, folder / "list.dic").placement.report().splitlines() == [
        "gejša/Z\tunplaced\t'gejša' would have the impossible form 'gejšy'",
        "ryba/Z\tplaced\tryba NOUN",
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%impossible", "expected '%impossible PATTERN"),
        ("%impossible [šy", "bad pattern"),
        ("%impossible š*", "would rule out every form"),
        ("%impossible šy in [Case=Dat]", "unknown value of Case"),
    ],
)
def test_a_bad_directive_names_its_line(describe, line, message):
    with pytest.raises(TvarError, match=rf"words\.tvar:1: .*{message}"):
        lexicon_of(describe(line))


@reusing_fixtures
@given(st.text("šžyb", min_size=1, max_size=6))
def test_an_entry_is_refused_just_when_its_ending_makes_the_spelling(describe, base):
    folder = describe(f"{RULE}{base}a >žena")
    if base[-1] in "šž" and not re.search("[šž]y", base):
        with pytest.raises(TvarError, match="impossible"):
            lexicon_of(folder)
    else:
        assert lexicon_of(folder).stems


def loaded(tmp_path, entry):
    path = tmp_path / f"{entry.split('>')[-1]}.tvar"
    path.write_text(entry, "utf-8")
    return tvar.load(extra=[path])


@pytest.mark.parametrize(
    ("word", "model", "feats", "form"),
    [
        ("šmudlit", "prosit", "Mood=Imp|Person=2|Number=Sing", "šmudli"),
        ("vlogovna", "matka", "Case=Gen|Number=Plur", "vlogoven"),
        ("xylotron", "učitelka", "Case=Ins|Number=Sing", "xylotronem"),
    ],
)
def test_the_first_model_that_an_error_names_gives_right_forms(tmp_path, word, model, feats, form):
    with pytest.raises(TvarError, match="models that fit") as caught:
        loaded(tmp_path, f"{word} >{model}")
    offered = re.search(r"models that fit: (\w+)", str(caught.value))[1]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert loaded(tmp_path, f"{word} >{offered}").generate(word, feats)[0].form == form


def test_a_user_is_warned_of_an_impossible_form_and_keeps_the_word(tmp_path):
    (tmp_path / "own").write_text("\nšmudlit >mluvit", "utf-8")
    status, output, error = run_tvar("analyze", "--extra", tmp_path / "own", "šmudlil")
    assert (status, output.split("\t")[1]) == (0, "šmudlit")
    assert re.fullmatch(r"tvar: warning: .*own:2: .* form 'šmudl\w*'; models that fit: .+\n", error)
