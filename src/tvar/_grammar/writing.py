"""Writes stem entries in the notation of a description."""

from __future__ import annotations

from functools import cache

from tvar._grammar.model import Entry
from tvar._grammar.syntax import NOTHING
from tvar._grammar.tags import Bracket

# Stands for the letters that the words of a template differ in.
ANY_START = "*"
# How many of those letters, from the end, a template is counted by.
TAIL_LETTERS = 4


def entry_text(entry: Entry, start: str = "", unseen: tuple[str, ...] = ()) -> str:
    """The entry. With `start`, a template: `*` stands for that, and only the inflection is kept.

    No form shows the `unseen` features, so a template that gave them would only be guessing.
    """

    def word(segments: tuple[str, ...]) -> str:
        first, *others = (segment.replace("-", "\\-") for segment in segments)
        return "-".join([ANY_START + first[len(start) :] if start else first, *others])

    text = ", ".join(word(part.segments) for part in entry.parts)
    if entry.lemma != "".join(entry.parts[0].segments):
        text = f"{word((entry.lemma,))}: {text}"
    text += " >" + ",".join(part.paradigm for part in entry.parts)
    text += _bracket_text(entry.bracket, bool(start), unseen)
    if start:
        return text
    text += f" ~{entry.cost:g}" if entry.cost else ""
    for _, prefixes, bracket in entry.prefix_lists:
        items = (prefix.replace("-", "\\-") or NOTHING for prefix in prefixes)
        text += f"\n  # {', '.join(items)}{_bracket_text(bracket, False, ())}"
    return text


@cache
def _bracket_text(bracket: Bracket, only_inflection: bool, unseen: tuple[str, ...]) -> str:
    values: dict[str, dict[str, None]] = {}
    for name, value in (pair for tag in bracket for pair in tag.features):
        if name not in unseen:
            values.setdefault(name, {})[value] = None
    items = [bracket[0].pos, *(f"{name}={'/'.join(found)}" for name, found in values.items())]
    items += () if only_inflection else bracket[0].options
    return f" [{' '.join(filter(None, items))}]" if any(items) else ""
