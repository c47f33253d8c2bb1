"""Hecke operators on the cuspidal homology of Γ₀(𝔫)."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any

from . import _native, _sage
from .arithmetic import Field, Level


@dataclass(frozen=True, slots=True)
class HeckeOperator:
    """The operator T(𝔭) at the `prime` 𝔭, or its square.

    Only the square acts where the ideal class of 𝔭 is not a square, and `squared` then says so.
    `polynomial` lists the coefficients of the characteristic polynomial, with the constant first.
    """

    prime: Level
    squared: bool
    polynomial: tuple[int, ...]

    def sage(self) -> Any:
        """The characteristic polynomial in Sage, over Z."""
        return _sage.polynomial(self.polynomial)


@dataclass(frozen=True, slots=True)
class RationalSystem:
    """Integer `eigenvalues`, one for each operator, on an eigenspace of this `multiplicity`."""

    eigenvalues: tuple[int, ...]
    multiplicity: int


@dataclass(frozen=True, slots=True)
class Hecke:
    """The `operators` at the primes that do not divide the `level`, and their `rational_systems`.

    They act on the cuspidal homology for GL2 that every T(𝔞, 𝔞) fixes, which has this `dimension`
    and includes old forms. The values are exact. They are computed from a certified presentation,
    and are not themselves certified. This comes from `Certificate.hecke`.
    """

    level: Level
    dimension: int
    operators: tuple[HeckeOperator, ...]
    rational_systems: tuple[RationalSystem, ...]
    _text: str = dataclasses.field(compare=False)
    _tables: str = dataclasses.field(compare=False)

    @property
    def field(self) -> Field:
        """The field of the level."""
        return self.level.field

    def latex(self) -> str:
        """The tables that `swancert hecke --format latex` writes."""
        return self._tables

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        subject = f"Δ = {self.field.discriminant}, level {self.level.label}"
        counts = f"dimension {self.dimension}, rational systems: {len(self.rational_systems)}"
        return f"<Hecke operators for {subject}: {counts}>"


def computed(subgroups: _native.Subgroups, level: Level, primes_up_to: int) -> Hecke:
    dimension, operators, systems, text, tables = subgroups.hecke(level.label, primes_up_to)
    return Hecke(
        level,
        dimension,
        tuple(
            HeckeOperator(level.field._level(prime), squared, tuple(polynomial))
            for prime, squared, polynomial in operators
        ),
        tuple(RationalSystem(tuple(values), multiplicity) for values, multiplicity in systems),
        text,
        tables,
    )
