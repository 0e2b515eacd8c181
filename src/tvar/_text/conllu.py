"""Reads and writes CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._io.errors import Location
from tvar._io.letters import INVISIBLE, composed
from tvar._io.limits import MOST_CONLLU_LINES

ID, FORM, LEMMA, UPOS, XPOS, FEATS, MISC, COLUMNS = 0, 1, 2, 3, 4, 5, 9, 10
_ID = re.compile(r"[0-9]+(?:[-.][0-9]+)?")
_BLANKS = " \t"
_NO_SPACE = "SpaceAfter=No"
_SENTENCE_ID = "# sent_id = "
_UNTAGGED = ["_"] * (MISC - LEMMA)
_UNWRITABLE = re.compile(rf"[\s|\\{INVISIBLE}]")
_ESCAPES = {" ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n", "|": r"\p", "\\": r"\\"}


class Sentence(NamedTuple):
    """Its lines in columns; a comment is one column."""

    rows: list[list[str]]

    @property
    def words(self) -> list[list[str]]:
        """Without comments, multiword tokens and empty nodes."""
        return [row for row in self.rows if row[ID].isdecimal()]

    def lemmatized(self) -> str:
        # The last word of a multiword token takes the token's space.
        glued = {row[ID].partition("-")[2] or row[ID] for row in self.rows if _NO_SPACE in row[-1]}
        text = (row[LEMMA] + " " * (row[ID] not in glued) for row in self.words)
        return "".join(text).strip()

    def __str__(self) -> str:
        # Not `tab_separated`: these columns were split at tabs, and must come back as they were.
        return "".join("\t".join(row) + "\n" for row in self.rows) + "\n"


class Spelled(NamedTuple):
    """A token as the text has it, with its words and all up to the next token."""

    form: str
    words: list[str]
    after: str = " "


def new_sentence(
    tokens: list[Spelled], before: str = "", starts_paragraph: bool = False
) -> Sentence:
    """In composed Unicode, with no number. MISC says what white space the columns leave out."""

    def row(identifier: object, form: str, misc: str = "") -> list[str]:
        spaced = form if form.isalpha() else " ".join(form.split())
        return [str(identifier), composed(spaced), *_UNTAGGED, misc or "_"]

    text = "".join(form + " " * bool(after.strip(INVISIBLE)) for form, _, after in tokens)
    rows = [["# newpar"]] if starts_paragraph else []
    rows += [[_SENTENCE_ID], [f"# text = {composed(' '.join(text.split()))}"]]
    last = 0
    for form, words, after in tokens:
        is_plain = last and after == " " and form.isalpha()
        misc = "" if is_plain else _spacing("" if last else before, form, after)
        if len(words) > 1:
            rows.append(row(f"{last + 1}-{last + len(words)}", form, misc))
            rows += [row(last + i, word) for i, word in enumerate(words, 1)]
        else:
            rows.append(row(last + 1, words[0], misc))
        last += len(words)
    return Sentence(rows)


def numbered(written: str, number: int) -> str:
    """A new sentence gets its number last, since whoever tags it may not know how many precede."""
    return written.replace(_SENTENCE_ID, f"{_SENTENCE_ID}{number}", 1)


def _spacing(before: str, form: str, after: str) -> str:
    items = [] if after.strip(INVISIBLE) else [_NO_SPACE]
    if after not in ("", " "):
        items.append(f"SpacesAfter={_escaped(after)}")
    if before:
        items.append(f"SpacesBefore={_escaped(before)}")
    if form != " ".join(form.split()):
        items.append(f"SpacesInToken={_escaped(composed(form))}")
    return "|".join(items)


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: _ESCAPES.get(found[0], f"\\u{ord(found[0]):04X}"), text)


def looks_like_a_word(line: str) -> bool:
    """Even with a column too few or too many, which is then an error rather than running text."""
    columns = line.split("\t")
    return len(columns) > COLUMNS // 2 and bool(_ID.fullmatch(columns[ID].strip()))


def _is_word(line: str) -> bool:
    columns = line.split("\t")
    return len(columns) == COLUMNS and bool(_ID.fullmatch(columns[ID]))


def read_sentences(lines: Iterable[tuple[Location, str]]) -> Iterator[Sentence]:
    rows: list[list[str]] = []
    for where, text in lines:
        # Joined files leave their byte-order marks at the start of a line.
        line = text.lstrip(_BLANKS + INVISIBLE).rstrip(_BLANKS)
        if line.startswith("#"):
            rows.append([line])
        elif _is_word(line):
            rows.append(line.split("\t"))
            if not rows[-1][FORM]:
                raise where.error("not CoNLL-U: the form is empty")
        elif line.strip():
            found = len(line.split("\t"))
            problem = "a number in the first" if found == COLUMNS else f"found {found}"
            raise where.error(f"not CoNLL-U: expected {COLUMNS} tab-separated columns, {problem}")
        elif rows:
            yield Sentence(rows)
            rows = []
        if len(rows) > MOST_CONLLU_LINES:
            raise where.error("the sentence does not end: a blank line must follow each")
    if rows:
        yield Sentence(rows)


def parse_feats(column: str) -> dict[str, str]:
    return dict(item.partition("=")[::2] for item in column.split("|") if "=" in item)
