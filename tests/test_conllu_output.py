"""What `tvar tag` writes: the conventions of the UD treebanks, and the text's white space."""

import math
import re
import subprocess
import sys
from functools import cache

import conllu
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA, FORMAT_1, ROOT, run_tvar

import tvar
from tvar._compiler.build import build
from tvar._core.compiled import CompiledLanguage
from tvar._core.morphology import Morphology
from tvar._format.graph import read_graph
from tvar._grammar.loader import load_description
from tvar._grammar.tagset_rules import load_tagset_rules
from tvar._interop.treebank import Treebank
from tvar._text.sources import SourceTagger
from tvar._text.tools import TextTools

ATTESTED = {
    (pos, name, value)
    for line in (DATA / "ud-features.tsv").read_text("utf-8").splitlines()
    for pos, name, values in [line.split("\t")]
    for value in values.split()
}
# Too rare for that sample. Udapi's checker of Czech features, ud.cs.MarkFeatsBugs, allows the first
# seven; the last is how UD tags foreign text in every language.
ALLOWED = ATTESTED | {
    *((pos, "Case", "Voc") for pos in ("PRON", "DET", "NUM")),
    *((pos, "Number", "Dual") for pos in ("DET", "NUM")),
    ("NUM", "NumType", "Sets"),
    ("AUX", "VerbForm", "Conv"),
    ("X", "Foreign", "Yes"),
}


@pytest.fixture(scope="module")
def morphology():
    return Morphology(CompiledLanguage("cs"))


@pytest.fixture(scope="module")
def treebank(morphology):
    return Treebank(morphology)


def tags_in(file):
    """Every tag on a path of a transducer. The part of speech starts it."""
    graph, symbols = read_graph(file), file.tags()

    @cache
    def ends(state):
        found = set() if math.isinf(graph.final_costs[state]) else {()}
        for _, label, _, target in graph.arcs[state]:
            found |= {(symbols[label], *end) if label in symbols else end for end in ends(target)}
        return found

    classes = {label for label, symbol in symbols.items() if "=" not in symbol}
    starts = {(arc[1], arc[3]) for arcs in graph.arcs for arc in arcs if arc[1] in classes}
    return {(symbols[label], *end) for label, target in starts for end in ends(target)}


def forbidden(treebank, readings):
    words = map(treebank.reading, readings)
    return {(word.pos, *pair) for word in words for pair in word.feats.items()} - ALLOWED


def test_every_tag_of_the_transducer_becomes_one_that_ud_allows(morphology, treebank):
    tags = tags_in(morphology.compiled.dictionary)
    assert len(tags) > 4000
    readings = [
        tvar.Analysis(form, "x", pos, morphology.tagset.features(tuple(feats)), guessed)
        for pos, *feats in tags
        for form, guessed in [("x", False), ("XYZ", True), ("the", True), ("Hillsová", True)]
    ]
    assert forbidden(treebank, readings) == set()


def test_so_does_every_form_of_the_words_that_the_rules_name(cs, treebank):
    readings = [form for lemma in treebank.lemmas for form in cs.paradigm(lemma)]
    assert len(readings) > 200
    assert forbidden(treebank, readings) == set()


@pytest.mark.parametrize(
    ("form", "pos", "expected"),
    [
        ("dělati", "VERB", "dělat VERB Aspect=Imp|Polarity=Pos|Style=Rare|VerbForm=Inf"),
        ("třetina", "NOUN", "třetina NOUN Case=Nom|Gender=Fem|Number=Sing"),
        ("pět", "NUM", "pět NUM Case=Nom|Number=Sing|NumForm=Word|NumType=Card"),
        ("pěti", "NUM", "pět NUM Case=Gen|Number=Plur|NumForm=Word|NumType=Card"),
        ("půl", "NUM", "půl NUM NumForm=Word|NumType=Card"),
        ("by", "AUX", "být AUX Aspect=Imp|Mood=Cnd|VerbForm=Fin"),
        ("abych", "SCONJ", "aby SCONJ _"),
        ("ses", "PRON", "se PRON Case=Acc|PronType=Prs|Reflex=Yes|Variant=Short"),
        ("Kč", "PROPN", "Kč NOUN Abbr=Yes|Gender=Fem"),
        ("ČR", "PROPN", "ČR PROPN Abbr=Yes|Gender=Fem|NameType=Geo"),
        ("např", "ADV", "například ADV Abbr=Yes"),
        (
            "dělals",
            "VERB",
            "dělat VERB Aspect=Imp|Gender=Masc|Number=Sing|Polarity=Pos|Tense=Past|VerbForm=Part"
            "|Voice=Act",
        ),
        (
            "udělán",
            "VERB",
            "udělaný ADJ Aspect=Perf|Degree=Pos|Gender=Masc|Number=Sing|Polarity=Pos|Variant=Short"
            "|VerbForm=Part|Voice=Pass",
        ),
    ],
)
def test_conventions(cs, treebank, form, pos, expected):
    word = treebank.reading(next(each for each in cs.analyze(form) if each.pos == pos))
    assert f"{word.lemma} {word.pos} {word.feats}" == expected


def test_only_conllu_is_rewritten(cs):
    text = "„Třetina MZVŽ zná the Ελλάδα“"
    [sentence] = conllu.parse(run_tvar("tag", stdin=text.encode())[1])
    quote, third, acronym, _, the, greek, _ = sentence
    assert (quote["lemma"], "NumType" in third["feats"]) == ('"', False)
    assert (acronym["lemma"], acronym["xpos"]) == ("MZVŽ", "NNXXX-----A---8")
    assert [(t["upos"], t["feats"]) for t in (the, greek)] == [("X", {"Foreign": "Yes"})] * 2
    assert cs.annotate(text)[0][1].feats["NumType"] == "Frac"
    assert '"NumType": "Frac"' in run_tvar("tag", "--format", "jsonl", stdin=text.encode())[1]
    assert run_tvar("tag", "--format", "lemmas", stdin=text.encode())[1].startswith("„třetina")


def test_a_description_without_rules_borrows_none():
    output = run_tvar("tag", "-l", FORMAT_1 / "toy.fst", stdin="„matce“".encode())[1]
    assert [token["lemma"] for token in conllu.parse(output)[0]] == ["„", "matka", "“"]


def test_the_rules_of_any_description_apply_in_order(describe, tmp_path):
    folder = describe("%language xx\n>žena\n  ryba voda\n")
    rules = """\
%conllu Foreign=Yes Case=Par
  Case=Gen => Case=Par
  Case=Par form=*by => ADJ lemma<form Foreign=Yes
  lemma=voda => lemma=aqua !Case
"""
    (folder / "a.tagset").write_text(rules, "utf-8")
    build(folder, tmp_path / "xx.fst", lambda message: None)
    output = run_tvar("tag", "-l", tmp_path / "xx.fst", stdin=b"ryba ryby vody")[1]
    assert [(t["lemma"], t["upos"], t["feats"]) for t in conllu.parse(output)[0]] == [
        ("ryba", "NOUN", {"Case": "Nom"}),
        ("ryby", "ADJ", {"Case": "Par", "Foreign": "Yes"}),
        ("aqua", "NOUN", None),
    ]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("%conllu\n  NOUN", ":2: expected 'conditions => changes'"),
        ("%conllu\n  NOUN => Case=Par", ":2: unknown value of Case"),
        ("%conllu\n  NOUN => !Kase", ":2: unknown"),
        ("%conllu\n  NOUN => Case=Nom/Gen", ":2: expected a change"),
        ("%conllu\n  NOUN => lemma<VERB", ":2: unknown part of speech"),
        ("%conllu\n  form=( => ADJ", ":2: bad pattern"),
        ("%conllu foreign", ":1: expected Name=Value"),
        ("%also prague 3\n  NOUN => N", ":1: unknown tagset"),
        ("t c\n  => N\n%also t", ":3: expected '%also TAGSET"),
    ],
)
def test_bad_rules(describe, rules, message):
    folder = describe("")
    (folder / "a.tagset").write_text(rules, "utf-8")
    with pytest.raises(tvar.TvarError, match=re.escape(f"a.tagset{message}")):
        load_tagset_rules(folder, load_description(folder).inventory)


def unescaped(text):
    plain = {"s": " ", "t": "\t", "r": "\r", "n": "\n", "p": "|", "\\": "\\"}
    return re.sub(r"\\(u....|.)", lambda m: plain.get(m[1]) or chr(int(m[1][1:], 16)), text)


def rebuilt(output):
    text = ""
    for sentence in conllu.parse(output):
        inside = 0
        for token in sentence:
            if isinstance(token["id"], tuple):
                inside = token["id"][2]
            elif token["id"] <= inside:
                continue
            misc = {name: unescaped(value) for name, value in (token["misc"] or {}).items()}
            text += misc.get("SpacesBefore", "") + misc.get("SpacesInToken", token["form"])
            text += misc.get("SpacesAfter", "" if "SpaceAfter" in misc else " ")
    return text


@pytest.fixture(scope="module")
def tools(morphology):
    return TextTools(morphology)


WORDS = ["Pes", "abych", "Dělals", "10\u00a0000", "1 000", ".", "?", "„", "|", "\\", "je-li", "👍"]
GAPS = [" ", " ", "  ", "\t", "\n", "\n\n", "\u00a0", "\u200b", "\u2028", "\u2029", "\f", "\r"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS + GAPS)), st.sampled_from(WORDS), st.data())
def test_the_text_can_be_rebuilt_however_it_arrives(tools, parts, word, data):
    parts.insert(data.draw(st.integers(0, len(parts))), word)
    text, size = "".join(parts), data.draw(st.integers(1, 40))
    chunks = (text[start : start + size] for start in range(0, len(text), size))
    tagged = SourceTagger(tools).from_text(chunks)
    assert rebuilt("".join(str(sentence) for sentence, _ in tagged)) == text


def test_paragraphs():
    text = "\nPes spí. Kočka\nne.\n \nKonec.\n"
    output = run_tvar("tag", stdin=text.encode())[1]
    assert ["newpar" in each.metadata for each in conllu.parse(output)] == [True, False, True]
    assert rebuilt(output) == text
    assert "newpar" not in run_tvar("tag", "--from", "tokens", stdin=b"a\n\nb\n")[1]


def test_the_benchmark_prints_the_lenient_measure_and_uds_own(tmp_path):
    rows = [
        "1\tPsům\tpes\tNOUN\t_\tCase=Dat\t_\t_\t_\t_",
        '2\t“\t"\tPUNCT\t_\t_\t_\t_\t_\t_',
    ]
    (tmp_path / "a.conllu").write_text("\n".join(rows), "utf-8")
    command = [sys.executable, ROOT / "benchmarks" / "accuracy.py", tmp_path / "a.conllu"]
    lines = subprocess.check_output(command, encoding="utf-8").splitlines()
    figures = dict(line.split()[:2] for line in lines)
    assert [figures[name] for name in ("tagged_tag", "ud_lemmas", "ud_ufeats")] == [
        "100.00%",
        "100.00%",
        "50.00%",
    ]
