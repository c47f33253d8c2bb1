"""Makes Sage's objects. Sage is imported only when one is asked for."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from .errors import InputError


def start() -> None:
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


def is_order(value: object) -> bool:
    return hasattr(value, "absolute_degree") and hasattr(value, "is_maximal")


def is_ideal(value: object) -> bool:
    return hasattr(value, "gens") and hasattr(value, "is_principal")


def is_inexact(value: object) -> bool:
    """Whether this is one of Sage's floats, as which it reads 73.1."""
    return hasattr(value, "parent") and hasattr(value, "exact_rational")


def is_imaginary_quadratic(field: Any) -> bool:
    return bool(field.absolute_degree() == 2 and field.is_absolute() and field.discriminant() < 0)


def discriminant(field: Any) -> int:
    if not is_imaginary_quadratic(field):
        raise InputError(f"{field} is not an imaginary quadratic field over Q")
    return int(field.discriminant())


def number_field(discriminant: int) -> Any:
    """Q(w), with w in the upper half plane."""
    start()
    from sage.rings.complex_double import CDF
    from sage.rings.number_field.number_field import NumberField

    trace = discriminant % 2
    minimal = polynomial([(trace - discriminant) // 4, -trace, 1]).change_ring(rationals())
    return NumberField(minimal, "w", embedding=(trace + CDF(discriminant).sqrt()) / 2)


def root(field: Any) -> Any:
    """√Δ in the upper half plane. Without an embedding, the generator is taken to lie there."""
    imaginary = 2 * field.gen() - field.gen().trace()
    found = imaginary / (-imaginary.norm() / field.discriminant()).sqrt()
    embedded = field.gen_embedding()
    return -found if embedded is not None and complex(embedded).imag < 0 else found


def rationals() -> Any:
    start()
    from sage.rings.rational_field import QQ

    return QQ


def number(x: Fraction, y: Fraction, root_of_field: Any) -> Any:
    """x + y√Δ, in the field of this √Δ."""
    field = root_of_field.parent()
    first, second = (field(part.numerator) / part.denominator for part in (x, y))
    return first + second * root_of_field


def polynomial(coefficients: Sequence[int]) -> Any:
    """A polynomial over Z in x, from its coefficients with the constant first."""
    return rationals().ring_of_integers()["x"](list(coefficients))


def matrix(ring: Any, entries: Sequence[Any]) -> Any:
    from sage.matrix.matrix_space import MatrixSpace

    return MatrixSpace(ring, 2)(entries)


def abelian_group(orders: Sequence[int]) -> Any:
    start()
    from sage.groups.additive_abelian.additive_abelian_group import AdditiveAbelianGroup

    return AdditiveAbelianGroup(orders)


def presented_group(count: int, relators: Iterable[Sequence[int]]) -> Any:
    """The group on g1, g2, ..., from relators in Tietze's notation."""
    start()
    from sage.groups.free_group import FreeGroup

    free = FreeGroup([f"g{index + 1}" for index in range(count)])
    return free / [free(list(relator)) for relator in relators]
