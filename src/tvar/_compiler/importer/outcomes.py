"""What became of each entry of the word lists."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from tvar._compiler.importer.wordlist import Listed
from tvar._grammar.model import Entry
from tvar._grammar.stems import Stem
from tvar._io.rows import tab_separated

Outcome = Literal["placed", "replaced", "unplaced"]


@dataclass
class Placement:
    stems: list[Stem] = field(default_factory=list)
    # For each listed entry: what became of it, and the lemmas that it went to or the obstacle.
    outcomes: dict[Listed, tuple[Outcome, str]] = field(default_factory=dict)

    def entries(self) -> list[Entry]:
        """Those that gave a stem, in the order of the word list."""
        return list({id(stem.entry): stem.entry for stem in self.stems if stem.entry}.values())

    def summary(self) -> str:
        counts = Counter(outcome for outcome, _ in self.outcomes.values())
        total = len(self.outcomes)
        return (
            f"{total:,} entries: {counts['placed']:,} placed, {counts['replaced']:,} replaced, "
            f"{counts['unplaced']:,} unplaced ({counts['unplaced'] / total:.2%})"
        )

    def report(self) -> str:
        rows = sorted(self.outcomes.items(), key=lambda row: (row[0].where.file, row[0].where.line))
        return tab_separated((str(listed), *outcome) for listed, outcome in rows)
