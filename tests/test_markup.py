"""The speller and diacritics in Markdown, HTML and LaTeX."""

import time

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run_tvar

from tvar._text.markup import Markup
from tvar._text.proofreading import Overlaps

# In each, bichom is prose wherever it stands, and no other word is wrong.
DOCUMENTS = [
    "# Nadpis bichom\n\nSpusťte `pip install tvar` a **bichom** nebo _bichom_.",
    "Text\n```python\nimport numpy\n\nprint(qwzx)\n```\nbichom\n~~~\nqwzx\n~~~\nbichom",
    "````md\n```\nqwzx\n```\nqwzx\n````\nbichom",
    "- bod\n  ```sh\n  qwzx\n  ```\n- bichom",
    "Příklad:\n\n    import qwzx\n    qwzx(1)\n\n    Qwzx\n\nbichom",
    "Úvod\n\n\tTento odstavec bichom odsadili.",
    "Viz [odkaz bichom](docs/setup.md#qwzx), ![bichom](img/logo) a [bichom][qwzx].",
    "[qwzx]: https://example.org/qwzx\n\n- [x] bichom[^qwzx]",
    "---\ntitle: qwzx\nlayout: post\n---\nbichom",
    "Kód ``a ` qwzx`` a `git\ncommit` i `git`u, bichom.",
    "Osamělý ` znak bichom.\nDruhý řádek bichom.\nTřetí ` znak.",
    "<!DOCTYPE html>\n<p class=\"intro lead\" data-x='a>b'>Šli&nbsp;bichom &amp; dál<br/></p>",
    '<a\n  href="/docs/qwzx"\n  target=_blank>bichom</a><td>ano</td><td>pes</td><td>pes</td>',
    "<style>\nbody { color: red }\n</style>\n<script>let qwzx = a<b;\n</script><b>bichom</b>",
    "<pre><code>qwzx\n\nqwzx</code></pre> <code>npm run</code> <!-- todo qwzx --> bichom",
    "Značka <script> se nezavírá a bichom zůstane.",
    "P&#345;&iacute;li&scaron; bichom",
    "Platí a < b, bichom a c > d.",
    "\\documentclass[a4paper]{article}\n\\usepackage[czech]{babel}\n\\section{Úvod bichom}",
    "Text \\emph{bichom} v~části~\\ref{sec:intro}, viz \\cite[s.~5]{knuth} a \\textbf{bichom}.",
    "Je $\\alpha + xyz$ a $n$-tý člen \\(qwzx\\) bichom \\[ qwzx \\] $$\nqwzx\n$$ bichom",
    "\\begin{align*}\nqwzx &= 1\\\\\n\\end{align*}\n\\begin{itemize}\n\\item bichom\\end{itemize}",
    "\\begin{figure}[htbp]\\includegraphics[width=5cm]{qwzx}\\caption{bichom}\\end{figure}",
    "\\begin{tabular}{lcr}\npes & bichom\\\\bichom\n\\end{tabular} \\verb|qwzx| \\LaTeX{}u",
    "\\href{https://example.org}{bichom} \\newcommand{\\qwzx}[1]{\\mathbf{qwzx}} bichom",
    "Řekl ``bichom'' a ``bichom''.",
    "Stojí $5, bichom, nebo $6. Také 5 $ a bichom 6 $.",
    "Otevřete file_name.txt, config.yaml, žádost.pdf, .gitignore, main.c a *.log, bichom.",
    "Je v /usr/local/bin, ~/qwzx, ./run, src/tvar/text.py nebo C:\\Users\\qwzx, bichom.",
    "Volejte getUserName, print(), os.path.join, MAX_SIZE, __init__ a std::vector, bichom.",
    "Přidejte --dry-run, -rf, --output=qwzx, $HOME, ${qwzx} nebo {{ qwzx }}, bichom.",
    "Pište @qwzx nebo na qwzx@example.org, #qwzx :smile: example.org/qwzx bichom.",
    "<p><b>P</b>raha je **nej**hezčí, bichom.</p>",
    "Viz src/main, t.co/qwzx, %APPDATA%, foo.bar(baz), self._cache a _private, bichom.",
    "_bichom a bichom_",
    "Buď ano/bichom, nebo student(bichom). Konec.Pak bichom.",
]


@pytest.mark.parametrize("text", DOCUMENTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_prose_is_checked(cs, text, line_end):
    text = text.replace("\n", line_end)
    found = [text[finding.start : finding.end] for finding in cs.proofread(text)]
    assert found == ["bichom"] * text.count("bichom")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Prikaz `pip install zena` uz bezi.", "Příkaz `pip install zena` už běží."),
        ("Otevri muj_clanek.txt a pridej --cesky.", "Otevři muj_clanek.txt a přidej --cesky."),
        ('<p class="zluty">Zluty kun</p>', '<p class="zluty">Žlutý kůň</p>'),
        ("Prijde ze <b>skoly</b>.", "Přijde ze <b>školy</b>."),
        ("Muj [clanek](clanek/uvod) #clanek", "Můj [článek](clanek/uvod) #clanek"),
        ("Uvod\n```\nzena = muz\n```\nZaver\n", "Úvod\n```\nzena = muz\n```\nZávěr\n"),
        ("\\section{Uvod}\\label{uvod} $cas$", "\\section{Úvod}\\label{uvod} $cas$"),
    ],
)
def test_diacritics_go_only_into_prose(cs, typed, meant):
    assert cs.add_diacritics(typed) == meant


def test_places_after_a_block_longer_than_a_piece_of_the_stream():
    text = "```\n" + "qwzx qwzx\n" * 30_000 + "```\n<b>a</b> `qwzx` bichom\n"
    output = run_tvar("spell", stdin=text.encode())[1]
    assert [line.split(" ->")[0] for line in output.splitlines()] == ["<stdin>:30003:17: bichom"]
    assert run_tvar("diacritics", stdin=text.encode())[1] == text


BITS = [*'`$<>\\{}[]()_/.&;#-="\n \r', "\n\n", "```", "    ", "ab", "č", "<pre>", "</pre>", "<!--"]
BITS += ["-->", "\\ref", "\\begin{math}", "\\end{math}", "by jsme", " pes", " " * 60]
TEXTS = st.lists(st.sampled_from(BITS), max_size=40).map("".join)
MARKUP = Markup("")


@given(st.lists(TEXTS, max_size=5))
def test_where_a_stream_is_cut_does_not_matter(chunks):
    text = "".join(chunks)
    given_back, prose = map("".join, zip(*MARKUP.hidden(chunks), strict=True))
    assert (given_back, len(prose)) == (text, len(text))
    assert prose == "".join(each for _, each in MARKUP.hidden([text]))


@pytest.mark.parametrize("size", [1, 7, 90])
def test_the_speller_finds_the_same_in_a_stream(cs, size):
    text = "\n\n".join([*DOCUMENTS, "Šli by\njsme na na hrad. " * 9, "Plave v vodě, bichom. " * 20])
    chunks = [text[at : at + size] for at in range(0, len(text), size)]
    proofreader, overlaps = cs._text.proofreader(False, frozenset()), Overlaps()
    found = [x for window in proofreader.windows(chunks) for x in proofreader.findings_in(window)]
    assert [x for x in found if overlaps.admits(x.start, x.end)] == list(cs.proofread(text))


@given(TEXTS)
def test_markup_comes_back_whole(cs, text):
    assert cs._text.edits.stripped(cs.add_diacritics(text)) == cs._text.edits.stripped(text)


@pytest.mark.parametrize(
    "unit",
    [
        "<a ",
        '<a b="',
        "<!-- ",
        "a <code>",
        "` `` ",
        "$a ",
        "\\[1",
        "\\ref{",
        "](",
        "a.",
        "a/",
        "a_",
        "aB",
        "`",
        "\\'",
        "{{",
        "-",
        "é",
    ],
)
def test_time_is_linear_in_what_is_never_closed(unit):
    def seconds(count):
        start = time.process_time()
        assert sum(len(prose) for _, prose in MARKUP.hidden([unit * count])) == len(unit) * count
        return time.process_time() - start

    assert seconds(40_000) < 20 * seconds(5_000) + 0.2
