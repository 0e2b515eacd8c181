"""Finds the stretches of a sentence that the lines of a rule match."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from tvar._grammar.speech_model import NOTHING, Context, Saying, all_met
from tvar._numbers.sayings import Said, Sayings
from tvar._speech.sentence import Place, Sentence

_DIGIT = re.compile("[0-9¼-¾⅐-⅞]")
# So many characters may come before the first digit of an expression: odst. 2.
_REACH = 10


@dataclass
class Expression:
    line: Saying
    found: re.Match[str]
    place: Place
    # The styles, and what holds of its place.
    options: Context
    # The features that it can have, each with the form of its noun if that is not the usual one.
    choices: dict[Context, Context] = field(default_factory=dict)
    # The first token after the word that it agrees with, or after itself.
    reach: int = 0
    is_alone: bool = True
    _said: dict[tuple[Context, Context], Said | None] = field(default_factory=dict)

    def said(self, choice: Context, sayings: Sayings, noun: Context | None = None) -> Said | None:
        key = choice, self.choices.get(choice, NOTHING) if noun is None else noun
        if key not in self._said:
            self._said[key] = sayings.say(self.line, self.found, choice | self.options, key[1])
        return self._said[key]


def matches_at(
    first: int, sentence: Sentence, lines: list[Saying], styles: Context
) -> Iterator[Expression]:
    text, start = sentence.padded, sentence.starts[first]
    for line in lines:
        if (found := line.regex.match(text, start)) and found[0]:
            place = sentence.place(first, found.end())
            options = styles | sentence.flags(place)
            if all_met(line.conditions, options) and sentence.all_fit(line.neighbours, place):
                yield Expression(line, found, place, options, reach=place.following)


def expressions_in(
    sentence: Sentence,
    near_digits: list[Saying],
    elsewhere: list[Saying],
    styles: Context,
    accepts: Callable[[Expression], bool],
) -> Iterator[Expression]:
    """From the left, the first line that fits at each token that is no ordinary word."""
    at, words = 0, sentence.words
    while at < len(words):
        found = None
        if not words[at].is_ordinary or sentence.text.startswith(".", sentence.ends[at]):
            start = sentence.starts[at]
            has_digits = _DIGIT.search(sentence.text, start, start + _REACH)
            lines = near_digits if has_digits else elsewhere
            found = next(filter(accepts, matches_at(at, sentence, lines, styles)), None)
        if found:
            sentence.cut(found.place)
            yield found
        at = found.place.following if found else at + 1
