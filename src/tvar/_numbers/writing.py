"""Digits to words: chooses a form, and says the parts of a number one after another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tvar._core.features import Features
from tvar._io.errors import TvarError, unknown
from tvar._numbers.quantity import Quantity
from tvar._numbers.transducer import Form, NumberTransducer
from tvar._numbers.typed import Typed


class NumberWriter:
    def __init__(self, transducer: NumberTransducer) -> None:
        self._transducer = transducer
        self._kinds = [x for x in transducer.conventions.numerals if transducer.fitting(x, {})]

    def check_kind(self, kind: str | None) -> None:
        if kind is not None and kind not in self._kinds:
            lack = f"{self._transducer.language!r} has no {kind} numerals"
            raise TvarError(f"{unknown('kind', str(kind), self._kinds)} ({lack})")

    def spellings(
        self, typed: Typed, kind: str | None, wanted: Mapping[str, str], joined: bool = False
    ) -> Iterator[tuple[str, Form]]:
        """Each form that fits, with its words, the default first. None is an error."""
        self.check_kind(kind)
        quantity = typed.quantity
        if kind and typed.kind and kind != typed.kind:
            raise TvarError(f"the number is typed as {typed.kind}, so it cannot be {kind}")
        kind = kind or typed.kind or (None if typed.ending else "cardinal")
        if quantity.denominator and kind not in ("cardinal", "fraction"):
            raise TvarError(f"only a whole number can be {kind}")
        forms = self._forms("numerator" if quantity.denominator else kind, wanted)
        exists = fitted = False
        for form in forms:
            words = self._unsigned(quantity, form, joined)
            exists |= words is not None
            if words and typed.ending:
                words = self._with_ending(words, typed, form)
            if words:
                fitted = True
                yield self.signed(quantity, words), form
        if not fitted:
            number = quantity.digits(".")
            having = f" with {Features(sorted(wanted.items()))}" if wanted else ""
            if exists:
                which = f"{kind} form" if kind else "form"
                raise TvarError(f"no {which} of {number}{having} ends in -{typed.ending}")
            raise TvarError(f"{number} has no {kind or 'numeral'} form{having}")

    def said(
        self,
        kind: str,
        quantity: Quantity,
        wanted: Mapping[str, str],
        styles: frozenset[str] = frozenset(),
        noun: frozenset[str] = frozenset(),
        joined: bool = False,
    ) -> tuple[str, Features]:
        """The default form of any kind, and the features that it gives to its noun."""
        if quantity.denominator:
            words = next(self.spellings(Typed(quantity), None, wanted, joined))[0]
            return words, self.part("portion", None, {})[1]
        forms = self._transducer.fitting(kind, wanted, styles)
        found = forms and self._transducer.write(quantity.whole, forms[0], noun)
        words, governed = found or self.part(kind, quantity.whole, wanted)
        return self.signed(quantity, words.replace(" ", "") if joined else words), governed

    def signed(self, quantity: Quantity, words: str) -> str:
        return f"{self.part(quantity.sign, None, {})[0]} {words}" if quantity.sign else words

    def part(self, kind: str, value: int | None, wanted: Mapping[str, str]) -> tuple[str, Features]:
        """A part of a longer expression, and the features that it gives to the next one."""
        if found := self.optional_part(kind, value, wanted):
            return found
        language = self._transducer.language
        raise TvarError(f"the number rules of {language!r} give no {kind!r} for this number")

    def optional_part(
        self, kind: str, value: int | None, wanted: Mapping[str, str]
    ) -> tuple[str, Features] | None:
        forms = self._transducer.fitting(kind, wanted)
        return self._transducer.write(value, forms[0]) if forms else None

    def _forms(self, kind: str | None, wanted: Mapping[str, str]) -> list[Form]:
        forms = self._transducer.fitting(kind, wanted)
        return forms if kind else [form for form in forms if form.kind in self._kinds]

    def _unsigned(self, quantity: Quantity, form: Form, joined: bool) -> str | None:
        if quantity.denominator:
            parts = self._fraction_parts(quantity, form.feats)
            return " ".join(part.replace(" ", "") if joined else part for part in parts)
        found = self._transducer.write(quantity.whole or 0, form)
        return found and (found[0].replace(" ", "") if joined else found[0])

    def _fraction_parts(self, quantity: Quantity, wanted: Mapping[str, str]) -> Iterator[str]:
        if quantity.whole is not None:
            whole, governed = self.part("whole", quantity.whole, wanted)
            point = self.part("point", None, governed)
            if places := self._places(quantity):
                yield from (whole, point[0], *places)
                return
            yield from (whole, (self.optional_part("mixed", None, governed) or point)[0])
        numerator, governed = self.part("numerator", quantity.numerator, wanted)
        if named := self.optional_part("fraction", quantity.denominator, governed):
            yield from (numerator, named[0])
        else:
            over, governed = self.part("over", None, {})
            yield self.part("cardinal", quantity.numerator, wanted)[0]
            yield from (over, self.part("cardinal", quantity.denominator, governed)[0])

    def _places(self, quantity: Quantity) -> list[str]:
        """The decimals as zeros and a whole number, in a language that says them so."""
        count = len(str(quantity.denominator)) - 1
        if quantity.denominator != 10**count or not self._transducer.fitting("places", {}):
            return []
        digits = str(quantity.numerator or "")
        values = [0] * (count - len(digits)) + [quantity.numerator] * bool(digits)
        return [self.part("places", value, {})[0] for value in values]

    def _with_ending(self, words: str, typed: Typed, form: Form) -> str | None:
        """The words, if they end as typed or can be respelled so: трёх fits -ех."""
        if words.endswith(typed.ending):
            return words
        if len(typed.ending) < 2 or words[-1] != typed.ending[-1]:
            return None
        meant = typed.quantity.whole, form
        respelled = self._transducer.read(words[: -len(typed.ending)] + typed.ending)
        return words if any((match.value, match.form) == meant for match in respelled) else None
