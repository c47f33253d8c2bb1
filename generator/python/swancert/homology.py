"""The abelianisation and its cuspidal quotient."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any

from . import _native, _sage
from ._value import Typeset, Value
from .arithmetic import Field, Level
from .errors import NotApplicable


@dataclass(frozen=True, slots=True)
class AbelianGroup(Typeset):
    """A finitely generated abelian group.

    `rank` counts its copies of Z. `torsion` lists the invariant factors above 1, increasing, and is
    None if only the rank was computed.
    """

    rank: int
    torsion: list[int] | None
    _text: str = dataclasses.field(compare=False)
    _latex: str = dataclasses.field(compare=False)

    def sage(self) -> Any:
        """The group as Sage's AdditiveAbelianGroup."""
        if self.torsion is None:
            raise NotApplicable("only the rank of this group was computed")
        return _sage.abelian_group([*self.torsion, *[0] * self.rank])

    def __hash__(self) -> int:
        return hash((self.rank, None if self.torsion is None else tuple(self.torsion)))

    def __repr__(self) -> str:
        return self._text

    def _latex_(self) -> str:
        return self._latex


class Homology(Value, Typeset):
    """Computed exactly from a certified presentation, but not itself certified."""

    def __init__(self, native: _native.Homology, field: Field, level: Level | None = None) -> None:
        self._level = level
        self._field = field
        self._group = native.group()
        self._parts = native.parts()
        self._base_change, self._excess = native.base_change(), native.excess()
        self._text = native.text()

    @property
    def field(self) -> Field:
        """The field of the group's matrices."""
        return self._field

    @property
    def discriminant(self) -> int:
        """The field's Δ."""
        return self._field.discriminant

    @property
    def group(self) -> str:
        """'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'."""
        return self._group

    @property
    def level(self) -> Level | None:
        """The ideal 𝔫 if Γ is the subgroup Γ₀(𝔫) of the `group`, and None if Γ is all of it."""
        return self._level

    @property
    def abelianisation(self) -> AbelianGroup:
        """Γ/[Γ, Γ]."""
        return self._part(0)

    @property
    def cuspidal(self) -> AbelianGroup:
        """The cuspidal quotient of the abelianisation."""
        return self._part(1)

    @property
    def rank(self) -> int:
        """The rank of the abelianisation."""
        return self.abelianisation.rank

    @property
    def torsion(self) -> list[int] | None:
        """The invariant factors of the abelianisation, or None if only ranks were computed."""
        return self.abelianisation.torsion

    @property
    def cuspidal_rank(self) -> int:
        """The rank of the cuspidal quotient."""
        return self.cuspidal.rank

    @property
    def cuspidal_torsion(self) -> list[int] | None:
        """The invariant factors of the cuspidal quotient, or None if only ranks were computed."""
        return self.cuspidal.torsion

    @property
    def base_change(self) -> int | None:
        """For SL2 and PSL2 at level one, the dimension of the twists of base changes."""
        return self._base_change

    @property
    def excess(self) -> int | None:
        """The cuspidal rank less `base_change`."""
        return self._excess

    def _part(self, index: int) -> AbelianGroup:
        # A new list each time, so that a caller who changes it changes nothing here.
        rank, torsion, text, latex = self._parts[index]
        return AbelianGroup(rank, None if torsion is None else list(torsion), text, latex)

    def _key(self) -> tuple[object, ...]:
        return self.field, self.group, self.level, self.abelianisation, self.cuspidal

    def __repr__(self) -> str:
        return self._text

    def _latex_(self) -> str:
        whole, cuspidal = self.abelianisation._latex, self.cuspidal._latex
        return rf"H_1 = {whole}, \quad H_1^{{\mathrm{{cusp}}}} = {cuspidal}"
