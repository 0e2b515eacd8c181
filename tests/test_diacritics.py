"""Restoring diacritics does no harm to text that has them, or is not Czech."""

import pytest


@pytest.mark.parametrize(
    "text",
    [
        "Šéf mi dal novou práci. Byt je v rekonstrukci.",
        "Byt je v rekonstrukci. Šéf mi dal novou práci.",
        "Dal mi radu. Rada to byla dobrá.",
        "Rada města zasedá ve středu.",
        "Ne, to ne.",
        "Nechte ho.",
        "Bydlel v hotelu Casa u Janova, říkal.",
        "Spusťte pip install tvar a počkejte.",
        "pip install",
        "The best case is a stale cache on your side.",
    ],
)
def test_what_is_right_stays(cs, text):
    assert cs.add_diacritics(text) == text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Šéf mi dal novou praci.", "Šéf mi dal novou práci."),
        ("Zitra přijdu, protože byt je volný.", "Zítra přijdu, protože byt je volný."),
        ("Muzes prijit zitra rano za Šárkou?", "Můžeš přijít zítra ráno za Šárkou?"),
        (
            "Zitra nemuzu. Mam moc prace. Je mi to lito.",
            "Zítra nemůžu. Mám moc práce. Je mi to líto.",
        ),
        ("To je vse. Zitra prijdu.", "To je vše. Zítra přijdu."),
        ("bydlim v praze", "bydlím v praze"),
        ("Rekl ne a odesel.", "Řekl ne a odešel."),
        ("Nechte me byt.", "Nechte mě být."),
        ("Cekam na ne.", "Čekám na ně."),
        ("Diky, zes prisel.", "Díky, žes přišel."),
        ("Spustte prikaz pip install a pockejte.", "Spusťte příkaz pip install a počkejte."),
    ],
)
def test_what_was_left_out_comes_back(cs, typed, meant):
    assert cs.add_diacritics(typed) == meant
