"""The mistakes that rules find."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run_tvar

import tvar
from tvar._grammar.text_rules import load_text_rules

# Each has [what is wrong>what is right].
WRONG = """\
Šli [by jsme>bychom] tam.
[Kdyby jste>Kdybyste] přišli, pomohlo by to.
Chce, [aby jsem>abych] spal.
Mohl [by jsi>bys] přijít?
Měl [by jsi se>by ses] omluvit.
Chci, [aby jsi si>aby sis] odpočinul.
Rádi [bychom jsme>bychom] přišli.
Šli [byjsme>bychom] tam.
ŠLI [BY JSME>BYCHOM] TAM.
Řekl, [abysme>abychom] šli.
Více [viz.>viz] příloha.
Přišel s [5-ti>5] lidmi.
Do [5ti>5] minut.
Je to [18-ti letý>18letý] student.
Čeká [20ti procentní>20procentní] růst.
Má [10-denní>10denní] lhůtu.
Skončil na [5-tém>5.] místě.
Byl tam [3-krát>3krát].
Před [dvěmi>dvěma] lety.
Mezi [oběmi>oběma] domy.
Před [třemy>třemi] lety.
Před [čtyřma>čtyřmi] lety.
Plave [v vodě>ve vodě].
[V Francii>Ve Francii] prší.
Šel [s sestrou>se sestrou].
Jde [z školy>ze školy].
Šel [k kamarádovi>ke kamarádovi].
Pojď [s mnou>se mnou].
Pojď [ke mě>ke mně].
Udělal to [kvůli mě>kvůli mně].
Je to [pro mně>pro mě].
To je [vyjímka>výjimka].
Je [výjímečně>výjimečně] teplo.
[Vezmi si sebou>Vezmi si s sebou] deštník.
Mluvili [mezi s sebou>mezi sebou].
Tak [naschledanou>na shledanou].
Šel [na na>na] hrad.
Řekl, [že že>že] přijde.
[Byl byl>Byl] tam.
Bydlí [v v>v] Praze.
""".splitlines()
RIGHT = """\
Pustil se se sestrou do práce.
Vidí je? Je je vidět.
Je to to pravé a jsou to ty ty knihy.
Přijdeš, že že?
Bylo to moc moc hezké, ha ha.
Je to jméno matky matky.
Viz příloha. Kdyby byl doma, byl by rád.
Koupil by si dům.
Vitamin K kočkám neškodí.
Karel V vojsku nevěřil.
Přišel s SMS a s ženou.
Rychlost v vozidla klesá.
Za 10 s sestrou pohnout nedokázal.
Platí písmena a a b.
Je to pro mně neznámého člověka.
Mluvil o mně a stará se o mě.
Vzal si s sebou psa a trhl sebou.
Byl sám sebou.
Dej 5 mi a 3 jemu.
Je to 18letý student.
pes
pes
""".splitlines()


@pytest.mark.parametrize("marked", WRONG)
def test_wrong(cs, marked):
    before, wrong, right, after = marked.replace("[", ">").replace("]", ">").split(">")
    [found] = cs.proofread(before + wrong + after)
    assert (found.start, found.text, found.suggestions[0]) == (len(before), wrong, right)
    assert cs.proofread(before + right + after) == ()


def test_right(cs):
    assert cs.proofread("\n".join(RIGHT)) == ()


@pytest.mark.parametrize("phrase", ["v vodě", "s sestrou", "z školy", "k kamarádovi", "s mnou"])
def test_join_agrees(cs, phrase):
    assert cs.proofread(phrase)[0].suggestions == (cs.join(*phrase.split()),)


def test_one_word(cs):
    assert (cs.check("5ti"), cs.suggest("dvěmi")[0]) == (False, "dvěma")
    assert cs.proofread("Do 5ti minut.", personal={"5ti"}) == ()


def test_accents_need_not_be_composed(cs):
    text = unicodedata.normalize("NFD", "Přijď ke mě, plave v vo\u00addě.")
    assert [found.suggestions for found in cs.proofread(text)] == [("ke mně",), ("ve vodě",)]
    assert cs.proofread(text)[0].text == unicodedata.normalize("NFD", "ke mě")


def test_a_line_break_but_no_paragraph_inside():
    output = run_tvar("spell", stdin="Šli by\njsme tam. To by\n\njsme".encode())[1]
    assert output == "<stdin>:1:5: by jsme -> bychom\n"


@given(
    st.lists(
        st.sampled_from(["by", "jsme", "v", "vodě", "na", "5", "ti", "viz", *" \n.-\u0301"])
    ).map("".join)
)
def test_findings_are_in_order_and_apart(cs, text):
    end = 0
    for found in cs.proofread(text):
        assert end <= found.start < found.end
        assert text[found.start : found.end] == found.text
        end = found.end


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%mistake by jsme", "expected '%mistake PATTERN"),
        ("%mistake (by = bych", "bad pattern"),
        (r"%mistake by = \2", "bad correction"),
        (r"%mistake (\w+) \1 = \1", "expected a pattern without"),
        ("%repeatable 5", "expected '%repeatable WORD"),
    ],
)
def test_a_bad_rule(tmp_path, line, message):
    (tmp_path / "a.text").write_text(f"\n{line}", "utf-8")
    with pytest.raises(tvar.TvarError, match=f"a.text:2: {message}"):
        load_text_rules(tmp_path)
