"""Numbers as programs pass them and as people type them: `1 234,50`, `243.`, `5×`, `3-я`."""

from __future__ import annotations

import operator
import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, SupportsIndex

from tvar._io.errors import TvarError, quoted
from tvar._io.letters import composed
from tvar._io.limits import LONGEST_NUMBER
from tvar._io.patterns import one_of
from tvar._numbers import roman
from tvar._numbers.quantity import MINUS, PLUS, Quantity
from tvar._numbers.transducer import NumberTransducer

_DASHES = r"\-‐‑–—−"
_FRACTION_SLASH = "\N{FRACTION SLASH}"
_SIGN = rf"(?:(?P<sign>[{_DASHES}+]) ?)?"
_SUFFIX = rf"(?P<joint>[ {_DASHES}]?)(?P<suffix>[^\W\d_]+|[^\w\s])"
_FRACTION = re.compile(
    rf"{_SIGN}(?:(?P<whole>[0-9]+) )?(?P<above>[0-9]+) ?[/{_FRACTION_SLASH}] ?(?P<below>[0-9]+)"
)
_ROMAN = re.compile(rf"[{roman.LETTERS}]+(?:\W.*)?")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")


class Typed(NamedTuple):
    quantity: Quantity
    # What a mark such as the dot of an ordinal says.
    kind: str | None = None
    ending: str = ""


class _Notation:
    """The patterns that depend on how a language groups digits and sets off decimals."""

    def __init__(self, thousands_marks: str, decimal_marks: str) -> None:
        gap, point = one_of(thousands_marks), one_of(decimal_marks)
        first = "[1-9][0-9]{0,2}"
        whole = rf"(?P<whole>{first}(?P<gap>{gap})[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*|[0-9]+)"
        self.integer = re.compile(
            rf"{_SIGN}(?:{whole}|(?P<roman>[{roman.LETTERS}]+))(?:{_SUFFIX})?"
        )
        # A price may have a dash in the place of the decimals: 100,–.
        self.decimal = re.compile(
            rf"{_SIGN}{whole}(?P<point>{point})(?:(?P<places>[0-9]+)|[{_DASHES}]{{1,2}})"
        )
        self._either = re.compile(rf"{_SIGN}{first}(?={gap})(?P<mark>{point})[0-9]{{3}}")
        self._plain_gap = next((x for x in thousands_marks if x not in decimal_marks), "")
        self._plain_point = next((x for x in decimal_marks if x not in thousands_marks), "")

    def check_unambiguous(self, text: str) -> None:
        if found := self._either.fullmatch(text):
            whole = text.replace(found["mark"], self._plain_gap)
            decimal = text.replace(found["mark"], self._plain_point or found["mark"])
            decimal += "" if self._plain_point else "0"
            raise TvarError(f"{text!r} is ambiguous; write {whole!r} or {decimal!r}")


_notation = lru_cache(8)(_Notation)


def looks_typed(text: str) -> bool:
    """Whether the text is meant as digits or a Roman numeral, rather than as words."""
    return any(map(str.isnumeric, text)) or bool(_ROMAN.fullmatch(text.strip()))


def interpret(number: object, transducer: NumberTransducer, prefers_whole: bool = False) -> Typed:
    """With `prefers_whole`, a mark that may group thousands does."""
    if isinstance(number, str):
        if number.isascii() and number.isdigit() and len(number) <= LONGEST_NUMBER:
            return Typed(_checked(int(number), 0, 0, "", transducer))
        return _from_text(number, transducer, prefers_whole)
    if isinstance(number, float):
        # A float cannot say how many places it has, and 2.0 is usually a plain 2.
        number = Decimal(repr(float(number)).removesuffix(".0"))
    if isinstance(number, Decimal):
        return Typed(_from_decimal(number, transducer))
    if isinstance(number, Fraction):
        if number.denominator > 1:
            sign = MINUS * (number < 0)
            return Typed(
                _checked(None, abs(number.numerator), number.denominator, sign, transducer)
            )
        number = number.numerator
    if isinstance(number, bool) or not isinstance(number, SupportsIndex):
        raise TvarError(f"expected a number or a string, not {type(number).__name__}")
    value = operator.index(number)
    return Typed(_checked(abs(value), 0, 0, MINUS * (value < 0), transducer))


def _checked(
    whole: int | None, numerator: int, denominator: int, sign: str, transducer: NumberTransducer
) -> Quantity:
    if max(whole or 0, numerator, denominator) >= transducer.limit:
        raise transducer.too_large()
    return Quantity(whole, numerator, denominator, sign)


def _from_decimal(number: Decimal, transducer: NumberTransducer) -> Quantity:
    if not number.is_finite():
        raise TvarError(f"{number} is not a number that can be spelled")
    # Before it is written out: 1e999999999 is short only in this form.
    if max(number.adjusted(), -int(number.as_tuple().exponent)) >= transducer.most_digits:
        raise transducer.too_large()
    whole, _, places = f"{number.copy_abs():f}".partition(".")
    return _decimal(whole, places, MINUS * (number < 0), transducer)


def _decimal(whole: str, places: str, sign: str, transducer: NumberTransducer) -> Quantity:
    size = int(re.sub("[^0-9]", "", whole))
    return _checked(size, int(places or 0), 10 ** len(places) if places else 0, sign, transducer)


def _from_text(given: str, transducer: NumberTransducer, prefers_whole: bool) -> Typed:
    text = _VULGAR_FRACTION.sub(
        lambda m: " " + unicodedata.normalize("NFKC", m[0]), composed(given)
    )
    text = " ".join(text.split())
    if len(text) > LONGEST_NUMBER and text[:LONGEST_NUMBER].replace(" ", "").isdecimal():
        raise transducer.too_large()
    conventions = transducer.conventions
    notation = _notation(conventions.thousands_marks, conventions.decimal_marks)
    if not prefers_whole:
        notation.check_unambiguous(text)
    patterns = (
        (notation.integer, notation.decimal, _FRACTION) if len(text) <= LONGEST_NUMBER else ()
    )
    found = next(filter(None, (pattern.fullmatch(text) for pattern in patterns)), None)
    if found is None or (found.re is notation.decimal and found["gap"] == found["point"]):
        raise TvarError(f"{quoted(given)} is not a number in digits")
    sign = "" if not found["sign"] else PLUS if found["sign"] == "+" else MINUS
    if found.re is notation.decimal:
        return Typed(_decimal(found["whole"], found["places"] or "", sign, transducer))
    if found.re is _FRACTION:
        if not int(found["below"]):
            raise TvarError(f"{text!r} divides by zero")
        whole = int(found["whole"]) if found["whole"] else None
        return Typed(_checked(whole, int(found["above"]), int(found["below"]), sign, transducer))
    digits = found["whole"] or str(roman.from_roman(found["roman"]))
    kind, ending = _suffix(found, transducer)
    return Typed(_decimal(digits, "", sign, transducer), kind, ending)


def _suffix(found: re.Match[str], transducer: NumberTransducer) -> tuple[str | None, str]:
    """The kind that a suffix marks, and the letters that the number's words must end in."""
    suffix, joint = (found["suffix"] or "").lower(), found["joint"]
    if suffix in transducer.marks and transducer.marks[suffix] != "point":
        return transducer.marks[suffix], suffix if len(suffix) > 1 else ""
    # Otherwise 3 m would be taken for třem, and 10 set for deset.
    if suffix and (not suffix.isalpha() or joint == " " or not (joint or len(suffix) > 1)):
        hint = f"; an ending is written -{suffix}" if suffix.isalpha() else ""
        raise TvarError(f"{found[0]!r} is not a number: {suffix!r} is left over{hint}")
    return None, suffix
