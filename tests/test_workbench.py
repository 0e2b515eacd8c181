"""A user's own words, and `tvar lexicon`."""

import pickle
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import forms, run_tvar

import tvar
from tvar._compiler.importer.hunspell import expand_braces
from tvar._io.errors import Location

OWN = """\
glorperka >učitelka
glorpovat >kupovat [Aspect=Imp]
  # _, za
švorpný >krásný
Bžuněk >Daněk
>hrad
  xylotron
"""


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "own.tvar"
    path.write_text(OWN, "cp1250", newline="\r\n")
    return tvar.load("cs", extra=[path])


def test_own_words_are_analysed_and_generated(own, cs):
    assert own.lemmatize("glorperek") == "glorperka"
    assert own.lemmatize("glorperčiným") == "glorperčin"
    assert own.lemmatize("nezaglorpujeme") == "zaglorpovat"
    assert own.lemmatize("nejšvorpnějšího") == "švorpný"
    assert forms(own.generate("Bžuněk", "Case=Voc|Number=Sing")) == ["Bžuňku"]
    assert forms(own.paradigm("glorperka"))[:3] == ["glorperka", "glorperky", "glorperce"]
    assert own.paradigm("pes") == cs.paradigm("pes")
    assert cs.analyze("glorperek") == ()


def test_own_words_in_running_text(own):
    reading = own.tag(["Mluvil", "o", "xylotronu"])[2]
    assert (reading.lemma, reading.feats["Case"], reading.guessed) == ("xylotron", "Loc", False)
    assert own.check("xylotronem")
    assert own.suggest("xilotronem")[0] == "xylotronem"
    assert own.add_diacritics("svorpna glorperka") == "švorpná glorperka"
    assert pickle.loads(pickle.dumps(own)).lemmatize("glorperek") == "glorperka"


def test_own_words_need_no_compiler(tmp_path):
    (tmp_path / "own").write_text(OWN, "utf-8")
    code = (
        "import sys, tvar; sys.modules['pynini'] = None\n"
        "print(tvar.load(extra='own').lemmatize('xylotrony'))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path) == b"xylotron\n"


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("xylotron", "expected a stem entry"),
        ("xylotron >xqzt", "neither a paradigm nor a known lemma"),
        ("xylotron >učitelky", "it is a form of 'učitelka'"),
        ("xylotron >učitelka", "cannot inflect like 'učitelka', in which -ka changes"),
        ("xylotron >matka", "does not fit the paradigm"),
        ("xylo-tron >učitelka", "give just the lemma"),
        ("%pos FOO", "a directive needs 'tvar compile'"),
    ],
)
def test_a_bad_entry_names_its_line(tmp_path, entry, message):
    (tmp_path / "own").write_text(f"\n{entry}", "utf-8")
    with pytest.raises(tvar.TvarError, match=f"own:2: .*{message}"):
        tvar.load(extra=[tmp_path / "own"])


def column(output, index=0):
    return {line.split("\t")[index] for line in output.splitlines()}


def test_expand_an_ispell_entry():
    endings = ["a", "é", "ech", "o", "ou", "ovi", "u", "ů", "ům", "y"]
    assert column(run_tvar("lexicon", "expand", "husita/PD")[1]) == {f"husit{x}" for x in endings}
    output = run_tvar("lexicon", "expand", stdin=b"{,do,po}hladit/ACN")[1]
    assert column(output) >= {"hladím", "nedohladil", "pohlazen"}
    assert "argument:2: unknown flag '!'" in run_tvar("lexicon", "expand", "a/H", "b/!")[2]


@pytest.mark.parametrize(
    ("text", "expected"),
    [("{nad,od}{,e}pis", "nadpis nadepis odpis odepis"), ("{,po{,po}}jít", "jít pojít popojít")],
)
def test_braces(text, expected):
    assert expand_braces(text, Location("x", 1)) == expected.split()


@given(st.text("ab{},", max_size=12))
def test_any_braces_expand_or_are_our_error(text):
    try:
        assert not set("".join(expand_braces(text, Location("x", 1)))) & set("{}")
    except tvar.TvarError as error:
        assert "is not closed" in str(error) or "closes nothing" in str(error)


def test_proposals_are_ready_for_extra(tmp_path):
    text = "Glorperka a s glorperkami dvě glorperky. Zaglorpoval, zaglorpujeme, zaglorpuj!"
    status, output, _ = run_tvar("lexicon", "propose", stdin=text.encode())
    assert status == 0
    assert sorted(line.split()[0] for line in output.splitlines()) == ["glorperka", "zaglorpovat"]
    (tmp_path / "own").write_text(output, "utf-8")
    output = run_tvar("analyze", "--extra", tmp_path / "own", "glorperek", "zaglorpují")[1]
    assert column(output, 1) == {"glorperka", "zaglorpovat"}


def test_import(tmp_path):
    (tmp_path / "a.dic").write_text("3\nšvorperka/ZQ\n{,za}glorpovat/ATN\npsa\n", "iso-8859-2")
    status, _, summary = run_tvar("lexicon", "import", "a.dic", "-o", "own", cwd=tmp_path)
    assert (status, summary) == (0, "4 entries: 3 placed, 1 replaced, 0 unplaced (0.00%)\n")
    language = tvar.load(extra=[tmp_path / "own"])
    assert [language.lemmatize(w) for w in ["švorperek", "zaglorpuje"]] == [
        "švorperka",
        "zaglorpovat",
    ]


def test_mine():
    templates = [
        "$1zace [NOUN Gender=Fem]",
        "$1stický [ADJ]",
        "$1sta [>turista]",
        "$1smus",
        "?$1stka",
    ]
    rows = run_tvar("lexicon", "mine", *templates)[1].splitlines()
    assert "humanizace\thumanistický\thumanista\thumanismus\thumanistka" in rows
    assert not any(row.startswith("organizace") for row in rows)
    assert "dům\tdomek" in run_tvar("lexicon", "mine", "$1ů$2 [NOUN]", "$1o$2ek")[1].splitlines()


@pytest.mark.parametrize(
    ("templates", "message"),
    [
        (["$1a", "b$x"], "argument:2: the $ at column 2"),
        (["$1a [Kase=Gen]"], "argument:1: unknown feature"),
        (["$1a", "?$2b"], "argument:2: $2 is in no template that must be in the lexicon"),
        (["$1a [NOUN"], "argument:1: expected a template"),
    ],
)
def test_a_bad_template(templates, message):
    status, _, error = run_tvar("lexicon", "mine", *templates)
    assert status == 2
    assert message in error


def test_load():
    _, first, *others, total = (
        x.split("\t") for x in run_tvar("lexicon", "load", "-tel")[1].splitlines()
    )
    assert first[3:5] == ["NOUN", "Masc Anim"]
    assert ["kostel", "NOUN", "Masc Inan", "kostel"] in [row[2:] for row in others]
    assert sum(int(row[0]) for row in [first, *others]) == int(total[0])
