"""The compiler's short cuts give what the long way would, and `--only` what the whole does."""

import os

import pynini
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import FORMAT_1, run_tvar

import tvar
from tvar._compiler import build as building
from tvar._compiler.arrays import acceptor
from tvar._compiler.background import in_background, streamed
from tvar._compiler.importer import placement
from tvar._grammar.word_patterns import ENDING_LETTERS, WordPatterns
from tvar._io.errors import Location, TvarError

TOY = FORMAT_1 / "description", "--wordlist", FORMAT_1 / "toy.dic"


@given(st.lists(st.text("abž\U00020001", max_size=5), min_size=1))
def test_an_acceptor_is_the_smallest_of_its_strings(strings):
    made = acceptor(strings)
    tree = pynini.string_map(strings, input_token_type="utf8", output_token_type="utf8")
    assert sorted(made.paths(input_token_type="utf8").istrings()) == sorted(set(strings))
    assert made.num_states() == tree.minimize().num_states()


PIECES = ["a", "b", "[ab]", "[^a]", ".", "*", "?", "|", "-", "(", ")", "(?:a|bb)", "{2}", "\\w"]


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join))
def test_the_ending_of_a_pattern_rules_out_no_word_that_fits(text):
    where = Location("rules", 1)
    try:
        pattern = WordPatterns().cut(text, where)
    except TvarError:
        assume(False)
    ending = WordPatterns().ending(text, where)
    words = [f"{number:b}"[1:].replace("0", "a").replace("1", "b") for number in range(2, 64)]
    assert [
        x for x in words if pattern.fullmatch(x) and not ending.search(x[-ENDING_LETTERS:])
    ] == []


def test_the_ending_of_a_pattern_rules_out_others():
    ending = WordPatterns().ending("*(a|b)[kh]-y", Location("rules", 1))
    assert [bool(ending.search(end)) for end in ("aky", "bhy", "aly", "aka")] == [1, 1, 0, 0]


@pytest.mark.parametrize("is_forked", [False, True])
def test_results_come_before_the_error_that_follows_them(is_forked):
    def job():
        yield from (0, None)
        raise TvarError("words.tvar:1: wrong")

    with streamed(job, is_forked) as results:
        assert [next(results), next(results)] == [0, None]
        with pytest.raises(TvarError, match="1: wrong"):
            next(results)


def test_a_job_that_dies_is_an_error():
    with in_background(lambda: os._exit(1), True) as wait, pytest.raises(TvarError, match="died"):
        wait()


def test_two_cores_write_the_bytes_that_one_does(toy_path, tmp_path, monkeypatch):
    monkeypatch.setattr(building, "_STEMS_WORTH_A_PROCESS", -1)
    monkeypatch.setattr(building, "_KINDS_WORTH_A_PROCESS", -1)
    monkeypatch.setattr(placement, "_ENTRIES_WORTH_A_PROCESS", -1)
    monkeypatch.setattr(placement, "_BATCH", 2)
    building.build(FORMAT_1 / "description", tmp_path / "toy.fst", len, FORMAT_1 / "toy.dic")
    files = [{x.name: x.read_bytes() for x in y.glob("toy.*")} for y in (tmp_path, toy_path.parent)]
    assert files[0] == files[1] != {}


def test_only_shows_a_changed_paradigm_on_written_and_listed_words(describe, tmp_path):
    (tmp_path / "list.dic").write_text("rybka/Z\nryska/Z\nruda/Z\nvoda/Z\n", "utf-8")
    rules = "@feminine /Z\n  *ka listed(voda) => $0 >louka\n  *a => $0 >žena\n"
    for ending in ("y", "e"):
        paradigm = f"=B\n  (a, Case=Nom) ({ending}, Case=Gen)\n+louk-a [NOUN]\n  <> B\n"
        folder = describe(paradigm + "ryba >louka\nkosa >louka", rules)
        options = "--wordlist", tmp_path / "list.dic", "-o", tmp_path / f"{ending}.fst"
        assert run_tvar("compile", folder, "--only", "ryb", "ruda", *options)[0] == 0
        forms = [f"{base}{ending}" for base in ("ryb", "rybk", "rysk", "kos")] + ["rudy", "vody"]
        few = tvar.load(tmp_path / f"{ending}.fst")
        assert [x.lemma for form in forms for x in few.analyze(form)] == ["ryba", "rybka", "ruda"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--only", "xyz", "-o", "x.fst"], "no lemma starts with 'xyz'"),
        (["--only", "a"], "--output"),
    ],
)
def test_only_writes_nothing_by_mistake(options, message, tmp_path):
    status, _, error = run_tvar("compile", *TOY, *options, cwd=tmp_path)
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert message in error
