"""Parses the `%` lines, which declare what holds for a whole language."""

from __future__ import annotations

import re
from collections.abc import Callable

from tvar._grammar.blocks import Block, Line
from tvar._grammar.model import (
    Clitic,
    Columns,
    CompoundRule,
    Description,
    Impossible,
    Postfix,
    Respelling,
    WordSource,
)
from tvar._grammar.parse_conventions import CONVENTIONS, checked_convention
from tvar._grammar.syntax import (
    BRACKET,
    IN_BRACKET,
    LETTERS,
    NAME,
    NUMBER,
    WORD,
    list_items,
    literal,
)
from tvar._grammar.tags import Tag
from tvar._grammar.word_patterns import WordPatterns, compiled
from tvar._io.errors import Location, unknown

_IN_BRACKET = rf"\[({IN_BRACKET})\]"
_POS = "[A-Z]+"
_VALUE = "[A-Za-z0-9,]+"
_Reader = Callable[[Description, re.Match[str], Location], None]


def _language(description: Description, found: re.Match[str], where: Location) -> None:
    if description.language:
        raise where.error("the language is declared twice")
    description.language = found[1]


def _declare(names: list[str], new: str, where: Location) -> None:
    for name in new.split():
        if name in names:
            raise where.error(f"{name} is declared twice")
        names.append(name)


def _pos(description: Description, found: re.Match[str], where: Location) -> None:
    _declare(description.inventory.parts_of_speech, found[1], where)


def _option(description: Description, found: re.Match[str], where: Location) -> None:
    _declare(description.inventory.options, found[1], where)


def _feature(description: Description, found: re.Match[str], where: Location) -> None:
    if found[1] in description.inventory.features:
        raise where.error(f"the feature {found[1]} is declared twice")
    _declare(description.inventory.features.setdefault(found[1], []), found[2], where)


def _one_tag(description: Description, text: str, where: Location) -> Tag:
    first, *others = description.inventory.parse(text, where)
    if others:
        raise where.error(f"[{text}] cannot have alternatives here")
    return first


def _known_pos(description: Description, text: str, where: Location) -> str:
    return _one_tag(description, text, where).pos


def _cost(description: Description, found: re.Match[str], where: Location) -> None:
    for tag in description.inventory.parse(found[2], where):
        description.tag_costs.append((tag, float(found[1])))


def _proper(description: Description, found: re.Match[str], where: Location) -> None:
    common, proper = (_known_pos(description, pos, where) for pos in found.groups())
    description.proper[common] = proper


def _guess(description: Description, found: re.Match[str], where: Location) -> None:
    description.guessable += [_known_pos(description, pos, where) for pos in found[1].split()]


def _compound(description: Description, found: re.Match[str], where: Location) -> None:
    pos = _known_pos(description, found[1], where)
    firsts = list_items(Line(where, found["firsts"]))
    bracket = description.inventory.parse(found["bracket"], where)
    if any(tag.pos for tag in bracket):
        raise where.error("the part of speech of a compound goes before the bracket")
    patterns = [WordPatterns().whole(text, where) for text in (found["patterns"] or "").split()]
    costliest = float(found["cost"]) if found["cost"] else None
    description.compounds.append(CompoundRule(where, firsts, pos, bracket, patterns, costliest))


def _clitic(description: Description, found: re.Match[str], where: Location) -> None:
    hosts = description.inventory.parse(found[3], where)
    description.clitics.append(Clitic(found[1], _one_tag(description, found[2], where), hosts))


def _known_option(description: Description, name: str, where: Location) -> str:
    return _one_tag(description, name, where).options[0]


def _shape(description: Description, found: re.Match[str], where: Location) -> None:
    patterns = "|".join(WordPatterns().whole(text, where).pattern for text in found[2].split())
    option = _known_option(description, found[1], where)
    description.shapes[option] = compiled(f"(?i:{patterns})", found[2], where)


def _overridable(description: Description, found: re.Match[str], where: Location) -> None:
    for name in found[1].split():
        if name not in description.inventory.features:
            raise where.error(unknown("feature", name, sorted(description.inventory.features)))
        description.overridable.add(name)


def _closed(description: Description, found: re.Match[str], where: Location) -> None:
    description.closed |= dict.fromkeys(found[1].split(), where)


def _postfix(description: Description, found: re.Match[str], where: Location) -> None:
    option, after = _known_option(description, found[1], where), found["after"] or ""
    tag = _one_tag(description, found["bracket"], where)
    hosts = description.inventory.parse(found["hosts"], where)
    pattern = compiled(f"(?:{after})$", after, where)
    description.postfixes.append(Postfix(option, literal(found[2]), tag, pattern, hosts))


def _impossible(description: Description, found: re.Match[str], where: Location) -> None:
    patterns = (compiled(text, text, where).pattern for text in found[1].split())
    # Many forms are searched at once, a line each.
    pattern = compiled(f"(?m){'|'.join(patterns)}", found[1], where)
    if pattern.search(""):
        raise where.error(f"{found[1]!r} would rule out every form")
    bracket = description.inventory.parse(found[2] or "", where)
    description.impossible.append(Impossible(pattern, bracket))


def _respell(description: Description, found: re.Match[str], where: Location) -> None:
    compiled(found[1], found[1], where)
    tag = _one_tag(description, found[3], where)
    description.respellings.append(Respelling(found[1], found[2], tag, bool(found[4])))


def _wordlist(description: Description, found: re.Match[str], where: Location) -> None:
    patterns = [compiled(text, text, where) for text in found.groups()[3:] if text]
    columns = Columns(where, *patterns) if patterns else None
    description.word_lists.append(WordSource(found[1], found[2], found[3], columns))


def _frequencies(description: Description, found: re.Match[str], where: Location) -> None:
    description.frequency_language = found[1]


_DIRECTIVES: dict[str, tuple[_Reader, str, str]] = {
    "%language": (_language, r"([\w-]+)", "CODE"),
    "%pos": (_pos, rf"({_POS}(?: {_POS})*)", "NOUN VERB …"),
    "%feature": (
        _feature,
        r"([A-Z][A-Za-z0-9]*(?:\[[a-z]+\])?)" rf"((?: {_VALUE})+)",
        "Name A B …",
    ),
    "%option": (_option, r"([a-z_]+(?: [a-z_]+)*)", "name …"),
    "%cost": (_cost, rf"({NUMBER}) {_IN_BRACKET}", "NUMBER [features]"),
    "%proper": (_proper, rf"({_POS}) ({_POS})", "NOUN PROPN"),
    "%guess": (_guess, rf"({_POS}(?: {_POS})*)", "NOUN VERB …"),
    "%compound": (
        _compound,
        rf"({_POS}){BRACKET} (?P<firsts>[^+~]+?)"
        rf"(?: \+ (?P<patterns>[^~]+?))?(?: ~(?P<cost>{NUMBER}))?",
        "POS [features] first members + patterns ~cost",
    ),
    "%clitic": (_clitic, rf"({LETTERS}) {_IN_BRACKET} after {_IN_BRACKET}", "TEXT […] after […]"),
    "%respell": (
        _respell,
        rf"(\S+) ({LETTERS}) {_IN_BRACKET}( always)?",
        "PATTERN TEXT [features]",
    ),
    "%impossible": (_impossible, rf"(.+?)(?: in {_IN_BRACKET})?", "PATTERN … in [features]"),
    "%wordlist": (
        _wordlist,
        rf"(\w+) ({NAME}(?:/{NAME})*)(?: encoding=({NAME}))?"
        r"(?: lemma=(\S+) forms=(\S+) labels=(\S+))?",
        "PACKAGE FILE encoding=NAME lemma=COLUMN forms=COLUMNS labels=COLUMNS",
    ),
    "%overridable": (_overridable, r"(.+)", "Name …"),
    "%closed": (_closed, r"(.+)", "paradigm …"),
    "%shape": (_shape, r"([a-z_]+) (.+)", "option PATTERN …"),
    "%postfix": (
        _postfix,
        rf"([a-z_]+) ({WORD}){BRACKET}(?: after (?P<after>\S+))?"
        rf"(?: in \[(?P<hosts>{IN_BRACKET})\])?",
        "option TEXT [features] after PATTERN in [features]",
    ),
    "%frequencies": (_frequencies, r"([\w-]+)", "LANGUAGE"),
}
# These are read first, so that files may come in any order.
DECLARATIONS = ("%pos", "%feature", "%option")


def parse_directive(block: Block, description: Description) -> None:
    keyword = block.head.text.split()[0]
    where = block.head.where
    if keyword in CONVENTIONS:
        line = checked_convention(block.joined(), description.inventory)
        description.convention_lines.append(line)
        return
    if keyword not in _DIRECTIVES:
        raise where.error(unknown("directive", keyword, ["%format", *_DIRECTIVES, *CONVENTIONS]))
    reader, pattern, usage = _DIRECTIVES[keyword]
    found = block.joined().match(re.compile(f"{keyword} {pattern}"), f"'{keyword} {usage}'")
    reader(description, found, where)
