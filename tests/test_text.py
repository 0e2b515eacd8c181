"""Tokens, sentences and the tagger."""

import json
import unicodedata

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FORMAT_1, FORMAT_2, run_tvar
from udapi.core.document import Document

import tvar

TRICKY = st.text(st.characters() | st.sampled_from(" \n.,-1 0Až„“\u00ad\u0301\ud800"), max_size=60)


def split(cs, text):
    return " || ".join(" | ".join(t.form for t in sentence) for sentence in cs.annotate(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Prší. Nevadí!", "Prší | . || Nevadí | !"),
        ("Přišel prof. J. Novák.", "Přišel | prof | . | J | . | Novák | ."),
        ("Jablka atd. Potom nic.", "Jablka | atd | . || Potom | nic | ."),
        ("Dne 1. 5. 2020 pršelo.", "Dne | 1 | . | 5 | . | 2020 | pršelo | ."),
        ("Od 1.5.2020.", "Od | 1 | . | 5 | . | 2020 | ."),
        ("Na 5. Mezinárodním sjezdu.", "Na | 5 | . | Mezinárodním | sjezdu | ."),
        ("V roce 1990. Potom ne.", "V | roce | 1990 | . || Potom | ne | ."),
        ("Stojí 10 000,50 Kč, tj. 3,5 %.", "Stojí | 10 000,50 | Kč | , | tj | . | 3,5 | % | ."),
        (
            "„Pojď!“ řekl. „Hned.“ Šel.",
            "„ | Pojď | ! | “ | řekl | . || „ | Hned | . | “ || Šel | .",
        ),
        ("Je-li e-mail Praha-Brno", "Je | - | li | e-mail | Praha | - | Brno"),
        ("Viz https://example.org/a?b=1.", "Viz | https://example.org/a?b=1 | ."),
        ("Piš (jan@example.org)...", "Piš | ( | jan@example.org | ) | ..."),
        ("Firma s.r.o. končí", "Firma | s.r.o | . | končí"),
        ("Nadpis\n\ntext\nběží", "Nadpis || text | běží"),
        (" \n", ""),
    ],
)
def test_tokens_and_sentences(cs, text, expected):
    assert split(cs, text) == expected


@given(TRICKY)
def test_offsets_lose_nothing(cs, text):
    end = 0
    for token in (token for sentence in cs.annotate(text) for token in sentence):
        assert text[token.start : token.end] == token.form != ""
        assert all(c.isspace() or unicodedata.category(c) == "Cf" for c in text[end : token.start])
        end = token.end
    assert all(c.isspace() or unicodedata.category(c) == "Cf" for c in text[end:])


@given(st.lists(st.text(" \n.,-10aŽ", max_size=12), max_size=8))
def test_where_a_stream_is_cut_does_not_matter(cs, chunks):
    tokenizer = cs._text.tokenizer
    assert list(tokenizer.sentences(chunks)) == list(tokenizer.sentences(["".join(chunks)]))


def test_offsets_are_into_the_text_as_it_was_given(cs):
    text = unicodedata.normalize("NFD", "Žlu\u00adtý kůň")
    [[yellow, horse]] = cs.annotate(text)
    assert (yellow.lemma, horse.lemma, text[horse.start :]) == ("žlutý", "kůň", horse.form)
    assert isinstance(horse, tvar.Token)


@pytest.mark.parametrize(
    ("token", "words"),
    [("Abych", "Aby bych"), ("kdybyste", "když byste"), ("ses", "se jsi"), ("dělals", "dělal jsi")],
)
def test_multiword_tokens(cs, token, words):
    [[found]] = cs.annotate(token)
    assert [word.form for word in found.words] == words.split()
    assert found.words[1].lemma == "být"


NO_PARSING = pytest.mark.xfail(reason="a clause can still get two subjects", strict=True)


@pytest.mark.parametrize(
    ("sentence", "index", "lemma", "feats"),
    [
        ("Vidím tu krásnou ženu .", 3, "žena", "Case=Acc"),
        ("Stát vybírá daně .", 0, "stát", "Case=Nom"),
        ("Mluvil se sestrou .", 1, "s", "Case=Ins"),
        ("Sejdeme se tam ve středu .", 4, "středa", "Case=Acc"),
        ("Socha stojí ve středu parku .", 3, "střed", "Case=Loc"),
        ("Schůze začne ve 14:30 .", 2, "v", "Case=Acc"),
        ("Výroba klesla o 3,5 % .", 2, "o", "Case=Acc"),
        ("Poplatek vzrostl na 1\u00a0250 Kč .", 2, "na", "Case=Acc"),
        ("Polévku si ohřej sám .", 0, "polévka", "Case=Acc"),
        ("Chleba jsme nekoupili , rohlíky máme .", 4, "rohlík", "Case=Acc"),
        ("Byl hrozně rozčilený .", 2, "rozčilený", "Animacy=Anim"),
        pytest.param("Dívky sbíraly jahody .", 2, "jahoda", "Case=Acc", marks=NO_PARSING),
        pytest.param("Stát podpoří malé firmy .", 3, "firma", "Case=Acc", marks=NO_PARSING),
        ("Náš stát vybírá daně .", 1, "stát", "Case=Nom"),
        ("Musel tam dlouho stát .", 3, "stát", "VerbForm=Inf"),
        ("Bydlí ve velkém městě .", 3, "město", "Case=Loc"),
        ("Šel k nové škole .", 2, "nový", "Case=Dat|Gender=Fem"),
        ("Odešel bez jediného slova .", 3, "slovo", "Case=Gen|Number=Sing"),
        ("Přišel spolu se sestrou .", 2, "s", "Case=Ins"),
        ("Petr se směje .", 1, "se", "Reflex=Yes"),
        ("Mluvil s Nakamurou .", 2, "Nakamura", "Case=Ins"),
    ],
)
def test_context_decides(cs, sentence, index, lemma, feats):
    reading = cs.tag(sentence.split())[index]
    assert reading.lemma == lemma
    assert set(feats.split("|")) <= set(str(reading.feats).split("|"))


def test_tokens_that_are_no_words(cs):
    tokens = ["3,5", "%", "?!", "www.example.org", "", "x1y2"]
    assert [r.pos for r in cs.tag(tokens)] == ["NUM", "SYM", "PUNCT", "SYM", "X", "X"]
    assert cs.tag([]) == ()
    assert len(cs.tag(["jarní"] * 2500)) == 2500
    with pytest.raises(tvar.TvarError, match="list of tokens"):
        cs.tag("Ženu stádo")


@given(st.lists(TRICKY, max_size=5))
def test_any_tokens_get_a_reading_each(cs, tokens):
    assert [reading.form for reading in cs.tag(tokens)] == tokens


TEXT = "Přišel, abych spal. Je-li 10\u00a0000 psů?\n"


def test_the_command_prints_conllu_that_others_read():
    status, output, _ = run_tvar("tag", stdin=TEXT.encode())
    first, second = conllu.parse(output)
    assert (status, first.metadata["text"]) == (0, "Přišel, abych spal.")
    assert [(t["id"], t["form"]) for t in first][2:5] == [
        ((3, "-", 4), "abych"),
        (3, "aby"),
        (4, "bych"),
    ]
    assert [t["lemma"] for t in second] == ["být", "-", "li", "10 000", "pes", "?"]
    document = Document()
    document.from_conllu_string(output)
    assert [tree.compute_text() for tree in document.trees] == [
        tree.text for tree in document.trees
    ]


def test_other_outputs():
    lemmas = run_tvar("tag", "--format", "lemmas", stdin=TEXT.encode())[1]
    assert lemmas == "přijít, aby být spát.\nbýt-li 10 000 pes?\n"
    lines = run_tvar("tag", "--format", "jsonl", stdin="Psů.".encode())[1].splitlines()
    assert [word["lemma"] for word in json.loads(lines[0])] == ["pes", "."]


def test_conllu_is_filled_in_and_the_rest_kept():
    given = "# note\n1\tPsům\t_\t_\t_\t_\t0\troot\t_\tKept=Yes\n1.1\tx\t_\t_\t_\t_\t_\t_\t_\t_\n"
    tag = "pes\tNOUN\tNNMP3-----A----\tAnimacy=Anim|Case=Dat|Gender=Masc|Number=Plur"
    assert run_tvar("tag", stdin=given.encode()) == (
        0,
        given.replace("_\t_\t_\t_", tag, 1) + "\n",
        "",
    )
    _, _, error = run_tvar("tag", stdin=f"{given}2\tx\t_\n".encode())
    assert "<stdin>:4: not CoNLL-U" in error


def test_one_token_a_line():
    output = run_tvar(
        "tag", "--from", "tokens", "--format", "lemmas", stdin="psů\n.\n\n\nšla".encode()
    )[1]
    assert output == "pes .\njít\n"


def test_training_on_a_users_own_conllu(tmp_path):
    # Against all odds, this treebank says that ženu is a verb.
    verb = "1\tženu\thnát\tVERB\t_\tPerson=1\t_\t_\t_\t_\n\n"
    (tmp_path / "own.conllu").write_text(verb * 50, "utf-8")
    for name in "ab":
        assert run_tvar("train", tmp_path / "own.conllu", "-q", "-o", tmp_path / name) == (
            0,
            "",
            "",
        )
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert tvar.load(model=tmp_path / "a").tag(["ženu"])[0].lemma == "hnát"


def without_lines(text, start, end):
    lines = text.splitlines(keepends=True)
    return "".join(lines[:start] + lines[end:])


def test_untagged_text_teaches_the_case_that_a_verb_takes(tmp_path):
    # Against all odds, this writer's vidět takes the genitive.
    (tmp_path / "own.conllu").write_text("1\tano\tano\tPART" + "\t_" * 6 + "\n\n", "utf-8")
    (tmp_path / "own.txt").write_text(
        "Vidím vody. Vidím piva. Vidím lesa. Čtu knihu. " * 200, "utf-8"
    )
    arguments = tmp_path / "own.conllu", "--text", tmp_path / "own.txt", "-q", "-o", tmp_path / "a"
    assert run_tvar("train", *arguments) == (0, "", "")
    cs = tvar.load(model=tmp_path / "a")
    cases = [cs.tag([verb, "stavení"])[1].feats["Case"] for verb in ("Vidím", "Čtu")]
    assert cases == ["Gen", "Acc"]


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_2])
def test_a_stored_model_still_opens(folder):
    assert tvar.load(model=folder / "verb.tagger").tag(["ženu"])[0].lemma == "hnát"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "", ":1: not a line of a model"),
        (lambda text: text.replace(":1}", ":3}"), ":1: format 3 is newer"),
        (lambda text: text.replace("self.any:word", "other"), ":2: not a line of a model"),
        (lambda text: text[: text.index("\n", 200)], ": the model is truncated"),
        (lambda text: without_lines(text, 20, 30), ": the model is damaged: it lacks the line"),
        (lambda text: without_lines(text, 80, 81), ": the model is damaged: it lacks the line"),
    ],
)
def test_a_bad_model(tmp_path, change, message):
    (tmp_path / "bad").write_text(change((FORMAT_1 / "verb.tagger").read_text("utf-8")), "utf-8")
    with pytest.raises(tvar.TvarError, match=f"bad{message}"):
        tvar.load(model=tmp_path / "bad").tag(["ženu"])


@pytest.mark.parametrize(
    "row", ["[1,0,1]", "[1,0,999999,5]", "[1,99,1,5]", '["a",0,1,5]', "[-1,0,1,5]", "[1,0,1,1e9]"]
)
def test_a_bad_row_of_a_model(tmp_path, row):
    lines = (FORMAT_2 / "verb.tagger").read_text("utf-8").splitlines()
    lines[2] = f'["tagging","self.any:word",{row}]'
    (tmp_path / "bad").write_text("\n".join(lines), "utf-8")
    with pytest.raises(tvar.TvarError, match="bad:3: not a line of a model"):
        tvar.load(model=tmp_path / "bad").tag(["ženu"])


@pytest.mark.xfail(strict=True, reason="the tagger takes domů for a genitive in a short sentence")
def test_going_home(cs):
    assert cs.tag(["Jedu", "domů"])[1].lemma == "domů"
