"""The code knows no language: Bulgarian has no cases and no Czech letter."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, FORMAT_2, NUMERALS, forms, run_tvar

import tvar
from tvar._compiler.build import build
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Tagset
from tvar._format.conventions import Conventions
from tvar._grammar.loader import load_description
from tvar._text.agreement import Agreement


@pytest.fixture(scope="module")
def bg(tmp_path_factory):
    path = tmp_path_factory.mktemp("bg") / "bg.fst"
    build(FORMAT_2 / "bg", path, len)
    return tvar.load(path)


def sentences(language, text):
    return [" ".join(token.form for token in sentence) for sentence in language.annotate(text)]


def test_marked_forms_come_on_request(bg):
    assert forms(bg.generate("книга")) == ["книга", "книги"]
    assert forms(bg.generate("книга", "Definite=Def")) == ["книгата", "книгите"]
    assert forms(bg.generate("нов", "Gender=Fem|Degree=Cmp")) == ["по-нова"]


def test_a_verb_is_cited_by_its_first_person(bg):
    assert forms(bg.generate("сѣка", "Person=3")) == ["сече"]
    assert bg.generate("сѣче") == ()
    assert forms(bg.generate("книгата", "Number=Plur")) == ["книгите"]


def test_agreement_without_case(bg):
    assert bg.inflect("нова книга", "Number=Plur") == "нови книги"
    assert bg.inflect("Стари градове", "Number=Sing") == "Стар град"
    assert tvar.count_noun(2, "нова книга", bg.path, words=True) == "две нови книги"
    assert tvar.count_noun(2, "стол", bg.path, words=True) == "два стола"


def test_a_tagger_can_be_trained(bg, tmp_path):
    row = "{}\t{}\t{}\t{}\t_\t{}\t_\t_\t_\t_\n"
    sentence = row.format(1, "нови", "нов", "ADJ", "Number=Plur")
    sentence += row.format(2, "книги", "книга", "NOUN", "Number=Plur")
    command = ["train", "--lang", bg.path, "-q", "-o", tmp_path / "model"]
    assert run_tvar(*command, stdin=f"{sentence}\n".encode() * 5)[0] == 0
    readings = tvar.load(bg.path, model=tmp_path / "model").tag(["стари", "котки"])
    assert [reading.lemma for reading in readings] == ["стар", "котка"]


@pytest.mark.parametrize(
    ("language", "first", "second", "agree"),
    [
        ("bg", "Number=Sing Gender=Fem", "Number=Sing Gender=Masc", False),
        ("bg", "Number=Plur", "Number=Plur Gender=Fem", True),
        ("bg", "Number=Plur", "Number=Count Gender=Masc", True),
        ("bg", "Number=Plur", "Number=Sing", False),
        ("cs", "Gender=Masc Animacy=Anim", "Gender=Masc Animacy=Inan", False),
        ("cs", "Gender=Fem Animacy=Anim", "Gender=Fem Animacy=Inan", True),
        ("cs", "Case=Ins Number=Dual", "Case=Ins Number=Plur", True),
        ("cs", "Case=Ins", "Case=Dat", False),
        ("ru", "Gender=Fem Animacy=Anim", "Gender=Fem Animacy=Inan", False),
    ],
)
def test_what_the_tagger_takes_to_agree(bg, language, first, second, agree):
    compiled = CompiledLanguage(bg.path if language == "bg" else language)
    tagset = Tagset(compiled.dictionary.tags().values(), compiled)
    agreement = Agreement(tagset)
    cells = [agreement.cells(agreement.values(tagset.parse(feats))) for feats in (first, second)]
    assert bool(cells[0] & cells[1]) == agree


def test_quotes_and_dots(bg, cs):
    assert sentences(bg, "«Чета.» «Мета.»") == ["« Чета . »", "« Мета . »"]
    assert sentences(bg, "Чета 5. Нов град.") == ["Чета 5 .", "Нов град ."]
    assert sentences(cs, "Byla 2. Světová válka.") == ["Byla 2 . Světová válka ."]
    assert sentences(bg, "«www.example.org» 1 000,5 3.14") == ["« www.example.org » 1 000,5 3 . 14"]


def test_english_number_formats(describe, tmp_path):
    folder = describe("%format 2\n%decimal .\n%thousands ,\n%numerals cardinal\nryba >žena")
    rules = '%kind cardinal\ncardinal\n  001 "one" _ ^3 "thousand" _ 002 "two"'
    (folder / "a.numbers").write_text(rules, "utf-8")
    build(folder, path := tmp_path / "xx.fst", len)
    assert [t.form for t in tvar.load(path).annotate("1,002.5 1 002")[0]] == ["1,002.5", "1", "002"]
    assert tvar.spell_number("1,002", path) == "one thousand two"
    with pytest.raises(tvar.TvarError, match="not a number"):
        tvar.spell_number("1 002", path)


def test_kinds_of_numeral(bg):
    with pytest.raises(tvar.TvarError, match=r"unknown kind 'ordinal'; valid: cardinal \("):
        tvar.spell_number(5, bg.path, "ordinal")


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r"])
def test_its_own_code_pages(bg, encoding):
    command = ["tag", "--lang", bg.path, "--format", "lemmas"]
    assert run_tvar(*command, stdin="Нови книги".encode(encoding)) == (0, "нов книга\n", "")
    assert run_tvar(*command, stdin="Žluťoučký kůň".encode("cp1250"))[0] == 2


def test_a_tagset_belongs_to_its_language(bg):
    assert bg.analyze("града")[0].in_tagset("short") == "Nt"
    assert forms(bg.generate("град", "Nt")) == ["града"]
    assert run_tvar("tag", "-l", bg.path, stdin="града".encode())[1].split("\t")[4] == "Nt"
    for reading in [bg.analyze("града")[0], bg.tag(["5"])[0], tvar.load("ru").analyze("пять")[0]]:
        with pytest.raises(tvar.TvarError, match="has no tagset 'prague'"):
            _ = reading.prague


def test_commands_work_for_a_language_without_tagsets():
    assert run_tvar("tag", "-l", "ru", stdin="пять".encode())[1].split("\t")[2:5] == [
        "пять",
        "NUM",
        "_",
    ]
    assert run_tvar("analyze", "-l", "ru", "--format", "majka", "рублём")[1].startswith("рублём:")
    assert (
        "рубль\tрублём\tN;INS;SG\n" in run_tvar("export", "-l", NUMERALS, "--format", "unimorph")[1]
    )
    assert run_tvar("analyze", "-l", "ru", "--tagset", "brno", "пять")[0] == 2


def test_a_released_description_keeps_its_meaning(toy_path):
    for toy in (tvar.load(toy_path), tvar.load(FORMAT_1 / "toy.fst")):
        assert forms(toy.generate("dohnat", "Person=3")) == ["dožene"]
        assert forms(toy.generate("nedohnat", "Person=3")) == ["nedožene"]
        assert set(toy.encodings) == {"cp1250", "iso-8859-2"}


def test_notation_1_implies_only_what_is_not_said(describe):
    conventions = load_description(describe("%codepages cp1252")).conventions
    assert (conventions.code_pages, conventions.has_ordinal_dot) == (("cp1252",), True)
    conventions = load_description(describe("%format 2")).conventions
    assert (conventions.code_pages, conventions.marked, conventions.agreeing) == ((), {}, ())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%codepages utf-8", "'utf-8' is no code page"),
        ("%codepages nope", "'nope' is no code page"),
        ("%agree Kase", "unknown feature 'Kase'"),
        ("%marked Case=Dat", "unknown value of Case 'Dat'"),
        ("%cite Case=Nom if VERB", "unknown part of speech 'VERB'"),
        ("%only Case", "expected '%only Name if Name=A/B'"),
        ("%decimal 5", "expected '%decimal MARK …'"),
    ],
)
def test_a_mistake_names_its_line(describe, line, message):
    with pytest.raises(tvar.TvarError, match=f"words.tvar:2: {message}"):
        load_description(describe(f"\n{line}"))


KEYWORDS = st.sampled_from(["%cite", "%alike", "%only", "%inherent", "%kin"])


@given(st.lists(st.tuples(KEYWORDS, st.text("A=/ if", max_size=12)).map(" ".join), max_size=4))
def test_damaged_conventions_still_tell_a_word(lines):
    conventions = Conventions(lines)
    conventions.citation("A")
    assert conventions.word_identity("A", {})[0] == "A"
