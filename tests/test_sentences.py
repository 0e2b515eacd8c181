"""Where sentences end, and which tokens are several words."""

import pytest

import tvar
from tvar._grammar.text_rules import load_text_rules

# A bar stands where a sentence ends.
TEXTS = """\
Dům navrhl Ing. arch. Novák.| Stavba začala loni.
Obraz namaloval akad. mal. Novák.
Mgr. art. Nováková přišla.
Měří 5 m.| Je velký.
Projekt arch. Kotěry zůstal na papíře.
Vzal si čistý arch.| Potom začal psát.
Promluvil brig. gen. Karel Řehka.
Našli nový gen.| Vědci jásají.
Přednáší doc. MUDr. Jan Malý, Ph.D.| Vstup je zdarma.
Přišli Mr. Smith a Mrs. Brown.
Hraje za 1. FC Slovácko.| Dal dva góly.
1. FC Slovácko vyhrálo.
Sparta porazila 1. FC Slovácko 2:1.| Trenér byl spokojen.
Trenér 1. SC Znojmo skončil.
Studuje na 2. LF UK.
Děkan 1. Lékařské fakulty odstoupil.
Začal 58. Mezinárodní filmový festival.
Zazní Beethovenova 9. Symfonie.
Bydlí v ulici 28. Října.
Stalo se to v čvn. 2024 v Brně.
Od 5. led. 2023 do 3. pro. 2024 tu nebyl.
Na silnici byl led.| 20 aut havarovalo.
Vyšlo nařízení č. 2024/118.| Nové znění platí od ledna.
Vyšlo nařízení č. 2024/118.| Komise je schválila.
Platí zákon č. 89/2012 Sb.| Soud to potvrdil.
Postupuje se podle § 5 odst. 2.| Účastník má právo na odvolání.
Viz § 12.| Nájemce platí včas.
Je to na straně 15.| Česká verze chybí.
Bylo jich 25.| Policie zasáhla.
Bylo mu teprve 17.| Mladý řidič ujel.
Počet obětí stoupl na 12.| Záchranáři hledají dál.
Sídlí v Praze 5.| ODS tam vyhrála.
Přihlášky berou do 31. 12.| Pozdní žádosti nepřijmou.
Začíná se v 18:30.| Vstupné je dobrovolné.
Stálo to 5 mil. Kč a 3 tis. EUR.| Zaplatil stát.
Stálo to 5 mil.| Zaplatil stát.
Dodala to Alfa, s. r. o.| Firma pak zanikla.
Dodala to Alfa, spol. s r.o.| Firma pak zanikla.
Žil kolem roku 300 př. n. l.| Byl to učenec.
Vládl Karel IV. Lucemburský.
Most je z doby Karla IV.| Český král ho založil.
Vládl Karel V.| Jeho říše byla velká.
Napsal to J. V. Sládek.
Přišel J. Pospíšil a K. Černý.
Obsahuje vitamin C.| V zimě se hodí.
Postoupili ze skupiny B.| Trenér je chválil.
Je to plán A. Babiše.
Sejdeme se na nám. Míru.
Adresa je nám. Svobody 5.
Přijďte k nám.| Děti se těší.
Bydlí v ul. Na Příkopě.
Více viz. Příloha 2.
Úkoly: 1. Koupit mléko.
„Pojď!“ – řekl otec.
Super! 😀| Zítra se uvidíme.
Díky! :-)| Ozvu se.
ahoj.| jak se máš?| já dobře
mám tam např. psa atd. a kočku
Vyhrál II. Ročník soutěže.
Dle čl. IV. Smlouvy je nájemce povinen platit.
Usnesení č. j. 12 C 45/2019-33.| Odvolání není přípustné.
Píše o tom Novák a kol. (2020) ve své studii.
V Praze 5. 6. 2024.
Ach! to je krása.
""".splitlines()


@pytest.mark.parametrize("marked", TEXTS)
def test_ends(cs, marked):
    text = marked.replace("|", "")
    assert "| ".join(text[s[0].start : s[-1].end] for s in cs.annotate(text)) == marked


def test_the_number_of_an_item_stays_with_it(cs):
    sentences = cs.annotate("1. Koupit mléko.\n2. Uklidit\n3. Vyprat")
    assert [sentence[-1].form for sentence in sentences] == [".", "Vyprat"]


@pytest.mark.parametrize(
    ("text", "token", "host"),
    [
        ("Vím, žes tam byl.", "žes", "že"),
        ("Cos to udělal?", "Cos", "Co"),
        ("Tos nemusela.", "Tos", "To"),
        ("Kdyžs odešel, pršelo.", "Kdyžs", "Když"),
        ("Kdes byl?", "Kdes", "Kde"),
        ("Jaks to věděl?", "Jaks", "Jak"),
        ("Pročs nepřišla?", "Pročs", "Proč"),
        ("Kdos to byl?", "Kdos", "Kdo"),
        ("Tys to věděl.", "Tys", "Ty"),
        ("Co sis koupil?", "sis", "si"),
        ("Vím, že’s odešel.", "že’s", "že"),
        ("cos", "cos", "co"),
    ],
)
def test_a_token_holds_jsi(cs, text, token, host):
    [found] = [each for each in cs.annotate(text)[0] if each.form == token]
    assert [word.form for word in found.words] == [host, "jsi"]
    assert found.words[1].lemma == "být"
    assert cs.check(token.replace("’", ""))


@pytest.mark.parametrize("text", ["Platí cos x = 1.", "Kdes v dáli zvoní.", "Koupil TOS Kuřim."])
def test_a_token_only_looks_so(cs, text):
    assert all(len(token.words) == 1 for token in cs.annotate(text)[0])


def test_a_declared_abbreviation_needs_its_dot(cs):
    assert cs.proofread("Akad. mal. Novák zemřel v čvn. 2024.") == ()
    assert cs.suggest("čvn")[0] == "čvn."


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%abbreviations led before (", "bad pattern"),
        ("%abbreviations led 5", "expected '%abbreviations WORD"),
        ("%contracted s = jsi", "expected '%contracted ENDING"),
    ],
)
def test_a_bad_rule(tmp_path, line, message):
    (tmp_path / "a.text").write_text(f"\n{line}", "utf-8")
    with pytest.raises(tvar.TvarError, match=f"a.text:2: {message}"):
        load_text_rules(tmp_path)
