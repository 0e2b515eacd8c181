"""Tagsets, layouts and exports, against the real programs where they are installed."""

import json
import random
import subprocess
import sys

import pynini
import pytest
import spacy
import wordfreq
from support import FORMAT_1, forms, run_tool, run_tvar

import tvar


@pytest.mark.parametrize(
    ("word", "prague", "brno"),
    [
        ("ženu", "NNFS4-----A----", "k1gFnSc4"),
        ("psům", "NNMP3-----A----", "k1gMnPc3"),
        ("nejlepšími", "AAFP7----3A----", "k2eAgFnPc7d3"),
        ("nedělala", "VpQW---XR-NA---", "k5eNaImAgFnS"),
        ("budeme", "VB-P---1F-AA---", "k5eAaImBp1nP"),
        ("tomto", "PDZS6----------", "k3gNnSc6xD"),
        ("ve", "RV--6----------", "k7c6"),
        ("otcova", "AUFS1M---------", "k2eAgFnSc1d1hM"),
        ("rychleji", "Dg-------2A----", "k6eAd2"),
    ],
)
def test_tagsets(cs, word, prague, brno):
    assert (prague, brno) in [(reading.prague, reading.brno) for reading in cs.analyze(word)]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("NNFP2-----A----", "matek"),
        ("NN?S3", "matce"),
        ("NN.P[67].*", "matkách matkami"),
        ("N*7*6", "matkama"),
        ("k1gFnSc4", "matku"),
        ("k1g?nPc3", "matkám"),
        ("nSc5", "matko"),
        ("VB", ""),
    ],
)
def test_generate_by_a_tag(cs, pattern, expected):
    assert forms(cs.generate("matka", pattern)) == expected.split()


@pytest.mark.parametrize(
    ("pattern", "message"),
    [("NNFS8", "position 5"), ("k1c8", "valid: c1 c2"), ("N" * 16, "15 positions")],
)
def test_a_bad_tag(cs, pattern, message):
    with pytest.raises(tvar.TvarError, match=message):
        cs.generate("matka", pattern)


def test_layouts():
    def output(*options):
        return run_tvar("analyze", *options, "psům", "xqzt")[1]

    assert output("--tagset", "brno") == "psům\tpes\tNOUN\tk1gMnPc3\nxqzt\t_\t_\t_\n"
    assert output("--format", "majka") == "psům:pes:k1gMnPc3\nxqzt\n"
    known, unknown = map(json.loads, output("--format", "jsonl", "--tagset", "prague").splitlines())
    assert known["readings"][0]["prague"] == "NNMP3-----A----"
    assert unknown == {"word": "xqzt", "readings": []}
    assert (
        json.loads(run_tvar("generate", "pes", "k1nPc3", "--format", "jsonl")[1])["form"] == "psům"
    )


@pytest.fixture(scope="module")
def att(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "cs.att"
    code = "import sys, tvar._cli.main as m; sys.modules['pynini'] = None; sys.exit(m.main())"
    subprocess.run(
        [sys.executable, "-c", code, "export", "--format", "att", "-o", path], check=True
    )
    return path


@pytest.fixture(scope="module")
def words():
    frequent = [word for word in wordfreq.top_n_list("cs", 100_000) if word.isalpha()]
    return "\n".join(random.Random(1).sample(frequent, 10_000)) + "\n"


def readings(output):
    """Pairs of a word and an analysis."""
    return {
        tuple(line.split("\t")[:2]) for line in output.splitlines() if line and "+?" not in line
    }


def test_hfst_gives_our_readings_in_the_layout_that_we_copy(att, words):
    binary = att.with_suffix(".hfstol")
    run_tool("hfst-txt2fst", att, "-o", att.with_suffix(".hfst"))
    run_tool("hfst-fst2fst", "--optimized-lookup-weighted", att.with_suffix(".hfst"), "-o", binary)
    ours = run_tvar("analyze", "--format", "hfst", stdin=words.encode())[1]
    assert len(readings(ours)) > 10_000
    assert readings(run_tool("hfst-lookup", "-q", binary, stdin=words)) == readings(ours)
    theirs = run_tool("hfst-lookup", "-q", binary, stdin="psům\nxqzt\n")
    assert theirs == run_tvar("analyze", "--format", "hfst", "psům", "xqzt")[1]


def test_foma_gives_our_readings(att, words):
    binary = att.with_suffix(".foma")
    run_tool("foma", "-e", f"read att {att}", "-e", f"save stack {binary}", "-s")
    ours = run_tvar("analyze", "--format", "hfst", stdin=words.encode())[1]
    assert readings(run_tool("flookup", "-i", binary, stdin=words)) == readings(ours)


@pytest.mark.parametrize(
    "name", ["cs.fst", "cs.guess.fst", "cs.numbers.fst", "core/ru.fst", "core/ru.numbers.fst"]
)
def test_openfst_reads_every_shipped_file(cs, name):
    assert "tvar/2/" in run_tool("fstinfo", "--fst_verify", cs.path.parent / name)


def test_the_fst_in_either_direction(tmp_path):
    export = ["export", "--lang", FORMAT_1 / "toy.fst", "--format", "fst", "-o", tmp_path / "a.fst"]
    run_tvar(*export)
    assert (tmp_path / "a.fst").read_bytes() == (FORMAT_1 / "toy.fst").read_bytes()
    run_tvar(*export, "--direction", "generate")
    fst = pynini.Fst.read(str(tmp_path / "a.fst"))
    assert fst.verify()
    tag = pynini.accep("m a t k a +NOUN +Case=Dat +Number=Sing", token_type=fst.input_symbols())
    assert (tag @ fst).string("utf8") == "matce"
    with pytest.raises(tvar.TvarError, match="the inverted transducer"):
        tvar.load(tmp_path / "a.fst")


def test_lists_of_forms(toy_path):
    plain = run_tvar("export", "--lang", toy_path, "--format", "list")[1].splitlines()
    assert "matce\tmatka\tNOUN+Case=Dat+Number=Sing" in plain
    assert (
        "nedoženu\tdohnat\tVERB+Aspect=Perf+Number=Sing+Person=1+Polarity=Neg+VerbForm=Fin" in plain
    )
    whole = run_tvar("export", "--lang", toy_path, "--format", "list", "--compounds")[
        1
    ].splitlines()
    assert {line[:4] for line in set(whole) - set(plain)} == {"mini", "supe"}
    fst = pynini.Fst.read(str(toy_path))
    spelled = set(fst.paths(input_token_type="utf8").istrings())
    assert {line.split("\t")[0] for line in whole} == spelled
    unimorph = run_tvar("export", "--lang", toy_path, "--format", "unimorph")[1].splitlines()
    assert "matka\tmatce\tN;DAT;SG" in unimorph


def test_spacy(tmp_path):
    nlp = spacy.blank("cs")
    nlp.add_pipe("tvar")
    nlp.to_disk(tmp_path)
    document = spacy.load(tmp_path)("Dal  psům maso.")
    assert [token.lemma_ for token in document] == ["dát", " ", "pes", "maso", "."]
    assert (document[2].pos_, document[2].morph.get("Case")) == ("NOUN", ["Dat"])
    assert not nlp("")
