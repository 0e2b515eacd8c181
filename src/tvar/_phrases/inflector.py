"""Puts a word, a name or a phrase into another case or number, and says if it is sure."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import NAME_TYPE, Features
from tvar._core.morphology import Morphology
from tvar._core.reading_tests import passes
from tvar._grammar.phrase_model import KIND, PHRASE, PhraseRules
from tvar._io.errors import TvarError, quoted, unknown
from tvar._io.letters import as_text, composed, in_case_of
from tvar._io.limits import MOST_PHRASE_WORDS
from tvar._phrases.chart import Parse, Parser
from tvar._phrases.forms import FormChooser
from tvar._phrases.joining import Joiner
from tvar._phrases.matching import Matcher
from tvar._phrases.options import Options
from tvar._phrases.plain import PlainPhrases
from tvar._phrases.rejoining import rejoined, with_first_word_apart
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
_MOST_JOBS = 256

# A parse with its whole cost, and whether it is unsure.
_Candidate = tuple[float, bool, Parse]
# All the words in their new forms, and the rest of an Outcome.
_Result = tuple[list[str], bool, Features, Analysis | None]
_cost = itemgetter(0)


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


class PhraseInflector:
    def __init__(self, morphology: Morphology, rules: PhraseRules) -> None:
        self._morphology = morphology
        self._rules = rules
        self._matcher = Matcher(rules, Options(morphology, rules))
        self._jobs: dict[object, Job] = {}

    def inflection(self, text: str, feats: str | Mapping[str, str], kind: str | None) -> Inflection:
        return Inflection(*self.job(feats, kind).outcome(as_text(text))[:3])

    def job(self, feats: str | Mapping[str, str], kind: str | None) -> Job:
        """For features and a kind as a caller gives them."""
        if kind is not None and kind not in self._rules.kinds:
            raise TvarError(unknown("kind", kind, self._rules.kinds))
        if type(feats) is not str:
            return self._job(self._morphology.tagset.parse(feats), kind or PHRASE)
        job = self._jobs.get((feats, kind))
        return job or self._kept(
            (feats, kind), self.job(self._morphology.tagset.parse(feats), kind)
        )

    def outcome(self, text: str, wanted: Mapping[str, str], rule: str = PHRASE) -> Outcome:
        return self._job(wanted, rule).outcome(text)

    def _job(self, wanted: Mapping[str, str], rule: str) -> Job:
        key = frozenset(wanted.items()), rule
        parts = self._morphology, self._rules, self._matcher
        return self._jobs.get(key) or self._kept(key, Job(*parts, dict(wanted), rule))

    def _kept(self, key: object, job: Job) -> Job:
        if len(self._jobs) >= _MOST_JOBS:
            self._jobs.clear()
        self._jobs[key] = job
        return job


class Job:
    """Puts any phrase that a rule accounts for into one cell."""

    def __init__(
        self,
        morphology: Morphology,
        rules: PhraseRules,
        matcher: Matcher,
        wanted: dict[str, str],
        rule: str,
    ) -> None:
        self._morphology, self._matcher, self._wanted = morphology, matcher, wanted
        self._equal = morphology.conventions.equal
        joiner = Joiner(rules, str, morphology.analyze)
        self._joiner = joiner if joiner.merges else None
        self._has_kind = rule in rules.kinds
        self._parser = Parser(matcher, rule, {**wanted, KIND: rule} if self._has_kind else wanted)
        inherent = morphology.conventions.inherent("NOUN")
        self._gender = {name: value for name, value in wanted.items() if name in inherent}
        self._other_wanted = {name: wanted[name] for name in wanted if name not in inherent}
        self._chooser = self._gender_chooser = FormChooser(morphology, rules, self._other_wanted)
        if self._gender:
            self._gender_chooser = FormChooser(morphology, rules, wanted)
        self._governors = [
            (tests, FormChooser(morphology, rules, self._other_wanted | given))
            for tests, given in rules.governors
        ]
        self._plain = None
        if rules.plain and rule == PHRASE and wanted and not self._gender:
            self._plain = PlainPhrases(morphology, rules, matcher, self._chooser, _MARGIN)

    def text(self, text: str) -> str:
        """That of `outcome`, without the search for rivals, which can only make it unsure."""
        plain = self._plain and self._plain.inflected(text)
        changed = plain[0] if plain else self._by_rules(text, False).text
        return self._as_written(text, changed) if self._equal else changed

    def outcome(self, text: str) -> Outcome:
        if self._plain and (plain := self._plain.inflected(text)):
            found = Outcome(*plain[:2], plain[2].feats, plain[2])
        else:
            found = self._by_rules(text, True)
        return found._replace(text=self._as_written(text, found.text)) if self._equal else found

    def _as_written(self, text: str, changed: str) -> str:
        """With plain letters, if the writer has put one for a marked letter, and has no other."""
        equal = self._equal
        if changed.translate(equal) == changed or text.translate(equal) != text:
            return changed
        lemmas = (x.lemma for word in text.split() for x in self._morphology.analyze(word)[:1])
        return changed.translate(equal) if any(x.translate(equal) != x for x in lemmas) else changed

    def _by_rules(self, text: str, minds_rivals: bool) -> Outcome:
        source, joiner = composed(text), self._joiner
        if joiner:
            source = with_first_word_apart(source, joiner)
        words, spans = source.split(" ", MOST_PHRASE_WORDS - 1), []
        if joiner or not all(map(str.isalpha, words)):
            is_elided = joiner.is_elided if joiner else None
            found = spans_of(source, lambda word: self._matcher.word(word).options, is_elided)
            spans = list(islice(found, MOST_PHRASE_WORDS + 1))
            words = [span.text for span in spans[:MOST_PHRASE_WORDS]]
        result = self._best(words, minds_rivals) if words else None
        if result is None:
            return Outcome(text, False, self._morphology.tagset.features(()))
        changed, is_sure, feats, head = result
        if len(spans) > MOST_PHRASE_WORDS:
            if changed[-_NEAR_THE_END:] != words[-_NEAR_THE_END:]:
                raise TvarError(f"the phrase {quoted(text)} goes on for over {len(words)} words")
            is_sure = False
        if changed != words and joiner:
            text = rejoined(source, spans, changed, joiner)
        elif changed != words:
            text = _replaced(source, spans, changed) if spans else " ".join(changed)
        return Outcome(text, is_sure, feats, head)

    def _best(self, words: list[str], minds_rivals: bool) -> _Result | None:
        best, limit = None, 0.0
        for cost, is_unsure, parse in self._parses(words):
            if best and (cost >= limit or not (best[1] and minds_rivals)):
                break
            result = self._realized(parse, words, not is_unsure)
            if result and best is None:
                best, limit = result, cost + _MARGIN
            elif result and best and result[0] != best[0]:
                return best[0], False, best[2], best[3]
        return best

    def _parses(self, words: list[str]) -> list[_Candidate]:
        """Cheapest first. The dearer ways to read the text are tried only if they could count."""
        found = self._candidates(self._parser.parses(words, self._morphology.cited_case), 0)
        if found and len(words) > 1 and found[0][0] + _MARGIN <= _NO_CAPITALS_COST:
            return found
        for extra, spelled, case in self._other_ways_to_read(words):
            if not found or found[0][0] + _MARGIN > extra:
                parses = self._parser.parses(spelled, case)
                if spelled != words and not self._has_kind:
                    parses = list(filter(_has_known_name, parses))
                found = sorted(found + self._candidates(parses, extra), key=_cost)
        return found

    def _other_ways_to_read(
        self, words: list[str]
    ) -> Iterator[tuple[float, list[str], str | None]]:
        cited = self._morphology.cited_case
        if "".join(words).islower():
            yield _NO_CAPITALS_COST, list(map(str.capitalize, words)), cited
        options = [option for word in words[:3] for option in self._matcher.word(word).options]
        cases = dict.fromkeys(option.kind.case for option in options)
        is_plainly_so = len(words) == 1 and not self._has_kind and cited not in cases
        if is_plainly_so:
            is_plainly_so = any(x.reading.pos == "PROPN" and not x.is_rare for x in options)
        for case in cases:
            if case not in (None, cited):
                yield 0 if is_plainly_so else _OTHER_CASE_COST, words, case

    def _candidates(self, parses: list[Parse], extra: float) -> list[_Candidate]:
        if not self._gender:
            return [(parse.cost + extra, parse.is_unsure, parse) for parse in parses]
        found = [
            (x.cost + extra + _OTHER_GENDER_COST * clashes, x.is_unsure or clashes, x)
            for x, clashes in zip(parses, map(self._clashes, parses), strict=True)
        ]
        return sorted(found, key=_cost)

    def _clashes(self, parse: Parse) -> bool:
        """Whether it is a noun of another gender than the one that is asked for."""
        pairs = () if parse.changes_gender else parse.agreement.pairs
        return any(self._gender.get(name, value) != value for name, value in pairs)

    def _governed(self, parse: Parse) -> FormChooser | None:
        """For the phrases that share only its case, if its last word gives them more."""
        for _, option in parse.members[-1:]:
            return next((x for tests, x in self._governors if passes(option.reading, tests)), None)
        return None

    def _realized(self, parse: Parse, words: list[str], is_sure: bool) -> _Result | None:
        chooser, wanted = self._chooser, self._other_wanted
        if parse.changes_gender:
            chooser, wanted = self._gender_chooser, self._wanted
        changed, head = words.copy(), None
        for agreement, members in ((parse.agreement, parse.members), *parse.others):
            if members:
                own = chooser if members is parse.members else self._governed(parse) or chooser
                inflected = own.inflected(agreement, members)
                if inflected is None:
                    return None
                for index, form in inflected[0].items() if wanted else ():
                    changed[index] = in_case_of(words[index], form.form, by_letter=True)
                head, is_sure = head or inflected[1], is_sure and inflected[2]
        if head:
            return changed, is_sure, head.feats, head
        # Its words stay, but the rules may still know what it is.
        pairs = {**wanted, **dict(parse.agreement.pairs)} if parse.agreement.pairs else {}
        symbols = tuple(sorted(map("=".join, pairs.items()), key=str.lower))
        return words, is_sure, self._morphology.tagset.features(symbols), None


def _has_known_name(parse: Parse) -> bool:
    """Else any unknown word would pass for a name that lacks its capital, or for part of one."""
    groups = (parse.members, *(members for _, members in parse.others))
    readings = [option.reading for members in groups for _, option in members]
    if any(reading.guessed for reading in readings):
        return any(reading.feats.get(NAME_TYPE) == "Giv" for reading in readings)
    return any(reading.pos == "PROPN" for reading in readings)


def _replaced(text: str, spans: list[Span], words: list[str]) -> str:
    for span, word in reversed(list(zip(spans, words, strict=False))):
        if word != span.text:
            text = text[: span.start] + word + text[span.end :]
    return text
