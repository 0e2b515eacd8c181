"""The notation for what Czech does not need, each on a few words of a language that does."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import forms, lemmas, run_tvar

import tvar
from tvar._compiler.build import build

HEADER = """\
%format 2
%pos NOUN VERB ADJ DET
%feature Case Nom Gen
%feature Number Sing Plur
%feature Gender Masc Fem
%feature VerbForm Inf Part Sup
%feature Voice Act Mid
%feature Hyph Yes
%feature Clitic Elided
%option link long reflexive
%agree Case Number Gender
%inherent Gender if NOUN
%cite Case=Nom Number=Sing VerbForm=Inf
%marked Hyph
=BARE
  (_)
"""
GERMAN = """
%capitalized NOUN
%capitals ß/SS
%members Hyph=Yes if NOUN/ADJ
%overridable Gender
~UMLAUT
  a ä, o ö, u ü, au äu
=MEMBER
  (\\-, Hyph=Yes)
^MARKS
  (_, VerbForm=Inf) (ge, VerbForm=Part) (zu, VerbForm=Sup)
+Baum [NOUN Gender=Masc]
  <> BARE [Number=Sing]
  ~UMLAUT <e> BARE [Number=Plur]
  <> MEMBER
+Arbeit [NOUN Gender=Fem]
  <> BARE [Number=Sing]
  <en> BARE [Number=Plur]
  <s> MEMBER
+frei [ADJ]
  <> BARE
+mach-en [VERB] ^MARKS
  <en> BARE [VerbForm=Inf/Sup]
  <t> BARE [VerbForm=Part]
>Baum
  Baum Raum Fuß Ball Arzt
Nuss >Baum [Gender=Fem]
Arbeit >Arbeit
frei >frei
auf|machen >machen
machen >machen
  # _, an|, wieder|gut
"""
FRENCH = """
%equal '/’
%capitals é/E
%elision Clitic=Elided aeioué
+eau [NOUN Gender=Fem]
  <> BARE [Number=Sing]
+l-e [DET]
  <e> BARE
  <'> BARE
>eau
  eau école table aujourd'hui
le >le
"""
RUSSIAN = """
%equal ё/е
%ignored U+0301
%shape long *[áé][^aeiou]*
%postfix reflexive сь [Voice=Mid] after [аеи] in [VERB]
%postfix reflexive ся [Voice=Mid] in [VERB]
~PARTING
  ь(?=.$) е, (?=.$) о
+сумк-а [NOUN]
  <а> BARE [Case=Nom]
  ~PARTING <> BARE [Case=Gen]
+мы-ть [VERB Voice=Act]
  <ть> BARE [VerbForm=Inf]
  <ла> BARE [VerbForm=Part]
+pekn-ý [ADJ]
  <ý> BARE unless long
  <y> BARE if long
>сумка
  ёлка люлька
мыться >мыть
krásn-y >pekný
"""


def compiled(folder, text, phrases=""):
    (folder / "xx").mkdir()
    (folder / "xx" / "words.tvar").write_text(HEADER + text, "utf-8")
    if phrases:
        (folder / "xx" / "rules.phrases").write_text(phrases, "utf-8")
    build(folder / "xx", folder / "xx.fst", lambda message: None)
    return tvar.load(folder / "xx.fst")


@pytest.fixture(scope="module")
def de(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("de"), GERMAN)


@pytest.fixture(scope="module")
def fr(tmp_path_factory):
    rules = "phrase\n  [NOUN]\n%join le = l' before [aeioué]\n%contract de le = du\n"
    return compiled(tmp_path_factory.mktemp("fr"), FRENCH, rules)


@pytest.fixture(scope="module")
def ru(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("ru"), RUSSIAN)


@pytest.mark.parametrize(
    ("lemma", "plural"), [("Baum", "Bäume"), ("Fuß", "Füße"), ("Arzt", "Ärzte"), ("Nuss", "Nüsse")]
)
def test_a_change_in_the_root(de, lemma, plural):
    assert forms(de.generate(lemma, "Number=Plur")) == [plural]
    assert de.lemmatize(plural) == lemma


def test_a_change_may_insert_or_replace(ru):
    assert [ru.generate(x, "Case=Gen")[0].form for x in ("ёлка", "люлька")] == ["ёлок", "люлек"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GERMAN + "Tisch >Baum", "finds nothing to change"),
        ("+a [NOUN]\n  ~NONE <> BARE", "unknown change 'NONE'"),
        ("~EMPTY", "is empty"),
        ("~BAD\n  [a b", "bad pattern"),
        ("%closed nothing", "unknown paradigm 'nothing'"),
        ("%overridable Mood", "unknown feature 'Mood'"),
        ("%shape short *a", "short"),
        ("%members Hyph=No if NOUN", "unknown value of Hyph"),
        ("%elision aeiou", "expected '%elision"),
    ],
)
def test_a_mistake_names_its_line(tmp_path, text, message):
    with pytest.raises(tvar.TvarError, match=rf"words\.tvar:\d+: .*{message}"):
        compiled(tmp_path, text)


def test_an_entry_overrides_its_paradigm(de):
    assert {reading.feats["Gender"] for reading in de.paradigm("Nuss")} == {"Fem"}


def test_a_shape_gives_an_option(ru):
    assert forms(ru.paradigm("krásny")) == ["krásny"]


def test_a_postfix_follows_each_ending(ru):
    assert forms(ru.paradigm("мыться")) == ["мыться", "мылась"]
    assert ru.analyze("мылась")[0].feats["Voice"] == "Mid"


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("machen", ["machen", "gemacht", "zumachen"]),
        ("aufmachen", ["aufmachen", "aufgemacht", "aufzumachen"]),
        ("anmachen", ["anmachen", "angemacht", "anzumachen"]),
    ],
)
def test_an_inflectional_prefix_inside_a_word(de, lemma, expected):
    assert forms(de.paradigm(lemma)) == expected
    assert {de.lemmatize(form) for form in expected} == {lemma}
    assert not de.analyze("geaufmacht")


def test_a_plain_letter_is_read_and_not_written(ru, tmp_path):
    assert [(x.form, x.lemma) for x in ru.analyze("елок")] == [("елок", "ёлка")]
    assert forms(ru.paradigm("ёлка")) == forms(ru.paradigm("елка")) == ["ёлка", "ёлок"]
    (tmp_path / "own.tvar").write_text("щётка >сумка\n", "utf-8")
    own = tvar.load(ru.path, extra=[tmp_path / "own.tvar"])
    assert own.lemmatize("щеток") == "щётка"
    assert forms(own.generate("щётка", "Case=Gen")) == ["щёток"]


def test_a_stress_mark_is_ignored(ru):
    assert [(x.form, x.lemma) for x in ru.analyze("лю́лек")] == [("лю́лек", "люлька")]
    assert ru.tag(["лю́лек"])[0].lemma == "люлька"


def test_a_capital_stands_for_another_letter(de, fr):
    assert de.lemmatize("FÜSSE") == "Fuß"
    assert not de.analyze("Füsse")
    assert fr.lemmatize("Ecole") == fr.lemmatize("ECOLE") == "école"
    assert not fr.analyze("ecole")


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("Arbeitsräume", "Arbeitsraum"),
        ("Nussbaumarbeiten", "Nussbaumarbeit"),
        ("FUSSBÄLLE", "Fußball"),
        ("arbeitsfrei", "arbeitsfrei"),
        ("EU-Arbeitsräume", "EU-Arbeitsraum"),
    ],
)
def test_a_compound_is_headed_by_its_last_member(de, form, lemma):
    assert lemmas(de.analyze(form)) == {lemma}


@pytest.mark.parametrize("form", ["Arbeitraum", "Baumsraum", "arbeitsraum", "Arbeits", "xq-Raum"])
def test_what_is_no_compound(de, form):
    assert not de.analyze(form)


@given(st.lists(st.sampled_from(["baum", "arbeits", "nuss", "arzt"]), min_size=1, max_size=8))
def test_a_compound_of_any_length_inflects(de, members):
    start = "".join(members).capitalize()
    [plural] = de.generate(f"{start}raum", "Number=Plur")
    assert plural.form == f"{start}räume"
    assert plural in de.analyze(plural.form)


def test_members_are_shown_and_indexed(de):
    assert de.terms("Arbeitsräume") == (("arbeitsraum", "arbeit", "raum"),)
    shown = run_tvar("analyze", "-l", de.path, "--segments", "Nussbaumräume")[1]
    assert "\tNuss+baum+r-äume-" in shown
    assert "\tArbeitsraum\t" in run_tvar("analyze", "-l", de.path, "Arbeitsräume")[1]


@pytest.mark.parametrize("apostrophe", "'’")
def test_elision(fr, apostrophe):
    text = "l'eau aujourd'hui".replace("'", apostrophe)
    assert fr.lemmatize(text[:5]) == "eau"
    assert not fr.analyze(f"l{apostrophe}table")
    [tokens] = fr.annotate(text)
    assert [token.lemma for token in tokens] == ["le", "eau", "aujourd'hui"]


@pytest.mark.parametrize(
    ("parts", "answer"),
    [
        (["le", "eau"], "l'eau"),
        (["de", "le", "pain"], "du pain"),
        (["De", "le pain"], "Du pain"),
        (["de", "le", "eau"], "de l'eau"),
        (["prix de", "lecture"], "prix de lecture"),
    ],
)
def test_joining_elides_and_contracts(fr, parts, answer):
    assert fr.join(*parts) == answer


def test_a_tagged_list_shows_where_the_prefix_goes(de, tmp_path):
    rows = "zulachen\tzulachen\tV;NFIN\nzulachen\tzugelacht\tV.PTCP\n"
    (tmp_path / "verbs.tsv").write_text(rows, "utf-8")
    assert (
        "zu|lachen >machen"
        in run_tvar("lexicon", "import", "-l", de.path, tmp_path / "verbs.tsv")[1]
    )
