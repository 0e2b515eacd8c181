"""The spelling checker and diacritics."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run_tvar

import tvar


@pytest.mark.parametrize(
    "word",
    "bychom Praha PRAHA Ženu např. atd. km je-li zda-li -li modrozelený tmavomodrý "  # noqa: SIM905
    "Praha-Brno 1990 www.example.org".split(),
)
def test_right(cs, word):
    assert cs.check(word)
    assert cs.suggest(word) == ()


@pytest.mark.parametrize("word", ["li", "pes-li", "stolopes", "modropes", "modrozelneý", "atd"])
def test_wrong(cs, word):
    assert not cs.check(word)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("bichom", "bychom"),
        ("Bichom", "Bychom"),
        ("BICHOM", "BYCHOM"),
        ("ůterý", "úterý"),
        ("zapoměl", "zapomněl"),
        ("rozumněl", "rozuměl"),
        ("oběvit", "objevit"),
        ("spůsob", "způsob"),
        ("zlutoucky", "žluťoučký"),
        ("knihovan", "knihovna"),
        ("počítsč", "počítač"),
        ("praha", "Praha"),
        ("např", "např."),
        ("drahej", "drahý"),
        ("klukama", "kluky"),
        ("vokno", "okno"),
        ("děkujivám", "děkuji vám"),
    ],
)
def test_the_first_suggestion(cs, typed, meant):
    assert not cs.check(typed)
    assert cs.suggest(typed)[0] == meant


def test_spoken_and_personal_words(cs):
    assert cs.check("drahej", allow_spoken=True)
    assert cs.check("Xylotron", personal={"xylotron"})
    assert not cs.check("xylotron", personal={"Xylotron"})
    assert cs.suggest("xylotrom", personal={"xylotron"})[0] == "xylotron"


@given(st.text(st.characters() | st.sampled_from("ae-.İß\0\ud800"), max_size=80))
def test_any_text_is_safe_and_what_is_suggested_is_right(cs, text):
    assert all(cs.check(word) for found in cs.suggest(text) for word in found.split())
    assert all(reading.lemma for reading in cs.analyze(text, ignore_diacritics=True))


def test_the_command(tmp_path):
    (tmp_path / "a.txt").write_text(
        "To je např. dobře.\nŠli bichom, je-li cesko-polský Xylo.", "utf-8"
    )
    status, output, _ = run_tvar("spell", "a.txt", cwd=tmp_path)
    places = [line.split(" ->")[0] for line in output.splitlines()]
    assert (status, places) == (1, ["a.txt:2:5: bichom", "a.txt:2:19: cesko", "a.txt:2:32: Xylo"])
    (tmp_path / "own").write_text("bichom\ncesko\nXylo", "utf-8")
    assert run_tvar("spell", "a.txt", "--words", "own", cwd=tmp_path) == (0, "", "")


def test_columns_run_on_through_a_long_line():
    output = run_tvar("spell", stdin=("žena " * 40_000 + "bichom").encode())[1]
    assert output.startswith("<stdin>:1:200001: bichom -> bychom")


@pytest.mark.parametrize(
    "text",
    [
        "Příliš žluťoučký kůň úpěl.",
        "Řekl, že přijde ze školy.",
        "Koupil nový byt a chce být doma.",
        "PŘÍLIŠ  krátký\r\nčlánek\tna www.cesky.cz/rad ",
        "česko-německý slov\u00adník",
    ],
)
def test_diacritics_come_back(cs, text):
    stripped = "".join(
        c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c)
    )
    assert cs.add_diacritics(stripped) == cs.add_diacritics(text) == text


@given(st.text(st.characters() | st.sampled_from("zena rad.\n\u00ad\u0301-"), max_size=60))
def test_nothing_but_diacritics_changes(cs, text):
    restored = cs.add_diacritics(text)
    assert len(restored) == len(text)
    assert all(
        new == old or unicodedata.normalize("NFD", new)[0] == old
        for old, new in zip(text, restored, strict=True)
    )


def test_analysis_that_ignores_diacritics(cs):
    assert {r.form for r in cs.analyze("byt", ignore_diacritics=True)} >= {"byt", "být"}
    assert cs.analyze("zéna", ignore_diacritics=True)[0].lemma == "žena"
    assert run_tvar("analyze", "--ignore-diacritics", "psum")[1].startswith("psum\tpes\t")


def test_proofread(cs):
    text = "Šli bichom na www.bichom.example.org,\nřekl Xylotron drahej-li."
    first, second, *_ = cs.proofread(text)
    assert isinstance(first, tvar.Finding)
    assert (first.start, first.end, first.text, first.suggestions[0]) == (4, 10, "bichom", "bychom")
    assert second.text == "Xylotron"
    assert cs.proofread("Drahej Xylotron.", allow_spoken=True, personal=["xylotron"]) == ()


def test_findings_point_into_the_text_as_it_was_given(cs):
    text = unicodedata.normalize("NFD", "Žlu\u00adtý kůň přyšel.")
    [finding] = cs.proofread(text)
    assert text[finding.start : finding.end] == finding.text == text.split()[-1][:-1]
    assert finding.suggestions[0] == "přišel"


@given(st.text("ab .-\n\u00ad\u0301’@1", max_size=20))
def test_findings_are_in_order_and_apart(cs, text):
    end = 0
    for finding in cs.proofread(text):
        assert end <= finding.start < finding.end
        assert text[finding.start : finding.end] == finding.text
        end = finding.end


def test_a_personal_list_may_change_between_calls(cs):
    personal = {"xylotron"}
    assert len(cs.proofread("xylotron glorp", personal=personal)) == 1
    personal ^= {"xylotron", "glorp"}
    assert cs.proofread("xylotron glorp", personal=personal)[0].text == "xylotron"


@pytest.mark.parametrize("personal", [{1}, ["a", None], "word", 5, [["a"]]])
@pytest.mark.parametrize("method", ["check", "suggest", "proofread"])
def test_personal_words_are_strings(cs, method, personal):
    with pytest.raises(tvar.TvarError, match="set or a list of strings"):
        getattr(cs, method)("bichom", personal=personal)


def test_places_are_right_far_into_a_stream():
    text = "pes " * 40_000 + "bichom\n" + "pes\n" * 40_000 + " bichom"
    lines = run_tvar("spell", stdin=text.encode())[1].splitlines()
    assert [line.split(": ")[0] for line in lines] == ["<stdin>:1:160001", "<stdin>:40002:2"]


@pytest.mark.xfail(strict=True, reason="the word list has this common misspelling")
def test_a_long_vowel_that_the_adjective_loses(cs):
    assert cs.check("tematický") and not cs.check("tématický")
