"""Reads the numbers and matrices of Sage, PARI, GAP, SymPy and NumPy.

Each type is read by its own rules. Iterating over an unknown one would be a guess: PARI gives a
matrix's columns, SymPy its entries, and Sage the coefficients of a number or a polynomial.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from . import _sage
from ._exact import as_fraction, described, is_from
from .errors import InputError

# The rational numbers x and y of x + y√Δ.
Coordinates = tuple[Fraction, Fraction]


def number(value: Any, discriminant: int, sage_field: Any) -> Coordinates | None:
    """None unless the value is an exact number of the field, which `sage_field` may have named."""
    if (rational := as_fraction(value)) is not None:
        return rational, Fraction(0)
    if _is_pari(value):
        return _pari_number(value, discriminant, sage_field)
    if _is_gap(value):
        return number(value.sage(), discriminant, sage_field) if value.IsCyc() else None
    if is_from(value, "sage") and hasattr(value, "is_unit") and hasattr(value, "parent"):
        return _sage_number(value, discriminant)
    if is_from(value, "sympy") and hasattr(value, "as_real_imag") and value.is_number:
        real, imaginary = (part.expand() for part in value.as_real_imag())
        x, square = as_fraction(real), as_fraction((imaginary**2).expand())
        if x is not None and square is not None:
            return _quadratic(2 * x, x * x + square, bool(imaginary > 0), discriminant)
    return None


def _quadratic(trace: Any, norm: Any, is_upper: bool, discriminant: int) -> Coordinates | None:
    """The number with this trace and norm in the upper or lower half plane, if the field has it."""
    trace, norm = as_fraction(trace), as_fraction(norm)
    if trace is None or norm is None:
        return None
    square = (trace * trace / 4 - norm) / discriminant
    y = Fraction(math.isqrt(abs(square.numerator)), math.isqrt(square.denominator))
    return (trace / 2, y if is_upper else -y) if y * y == square else None


def _pari_number(value: Any, discriminant: int, sage_field: Any) -> Coordinates | None:
    if value.type() in ("t_QUAD", "t_COMPLEX"):
        if as_fraction(value.imag()) is None:
            return None
        return _quadratic(value.trace(), value.norm(), value.imag() > 0, discriminant)
    if value.type() != "t_POLMOD" or value.mod().poldegree() != 2:
        return None
    variable = value.mod().variable()
    # Sage hands PARI its elements without their embedding, so only that field can restore it.
    if sage_field is not None and value.mod() == sage_field.pari_polynomial(str(variable)):
        return _sage_number(sage_field(value), discriminant)
    slope = as_fraction(value.lift().polcoef(1, variable))
    if slope is None:
        return None
    return _quadratic(value.trace(), value.norm(), slope > 0, discriminant)


def _sage_number(value: Any, discriminant: int) -> Coordinates | None:
    home = value.parent()
    if _sage.is_order(home):
        home = home.number_field()
        value = home(value)
    if _sage.is_number_field(home):
        if value.is_rational():
            return number(_sage.rationals()(value), discriminant, None)
        if _sage.is_imaginary_quadratic(home):
            is_upper = (value / _sage.root(home)).trace() > 0
            return _quadratic(value.trace(), value.norm(), is_upper, discriminant)
    from sage.rings.qqbar import QQbar

    # A symbolic square root converts to an algebraic number, though its ring has no coercion.
    is_symbolic = hasattr(value, "_algebraic_") and hasattr(value, "operands")
    if not (is_symbolic or QQbar.has_coerce_map_from(home)):
        return None
    try:
        algebraic = QQbar(value)
    except (TypeError, ValueError, NotImplementedError):
        return None
    minimal = algebraic.minpoly()
    if minimal.degree() == 1:
        return number(-minimal[0], discriminant, None)
    if minimal.degree() > 2:
        return None
    return _quadratic(-minimal[1], minimal[0], algebraic.imag() > 0, discriminant)


def matrix_rows(value: Any) -> list[list[Any]] | None:
    """The rows, if the value has another system's type for matrices or for their groups."""
    if _is_pari(value):
        if value.type() != "t_MAT":
            return None
        return [[value[i, j] for j in range(value.ncols())] for i in range(value.nrows())]
    if _is_gap(value):
        return [list(row) for row in value] if value.IsMatrix() else None
    if is_from(value, "sage") and hasattr(value, "parent"):
        # A number has a `matrix` too, which is that of multiplication by it.
        if hasattr(value.parent(), "matrix_space") and hasattr(value, "matrix"):
            value = value.matrix()
        return [list(row) for row in value.rows()] if hasattr(value, "nrows") else None
    if is_from(value, "numpy", "sympy") and len(getattr(value, "shape", ())) == 2:
        return list(value.tolist())
    return None


def sequence(value: Any) -> list[Any] | None:
    """The items, if the value is a list or a row, and no text, set, number, column or matrix."""
    if _is_pari(value):
        is_sequence = value.type() in ("t_VEC", "t_VECSMALL")
    elif _is_gap(value):
        is_sequence = bool(value.IsList())
    elif is_from(value, "sage") and hasattr(value, "parent") and not isinstance(value, list):
        is_sequence = hasattr(value, "dot_product")
    else:
        is_unordered_or_text = isinstance(value, str | bytes | bytearray | Set | Mapping)
        is_scalar_array = getattr(value, "shape", None) == ()
        is_sequence = isinstance(value, Iterable) and not (is_unordered_or_text or is_scalar_array)
    return list(value) if is_sequence else None


def matrix_entries(value: Any) -> list[Any]:
    """The four entries by rows, from a matrix, a list of two rows, or a flat list."""
    rows: list[Any] | None = matrix_rows(value)
    if rows is None:
        items = sequence(value) or []
        if len(items) == 4:
            return items
        rows = [sequence(item) or [] for item in items]
    if [len(row) for row in rows] != [2, 2]:
        raise InputError(f"a matrix has two rows of two entries, and {described(value)} has not")
    return [*rows[0], *rows[1]]


def to_pari(text: str, discriminant: int) -> Any:
    """PARI's value of a text in w, which is exactly its `quadgen`."""
    from cypari2 import Pari

    return Pari()(f"my(w = quadgen({discriminant})); {text}")


def _is_pari(value: object) -> bool:
    return is_from(value, "cypari2", "cypari") and type(value).__name__ == "Gen"


def _is_gap(value: object) -> bool:
    return is_from(value, "sage") and type(value).__name__.startswith("GapElement")
