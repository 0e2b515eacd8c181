"""Reads a Hunspell or ispell word list."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from tvar._compiler.importer.affixes import BARE, Affixed, Affixes
from tvar._compiler.importer.wordlist import Forms, Listed, SharedForms, WordList
from tvar._grammar.blocks import description_pages
from tvar._io.code_pages import CodePages
from tvar._io.errors import Location, quoted, reporting
from tvar._io.limits import MOST_LIST_ITEMS
from tvar._io.reading import read_lines

_ENCODING = re.compile(rb"^(?:\xef\xbb\xbf)?SET\s+(?:microsoft-)?([!-~]+)", re.MULTILINE)
# An entry may have spaces. What describes it comes after a tab, or starts like `po:`.
_DESCRIPTION = re.compile(r"\t| +(?=\w\w:)")
_SLASH = re.compile(r"(?<=[^\\])/")
_STEM = "st:"


class Hunspell:
    """The entries of a `.dic` file, by the rules of its `.aff` file."""

    def __init__(self, affixes: Affixes) -> None:
        self.affixes = affixes
        self._shared = SharedForms()
        # The entries that name another as their stem.
        self._forms_of_stem: dict[str, list[Listed]] = {}
        self._forbidden: set[str] = set()

    def word_list(self, lines: list[tuple[Location, str]]) -> WordList:
        # The first line counts the others, and one that starts with a tab or # is a comment.
        lines = [x for x in lines if x[1].strip() and x[1][0] not in "\t#"]
        lines = lines[1:] if lines and lines[0][1].split()[0].isdecimal() else lines
        entries = [listed for where, line in lines for listed in self._entries(line, where)]
        return self.of(entries)

    def of(self, entries: list[Listed]) -> WordList:
        found = WordList(entries, self._forms, forbidden=self._forbidden, affixes=self.affixes.text)
        found.compounding = self.affixes.compounding
        if self.affixes.special:
            found.entries = list(filter(self._is_of_words, entries))
            found.bound = {x for x in found.entries if self.affixes.has("needs_affix", x.flags)}
        for listed in (listed for listed in found.entries if listed.labels):
            stem = next((x.removeprefix(_STEM) for x in listed.labels if x.startswith(_STEM)), "")
            if stem not in ("", listed.word):
                self._forms_of_stem.setdefault(stem, []).append(listed)
                found.bound.add(listed)
        if self._forms_of_stem:
            lacking = self._forms_of_stem.keys() - {listed.word for listed in found.entries}
            found.entries += [Listed(self._forms_of_stem[x][0].where, x) for x in sorted(lacking)]
        return found

    def _entries(self, line: str, where: Location) -> list[Listed]:
        if "\t" not in line and " " not in line:
            return listed_in(line.rstrip(), where, self.affixes)
        text, description = [*_DESCRIPTION.split(line.strip(), 1), ""][:2]
        first, *others = text.split()
        if _SLASH.search(first) or not self.affixes.text:
            # Flags end at a space. In ispell's sources more entries follow them.
            texts = [first, *(field for field in others if "/" in field or "{" in field)]
            description = description or " ".join(others[:1])
        else:
            texts = [" ".join([first, *others])]
        labels = self.affixes.labels(description, where)
        entries = (listed for text in texts for listed in listed_in(text, where, self.affixes))
        return [listed._replace(labels=labels) for listed in entries]

    def _is_of_words(self, listed: Listed) -> bool:
        affixes, flags = self.affixes, listed.flags
        if affixes.has("forbidden", flags):
            self._forbidden.update([listed.word], affixes.forms(listed.word, flags))
            return False
        if affixes.has("in_compounds", flags):
            return False
        return not affixes.has("needs_affix", flags) or bool(affixes.affixed(listed.word, flags))

    def _forms(self, listed: Listed) -> Forms:
        if any(x.startswith(_STEM) and x != _STEM + listed.word for x in listed.labels):
            return self._shared.of(listed.word, [])
        forms = self._affixed(listed)
        for other in self._forms_of_stem.get(listed.word, ()):
            own = (x for x in listed.labels if x not in other.labels)
            labels = (*own, *(x for x in other.labels if not x.startswith(_STEM)))
            irregular = self._affixed(other._replace(labels=labels))
            forms += [(x, y, tuple(z for z in found if z != BARE)) for x, y, found in irregular]
        return self._shared.of(listed.word, forms)

    def _affixed(self, listed: Listed) -> list[Affixed]:
        shared = (*listed.labels, *(f"/{flag}" for flag in listed.flags))
        return [
            (prefix, rest, shared + labels)
            for prefix, rest, labels in self.affixes.affixed(listed.word, listed.flags)
            if prefix + rest not in self._forbidden
        ]


def listed_in(text: str, where: Location, affixes: Affixes) -> list[Listed]:
    """An entry, or all that its brace lists stand for: `{,do,po}hladit/ACN`."""
    found = []
    for each in [text] if affixes.has_brace_flags else expand_braces(text, where):
        word, _, flags = each.partition("/")
        if "\\" in word or not word:
            word, flags = [*_SLASH.split(each, 1), ""][:2]
            word = word.replace("\\/", "/")
        word = word.translate(affixes.ignored) if affixes.ignored else word
        found.append(Listed(where, word, affixes.flags(flags, where)))
    return found


def expand_braces(text: str, where: Location) -> list[str]:
    if "{" not in text and "}" not in text:
        return [text]
    # For each open list: what stood before it, and its items so far.
    open_lists: list[tuple[list[str], list[str]]] = []
    current = [""]
    for piece in re.split("([{},])", text):
        if piece == "{":
            open_lists.append((current, []))
            current = [""]
        elif piece in (",", "}") and open_lists:
            before, items = open_lists[-1]
            items += current
            if len(before) * len(items) > MOST_LIST_ITEMS:
                raise where.error(f"the braces give more than {MOST_LIST_ITEMS:,} entries")
            current = [""]
            if piece == "}":
                open_lists.pop()
                current = [start + item for start in before for item in items]
        elif piece == "}":
            raise where.error(f"{quoted(text)} has a }} that closes nothing")
        else:
            current = [start + piece for start in current]
    if open_lists:
        raise where.error(f"{quoted(text)} has a {{ that is not closed")
    return current


def read_hunspell(path: Path) -> tuple[Affixes, list[Listed]]:
    affixes = Affixes(affix_lines(path))
    lines = list(read_lines(path, description_pages(), declared_encoding(path)))
    return affixes, Hunspell(affixes).word_list(lines).entries


def affix_lines(path: Path, pages: CodePages | None = None) -> Iterator[tuple[Location, str]]:
    if path.with_suffix(".aff").is_file():
        pages = pages or description_pages()
        yield from read_lines(path.with_suffix(".aff"), pages, declared_encoding(path))


def declared_encoding(path: Path) -> str | None:
    affixes = path.with_suffix(".aff") if path.name else path
    if not affixes.is_file():
        return None
    with reporting("read", affixes):
        found = _ENCODING.search(affixes.read_bytes())
    return found[1].decode("ascii") if found else None
