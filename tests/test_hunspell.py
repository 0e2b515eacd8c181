"""The reader of Hunspell dictionaries, on tiny files. The rules are those of hunspell(5)."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import lexicon_of, reusing_fixtures, run_tvar

from tvar import TvarError
from tvar._compiler.importer.affixes import Affixes
from tvar._compiler.importer.hunspell import Hunspell, affix_lines, declared_encoding
from tvar._grammar.blocks import description_pages
from tvar._io.reading import read_lines

PLURAL = "SFX A Y 1\nSFX A 0 s .\n"
NEGATION = "PFX N Y 1\nPFX N 0 un .\n"


def written(folder, affixes, entries, encoding="utf-8", declared="UTF-8"):
    (folder / "list.aff").write_text(f"SET {declared}\n{affixes}", encoding)
    count = len(entries.splitlines())
    (folder / "list.dic").write_text(f"{count}\n{entries}\n", encoding)
    return folder / "list.dic"


@pytest.fixture
def read(tmp_path):
    def read(affixes, entries, **options):
        path = written(tmp_path, affixes, entries, **options)
        lines = list(read_lines(path, description_pages(), declared_encoding(path)))
        return Hunspell(Affixes(affix_lines(path))).word_list(lines)

    return read


def labelled(word_list):
    """Every form of the list, with its labels."""
    for listed in word_list.entries:
        forms = word_list.forms_of(listed)
        shared = listed.word[: len(listed.word) - forms.cut]
        yield from ((prefix + shared + end, labels) for prefix, end, labels in forms.rows)


def spelled(word_list):
    return {form for form, _ in labelled(word_list)}


@pytest.mark.parametrize(
    ("head", "first", "second", "both"),
    [
        ("", "A", "b", "Ab"),
        ("FLAG long\n", "Aa", "aA", "AaaA"),
        ("FLAG num\n", "1", "501", "1,501"),
        ("FLAG num\n", "7", "12", "007,12"),
        ("FLAG UTF-8\n", "č", "ß", "čß"),
    ],
)
def test_each_type_of_flag(read, head, first, second, both):
    affixes = "".join(
        f"SFX {flag} Y 1\nSFX {flag} 0 {suffix} .\n"
        for flag, suffix in [(first, "s"), (second, "ed")]
    )
    found = read(head + affixes, f"walk/{both}\ncat/{first}\nup")
    assert spelled(found) == {"walk", "walks", "walked", "cat", "cats", "up"}


def test_the_type_of_flags_may_come_after_them(read):
    assert spelled(read("SFX Aa Y 1\nSFX Aa 0 s .\nFLAG long\n", "cat/Aa")) == {"cat", "cats"}


def test_a_rule_strips_and_has_a_condition(read):
    affixes = "SFX A Y 3\nSFX A y ies [^aeiou]y\nSFX A 0 s [aeiou]y\nSFX A 0 s [^y]\n"
    found = read(affixes, "fly/A\nboy/A\ncat/A")
    assert spelled(found) == {"fly", "flies", "boy", "boys", "cat", "cats"}


def test_a_hyphen_in_a_condition_makes_no_range(read):
    found = read("SFX A Y 1\nSFX A 0 s [a-c]\n", "cob/A\nsea/A")
    assert spelled(found) == {"cob", "sea", "seas"}


def test_a_rule_leaves_some_of_the_word(read):
    affixes = "SFX A Y 1\nSFX A go went go\nPFX B Y 1\nPFX B be is be\n"
    assert spelled(read(affixes, "go/A\nundergo/A\nbe/B")) == {"go", "undergo", "underwent", "be"}
    assert spelled(read(f"FULLSTRIP\n{affixes}", "go/A\nbe/B")) == {"go", "went", "be", "is"}


@pytest.mark.parametrize(
    ("suffix", "prefix", "meet"), [("Y", "Y", True), ("N", "Y", False), ("Y", "N", False)]
)
def test_a_prefix_goes_with_a_suffix_if_both_allow_it(read, suffix, prefix, meet):
    affixes = f"SFX A {suffix} 1\nSFX A 0 s .\nPFX N {prefix} 1\nPFX N 0 un .\n"
    forms = spelled(read(affixes, "tie/AN"))
    assert forms - {"unties"} == {"tie", "ties", "untie"}
    assert ("unties" in forms) == meet


def test_an_affix_may_take_another(read):
    affixes = f"{PLURAL}{NEGATION}SFX B Y 1\nSFX B 0 able/AN .\n"
    assert spelled(read(affixes, "drink/B")) == {
        *["drink", "drinkable", "drinkables", "undrinkable", "undrinkables"]
    }


def test_numbers_stand_for_flags_and_fields(read):
    aliases = "AF 2\nAF A # 1\nAF AN # 2\nAM 2\nAM po:noun\nAM is:plural\n"
    affixes = f"{aliases}SFX A Y 1\nSFX A 0 s . 2\n{NEGATION}"
    found = read(affixes, "cat/1\t1\ntie/2")
    assert spelled(found) == {"cat", "cats", "tie", "ties", "untie", "unties"}
    assert {"po:noun", "is:plural"} <= set(dict(labelled(found))["cats"])


@pytest.mark.parametrize("line", ["cat/1 1", "cat/1\t1", "cat\t1"])
def test_the_number_of_fields_follows_a_space_or_a_tab(read, line):
    [listed] = read(f"AF 1\nAF A\nAM 1\nAM po:noun\n{PLURAL}", line).entries
    assert (listed.word, listed.labels) == ("cat", ("po:noun",))


def test_a_forbidden_word_is_no_entry_and_no_form(read):
    found = read(f"FORBIDDENWORD !\n{PLURAL}", "sheep/A\nsheeps/!\nteh/!A")
    assert spelled(found) == {"sheep"}
    assert found.forbidden == {"sheeps", "teh", "tehs"}


def test_no_paradigm_may_give_a_forbidden_word(describe):
    folder = describe("", "@nouns\n  *a => $0 >žena\n")
    path = written(folder, "FORBIDDENWORD !\n", "ryba\nvoda\nvody/!")
    outcomes = {x.word: y for x, y in lexicon_of(folder, path).placement.outcomes.items()}
    assert outcomes["ryba"][0] == "placed"
    assert outcomes["voda"] == ("unplaced", "it would have the form vody, which the list forbids")


@pytest.mark.parametrize("keyword", ["NEEDAFFIX", "PSEUDOROOT"])
def test_a_stem_that_needs_an_affix_is_no_form(read, keyword):
    found = read(f"{keyword} X\n{PLURAL}", "scissor/XA\nnothing/X")
    assert spelled(found) == {"scissors"}
    assert [listed.word for listed in found.bound] == ["scissor"]


def test_an_affix_may_need_another(read):
    affixes = f"NEEDAFFIX X\n{PLURAL}SFX B Y 1\nSFX B 0 ing/XA .\n"
    assert spelled(read(affixes, "belong/B")) == {"belong", "belongings"}


def test_the_halves_of_a_circumfix_come_together(read):
    affixes = (
        "CIRCUMFIX X\nPFX A Y 1\nPFX A 0 leg/X .\nSFX C Y 2\nSFX C 0 obb .\nSFX C 0 obb/AX .\n"
    )
    assert spelled(read(affixes, "nagy/C")) == {"nagy", "nagyobb", "legnagyobb"}


def test_what_is_only_in_compounds_is_left_out(read):
    affixes = "COMPOUNDFLAG K\nONLYINCOMPOUND O\nSFX S Y 1\nSFX S 0 s/OK .\n"
    found = read(affixes, "Arbeit/S\nSchul/OK")
    assert spelled(found) == {"Arbeit"}
    assert found.compounding.line == 2


def test_ignored_characters_are_in_no_form(read):
    found = read("IGNORE ·\nSFX A Y 1\nSFX A 0 ·s .\n", "ca·t/A")
    assert spelled(found) == {"cat", "cats"}


@pytest.mark.parametrize(
    ("line", "word", "flags", "labels"),
    [
        (r"km\/h", "km/h", "", ""),
        (r"and\/or/A", "and/or", "A", ""),
        ("/", "/", "", ""),
        ("a lot", "a lot", "", ""),
        ("ice cream/A", "ice cream", "A", ""),
        (r"km\/h max/A", "km/h max", "A", ""),
        ("ice cream/A po:noun", "ice cream", "A", "po:noun"),
        ("a lot\tpo:adverb", "a lot", "", "po:adverb"),
        ("cat/A po:noun  is:singular", "cat", "A", "po:noun is:singular"),
        ("cat/A\t# a remark", "cat", "A", ""),
        ("cat/A ", "cat", "A", ""),
        ("cat/", "cat", "", ""),
    ],
)
def test_an_entry_is_a_word_with_flags_and_fields(read, line, word, flags, labels):
    [listed] = read(PLURAL, line).entries
    assert listed[1:] == (word, tuple(flags), tuple(labels.split()))


def test_comments_and_blank_lines_are_no_entries(read):
    found = read(f"# a remark\n\n{PLURAL}", "\tby somebody\n# a remark\n\ncat/A\n1984")
    assert [listed.word for listed in found.entries] == ["cat", "1984"]


def test_a_form_has_the_fields_of_its_entry_and_of_its_affix(read):
    forms = dict(labelled(read("SFX A Y 1\nSFX A 0 s . is:plural # is:not\n", "cat/A po:noun")))
    assert forms == {
        "cat": ("po:noun", "/A", "+"),
        "cats": ("po:noun", "/A", "+A", "is:plural"),
    }


def test_an_entry_that_names_its_stem_is_a_form_of_it(read):
    found = read(PLURAL, "mouse po:noun\nmice st:mouse is:plural\nwent st:go is:past")
    by_word = {listed.word: found.forms_of(listed) for listed in found.entries}
    assert not by_word["mice"].rows
    assert {listed.word for listed in found.bound} == {"mice", "went"}
    assert dict(labelled(found))["mice"] == ("po:noun", "is:plural")
    # The list lacks this stem, so it is added.
    assert {"go", "went"} <= spelled(found)


def test_both_files_are_in_the_declared_encoding(read):
    options = {"encoding": "cp1251", "declared": "microsoft-cp1251"}
    assert spelled(read("SFX A Y 1\nSFX A а ы а\n", "рыба/A", **options)) == {"рыба", "рыбы"}


@pytest.mark.parametrize(
    ("affixes", "entries", "place", "message"),
    [
        ("TRY abc\nCOMPLEXPREFIXES\n", "cat", "list.aff:3", "cannot honour .*COMPLEXPREFIXES"),
        ("SUFFIX A Y 1\n", "cat", "list.aff:2", "cannot honour .*SUFFIX"),
        ("FLAG short\n", "cat", "list.aff:2", "unknown type of flags"),
        ("NEEDAFFIX\n", "cat", "list.aff:2", "has no value"),
        ("SFX Aa Y 1\n", "cat", "list.aff:2", "FLAG long"),
        ("SFX A Y 1\nSFX A 0\n", "cat", "list.aff:3", "expected 'SFX FLAG"),
        ("SFX A Y 1\nSFX A 0 s [ab\n", "cat", "list.aff:3", "brackets do not match"),
        ("FLAG long\n", "cat\ndog/Aab", "list.dic:3", "two characters"),
        ("FLAG num\n", "cat/A", "list.dic:2", "are numbers"),
        ("AF 1\nAF A\n", "cat/2", "list.dic:2", "number of an AF line"),
        ("AM 1\nAM po:noun\n", "cat\t2", "list.dic:2", "number of an AM line"),
    ],
)
def test_a_mistake_names_its_file_and_line(read, affixes, entries, place, message):
    with pytest.raises(TvarError, match=f"{place}: .*{message}"):
        read(affixes, entries)


def test_a_list_in_another_language_gets_a_warning(tmp_path):
    words = "through\nweather\nknowledge\nshowing\nthought\nwhisper/A\nqueen/A"
    status, _, errors = run_tvar("lexicon", "import", written(tmp_path, PLURAL, words))
    assert status == 0
    assert "may not be in the language cs" in errors


def test_a_list_in_the_language_gets_none(tmp_path):
    affixes = "SFX A Y 4\nSFX A a y a\nSFX A a u a\nSFX A a ou a\nSFX A a ami a\n"
    words = "lopata/A\nbrambora/A\nkobyla/A\nmotyka/A\nhromada/A"
    status, output, errors = run_tvar("lexicon", "import", written(tmp_path, affixes, words))
    assert status == 0
    assert "may not be" not in errors
    assert "motyka >" in output


FLAGS = {
    "": list("Aa1!č"),
    "FLAG UTF-8\n": list("čßЖ€A"),
    "FLAG long\n": ["Aa", "aA", "1!", "AA", "a1"],
    "FLAG num\n": ["1", "2", "12", "501", "65000"],
}
letters = st.text("abčž", min_size=1, max_size=4)
words = st.lists(st.text("abčž/-'", max_size=4).map("a{}".format), min_size=1, max_size=2)


@reusing_fixtures
@given(
    head=st.sampled_from(sorted(FLAGS)),
    suffixes=st.lists(letters, min_size=5, max_size=5),
    entries=st.lists(
        st.tuples(words.map(" ".join), st.lists(st.integers(0, 4), unique=True), st.booleans()),
        min_size=1,
        max_size=5,
    ),
    has_aliases=st.booleans(),
)
def test_what_is_written_reads_back(read, head, suffixes, entries, has_aliases):
    names, between = FLAGS[head], "," * ("num" in head)
    rules = [f"SFX {x} Y 1\nSFX {x} 0 {y} .\n" for x, y in zip(names, suffixes, strict=True)]
    aliases, lines, expected = [], [], []
    for word, chosen, is_noun in entries:
        flags = text = between.join(names[i] for i in chosen)
        if flags and has_aliases:
            aliases.append(f"AF {flags}\n")
            text = str(len(aliases))
        lines.append(word.replace("/", "\\/") + (text and f"/{text}") + " po:noun" * is_noun)
        expected.append((word, tuple(names[i] for i in chosen), ("po:noun",) * is_noun))
    count = f"AF {len(aliases)}\n" * bool(aliases)
    found = read("".join([head, count, *aliases, *rules]), "\n".join(lines))
    assert [listed[1:] for listed in found.entries] == expected
    assert spelled(found) == {
        word + end for word, chosen, _ in entries for end in ["", *(suffixes[i] for i in chosen)]
    }
