"""The notation of `.numbers` files, and the file that they compile to."""

import contextlib
import random
import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import FORMAT_1

import tvar
from tvar import TvarError, count_noun, number_readings, parse_number, spell_number
from tvar._compiler.build import build

STORED = FORMAT_1 / "numbers.fst"


def compiled(folder, path):
    build(folder, path, lambda message: None)
    return path


@pytest.fixture(params=["stored", "compiled today"])
def toy(request, tmp_path):
    if request.param == "stored":
        return STORED
    return compiled(FORMAT_1 / "numbers", tmp_path / "toy.fst")


def test_format_1(toy):
    assert spell_number(56, toy, feats="Case=Gen") == "padesáti šesti"
    assert spell_number(5_000_000_007, toy) == "pět miliard sedm"
    assert spell_number("55.", toy) == "padesátý pátý"
    assert spell_number(56, toy, "multiplicative") == "padesátšestkrát"
    assert count_noun(6, "koruna", toy, words=True) == "šest korun"
    assert parse_number("padesát sedumi", toy) == 57
    with pytest.raises(TvarError, match="8 has no cardinal form"):
        spell_number(8, toy)
    with pytest.raises(TvarError, match="give no 'minus'"):
        spell_number(-5, toy)


def with_rules(describe, rules):
    folder = describe("ryba >žena")
    (folder / "a.numbers").write_text(rules, "utf-8")
    return folder


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("a\n  1 <ryba>", "1: no %kind line"),
        ("%kind cardinal", "1: unknown rule 'cardinal'"),
        ("%kinds a", "1: unknown directive"),
        ("%kind a [Kase=Nom]\na\n  1", "1: unknown feature"),
        ("%kind a\n%kind a\na\n  1", "2: .* is given twice"),
        ("%kind a\na", "2: the rule a has no indented lines"),
        ("%kind a\na\n  1\na\n  2", "4: duplicate rule"),
        ("%kind a\na\n  1 a", "3: the rule a uses itself"),
        ("%kind a\na\n  1 <voda>", "3: <voda> is not the lemma"),
        ("%kind a\na\n  1 <ryba>@ordinal", "3: unknown relation"),
        ("%kind a\na\n  ^4", r"3: \^4 is not one of"),
        ("%kind a\na\n  1 ?", "3: expected digits"),
        ("%kind a\na\n  joined", "3: .* has no digits"),
        ("%kind a\na\n  <ryba>[Case=Nom/Gen]", "3: .* cannot have alternatives"),
        ("%kind a\na\n  1 <ryba>[ADJ]", "1: a spells nothing"),
        ("%kind a\na\n  1 <ryba>*", "3: .* must have both digits and words"),
        ("%kind a\na\n  1* <ryba>", "3: .* must have both digits and words"),
        ("%format 3\n%kind a", "1: format 3 is newer"),
    ],
)
def test_a_mistake_names_its_line(describe, tmp_path, rules, message):
    with pytest.raises(TvarError, match=rf"a\.numbers:{message}"):
        compiled(with_rules(describe, rules), tmp_path / "xx.fst")


@pytest.mark.parametrize(
    ("cardinals", "ordinals", "value"),
    [
        (['007 "a" "b" ~1', '009 "ab" ~0.5'], ['001 "a" "b" ~0.75'], 9),
        (['007 "ab" ~1'], ['001 "a" "b" ~0.75'], 1),
        (['007 "ab" ~1'], ['001 "ab" ~1'], 7),
        (['007 "ab"', '003 "a" "b"', '005 "ab"'], ['001 "ab"'], 3),
        (['002 ^3 "a" 001 "b"', '001 ^3 "a" 001 "b"', '003 ^3 "a" 001 "b"'], ['001 "c"'], 1001),
        (['001 ^3 "a" 001 "b"', '"a" 999 "b"'], ['001 "c"'], 999),
    ],
)
def test_ambiguous_words_go_by_cost_then_tag_then_value(
    describe, tmp_path, cardinals, ordinals, value
):
    rules = "%kind cardinal\n%kind ordinal\n" + "\n".join(
        "\n  ".join(lines) for lines in (["cardinal", *cardinals], ["ordinal", *ordinals])
    )
    path = compiled(with_rules(describe, rules), tmp_path / "xx.fst")
    assert parse_number("ab", path) == number_readings("ab", path)[0].value == value


PIECES = ["1", "^3", "_", "<ryba>", "<*>", '"x"', "b", "[Case]", "@", "*", "~1", "if Case", "\n"]


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from([*PIECES, " ", " ", " "]), max_size=8))
def test_any_rule_compiles_or_is_our_error(describe, tmp_path, pieces):
    rules = f"%kind cardinal\nb\n  001 <ryba>\ncardinal\n  b\n  {''.join(pieces)}"
    try:
        path = compiled(with_rules(describe, rules), tmp_path / "xx.fst")
    except TvarError as error:
        assert "a.numbers:" in str(error)
    else:
        assert parse_number("ryby", path) is not None


def test_the_two_files_are_not_taken_for_each_other(tmp_path, toy_path):
    with pytest.raises(TvarError, match="the numbers transducer, not the main one"):
        tvar.load(FORMAT_1 / "numbers.numbers.fst")
    with pytest.raises(TvarError, match=r"cannot spell numbers without .*toy\.numbers\.fst"):
        spell_number(5, toy_path)


def test_random_damage_is_survived(tmp_path):
    chance = random.Random(1)
    refused = 0
    for attempt in range(500):
        data = bytearray((FORMAT_1 / "numbers.numbers.fst").read_bytes())
        for _ in range(chance.randint(1, 4)):
            data[chance.randrange(len(data))] = chance.choice(
                [0, 1, 17, 255, chance.randrange(256)]
            )
        path = shutil.copy(STORED, tmp_path / f"{attempt}.fst")
        path.with_suffix(".numbers.fst").write_bytes(data)
        refused += 1
        with contextlib.suppress(TvarError):
            parse_number(spell_number(5_000_000_056, path), path)
            refused -= 1
    assert 0 < refused < 500
