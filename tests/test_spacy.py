"""The spaCy component: its settings, its scores, and pipelines that are saved."""

import pickle
import re
import shutil

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example
from support import FORMAT_1

import tvar


def pipeline(**config):
    nlp = spacy.blank("cs")
    nlp.add_pipe("tvar", config=config)
    return nlp


def lemmas(nlp):
    return [nlp(word)[0].lemma_ for word in ("xylotronech", "ženu")]


@pytest.fixture
def files(tmp_path):
    """With these, the lemmas are xylotrona, which nobody would guess, and hnát."""
    folder = tmp_path / "own"
    folder.mkdir()
    (folder / "words.tvar").write_text("xylotrona: xylotronech >dnes\n", "utf-8")
    shutil.copy(FORMAT_1 / "verb.tagger", folder)
    return folder, {"extra": [str(folder / "words.tvar")], "model": str(folder / "verb.tagger")}


def test_a_saved_pipeline_needs_no_originals(tmp_path, files):
    folder, config = files
    nlp = pipeline(**config)
    shutil.rmtree(folder)
    nlp.to_disk(tmp_path / "first")
    loaded = spacy.load(tmp_path / "first")
    shutil.rmtree(tmp_path / "first")
    loaded.to_disk(tmp_path / "second")
    from_bytes = spacy.blank("cs").from_config(nlp.config).from_bytes(nlp.to_bytes())
    copies = [loaded, spacy.load(tmp_path / "second"), from_bytes, pickle.loads(pickle.dumps(nlp))]
    assert list(map(lemmas, copies)) == [["xylotrona", "hnát"]] * 4


def test_the_saved_files_win_over_changed_originals(tmp_path, files):
    folder, config = files
    pipeline(**config).to_disk(tmp_path / "saved")
    (folder / "words.tvar").write_text("a >no-such-paradigm\n", "utf-8")
    assert lemmas(spacy.load(tmp_path / "saved")) == ["xylotrona", "hnát"]


def test_a_pipeline_as_the_release_saved_it(tmp_path, files):
    folder, config = files
    saved = tmp_path / "saved"
    pipeline(extra=config["extra"]).to_disk(saved)
    shutil.rmtree(saved / "tvar")
    settings = (saved / "config.cfg").read_text("utf-8")
    released, count = re.subn(r"(?m)^(model|overwrite) = .*\n", "", settings)
    assert count == 2
    (saved / "config.cfg").write_text(released, "utf-8")
    assert lemmas(spacy.load(saved))[0] == "xylotrona"
    shutil.rmtree(folder)
    with pytest.raises(tvar.TvarError, match=r"words\.tvar"):
        spacy.load(saved)


def test_missing_and_damaged_files(tmp_path):
    with pytest.raises(tvar.TvarError, match=r"none\.tvar"):
        pipeline(extra=[str(tmp_path / "none.tvar")])("pes")
    with pytest.raises(tvar.TvarError, match="damaged"):
        pipeline().get_pipe("tvar").from_bytes(b"\xc1")


@pytest.mark.parametrize(("overwrite", "lemma"), [(True, "pes"), (False, "hafan")])
def test_overwrite(overwrite, lemma):
    nlp = pipeline(overwrite=overwrite)
    document = nlp(Doc(nlp.vocab, ["psům", "kočkám"], lemmas=["hafan", ""]))
    assert [(token.lemma_, token.pos_) for token in document] == [
        (lemma, "NOUN"),
        ("kočka", "NOUN"),
    ]


def test_scores():
    nlp = pipeline()
    gold = {
        "words": ["psům", "kočkám"],
        "lemmas": ["pes", "kocour"],
        "pos": ["NOUN", "NOUN"],
        "tags": ["NNMP3-----A----", "NNFP3-----A----"],
        "morphs": ["Case=Dat", "Case=Dat|Gender=Fem|Number=Plur"],
    }
    scores = nlp.evaluate([Example.from_dict(nlp.make_doc("psům kočkám"), gold)])
    assert [scores[f"{name}_acc"] for name in ("lemma", "pos", "tag", "morph")] == [0.5, 1, 1, 0.5]
