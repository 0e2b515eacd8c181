"""Puts a word, a name or a phrase into another case or number, and says if it is sure."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import NAME_TYPE, Features
from tvar._core.morphology import Morphology
from tvar._grammar.phrase_model import KIND, PHRASE, PhraseRules
from tvar._io.errors import TvarError, quoted, unknown
from tvar._io.letters import as_text, composed, in_case_of
from tvar._io.limits import MOST_PHRASE_WORDS
from tvar._phrases.chart import Chart, Group, Parse
from tvar._phrases.forms import FormChooser
from tvar._phrases.matching import Matcher
from tvar._phrases.options import Options
from tvar._phrases.words import Span, spans_of

# All in nats, like the costs of the rules.
# A reading that costs less than this more than the best is a rival.
_MARGIN = 2.0
# Text is expected in the case that words are cited in, and names with their capitals.
_OTHER_CASE_COST = 11.0
_NO_CAPITALS_COST = 4.0
_OTHER_GENDER_COST = 40.0
# A phrase that inflects so near to the last word read may go on beyond it.
_NEAR_THE_END = 10


class Inflection(NamedTuple):
    """`sure` is false if a part was guessed, two readings were close, or none fitted."""

    text: str
    sure: bool
    # Those of the head, in its new form.
    feats: Mapping[str, str]


Inflection.__module__ = "tvar"


class Outcome(NamedTuple):
    text: str
    is_sure: bool
    feats: Features
    # None if no word inflects.
    head: Analysis | None = None


class _Result(NamedTuple):
    """The words that change, by their positions."""

    changes: dict[int, str]
    is_sure: bool
    feats: Features
    head: Analysis | None


class PhraseInflector:
    def __init__(self, morphology: Morphology, rules: PhraseRules) -> None:
        self._morphology = morphology
        self._conventions = morphology.conventions
        self._rules = rules
        self._options = Options(morphology, rules)
        self._matcher = Matcher(rules, self._options, morphology.conventions.agreeing)
        self._chooser = FormChooser(morphology, rules)

    def inflection(self, text: str, feats: str | Mapping[str, str], kind: str | None) -> Inflection:
        if kind is not None and kind not in self._rules.kinds:
            raise TvarError(unknown("kind", kind, self._rules.kinds))
        wanted = self._morphology.tagset.parse(feats)
        return Inflection(*self.outcome(as_text(text), wanted, kind or PHRASE)[:3])

    def outcome(self, text: str, wanted: Mapping[str, str], rule: str = PHRASE) -> Outcome:
        source = composed(text)
        spans = list(islice(spans_of(source, self._options.known), MOST_PHRASE_WORDS + 1))
        is_cut = len(spans) > MOST_PHRASE_WORDS
        words = [span.text for span in spans[:MOST_PHRASE_WORDS]]
        result = self._best(words, wanted, rule) if words else None
        if result is None:
            return Outcome(text, False, self._morphology.tagset.features(()))
        if is_cut and max(result.changes, default=0) >= len(words) - _NEAR_THE_END:
            raise TvarError(f"the phrase {quoted(text)} goes on for over {len(words)} words")
        changed = _replaced(source, spans, result.changes) if result.changes else text
        return Outcome(changed, result.is_sure and not is_cut, result.feats, result.head)

    def _best(self, words: list[str], wanted: Mapping[str, str], rule: str) -> _Result | None:
        best, limit = None, 0.0
        for cost, parse in self._parses(words, wanted, rule):
            if best and (cost >= limit or not best.is_sure):
                break
            result = self._realized(parse, words, wanted)
            if result and best is None:
                best, limit = result, cost + _MARGIN
            elif result and best and result.changes != best.changes:
                return best._replace(is_sure=False)
        return best

    def _parses(
        self, words: list[str], wanted: Mapping[str, str], rule: str
    ) -> list[tuple[float, Parse]]:
        """Cheapest first. The dearer ways to read the text are tried only if they could count."""
        asked = {**wanted, **({KIND: rule} if rule in self._rules.kinds else {})}
        found: list[tuple[float, Parse]] = []
        charts: dict[tuple[str, ...], Chart] = {}
        for extra, spelled, case in self._ways_to_read(words, KIND in asked):
            if found and found[0][0] + _MARGIN <= extra:
                continue
            if spelled not in charts:
                charts[spelled] = Chart(spelled, self._matcher, asked)
            for parse in charts[spelled].parses(rule, case):
                if spelled != tuple(words) and KIND not in asked and not _has_known_name(parse):
                    continue
                clashes = self._clashes(parse, wanted)
                is_unsure = parse.is_unsure or clashes
                cost = parse.cost + extra + _OTHER_GENDER_COST * clashes
                found.append((cost, parse._replace(is_unsure=is_unsure)))
            found.sort(key=lambda each: each[0])
        return found

    def _ways_to_read(
        self, words: list[str], has_kind: bool
    ) -> Iterator[tuple[float, tuple[str, ...], str | None]]:
        cited = self._morphology.cited_case
        yield 0, tuple(words), cited
        if "".join(words).islower():
            yield _NO_CAPITALS_COST, tuple(map(str.capitalize, words)), cited
        options = [option for word in words[:3] for option in self._options.known(word)]
        cases = dict.fromkeys(option.kind.case for option in options)
        is_common_name = any(x.reading.pos == "PROPN" and not x.is_rare for x in options)
        is_plainly_so = len(words) == 1 and not has_kind and is_common_name and cited not in cases
        for case in cases:
            if case not in (None, cited):
                yield 0 if is_plainly_so else _OTHER_CASE_COST, tuple(words), case

    def _clashes(self, parse: Parse, wanted: Mapping[str, str]) -> bool:
        """Whether it is a noun of another gender than the one that is asked for."""
        inherent = () if parse.changes_gender else self._conventions.inherent("NOUN")
        return any(wanted.get(n, value) != value for n, value in parse.agreement if n in inherent)

    def _realized(
        self, parse: Parse, words: list[str], wanted: Mapping[str, str]
    ) -> _Result | None:
        if not parse.changes_gender:
            inherent = self._conventions.inherent("NOUN")
            wanted = {name: value for name, value in wanted.items() if name not in inherent}
        changes: dict[int, str] = {}
        heads, is_sure = [], not parse.is_unsure
        for group in (Group(parse.agreement, parse.members), *parse.others):
            if group.members:
                inflected = self._chooser.inflected(group, wanted)
                if inflected is None:
                    return None
                for index, form in inflected.forms.items():
                    spelled = in_case_of(words[index], form.form, by_letter=True)
                    changes |= {index: spelled} if spelled != words[index] and wanted else {}
                heads.append(inflected.head)
                is_sure &= inflected.is_as_asked
        if heads:
            return _Result(changes, is_sure, heads[0].feats, heads[0])
        # Its words stay, but the rules may still know what it is.
        pairs = {**wanted, **dict(parse.agreement)} if parse.agreement else {}
        symbols = tuple(sorted(map("=".join, pairs.items()), key=str.lower))
        return _Result({}, is_sure, self._morphology.tagset.features(symbols), None)


def _has_known_name(parse: Parse) -> bool:
    """Else any unknown word would pass for a name that lacks its capital, or for part of one."""
    groups = (parse.members, *(group.members for group in parse.others))
    readings = [option.reading for members in groups for _, option in members]
    if any(reading.guessed for reading in readings):
        return any(reading.feats.get(NAME_TYPE) == "Giv" for reading in readings)
    return any(reading.pos == "PROPN" for reading in readings)


def _replaced(text: str, spans: list[Span], changes: Mapping[int, str]) -> str:
    for index in sorted(changes, reverse=True):
        text = text[: spans[index].start] + changes[index] + text[spans[index].end :]
    return text
