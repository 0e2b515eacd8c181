"""The whole of French, as its users call it. The answers are model-labelled."""

import random

import pytest
from support import forms, lemmas, run_tvar, table

import tvar


@pytest.fixture(scope="module")
def fr():
    return tvar.load("fr")


def feats(text):
    """`Ind Pres 1 Sing` as features."""
    names = {
        "Mood": "Ind Sub Cnd",
        "Tense": "Pres Imp Past Fut",
        "Person": "1 2 3",
        "Number": "Sing Plur",
        "Gender": "Masc Fem",
        "VerbForm": "Inf Part",
    }
    by_value = {value: f"{name}={value}" for name in names for value in names[name].split()}
    return "|".join(by_value.get(item, item) for item in text.split())


@pytest.mark.parametrize(
    ("lemma", "wanted", "expected"),
    table("""
    lever | Ind Pres 3 Sing | lève
    acheter | Ind Fut 1 Plur | achèterons
    céder | Ind Pres 3 Plur | cèdent
    protéger | Ind Pres 1 Plur | protégeons
    espérer | Ind Fut 1 Sing | espérerai espèrerai
    appeler | Sub Pres 1 Sing | appelle
    rejeter | Cnd 3 Sing | rejetterait
    ruisseler | Ind Pres 3 Sing | ruisselle ruissèle
    placer | Ind Pres 1 Plur | plaçons
    manger | Ind Past 3 Sing | mangea
    commencer | Ind Past 3 Plur | commencèrent
    payer | Ind Pres 1 Sing | paie paye
    essuyer | Ind Fut 2 Sing | essuieras
    renvoyer | Cnd 1 Plur | renverrions
    créer | Part Past Fem Sing | créée
    étudier | Ind Imp 1 Plur | étudiions
    aller | Sub Pres 3 Plur | aillent
    être | Sub Imp 3 Sing | fût
    avoir | Mood=Imp 2 Plur | ayez
    choisir | Sub Pres 2 Plur | choisissiez
    haïr | Ind Pres 1 Sing | hais
    servir | Ind Pres 3 Sing | sert
    répartir | Ind Pres 1 Plur | répartissons
    bouillir | Ind Pres 3 Sing | bout
    souffrir | Part Past Fem Sing | soufferte
    accueillir | Ind Fut 3 Sing | accueillera
    conquérir | Ind Pres 3 Plur | conquièrent
    mourir | Ind Fut 1 Sing | mourrai
    obtenir | Ind Past 1 Plur | obtînmes
    apercevoir | Ind Past 3 Sing | aperçut
    devoir | Part Past Masc Sing | dû
    prévoir | Ind Fut 1 Sing | prévoirai
    savoir | Mood=Imp 2 Sing | sache
    valoir | Sub Pres 3 Sing | vaille
    falloir | Cnd 3 Sing | faudrait
    asseoir | Ind Pres 3 Sing | assied assoit
    comprendre | Ind Pres 3 Plur | comprennent
    interrompre | Ind Pres 3 Sing | interrompt
    convaincre | Ind Pres 3 Sing | convainc
    éteindre | Ind Imp 3 Sing | éteignait
    résoudre | Ind Pres 1 Plur | résolvons
    coudre | Ind Past 3 Sing | cousit
    paraître | Ind Pres 3 Sing | paraît parait
    naître | Ind Past 3 Sing | naquit
    satisfaire | Ind Pres 2 Plur | satisfaites
    contredire | Ind Pres 2 Plur | contredisez
    boire | Ind Imp 1 Plur | buvions
    survivre | Part Past Masc Sing | survécu
    inclure | Part Past Fem Sing | incluse
    rire | Sub Pres 1 Plur | riions
    goûter | Ind Pres 1 Plur | goûtons goutons
    journal | Plur | journaux
    festival | Plur | festivals
    vitrail | Plur | vitraux
    détail | Plur | détails
    genou | Plur | genoux
    clou | Plur | clous
    pneu | Plur | pneus
    lieu | Plur | lieux
    noyau | Plur | noyaux
    nez | Plur | nez
    œil | Plur | yeux
    madame | Plur | mesdames
    chou-fleur | Plur | choux-fleurs
    arc-en-ciel | Plur | arcs-en-ciel
    chef-d'œuvre | Plur | chefs-d'œuvre chefs-d'oeuvre
    naval | Masc Plur | navals
    régional | Masc Plur | régionaux
    cruel | Fem Sing | cruelle
    discret | Fem Plur | discrètes
    muet | Fem Sing | muette
    neuf | Fem Sing | neuve
    jaloux | Fem Sing | jalouse
    gentil | Fem Sing | gentille
    sec | Fem Sing | sèche
    turc | Fem Sing | turque
    frais | Fem Sing | fraîche fraiche
    protecteur | Fem Sing | protectrice
    menteur | Fem Sing | menteuse
    meilleur | Fem Sing | meilleure
    ambigu | Fem Sing | ambiguë ambigüe
    """),
)
def test_generation(fr, lemma, wanted, expected):
    found = fr.generate(lemma, feats(wanted), pos="NOUN" if wanted == "Plur" else None)
    assert forms(found) == expected.split()
    assert all(lemma in lemmas(fr.analyze(form)) for form in expected.split())


@pytest.mark.parametrize(
    ("word", "lemma"),
    table("""
    chevaux | cheval
    sommes | être
    vécurent | vivre
    actrices | actrice
    belles | beau
    vieil | vieux
    mes | son
    elles | eux
    l'eau | eau
    l’hôpital | hôpital
    qu'il | lui
    Ecole | école
    ETATS | état
    coeurs | cœur
    maitresse | maîtresse
    évènements | événement
    aujourd’hui | aujourd'hui
    celles-ci | celui-ci
    """),
)
def test_the_first_lemma(fr, word, lemma):
    assert fr.lemmatize(word) == lemma


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("blablatisaient", "blablatiser"),
        ("zorglubiennes", "zorglubien"),
        ("flurbations", "flurbation"),
    ],
)
def test_an_unknown_word_is_guessed(fr, word, lemma):
    assert not fr.analyze(word)
    assert lemma in lemmas(fr.analyze(word, guess=True))


@pytest.mark.parametrize(
    ("noun", "genders"),
    table("""
    voiture | Fem
    maison | Fem
    problème | Masc
    sœur | Fem
    livre | Fem Masc
    journaliste | Fem Masc
    """),
)
def test_gender(fr, noun, genders):
    found = {x.feats["Gender"] for x in fr.analyze(noun) if x.pos == "NOUN"}
    assert sorted(found) == genders.split()


def test_analysis_and_generation_are_inverse(fr):
    words = "être avoir aller le son lui lequel œil beau cheval payer asseoir coût grand-père"
    rng = random.Random(1)
    starts = ["".join(rng.choices("bcdflmprstv", k=1)) + rng.choice("aeiou") for _ in range(60)]
    found = {
        x.lemma for start in starts for end in ("rer", "le", "te") for x in fr.analyze(start + end)
    }
    assert len(found) > 30
    for lemma in [*words.split(), *found]:
        paradigm = fr.paradigm(lemma)
        assert paradigm
        for form in paradigm:
            assert form in fr.analyze(form.form)


@pytest.mark.parametrize(
    ("text", "tokens"),
    table("""
    L'eau d’ici | L' eau d’ ici
    dit-il | dit -il
    Qu'a-t-elle vu aujourd'hui ? | Qu' a -t-elle vu aujourd'hui ?
    Donne-le-moi. | Donne -le -moi .
    Est-ce peut-être quelqu'un ? | Est -ce peut-être quelqu'un ?
    jusqu'au week-end | jusqu' au week-end
    vingt-deux grands-pères | vingt-deux grands-pères
    d'abord ce jour-là | d' abord ce jour -là
    """),
)
def test_tokens(fr, text, tokens):
    assert [token.form for sentence in fr.annotate(text) for token in sentence] == tokens.split()


MISTAGGED = pytest.mark.xfail(strict=True, reason="the tagger has seen little and does not parse")


@pytest.mark.parametrize(
    ("text", "expected"),
    table("""
    Nous avions vu des avions. | nous avoir voir un avion .
    Elle parle aux enfants des voisins. | lui parler à le enfant de le voisin .
    L'été a été chaud. | le été avoir être chaud .
    """)
    + [
        pytest.param(*row, marks=MISTAGGED)
        for row in table("""
        Les poules du couvent couvent. | le poule de le couvent couver .
        Il la porte à la porte. | lui lui porter à le porte .
        Je suis le projet auquel tu penses. | moi suivre le projet à lequel toi penser .
        """)
    ],
)
def test_lemmas_in_context(fr, text, expected):
    [sentence] = fr.annotate(text)
    assert [word.lemma for token in sentence for word in token.words] == expected.split()


def test_conllu_has_the_words_of_a_contraction():
    _, output, _ = run_tvar("tag", "--lang", "fr", stdin="Il parle du bel été.".encode())
    rows = [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]
    assert [row[:2] for row in rows[2:5]] == [["3-4", "du"], ["3", "de"], ["4", "le"]]
    assert (rows[5][2], rows[5][5]) == ("beau", "Gender=Masc|Number=Sing")


def test_an_abbreviation_ends_no_sentence(fr):
    assert len(fr.annotate("M. Dupont est venu. Il lit la p. 12 du livre.")) == 2


def test_correct_text_passes(fr):
    text = (
        "Qu’a-t-il dit à l'École ? Le maitre connait le coût de l'ognon, et sa soeur l'appellera "
        "lorsqu'elle ira jusqu'à Marseille. Vas-y, dis-le-lui : c'est-à-dire aujourd'hui !"
    )
    assert not fr.proofread(text)


@pytest.mark.parametrize(
    ("wrong", "right"),
    table("""
    apeller | appeler
    chevals | chevaux
    language | langage
    dévelopement | développement
    francais | français
    acceuil | accueil
    mangons | mangeons
    l'ecole | l'école
    """),
)
def test_suggestions(fr, wrong, right):
    assert not fr.check(wrong)
    assert right in fr.suggest(wrong)[:3]


def test_a_missing_elision_is_found(fr):
    [found] = fr.proofread("Viens si il pleut.")
    assert (found.text, found.suggestions) == ("si il", ("s'il",))


@pytest.mark.parametrize(
    ("bare", "text"),
    table("""
    Il a ete a l'ecole tres tot. | Il a été à l'école très tôt.
    Le garcon prefere la foret. | Le garçon préfère la forêt.
    Elle a mange un gateau a Noel. | Elle a mangé un gâteau à Noël.
    """),
)
def test_accents_are_restored(fr, bare, text):
    assert fr.add_diacritics(bare) == text
    assert fr.add_diacritics(text) == text


@pytest.mark.parametrize(
    ("query", "text"), [("cheval", "chevaux"), ("ecoles", "l'école"), ("coeur", "cœurs")]
)
def test_terms_meet(fr, query, text):
    assert set(fr.terms(query)[-1]) & set(fr.terms(text)[-1])


@pytest.mark.parametrize(
    ("singular", "plural"),
    table("""
    le vieux cheval | les vieux chevaux
    l'homme | les hommes
    le héros | les héros
    l'eau froide | les eaux froides
    un bel arbre | des beaux arbres
    cet ancien hôpital | ces anciens hôpitaux
    ce nouveau bijou | ces nouveaux bijoux
    le vieil ami | les vieux amis
    mon amie italienne | mes amies italiennes
    leur travail très original | leurs travaux très originaux
    La pomme de terre | Les pommes de terre
    au journal régional | aux journaux régionaux
    à l'école | aux écoles
    la porte ouverte | les portes ouvertes
    un œil bleu | des yeux bleus
    toute la nuit | toutes les nuits
    le cout | les couts
    """),
)
def test_phrases(fr, singular, plural):
    assert fr.inflect(singular, "Number=Plur") == plural
    assert fr.inflect(plural, "Number=Sing") == singular
    assert fr.inflect(singular, "Number=Sing") == singular


@pytest.mark.parametrize(
    ("text", "wanted", "expected"),
    table("""
    l’enfant d’ici | Plur | les enfants d’ici
    d'un ami | Plur | d'amis
    du cheval | Plur | des chevaux
    Le Havre | Plur | Le Havre
    les gens | Sing | les gens
    heureux | Fem Plur | heureuses
    """),
)
def test_phrases_one_way(fr, text, wanted, expected):
    assert fr.inflect(text, feats(wanted)) == expected


def test_a_phrase_of_either_gender_is_unsure(fr):
    assert not fr.inflection("les journalistes", "Number=Sing").sure
    assert fr.inflection("les voitures", "Number=Sing").sure


@pytest.mark.parametrize(
    ("parts", "expected"),
    table("""
    de + le + pain | du pain
    de + le + homme | de l'homme
    à + les enfants | aux enfants
    à + Le Havre | au Havre
    le + eau | l'eau
    la + honte | la honte
    le + haricot | le haricot
    la + héroïne | l'héroïne
    le + onze | le onze
    le + 1er mai | le 1er mai
    de + A à Z | de A à Z
    le + hellénisme | l'hellénisme
    de + Yves | d'Yves
    le + yaourt | le yaourt
    si + il | s'il
    si + elle | si elle
    ce + est | c'est
    ce + hiver | cet hiver
    ma + école | mon école
    un + beau + été | un bel été
    beau + à voir | beau à voir
    que + je + aime | que j'aime
    jusque + à + le + soir | jusqu'au soir
    de + le + voir | de le voir
    à + lequel | auquel
    """),
)
def test_joining(fr, parts, expected):
    assert fr.join(*parts.split(" + ")) == expected


@pytest.mark.parametrize(
    ("verb", "wanted", "expected"),
    table("""
    finir | 1 Plur | finissons
    manger | Aspect=Perf 1 Sing | ai mangé
    partir | Aspect=Perf 3 Plur Fem | sont parties
    venir | Aspect=Perf Imp 3 Sing | était venu
    prévenir | Aspect=Perf 3 Sing Fem | a prévenu
    être | Aspect=Perf Cnd 2 Plur | auriez été
    monter | Aspect=Perf Aux=Avoir | a monté
    se laver | Aspect=Perf 3 Sing Fem | s'est lavée
    se parler | Aspect=Perf 3 Plur Fem | se sont parlé
    s'appeler | 1 Sing | m'appelle
    s’habiller | Fut 2 Sing | t’habilleras
    se hâter | 1 Sing | me hâte
    souvenir | Sub 1 Plur | nous souvenions
    se lever | Mood=Imp | lève-toi
    se lever | Mood=Imp Plur Polarity=Neg | ne vous levez pas
    aimer | Aspect=Perf 1 Sing Polarity=Neg | n'ai pas aimé
    aimer | Voice=Pass Aspect=Perf Fem | a été aimée
    s'asseoir | Inf Aspect=Perf | s'être assis
    """),
)
def test_conjugation(fr, verb, wanted, expected):
    assert fr.conjugate(verb, feats(wanted)) == expected


@pytest.mark.xfail(strict=True, reason="the rules for verbs do not see a direct object")
def test_a_participle_does_not_agree_before_an_object(fr):
    found = fr.conjugate("se laver les mains", feats("Aspect=Perf Fem"))
    assert found == "s'est lavé les mains"


def test_the_caller_may_say_that_se_is_indirect(fr):
    found = fr.conjugate("se laver les mains", feats("Aspect=Perf Fem Object=Indirect"))
    assert found == "s'est lavé les mains"


def test_a_form_that_does_not_exist_is_an_error(fr):
    with pytest.raises(tvar.TvarError, match="has no form"):
        fr.conjugate("falloir", "Person=1")


@pytest.mark.parametrize(
    ("digits", "words"),
    table("""
    0 | zéro
    17 | dix-sept
    21 | vingt et un
    71 | soixante et onze
    77 | soixante-dix-sept
    80 | quatre-vingts
    81 | quatre-vingt-un
    91 | quatre-vingt-onze
    101 | cent un
    200 | deux cents
    280 | deux cent quatre-vingts
    1000 | mille
    1999 | mille neuf cent quatre-vingt-dix-neuf
    80000 | quatre-vingt mille
    200000 | deux cent mille
    21000 | vingt et un mille
    200000000 | deux cents millions
    1000001 | un million un
    3000080000 | trois milliards quatre-vingt mille
    """),
)
def test_cardinals(digits, words):
    assert tvar.spell_number(digits, "fr") == words
    assert tvar.parse_number(words, "fr") == int(digits)


@pytest.mark.parametrize(
    ("typed", "words"),
    table("""
    1er | premier
    1re | première
    2e | deuxième
    5e | cinquième
    9ème | neuvième
    21e | vingt et unième
    80e | quatre-vingtième
    200e | deux centième
    1000e | millième
    XIXe | dix-neuvième
    3,05 | trois virgule zéro cinq
    2/3 | deux tiers
    2 1/2 | deux et un demi
    """),
)
def test_ordinals_and_fractions(typed, words):
    assert tvar.spell_number(typed, "fr") == words


@pytest.mark.parametrize(
    ("words", "value"),
    table("""
    deux-cent-vingt-et-un | 221
    septante-cinq | 75
    trente et une | 31
    soixante-douzième | 72
    seconde | 2
    2 millions | 2000000
    """),
)
def test_other_numerals_are_read(words, value):
    assert tvar.parse_number(words, "fr") == int(value)


def test_numbers_come_back():
    for number in [*range(1200), *random.Random(1).sample(range(10**12), 300)]:
        assert tvar.parse_number(tvar.spell_number(number, "fr"), "fr") == number


@pytest.mark.parametrize(
    ("text", "said"),
    table("""
    Voici 41 voitures. | Voici quarante et une voitures.
    Il a 21 ans. | Il a vingt et un ans.
    Lis 31 pages. | Lis trente et une pages.
    le 1er mai 1968 | le premier mai mille neuf cent soixante-huit
    3,05 % | trois virgule zéro cinq pour cent
    1,5 km | un virgule cinq kilomètre
    2 000 000 habitants | deux millions d'habitants
    3 000 000 voitures | trois millions de voitures
    le 14/07/2000 | le quatorze juillet deux mille
    à 21h05 | à vingt et une heures cinq
    au XIXe siècle | au dix-neuvième siècle
    1 km | un kilomètre
    2 500 € | deux mille cinq cents euros
    """),
)
def test_verbalizing(fr, text, said):
    assert fr.verbalize(text) == said


def test_the_command_reads_a_number():
    assert run_tvar("verbalize", "--lang", "fr", stdin=b"21\n")[:2] == (0, "vingt et un\n")


@pytest.mark.xfail(strict=True, reason="the rules give the spoken des, and not the formal de")
def test_the_article_before_a_plural_adjective(fr):
    assert fr.inflect("une belle idée", "Number=Plur") == "de belles idées"


@pytest.mark.xfail(strict=True, reason="an elided word goes before any word with a vowel")
def test_a_proclitic_needs_its_kind_of_host(fr):
    assert not fr.check("j'école")


def test_a_stray_spelling_in_the_source_is_no_lemma(fr):
    assert fr.lemmatize("restructurations") == "restructuration"
