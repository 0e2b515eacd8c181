import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import FORMAT_1, lexicon_of

from tvar import TvarError
from tvar._compiler.importer.hunspell import read_hunspell


def imported(folder, listed, encoding="utf-8", declared="UTF-8"):
    (folder / "list.dic").write_text(listed, encoding)
    (folder / "list.aff").write_text(f"SET {declared}\n")
    return lexicon_of(folder, folder / "list.dic").placement


def outcomes(placement):
    return {str(listed): outcome for listed, (outcome, _) in placement.outcomes.items()}


def test_every_entry_is_accounted_for():
    placement = lexicon_of(FORMAT_1 / "description", FORMAT_1 / "toy.dic").placement
    assert outcomes(placement) == {
        "studentka/ZPN": "placed",
        "studentek": "replaced",
        "plavky": "placed",
        "matka/Z": "replaced",
        "brr": "unplaced",
    }
    assert placement.summary() == "5 entries: 2 placed, 2 replaced, 1 unplaced (20.00%)"
    assert {stem.lemma for stem in placement.stems} == {
        *["studentka", "nestudentka", "studentčin", "nestudentčin", "plavky"]
    }


@pytest.mark.parametrize(
    ("encoding", "declared"), [("iso-8859-2", "ISO8859-2"), ("utf-8", "UTF-8")]
)
def test_the_affix_file_names_the_encoding(describe, encoding, declared):
    folder = describe("", "@f /Z\n  *a => $0 >žena")
    placement = imported(folder, "1\nšťáva/Z\tpo:noun\n", encoding, declared)
    assert [stem.lemma for stem in placement.stems] == ["šťáva"]


def test_a_misfit_is_reported_with_its_rule(describe):
    folder = describe("žena >žena", "@f /Z\n  * => $0 >žena")
    report = imported(folder, "kost/Z\na,b/Z\n").report()
    assert "kost/Z\tunplaced\t" in report
    assert "rules.import:2: 'kost' does not fit" in report
    assert "a,b/Z\tunplaced\tit has characters" in report


def test_a_rule_can_add_a_base(describe):
    folder = describe("", "@f /Z\n  *-á(.)a => also *a$1-y >žena\n  *a => $0 >žena")
    assert [(s.base, s.lemma) for s in imported(folder, "kráva/Z").stems] == [
        ("kráv", "kráva"),
        ("krav", "kráva"),
    ]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("*a => $0 >muž", "unknown paradigm 'muž'"),
        ("*a $0 >žena", "expected 'PATTERN"),
        ("*[a => $0 >žena", "bad pattern"),
        ("*[{V}] => $0 >žena", "unknown class of letters 'V'"),
        ("*a => $1 >žena", r"no group \$1"),
        ("*a frequent(*) => $0 >žena", "unknown test 'frequent'"),
        ("*a commoner(*) => $0 >žena", "commoner takes 2"),
        ("*a => [Case=Dat]", "unknown value of Case"),
    ],
)
def test_a_bad_rule_names_its_line(describe, rule, message):
    with pytest.raises(TvarError, match=rf"rules\.import:2: .*{message}"):
        imported(describe("", f"@f /Z\n  {rule}"), "žena/Z")


entries = st.tuples(st.text("abčž", min_size=1), st.text("ZQ", max_size=2))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(entries, min_size=1), st.sampled_from(["\n", "\r\n", "\n\n"]))
def test_a_word_list_reads_back(tmp_path, listed, line_end):
    lines = [str(len(listed)), *(f"{word}/{flags}".rstrip("/") for word, flags in listed)]
    (tmp_path / "x.dic").write_bytes(line_end.join(lines).encode())
    _, read = read_hunspell(tmp_path / "x.dic")
    assert [(entry.word, "".join(entry.flags)) for entry in read] == listed


def test_a_veto_holds_for_every_group(describe):
    rules = "@f /Z\n  *a => $0 >žena\n@?rest\n  *a => $0 >žena\n@-slips\n  slunka => skip"
    placement = imported(describe("", rules), "slunka/Z\nryba/Z\n")
    assert outcomes(placement) == {"slunka/Z": "unplaced", "ryba/Z": "placed"}


def test_a_veto_gives_no_entry(describe):
    with pytest.raises(TvarError, match=r"rules\.import:2: .*can only skip"):
        imported(describe("", "@-slips\n  *a => $0 >žena"), "žena/Z")


def test_forms_that_contradict_a_class_get_its_other_features(describe):
    words = """%feature Style Rare
+vod-a [NOUN]
  <> A [Number=Sing/Plur]
voda >voda
vrata >voda [Number=Plur]
"""
    folder = describe(words, "@!uncounted [NOUN]\n  * => [Number=Sing] else [Style=Rare]")
    found = {
        (stem.lemma, tags["Number"], tags.get("Style"))
        for stem in lexicon_of(folder).stems
        for tags in (dict(slot.tag.features) for slot in stem.inflection.slots)
    }
    assert found == {("voda", "Sing", None), ("voda", "Plur", "Rare"), ("vrata", "Plur", None)}
