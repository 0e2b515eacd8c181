"""The notation of the rules for reading aloud."""

import contextlib
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_2, reusing_fixtures

import tvar
from tvar import TvarError
from tvar._compiler.build import build
from tvar._grammar.loader import load_description
from tvar._grammar.speech_rules import load_speech_rules

SAMPLE = FORMAT_2 / "aloud"


@pytest.fixture(scope="module", params=["stored", "compiled today"])
def sk(request, tmp_path_factory):
    path = FORMAT_2 / "aloud.fst"
    if request.param != "stored":
        path = tmp_path_factory.mktemp("aloud") / "sk.fst"
        build(SAMPLE, path, lambda message: None)
    return tvar.load(path)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("2 ženy, 2 duby", "dve ženy, dva duby"),
        ("napr. po asi 2 h", "napríklad po asi dvoch hodinách"),
        ("2g", "dva gramy"),
        ("2 alebo 2 ženách", "dva alebo dvoch ženách"),
        ("kód 22", "kód dve dve"),
    ],
)
def test_another_language(sk, text, said):
    assert sk.verbalize(text) == said


def test_its_style_and_its_transcripts(sk):
    assert sk.verbalize("2", style="loud") == "dva!"
    said = "dva duby, dve hodiny, dva krát"
    assert sk.verbalize(said, inverse=True) == "dva duby, 2 h, 2×"


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (">a", "1: >a has no indented lines"),
        (">A\n  a", "1: expected '>rule'"),
        (">text\n  a", "1: duplicate >text"),
        (">cardinal\n  a", "1: cardinal is already a kind"),
        (">a\n  {b}", "2: unknown rule 'b'"),
        (">a\n  {a}", "2: the rule a uses itself"),
        (">a\n  a = $0:a", "2: the rule a uses itself"),
        (">a\n  a(", "2: bad pattern"),
        (">a\n  (?<=a )b", "2: bad pattern"),
        (">a\n  (a)\\1", "2: expected a pattern without flags"),
        (">a\n  a = $1", "2: the pattern has no group 1"),
        (">a\n  a = $0:cardinl", "2: unknown rule 'cardinl'; did you mean 'cardinal'"),
        (">a\n  a = <ryba>", "2: <ryba> is not the lemma of any word"),
        (">a\n  a = <dub>:digit", "2: only text or a group"),
        (">a\n  a = <dub>[Kase]", "2: unknown feature"),
        (">a\n  a = <dub>[Case=Nom/Acc]", "2: .* cannot have alternatives"),
        (">a\n  a = $0 >", "2: expected what is said"),
        (">a\n  a = word", '2: expected "text"'),
        (">a\n  a = $0 counts", "2: a line of >a cannot look at the words"),
        (">a\n  a = $0 if quiet", "2: unknown option 'quiet'"),
        (">a\n  a = $0 if", "2: expected one of if"),
        ("%prefer Case=Nom after &NONE", "1: unknown list 'NONE'"),
        ("%prefer Case=Gen", "1: unknown value of Case"),
        ("%skip", "1: %skip needs something"),
        (
            "".join(f">{'a' * n}\n  {f'{{{chr(97) * (n + 1)}}}' * 9}\n" for n in range(1, 9))
            + ">aaaaaaaaa\n  a",
            r"\d+: the pattern grows",
        ),
    ],
)
def test_a_bad_rule_names_its_line(tmp_path, rules, message):
    folder = shutil.copytree(SAMPLE, tmp_path / "sk")
    (folder / "b.numbers").write_text(rules, "utf-8")
    with pytest.raises(TvarError, match=f"b.numbers:{message}"):
        build(folder, tmp_path / "sk.fst", lambda message: None)


PIECES = [
    *[
        "{a}",
        "{b}",
        "(",
        ")",
        "_",
        " ",
        " = ",
        "$0",
        "$1",
        ":b",
        "*",
        '"x"',
        "<dub>",
        "[Case]",
        "[",
    ],
    *[
        " > ",
        " + ",
        " if ",
        " after ",
        "&L",
        "counts",
        "\n  ",
        "\n>a\n  ",
        "\n>b\n  ",
        "\n%prefer ",
    ],
]


@reusing_fixtures
@given(st.lists(st.sampled_from(PIECES), max_size=14))
def test_any_text_is_rules_or_an_error(tmp_path, pieces):
    (tmp_path / "a.numbers").write_text(">text\n  " + "".join(pieces), "utf-8")
    with contextlib.suppress(TvarError):
        rules = load_speech_rules(tmp_path, ["cardinal"], load_description(SAMPLE).inventory)
        assert all(line.regex.pattern and line.items for line in rules.rules["text"])
