"""Word formation."""

import json

import pytest
from support import FORMAT_1, run_tvar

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
    ],
)
def test_links(cs, base, derived, formant, meaning):
    assert (base, formant, meaning) in [(x.base, x.formant, x.meaning) for x in cs.bases(derived)]
    assert derived in [link.derived for link in cs.derivatives(base)]


def test_words_that_only_look_derived(cs):
    assert cs.bases("přítel") == cs.bases("led") == cs.nest("xqzt") == cs.nest("led\tledový") == ()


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


def test_the_archive_is_missing_or_damaged(tmp_path):
    (tmp_path / "a.fst").write_bytes((FORMAT_1 / "family.fst").read_bytes())
    with pytest.warns(UserWarning, match=r"a\.description\.zip is missing"):
        assert tvar.load(tmp_path / "a.fst").tag(["ruky"])[0].lemma == "ruka"
    with pytest.raises(tvar.TvarError, match=r"needs .*a\.description\.zip"):
        tvar.load(tmp_path / "a.fst").bases("ručka")
    (tmp_path / "a.description.zip").write_bytes(b"PK")
    with pytest.raises(tvar.TvarError, match=r"a\.description\.zip: the file is corrupt"):
        tvar.load(tmp_path / "a.fst").bases("ručka")
