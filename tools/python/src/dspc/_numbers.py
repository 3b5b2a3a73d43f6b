"""Python's numbers as the engine's exact ones."""

import numbers
import operator
from dataclasses import dataclass
from decimal import ROUND_DOWN, Context, Decimal
from fractions import Fraction
from typing import Any

from . import _core
from ._errors import InvalidArgument, with_keywords

_MAX_DECIMALS = 18
_WEIGHT_LIMIT = 2**62
# More digits than any weight keeps. They are cut off, so that a weight is rounded only once.
_FRACTIONS = Context(prec=60, rounding=ROUND_DOWN, traps=[])


def whole(keyword: str, value: Any, least: int = 0, most: int = 2**64 - 1) -> int:
    """Check an argument that must be a whole number."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{keyword} must be an integer, not {value!r}") from None
    if not least <= number <= most:
        raise InvalidArgument(f"{keyword} must be from {least} to {most}, not {number}")
    return number


def exact(number: Any) -> Decimal | Fraction:
    """The value that a number stands for. A float stands for its shortest decimal form.

    >>> exact(0.1)
    Decimal('0.1')
    """
    if isinstance(number, float):
        return Decimal(float.__repr__(number))
    if isinstance(number, Decimal | Fraction):
        return number
    if isinstance(number, numbers.Integral):
        return Decimal(int(number))
    if isinstance(number, numbers.Real):  # NumPy's float32 has a shortest form of its own.
        return Decimal(str(number))
    raise TypeError(f"expected a number, not {number!r}")


def spell(number: Any) -> str:
    """That value as a file would hold it."""
    value = number if type(number) is int else exact(number)
    if isinstance(value, Fraction):
        value = _FRACTIONS.divide(value.numerator, value.denominator)
    return str(value)


@dataclass(frozen=True)
class Weights:
    """The command's --precision and --min-weight, by which the readers take an update's weight.

    >>> Weights(precision=2).read(2 / 3), Weights().read(3.0)
    ('0.67', '3')
    """

    precision: int | None = None
    least: int | str | None = None

    @classmethod
    def of(cls, precision: int | None, min_weight: Any) -> "Weights":
        if precision is not None:
            precision = whole("precision", precision, 0, _MAX_DECIMALS)
        return cls(precision, None if min_weight is None else cls().read(min_weight))

    def read(self, weight: Any) -> int | str:
        if type(weight) is int and 0 < weight < _WEIGHT_LIMIT and self.least is None:
            return weight
        least = None if self.least is None else str(self.least)
        try:
            return _core.read_weight(spell(weight), self.precision, least)
        except InvalidArgument as error:
            raise type(error)(with_keywords(str(error))) from None
