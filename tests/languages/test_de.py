"""German, as its users call it. The answers are model-labelled."""

import random
from fractions import Fraction

import pytest
from support import feats, run_tvar, table

import tvar


@pytest.fixture(scope="module")
def de():
    return tvar.load("de")


def forms(language, lemma, wanted):
    return list(dict.fromkeys(x.form for x in language.generate(lemma, feats(wanted))))


@pytest.mark.parametrize(
    ("lemma", "wanted", "form"),
    table("""
    Baum | Case=Dat Number=Plur | Bäumen
    Apfel | Case=Nom Number=Plur | Äpfel
    Saal | Case=Nom Number=Plur | Säle
    Arzt | Case=Gen Number=Sing | Arztes
    Ort | Case=Nom Number=Plur | Orte
    Nuss | Case=Nom Number=Plur | Nüsse
    Ergebnis | Case=Gen Number=Sing | Ergebnisses
    Museum | Case=Dat Number=Plur | Museen
    Firma | Case=Nom Number=Plur | Firmen
    Kaktus | Case=Nom Number=Plur | Kakteen
    Bär | Case=Acc Number=Sing | Bären
    Gedanke | Case=Gen Number=Sing | Gedankens
    Haus | Case=Dat Number=Sing | Haus
    Haus | Case=Dat Variant=Long | Hause
    Leute | Case=Dat | Leuten
    Beamte | Case=Nom Number=Sing Gender=Masc Declension=Mixed | Beamter
    alt | Case=Nom Number=Sing Gender=Neut Declension=Weak | alte
    alt | Case=Nom Number=Sing Gender=Neut Declension=Mixed | altes
    alt | Case=Gen Number=Plur Declension=Strong | alter
    alt | Degree=Sup Case=Dat Number=Plur | ältesten
    hoch | Degree=Cmp Case=Dat Number=Plur | höheren
    gut | Degree=Sup Case=Dat Number=Plur | besten
    groß | Degree=Sup Case=Dat Number=Plur | größten
    edel | Case=Dat Number=Plur | edlen
    spannend | Degree=Sup Case=Dat Number=Plur | spannendsten
    atmen | Mood=Ind Tense=Pres Person=2 Number=Sing | atmest
    reisen | Mood=Ind Tense=Pres Person=2 Number=Sing | reist
    halten | Mood=Ind Tense=Pres Person=3 Number=Sing | hält
    treten | Mood=Ind Tense=Pres Person=2 Number=Sing | trittst
    lesen | Mood=Imp Number=Sing | lies
    schneiden | Mood=Ind Tense=Past Person=2 Number=Plur | schnittet
    schließen | Mood=Ind Tense=Past Person=3 Number=Sing | schloss
    sitzen | Mood=Ind Tense=Past Person=3 Number=Plur | saßen
    ziehen | Mood=Sub Tense=Past Person=1 Number=Sing | zöge
    werfen | Mood=Sub Tense=Past Person=1 Number=Sing | würfe
    denken | Mood=Sub Tense=Past Person=1 Number=Sing | dächte
    dürfen | Mood=Ind Tense=Pres Person=2 Number=Sing | darfst
    mögen | Mood=Ind Tense=Past Person=3 Number=Sing | mochte
    nennen | VerbForm=Part | genannt
    messen | VerbForm=Part | gemessen
    aufliegen | VerbForm=Part | aufgelegen
    bereiten | VerbForm=Part | bereitet
    veranlassen | VerbForm=Part | veranlasst
    einstudieren | VerbForm=Part | einstudiert
    nachvollziehen | VerbForm=Part | nachvollzogen
    vornehmen | VerbForm=Part | vorgenommen
    hinzufügen | Variant=Zu | hinzuzufügen
    Gartenzwerghaus | Case=Dat Number=Plur | Gartenzwerghäusern
    """),
)
def test_the_first_form_of_a_cell(de, lemma, wanted, form):
    assert forms(de, lemma, wanted)[0] == form


def test_a_verb_that_is_separable_in_one_sense_has_both_participles(de):
    assert forms(de, "umfahren", "VerbForm=Part Separable=Yes") == ["umgefahren"]
    assert forms(de, "umfahren", "VerbForm=Part Separable=No") == ["umfahren"]


def test_a_noun_that_is_not_counted_has_no_plural(de):
    assert forms(de, "Gepäck", "Case=Nom Number=Sing") == ["Gepäck"]
    assert forms(de, "Durst", "Case=Nom Number=Plur") == []


def test_a_capital_does_not_make_a_noun_a_name(de):
    assert de.analyze("Hundes")[0].pos == "NOUN"
    assert de.analyze("Berlins")[0].pos == "PROPN"


def test_analysis_and_generation_are_inverse(de):
    words = """Mann Stadt Thema Herz Abgeordnete Gartenzwerghaus Berlin dunkel nah gut zweit
        aufgeben besuchen lächeln sein wissen umziehen der dieser mein ich derselbe"""
    for lemma in words.split():
        cells = de.paradigm(lemma)
        assert len(cells) > 3
        for cell in cells:
            assert cell in de.analyze(cell.form)
            assert cell in de.generate(lemma, cell.feats, pos=cell.pos)


@pytest.mark.parametrize(
    ("form", "lemma"),
    table("""
    Donaudampfschifffahrtskapitänen | Donaudampfschifffahrtskapitän
    Kinderzimmertüren | Kinderzimmertür
    STRASSEN | Straße
    zurückgekommen | zurückkommen
    dunkelgrünes | dunkelgrün
    US-Präsidenten | US-Präsident
    läge | liegen
    teurere | teuer
    Bundesverfassungsgerichtsurteile | Bundesverfassungsgerichtsurteil
    Schreibtischlampen | Schreibtischlampe
    Sonnenblumenfeldern | Sonnenblumenfeld
    umweltfreundlicheren | umweltfreundlich
    E-Mail-Adressen | E-Mail-Adresse
    Ärztinnen | Ärztin
    vereinigtem | vereinigt
    Schule | Schule
    Fragen | Frage
    fragen | fragen
    seiner | sein
    mußte | müssen
    """),
)
def test_lemmas(de, form, lemma):
    assert de.lemmatize(form) == lemma


@pytest.mark.parametrize(
    ("form", "lemma"),
    table("Schnorfungen | Schnorfung\nblorkigem | blorkig\nglimpfierte | glimpfieren"),
)
def test_unknown_words_are_guessed(de, form, lemma):
    assert not de.analyze(form)
    assert lemma in [x.lemma for x in de.analyze(form, guess=True) if x.guessed]


def test_segments_show_the_members_of_a_compound():
    words = b"Katzenzeitungsregalschraube"
    _, shown, _ = run_tvar("analyze", "--lang", "de", "--segments", stdin=words)
    assert "Katzen+zeitungs+regal+schraub-e" in shown


@pytest.mark.parametrize(
    ("word", "terms"),
    table("""
    Kinderzimmertüren | kinderzimmertur kinderzimmer kind zimmer tur
    Bundesregierung | bundesregierung bund regierung
    Häuser | haus
    Freundschaften | freundschaft
    Mitglieder | mitglied
    """),
)
def test_terms_hold_members_but_no_affixes(de, word, terms):
    assert de.terms(word) == (tuple(terms.split()),)


@pytest.mark.parametrize(
    ("phrase", "wanted", "result"),
    table("""
    der alte Mann | Case=Dat | dem alten Mann
    ein alter Mann | Case=Gen | eines alten Mannes
    alter Wein | Case=Dat | altem Wein
    alter Wein | Case=Gen | alten Weines
    das kleine Kind | Case=Dat Number=Plur | den kleinen Kindern
    meine neue Wohnung | Case=Nom Number=Plur | meine neuen Wohnungen
    kein gutes Zeichen | Case=Dat | keinem guten Zeichen
    frische Milch | Case=Dat | frischer Milch
    dieser junge Student | Case=Acc | diesen jungen Studenten
    der Herr | Case=Dat | dem Herrn
    ein Beamter | Case=Dat | einem Beamten
    der Angestellte | Case=Nom Number=Plur | die Angestellten
    die großen Städte | Case=Nom Number=Sing | die große Stadt
    viele alte Bücher | Case=Dat | vielen alten Büchern
    zwei kleine Hunde | Case=Dat | zwei kleinen Hunden
    euer Haus | Case=Dat | eurem Haus
    ein sehr hoher Turm | Case=Acc | einen sehr hohen Turm
    der Garten am Fluss | Case=Gen | des Gartens am Fluss
    der Name des Königs | Case=Dat | dem Namen des Königs
    die rote Gartenzwergmütze | Case=Dat Number=Plur | den roten Gartenzwergmützen
    Peter Müller | Case=Gen | Peter Müllers
    die Schweiz | Case=Dat | der Schweiz
    das Berliner Rathaus | Case=Gen | des Berliner Rathauses
    der beste Freund | Case=Dat | dem besten Freund
    das Boot | Number=Plur | die Boote
    Thema | Number=Plur | Themen
    er | Case=Dat | ihm
    der Staat | Case=Dat Number=Plur | den Staaten
    der Bus | Case=Gen | des Busses
    unser altes Auto | Case=Gen | unseres alten Autos
    jeder neue Kunde | Case=Dat | jedem neuen Kunden
    alle guten Dinge | Case=Gen | aller guten Dinge
    dunkles Bier | Case=Dat | dunklem Bier
    die Vereinigten Staaten | Case=Dat | den Vereinigten Staaten
    das Rote Kreuz | Case=Gen | des Roten Kreuzes
    Herr Müller | Case=Acc | Herrn Müller
    Frau Schmidt | Case=Dat | Frau Schmidt
    Deutschland | Case=Gen | Deutschlands
    derselbe alte Fehler | Case=Dat | demselben alten Fehler
    das Herz | Case=Gen | des Herzens
    dem alten Mann | Case=Nom | der alte Mann
    der zweite Versuch | Case=Acc | den zweiten Versuch
    die Eltern | Case=Dat | den Eltern
    ihr kleiner Bruder | Case=Dat | ihrem kleinen Bruder
    Ihre Bestellung | Case=Gen | Ihrer Bestellung
    3 neue Nachrichten | Case=Dat | 3 neuen Nachrichten
    """),
)
def test_phrases(de, phrase, wanted, result):
    assert de.inflect(phrase, feats(wanted)) == result


@pytest.mark.xfail(strict=True, reason="no rule of a phrase can drop a word")
def test_the_indefinite_article_vanishes_in_the_plural(de):
    assert de.inflect("ein kleines Kind", "Number=Plur") == "kleine Kinder"


def test_what_cannot_be_inflected_stays_and_is_unsure(de):
    assert de.inflection("ein kleines Kind", "Number=Plur")[:2] == ("ein kleines Kind", False)


@pytest.mark.parametrize(
    ("verb", "wanted", "result"),
    table("""
    aufmachen | Person=1 Number=Sing | mache auf
    aufmachen | Tense=Perf Person=1 | habe aufgemacht
    anfangen | Person=3 | fängt an
    teilnehmen | Mood=Imp | nimm teil
    einschlafen | Tense=Perf | ist eingeschlafen
    gehen | Tense=Pqp Person=1 Number=Plur | waren gegangen
    bekommen | Tense=Perf | hat bekommen
    verstehen | Tense=Perf Person=2 | hast verstanden
    studieren | Tense=Fut Person=2 Number=Plur | werdet studieren
    sich freuen | Person=1 | freue mich
    sich anziehen | Tense=Past Person=2 | zogst dich an
    bauen | Voice=Pass Tense=Perf | ist gebaut worden
    kommen | Mood=Cnd Person=1 | würde kommen
    sein | Mood=Sub Tense=Pqp Person=1 | wäre gewesen
    übersetzen | Tense=Perf | hat übersetzt
    übersetzen | Tense=Past Separable=Yes | setzte über
    umziehen | Tense=Perf | ist umgezogen
    vorbereiten | Tense=Perf | hat vorbereitet
    anrufen | Mood=Imp Polite=Form | rufen Sie an
    zuhören | Polarity=Neg Person=2 | hörst nicht zu
    abweichen | Tense=Past | wich ab
    sammeln | Person=1 | sammle
    wissen | Person=2 | weißt
    aufstehen | VerbForm=Inf Variant=Zu | aufzustehen
    umarmen | Tense=Perf | hat umarmt
    unterhalten | Person=3 | unterhält
    untergehen | Tense=Perf | ist untergegangen
    überlassen | Tense=Past | überließ
    wiederholen | Person=1 | wiederhole
    wiederkommen | Person=1 | komme wieder
    frühstücken | Tense=Perf | hat gefrühstückt
    anerkennen | Tense=Perf | hat anerkannt
    kennenlernen | Tense=Perf | hat kennengelernt
    fernsehen | Person=2 | siehst fern
    teilen | Tense=Perf | hat geteilt
    begreifen | Tense=Perf | hat begriffen
    beitreten | Tense=Perf | ist beigetreten
    befolgen | Tense=Perf | hat befolgt
    begehen | Tense=Perf | hat begangen
    werden | Tense=Perf | ist geworden
    müssen | Tense=Past Person=2 | musstest
    haben | Mood=Sub Tense=Past Person=1 | hätte
    sein | Mood=Imp Number=Plur | seid
    essen | Mood=Imp | iss
    aufessen | Tense=Perf | hat aufgegessen
    schaffen | Tense=Perf | hat geschafft
    verwenden | Tense=Past | verwendete
    laden | Person=3 | lädt
    beantragen | Tense=Past | beantragte
    stattfinden | Tense=Past | fand statt
    missverstehen | Tense=Perf | hat missverstanden
    auswählen | Mood=Imp Number=Plur | wählt aus
    herunterladen | Tense=Perf | hat heruntergeladen
    sich vorstellen | Tense=Perf Person=1 Number=Plur | haben uns vorgestellt
    umgehen | Tense=Perf Separable=Yes | ist umgegangen
    umgehen | Tense=Perf Separable=No | hat umgangen
    unterbleiben | Tense=Perf | ist unterblieben
    gehen | Person=3 | geht
    """),
)
def test_verbs(de, verb, wanted, result):
    assert de.conjugate(verb, feats(wanted)) == result


def test_the_imperative_of_a_verb_that_needs_its_particle(de):
    assert de.conjugate("abflauen", "Mood=Imp") in ("flaue ab", "flau ab")


@pytest.mark.parametrize(
    ("first", "second", "result"),
    table("""
    in | dem Haus | im Haus
    zu | der Schule | zur Schule
    mit | dem Auto | mit dem Auto
    """),
)
def test_joining(de, first, second, result):
    assert de.join(first, second) == result


@pytest.mark.parametrize(
    ("number", "words"),
    table("""
    21 | einundzwanzig
    101 | einhunderteins
    1234 | eintausendzweihundertvierunddreißig
    2500000 | zwei Millionen fünfhunderttausend
    1000000 | eine Million
    3. | dritte
    48. | achtundvierzigste
    1000. | tausendste
    0 | null
    -7 | minus sieben
    8. | achte
    1. | erste
    101. | einhunderterste
    1000001 | eine Million eins
    3,14 | drei Komma eins vier
    0,05 | null Komma null fünf
    """),
)
def test_numbers_are_spelled(number, words):
    assert tvar.spell_number(number, "de") == words


def test_an_ordinal_declines():
    wanted = "Case=Dat|Gender=Neut|Declension=Strong"
    assert tvar.spell_number("27.", "de", feats=wanted) == "siebenundzwanzigstem"


@pytest.mark.parametrize(
    ("words", "number"),
    table("""
    siebenhundertsiebenundsiebzig | 777
    drei Millionen | 3000000
    hundertundeins | 101
    neunzehnhundertvierzehn | 1914
    zwanzigsten | 20
    eine Million | 1000000
    zweitausendvierundzwanzig | 2024
    achter | 8
    zwei Komma fünf | 5/2
    """),
)
def test_numbers_are_read(words, number):
    assert tvar.parse_number(words, "de") == Fraction(number)


def test_spelled_numbers_are_read_back():
    draw = random.Random(1)
    for number in [*range(1, 130), *(draw.randrange(1, 10**n) for n in [*range(3, 13)] * 10)]:
        for kind in ("cardinal", "ordinal"):
            words = tvar.spell_number(number, "de", kind=kind)
            assert tvar.parse_number(words, "de") == number, words


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("21", "einundzwanzig"),
        ("Er kam am 3. Mai 1989 an.", "Er kam am dritten Mai neunzehnhundertneunundachtzig an."),
        ("Das kostet 1 € oder 2,5 %.", "Das kostet einen Euro oder zwei Komma fünf Prozent."),
        ("Sie wohnt mit 1 Katze und 12 Hunden.", "Sie wohnt mit einer Katze und zwölf Hunden."),
        ("Es waren 1500 Gäste.", "Es waren eintausendfünfhundert Gäste."),
        ("Wir treffen uns um 14:30 Uhr.", "Wir treffen uns um vierzehn Uhr dreißig."),
        ("Sie wohnt im 4. Stock.", "Sie wohnt im vierten Stock."),
        ("Am 1.1.2020 war es kalt.", "Am ersten ersten zweitausendzwanzig war es kalt."),
        ("Er fuhr 120 km in 1 Stunde.", "Er fuhr einhundertzwanzig Kilometer in einer Stunde."),
        ("Die 2. Auflage kostet 3 Mio. Euro.", "Die zweite Auflage kostet drei Millionen Euro."),
        ("Er hat 1 Hund.", "Er hat einen Hund."),
        ("Es steht 3:1.", "Es steht drei zu eins."),
        ("Das kostet 4,99 €.", "Das kostet vier Euro neunundneunzig."),
        (
            "Von 1914 bis 1918 war Krieg.",
            "Von neunzehnhundertvierzehn bis neunzehnhundertachtzehn war Krieg.",
        ),
        ("Ein 5-jähriges Kind kam.", "Ein fünfjähriges Kind kam."),
        ("Sie kam im späten 15. Jahrhundert.", "Sie kam im späten fünfzehnten Jahrhundert."),
        ("Es ist ihr 60. Geburtstag.", "Es ist ihr sechzigster Geburtstag."),
        ("Der 10.000 Euro teure Wagen", "Der zehntausend Euro teure Wagen"),
        ("Das gilt bis 13. August.", "Das gilt bis dreizehnten August."),
        ("Das Buch erschien in 2. Auflage.", "Das Buch erschien in zweiter Auflage."),
        ("In den 1960er Jahren", "In den neunzehnhundertsechziger Jahren"),
        ("Heute ist der 3. Mai.", "Heute ist der dritte Mai."),
        ("Es sind -5 °C.", "Es sind minus fünf Grad Celsius."),
    ],
)
def test_reading_aloud(de, text, said):
    assert de.verbalize(text) == said


@pytest.mark.parametrize(
    ("word", "is_right"),
    table("""
    geaufmacht | False
    Zeitungartikel | False
    Zeitungsstapel | True
    daß | False
    Hause | True
    Arbeitzimmerlampe | False
    Kindergartenfest | True
    gestudiert | False
    gehte | False
    Standart | False
    """),
)
def test_spelling(de, word, is_right):
    assert str(de.check(word)) == is_right


@pytest.mark.parametrize(
    ("word", "meant"),
    table("""
    Fahrad | Fahrrad
    nähmlich | nämlich
    Rythmus | Rhythmus
    wiederspiegeln | widerspiegeln
    Maschiene | Maschine
    """),
)
def test_suggestions(de, word, meant):
    assert de.suggest(word)[0] == meant


@pytest.mark.xfail(strict=True, reason="each is also a form of a rare word: Strass, hausen")
@pytest.mark.parametrize("word", ["Strasse", "haus"])
def test_slips_that_spell_another_word(de, word):
    assert not de.check(word)


def test_proofreading_passes_shared_members_and_finds_the_old_spelling(de):
    found = de.proofread("Wie geht's? Ich weiß, daß Arbeits- und Wohnzimmer z. B. 5 km messen.")
    assert [(x.text, x.suggestions[0]) for x in found] == [("daß", "dass")]


def test_the_tagger_tells_words_apart(de):
    words = ["Wir", "meinen", ",", "dass", "sie", "meinen", "Hund", "sucht", "."]
    lemmas = ["wir", "meinen", ",", "dass", "sie", "mein", "Hund", "suchen", "."]
    assert [x.lemma for x in de.tag(words)] == lemmas


def test_contractions_are_two_words_and_a_date_ends_no_sentence(de):
    first, _ = de.annotate("Er geht am 3. Mai zum Arzt. Sie bleibt.")
    several = {x.form: [word.lemma for word in x.words] for x in first if len(x.words) > 1}
    assert several == {"am": ["an", "der"], "zum": ["zu", "der"]}


def test_conllu_has_the_features_of_the_treebanks():
    rows = run_tvar("tag", "--lang", "de", stdin=b"Der alte Mann singt.")[1].splitlines()
    assert "2\talte\talt\tADJ\t_\tCase=Nom|Degree=Pos|Gender=Masc|Number=Sing\t_\t_\t_\t_" in rows
