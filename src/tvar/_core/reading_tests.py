"""Whether a reading passes the tests that a rule names."""

from __future__ import annotations

from collections.abc import Iterable

from tvar._automaton.analysis import Analysis
from tvar._grammar.feature_tests import LEMMA, POS, Test, all_hold


def passes(reading: Analysis, tests: Iterable[Test]) -> bool:
    return all_hold(tests, {**reading.feats, POS: reading.pos, LEMMA: reading.lemma})
