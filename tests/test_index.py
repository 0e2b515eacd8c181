"""The index and the native short cuts change no answer, and the .fst works without them."""

import inspect
import pickle
import shutil
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import FORMAT_2, ROOT, forms

import tvar
from tvar._compiler.build import build
from tvar._core.selection import select, with_pos

SENTENCES = (ROOT / "training" / "cs-everyday.conllu").read_text("utf-8").splitlines()
WORDS = sorted({line.split("\t")[1] for line in SENTENCES if "\t" in line})
CELLS = [
    *["Case=Gen|Number=Plur", "Case=Voc", "Case=Ins|Style=Coll", "Degree=Sup|Gender=Fem", "_"],
    *["Person=1|Polarity=Neg", "Mood=Imp", "VerbForm=Part|Number=Sing", "Case=Dat|Animacy=Anim"],
]


@pytest.fixture(scope="module")
def walking(cs, tmp_path_factory):
    """Without the index there are no tables of common words."""
    return tvar.load(shutil.copy(cs.path, tmp_path_factory.mktemp("alone")))


@pytest.fixture
def stored(tmp_path):
    for path in FORMAT_2.glob("bg.*"):
        shutil.copy(path, tmp_path)
    return tmp_path / "bg.fst"


def makes_its_index(path):
    code = (
        "import sys, tvar; assert tvar.load(sys.argv[1]).lemmatize('книги') == 'книга';"
        "print('tvar._automaton.indexer' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout == "True\n"


def test_a_stored_index_of_format_1_is_used(stored):
    """If this fails after a change to the layout, the index needs a new format number."""
    assert not makes_its_index(stored)
    assert forms(tvar.load(stored).generate("книга", "Number=Plur")) == ["книги"]


def test_a_new_index_is_used(tmp_path):
    build(FORMAT_2 / "bg", tmp_path / "bg.fst", len)
    assert not makes_its_index(tmp_path / "bg.fst")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:64],
        lambda data: data[:-1],
        lambda data: data[:-200] + bytes([data[-200] ^ 1]) + data[-199:],
        lambda data: data[:64] + b"\xff" * (len(data) - 64),
        lambda data: data.replace(b"tvar/index/1", b"tvar/index/9"),
    ],
    ids=["empty", "header", "short", "one bit", "noise", "newer"],
)
def test_a_damaged_index_is_made_again(stored, damage):
    index = stored.with_name("bg.lookup.index")
    index.write_bytes(damage(index.read_bytes()))
    assert makes_its_index(stored)


def test_the_index_of_another_dictionary_is_not_used(stored, cs):
    shutil.copy(cs.path.with_name("cs.lookup.index"), stored.with_name("bg.lookup.index"))
    assert makes_its_index(stored)


def test_common_forms_have_the_readings_of_the_walk(cs, walking):
    assert [word for word in WORDS if cs.analyze(word) != walking.analyze(word)] == []


@settings(max_examples=300)
@given(st.sampled_from(WORDS), st.sampled_from(CELLS), st.sampled_from([None, "NOUN", "VERB"]))
def test_native_selection_is_that_of_python(cs, walking, word, cell, pos):
    lemma, morphology = cs.lemmatize(word), walking._morphology
    known = with_pos(morphology.forms_of(lemma), pos, morphology.conventions)
    if known:
        expected = tuple(select(known, morphology.tagset.parse(cell), morphology.conventions))
        # The second call is answered from what the first left.
        assert cs.generate(lemma, cell, pos=pos) == cs.generate(lemma, cell, pos=pos) == expected
    assert cs.paradigm(lemma) == walking.paradigm(lemma)


def test_a_missing_cell_is_not_guessed_for_a_known_word(cs):
    assert cs.generate("nůžky", "Number=Sing") == cs.generate("nůžky", "Number=Sing") == ()


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("analyze", "(word, *, guess=False, ignore_diacritics=False)"),
        ("lemmatize", "(word, *, guess=False, ignore_diacritics=False)"),
        ("generate", "(lemma, feats=None, *, pos=None, guess=False)"),
    ],
)
def test_native_methods_are_like_any_other(cs, name, parameters):
    method = getattr(cs, name)
    assert str(inspect.signature(method)) == parameters
    assert inspect.getdoc(method).startswith("The ")
    assert pickle.loads(pickle.dumps(method))("pes") == method("pes")
