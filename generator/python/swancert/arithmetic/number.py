"""The numbers of a field: an `Element` is one of its integers, and a `Point` is any of them."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .. import _foreign, _sage
from .._exact import Rational, as_fraction, described, integer
from .._value import Typeset, power
from ..errors import InputError

if TYPE_CHECKING:
    from .field import Field

# The coordinates on 1 and w. They are of the type int in an `Element`, and only there.
_Parts = tuple[int | Fraction, int | Fraction]


class Number(Typeset):
    """The arithmetic that elements and points share, among themselves and with rational numbers.

    Sums, differences and products of integers are elements. Quotients are points.
    """

    __slots__ = ()
    field: Field

    @property
    def _parts(self) -> _Parts:
        raise NotImplementedError

    def _with(self, a: int | Fraction, b: int | Fraction) -> Any:
        if isinstance(a, int) and isinstance(b, int):
            return Element(self.field, a, b)
        y = Fraction(b) / 2
        return Point(self.field, a + y * (self.field.discriminant % 2), y)

    def _binary(self, other: object, operation: Callable[[Number, Number], Any]) -> Any:
        # A matrix knows how a number acts on it.
        if hasattr(other, "adjugate"):
            return NotImplemented
        return operation(self, self.field._number(other))

    def _reflected(self, other: object, operation: Callable[[Any, Any], Any]) -> Any:
        if isinstance(other, str | tuple | list):
            return NotImplemented
        return self._binary(other, lambda right, left: operation(left, right))

    def _sum(self, other: Number) -> Any:
        (a, b), (c, d) = self._parts, other._parts
        return self._with(a + c, b + d)

    def _product(self, other: Number) -> Any:
        (a, b), (c, d), discriminant = self._parts, other._parts, self.field.discriminant
        trace, both = discriminant % 2, b * d
        return self._with(
            a * c - both * ((trace - discriminant) // 4), a * d + b * c + both * trace
        )

    def _quotient(self, other: Number) -> Any:
        if not other:
            raise ZeroDivisionError(f"{self} is divided by zero")
        a, b = self._product(other.conjugate())._parts
        return self._with(Fraction(a) / other.norm(), Fraction(b) / other.norm())

    def __add__(self, other: object) -> Any:
        return self._binary(other, Number._sum)

    def __sub__(self, other: object) -> Any:
        return self._binary(other, lambda left, right: left._sum(-right))

    def __mul__(self, other: object) -> Any:
        return self._binary(other, Number._product)

    def __truediv__(self, other: object) -> Any:
        return self._binary(other, Number._quotient)

    def __radd__(self, other: object) -> Any:
        return self._reflected(other, operator.add)

    def __rsub__(self, other: object) -> Any:
        return self._reflected(other, operator.sub)

    def __rmul__(self, other: object) -> Any:
        return self._reflected(other, operator.mul)

    def __rtruediv__(self, other: object) -> Any:
        return self._reflected(other, operator.truediv)

    def __neg__(self) -> Any:
        a, b = self._parts
        return self._with(-a, -b)

    def __pos__(self) -> Any:
        return self

    def __invert__(self) -> Any:
        """The inverse, as in Sage. That of a unit is an element."""
        return self.conjugate() if self.norm() == 1 else 1 / self

    def __pow__(self, exponent: object) -> Any:
        count = integer(exponent, "an exponent is an integer")
        one = Element(self.field, 1, 0)
        return power(~self if count < 0 else self, abs(count), one, operator.mul)

    def conjugate(self) -> Any:
        """The complex conjugate."""
        a, b = self._parts
        return self._with(a + b * (self.field.discriminant % 2), -b)

    def norm(self) -> Any:
        """The product with the conjugate, as an integer or a fraction."""
        return self._product(self.conjugate())._parts[0]

    def trace(self) -> Any:
        """The sum with the conjugate, as an integer or a fraction."""
        return self._sum(self.conjugate())._parts[0]

    def is_integral(self) -> bool:
        """Whether this is an integer of the field."""
        return all(part.denominator == 1 for part in self._parts)

    def is_unit(self) -> bool:
        """Whether this and its inverse are both integers of the field."""
        return self.is_integral() and bool(self.norm() == 1)

    def sage(self) -> Any:
        """The same number in `field.sage()`."""
        return self._in_terms_of(self.field._root)

    def _in_terms_of(self, root: Any) -> Any:
        point = self / 1
        return _sage.number(point.x, point.y, root)

    def __eq__(self, other: object) -> Any:
        a, b = self._parts
        if isinstance(other, Number):
            return (a, b) == other._parts and (b == 0 or self.field == other.field)
        read = _foreign.number(other, self.field.discriminant, self.field._given)
        if read is not None:
            return self == Point(self.field, *read)
        # A rational number compares with floats and the like as it does in Python.
        return a == other if b == 0 else NotImplemented

    def __hash__(self) -> int:
        a, b = self._parts
        return hash(a if b == 0 else (self.field.discriminant, a, b))

    def __bool__(self) -> bool:
        return any(self._parts)

    def __complex__(self) -> complex:
        point = self / 1
        return complex(point.x, point.y * math.sqrt(-self.field.discriminant))

    def __abs__(self) -> float:
        """A float, as `complex` gives. The exact square is `norm()`."""
        return abs(complex(self))

    def __int__(self) -> int:
        a, b = self._parts
        if b != 0 or a.denominator != 1:
            raise TypeError(f"{self} is not a rational integer")
        return int(a)

    # Sage and PARI call these methods to convert a number.

    def _number_field_(self, field: Any) -> Any:
        if self._parts[1] == 0:
            return field(self._rational_())
        if _sage.is_imaginary_quadratic(field) and field.discriminant() == self.field.discriminant:
            return self._in_terms_of(_sage.root(field))
        return field(self._embedded())

    def _algebraic_(self, field: Any) -> Any:
        return field(self._embedded())

    _complex_double_ = _complex_mpfr_field_ = _algebraic_

    def _rational_(self) -> Any:
        a, b = self._parts
        if b != 0:
            raise TypeError(f"{self} is not rational")
        return _sage.rationals()(a.numerator) / a.denominator

    def _integer_(self, ring: Any) -> Any:
        return ring(int(self))

    def __pari__(self) -> Any:
        a, b = self._parts
        return _foreign.to_pari(f"({a}) + ({b})*w", self.field.discriminant)

    def _embedded(self) -> Any:
        """The number in a Sage field with an embedding, which the one that was named may lack."""
        return self._in_terms_of(_sage.root(_sage.number_field(self.field.discriminant)))


def _check_field(field: object) -> None:
    if not hasattr(type(field), "_number"):
        raise InputError(f"a number belongs to a swancert.Field, and {described(field)} is none")


@dataclass(frozen=True, slots=True, eq=False)
class Element(Number):
    """The integer `a` + `b`*w of the `field`."""

    field: Field
    a: int
    b: int

    def __post_init__(self) -> None:
        _check_field(self.field)
        if type(self.a) is not int or type(self.b) is not int:
            for name in "ab":
                whole = integer(getattr(self, name), "a pair (a, b) holds integers")
                object.__setattr__(self, name, whole)

    @property
    def _parts(self) -> _Parts:
        return self.a, self.b

    def over(self, denominator: int) -> Point:
        """The quotient by a rational integer."""
        quotient: Point = self / integer(denominator, "a denominator is an integer")
        return quotient

    def __repr__(self) -> str:
        term = "w" if abs(self.b) == 1 else f"{abs(self.b)}*w"
        if self.b == 0:
            return str(self.a)
        if self.a == 0:
            return term if self.b > 0 else f"-{term}"
        return f"{self.a} {'+' if self.b > 0 else '-'} {term}"

    def _latex_(self) -> str:
        return repr(self).replace("*", "").replace("w", r"\omega")


@dataclass(frozen=True, slots=True, eq=False)
class Point(Number):
    """The number `x` + `y`√Δ of the `field`, as a point of the plane. Both are fractions."""

    field: Field
    x: Fraction
    y: Fraction

    def __post_init__(self) -> None:
        _check_field(self.field)
        for name in "xy":
            value = getattr(self, name)
            if (fraction := as_fraction(value)) is None:
                raise InputError(f"a coordinate is a fraction, and {described(value)} is none")
            object.__setattr__(self, name, Rational(fraction))

    @property
    def _parts(self) -> _Parts:
        return self.x - self.y * (self.field.discriminant % 2), 2 * self.y

    def __repr__(self) -> str:
        sign = "-" if self.y < 0 else "+"
        return f"{self.x} {sign} {abs(self.y)}*sqrt({self.field.discriminant})"

    def _latex_(self) -> str:
        x, y = (Rational(part)._latex_() for part in (self.x, abs(self.y)))
        return rf"{x} {'-' if self.y < 0 else '+'} {y}\sqrt{{{self.field.discriminant}}}"
