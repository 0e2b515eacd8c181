"""The lookup against pynini, and the transducer against a plain expansion of its description."""

import os
import random

import pynini
import pytest
from support import FORMAT_1, ROOT, lexicon_of, run_tvar, triples

import tvar


@pytest.fixture(scope="module")
def czech_lexicon():
    return lexicon_of(ROOT / "fst" / "cs")


@pytest.fixture(scope="module")
def czech_fst(cs):
    return pynini.Fst.read(str(cs.path))


def paths(fst, symbols):
    """(form, lemma+POS+Feature=Value…, cost) for every path."""
    walker = fst.paths()
    while not walker.done():
        form = "".join(chr(label) for label in walker.ilabels() if label)
        analysis = "".join(symbols.find(label) for label in walker.olabels() if label)
        yield form, analysis, float(walker.weight())
        walker.next()


def spelled(reading):
    feats = (f"{name}={value}" for name, value in reading.feats.items())
    return "+".join([reading.lemma, reading.pos, *feats])


def expansion(stems):
    return {
        (form, "+".join([stem.lemma, *slot.tag.items()]))
        for stem in stems
        for form, slot in stem.forms()
    }


def with_compounds(lexicon):
    yield from lexicon.stems
    for firsts, stems, taken in lexicon.compounds:
        for first in firsts:
            for stem in stems:
                if first + stem.lemma not in taken:
                    yield stem._replace(base=first + stem.base, lemma=first + stem.lemma)


def test_a_small_transducer_is_exactly_its_description(toy_path):
    lexicon = lexicon_of(FORMAT_1 / "description", FORMAT_1 / "toy.dic")
    expected = expansion(with_compounds(lexicon))
    assert ("mini-kočce", "mini-kočka+NOUN+Case=Dat+Number=Sing") in expected
    fst = pynini.Fst.read(str(toy_path))
    assert {path[:2] for path in paths(fst, fst.output_symbols())} == expected
    toy = tvar.load(toy_path)
    assert {(form, spelled(r)) for form, _ in expected for r in toy.analyze(form)} == expected


def test_czech_is_its_description(cs, czech_lexicon):
    by_lemma = {}
    for stem in czech_lexicon.stems:
        by_lemma.setdefault(stem.lemma, []).append(stem)
    firsts = tuple(first for rule in czech_lexicon.compounds for first in rule.first_members)
    irregular = {s.lemma for s in czech_lexicon.stems if not s.lemma.startswith(s.base)}
    chance = random.Random(1)
    for lemma in chance.sample(sorted(by_lemma), 2000) + chance.sample(sorted(irregular), 500):
        expected = expansion(by_lemma[lemma])
        generated = {(f.form, spelled(f)) for f in cs._morphology.forms_of(lemma)}
        assert generated >= expected if lemma.startswith(firsts) else generated == expected
        for form, analysis in chance.sample(sorted(expected), min(5, len(expected))):
            assert analysis in map(spelled, cs.analyze(form))


def test_under_one_percent_of_the_word_list_is_unplaced(czech_lexicon):
    outcomes = [outcome for outcome, _ in czech_lexicon.placement.outcomes.values()]
    assert len(outcomes) == 302_541
    assert outcomes.count("unplaced") < len(outcomes) / 100


def test_analysis_is_composition(cs, czech_lexicon, czech_fst):
    chance = random.Random(2)
    stems = chance.sample([stem for stem in czech_lexicon.stems if stem.lemma.islower()], 1500)
    words = [chance.choice(list(stem.forms()))[0] for stem in stems]
    words += [word[:-1] for word in words] + ["je", "se", "ženu", "šel", "není", "česko-německý"]
    for word in filter(str.islower, words):
        composed = pynini.accep(word, token_type="utf8") @ czech_fst
        costs = {}
        for _, analysis, cost in paths(composed, czech_fst.output_symbols()):
            costs[analysis] = min(cost, costs.get(analysis, cost))
        ours = [spelled(reading) for reading in cs.analyze(word)]
        assert sorted(ours) == sorted(costs)
        assert [costs[analysis] for analysis in ours] == sorted(costs.values())


def test_generation_is_composition_with_the_inverse(cs, czech_fst):
    symbols = czech_fst.output_symbols()
    any_tag = pynini.Fst()
    any_tag.set_start(any_tag.add_state())
    any_tag.set_final(0)
    for label, symbol in symbols:
        if symbol.startswith("+"):
            any_tag.add_arc(0, pynini.Arc(label, label, 0, 0))
    by_output = czech_fst.copy().arcsort("olabel")
    for lemma in ["hnát", "být", "dobrý", "člověk", "on", "devět", "Praha", "modrozelený"]:
        composed = by_output @ (pynini.accep(lemma, token_type="utf8") + any_tag)
        expected = {path[:2] for path in paths(composed, symbols)}
        assert expected
        assert {(f.form, spelled(f)) for f in cs._morphology.forms_of(lemma)} == expected


def test_the_output_side(czech_fst):
    composed = pynini.accep("psům", token_type="utf8") @ czech_fst
    assert [path[1] for path in paths(composed, czech_fst.output_symbols())] == [
        "pes+NOUN+Animacy=Anim+Case=Dat+Gender=Masc+Number=Plur"
    ]


def test_the_file_is_small_enough(cs):
    assert cs.path.stat().st_size < 40_000_000


def test_a_build_gives_the_same_bytes_each_time(tmp_path):
    for seed in "12":
        arguments = ["-o", tmp_path / seed / "toy.fst", "--wordlist", FORMAT_1 / "toy.dic"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        assert run_tvar("compile", FORMAT_1 / "description", *arguments, env=environment)[0] == 0
    for name in ["toy.fst", "toy.guess.fst"]:
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


def test_letters_beyond_the_latin_ones(describe, tmp_path):
    assert run_tvar("compile", describe(">žena\n  рыбa 猫a 犬a"), "-o", tmp_path / "x.fst")[0] == 0
    language = tvar.load(tmp_path / "x.fst")
    for base in ["рыб", "猫", "犬"]:
        assert triples(language.analyze(f"{base}y")) == {(f"{base}a", "NOUN", "Case=Gen")}
    assert language.analyze("鳥y") == ()
