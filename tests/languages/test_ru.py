"""The whole of Russian, as its users call it. The answers are model-labelled."""

import random

import pytest
from support import feats, forms, lemmas, rows, run_tvar, table

import tvar


@pytest.fixture(scope="module")
def ru():
    language = tvar.load("ru")
    assert language.analyze("кошка"), "these are only the numerals; run 'make ru'"
    return language


@pytest.mark.parametrize(
    ("lemma", "wanted", "form"),
    table("""
    замок | Case=Gen Number=Sing | замка
    боец | Case=Ins Number=Sing | бойцом
    конёк | Case=Dat Number=Plur | конькам
    лёд | Case=Loc Variant=Second | льду
    сахар | Case=Par | сахару
    профессор | Case=Nom Number=Plur | профессора
    сапог | Case=Gen Number=Plur | сапог
    англичанин | Case=Gen Number=Plur | англичан
    телёнок | Case=Acc Number=Plur | телят
    сын | Case=Gen Number=Plur | сыновей
    звезда | Case=Nom Number=Plur | звёзды
    свадьба | Case=Gen Number=Plur | свадеб
    кухня | Case=Gen Number=Plur | кухонь
    вишня | Case=Gen Number=Plur | вишен
    кольцо | Case=Gen Number=Plur | колец
    платье | Case=Gen Number=Plur | платьев
    время | Case=Ins Number=Sing | временем
    церковь | Case=Gen Number=Sing | церкви
    дедушка | Case=Acc Number=Plur | дедушек
    ножницы | Case=Gen | ножниц
    пальто | Case=Ins Number=Plur | пальто
    горький | Variant=Short Gender=Masc | горек
    лёгкий | Degree=Cmp | легче
    синий | Case=Acc Gender=Fem | синюю
    волчий | Case=Dat Gender=Masc Number=Sing | волчьему
    простить | Tense=Fut Person=1 Number=Sing | прощу
    печь | VerbForm=Fin Tense=Pres Person=3 Number=Sing | печёт
    сжечь | Tense=Fut Person=3 Number=Plur | сожгут
    разбить | Tense=Fut Person=2 Number=Sing | разобьёшь
    взять | Tense=Fut Person=1 Number=Sing | возьму
    учиться | VerbForm=Fin Tense=Past Gender=Fem | училась
    смеяться | VerbForm=Part Tense=Pres Case=Nom Gender=Fem | смеющаяся
    вернуться | VerbForm=Conv | вернувшись
    принести | VerbForm=Part Voice=Pass Variant=Short Gender=Fem | принесена
    лечь | Mood=Imp Person=2 Number=Sing | ляг
    хотеть | VerbForm=Fin Tense=Pres Person=3 Number=Plur | хотят
    дать | Tense=Fut Person=2 Number=Sing | дашь
    исчезнуть | VerbForm=Fin Tense=Past Gender=Masc | исчез
    кто-нибудь | Case=Dat | кому-нибудь
    елка | Case=Gen Number=Plur | ёлок
    """),
)
def test_generation(ru, lemma, wanted, form):
    assert forms(ru.generate(lemma, feats(wanted)))[0] == form


@pytest.mark.parametrize(
    ("form", "lemma"),
    table("""
    людьми | человек
    шла | идти
    ребятами | ребята
    зеленого | зелёный
    молоко́м | молоко
    ЁЖИКА | ёжик
    нём | он
    прочитанную | прочитать
    Пушкиным | Пушкин
    Ивановны | Ивановна
    загуглила | загуглить
    коворкингах | коворкинг
    токсичненького | токсичненький
    """),
)
def test_lemmas(ru, form, lemma):
    assert ru.lemmatize(form, guess=True) == lemma


@pytest.mark.parametrize("form", ["книгы", "побежу", "ложут", "бежишься", "зёленый", "кошков"])
def test_what_is_no_word(ru, form):
    assert not ru.analyze(form)


def test_a_comparative_is_of_an_adjective_or_an_adverb(ru):
    assert lemmas(ru.analyze("поинтереснее")) == {"интересный", "интересно"}


def test_a_perfective_has_no_present_participle(ru):
    assert not ru.analyze("сделающий")
    assert ru.analyze("делающий")


def test_a_plain_letter_is_read_but_not_written(ru):
    assert {"всё", "весь"} <= lemmas(ru.analyze("все"))
    assert forms(ru.generate("ёж", "Case=Nom|Number=Sing")) == ["ёж"]
    assert not any("Style" in reading.feats for reading in ru.analyze("ежик"))
    assert ru.analyze("доро́га")[0].form == "доро́га"
    assert ru.lemmatize("небо") == "небо"


def test_analysis_and_generation_are_inverse(ru):
    text = "он шёл домой мимо старых церквей и думал о прочитанных вчера книгах своего учителя"
    for lemma in sorted({reading.lemma for word in text.split() for reading in ru.analyze(word)}):
        paradigm = ru.paradigm(lemma)
        for form in random.Random(1).sample(paradigm, min(30, len(paradigm))):
            assert form in ru.analyze(form.form)
            assert form in ru.generate(lemma, form.feats, pos=form.pos)


@pytest.mark.parametrize(
    ("text", "wanted", "answer"),
    table("""
    новая книга | Case=Acc | новую книгу
    старый друг | Case=Acc | старого друга
    большой дом у реки | Case=Loc | большом доме у реки
    наш главный бухгалтер | Case=Dat Number=Plur | нашим главным бухгалтерам
    министерство иностранных дел | Case=Gen | министерства иностранных дел
    зеленый чай | Case=Gen | зеленого чая
    тёплое молоко | Case=Ins | тёплым молоком
    заказанный товар | Case=Gen Number=Plur | заказанных товаров
    лес | Case=Loc Variant=Second | лесу
    пять рублей | Case=Dat | пяти рублям
    три новых стола | Case=Dat | трём новым столам
    две книги | Case=Ins | двумя книгами
    два студента | Case=Acc | двух студентов
    две красные розы | Case=Gen | двух красных роз
    Набережные Челны | Case=Gen | Набережных Челнов
    Илья Ильич | Case=Ins | Ильёй Ильичом
    Иван Петрович Сидоров | Case=Dat | Ивану Петровичу Сидорову
    Смирнова Ольга Николаевна | Case=Gen | Смирновой Ольги Николаевны
    Анна Шмидт | Case=Ins | Анной Шмидт
    Павел Шмидт | Case=Ins | Павлом Шмидтом
    Лев Толстой | Case=Gen | Льва Толстого
    Тарас Шевченко | Case=Dat | Тарасу Шевченко
    Любовь Ильинична | Case=Dat | Любови Ильиничне
    Фёдор Кривобоков | Case=Ins | Фёдором Кривобоковым
    А. С. Пушкин | Case=Ins | А. С. Пушкиным
    Никита Черных | Case=Gen | Никиты Черных
    врач Петрова | Case=Dat | врачу Петровой
    Пётр Первый | Case=Ins | Петром Первым
    Нижний Новгород | Case=Loc | Нижнем Новгороде
    Ростов-на-Дону | Case=Loc | Ростове-на-Дону
    Санкт-Петербург | Case=Gen | Санкт-Петербурга
    город Казань | Case=Loc | городе Казани
    Красная площадь | Case=Loc | Красной площади
    Сочи | Case=Loc | Сочи
    """),
)
def test_inflect(ru, text, wanted, answer):
    assert ru.inflect(text, feats(wanted)) == answer


@pytest.mark.xfail(strict=True, reason="the source declines Зульфия as if stressed like Мария")
def test_a_name_in_a_stressed_iya(ru):
    name = "Зульфия Рустамовна Хабибрахманова"
    assert ru.inflect(name, "Case=Dat") == "Зульфие Рустамовне Хабибрахмановой"


def test_a_surname_of_either_sex_is_unsure_until_the_kind_is_given(ru):
    assert not ru.inflection("Гринбаум", "Case=Dat").sure
    assert ru.inflect("Гринбаум", "Case=Dat", kind="woman") == "Гринбаум"
    assert ru.inflect("Гринбаум", "Case=Dat", kind="man") == "Гринбауму"


@pytest.mark.parametrize(
    "answer",
    [
        *("во Владимире", "в Москве", "со стола", "с другом", "ко мне", "к врачу", "об Анне"),
        *("о Елене", "обо мне", "во вторник", "со щукой", "в воде"),
    ],
)
def test_join(ru, answer):
    preposition, word = answer.split()
    assert ru.join(preposition[0], word) == answer


@pytest.mark.parametrize(
    ("verb", "wanted", "answer"),
    table("""
    читать | Tense=Fut Person=1 | буду читать
    прочитать | Tense=Fut Person=1 | прочитаю
    бояться | Mood=Cnd Gender=Fem | боялась бы
    идти | Tense=Past Number=Plur | шли
    писать | Mood=Imp Polite=Form | пишите
    построить | Voice=Pass Tense=Past Gender=Neut | было построено
    знать | Person=1 Polarity=Neg | не знаю
    """),
)
def test_conjugate(ru, verb, wanted, answer):
    assert ru.conjugate(verb, feats(wanted)) == answer


@pytest.mark.parametrize(
    ("number", "noun", "case", "answer"),
    table("""
    5 | год | Nom | пять лет
    22 | год | Nom | двадцать два года
    5 | человек | Nom | пять человек
    3 | человек | Dat | трём человекам
    2 | новый стол | Nom | два новых стола
    3 | красная роза | Nom | три красные розы
    4 | рабочий | Nom | четыре рабочих
    2 | студент | Acc | двух студентов
    21 | письмо | Ins | двадцатью одним письмом
    2 | сутки | Nom | двое суток
    7 | ребёнок | Nom | семь детей
    1000 | яблоко | Nom | одна тысяча яблок
    """),
)
def test_count_noun(ru, number, noun, case, answer):
    assert tvar.count_noun(int(number), noun, "ru", f"Case={case}", words=True) == answer


@pytest.mark.parametrize(("text", "answer"), rows("verbalization-ru.tsv"))
def test_given_readings(ru, text, answer):
    assert answer in ru.verbalize(text)


@pytest.mark.parametrize(
    ("text", "answer"),
    table("""
    Мы ждали 2 часа. | Мы ждали два часа.
    У неё 21 кошка. | У неё двадцать одна кошка.
    Он видел 3 студентов. | Он видел трёх студентов.
    Это подарок для 5 детей. | Это подарок для пяти детей.
    В комнате 2 новых стола. | В комнате два новых стола.
    Я купила 2 красные розы. | Я купила две красные розы.
    Они живут на 3 этаже. | Они живут на третьем этаже.
    Поезд придёт в 15:30. | Поезд придёт в пятнадцать тридцать.
    Магазин открыт с 9:00 до 18:00. | Магазин открыт с девяти часов до восемнадцати часов.
    Сдайте отчёт к 1 июня. | Сдайте отчёт к первому июня.
    Город основан в XII веке. | Город основан в двенадцатом веке.
    Это случилось в 2008 г. | Это случилось в две тысячи восьмом году.
    Скидка составляет 15 %. | Скидка составляет пятнадцать процентов.
    Вес посылки — 2,5 кг. | Вес посылки — две целых пять десятых килограмма.
    Это её 5-летний сын. | Это её пятилетний сын.
    Он занял 2-е место. | Он занял второе место.
    Мы прошли более 10 км. | Мы прошли более десяти километров.
    Проект стоит 3 млн руб. | Проект стоит три миллиона рублей.
    На улице −5 °C. | На улице минус пять градусов Цельсия.
    Мы провели там 2 суток. | Мы провели там двое суток.
    Екатерина II правила долго. | Екатерина Вторая правила долго.
    Книга есть в 3 библиотеках. | Книга есть в трёх библиотеках.
    Откройте файл на компьютере. | Откройте файл на компьютере.
    """),
)
def test_verbalize(ru, text, answer):
    assert ru.verbalize(text) == answer


def test_a_date_in_digits(ru):
    said = ru.verbalize("Договор подписан 12.04.2021.")
    assert said == "Договор подписан двенадцатого апреля две тысячи двадцать первого года."


@pytest.mark.parametrize(
    ("sentence", "answer"),
    table("""
    Мы стали друзьями | мы стать друг
    Нож сделан из стали | нож сделать из сталь
    Мама мыла раму | мама мыть рама
    Купи два куска мыла | купить два кусок мыло
    """),
)
def test_context_chooses_the_lemma(ru, sentence, answer):
    assert " ".join(reading.lemma for reading in ru.tag(sentence.split())) == answer


def test_a_transcript_gets_digits_but_an_ordinal_stays_whole():
    text = "Было двадцать пять рублей в две тысячи пятом году."
    output = run_tvar("verbalize", "-l", "ru", "--inverse", stdin=text.encode())[1]
    assert output.strip() == "Было 25 ₽ в две тысячи пятом году."


def test_search_terms_meet(ru):
    assert ru.terms("Зелёные ёлки") == ru.terms("зеленая елка") == (("зеленый",), ("елка",))


@pytest.mark.parametrize(
    ("typed", "meant"), [("карова", "корова"), ("агенство", "агентство"), ("жызнь", "жизнь")]
)
def test_spelling(ru, typed, meant):
    assert not ru.check(typed)
    assert ru.suggest(typed)[0] == meant


def test_correct_text_has_no_findings(ru):
    assert not ru.proofread("Кто-то ещё раз прочел всё по-русски, и за́мок открылся.")


def test_the_command(ru):
    assert run_tvar("inflect", "-l", "ru", "Мария Иванова", "Case=Dat")[1] == "Марии Ивановой\n"
