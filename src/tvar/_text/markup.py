"""Hides what is not prose in a stream of text: Markdown, HTML, LaTeX, code and addresses.

The format is not asked for, so only what is unlikely in plain prose counts as markup.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from tvar._io.limits import LONGEST_MARKUP, LONGEST_TOKEN
from tvar._io.patterns import MARKS, address_pattern

# A hidden character becomes this white space, which no typed text has between its words.
BLANK = "\x1f"
# Stands first in what takes the place of a word, such as a formula or the name of a file.
_THING = "\ufffc"
_SPACE = " "
# The characters that are kept before the text, and awaited after it in an unfinished line.
_BEHIND, _AHEAD = 4, 100
_IN_LINE = re.compile(r"[^\r\n]")

# Patterns start only where a run of their characters does, which keeps the search linear.
_START = rf"(?<![\w{MARKS}./\\-])"
_END = rf"(?![\w{MARKS}])"
# Small words between spaces, which are most of a text and need not be tried for every kind.
_PLAIN = r"(?<=\S)(?: [^\W\d_][^\W\d_A-Z]*[,.]?(?=\s))+"
_NAME = "[A-Za-z][A-Za-z0-9]*"
_ASCII = "[A-Za-z0-9_-]"
_PATH = rf"[\w{MARKS}.~$%*+@/\\-]*[\w{MARKS}*/\\]"
_EXTENSIONS = (
    "txt|md|pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|[ct]sv|json|xml|ya?ml|html?|tex|py|js|zip|gz|exe|"
    "png|jpe?g|gif|svg|mp[34]"
)
_FOLDERS = "src|lib|bin|usr|etc|tmp|docs?|tests?|build|dist|app|api|origin|feature"
_ENTITY = "&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
_LETTER_ENTITY = "&(?:[A-Za-z](?:acute|caron|ring|uml|grave|circ|cedil|tilde)|shy|#[2-4][0-9]{2});"
_ACCENT = r"""\\(?:['"^`~=-]|[vrucH](?=[{ ]) ?)(?:\{\\?\w\}|\\i\b ?)?"""
_ATTRIBUTE = r"""\s+[A-Za-z_:@][\w:.@-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?"""
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_OPTIONS = r"(?:\[[^\[\]]*\]){0,2}"
# An ending may be glued to code or a formula: $n$-th.
_ENDING = r"(?:-?[^\W_]+)?"
_RAW_ELEMENTS = "(?i:script|style|pre|svg|math)"
_CODE_ELEMENTS = "(?i:code|kbd|samp|tt|var|script|style|pre)"
_RAW_ENVIRONMENTS = (
    "[vV]erbatim|lstlisting|minted|alltt|comment|tikzpicture|equation|align|alignat|eqnarray|"
    "gather|multline|displaymath|math"
)
# LaTeX commands whose first argument is no prose, and those of which none is.
_NAMING = (
    "[a-zA-Z]{0,5}ref|[a-zA-Z]{0,5}cite[a-z]{0,6}|label|url|path|input|include|includegraphics|"
    "usepackage|RequirePackage|documentclass|bibliography|bibliographystyle|addbibresource|bibitem|"
    "(?:this)?pagestyle|pagenumbering|[hv]space|(?:text)?color|texttt|lstinline|selectlanguage|"
    "foreignlanguage|usetheme|usetikzlibrary|graphicspath|ensuremath|end"
)
_DEFINING = (
    "(?:re)?new(?:command|environment)|newtheorem|set(?:length|counter)|addtocounter|hypersetup|"
    "geometry|lstset|definecolor|mintinline|SI|si|rule|DeclareMathOperator"
)
_TABLES = r"tabular[x*]?|longtable|array|minipage|wrapfigure|otherlanguage\*?"


class _Kind(NamedTuple):
    """Markup that starts with `opener`, and is that alone unless it has a `whole` or a `closer`.

    `whole` is matched from the same place, over so many `lines` at most. `closer` ends a block,
    however far off; `{}` in it is the opener's last group.
    """

    opener: str
    filler: str = _THING
    whole: str = ""
    lines: int = 1
    closer: str = ""


_BLOCKS = [
    _Kind(r"^[ \t>]{0,40}(?:[-*] )?(`{3,40})[^`\n]{0,80}$", closer=r"^[ \t>]{0,40}{}`*[ \t\r]*$"),
    _Kind(r"^[ \t>]{0,40}(~{3,40})[\w +#-]{0,40}\r?$", closer=r"^[ \t>]{0,40}{}~*[ \t\r]*$"),
    # Indented code. An indented paragraph starts with a capital, and an item with its mark.
    _Kind(
        r"(?:(?<=\n\n)|(?<=\n\r\n))( {4}|\t)[ \t]{0,40}"
        r"(?=(?:[a-z][a-z_]|\$ |[./]{1,2}\w|\{)[ -~]{0,80}?(?:[=({\[;]| --?[a-z]|\r?$))",
        closer=r"^(?!{})(?=[ \t]{0,3}\S)",
    ),
    _Kind(rf"(?:^|(?<=>))[ \t]{{0,40}}<({_RAW_ELEMENTS})(?=[\s>])", closer="(?i:</{}>)"),
    _Kind(rf"\\begin\{{((?:{_RAW_ENVIRONMENTS})\*?)\}}", closer=r"\\end\{{}\}"),
]
_SPANS = [
    _Kind(r"\A\ufeff?---\r?$", BLANK, r"\ufeff?---\r?\n[\w-]+:(?s:.*?)\n---", 100),
    _Kind("<!--", BLANK, r"<!--(?:(?!<!--)[\s\S])*?-->", 200),
    _Kind(
        rf"<{_CODE_ELEMENTS}(?=[\s>])",
        whole=rf"<(\w+)\b(?:(?!<\1\b)[\s\S])*?</\1>{_ENDING}|<[^<>]*>",
        lines=20,
    ),
    _Kind(
        r"<(?=[/!?]?[A-Za-z])",
        BLANK,
        rf"</?[A-Za-z][A-Za-z0-9:-]*(?:{_ATTRIBUTE})*\s*/?>|<[!?][^<>]*>",
        50,
    ),
    _Kind(
        r"(?<![\w`.,!?])`+",
        whole=rf"(`+)(?!`)(?:(?!'')[^`]|(?!\1(?!`))`+(?!`))+?\1(?!`){_ENDING}",
        lines=2,
    ),
    _Kind(r"(?<![\\$])\$\$", whole=r"\$\$[^$]+\$\$", lines=50),
    _Kind(r"\$(?:\{\w+\}|[A-Z][A-Z_]{2,}\b(?!\$))"),
    # Prices are no formula: $5 or $6, 5 $ or 6 $.
    _Kind(
        r"(?<![\w\\$])\$",
        whole=rf"\$(?:(?!\s)[^$]+(?<![\s\\])|(?=[^$]*?[\\^_=])[^$]+(?<=\s)(?<!\d\s))\$(?!\d){_ENDING}",
        lines=2,
    ),
    _Kind(r"\\\\(?:\[[\w.-]{1,10}\])?(?![\w.-]{1,60}\\\w)", BLANK),
    _Kind(r"\\[\[(]", whole=r"\\[\[(](?:[^\\]|\\[^\[\]()])*\\[\])]", lines=50),
    _Kind(r"\\(?:verb\*?|lstinline)[|!+=/]", whole=r"\\\w+\*?(.).*?\1"),
    _Kind(rf"\\(?:{_NAMING})\*?(?=[\[{{])", whole=rf"\\\w+\*?{_OPTIONS}{_GROUP}", lines=20),
    _Kind(rf"\\(?:{_DEFINING})\b", BLANK, rf"\\\w+\*?(?:\\\w+)?(?:{_OPTIONS}{_GROUP})+", 50),
    _Kind(
        r"\\begin(?=\{)",
        BLANK,
        rf"\\begin(?:\{{(?:{_TABLES})\}}(?:{_OPTIONS}{_GROUP})+|{_GROUP}(?:\[[!\w=,.*\\()]*\])?)",
    ),
    _Kind(r"\\multicolumn(?=\{)", BLANK, rf"\\\w+{_GROUP}{_GROUP}"),
    _Kind(r"\](?=[(\[])", BLANK, r"\]\((?:[^\s()]|\([^\s()]*\))*(?:\)|(?= [\"']))|\]\[[^\[\]]*\]"),
    _Kind(r"\{[{%]", whole=r"\{\{[^{}]*\}\}|\{%[^{}]*%\}"),
]
_WORDS = [
    _Kind(r"^ {0,3}\[[^\[\]\s]{1,80}\]:(?: (?=\S*[./#])\S+)?|\[[\^!@][\w:-]+\]|\[[xX]\]", BLANK),
    _Kind(r"\{[#.:][\w#.: -]{1,80}\}", BLANK),
    _Kind(r"&(?:nbsp|#160|thinsp);|(?<=\w)~(?=[\w\\$])", _SPACE),
    # A word whose letters are escaped is left alone.
    _Kind(rf"(?<!\w)\w*(?:(?:{_LETTER_ENTITY}|{_ACCENT})\w*)+"),
    _Kind(_ENTITY, BLANK),
    # So is one that is only partly emphasized.
    _Kind(r"(?<!\w)\w+(?:(?:</?(?:[biu]|em|strong|su[bp]|wbr)>|\*\*)\w+)+"),
    _Kind(rf"{_START}(?:[A-Za-z]:[\\/]|\\\\|(?:~|\.\.?)/|/(?=[a-z.]{_ASCII}*{_END})){_PATH}"),
    _Kind(r"\\[A-Za-z@]+\*?(?:\{\}[^\W_]+)?", BLANK),
    _Kind(rf"{_START}[\w{MARKS}./\\-]*\.(?:{_EXTENSIONS}){_END}"),
    # A host, a file or a dotted name, but not an abbreviation such as a.s.
    _Kind(
        rf"{_START}(?:{_ASCII}+/)*(?:{_ASCII}{{2,}}(?:\.{_ASCII}+)*\._?[a-z][a-z0-9_]+"
        rf"|{_ASCII}{{3,}}\.[a-z](?!\.\w)|[a-z]\.[a-z]{{2,3}}(?=/)"
        rf"|\.[a-z]{{2,}}(?:\.[a-z]+)*){_END}"
        rf"(?:\([ -'*-~]{{0,60}}\)|(?::\d+)?/(?:[\w?=&#%./-]*[\w/])?)?"
    ),
    _Kind(rf"{_START}(?:{_FOLDERS})/{_PATH}"),
    _Kind(rf"{_START}[a-z0-9_-]+/(?:[a-z0-9_-]+/)+(?![\w{MARKS}])"),
    _Kind(rf"(?<![\w{MARKS}&])[#@][^\W\d][\w{MARKS}]*(?:[./-]\w+)*"),
    _Kind(rf"(?<![^\s(\[|/\"'])(?:--[a-z]{_ASCII}*(?:=\S+)?|-[A-Za-z]{{1,3}}){_END}"),
    _Kind(r"(?<!\S):[a-z_+-]{2,40}:(?!\w)|%[A-Z_]{2,40}%|%\(\w+\)[sd]|%[sd]\b"),
    # Identifiers: __init__, snake_case, camelCase, call(), a::b, key=value.
    _Kind(rf"(?<!\w)(?:__[a-z]+__|_*[^\W_]+(?:_+[^\W_]+)+_*){_END}(?:\(\))?"),
    _Kind(rf"(?<![\w{MARKS}])[A-Z]?[a-z]+(?:[A-Z]+[a-z0-9]+)+[A-Z]*{_END}"),
    _Kind(rf"(?<![\w{MARKS}]){_NAME}(?:\(\)|(?=\([\"'])|(?:(?:::|->){_NAME})+|=[\w./:-]+|=(?=\"))"),
    _Kind(rf"(?<!\w)_[a-z]+{_END}(?![^_\n]{{0,80}}_(?!\w))"),
    # What is left of underscores is emphasis.
    _Kind("_+", BLANK),
]


class Markup:
    def __init__(self, quotes: str) -> None:
        address = _Kind(rf"(?<![^\W_])(?:mailto:)?(?:{address_pattern(quotes + '`{}|')})")
        self._kinds = [*_BLOCKS, *_SPANS, address, *_WORDS]
        self._wholes = {kind.whole: re.compile(kind.whole) for kind in self._kinds}
        openers = (f"(?:{kind.opener})(?P<k{i}>)" for i, kind in enumerate(self._kinds))
        self._opener = re.compile(f"(?P<prose>{_PLAIN})|{'|'.join(openers)}", re.MULTILINE)

    def hidden(self, chunks: Iterable[str]) -> Iterator[tuple[str, str]]:
        """Pieces of the text, each with a copy of the same length that has only its prose."""
        text, start, closer = "", 0, None
        for chunk in chain(chunks, [None]):
            text += chunk or ""
            end = len(text) if chunk is None else _settled(text, start)
            at, parts = start, []
            while at < end:
                if closer:
                    found = closer.search(text, at)
                    stop = end
                    if found and found.start() < end:
                        stop, closer = found.end(), None
                    part = _filled(text[at:stop], BLANK)
                elif step := self._step(text, at, end, chunk is None):
                    part, closer = step
                else:
                    break
                parts.append(part)
                at += len(part)
            yield text[start:at], "".join(parts)
            kept = max(at - _BEHIND, 0)
            text, start = text[kept:], at - kept

    def _step(
        self, text: str, at: int, end: int, is_last: bool
    ) -> tuple[str, re.Pattern[str] | None] | None:
        """The next stretch as it is shown, and a block's closer; None if it takes more text."""
        found = self._opener.match(text, at)
        if not (found and found.lastindex):
            return text[at], None
        if found["prose"]:
            return found[0][: end - at], None
        kind = self._kinds[int(str(found.lastgroup)[1:])]
        if kind.closer:
            closer = kind.closer.replace("{}", re.escape(found[found.lastindex - 1]))
            return _filled(found[0], BLANK), re.compile(closer, re.MULTILINE)
        if not kind.whole:
            return _filled(found[0], kind.filler), None
        whole = self._wholes[kind.whole].match(text, at, at + LONGEST_MARKUP)
        is_final = is_last or len(text) - at > LONGEST_MARKUP + _AHEAD
        if whole and whole[0].count("\n") < kind.lines:
            is_final = is_final or whole.end() <= end
            return (_filled(whole[0], kind.filler), None) if is_final else None
        if is_final or text.count("\n", at) >= kind.lines:
            return _filled(found[0], BLANK) if "\\" in found[0] else found[0], None
        return None


class Screen:
    """Hides the markup of one stream from a change that keeps its length, and puts it back."""

    def __init__(self, markup: Markup) -> None:
        self._markup = markup
        self._pending: deque[tuple[str, str]] = deque()
        self._done = 0

    def hide(self, chunks: Iterable[str]) -> Iterator[str]:
        for given, prose in self._markup.hidden(chunks):
            if given:
                self._pending.append((given, prose))
                yield prose

    def reveal(self, changed: str) -> str:
        """The next part of the stream, with whatever was changed in its prose."""
        parts, at = [], 0
        while at < len(changed):
            given, prose = self._pending[0]
            size = min(len(given) - self._done, len(changed) - at)
            here, new = slice(self._done, self._done + size), changed[at : at + size]
            if given[here] != prose[here]:
                letters = zip(given[here], prose[here], new, strict=True)
                new = "".join(each if old == shown else old for old, shown, each in letters)
            parts.append(new)
            at, self._done = at + size, self._done + size
            if self._done == len(given):
                self._pending.popleft()
                self._done = 0
        return "".join(parts)


def _filled(text: str, filler: str) -> str:
    """Line breaks stay, since they end sentences."""
    filled = _IN_LINE.sub(BLANK if filler == _THING else filler, text)
    return _THING + filled[1:] if filler == _THING else filled


def _settled(text: str, start: int) -> int:
    """Up to where an opener cannot depend on text that is still to come."""
    limit = max(len(text) - _AHEAD, 0)
    end = max(text.rfind("\n") + 1, text.rfind(" ", 0, limit), start)
    return end if len(text) - end < LONGEST_TOKEN else limit
