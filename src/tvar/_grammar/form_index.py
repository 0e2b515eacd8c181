"""From a form to the stems that spell it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from tvar._grammar.inflection import Slot, SlotTable
from tvar._grammar.stems import Stem

# Nearly every word starts with some shorter base, so those stems are listed form by form.
_SHORTEST_INDEXED_BASE = 3
_TELLING_LETTERS = 4

_Spellings = dict[tuple[str, str], list[Slot]]


class FormIndex:
    """Finds the stems that spell a form, without listing every form of every stem."""

    def __init__(self, stems: Iterable[Stem] = (), *, loosely: Mapping[int, str] | None = None):
        """`loosely` finds a form by its small letters, with these replaced."""
        self._loosely = loosely
        self._by_base: dict[str, list[Stem]] = {}
        self._by_form: dict[str, list[tuple[Stem, list[Slot]]]] = {}
        self._spellings: dict[SlotTable, _Spellings] = {}
        self._prefixes: dict[str, None] = {}
        # The lengths of all that follows a base, by its last letters.
        self._end_lengths: dict[str, set[int]] = {}
        self._possible_lengths: dict[str, list[int]] = {}
        for stem in stems:
            self.add(stem)

    def add(self, stem: Stem) -> None:
        base = self._plain(stem.base)
        spellings = self._spellings.get(stem.inflection) or self._add_inflection(stem.inflection)
        if len(base) >= _SHORTEST_INDEXED_BASE:
            self._by_base.setdefault(base, []).append(stem)
            return
        for (prefix, end), slots in spellings.items():
            self._by_form.setdefault(prefix + base + end, []).append((stem, slots))

    def _plain(self, text: str) -> str:
        if self._loosely is None:
            return text
        # The frequencies are case-folded, which spells some letters as two.
        return text.casefold().translate(self._loosely) if self._loosely else text.casefold()

    def is_plain(self, text: str) -> bool:
        """Whether it is found by its own letters, and no others."""
        return text.islower() and (not self._loosely or text == self._plain(text))

    def _add_inflection(self, inflection: SlotTable) -> _Spellings:
        spellings = self._spellings[inflection] = {}
        for (prefix, end), slots in inflection.spellings.items():
            spellings.setdefault((prefix, self._plain(end)), []).extend(slots)
        self._prefixes |= dict.fromkeys(inflection.prefixes)
        for _, end in spellings:
            lengths = self._end_lengths.setdefault(end[-_TELLING_LETTERS:], set())
            if len(end) not in lengths:
                lengths.add(len(end))
                self._possible_lengths.clear()
        return spellings

    def find(self, form: str) -> list[tuple[Stem, list[Slot]]]:
        found = list(self._by_form.get(form, ()))
        last = form[-_TELLING_LETTERS:]
        lengths = self._possible_lengths.get(last) or self._lengths_before(last)
        for prefix in self._prefixes:
            if form.startswith(prefix):
                rest = form[len(prefix) :]
                for length in lengths:
                    end = len(rest) - length
                    if end >= _SHORTEST_INDEXED_BASE and (stems := self._by_base.get(rest[:end])):
                        spelling = prefix, rest[end:]
                        for stem in stems:
                            if slots := self._spellings[stem.inflection].get(spelling):
                                found.append((stem, slots))
        return found

    def _lengths_before(self, last: str) -> list[int]:
        """How many letters may follow the base in a form that ends so, the most first."""
        lengths = (self._end_lengths.get(last[start:], ()) for start in range(len(last) + 1))
        found = self._possible_lengths[last] = sorted(set().union(*lengths), reverse=True)
        return found
