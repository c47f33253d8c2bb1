"""All that touches Sage, which is imported only when it is asked for."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from .errors import InputError


def _start() -> None:
    """Sage's modules can be imported only after one of these."""
    try:
        import sage.all  # noqa: F401
    except ImportError:
        try:
            import passagemath_flint  # noqa: F401
        except ImportError:
            raise ImportError("this needs SageMath, or the passagemath wheels") from None


def is_number_field(value: object) -> bool:
    return hasattr(value, "absolute_degree") and hasattr(value, "ring_of_integers")


def discriminant(field: Any) -> int:
    if field.absolute_degree() != 2 or field.is_relative() or field.discriminant() > 0:
        raise InputError(f"{field} is not an imaginary quadratic field over Q")
    return int(field.discriminant())


def number_field(discriminant: int) -> Any:
    """Q(w), with w in the upper half plane."""
    _start()
    from sage.rings.complex_double import CDF
    from sage.rings.number_field.number_field import NumberField
    from sage.rings.rational_field import QQ

    trace = discriminant % 2
    polynomial = QQ["x"]([(trace - discriminant) // 4, -trace, 1])
    return NumberField(polynomial, "w", embedding=(trace + CDF(discriminant).sqrt()) / 2)


def root(field: Any) -> Any:
    """√Δ in the upper half plane. Without an embedding, the generator is taken to lie there."""
    imaginary = 2 * field.gen() - field.gen().trace()
    found = imaginary / (-imaginary.norm() / field.discriminant()).sqrt()
    embedded = field.gen_embedding()
    return -found if embedded is not None and complex(embedded).imag < 0 else found


def coordinates(value: Any, root_of_field: Any) -> tuple[Fraction, Fraction]:
    """x and y, for the element x + y√Δ."""
    field = root_of_field.parent()
    parts = field(value).trace() / 2, (field(value) / root_of_field).trace() / 2
    x, y = (Fraction(int(part.numerator()), int(part.denominator())) for part in parts)
    return x, y


def matrix(field: Any, entries: Sequence[Any]) -> Any:
    from sage.matrix.matrix_space import MatrixSpace

    return MatrixSpace(field, 2)(entries)


def presented_group(count: int, relators: Iterable[Iterable[tuple[int, int]]]) -> Any:
    _start()
    from sage.groups.free_group import FreeGroup

    free = FreeGroup([f"g{index + 1}" for index in range(count)])

    def letters(word: Iterable[tuple[int, int]]) -> list[int]:
        return [i + 1 if power > 0 else -i - 1 for i, power in word for _ in range(abs(power))]

    return free / [free(letters(relator)) for relator in relators]
