"""Czech verbs: aspect, reflexive clitics, and forms that the word list does not give."""

import pytest
from support import ROOT

import tvar
from tvar._grammar.loader import load_description
from tvar._grammar.phrase_rules import load_phrase_rules

ASPECTS = {
    "Imp": """měnit vadit znát ptát sněžit smažit blahopřát hubnout stárnout sledovat opakovat
        vybírat odcházet vysvětlovat dokazovat domlouvat ujímat chodívat souviset zvedat""",
    "Perf": """zpracovat padnout pustit přidat počkat odletět obdržet vystudovat zařadit onemocnět
        odstartovat zamávat naskládat pozavírat šlápnout získat rozkutálet odšroubovat""",
    None: "informovat organizovat jmenovat věnovat obětovat",
}


def forms(readings):
    return [reading.form for reading in readings]


@pytest.mark.parametrize(
    ("lemma", "aspect"), [(x, aspect) for aspect, verbs in ASPECTS.items() for x in verbs.split()]
)
def test_aspect(cs, lemma, aspect):
    assert {form.feats.get("Aspect") for form in cs.paradigm(lemma, pos="VERB")} == {aspect}


def test_participles_follow_aspect(cs):
    for word in ("měnící", "vadící", "informující", "zpracovavší", "pustivší", "přišedší"):
        assert cs.analyze(word)[0].feats["VerbForm"] == "Part"
    for word in ("měnivší", "vadivší", "měniv", "pustící", "padnoucí"):
        assert not any("VerbForm" in reading.feats for reading in cs.analyze(word))
    assert {reading.feats.get("Style") for reading in cs.analyze("přijda")} == {"Arch"}


@pytest.mark.parametrize(
    ("verb", "feats", "answer"),
    [
        ("měnit", "Tense=Fut", "bude měnit"),
        ("zpracovat", "Tense=Fut", "zpracuje"),
        ("pustit", "Tense=Fut|Person=1", "pustím"),
        ("informovat", "Tense=Fut", "bude informovat"),
        ("informovat", "Tense=Fut|Aspect=Perf", "informuje"),
        ("smát", "Tense=Past|Person=1", "smál jsem se"),
        ("smát se", "Tense=Past|Person=1", "smál jsem se"),
        ("bát", "Mood=Cnd|Person=2", "bál by ses"),
        ("nebát", "Mood=Imp", "neboj se"),
        ("všimnout", "Tense=Past|Person=2|Gender=Fem", "všimla sis"),
        ("stěžovat", "Tense=Fut|Person=1", "budu si stěžovat"),
        ("líbit mi", "Tense=Past", "líbil se mi"),
        ("troufat se", "Person=1", "troufám se"),
        ("dotknout", "Voice=Pass|Tense=Past|Gender=Fem", "byla dotčena"),
        ("rozhodnout", "Tense=Past", "rozhodl"),
        ("pamatovat", "Person=1", "pamatuji"),
        ("stát", "Tense=Past", "stál"),
        ("stát", "Tense=Fut", "bude stát"),
        ("stát se", "Tense=Past", "stal se"),
        ("stát se", "Tense=Fut|Person=1", "stanu se"),
        ("stát", "Tense=Fut|Aspect=Perf", "stane se"),
        ("nedat", "Tense=Fut", "nedá"),
    ],
)
def test_conjugate(cs, verb, feats, answer):
    assert cs.conjugate(verb, feats) == answer


@pytest.mark.parametrize(
    ("verb", "future"),
    [
        ("glorpit", "bude glorpit"),
        ("vyglorpovat", "vyglorpuje"),
        ("vyglorpávat", "bude vyglorpávat"),
        ("glorpnout", "glorpne"),
    ],
)
def test_the_future_of_an_unknown_verb_goes_by_its_prefix(cs, verb, future):
    assert cs.conjugate(verb, "Tense=Fut", guess=True) == future


def test_compound_forms_have_the_clitic_and_simple_ones_do_not(cs):
    assert "bál jsem se" in forms(cs.paradigm("bát", compound=True))
    assert forms(cs.generate("bát", "Mood=Ind|Person=1|Number=Sing")) == ["bojím"]


def test_every_verb_that_takes_a_clitic_is_known(cs):
    taken = load_phrase_rules(ROOT / "fst" / "cs").taken
    assert [lemma for lemma in taken if not cs.paradigm(lemma, pos="VERB")] == []
    assert (taken["bát"].always, taken["pamatovat"].always) == (True, False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("%takes se often\n  bát", "2: expected '%takes CLITIC always"),
        ("%takes se always", "2: .* has no indented lines"),
        ("%takes si always\n  bát", "3: 'si' is not among the %clitics"),
        ("%takes se always\n  bát\n%takes se mostly\n  bát", "5: 'bát' already takes a clitic"),
        ("%takes se always\n  bát[Kase=Nom]", "3: unknown feature"),
        ("%takes se always\n  bát,", "3: expected VERB"),
    ],
)
def test_a_mistake_in_takes_names_its_line(describe, text, message):
    folder = describe("")
    (folder / "a.phrases").write_text(f"%clitics se\n{text}", "utf-8")
    with pytest.raises(tvar.TvarError, match=f"a.phrases:{message}"):
        load_phrase_rules(folder, load_description(folder).inventory)


@pytest.mark.parametrize(
    ("form", "lemma", "style"),
    [
        ("nedá", "dát", None),
        ("neznáme", "znát", None),
        ("nebrat", "brát", None),
        ("nepsat", "psát", None),
        ("nenávidí", "nenávidět", None),
        ("nervuje", "nervovat", None),
        ("pomohši", "pomoci", None),
        ("přinesše", "přinést", None),
        ("usmáv", "usmát", None),
        ("ušetřete", "ušetřit", None),
        ("pracováno", "pracovat", None),
        ("vyňal", "vyjmout", None),
        ("vstal", "vstát", None),
        ("nevim", "vědět", "Coll"),
        ("začli", "začít", "Coll"),
        ("utýct", "utéci", "Coll"),
        ("cejtím", "cítit", "Coll"),
        ("pudeme", "jít", "Coll"),
    ],
)
def test_a_form_has_one_verb(cs, form, lemma, style):
    readings = [reading for reading in cs.analyze(form) if reading.pos == "VERB"]
    assert {(x.lemma, x.feats.get("Style")) for x in readings} == {(lemma, style)}


@pytest.mark.parametrize("form", ["obejal", "odejat", "přill", "vyhovějí", "porouč", "skamaraď"])
def test_a_form_does_not_exist(cs, form):
    assert not any("Style" not in reading.feats for reading in cs.analyze(form))


@pytest.mark.parametrize(
    ("verb", "form"), [("dát", "nedat"), ("spát", "nespat"), ("hrát", "nehrát")]
)
def test_the_negative_infinitive(cs, verb, form):
    assert cs.generate(verb, "VerbForm=Inf|Polarity=Neg")[0].form == form


def test_a_spoken_form_does_not_keep_a_word_from_its_accents(cs):
    assert cs.add_diacritics("Nevim, co musim.") == "Nevím, co musím."
