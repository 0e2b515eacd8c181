"""The words of Slovak. The answers are model-labelled."""

import random

import pytest
import wordfreq
from support import feats, forms, lemmas, run_tvar, table

import tvar


@pytest.fixture(scope="module")
def sk():
    return tvar.load("sk")


def first(sk, lemma, wanted, pos=None):
    return forms(sk.generate(lemma, feats(wanted), pos=pos))[:1]


# The singular and the plural, each in the order of the cases here.
CASES = ["Nom", "Gen", "Dat", "Acc", "Loc", "Ins"]
NOUNS = """
chlap chlapa chlapovi chlapa chlapovi chlapom | chlapi chlapov chlapom chlapov chlapoch chlapmi
otec otca otcovi otca otcovi otcom | otcovia otcov otcom otcov otcoch otcami
sudca sudcu sudcovi sudcu sudcovi sudcom | sudcovia sudcov sudcom sudcov sudcoch sudcami
had hada hadovi hada hadovi hadom | hady hadov hadom hady hadoch hadmi
dub duba dubu dub dube dubom | duby dubov dubom duby duboch dubmi
stroj stroja stroju stroj stroji strojom | stroje strojov strojom stroje strojoch strojmi
deň dňa dňu deň dni dňom | dni dní dňom dni dňoch dňami
žena ženy žene ženu žene ženou | ženy žien ženám ženy ženách ženami
ulica ulice ulici ulicu ulici ulicou | ulice ulíc uliciam ulice uliciach ulicami
dlaň dlane dlani dlaň dlani dlaňou | dlane dlaní dlaniam dlane dlaniach dlaňami
kosť kosti kosti kosť kosti kosťou | kosti kostí kostiam kosti kostiach kosťami
mesto mesta mestu mesto meste mestom | mestá miest mestám mestá mestách mestami
srdce srdca srdcu srdce srdci srdcom | srdcia sŕdc srdciam srdcia srdciach srdcami
pole poľa poľu pole poli poľom | polia polí poliam polia poliach poľami
múzeum múzea múzeu múzeum múzeu múzeom | múzeá múzeí múzeám múzeá múzeách múzeami
dieťa dieťaťa dieťaťu dieťa dieťati dieťaťom | deti detí deťom deti deťoch deťmi
"""


@pytest.mark.parametrize(("singular", "plural"), table(NOUNS))
def test_a_noun_declines(sk, singular, plural):
    lemma = singular.split()[0]
    cells = [f"Case={case} Number={number}" for number in ("Sing", "Plur") for case in CASES]
    given = [form for cell in cells for form in first(sk, lemma, cell, "NOUN")]
    assert given == f"{singular} {plural}".split()


@pytest.mark.parametrize(
    ("lemma", "form"),
    table("""
    ruka | rúk
    hora | hôr
    žaba | žiab
    srna | sŕn
    záhrada | záhrad
    budova | budov
    matka | matiek
    loďka | lodiek
    látka | látok
    vojna | vojen
    ruža | ruží
    kuchyňa | kuchýň
    okno | okien
    číslo | čísel
    jedlo | jedál
    vrecko | vreciek
    letisko | letísk
    percento | percent
    nožnice | nožníc
    peniaze | peňazí
    človek | ľudí
    """),
)
def test_the_genitive_plural_changes_the_stem(sk, lemma, form):
    assert first(sk, lemma, "Case=Gen Number=Plur") == [form]


@pytest.mark.parametrize(
    ("lemma", "wanted", "form"),
    table("""
    vojak | Case=Nom Number=Plur | vojaci
    Čech | Case=Nom Number=Plur | Česi
    kráľ | Case=Nom Number=Plur | králi
    učiteľ | Case=Nom Number=Plur | učitelia
    biológ | Case=Nom Number=Plur | biológovia
    turista | Case=Nom Number=Plur | turisti
    páv | Case=Acc Number=Sing | páva
    stôl | Case=Gen Number=Sing | stola
    vietor | Case=Gen Number=Sing | vetra
    darček | Case=Gen Number=Sing | darčeka
    cukor | Case=Gen Number=Sing | cukru
    čaj | Case=Gen Number=Sing | čaju
    útok | Case=Gen Number=Sing | útoku
    hotel | Case=Loc Number=Sing | hoteli
    rozdiel | Case=Loc Number=Sing | rozdiele
    vlak | Case=Loc Number=Sing | vlaku
    meter | Case=Nom Number=Plur | metre
    systém | Case=Ins Number=Plur | systémami
    realizmus | Case=Gen Number=Sing | realizmu
    pieseň | Case=Gen Number=Sing | piesne
    obec | Case=Loc Number=Plur | obciach
    dievča | Case=Nom Number=Plur | dievčatá
    oko | Case=Ins Number=Plur | očami
    cudzí | Case=Gen Gender=Neut Number=Sing | cudzieho
    otcov | Case=Dat Gender=Neut Number=Sing | otcovmu
    dobrý | Degree=Cmp Case=Nom Gender=Fem Number=Sing | lepšia
    mladý | Degree=Sup Case=Nom Gender=Fem Number=Sing | najmladšia
    silný | Degree=Cmp Case=Nom Gender=Fem Number=Sing | silnejšia
    rýchlo | Degree=Sup | najrýchlejšie
    všetok | Case=Nom Number=Plur Animacy=Anim Gender=Masc | všetci
    tento | Case=Gen Number=Sing | tohto
    ktokoľvek | Case=Dat | komukoľvek
    štyri | Case=Nom Animacy=Anim Gender=Masc | štyria
    """),
)
def test_a_form_is_generated(sk, lemma, wanted, form):
    assert first(sk, lemma, wanted) == [form]


@pytest.mark.parametrize(
    ("wanted", "short", "after_short", "long", "after_long"),
    table("""
    Case=Dat Number=Plur | ryba | rybám | tráva | trávam
    Case=Loc Number=Plur | ruža | ružiach | práca | prácach
    Case=Nom Number=Plur | slovo | slová | miesto | miesta
    Case=Gen Number=Sing Gender=Neut | pekný | pekného | biely | bieleho
    Tense=Pres Number=Sing Person=1 | volať | volám | dávať | dávam
    Tense=Pres Number=Sing Person=3 | robiť | robí | chváliť | chváli
    Tense=Pres Number=Plur Person=3 | česať | češú | písať | píšu
    """),
)
def test_the_rhythmic_law(sk, wanted, short, after_short, long, after_long):
    assert first(sk, short, wanted) + first(sk, long, wanted) == [after_short, after_long]


VERB_CELLS = [
    "Tense=Pres Person=1 Number=Sing",
    "Tense=Pres Person=3 Number=Plur",
    "Mood=Imp Person=2 Number=Sing",
    "Tense=Past Number=Sing Gender=Masc",
    "Tense=Past Number=Sing Gender=Fem",
]
VERBS = """
chytať chytám chytajú chytaj chytal chytala
vracať vraciam vracajú vracaj vracal vracala
nachádzať nachádzam nachádzajú nachádzaj nachádzal nachádzala
rozumieť rozumiem rozumejú rozumej rozumel rozumela
pracovať pracujem pracujú pracuj pracoval pracovala
vrátiť vrátim vrátia vráť vrátil vrátila
spojiť spojím spoja spoj spojil spojila
snažiť snažím snažia snaž snažil snažila
myslieť myslím myslia mysli myslel myslela
kričať kričím kričia krič kričal kričala
plakať plačem plačú plač plakal plakala
padnúť padnem padnú padni padol padla
minúť miniem minú miň minul minula
piť pijem pijú pi pil pila
počuť počujem počujú počuj počul počula
zavrieť zavriem zavrú zavri zavrel zavrela
niesť nesiem nesú nes niesol niesla
piecť pečiem pečú peč piekol piekla
brať beriem berú ber bral brala
hnať ženiem ženú žeň hnal hnala
poslať pošlem pošlú pošli poslal poslala
začať začnem začnú začni začal začala
vziať vezmem vezmú vezmi vzal vzala
stáť stojím stoja stoj stál stála
zostať zostanem zostanú zostaň zostal zostala
povedať poviem povedia povedz povedal povedala
jesť jem jedia jedz jedol jedla
chcieť chcem chcú chci chcel chcela
ísť idem idú choď išiel išla
nájsť nájdem nájdu nájdi našiel našla
byť som sú buď bol bola
"""


@pytest.mark.parametrize("row", VERBS.strip().splitlines())
def test_a_verb_conjugates(sk, row):
    lemma, *expected = row.split()
    assert [form for cell in VERB_CELLS for form in first(sk, lemma, cell)] == expected


@pytest.mark.parametrize(
    ("imperfective", "perfective"),
    table("""
    písať | napísať
    kupovať | kúpiť
    otvárať | otvoriť
    vysvetľovať | vysvetliť
    dávať | dať
    budovať | vybudovať
    padať | padnúť
    """),
)
def test_aspect(sk, imperfective, perfective):
    def aspects(lemma):
        return {form.feats.get("Aspect") for form in sk.generate(lemma, "VerbForm=Inf")}

    assert (aspects(imperfective), aspects(perfective)) == ({"Imp"}, {"Perf"})


@pytest.mark.parametrize(
    ("form", "lemma", "pos", "wanted"),
    table("""
    nerobíme | robiť | VERB | Polarity=Neg Person=1 Number=Plur
    nejdem | ísť | VERB | Polarity=Neg Tense=Pres
    ponesiem | niesť | VERB | Tense=Fut
    robiac | robiť | VERB | VerbForm=Conv
    nebude | byť | AUX | Tense=Fut Polarity=Neg
    nepíšuceho | píšuci | ADJ | Voice=Act Polarity=Neg Case=Gen
    nekrytú | krytý | ADJ | Voice=Pass Polarity=Neg Case=Acc
    nezávislej | nezávislý | ADJ | Degree=Pos Gender=Fem
    najväčšími | veľký | ADJ | Degree=Sup Case=Ins
    matkinho | matkin | ADJ | Poss=Yes Gender[psor]=Fem
    čítaní | čítanie | NOUN | Case=Loc Number=Sing
    nepriateľov | nepriateľ | NOUN | Case=Gen Number=Plur
    bože | boh | NOUN | Case=Voc
    ňou | ona | PRON | Case=Ins
    túto | táto | DET | Case=Acc
    piatich | päť | NUM | Case=Gen
    siedmej | siedmy | ADJ | NumType=Ord
    vo | v | ADP | AdpType=Voc Case=Loc
    Bratislave | Bratislava | PROPN | Case=Loc NameType=Geo
    """),
)
def test_a_form_is_analysed(sk, form, lemma, pos, wanted):
    pairs = {tuple(pair.split("=")) for pair in wanted.split()}
    readings = [x for x in sk.analyze(form) if (x.lemma, x.pos) == (lemma, pos)]
    assert any(pairs <= set(reading.feats.items()) for reading in readings)


@pytest.mark.parametrize(
    "word",
    ["krásný", "dávám", "trávám", "padniem", "nebyjem", "dobrejší", "darčku", "vojaki"],
)
def test_a_wrong_form_is_unknown(sk, word):
    assert not sk.analyze(word)


@pytest.mark.parametrize(
    ("form", "lemma"),
    table("""
    lajkujeme | lajkovať
    tiktokerskej | tiktokerský
    gamifikáciou | gamifikácia
    hejterkami | hejterka
    Drobňuškovej | Drobňušková
    """),
)
def test_a_new_word_is_guessed(sk, form, lemma):
    guesses = sk.analyze(form, guess=True)
    assert all(guess.guessed for guess in guesses)
    assert lemma in lemmas(guesses)


@pytest.mark.parametrize(
    ("form", "lemma"), [("je", "byť"), ("mám", "mať"), ("ženy", "žena"), ("tri", "tri")]
)
def test_the_commonest_reading_is_first(sk, form, lemma):
    assert sk.analyze(form)[0].lemma == lemma


def test_analysis_and_generation_are_inverse(sk):
    words = random.Random(1).sample(wordfreq.top_n_list("sk", 30_000), 400)
    readings = [reading for word in words for reading in sk.analyze(word)]
    assert len(readings) > len(words)
    for lemma in lemmas(readings):
        paradigm = {(x.form.lower(), x.pos, x.feats) for x in sk.paradigm(lemma)}
        own = {(x.form.lower(), x.pos, x.feats) for x in readings if x.lemma == lemma}
        assert own <= paradigm
        for x in sk.paradigm(lemma)[::7]:
            assert (lemma, x.pos, x.feats) in {
                (y.lemma, y.pos, y.feats) for y in sk.analyze(x.form)
            }


def test_a_users_word_takes_a_paradigm(tmp_path):
    (tmp_path / "own.tvar").write_text("hejterka >matka\n", "utf-8")
    arguments = "--lang", "sk", "--extra", tmp_path / "own.tvar", "hejterka"
    status, output, _ = run_tvar("generate", *arguments, "Case=Gen", "Number=Plur")
    assert (status, output.split("\t")[0]) == (0, "hejteriek")
