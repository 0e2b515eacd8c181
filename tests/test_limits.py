"""Absurd input is done with, or refused by a stated limit. Quadratic work here would never end."""

import re

import pytest
from support import FORMAT_1, ROOT, forms, run_tvar

import tvar
from tvar._grammar.loader import load_description
from tvar._grammar.number_patterns import number_patterns
from tvar._grammar.number_rules import load_number_rules
from tvar._io import limits

MARKS = "a" + "\u0301\u0323" * 100_000


def test_the_manual_has_every_limit():
    table = (ROOT / "docs" / "limits.md").read_text("utf-8")
    stated = dict(re.findall(r"^\| `(\w+)` \| ([\d,]+) ", table, re.MULTILINE))
    assert stated == {name: f"{value:,}" for name, value in vars(limits).items() if name.isupper()}


def test_a_run_of_combining_marks(cs):
    assert cs.analyze(MARKS, guess=True) == cs.suggest(MARKS) == ()
    assert cs.add_diacritics(MARKS) == cs.inflect(MARKS, "Case=Gen") == MARKS
    assert run_tvar("analyze", stdin=MARKS.encode())[1].endswith("\t_\t_\t_\n")


def test_a_long_word_gets_no_suggestions(cs):
    assert (cs.check("mě" * 500), cs.suggest("mě" * 500)) == (False, ())


def test_a_chain_of_hyphens(cs):
    found = cs.inflection("Jan-a-" * 50_000, "Case=Gen")
    assert (found.text[:7], found.sure) == ("Jana-a-", False)


def test_a_long_phrase_is_not_cut_silently(cs):
    assert cs.inflect("Petr, " * 30 + "Jan a Eva", "Case=Gen") == "Petra, " * 30 + "Jana a Evy"
    with pytest.raises(tvar.TvarError, match="goes on for over 100 words"):
        cs.inflect("Petr, " * 80 + "Jan a Eva", "Case=Gen")
    tail = " o tom, co se stalo," * 50
    assert cs.inflection(f"kniha{tail}", "Case=Gen")[:2] == (f"knihy{tail}", False)


def with_extra(tmp_path, text):
    (tmp_path / "own").write_text(text, "utf-8")
    return tvar.load(FORMAT_1 / "family.fst", extra=tmp_path / "own")


def chain(length, line="+p{next}"):
    lines = [f"+p{i}\n  <> {line.format(next=i + 1)}" for i in range(length)]
    return [*lines, f"+p{length} [NOUN]\n  <> A", "vod-a >p0"]


def nested(length, items):
    return [f"&L{i}\n  {items.format(next=i + 1)}" for i in range(length)] + [f"&L{length}\n  a"]


HUNDRED = "&L\n  " + ", ".join(f"a{i}" for i in range(100))
ENTRY = "voda >žena\n  # "


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (chain(1500), "more than 100 deep"),
        (chain(1500)[::-1], "more than 100 deep"),
        (chain(60, "+p{next}, +p{next}"), "has over 100,000 forms"),
        ([HUNDRED, ENTRY + "&L&L&L"], "more than 100,000 items"),
        ([*nested(1500, "&L{next}"), ENTRY + "&L0"], "nested more than 100 deep"),
        ([*nested(60, "&L{next}, &L{next}"), ENTRY + "&L0"], "more than 100,000 items"),
        ([*nested(60, "&L{next}&L{next}"), ENTRY + "&L0"], "more than 256 letters"),
        ([f"voda >žena [Case={'Nom/' * 200}Nom Clitic={'Jsi/' * 200}Jsi]"], "10,000 tags"),
        ([f"x{i}a: voda >žena" for i in range(300)], "over 256 words have the base 'vod'"),
    ],
)
def test_a_users_words_beyond_a_limit(tmp_path, lines, message):
    with pytest.raises(tvar.TvarError, match=rf"own:\d+: .*{message}"):
        with_extra(tmp_path, "\n".join(lines))


def test_a_chain_within_the_limit(tmp_path):
    assert with_extra(tmp_path, "\n".join(chain(99))).lemmatize("vody") == "voda"


@pytest.mark.parametrize("entry", ["voda >žena", "voda >žena ~{}", "Voda >ryba", "voda >ryba"])
def test_an_entry_may_be_repeated(tmp_path, entry):
    language = with_extra(tmp_path, "\n".join(entry.format(i) for i in range(300)))
    assert [form.lower() for form in forms(language.paradigm(entry[:4]))] == ["voda", "vody"]
    assert len(language.analyze("Vody")) == 1


def test_chained_number_rules(describe):
    folder = describe("")
    rules = "".join(f"{'r' * i}\n  {'r' * (i + 1)}\n" for i in range(1, 400))
    (folder / "a.numbers").write_text(f"%kind r\n{rules}{'r' * 400}\n  1", "utf-8")
    description = load_description(folder)
    with pytest.raises(tvar.TvarError, match="more than 100 deep"):
        number_patterns(load_number_rules(folder, description.inventory), description)


@pytest.mark.parametrize("templates", [["$1$2$3$4"], ["$1", "$2"], ["$1$2", "$3$4"]])
def test_a_hopeless_question_about_the_lexicon(templates):
    status, _, error = run_tvar("lexicon", "mine", *templates)
    assert (status, "over 5,000,000 tuples" in error) == (2, True)


def test_a_repeated_variable_is_no_such_question():
    assert "máma" not in (found := run_tvar("lexicon", "mine", "$1$1")[1].split())
    assert "kuskus" in found
