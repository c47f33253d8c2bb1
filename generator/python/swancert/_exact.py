"""Integers, fractions and ranges that also behave beside Sage's integers and rationals."""

from __future__ import annotations

import numbers
import operator
import reprlib
import sys
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from .errors import InputError


def as_fraction(value: Any) -> Fraction | None:
    """An integer or a fraction of Python, NumPy, SymPy, Sage or PARI, and otherwise None."""
    if isinstance(value, bool):
        return None
    if isinstance(value, numbers.Rational):
        # Sage claims this interface, but has methods where it asks for attributes.
        parts: tuple[Any, Any] = value.numerator, value.denominator
        return Fraction(*(int(part() if callable(part) else part) for part in parts))
    if is_from(value, "cypari2", "cypari"):
        is_rational = value.type() in ("t_INT", "t_FRAC")
        return Fraction(int(value.numerator()), int(value.denominator())) if is_rational else None
    if is_from(value, "sage"):
        # A residue class has `__index__` too, so only GAP's integers may use it.
        is_integer = type(value).__name__ == "GapElement_Integer"
        return Fraction(int(value)) if is_integer else None
    try:
        return Fraction(operator.index(value))
    except TypeError:
        return None


def integer(value: Any, expected: str) -> int:
    """The value as Python's integer. `expected` is a clause that starts the refusal."""
    if type(value) is int:
        return value
    fraction = as_fraction(value)
    if fraction is None or fraction.denominator != 1:
        raise InputError(f"{expected}, and {described(value)} is none")
    return fraction.numerator


def natural(value: Any, name: str) -> int:
    """The value of the argument `name`, which is a bound. A huge one is cut to a machine word."""
    bound = integer(value, f"{name} is an integer")
    if bound < 0:
        raise InputError(f"{name} is negative")
    return min(bound, sys.maxsize)


def string(value: object, name: str) -> str:
    """The value of the argument `name`, which must be a text."""
    if not isinstance(value, str):
        raise InputError(f"{name} is a text, and {described(value)} is none")
    return value


def is_from(value: object, *packages: str) -> bool:
    """Whether one of these packages defines the value's type. None of them is imported."""
    return any(str(kind.__module__).partition(".")[0] in packages for kind in type(value).__mro__)


def described(value: object) -> str:
    """A short text for a message. The type tells a residue class or a float from an integer."""
    return f"the {type(value).__name__} {' '.join(reprlib.repr(value).split())}"


class Rational(Fraction):
    """A `Fraction` that can be compared with Sage's numbers. A plain one is never equal to them."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"Fraction({self.numerator}, {self.denominator})"

    def _latex_(self) -> str:
        sign, top = "-" if self < 0 else "", abs(self.numerator)
        return (
            str(self) if self.denominator == 1 else rf"{sign}\frac{{{top}}}{{{self.denominator}}}"
        )


def _mixing(method: Callable[..., Any]) -> Callable[..., Any]:
    """Fraction's method, reading Sage's rationals and returning a `Rational` in its turn."""

    def mixed(self: Rational, *others: Any) -> Any:
        read = (as_fraction(other) if is_from(other, "sage") else None for other in others)
        result = method(self, *(b if a is None else a for a, b in zip(read, others, strict=True)))
        return Rational(result) if type(result) is Fraction else result

    return mixed


_ARITHMETIC = ["add", "sub", "mul", "truediv", "floordiv", "mod", "pow"]
for _name in ["eq", "lt", "le", "gt", "ge", "neg", "pos", "abs", *_ARITHMETIC]:
    setattr(Rational, f"__{_name}__", _mixing(getattr(Fraction, f"__{_name}__")))
for _name in _ARITHMETIC:
    setattr(Rational, f"__r{_name}__", _mixing(getattr(Fraction, f"__r{_name}__")))


class IntegerRange(Sequence[int]):
    """A `range` that answers `in` at once for numbers of every type.

    Python's own compares anything but an `int` with each member in turn, and cannot be
    interrupted meanwhile. It allows no subclass, so this wraps one.
    """

    __slots__ = ("_range",)

    def __init__(self, members: range) -> None:
        self._range = members

    @property  # type: ignore[misc]
    def __class__(self) -> type[range]:  # type: ignore[override]
        """This makes `isinstance(..., range)` true."""
        return range

    @property
    def start(self) -> int:
        """The first member."""
        return self._range.start

    @property
    def stop(self) -> int:
        """The end, which is not a member."""
        return self._range.stop

    @property
    def step(self) -> int:
        """The difference between neighbours."""
        return self._range.step

    def __contains__(self, value: Any) -> bool:
        try:
            whole = int(value)
        except (TypeError, ValueError, ArithmeticError):
            return False
        return whole in self._range and bool(value == whole)

    def count(self, value: Any) -> int:
        """1 for a member, and otherwise 0."""
        return int(value in self)

    def index(self, value: Any) -> int:  # type: ignore[override]
        """The position of a member."""
        if value not in self:
            raise ValueError(f"{value} is not in {self}")
        return self._range.index(int(value))

    def __getitem__(self, index: Any) -> Any:
        found = self._range[index]
        return IntegerRange(found) if isinstance(found, range) else found

    def __iter__(self) -> Iterator[int]:
        return iter(self._range)

    def __reversed__(self) -> Iterator[int]:
        return reversed(self._range)

    def __len__(self) -> int:
        return len(self._range)

    def __bool__(self) -> bool:
        return bool(self._range)

    def __eq__(self, other: object) -> bool:
        return self._range == (other._range if type(other) is IntegerRange else other)

    def __hash__(self) -> int:
        return hash(self._range)

    def __reduce__(self) -> tuple[Any, ...]:
        return IntegerRange, (self._range,)

    def __repr__(self) -> str:
        return repr(self._range)
