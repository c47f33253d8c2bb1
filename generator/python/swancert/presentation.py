"""Presentations and words."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _native, _sage
from .arithmetic import GROUP_NAMES, Field, Matrix
from .errors import InputError

# A notebook writes out a presentation with at most this many factors in its relators.
_MOST_FACTORS_SHOWN = 400


class Word(tuple[tuple[int, int], ...]):
    """Pairs (index, exponent), multiplied from left to right. Index 0 prints as g1."""

    __slots__ = ()

    def __repr__(self) -> str:
        factors = (f"g{index + 1}" + ("" if power == 1 else f"^{power}") for index, power in self)
        return "*".join(factors) or "1"

    def _latex(self) -> str:
        factors = (f"g_{{{i + 1}}}" + ("" if power == 1 else f"^{{{power}}}") for i, power in self)
        return " ".join(factors) or "1"

    def _repr_latex_(self) -> str | None:
        return f"${self._latex()}$" if len(self) <= _MOST_FACTORS_SHOWN else None


class Presentation:
    """Generators with their matrices, and relators.

    Each relator has been multiplied out. That they suffice rests on Poincaré's polyhedron theorem.
    """

    def __init__(self, native: _native.Presentation, field: Field) -> None:
        self._native = native
        self.field = field
        self.group: str = native.group()

    @cached_property
    def generators(self) -> tuple[Matrix, ...]:
        return tuple(self.field._matrix(entries) for entries in self._native.generators())

    @cached_property
    def relators(self) -> tuple[Word, ...]:
        return tuple(map(Word, self._native.relators()))

    @cached_property
    def raw_indices(self) -> list[int] | None:
        """If this is simplified, the index of each generator in the raw presentation."""
        return self._native.raw_indices()

    @cached_property
    def raw_words(self) -> list[Word] | None:
        """If this is simplified, each raw generator as a word in these."""
        words = self._native.raw_words()
        return None if words is None else [Word(word) for word in words]

    def simplified(self) -> Presentation:
        """The result of Tietze moves."""
        return Presentation(self._native.simplified(), self.field)

    def word(self, matrix: object, *, max_length: int = _native.MAX_LENGTH) -> Word:
        """A word whose product has been checked to be the matrix, which `Field.matrix` reads."""
        if max_length < 0:
            raise InputError("max_length is negative")
        entries = [(it.a, it.b) for row in self.field.matrix(matrix) for it in row]
        return Word(self._native.word(entries, max_length))

    def text(self, format: str = "text") -> str:
        """What `swancert presentation --format` writes."""
        return self._native.text(format)

    def sage(self) -> Any:
        """A FinitelyPresentedGroup on g1, g2, ..., whose matrices are `generators`."""
        return _sage.presented_group(len(self.generators), self.relators)

    def __str__(self) -> str:
        return self.text().rstrip()

    def __repr__(self) -> str:
        subject = f"{GROUP_NAMES[self.group]}, Δ = {self.field.discriminant}"
        return f"<Presentation of {subject}: {self._native.summary()}>"

    def _repr_latex_(self) -> str | None:
        if self._native.total_length() > _MOST_FACTORS_SHOWN:
            return None
        relators = r",\ ".join(relator._latex() for relator in self.relators)
        return rf"$\langle g_1, \dots, g_{{{len(self.generators)}}} \mid {relators} \rangle$"
