"""Swan's number, or an interval for it, without a floor."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

from . import _native
from ._groups import GROUP_NAMES, group_key
from ._value import Typeset
from .arithmetic import Field


def bounds(field: object, group: str = "psl2") -> Bounds:
    """What swancert's theorems say of Swan's number S, as `swancert bounds` gives it.

    No floor is computed, so this reaches far larger fields than `certify` does.
    """
    named = Field(field)
    return Bounds(named, *_native.bounds(str(named.discriminant), group_key(group)))


@dataclass(frozen=True, slots=True)
class Bounds(Typeset):
    """S² lies between `swan_squared_at_least` and `swan_squared_at_most`, both included.

    `lower_theorem` and `upper_theorem` name the Coq theorems behind the two ends. They are applied
    to the `field` and to its `j`, which the verifier has accepted. `group` is 'extended', or
    'psl2', whose S is also that of SL2, PGL2 and GL2.
    """

    field: Field
    group: str
    j: int
    swan_squared_at_least: int
    swan_squared_at_most: int
    lower_theorem: str
    upper_theorem: str
    _text: str = dataclasses.field(compare=False)

    @property
    def discriminant(self) -> int:
        """The field's Δ."""
        return self.field.discriminant

    @property
    def swan_squared(self) -> int | None:
        """S² if the two ends meet, and otherwise None."""
        is_exact = self.swan_squared_at_least == self.swan_squared_at_most
        return self.swan_squared_at_least if is_exact else None

    def _relation(self, square: str, at_most: str) -> str:
        if self.swan_squared is not None:
            return f"{square} = {self.swan_squared}"
        lower, upper = self.swan_squared_at_least, self.swan_squared_at_most
        return f"{lower} {at_most} {square} {at_most} {upper}"

    def __str__(self) -> str:
        return self._text.rstrip()

    def __repr__(self) -> str:
        subject = f"{GROUP_NAMES[self.group]}, Δ = {self.discriminant}"
        return f"<Bounds for {subject}: {self._relation('S²', '≤')}>"

    def _latex_(self) -> str:
        return self._relation("S^2", r"\le")
