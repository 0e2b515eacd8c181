"""Files that are not what the lookup expects give an error, and never a crash or a hang."""

import os
import random

import pynini
import pytest
from support import run_tool, run_tvar

import tvar
from tvar._compiler.openfst import serialize


def use(path):
    language = tvar.load(path)
    return [language.analyze(word) for word in ["matce", "nedoženu", "MINIKOČEK"]] + [
        language.paradigm(lemma) for lemma in ["matka", "dohnat"]
    ]


@pytest.fixture
def damaged(tmp_path):
    def write(content):
        # A new file each time: the last one may still be mapped.
        (tmp_path / "bad.fst").unlink(missing_ok=True)
        (tmp_path / "bad.fst").write_bytes(content)
        return tmp_path / "bad.fst"

    return write


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: b"", "empty"),
        (lambda data: b"matka\tmatce\n", "not an OpenFst file"),
        (lambda data: data[:30], "truncated"),
        (lambda data: data[:-1], "truncated"),
        (lambda data: data.replace(b"tvar/2/", b"tvar/9/"), "format 9 is newer"),
        (lambda data: data.replace(b"tvar/2/", b"other/1"), "not compiled by tvar"),
        (lambda data: data[:-1000] + b"\xff" * 1000, "corrupt"),
    ],
)
def test_a_damaged_file(toy_path, damaged, change, message):
    with pytest.raises(tvar.TvarError, match=rf"bad\.fst: .*{message}"):
        use(damaged(change(toy_path.read_bytes())))


def test_other_kinds_of_fst(toy_path, damaged):
    with pytest.raises(tvar.TvarError, match="no symbol tables"):
        use(damaged(pynini.accep("a").write_to_string()))
    with pytest.raises(tvar.TvarError, match="fstconvert --fst_type=const"):
        use(damaged(pynini.Fst.read(str(toy_path)).write_to_string()))


@pytest.mark.parametrize("labels", [(0, 0), (0, ord("a"))])
def test_epsilon_cycles(toy_path, damaged, labels):
    fst = pynini.Fst.read(str(toy_path))
    for state in fst.states():
        fst.add_arc(state, pynini.Arc(*labels, 0, state))
    content = serialize(fst.arcsort("ilabel"))
    with pytest.raises(tvar.TvarError, match="corrupt: it has a cycle"):
        tvar.load(damaged(content))
    # The same with a header that does not admit the cycle.
    properties = content.index(b"standard") + len(b"standard") + 8
    hidden = bytearray(content)
    hidden[properties + 4] &= ~4
    with pytest.raises(tvar.TvarError, match=r"corrupt: (?!it has a cycle)"):
        use(damaged(hidden))


def test_a_pipe_or_a_folder_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe.fst")
    for path in [tmp_path / "pipe.fst", tmp_path]:
        with pytest.raises(tvar.TvarError, match="not a plain file"):
            tvar.load(path)


@pytest.mark.parametrize("align", ["--fst_align=true", "--fst_align=false"])
def test_a_file_that_openfst_wrote_again(toy_path, tmp_path, align):
    run_tool("fstconvert", "--fst_type=const", align, toy_path, tmp_path / "again.fst")
    assert use(tmp_path / "again.fst") == use(toy_path)


def test_random_damage_is_survived(toy_path, damaged):
    chance = random.Random(1)
    refused = 0
    for _ in range(1000):
        data = bytearray(toy_path.read_bytes())
        for _ in range(chance.randint(1, 8)):
            data[chance.randrange(len(data))] = chance.choice(
                [0, 1, 17, 255, chance.randrange(256)]
            )
        try:
            use(damaged(data))
        except tvar.TvarError:
            refused += 1
    assert 0 < refused < 1000


def test_recompiling_does_not_disturb_a_reader(describe, tmp_path):
    path = tmp_path / "xx.fst"
    run_tvar("compile", describe("ryba >žena"), "-o", path)
    old = tvar.load(path)
    run_tvar("compile", describe("voda >žena"), "-o", path)
    assert (old.lemmatize("ryby"), old.lemmatize("vody")) == ("ryba", "vody")
    assert tvar.load(path).lemmatize("vody") == "voda"
