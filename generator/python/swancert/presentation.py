"""Presentations."""

from __future__ import annotations

import hashlib
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native, _sage
from ._exact import natural, string
from ._groups import GROUP_NAMES
from ._value import Typeset, Value
from .arithmetic import Field, Level, Matrix
from .errors import NotApplicable, NotJudged
from .word import MOST_FACTORS_SHOWN, Word, trusted

if TYPE_CHECKING:
    from .certificate import Certificate

__all__ = ["Presentation", "Word"]


class Presentation(Value, Typeset):
    """Generators with their matrices, and relators. It comes from `Certificate.presentation`.

    The verifier has proved that the matrices generate the group, and that the relators define it.
    That of a subgroup Γ₀(𝔫) is computed from such a presentation, and is not itself certified.
    """

    def __init__(
        self, native: _native.Presentation, certificate: Certificate, level: Level | None = None
    ) -> None:
        self._level = level
        self._native = native
        self._certificate = certificate

    @property
    def field(self) -> Field:
        """The field of the matrices."""
        return self._certificate.field

    @property
    def group(self) -> str:
        """'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'."""
        return self._native.group()

    @property
    def level(self) -> Level | None:
        """The ideal 𝔫 if this presents the subgroup Γ₀(𝔫) of the `group`, and otherwise None."""
        return self._level

    @cached_property
    def generators(self) -> tuple[Matrix, ...]:
        """The matrices. Except in SL2 and GL2, each stands for its multiples too."""
        return tuple(self.field._matrix(entries) for entries in self._native.generators())

    @cached_property
    def relators(self) -> tuple[Word, ...]:
        """The words that are the identity."""
        return tuple(map(trusted, self._native.relators()))

    @cached_property
    def raw_indices(self) -> list[int] | None:
        """If this is simplified, the index of each generator in the raw presentation."""
        return self._native.raw_indices() if self._native.is_simplified() else None

    @cached_property
    def raw_words(self) -> list[Word] | None:
        """If this is simplified, each raw generator as a word in these."""
        words = self._native.raw_words() if self._native.is_simplified() else None
        return None if words is None else [trusted(word) for word in words]

    def simplified(self) -> Presentation:
        """The result of Tietze moves."""
        if self._native.is_simplified():
            return self
        return Presentation(self._native.simplified(), self._certificate, self.level)

    def word(self, matrix: object, *, max_length: int = _native.MAX_LENGTH) -> Word:
        """A word whose product has been checked to be the matrix, which `Field.matrix` reads."""
        most = natural(max_length, "max_length")
        entries = [(entry.a, entry.b) for entry in self.field.matrix(matrix).list()]
        return trusted(self._native.word(entries, most))

    def evaluate(self, word: object) -> Matrix:
        """The product of a word's matrices.

        Except in SL2 and GL2 it matters only up to a scalar, so compare it by `is_proportional`.
        """
        factors, generators = Word(word), self.generators
        factors._check_indices(len(generators))
        product = self.field.matrix([1, 0, 0, 1])
        for index, exponent in factors:
            base = generators[index]
            if exponent < 0:
                # A generator of the extended group may have no inverse with integral entries.
                base = base.inverse() if base.determinant().is_unit() else base.adjugate()
            product *= base ** abs(exponent)
        return product

    def text(self, format: str = "text") -> str:
        """What `swancert presentation --format` writes, such as 'gap' or 'certificate'."""
        return self._native.text(string(format, "format"))

    def certificate(self) -> Certificate:
        """A certificate that proves this presentation. Its `text` is `text('certificate')`."""
        return self._certificate._of_text(self.text("certificate"))

    def sage(self) -> Any:
        """A FinitelyPresentedGroup on g1, g2, ..., whose matrices are `generators`."""
        relators = (relator.Tietze() for relator in self.relators)
        return _sage.presented_group(len(self.generators), relators)

    @cached_property
    def _digest(self) -> str:
        native = self._native
        contents = native.generators(), native.relators(), native.is_simplified()
        return hashlib.sha256(repr(contents).encode()).hexdigest()

    def _key(self) -> tuple[object, ...]:
        return self.field, self.group, self.level, self._digest

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the certificate, and loading it makes the presentation again."""
        is_simplified = self._native.is_simplified()
        return _made_again, (self._certificate, self.group, self.level, is_simplified, self._digest)

    def __str__(self) -> str:
        try:
            return self.text().rstrip()
        except NotApplicable:
            # Another program wrote the certificate, so only its lists are at hand.
            named = (f"g{index + 1} = {matrix}" for index, matrix in enumerate(self.generators))
            return "\n".join([repr(self), *named, *map(str, self.relators)])

    def __repr__(self) -> str:
        subject = f"{GROUP_NAMES[self.group]}, Δ = {self.field.discriminant}"
        if self.level is not None:
            subject = f"Γ₀({self.level.label}) in {subject}"
        return f"<Presentation of {subject}: {self._native.summary()}>"

    def _latex_(self) -> str:
        relators = r",\ ".join(relator._latex_() for relator in self.relators)
        return rf"\langle g_1, \dots, g_{{{len(self.generators)}}} \mid {relators} \rangle"

    def _repr_latex_(self) -> str | None:
        is_short = self._native.total_length() <= MOST_FACTORS_SHOWN
        return super()._repr_latex_() if is_short else None


def _made_again(
    certificate: Certificate, group: str, level: Level | None, simplify: bool, digest: str
) -> Presentation:
    presentation = certificate.presentation(group, simplify=simplify, level=level)
    # Words that were stored beside it would silently mean other matrices.
    if presentation._digest != digest:
        raise NotJudged("the pickled presentation is not the one that this swancert computes")
    return presentation
