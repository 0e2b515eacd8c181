"""Parses the indented lines of the rules for noun phrases and for verbs."""

from __future__ import annotations

import re
from typing import Any

from tvar._grammar.blocks import Line
from tvar._grammar.feature_tests import Test, parse_tests
from tvar._grammar.phrase_model import KIND, PhraseItem, PhraseLine, Tests, VerbItem, VerbLine
from tvar._grammar.syntax import IN_BRACKET, NOTHING, NUMBER
from tvar._grammar.tags import Inventory

RULE_NAME = "[a-z][a-z_]*"
_BRACKET = rf"\[{IN_BRACKET}\]"
_TOKEN = re.compile(rf"""(?:if|unless) \S+|(?:"[^" ]+"|{_BRACKET}|\{{[^{{}}]*\}}|\S)+""")
_ITEM = re.compile(
    rf"""(?P<role>[+=])?(?:(?P<rest>\.\.\.)|"(?P<text>[^" ]+)"|&(?P<list>\w+)"""
    rf"|(?P<rule>{RULE_NAME})(?:\[(?P<features>{IN_BRACKET})\])?"
    rf"|(?:\{{(?P<shapes>[!\w ]+)\}})?(?:\?(?P<guess>{RULE_NAME}|(?=\[)))?"
    rf"(?P<brackets>(?:{_BRACKET})*))"
    r"(?P<count>[?*+])?"
)
_VERB_ITEM = re.compile(
    r"(?:(?P<simple>\|\*)|(?P<particle>\*\|)|"
    rf'(?P<verb>\*)|<(?P<word>\S+?)>|"(?P<text>\S+?)"|(?P<clitics>@)|(?P<rule>{RULE_NAME}))'
    rf"(?:\[(?P<bracket>{IN_BRACKET})\])?"
)
_COST = re.compile(rf"~(-?{NUMBER})")
_UNSURE, _CHANGES_GENDER = "unsure", "any_gender"


def parse_phrase_line(line: Line, inventory: Inventory | None) -> PhraseLine:
    tokens, guards = _split(line, inventory)
    items, cost = [], 0.0
    for token in tokens:
        if token.text.startswith("~"):
            cost += float(token.match(_COST, "a cost such as ~1")[1])
        elif token.text not in (_UNSURE, _CHANGES_GENDER):
            items.append(_item(token, inventory))
    if not items:
        raise line.where.error(f"{line.text!r} has no words or rules")
    texts = [token.text for token in tokens]
    return PhraseLine(items, guards, cost, _UNSURE in texts, _CHANGES_GENDER in texts)


def parse_verb_line(line: Line, inventory: Inventory | None) -> VerbLine:
    tokens, guards = _split(line, inventory)
    items = []
    for token in (token for token in tokens if token.text != NOTHING):
        found = token.match(_VERB_ITEM, """*, <lemma>, "text", @, _ or a rule's name""")
        kinds = "verb", "simple", "particle", "word", "text", "clitics", "rule"
        kind: Any = next(kind for kind in kinds if found[kind])
        given = (found["bracket"] or "").split()
        kept = [item for item in given if "=" not in item]
        parse_tests(Line(line.where, " ".join(kept)), inventory)
        added = parse_features(Line(line.where, " ".join(x for x in given if "=" in x)), inventory)
        is_narrowed = found["bracket"] is not None and (kind != "rule" or bool(kept))
        items.append(
            VerbItem(line.where, kind, found[kind], frozenset(kept) if is_narrowed else None, added)
        )
    if not tokens:
        raise line.where.error(f"{line.text!r} has no words or rules")
    return VerbLine(items, guards)


def parse_features(line: Line, inventory: Inventory | None) -> dict[str, str]:
    tests = parse_tests(line, inventory)
    if not all(len(test.values) == 1 and test.wanted and test.name[0].isupper() for test in tests):
        raise line.where.error(f"[{line.text}] must give one value for each feature")
    return {test.name: min(test.values) for test in tests}


def _split(line: Line, inventory: Inventory | None) -> tuple[list[Line], Tests]:
    """The line's items, and the tests of its `if` and `unless`."""
    tokens: list[Line] = []
    guards: list[Test] = []
    for text in _TOKEN.findall(line.text):
        keyword, _, tested = text.partition(" ")
        if keyword in ("if", "unless") and tested:
            [test] = parse_tests(Line(line.where, tested), None if tested == KIND else inventory)
            guards.append(test._replace(wanted=test.wanted == (keyword == "if")))
        else:
            tokens.append(Line(line.where, text))
    return tokens, tuple(guards)


def _item(token: Line, inventory: Inventory | None) -> PhraseItem:
    expected = """[tests], {shapes}, ?guesses, "text", &LIST, ... or a rule's name"""
    found: Any = token.match(_ITEM, expected)
    kinds: Any = (k for k in ("rest", "text", "list", "rule", "guess") if found[k] is not None)
    kind: Any = next(kinds, "word")
    brackets = re.findall(rf"\[({IN_BRACKET})\]", found["brackets"] or "")
    if kind in ("word", "guess") and not (brackets or found["shapes"] or found["guess"]):
        raise token.where.error(f"expected {expected}, found {token.text!r}")
    return PhraseItem(
        token.where,
        kind,
        "" if kind == "word" else found[kind],
        tuple((name.lstrip("!"), name[0] != "!") for name in (found["shapes"] or "").split()),
        tuple(parse_tests(Line(token.where, text), inventory) for text in brackets),
        parse_features(Line(token.where, found["features"] or ""), inventory),
        found["role"] or "",
        found["count"] or "",
    )
