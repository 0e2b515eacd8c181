"""Takes elided and contracted words apart before a phrase changes, and joins them again after."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from tvar._automaton.analysis import Analysis
from tvar._io.letters import composed
from tvar._io.patterns import PROCLITIC
from tvar._phrases.joining import Joiner
from tvar._phrases.words import Span

if TYPE_CHECKING:
    from tvar._phrases.conjugation import Conjugator

_FIRST_WORD = re.compile(r"\A(\W*)(\w+)(?= )")


def with_first_word_apart(text: str, joiner: Joiner) -> str:
    """*au cheval* as *à le cheval*."""
    return _FIRST_WORD.sub(lambda found: found[1] + joiner.uncontracted(found[2]), text)


def rejoined(text: str, spans: Sequence[Span], words: Sequence[str], joiner: Joiner) -> str:
    """The text with these words in place of its first spans, fitted to each other."""
    last = max(i for i, word in enumerate(words) if word != spans[i].text)
    count = min(last + 2, len(words))
    apostrophe = "’" if "’" in text else "'"
    done, at = text[: spans[0].start], spans[0].start
    run: list[str] = []
    for index, (span, word) in enumerate(zip(spans[:count], words, strict=False)):
        gap = text[at : span.start]
        if index and gap != " " and not joiner.is_elided(spans[index - 1].text):
            done, run = done + _joined(run, joiner, apostrophe) + gap, []
        full = joiner.in_full(word) if index < last else []
        kept = text[span.start : span.end] if word == span.text else word
        run.append(full[0] if len(full) == 1 else kept)
        at = span.end
    return done + _joined(run, joiner, apostrophe) + text[at:]


def _joined(words: list[str], joiner: Joiner, apostrophe: str) -> str:
    # Twice, since a contraction may be elided in its turn.
    return joiner.join(joiner.join(words).split(" ")).replace("'", apostrophe)


class JoiningConjugator:
    """For a language in which a clitic or a negation is written together with the verb."""

    def __init__(self, conjugator: Conjugator, joiner: Joiner, clitics: Sequence[str]) -> None:
        self._conjugator, self._joiner, self._clitics = conjugator, joiner, clitics

    def conjugate(self, text: str, feats: str | Mapping[str, str] | None, guess: bool) -> str:
        return self._joined(self._conjugator.conjugate(self._apart(text), feats, guess), text)

    def tables(self, text: str, guess: bool) -> Iterator[Analysis]:
        for x in self._conjugator.tables(self._apart(text), guess):
            yield Analysis(self._joined(x.form, text), x.lemma, x.pos, x.feats, x.guessed)

    def _apart(self, given: str) -> str:
        text = composed(given).strip()
        if found := PROCLITIC.match(text):
            for word in self._joiner.in_full(found[0]):
                if word.lower() in self._clitics:
                    return f"{word.upper() if text.isupper() else word} {text[found.end() :]}"
        return text

    def _joined(self, words: str, given: str) -> str:
        text = self._joiner.join(words.split(" "))
        return text.replace("'", "’") if "’" in given else text
