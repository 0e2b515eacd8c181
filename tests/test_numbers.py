from decimal import Decimal
from fractions import Fraction

import pytest
from support import rows, run_tvar

import tvar
from tvar import TvarError, count_noun, number_readings, parse_number, spell_number


@pytest.mark.parametrize(("lang", "digits", "kind", "feats", "answers"), rows("numbers.tsv"))
def test_listed_numbers(lang, digits, kind, feats, answers):
    number = int(digits) if digits.isdigit() else digits
    assert spell_number(number, lang, None if kind == "_" else kind, feats) in answers.split("/")
    value = int("".join(filter(str.isdigit, digits)))
    assert {parse_number(answer, lang) for answer in answers.split("/")} == {value}


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (-7, "minus sedm"),
        ("+3", "plus tři"),
        (1995, "tisíc devět set devadesát pět"),
        (10**45, "septiliarda"),
        (2.5, "dvě celé pět desetin"),
        (2.0, "dva"),
        (Decimal("0.05"), "nula celá pět setin"),
        (Decimal("5.001"), "pět celých jedna tisícina"),
        (Fraction(-3, 4), "minus tři čtvrtiny"),
        ("1/2", "jedna polovina"),
        ("2½", "dvě celé jedna polovina"),
        ("1 234,50", "tisíc dvě stě třicet čtyři celých padesát setin"),
        ("1\u00a0000\u00a0000", "milion"),
        ("2.000.000", "dva miliony"),
        ("3.14", "tři celé čtrnáct setin"),
        ("−1,1", "minus jedna celá jedna desetina"),
        ("100,-", "sto"),
        ("XIV", "čtrnáct"),
        ("IV.", "čtvrtý"),
        ("5×", "pětkrát"),
        ("5x", "pětkrát"),
        ("5 krát", "pětkrát"),
        ("8násobný", "osminásobný"),
        ("2násobnému", "dvojnásobnému"),
        ("5-ti", "pěti"),
    ],
)
def test_czech_numbers_as_they_are_passed_and_typed(number, words):
    assert spell_number(number) == words


@pytest.mark.parametrize(
    ("number", "options", "words"),
    [
        (2.5, {"feats": "Case=Ins"}, "dvěma celými pěti desetinami"),
        (1, {"feats": {"Case": "Acc", "Animacy": "Anim"}}, "jednoho"),
        (2_003_000, {"feats": "Case=Loc"}, "dvou milionech třech tisících"),
        (2, {"kind": "ordinal", "feats": "Number=Plur|Animacy=Anim"}, "druzí"),
        (9, {"kind": "fraction"}, "devítina"),
        (2, {"kind": "fraction", "feats": "Case=Dat"}, "polovině"),
        (125, {"kind": "name"}, "stopětadvacítka"),
        (3, {"kind": "multiplicative", "feats": "Gender=Fem"}, "trojnásobná"),
        (243, {"joined": True}, "dvěstěčtyřicettři"),
        (1994, {"feats": "NumForm=Roman"}, "MCMXCIV"),
        ("4.", {"feats": "NumForm=Roman"}, "IV."),
    ],
)
def test_czech_kinds_and_features(number, options, words):
    assert spell_number(number, **options) == words


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("pětadvacet", 25),
        ("jedenadvacet", 21),
        ("dvaceti pěti", 25),
        ("tři sta dvaceti", 320),
        ("DVĚSTĚČTYŘICETTŘI", 243),
        ("  Dvě\u00a0stě ", 200),
        ("jednostodvacet", 120),
        ("dvacet dvě miliardy", 22 * 10**9),
        ("devatenáct set osmdesát čtyři", 1984),
        ("tisíc devět set pátého", 1905),
        ("dvojmo", 2),
        ("pětina", 5),
        ("jedna pětina", Fraction(1, 5)),
        ("mínus dvě celé padesát setin", Decimal("-2.50")),
        ("tři celé nula pět", Decimal("3.05")),
        ("1 234,50", Decimal("1234.50")),
        ("MMXXVI", 2026),
    ],
)
def test_czech_is_read_as_people_write_it(words, value):
    assert repr(parse_number(words)) == repr(value)


def test_every_reading_has_its_kind_and_features():
    found = {(r.value, r.kind, r.feats.get("Case")) for r in number_readings("jednou")}
    assert found == {(1, "cardinal", "Ins"), (1, "multiplicative", None)}
    assert {r.feats["Case"] for r in number_readings("pěti")} == {"Gen", "Dat", "Loc", "Ins"}
    assert {r.words for r in number_readings(3)} == {"tři", "tří", "třem", "třech", "třemi"}
    assert isinstance(number_readings(3)[0], tvar.NumberReading)


@pytest.mark.parametrize(
    ("number", "options", "words"),
    [
        ("5-ти", {}, "пяти"),
        ("7-ми", {}, "семи"),
        ("3-ех", {}, "трёх"),
        ("80-х", {}, "восьмидесятых"),
        ("2000-м", {}, "двухтысячном"),
        ("2000-м", {"feats": "Case=Ins"}, "двухтысячным"),
        ("1000-е", {"kind": "cardinal"}, "одной тысяче"),
        ("243-х", {"kind": "ordinal"}, "двести сорок третьих"),
        ("1995-го", {}, "тысяча девятьсот девяносто пятого"),
        (2, {"feats": "Case=Acc|Animacy=Anim"}, "двух"),
        (22, {"feats": "Case=Acc|Animacy=Anim"}, "двадцать два"),
        (21, {"feats": "Case=Acc|Animacy=Anim"}, "двадцать одного"),
        (21_000, {"feats": "Case=Acc|Animacy=Anim"}, "двадцать одну тысячу"),
        (190_000, {"kind": "ordinal"}, "стодевяностотысячный"),
        (2 * 10**33, {}, "два дециллиона"),
        (4, {"kind": "collective"}, "четверо"),
        ("2,5", {}, "две целых пять десятых"),
        ("-1/3", {"feats": "Case=Dat"}, "минус одной третьей"),
    ],
)
def test_russian(number, options, words):
    assert spell_number(number, "ru", **options) == words


def test_all_that_a_russian_ending_fits_can_be_listed():
    words = dict.fromkeys(reading.words for reading in number_readings("2000-м", "ru"))
    assert list(words) == ["двухтысячном", "двухтысячным", "двум тысячам"]


def test_russian_is_read_without_the_dots():
    assert parse_number("четырехсот трех", "ru") == 403
    assert parse_number("Трехтысячный", "ru") == 3000


def test_the_russian_dictionary():
    ru = tvar.load("ru")
    assert ru.generate("пятьсот", "Case=Ins")[0].form == "пятьюстами"
    assert [form.form for form in ru.generate("три", "Case=Gen")] == ["трёх"]
    assert ru.lemmatize("трех") == "три"
    assert ru.lemmatize("четвертого") == "четвёртый"
    assert ru.lemmatize("двадцатидвухмиллионному") == "двадцатидвухмиллионный"
    assert ru.lemmatize("трехсоттрехтысячной") == "трёхсоттрёхтысячный"


@pytest.mark.parametrize(
    ("number", "noun", "feats", "in_digits", "in_words"),
    [
        (0, "koruna", None, "0 korun", "nula korun"),
        (1, "koruna", None, "1 koruna", "jedna koruna"),
        (2, "koruna", None, "2 koruny", "dvě koruny"),
        (5, "koruna", None, "5 korun", "pět korun"),
        (5, "koruna", "Case=Dat", "5 korunám", "pěti korunám"),
        (2000, "koruna", "Case=Ins", "2000 korunami", "dvěma tisíci korun"),
        (1, "dítě", None, "1 dítě", "jedno dítě"),
        (2, "dítě", "Case=Ins", "2 dětmi", "dvěma dětmi"),
        (1, "muž", "Case=Acc", "1 muže", "jednoho muže"),
        (2, "člověk", None, "2 lidé", "dva lidé"),
        (2, "rok", None, "2 roky", "dva roky"),
        (5, "rok", None, "5 let", "pět let"),
        (2, "dveře", None, "2 dveře", "dvoje dveře"),
        (7, "nová zpráva", None, "7 nových zpráv", "sedm nových zpráv"),
        (-1, "stupeň", None, "-1 stupeň", "minus jeden stupeň"),
        (2.5, "litr", None, "2,5 litru", "dvě celé pět desetin litru"),
        (5, "Kč", None, "5 Kč", "pět Kč"),
        (2, "Kč", None, "2 Kč", "dvě Kč"),
        (2, "km/h", None, "2 km/h", "dva km/h"),
        (2, "s", None, "2 s", "dvě s"),
        (2, "dospělý", None, "2 dospělí", "dva dospělí"),
        (5, "dospělí", None, "5 dospělých", "pět dospělých"),
        (3, "očkovaný", None, "3 očkovaní", "tři očkovaní"),
        (2, "cestující", None, "2 cestující", "dva cestující"),
        (2, "pokojská", None, "2 pokojské", "dvě pokojské"),
        (2, "zlotý", None, "2 zloté", "dva zloté"),
    ],
)
def test_a_counted_noun_agrees(number, noun, feats, in_digits, in_words):
    assert count_noun(number, noun, feats=feats) == in_digits
    assert count_noun(number, noun, feats=feats, words=True) == in_words


@pytest.mark.parametrize(
    ("number", "unit", "feats", "words"),
    [
        (2, "Kč", None, "dvě koruny"),
        (5, "km", "Case=Loc", "pěti kilometrech"),
        (1, "°C", None, "jeden stupeň Celsia"),
        (2, "dítě", None, "dvě děti"),
        ("1 234,50", "Kč", None, "tisíc dvě stě třicet čtyři korun padesát haléřů"),
        (Decimal("2.5"), "€", None, "dvě eura padesát centů"),
        (Decimal("0.01"), "Kč", None, "jeden haléř"),
        (Decimal("-3.00"), "Kč", None, "minus tři koruny"),
    ],
)
def test_a_unit_in_full(number, unit, feats, words):
    assert count_noun(number, unit, feats=feats, in_full=True) == words


def test_an_amount_for_an_invoice():
    assert spell_number("102,02 Kč", joined=True) == "stodva korun dva haléře"
    assert spell_number("100,- Kč") == "sto korun"


@pytest.mark.parametrize(
    ("text", "lang", "value"),
    [
        ("půl", "cs", 0.5),
        ("čtvrt", "cs", 0.25),
        ("tři čtvrtě", "cs", 0.75),
        ("dva a půl", "cs", 2.5),
        ("minus půldruhého", "cs", -1.5),
        ("půl milionu", "cs", 500_000),
        ("milion a půl", "cs", 1_500_000),
        ("dvě a půl miliardy", "cs", 2_500_000_000),
        ("5 tisíc", "cs", 5000),
        ("2,5 milionu", "cs", 2_500_000),
        ("5 mil. 300 tis.", "cs", 5_300_000),
        ("полторы тысячи", "ru", 1500),
        ("два с половиной", "ru", 2.5),
        ("полмиллиона", "ru", 500_000),
        ("2,5 млн", "ru", 2_500_000),
    ],
)
def test_halves_quarters_and_multiples(text, lang, value):
    assert parse_number(text, lang) == value


def test_a_counted_noun_in_russian():
    counted = [count_noun(number, "рубль", "ru") for number in (1, 2, 5, 11, 21)]
    assert counted == ["1 рубль", "2 рубля", "5 рублей", "11 рублей", "21 рубль"]
    assert count_noun(2, "участник", "ru", "Case=Acc", words=True) == "двух участников"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: parse_number("dvacet dvacet"), "'dvacet dvacet' is not a number"),
        (lambda: parse_number("dva miliardy"), "not a number"),
        (lambda: parse_number("tisíc milion"), "not a number"),
        (lambda: parse_number("tisíc " * 200), "not a number"),
        (lambda: parse_number("sto" * 100_000), "not a number"),
        (lambda: parse_number("pět\0"), "not a number"),
        (lambda: parse_number(""), "not a number"),
        (lambda: parse_number(5), "expected a string"),
        (lambda: spell_number("5-щ", "ru"), "no form of 5 ends in -щ"),
        (lambda: spell_number("3-я", "ru", feats="Case=Gen"), "with Case=Gen ends in -я"),
        (lambda: spell_number("3 m"), "'m' is left over"),
        (lambda: spell_number(1, kind="tuple"), "1 has no tuple form"),
        (lambda: spell_number(5, "ru", "name"), "'ru' has no name numerals"),
        (lambda: spell_number(5, kind="ordinary"), "unknown kind 'ordinary'; valid: cardinal"),
        (lambda: spell_number("5.", kind="cardinal"), "typed as ordinal"),
        (lambda: spell_number(2.5, kind="ordinal"), "only a whole number"),
        (lambda: spell_number(5, feats="Kase=Gen"), "unknown feature"),
        (lambda: spell_number(10**48), "past the last named power"),
        (lambda: spell_number(10**36, "ru"), "up to 36 digits"),
        (lambda: spell_number(10**5000), "past the last named power"),
        (lambda: spell_number("9" * 5000), "past the last named power"),
        (lambda: spell_number(Decimal("1e-999999999")), "past the last named power"),
        (lambda: spell_number(float("nan")), "not a number"),
        (lambda: spell_number(True), "not bool"),
        (lambda: spell_number("1.234"), "ambiguous"),
        (lambda: spell_number("12 34"), "not a number in digits"),
        (lambda: spell_number("1/0"), "divides by zero"),
        (lambda: spell_number("IIII"), "not a well-formed Roman"),
        (lambda: spell_number(4000, feats="NumForm=Roman"), "from 1 to 3999"),
        (lambda: spell_number(5, "xx"), "unknown language"),
        (lambda: number_readings("pět", kind="ordinal"), "no reading as ordinal"),
        (lambda: count_noun(5, "xqzt"), "not a known noun"),
        (lambda: count_noun(2, "XYZ", words=True), "gender of 'XYZ' is not known"),
        (lambda: count_noun(2, "vstupné", feats="Case=Ins"), "it lacks the form"),
        (lambda: count_noun("5.", "koruna"), "only a plain number"),
        (lambda: count_noun(5, "koruna", feats="Number=Sing"), "only Case"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(TvarError, match=message):
        call()


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["243", "Case=Gen"], "dvou set čtyřiceti tří"),
        (["-2,5"], "minus dvě celé pět desetin"),
        (["--kind", "name", "7"], "sedmička"),
        (["--lang", "ru", "3-я"], "третья"),
        (["243", "--joined"], "dvěstěčtyřicettři"),
        (["dvě", "celé", "pět desetin"], "2,5"),
        (["XIV", "--digits"], "14"),
        (["2,5", "milionu"], "2500000"),
        (["2,50", "Kč"], "dvě koruny padesát haléřů"),
        (["2", "--noun", "km", "--in-full"], "dva kilometry"),
        (["2", "--noun", "dítě", "Case=Ins"], "dvěma dětmi"),
        (["5", "--noun", "koruna", "--digits"], "5 korun"),
        (["sedmičkou", "--all"], "sedmičkou\t7\tname\tCase=Ins|Gender=Fem|Number=Sing"),
    ],
)
def test_the_command(arguments, output):
    assert run_tvar("number", *arguments) == (0, output + "\n", "")


def test_the_command_reads_a_number_a_line():
    assert run_tvar("number", stdin="5\r\n\r\nšest".encode("utf-16")) == (0, "pět\n\n6\n", "")
    status, output, error = run_tvar("number", stdin=b"5\nsto sto\n")
    assert (status, output) == (2, "pět\n")
    assert error == "tvar: <stdin>:2: 'sto sto' is not a number in 'cs'\n"
