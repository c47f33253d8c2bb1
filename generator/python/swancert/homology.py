"""The abelianisation and its cuspidal quotient."""

from __future__ import annotations

from dataclasses import dataclass, field

from . import _native


@dataclass(frozen=True, slots=True)
class AbelianGroup:
    """A finitely generated abelian group."""

    rank: int
    #: The invariant factors above 1, increasing; None if only the rank was computed.
    torsion: list[int] | None
    _text: str = field(compare=False)
    _latex: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${self._latex}$"


class Homology:
    """Computed exactly from a verified floor and cross-checked, but not itself certified."""

    def __init__(self, native: _native.Homology, discriminant: int) -> None:
        self._native = native
        self.discriminant = discriminant
        self.group: str = native.group()
        self.abelianisation, self.cuspidal = (AbelianGroup(*part) for part in native.parts())
        self.rank, self.torsion = self.abelianisation.rank, self.abelianisation.torsion
        self.cuspidal_rank, self.cuspidal_torsion = self.cuspidal.rank, self.cuspidal.torsion
        #: For SL2 and PSL2, the dimension of the twists of base changes, and the rest of the rank.
        self.base_change, self.excess = native.base_change(), native.excess()

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        whole, cuspidal = self.abelianisation._latex, self.cuspidal._latex
        return rf"$H_1 = {whole}, \quad H_1^{{\mathrm{{cusp}}}} = {cuspidal}$"
