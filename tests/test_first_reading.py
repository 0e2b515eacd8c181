"""The first reading and the first form, which most callers take."""

import pytest
from support import forms, lexicon_of

from tvar._compiler.frequencies import weigh


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        *[("nedá", "dát"), ("neznáme", "znát"), ("Nevím", "vědět"), ("úřadě", "úřad")],
        *[("nám", "já"), ("něm", "on"), ("No", "no"), ("při", "při"), ("domů", "domů")],
        *[("daně", "daň"), ("jaře", "jaro"), ("jídelně", "jídelna"), ("hlavně", "hlavně")],
        *[("Česká", "český"), ("Nové", "nový"), ("Března", "březen"), ("Dítě", "dítě")],
        *[("Německu", "Německo"), ("Rusku", "Rusko"), ("Novákovou", "Nováková")],
        *[("let", "rok"), ("letech", "rok"), ("létě", "léto"), ("hodin", "hodina")],
        *[("dovolenou", "dovolená"), ("nekonečně", "nekonečně"), ("nepatrný", "nepatrný")],
        *[("nemoci", "nemoc"), ("Hana", "Hana"), ("Marie", "Marie"), ("Pražan", "Pražan")],
    ],
)
def test_the_everyday_word_is_first(cs, form, lemma):
    assert cs.lemmatize(form) == lemma


@pytest.mark.parametrize("slip", ["Zapoměl", "Rekl", "nulě", "ministerstvě", "gativní", "fináli"])
def test_a_slip_is_no_word(cs, slip):
    assert not cs.check(slip)


@pytest.mark.parametrize(
    ("lemma", "feats", "form"),
    [
        ("nula", "Case=Dat|Number=Sing", "nule"),
        ("hodně", "Degree=Cmp", "více"),
        ("bohatý", "Degree=Cmp|Case=Nom|Number=Sing|Gender=Fem", "bohatší"),
        ("důvod", "Case=Loc|Number=Sing", "důvodu"),
        ("výbor", "Case=Loc|Number=Sing", "výboru"),
        ("obchod", "Case=Loc|Number=Sing", "obchodě"),
        ("síla", "Case=Ins|Number=Sing", "silou"),
        ("bolest", "Case=Loc|Number=Plur", "bolestech"),
        ("oběť", "Case=Ins|Number=Plur", "oběťmi"),
        ("Řek", "Case=Nom|Number=Plur", "Řekové"),
        ("sáňky", "Case=Gen", "sáněk"),
        ("dáma", "Case=Gen|Number=Plur", "dam"),
    ],
)
def test_the_usual_form_is_first(cs, lemma, feats, form):
    assert forms(cs.generate(lemma, feats))[0] == form


@pytest.mark.parametrize("lemma", ["tuzemsko", "pečivo", "čeština", "Německo"])
def test_what_is_not_counted_has_only_a_rare_plural(cs, lemma):
    plural = [form for form in cs.paradigm(lemma) if form.feats.get("Number") == "Plur"]
    assert {form.feats.get("Style") for form in plural} == {"Rare"}


@pytest.mark.parametrize("lemma", ["organismus", "voda", "Budějovice", "Novák"])
def test_other_plurals_are_standard(cs, lemma):
    assert "Style" not in cs.generate(lemma, "Number=Plur|Case=Gen")[0].feats


WORDS = """=B
  (a, Case=Nom) (y, Case=Gen) (u, Case=Gen Number=Sing) (ou, Case=Gen Number=Plur)
+ryb-a [NOUN]
  <> B
+sam-a [ADJ]
  <> A
ryba >ryba
ryba >sama
"""


@pytest.mark.parametrize(("shared", "first"), [(3e-5, "NOUN"), (3e-3, "ADJ")])
def test_a_word_without_forms_of_its_own_gets_only_what_others_cannot_explain(
    describe, shared, first
):
    frequencies = {"ryba": shared, "ryby": shared, "rybu": 1e-5, "rybou": 1e-5}
    lexicon = lexicon_of(describe(WORDS))
    stems = weigh(lexicon.stems, frequencies, lexicon.by_form)
    assert sorted((stem.cost, stem.inflection.pos) for stem in stems)[0][1] == first
    assert len({stem.cost for stem in stems}) == 2
