"""A compiled language is one unit, whatever happens to its files."""

import os
import pickle
import resource
import shutil
import struct
import subprocess
import sys

import pytest
from support import FORMAT_1, FORMAT_2, forms, run_tvar

import tvar
from tvar._compiler.build import build

SUFFIXES = [".fst", ".guess.fst", ".numbers.fst", ".description.zip"]


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    """Two builds of one language. The second has a word more, and calls its nouns S."""
    folder = tmp_path_factory.mktemp("builds")
    shutil.copytree(FORMAT_2 / "bg", folder / "bg")
    build(folder / "bg", folder / "old" / "bg.fst", len)
    (folder / "bg" / "more.tvar").write_text("река >жена", "utf-8")
    tagset = folder / "bg" / "bg.tagset"
    tagset.write_text(tagset.read_text("utf-8").replace("=> N", "=> S"), "utf-8")
    build(folder / "bg", folder / "new" / "bg.fst", len)
    return folder


@pytest.fixture
def old(builds, tmp_path):
    return shutil.copytree(builds / "old", tmp_path / "old") / "bg.fst"


def test_renaming_new_files_over_a_loaded_language_changes_nothing(builds, old, tmp_path):
    language = tvar.load(old)
    for new in shutil.copytree(builds / "new", tmp_path / "new").iterdir():
        new.replace(old.with_name(new.name))
    assert language.analyze("реки") == ()
    assert language.analyze("книги")[0].in_tagset("short") == "Np"
    assert language.analyze("лодката", guess=True)[0].lemma == "лодка"
    assert tvar.load(old).analyze("реки")[0].in_tagset("short") == "Sp"


def test_a_loaded_language_outlives_its_files(old):
    language = tvar.load(old)
    shutil.rmtree(old.parent)
    assert language.suggest("кнега") == ("книга",)
    assert language.lemmatize("лодката", guess=True) == "лодка"


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_files_of_two_builds_are_refused(builds, old, suffix):
    shutil.copy(builds / "new" / f"bg{suffix}", old.parent)
    with pytest.raises(tvar.TvarError, match=r"not from the same build as .*bg\.fst"):
        tvar.load(old)


@pytest.mark.parametrize("suffix", [".fst", ".description.zip"])
def test_a_released_file_does_not_mix_with_a_marked_one(old, suffix):
    shutil.copy(FORMAT_1 / f"family{suffix}", old.with_name(f"bg{suffix}"))
    with pytest.raises(tvar.TvarError, match="not from the same build"):
        tvar.load(old)


def test_copying_over_a_loaded_archive_is_an_error_and_no_crash(old):
    language = tvar.load(old)
    old.with_name("bg.description.zip").write_bytes(b"short")
    with pytest.raises(tvar.TvarError, match=r"bg\.description\.zip is damaged"):
        language.nest("книга")


def test_one_description_gives_the_same_bytes(builds, tmp_path):
    build(FORMAT_2 / "bg", tmp_path / "bg.fst", len)
    for suffix in [*SUFFIXES, ".lookup.index"]:
        name = f"bg{suffix}"
        assert (tmp_path / name).read_bytes() == (builds / "old" / name).read_bytes()


@pytest.fixture(scope="module")
def only(cs, tmp_path_factory):
    return shutil.copy(cs.path, tmp_path_factory.mktemp("only") / "only.fst")


def test_the_dictionary_alone_analyses_and_generates(only, cs):
    alone = tvar.load(only)
    assert forms(alone.generate("nezávislý", "Case=Gen|Number=Plur")) == ["nezávislých"]
    assert alone.analyze("psům")[0].prague == "NNMP3-----A----"


@pytest.mark.parametrize(
    "command", [["diacritics"], ["analyze", "--ignore-diacritics"], ["nest", "pes"]]
)
def test_what_needs_the_archive_says_so(only, command):
    status, output, error = run_tvar(*command, "--lang", only, stdin=b"zluty kun")
    assert (status, output) == (2, "")
    assert "only.description.zip" in error


def test_what_is_only_worse_without_the_other_files_warns(only):
    status, output, error = run_tvar("tag", "--format", "lemmas", "-l", only, stdin=b"psi xqzt")
    assert (status, output) == (0, "pes xqzt\n")
    assert "only.description.zip is missing" in error
    assert "only.guess.fst is missing" in error


def test_a_lone_link_leads_to_all_the_files(old, tmp_path):
    (tmp_path / "link.fst").symlink_to(old)
    assert tvar.spell_number(5, tmp_path / "link.fst") == "пет"


@pytest.mark.parametrize("method", [1, 12, 14, 99])
def test_an_archive_with_another_compression_method(old, method):
    archive = old.with_name("bg.description.zip")
    data = bytearray(archive.read_bytes())
    struct.pack_into("<H", data, data.index(b"PK\1\2") + 10, method)
    archive.write_bytes(data)
    with pytest.raises(tvar.TvarError, match=r"zip: the file is corrupt: .*compression"):
        tvar.load(old).tag(["книга"])


def test_a_member_whose_name_is_damaged_is_not_left_out(old):
    archive = old.with_name("bg.description.zip")
    archive.write_bytes(b"bg.tagsex".join(archive.read_bytes().rsplit(b"bg.tagset", 1)))
    with pytest.raises(tvar.TvarError, match="corrupt"):
        tvar.load(old).tag(["книга"])


def test_loading_in_a_loop_does_not_run_out_of_descriptors(old):
    code = f"import tvar; print(len([tvar.load({str(old)!r}) for _ in range(200)]))"
    output = subprocess.check_output(
        [sys.executable, "-c", code],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (40, 40)),
    )
    assert output == b"200" + os.linesep.encode()


def test_a_pickled_reading_keeps_its_language(old, cs):
    for language, word, tagset, tag in [
        (cs, "psům", "brno", "k1gMnPc3"),
        (tvar.load(old), "книги", "short", "Np"),
    ]:
        reading = language.analyze(word)[0]
        again = pickle.loads(pickle.dumps(reading))
        assert (again, again.in_tagset(tagset)) == (reading, tag)


def test_a_reading_that_a_release_pickled():
    reading = pickle.loads((FORMAT_1 / "reading.pickle").read_bytes())
    assert (reading.lemma, reading.feats["Case"], reading.brno) == ("pes", "Dat", "k1gMnPc3")


def test_stored_files_of_format_2_open():
    stored = FORMAT_2 / "bg.fst"
    bg = tvar.load(stored)
    assert forms(bg.generate("книга")) == ["книга", "книги"]
    assert bg.analyze("лодката", guess=True)[0].in_tagset("short") == "Ns"
    assert tvar.spell_number(2, stored, feats="Gender=Fem") == "две"
