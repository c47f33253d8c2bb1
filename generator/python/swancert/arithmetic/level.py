"""The ideals that are levels of congruence subgroups."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .. import _foreign, _sage
from .._exact import as_fraction, described
from .._value import Typeset
from ..errors import InputError, PastLimit
from .number import Element

if TYPE_CHECKING:
    from .field import Field

# Generators pass to the library as text, and Python refuses to print much larger integers.
_MOST_BITS = 4000


@dataclass(frozen=True, slots=True)
class Level(Typeset):
    """A nonzero ideal 𝔫 of the integers of the `field`. `Field.level` reads one.

    `label` is its name in the LMFDB, `norm` counts its residues, and `generators` is a basis over
    Z. `index` is that of the subgroup Γ₀(𝔫), whose matrices have their lower left entry in 𝔫.
    """

    field: Field
    label: str
    norm: int
    index: int
    generators: tuple[Element, Element]

    def sage(self) -> Any:
        """The same ideal of `field.sage()`."""
        return self.field.sage().ideal([generator.sage() for generator in self.generators])

    def __contains__(self, value: object) -> bool:
        number, (first, second) = self.field._number(value), self.generators
        if not number.is_integral():
            return False
        element = self.field.element(number)
        multiple, rest = divmod(element.b, second.b)
        return rest == 0 and (element.a - multiple * second.a) % first.a == 0

    def __repr__(self) -> str:
        return f"{self.label} = {self.generators}"

    def _latex_(self) -> str:
        return f"({', '.join(generator._latex_() for generator in self.generators)})"


def generators_text(field: Field, value: Any) -> str:
    """The generators of a Sage ideal, of a list or of one number, as the library reads them."""
    if isinstance(value, float) or _sage.is_inexact(value):
        raise InputError(
            "a label is a text such as '73.1', since the numbers 6.1 and 6.10 are equal"
        )
    if _sage.is_ideal(value):
        items = list(value.gens())
    elif (listed := _foreign.sequence(value)) is None:
        items = [value]
    elif len(items := listed) == 2 and all(as_fraction(item) is not None for item in items):
        raise InputError(
            f"{described(value)} could be two generators, the coordinates of one, or a label; "
            "write the level as a text"
        )
    elements = [field.element(item) for item in items]
    if any(max(abs(element.a), abs(element.b)).bit_length() > _MOST_BITS for element in elements):
        raise PastLimit(f"a generator of the level has more than {_MOST_BITS} bits")
    return f"({', '.join(map(repr, elements))})"
