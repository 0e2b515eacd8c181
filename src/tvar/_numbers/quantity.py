"""A number in the parts that it is said in."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

Number = int | Decimal | Fraction

MINUS, PLUS = SIGNS = ("minus", "plus")
_MOST_PLACES = 100


class Quantity(NamedTuple):
    """`whole` is None in a bare fraction, and `denominator` is 0 in a whole number."""

    whole: int | None
    numerator: int = 0
    denominator: int = 0
    sign: str = ""

    @property
    def decimal_places(self) -> int:
        """How many digits it has after the point; 0 if it is not a decimal."""
        places = len(str(self.denominator)) - 1
        is_decimal = self.denominator == 10**places and self.numerator < self.denominator
        return places if is_decimal and self.whole is not None else 0

    def digits(self, point: str) -> str:
        sign = {MINUS: "-", PLUS: "+"}.get(self.sign, "")
        if places := self.decimal_places:
            return f"{sign}{self.whole}{point}{self.numerator:0{places}}"
        parts = [] if self.whole is None else [str(self.whole)]
        parts += [f"{self.numerator}/{self.denominator}"] * bool(self.denominator)
        return sign + " ".join(parts)

    def value(self) -> Number:
        if self.decimal_places:
            # From text, since arithmetic would round to the precision of the decimal context.
            return Decimal(self.digits("."))
        size: int | Fraction = self.whole or 0
        if self.denominator:
            size += Fraction(self.numerator, self.denominator)
        return -size if self.sign == MINUS else size


def decimal_of(value: Fraction) -> Quantity | None:
    """None if its places would never end."""
    places = next((n for n in range(_MOST_PLACES) if not 10**n % value.denominator), None)
    if places is None:
        return None
    whole, rest = divmod(abs(int(value * 10**places)), 10**places)
    return Quantity(whole, rest, 10**places if places else 0, MINUS * (value < 0))
