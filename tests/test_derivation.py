"""Word formation."""

import json

import pytest
from support import FORMAT_1, rows, run_tvar

import tvar
from tvar._compiler.build import build
from tvar._derivation.drawing import as_dot


@pytest.mark.parametrize(
    ("base", "derived", "formant", "meaning"),
    [
        ("učit", "učitel", "-tel", "agent"),
        ("učitel", "učitelka", "-ka", "feminine"),
        ("učitel", "učitelův", "-ův", "possessive"),
        ("učitelka", "učitelčin", "-in", "possessive"),
        ("učitel", "učitelský", "-ský", "relation"),
        ("učitelský", "učitelsky", "-y", "adverb"),
        ("led", "ledový", "-ový", "relation"),
        ("ledový", "ledovec", "-ec", "bearer"),
        ("ledovec", "ledovcový", "-ový", "relation"),
        ("zub", "zoubek", "-ek", "diminutive"),
        ("Praha", "pražský", "-ský", "relation"),
        ("rychlý", "rychlost", "-ost", "property"),
        ("kotel", "kotelna", "-na", "place"),
        ("lepit", "slepit", "s-", "prefixed"),
        ("humanismus", "humanista", "-ista", "agent"),
        ("humanismus", "humanizace", "-izace", "process"),
        ("humanista", "humanistka", "-ka", "feminine"),
        ("devět", "devátý", "-átý", "ordinal"),
        ("řídit", "řidič", "-č", "agent"),
        ("překládat", "překladatel", "-tel", "agent"),
        ("vyrobit", "výrobek", "-ek", "result"),
        ("vyrobit", "výroba", "-a", "action"),
        ("napsat", "nápis", "-∅", "action"),
        ("odjet", "odjezd", "-∅", "action"),
        ("dodat", "dodávat", "-vat", "imperfective"),
        ("vysvětlit", "vysvětlovat", "-ovat", "imperfective"),
        ("vybrat", "vybírat", "-at", "imperfective"),
        ("Plzeň", "plzeňský", "-ský", "relation"),
        ("Amerika", "Američan", "-an", "inhabitant"),
        ("víno", "vinař", "-ař", "agent"),
        ("číst", "čtenář", "-ář", "agent"),
        ("organizovat", "organizace", "-ace", "action"),
    ],
)
def test_links(cs, base, derived, formant, meaning):
    assert (base, formant, meaning) in [(x.base, x.formant, x.meaning) for x in cs.bases(derived)]
    assert derived in [link.derived for link in cs.derivatives(base)]


def test_words_that_only_look_derived(cs):
    assert cs.bases("přítel") == cs.bases("led") == cs.nest("xqzt") == cs.nest("led\tledový") == ()


@pytest.mark.parametrize(("word", "answers"), rows("bases.tsv"))
def test_the_base_of_a_common_word(cs, word, answers):
    assert ({link.base for link in cs.bases(word)} or {"-"}) <= set(answers.split("/"))


@pytest.mark.parametrize(
    ("word", "stranger"),
    [
        ("řešit", "říše"),
        ("celek", "cíl"),
        ("kolekce", "lekce"),
        ("nárok", "rok"),
        ("konat", "kůň"),
        ("šťastný", "Šťasta"),
        ("Pardubice", "Parduba"),
        ("Marek", "Mar"),
    ],
)
def test_words_that_are_alike_by_chance(cs, word, stranger):
    assert cs.paradigm(word)
    assert stranger not in [link.base for link in cs.nest(word)]


def test_a_nest_is_one_tree_from_any_of_its_words(cs):
    nest = cs.nest("ledovcový")
    assert nest == cs.nest("led")
    assert isinstance(nest[0], tvar.Derivation)
    reached = {("led", "NOUN")}
    for link in nest:
        assert (link.base, link.base_pos) in reached
        assert (link.derived, link.derived_pos) not in reached
        reached.add((link.derived, link.derived_pos))


def test_one_entry_gives_a_family():
    entry = "humanismus >humanismus [agent female person relational adverb process]"
    lemmas = {line.split("\t")[1] for line in run_tvar("lexicon", "expand", entry)[1].splitlines()}
    assert lemmas == {
        f"humani{end}"
        for end in ["smus", "zace", "sta", "stův", "stka", "stčin", "stický", "sticky"]
    }


def test_the_command():
    tree = run_tvar("nest", "ledovcem")[1]
    assert tree.startswith("led  NOUN\n")
    assert "── ledovec  NOUN -ec bearer\n" in tree
    links = json.loads(run_tvar("nest", "ledovec", "--format", "json")[1])
    assert {"base": "led", "derived": "ledový"}.items() <= next(
        x for x in links if x["derived"] == "ledový"
    ).items()
    assert (
        '"led NOUN" -> "ledový ADJ" [label="-ový"];'
        in run_tvar("nest", "led", "--format", "dot")[1]
    )
    assert run_tvar("nest", "xqzt") == (2, "", "tvar: unknown word 'xqzt'\n")


def test_dot_quotes_its_words():
    assert r'[label="a\"b\\"]' in as_dot([tvar.Derivation('a"b\\', "c", "X", "X", "-", "m")])


@pytest.mark.parametrize("stored", [True, False])
def test_format_1(tmp_path, stored):
    path = FORMAT_1 / "family.fst" if stored else tmp_path / "family.fst"
    if not stored:
        build(FORMAT_1 / "family", path, len)
    toy = tvar.load(path, extra=[FORMAT_1 / "extra.tvar"])
    assert [(x.base, x.derived, x.formant) for x in toy.nest("ručka")] == [
        ("ruka", "poloruka", "polo-"),
        ("ruka", "ručka", "-ka"),
    ]
    assert [link.base for link in toy.bases("travka")] == ["tráva"]
    assert toy.bases("rybka") == ()
    assert (toy.lemmatize("vody"), toy.lemmatize("kozy"), toy.lemmatize("pravody")) == (
        "voda",
        "koza",
        "pravoda",
    )
    assert toy.suggest("riba")[0] == "ryba"
    assert toy.add_diacritics("Trava") == "Tráva"
    assert [word.form for word in toy.annotate("rukaryba")[0][0].words] == ["ruka", "ryba"]


@pytest.mark.parametrize(
    ("name", "rules", "message"),
    [
        ("a.derive", "-ka [NOUN]", "1: expected a pattern"),
        ("a.derive", "-ka @small [NOUN] > [NOUN]", "1: the pattern has no indented"),
        ("a.derive", "-ka @small [NOUN] > [NOUN]\n  a-ka", "2: expected a change"),
        ("a.derive", "-ka @small [NOUN] > [NOUN]\n  a>ka with soft", "2: unknown alternation"),
        ("a.derive", "-ka @small [>muž] > [NOUN]\n  a>ka", "1: unknown paradigm"),
        ("a.derive", "-ka @small [Kase=Nom] > [NOUN]\n  a>ka", "1: unknown feature"),
        ("a.derive", "%vowels a á>a\n%vowels a é>e", "2: duplicate alternation"),
        ("a.derive", "%prefixes a do\n%prefixes a od", "2: duplicate list of prefixes"),
        ("a.derive", "%prefixes a vy>", "1: expected a change"),
        ("a.derive", "-ka @small [NOUN] > [NOUN]\n  keeps long", "2: unknown list of prefixes"),
        ("a.derive", "-ka @small [NOUN] > [NOUN]\n  shares few", "2: expected 'shares NUMBER'"),
        ("a.derive", "-ka @small [NOUN ! ADJ] > [NOUN]\n  a>ka", "1: expected a condition"),
        ("a.derive", "-ka @small [!Kase=Nom] > [NOUN]\n  a>ka", "1: unknown feature"),
        ("a.derive", "%base", "1: %base names no words"),
        ("a.derive", "%base -ka @small [NOUN] > [NOUN]", "1: %base names no words"),
        ("a.derive", "%base -ka @small\n  ryba > rybka", "1: expected a pattern"),
        ("a.derive", "%base ryba rybka", "1: expected a base and its words"),
        ("a.derive", "%base a > b\n  ryba >", "2: expected a base and its words"),
        ("a.derive", "%base a > b\n  > rybka", "2: expected a base and its words"),
        ("a.derive", "%base a > b > c", "1: expected a base and its words"),
        ("a.derive", "%base a b > c", "1: expected a base and its words"),
        ("a.derive", "%base a > b\n%base c > b", "2: 'b' already has a base, at .*a.derive:1"),
        ("a.derive", "%base a > b\n%underived b", "1: 'b' has a base here, but is also"),
        ("a.derive", "%base a > a", "1: the bases form a cycle: a > a"),
        ("a.derive", "%base a > b, b > c\n  c > a", "2: the bases form a cycle: a > b > c > a"),
        ("a.text", "%confuse i/y", "1: expected '%confuse COST"),
        ("a.text", "%keys abc", "1: unknown directive"),
        ("a.tagset", "prague", "1: expected a tagset and a field"),
        ("a.tagset", "prague case\n  Case=Abl => 8", "2: unknown value of Case"),
    ],
)
def test_a_mistake_names_its_line(describe, tmp_path, name, rules, message):
    folder = describe("ryba >žena")
    (folder / name).write_text(rules, "utf-8")
    with pytest.raises(tvar.TvarError, match=f"{name}:{message}"):
        build(folder, tmp_path / "xx.fst", len)


SMALL = "-ka @small [NOUN] > [NOUN]\n  a>ka with short\n%vowels short á>a í>i\n"
DERIVING = "+ryb-a [NOUN]\n  <> A\n  <k> >žena @small\nryba >ryba\n"


@pytest.fixture
def linked(describe, tmp_path):
    """The links that some rules give to some nouns."""

    def links(nouns, rules, entries=""):
        folder = describe(entries + "".join(f"{noun} >žena\n" for noun in nouns.split()))
        (folder / "a.derive").write_text(rules, "utf-8")
        build(folder, tmp_path / "xx.fst", len)
        toy = tvar.load(tmp_path / "xx.fst")
        found = {link for noun in [*nouns.split(), "ryba"] for link in toy.nest(noun)}
        return sorted((x.base, x.derived, x.formant, x.meaning) for x in found)

    return links


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("", [("misa", "miska", "-ka", "small")]),
        ("%underived miska", []),
        ("%base mísa > miska", [("mísa", "miska", "-ka", "small")]),
        ("%base míra > miska", [("míra", "miska", "-iska", "related")]),
        ("%base -a @kin [NOUN] > [NOUN]\n  míra > miska", [("míra", "miska", "-a", "kin")]),
        # The pattern's link would close a cycle.
        ("%base miska > misa", [("miska", "misa", "-a", "related")]),
    ],
)
def test_exceptions_overrule_patterns(linked, rules, expected):
    found = linked("misa miska míra" + " mísa" * ("mísa" in rules), SMALL + rules)
    assert found == expected


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("", [("ryba", "rybka", "-ka", "small")]),
        ("%underived rybka", []),
        ("%base voda > rybka", [("voda", "rybka", "-rybka", "small")]),
    ],
)
def test_exceptions_overrule_paradigms(linked, rules, expected):
    assert linked("voda", rules, DERIVING) == expected


def test_a_cycle_through_a_paradigm(linked):
    with pytest.raises(tvar.TvarError, match=r"a\.derive:1: .* cycle: ryba > rybka > ryba"):
        linked("voda", "%base rybka > ryba", DERIVING)


def test_a_named_word_has_left_the_lexicon(linked):
    rules = SMALL + "%base mísa > miska\n  tráva > travička\n%underived voda"
    with pytest.warns(UserWarning, match=r"a\.derive:4: .* 'mísa'.*and 1 more") as warned:
        assert linked("misa miska tráva travka", rules) == [("tráva", "travka", "-ka", "small")]
    assert len(warned) == 1


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("[NOUN] > [NOUN]\n  a>ka", ["oska", "zahradka"]),
        ("[NOUN] > [NOUN]\n  a>ka\n  shares 3", ["zahradka"]),
        ("[NOUN !ADJ] > [NOUN]\n  a>ka", ["oska", "zahradka"]),
        ("[NOUN] > [NOUN !>žena]\n  a>ka", []),
        ("[NOUN] > [NOUN]\n  a>ka\n  keeps long", ["oska", "záhradka"]),
        ("[NOUN] > [NOUN]\n  hrada>hrádka\n  keeps long", ["záhrádka"]),
    ],
)
def test_what_narrows_a_pattern(linked, pattern, expected):
    nouns = "osa oska zahrada zahradka záhradka záhrádka"
    found = linked(nouns, f"%prefixes long o za>zá\n-ka @small {pattern}")
    assert [derived for _, derived, _, _ in found] == expected


def test_the_archive_is_missing_or_damaged(tmp_path):
    (tmp_path / "a.fst").write_bytes((FORMAT_1 / "family.fst").read_bytes())
    with pytest.warns(UserWarning, match=r"a\.description\.zip is missing"):
        assert tvar.load(tmp_path / "a.fst").tag(["ruky"])[0].lemma == "ruka"
    with pytest.raises(tvar.TvarError, match=r"needs .*a\.description\.zip"):
        tvar.load(tmp_path / "a.fst").bases("ručka")
    (tmp_path / "a.description.zip").write_bytes(b"PK")
    with pytest.raises(tvar.TvarError, match=r"a\.description\.zip: the file is corrupt"):
        tvar.load(tmp_path / "a.fst").bases("ručka")
