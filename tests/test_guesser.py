import pytest
from support import forms

import tvar
from tvar._compiler.build import build


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("glorperkami", "glorperka", "NOUN"),
        ("glorpovali", "glorpovat", "VERB"),
        ("glorpovskému", "glorpovský", "ADJ"),
        ("glorpovostí", "glorpovost", "NOUN"),
        ("Proudfootovi", "Proudfoot", "PROPN"),
        ("Kitamurou", "Kitamura", "PROPN"),
        ("Müllerhoferem", "Müllerhofer", "PROPN"),
        ("Ødegaardovou", "Ødegaardová", "PROPN"),
        ("McKinsterovi", "McKinster", "PROPN"),
    ],
)
def test_the_best_guess(cs, word, lemma, pos):
    assert cs.analyze(word) == ()
    guesses = cs.analyze(word, guess=True)
    assert (guesses[0].lemma, guesses[0].pos) == (lemma, pos)
    assert all(guess.guessed for guess in guesses)
    assert len({(guess.lemma, guess.pos) for guess in guesses}) <= 5


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("Lightfootovi", "Lightfoot"),
        ("Lightfootem", "Lightfoot"),
        ("Nakamurou", "Nakamura"),
        ("McAllisterovi", "McAllister"),
    ],
)
def test_the_guesser_agrees_with_the_dictionary(cs, word, lemma):
    (_, guess), *_ = cs._morphology.weighted_guesses(word)
    assert guess.lemma == cs.lemmatize(word) == lemma


def test_a_known_word_is_not_guessed(cs):
    assert cs.analyze("ženu", guess=True) == cs.analyze("ženu")
    assert cs.paradigm("pes", guess=True) == cs.paradigm("pes")


@pytest.mark.parametrize(
    ("lemma", "feats", "form"),
    [
        ("glorperka", "Case=Gen|Number=Plur", "glorperek"),
        ("glorpovat", "Mood=Imp|Number=Plur|Person=2", "glorpujte"),
        ("glorpický", "Case=Nom|Number=Plur|Animacy=Anim", "glorpičtí"),
        ("Proudfoot", "Case=Ins|Number=Sing", "Proudfootem"),
        ("Škvrňáček", "Case=Dat|Number=Sing|Animacy=Anim", "Škvrňáčkovi"),
    ],
)
def test_guessed_forms(cs, lemma, feats, form):
    assert cs.generate(lemma, feats) == ()
    guesses = cs.generate(lemma, feats, guess=True)
    assert (guesses[0].form, guesses[0].lemma, guesses[0].guessed) == (form, lemma, True)
    assert form in forms(cs.paradigm(lemma, guess=True))


def test_a_guess_does_not_change_a_known_nouns_gender(cs):
    assert cs.generate("pes", "Gender=Fem", guess=True) == ()


def test_guessing_without_a_guesser_says_so(describe, tmp_path):
    build(describe("žena >žena"), tmp_path / "xx.fst", print)
    with pytest.raises(tvar.TvarError, match=r"cannot guess without .*xx\.guess\.fst"):
        tvar.load(tmp_path / "xx.fst").analyze("ryba", guess=True)
