"""Matrices of size 2 over the integers of a field."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .. import _foreign, _sage
from .._exact import integer
from .._value import Typeset, power
from ..errors import InputError
from .number import Element, Number

if TYPE_CHECKING:
    from .field import Field


@dataclass(frozen=True, slots=True, eq=False)
class Matrix(Typeset):
    """The matrix with the rows (`a`, `b`) and (`c`, `d`). `Field.matrix` reads one.

    It multiplies with `*` or `@`, and `m[0, 1]` is its entry b. As in Sage, a number beside a
    matrix stands for that multiple of the identity. Equality is exact, so m and -m differ.
    """

    a: Element
    b: Element
    c: Element
    d: Element

    def __post_init__(self) -> None:
        fields = [entry.field for entry in self.list() if isinstance(entry, Number)]
        for name in "abcd" if fields else "":
            object.__setattr__(self, name, fields[0].element(getattr(self, name)))

    @property
    def field(self) -> Field:
        """The field of the entries."""
        if not isinstance(self.a, Element):
            raise InputError(f"no entry of {self} names a field; make it with Field.matrix")
        return self.a.field

    def list(self) -> builtins.list[Element]:
        """The four entries, row by row."""
        return [self.a, self.b, self.c, self.d]

    def __iter__(self) -> Iterator[tuple[Element, Element]]:
        return iter([(self.a, self.b), (self.c, self.d)])

    def __getitem__(self, index: Any) -> Any:
        """The row `m[i]`, or the entry `m[i, j]`."""
        rows = [*self]
        if not isinstance(index, tuple):
            return rows[index]
        row, column = map(operator.index, index)
        return rows[row][column]

    def determinant(self) -> Element:
        """ad - bc."""
        determinant: Element = self.a * self.d - self.b * self.c
        return determinant

    det = determinant

    def trace(self) -> Element:
        """a + d."""
        trace: Element = self.a + self.d
        return trace

    def transpose(self) -> Matrix:
        """[a, c; b, d]."""
        return Matrix(self.a, self.c, self.b, self.d)

    def conjugate(self) -> Matrix:
        """The matrix of the complex conjugates."""
        return Matrix(*(entry.conjugate() for entry in self.list()))

    def adjugate(self) -> Matrix:
        """[d, -b; -c, a], which is the inverse up to a scalar."""
        return Matrix(self.d, -self.b, -self.c, self.a)

    def inverse(self) -> Matrix:
        """The exact inverse, also written `~m` or `m**-1`. The determinant must be a unit."""
        determinant = self.field.element(self.determinant())
        if not determinant.is_unit():
            advice = "; adjugate() is the inverse up to a scalar" if determinant else ""
            raise InputError(f"the determinant {determinant} is not a unit{advice}")
        inverse: Matrix = self.adjugate() * ~determinant
        return inverse

    __invert__ = inverse

    def is_scalar(self) -> bool:
        """Whether this is a multiple of the identity."""
        return not self.b and not self.c and bool(self.a == self.d)

    def is_proportional(self, other: object) -> bool:
        """Whether the two are invertible and differ by a scalar, so that they act alike."""
        quotient = self.adjugate() * self.field.matrix(other)
        return bool(quotient.is_scalar() and quotient)

    def sage(self) -> Any:
        """The same matrix over `field.sage()`."""
        return _sage.matrix(self.field.sage(), [entry.sage() for entry in self.list()])

    def _binary(self, other: object, operation: Callable[[Matrix, Matrix], Matrix]) -> Any:
        # A pair could be meant as a vector or as a number.
        if isinstance(other, str | tuple | builtins.list):
            return NotImplemented
        if isinstance(other, Matrix):
            return operation(self, other)
        if _foreign.matrix_rows(other) is not None:
            return operation(self, self.field.matrix(other))
        return operation(self, self.field.matrix([other, 0, 0, other]))

    def _sum(self, other: Matrix) -> Matrix:
        return Matrix(*map(operator.add, self.list(), other.list()))

    def _product(self, other: Matrix) -> Matrix:
        columns = (other.a, other.c), (other.b, other.d)
        return Matrix(*(x * top + y * bottom for x, y in self for top, bottom in columns))

    def __add__(self, other: object) -> Any:
        return self._binary(other, Matrix._sum)

    def __sub__(self, other: object) -> Any:
        return self._binary(other, lambda left, right: left._sum(-right))

    def __rsub__(self, other: object) -> Any:
        return (-self).__add__(other)

    def __mul__(self, other: object) -> Any:
        return self._binary(other, Matrix._product)

    def __rmul__(self, other: object) -> Any:
        return self._binary(other, lambda right, left: left._product(right))

    __radd__, __matmul__, __rmatmul__ = __add__, __mul__, __rmul__

    def __neg__(self) -> Matrix:
        return Matrix(-self.a, -self.b, -self.c, -self.d)

    def __pow__(self, exponent: object) -> Matrix:
        count = integer(exponent, "an exponent is an integer")
        one = self.field._matrix([(1, 0), (0, 0), (0, 0), (1, 0)])
        return power(self.inverse() if count < 0 else self, abs(count), one, Matrix._product)

    def __eq__(self, other: object) -> bool:
        rows = other if isinstance(other, Matrix) else _foreign.matrix_rows(other)
        if rows is None:
            return self.is_scalar() and bool(self.a == other)
        return [[*row] for row in self] == [[*row] for row in rows]

    def __hash__(self) -> int:
        return hash(self.a if self.is_scalar() else tuple(self.list()))

    def __bool__(self) -> bool:
        return any(self.list())

    def _matrix_(self, ring: Any = None) -> Any:
        """Sage calls this for `matrix(m)` and `matrix(ring, m)`."""
        if ring is None:
            return self.sage()
        if _sage.is_number_field(ring) or _sage.is_order(ring):
            return _sage.matrix(ring, [ring(entry) for entry in self.list()])
        return self.sage().change_ring(ring)

    def __pari__(self) -> Any:
        return _foreign.to_pari(repr(self), self.field.discriminant)

    def __repr__(self) -> str:
        return f"[{self.a}, {self.b}; {self.c}, {self.d}]"

    def _latex_(self) -> str:
        rows = r" \\ ".join(f"{left} & {right}" for left, right in self)
        entries = rows.replace("*", "").replace("w", r"\omega")
        return rf"\begin{{pmatrix}} {entries} \end{{pmatrix}}"
