"""Czech declension and conjugation, as grammars give them."""

import pytest
from support import forms, lemmas, rows

CASES = ["Nom", "Gen", "Dat", "Acc", "Voc", "Loc", "Ins"]

# The usual form of each case, singular and then plural; "-" where there is none.
DECLENSIONS = """
pán pána pánovi pána pane pánovi pánem | pánové pánů pánům pány pánové pánech pány
hoch hocha hochovi hocha hochu hochovi hochem | hoši hochů hochům hochy hoši hoších hochy
muž muže muži muže muži muži mužem | muži mužů mužům muže muži mužích muži
otec otce otci otce otče otci otcem | otcové otců otcům otce otcové otcích otci
předseda předsedy předsedovi předsedu předsedo předsedovi předsedou | předsedové předsedů \
předsedům předsedy předsedové předsedech předsedy
kůň koně koni koně koni koni koněm | koně koní koním koně koně koních koňmi
přítel přítele příteli přítele příteli příteli přítelem | přátelé přátel přátelům přátele přátelé \
přátelích přáteli
člověk člověka člověku člověka člověče člověku člověkem | lidé lidí lidem lidi lidé lidech lidmi
les lesa lesu les lese lese lesem | lesy lesů lesům lesy lesy lesích lesy
dům domu domu dům dome domě domem | domy domů domům domy domy domech domy
sníh sněhu sněhu sníh sněhu sněhu sněhem | sněhy sněhů sněhům sněhy sněhy snězích sněhy
zámek zámku zámku zámek zámku zámku zámkem | zámky zámků zámkům zámky zámky zámcích zámky
stroj stroje stroji stroj stroji stroji strojem | stroje strojů strojům stroje stroje strojích \
stroji
oheň ohně ohni oheň ohni ohni ohněm | ohně ohňů ohňům ohně ohně ohních ohni
realismus realismu realismu realismus realisme realismu realismem | realismy realismů realismům \
realismy realismy realismech realismy
matka matky matce matku matko matce matkou | matky matek matkám matky matky matkách matkami
sestra sestry sestře sestru sestro sestře sestrou | sestry sester sestrám sestry sestry sestrách \
sestrami
kráva krávy krávě krávu krávo krávě krávou | krávy krav krávám krávy krávy krávách krávami
ulice ulice ulici ulici ulice ulici ulicí | ulice ulic ulicím ulice ulice ulicích ulicemi
píseň písně písni píseň písni písni písní | písně písní písním písně písně písních písněmi
kost kosti kosti kost kosti kosti kostí | kosti kostí kostem kosti kosti kostech kostmi
nůžky - - - - - - | nůžky nůžek nůžkám nůžky nůžky nůžkách nůžkami
okno okna oknu okno okno okně oknem | okna oken oknům okna okna oknech okny
kuře kuřete kuřeti kuře kuře kuřeti kuřetem | kuřata kuřat kuřatům kuřata kuřata kuřatech kuřaty
kotě kotěte kotěti kotě kotě kotěti kotětem | koťata koťat koťatům koťata koťata koťatech koťaty
muzeum muzea muzeu muzeum muzeum muzeu muzeem | muzea muzeí muzeím muzea muzea muzeích muzei
téma tématu tématu téma téma tématu tématem | témata témat tématům témata témata tématech tématy
dítě dítěte dítěti dítě dítě dítěti dítětem | děti dětí dětem děti děti dětech dětmi
"""

# 1st singular, 3rd plural, imperative, past, passive.
CONJUGATIONS = """
dělat dělám dělají dělej dělal dělán
kupovat kupuji kupují kupuj kupoval kupován
prosit prosím prosí pros prosil prošen
vrátit vrátím vrátí vrať vrátil vrácen
koupit koupím koupí kup koupil koupen
čistit čistím čistí čisti čistil čištěn
sázet sázím sázejí sázej sázel sázen
trpět trpím trpí trp trpěl trpěn
tisknout tisknu tisknou tiskni tiskl tištěn
minout minu minou miň minul minut
mazat mažu mažou maž mazal mazán
nést nesu nesou nes nesl nesen
vést vedu vedou veď vedl veden
péci peču pečou peč pekl pečen
brát beru berou ber bral brán
sebrat seberu seberou seber sebral sebrán
psát píšu píšou piš psal psán
krýt kryji kryjí kryj kryl kryt
začít začnu začnou začni začal začat
vzít vezmu vezmou vezmi vzal vzat
číst čtu čtou čti četl čten
jíst jím jedí jez jedl jeden
říci řeknu řeknou řekni řekl řečen
přijmout přijmu přijmou přijmi přijal přijat
zavřít zavřu zavřou zavři zavřel zavřen
poslat pošlu pošlou pošli poslal poslán
jít jdu jdou jdi šel -
přijít přijdu přijdou přijď přišel -
mít mám mají měj měl -
být jsem jsou buď byl -
"""
VERB_CELLS = [
    "Tense=Pres|Number=Sing|Person=1",
    "Tense=Pres|Number=Plur|Person=3",
    "Mood=Imp|Number=Sing|Person=2",
    "VerbForm=Part|Tense=Past|Number=Sing|Gender=Masc",
    "VerbForm=Part|Voice=Pass|Number=Sing|Gender=Masc",
]


def usual(cs, lemma, feats, pos):
    return next(iter(forms(cs.generate(lemma, feats, pos=pos))), "-")


@pytest.mark.parametrize("line", DECLENSIONS.strip().splitlines(), ids=lambda line: line.split()[0])
def test_declension(cs, line):
    expected = line.replace("|", "").split()
    lemma = expected[0]
    if "-" in expected:
        expected[0] = "-"
    cells = [f"Number={number}|Case={case}" for number in ("Sing", "Plur") for case in CASES]
    assert [usual(cs, lemma, cell, "NOUN") for cell in cells] == expected


@pytest.mark.parametrize(
    "line", CONJUGATIONS.strip().splitlines(), ids=lambda line: line.split()[0]
)
def test_conjugation(cs, line):
    lemma, *expected = line.split()
    assert [usual(cs, lemma, cell, "VERB") for cell in VERB_CELLS] == expected


@pytest.mark.parametrize(
    ("form", "lemma", "pos", "feats"),
    rows("words.tsv") + rows("numerals.tsv") + rows("lexicon.tsv"),
)
def test_expected_reading(cs, form, lemma, pos, feats):
    readings = cs.analyze(form)
    if lemma == "-":
        assert [reading for reading in readings if "Style" not in reading.feats] == []
    else:
        wanted = dict(item.split("=") for item in feats.split("|") if item != "_")
        assert any(
            r.lemma == lemma and pos in ("_", r.pos) and wanted.items() <= r.feats.items()
            for r in readings
        )


def test_the_forms_of_the_papers_example(cs):
    own = """hnát hnáti hnal hnala hnalo hnali hnaly hnav hnavši hnavše hnán hnána hnáno hnáni hnány
    ženu ženeš žene ženeme ženete ženou žeň žeňme žeňte žena ženouc ženouce"""
    assert set(own.split()) <= set(forms(cs.paradigm("hnát", pos="VERB")))
    for derived, form in [("hnaní", "hnaním"), ("hnaný", "hnanou"), ("hnavší", "hnavšího")]:
        assert form in forms(cs.paradigm(derived))
    assert "ženoucího" in forms(cs.paradigm("ženoucí"))
    for prefix in ["do", "na", "obe", "ode", "popo", "pře", "roze", "se", "vy", "za"]:
        assert f"{prefix}hnat" in lemmas(cs.analyze(f"{prefix}ženu"))


@pytest.mark.parametrize("stray", ["psa", "šel", "lepší", "jdu", "lidé", "domu", "nejlépe", "hub"])
def test_a_stray_form_of_the_word_list_is_no_lemma(cs, stray):
    assert cs.analyze(stray)
    assert stray not in lemmas(cs.analyze(stray))


@pytest.mark.parametrize(
    ("form", "lemma"),
    [("vokno", "okno"), ("mlejn", "mlýn"), ("kupuju", "kupovat"), ("kupujou", "kupovat")],
)
def test_spoken_forms_are_marked(cs, form, lemma):
    assert {(r.lemma, r.feats.get("Style")) for r in cs.analyze(form)} == {(lemma, "Coll")}


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("česko-německého", "česko-německý"),
        ("dvacetiletou", "dvacetiletý"),
        ("pětačtyřicetiminutovém", "pětačtyřicetiminutový"),
        ("mikrozahradách", "mikrozahrada"),
        ("antiválečnými", "antiválečný"),
        ("spoluvytvořil", "spoluvytvořit"),
        ("poloprázdnou", "poloprázdný"),
        ("je-li", "být"),
        ("nebudeme-li", "být"),
        ("osmifinále", "osmifinále"),
        ("smartphonu", "smartphone"),
        ("např.", "např"),
    ],
)
def test_productive_and_new_words(cs, form, lemma):
    assert lemma in lemmas(cs.analyze(form))


@pytest.mark.parametrize(
    "word", ["modrozelenýmy", "antyválečný", "pes-li", "polovyna", "mikroskob", "bichom", "nenebyl"]
)
def test_misspellings_are_unknown(cs, word):
    assert cs.analyze(word) == ()


@pytest.mark.parametrize(
    ("lemma", "aspect"),
    [("dělat", "Imp"), ("udělat", "Perf"), ("kupovat", "Imp"), ("koupit", "Perf"), ("dát", "Perf")],
)
def test_aspect(cs, lemma, aspect):
    assert {form.feats.get("Aspect") for form in cs.paradigm(lemma, pos="VERB")} == {aspect}


def test_prepositions_carry_their_cases(cs):
    def cases(word):
        return {r.feats["Case"] for r in cs.analyze(word) if r.pos == "ADP"}

    assert cases("bez") == {"Gen"}
    assert cases("na") == {"Acc", "Loc"}
    assert cases("nade") == {"Acc", "Ins"}
