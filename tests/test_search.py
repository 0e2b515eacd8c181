"""Search terms, and their export to the engines that users run."""

import json
import shutil
import unicodedata

import engines
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, NUMERALS, rows, run_tvar

import tvar
from tvar import TvarError

RARER = pytest.mark.xfail(strict=True, reason="páni is too rare beside paní to be kept")
DOCUMENTS = [
    "Mluvil s lidmi.",
    "Dal psům maso.",
    "Dámské zimní boty v Brně",
    "Nejvhodnější česko-slovenský slovník",
    "Nepůjde za glampistou.",
]
# Each with the documents that it finds.
QUERIES = {
    "člověk": [0],
    "psum": [1],
    "pes masa": [1],
    "PSI": [1],
    "damska bota brno": [2],
    "brnet": [],
    "vhodny slovensky": [3],
    "jit glampisté": [4],
    "kočka": [],
}


@pytest.mark.parametrize(("query", "written"), rows("queries.tsv"))
def test_a_query_meets_another_form_of_its_word(cs, query, written):
    assert set(cs.terms(query)[0]) & set(cs.terms(written)[0])


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("damske boty", [["damsky"], ["bota"]]),
        ("brně", [["brno"]]),
        ("LIDMI", [["clovek"]]),
        ("jedu", [["jed", "jet"]]),
        pytest.param("pani", [["pan", "pani"]], marks=RARER),
        ("paní", [["pani"]]),
        ("prílis", [["prilis"]]),
        ("mullerovi", [["muller"]]),
        ("e-mail_2024", [["e"], ["mail"], ["2024"]]),
        ("psů\u00adm", [["pes"]]),
        (unicodedata.normalize("NFD", "kůň"), [["kun"]]),
        (" ?! ", []),
    ],
)
def test_terms(cs, text, terms):
    assert [sorted(word) for word in cs.terms(text)] == terms


@given(st.text())
def test_any_text_has_plain_terms(cs, text):
    for word in cs.terms(text):
        assert word and all(term == term.lower() and " " not in term for term in word)


def test_only_text_has_terms(cs):
    with pytest.raises(TvarError, match="expected a string"):
        cs.terms(None)


def test_lemmatize_without_diacritics(cs):
    assert cs.lemmatize("medveda", ignore_diacritics=True) == "medvěd"
    assert cs.lemmatize("xqzt", ignore_diacritics=True) == "xqzt"


@pytest.fixture(scope="module")
def own_words(tmp_path_factory):
    path = tmp_path_factory.mktemp("words") / "own.tvar"
    path.write_text("glampista >husita\nžůžolín >plán\n", "utf-8")
    return path


def test_a_users_words_have_terms(own_words):
    assert tvar.load(extra=own_words).terms("zuzolinech") == (("zuzolin",),)


def test_a_released_file_has_terms():
    assert tvar.load(FORMAT_1 / "family.fst").terms("Qq") == (("qq",),)


def test_the_command():
    stdin = "S lidmi\n\npsům".encode("cp1250")
    assert run_tvar("terms", stdin=stdin) == (0, "s clovek\n\npes\n", "")
    output = run_tvar("terms", "--format", "jsonl", stdin=stdin)[1]
    assert list(map(json.loads, output.splitlines())) == [[["s"], ["clovek"]], [], [["pes"]]]


@pytest.fixture(scope="module")
def export(tmp_path_factory, own_words):
    folder = tmp_path_factory.mktemp("export")
    options = ["--min-frequency", 1, "--extra", own_words, "-o", folder / "cs"]
    assert run_tvar("export", "--format", "hunspell", *options) == (0, "", "")
    return folder


@pytest.mark.skipif(not shutil.which("hunspell"), reason="hunspell is not installed")
def test_hunspell(export):
    stems = engines.hunspell(export, ["psům", "lidmi", "Brně", "nejvhodnější", "ježury"])
    assert list(stems.values()) == [["pes"], ["clovek"], ["brno"], ["vhodny"], []]


@pytest.mark.skipif(not engines.lucene_jars(), reason="Lucene 8 or a JDK is not installed")
def test_lucene(export):
    found = engines.lucene(export, DOCUMENTS, *QUERIES)
    assert [list(map(int, line)) for line in found] == list(QUERIES.values())


@pytest.mark.skipif(not engines.postgresql_programs(), reason="PostgreSQL is not installed")
def test_postgresql(export):
    documents = ", ".join(f"({number}, '{text}')" for number, text in enumerate(DOCUMENTS))
    query = (
        f"SELECT coalesce(json_agg(id), '[]') FROM (VALUES {documents}) AS d (id, body) "
        "WHERE to_tsvector('cs_tvar', body) @@ websearch_to_tsquery('cs_tvar', '{}');"
    )
    with engines.postgresql(export / "cs.aff", export / "cs.dic") as run:
        found = run("".join(map(query.format, [*QUERIES, '"zimni bota"', "pes or clovek"])))
    assert list(map(json.loads, found)) == [*QUERIES.values(), [2], [0, 1]]


def test_the_files_for_postgresql_have_its_suffixes(tmp_path):
    options = ["--lang", NUMERALS, "--min-frequency", 0, "-o", tmp_path / "ru.dict"]
    assert run_tvar("export", "--format", "postgresql", *options)[0] == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ru.affix", "ru.dict"]
    assert "\nрубль/" in (tmp_path / "ru.dict").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--format", "hunspell"], "writes two files"),
        (["--format", "hunspell", "-o", "none/cs"], "there is no such folder"),
        (
            ["-l", "cs", "--format", "hunspell", "-o", "x", "--min-frequency", "1e6"],
            "no word is that frequent",
        ),
        (["--format", "list", "--min-frequency", "nan"], "expected a number"),
        (["--min-frequency", "1"], "a transducer is written as it is"),
    ],
)
def test_a_bad_export(tmp_path, options, message):
    status, _, error = run_tvar("export", "--lang", NUMERALS, *options, cwd=tmp_path)
    assert status == 2 and message in error
    assert not list(tmp_path.iterdir())
