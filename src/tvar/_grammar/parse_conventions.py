"""Checks the directives that make up a language's `Conventions`."""

from __future__ import annotations

import re

from tvar._grammar.blocks import Line
from tvar._grammar.tags import Inventory
from tvar._io.code_pages import is_code_page
from tvar._io.errors import unknown

_NAME = r"[A-Z][A-Za-z0-9]*(?:\[[a-z]+\])?"
_VALUE = "[A-Za-z0-9,]+"
_NAMES = rf"(?P<names>(?: {_NAME})+)"
_CHOICES = rf"(?: {_NAME}={_VALUE}(?:/{_VALUE})*)+"
_IF_POS = " if (?P<pos>[A-Z]+(?:/[A-Z]+)*)"
_MARK = r"[^\w\s]"
CONVENTIONS = {
    "%codepages": (r"(?P<pages>(?: [\w-]+)+)", "cp1252 …"),
    "%opening": (f"(?: {_MARK})+", "QUOTE …"),
    "%closing": (f"(?: {_MARK})+", "QUOTE …"),
    "%ordinal_dot": ("", ""),
    "%decimal": (f"(?: {_MARK})+", "MARK …"),
    "%thousands": (f"(?: space| {_MARK})+", "space MARK …"),
    "%equal": (r"(?: \S/\S)+", "LETTER/LETTER …"),
    "%ignored": (r"(?: U\+03[0-6][0-9A-F])+", "U+0301 …"),
    "%capitals": (r"(?: \w/\w{1,2})+", "LETTER/CAPITALS …"),
    "%capitalized": ("(?P<pos>(?: [A-Z]+)+)", "POS …"),
    "%elision": (rf"(?P<values> Clitic={_VALUE}) (?!if$)\w+", "Clitic=A LETTERS"),
    "%members": (rf"(?P<values>(?: {_NAME}={_VALUE})+){_IF_POS}", "Name=A … if POS/POS"),
    "%hosts": ("(?P<pos>(?: [A-Z]+)+)", "POS …"),
    "%numerals": (r"(?: (?!if\b)[a-z][a-z_]*)+", "cardinal ordinal …"),
    "%counting": (rf"(?P<values>(?: {_NAME}={_VALUE})+)", "Name=A …"),
    "%agree": (_NAMES, "Name …"),
    "%only": (rf"{_NAMES} if(?P<values>{_CHOICES})", "Name if Name=A/B"),
    "%alike": (rf"(?P<values>{_CHOICES})", "Name=A/B"),
    "%inherent": (_NAMES + _IF_POS, "Name … if POS/POS"),
    "%phrases_of": (r" \w+", "CODE"),
    "%marked": (rf"(?P<names>(?: {_NAME}(?:=\S+)?)+)", "Name Name=A/B …"),
    "%variants": (_NAMES, "Name …"),
    "%incidental": (_NAMES, "Name …"),
    "%unseen": (_NAMES, "Name …"),
    "%kin": ("(?P<pos> [A-Z]+ [A-Z]+)", "POS POS"),
    "%cite": (rf"(?P<names>(?: {_NAME}(?:=\S+)?)+)(?:{_IF_POS})?", "Name=A … if POS/POS"),
}


def checked_convention(line: Line, inventory: Inventory) -> str:
    keyword, where = line.text.split()[0], line.where
    pattern, usage = CONVENTIONS[keyword]
    found = line.match(re.compile(keyword + pattern), repr(f"{keyword} {usage}".strip()))
    parts = found.groupdict("")
    if not line.text.isprintable():
        raise where.error(f"{line.text!r} has a character that cannot be printed")
    for page in parts.get("pages", "").split():
        if not is_code_page(page):
            raise where.error(f"{page!r} is no code page that has ASCII and one byte a letter")
    for pos in parts.get("pos", "").replace("/", " ").split():
        inventory.parse(pos, where)
    for item in (parts.get("names", "") + parts.get("values", "")).split():
        if "=" in item:
            inventory.parse(item, where)
        elif item not in inventory.features:
            raise where.error(unknown("feature", item, sorted(inventory.features)))
    return line.text
