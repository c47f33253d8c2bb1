"""Words in the generators of a presentation."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any

from ._exact import as_fraction, described, integer
from ._value import Typeset, power
from .errors import InputError, PastLimit

# A notebook writes out at most this many factors.
MOST_FACTORS_SHOWN = 400

# A power with more factors than this would take gigabytes.
_MOST_FACTORS = 10_000_000


class Word(tuple[tuple[int, int], ...], Typeset):
    """Pairs (index, exponent), multiplied from left to right. Index 0 prints as g1.

    It is made from such pairs, or from an element of a free or finitely presented group in Sage.
    Words multiply with `*`, and have powers and an inverse. The results are freely reduced. Words
    are compared as they are written, without the relators; the empty word also equals 1.
    """

    __slots__ = ()

    def __new__(cls, factors: Any = ()) -> Word:
        if hasattr(factors, "Tietze") and not isinstance(factors, Word):
            letters = map(int, factors.Tietze())
            return _reduced((abs(letter) - 1, 1 if letter > 0 else -1) for letter in letters)
        expected = "a word consists of pairs of integers (index, exponent)"
        try:
            pairs = [(index, exponent) for index, exponent in factors]
        except (TypeError, ValueError):
            raise InputError(f"{expected}, and {described(factors)} does not") from None
        read = [(integer(index, expected), integer(count, expected)) for index, count in pairs]
        if any(index < 0 for index, _ in read):
            raise InputError("the index of a generator is not negative")
        return trusted(read)

    def inverse(self) -> Word:
        """The inverse, also written `~word` or `word**-1`."""
        return _reduced((index, -exponent) for index, exponent in reversed(self))

    __invert__ = inverse

    def evaluate(self, generators: Any) -> Any:
        """The product, in a `Presentation` or in a list of matrices or other group elements."""
        if hasattr(generators, "evaluate"):
            return generators.evaluate(self)
        self._check_indices(len(generators))
        if len(generators) == 0:
            raise InputError("there is no generator from which to take the identity")
        product = generators[0] ** 0
        for index, exponent in self:
            product = product * generators[index] ** exponent
        return product

    def Tietze(self) -> tuple[int, ...]:
        """The letters, with 1 for g1 and -1 for its inverse. Sage's groups read a word by this."""
        letters: list[int] = []
        for index, exponent in self:
            if len(letters) + abs(exponent) > _MOST_FACTORS:
                raise PastLimit(f"the word has more than {_MOST_FACTORS} letters")
            letters += [index + 1 if exponent > 0 else -index - 1] * abs(exponent)
        return tuple(letters)

    def _check_indices(self, count: int) -> None:
        largest = max((index for index, _ in self), default=-1)
        if largest >= count:
            raise InputError(f"the word has g{largest + 1}, but there are {count} generators")

    def __mul__(self, other: Any) -> Any:
        """The product of two words. Times an integer, a word repeats as any tuple does."""
        if not isinstance(other, Word):
            return self.__rmul__(other)
        if len(self) + len(other) > _MOST_FACTORS:
            raise PastLimit(f"the product would have more than {_MOST_FACTORS} factors")
        return _reduced([*self, *other])

    def __rmul__(self, other: Any) -> Any:
        if not hasattr(other, "__index__"):
            return NotImplemented
        return trusted(tuple(self) * operator.index(other))

    def __pow__(self, exponent: object) -> Word:
        count = integer(exponent, "an exponent is an integer")
        base = self.inverse() if count < 0 else self
        # Each further power adds at least as many factors as the second does.
        if (len(base * base) - len(base)) * abs(count) > _MOST_FACTORS:
            raise PastLimit(f"the power would have more than {_MOST_FACTORS} factors")
        return power(base, abs(count), Word(), operator.mul)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, tuple):
            return super().__eq__(other)
        return as_fraction(other) == 1 and not self

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __repr__(self) -> str:
        factors = (f"g{index + 1}" + ("" if count == 1 else f"^{count}") for index, count in self)
        return "*".join(factors) or "1"

    def _latex_(self) -> str:
        factors = (f"g_{{{i + 1}}}" + ("" if count == 1 else f"^{{{count}}}") for i, count in self)
        return " ".join(factors) or "1"

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if len(self) <= MOST_FACTORS_SHOWN else None


def trusted(factors: Iterable[tuple[int, int]]) -> Word:
    """The word of pairs that need no check."""
    return tuple.__new__(Word, factors)


def _reduced(factors: Iterable[tuple[int, int]]) -> Word:
    kept: list[tuple[int, int]] = []
    for index, exponent in factors:
        if kept and kept[-1][0] == index:
            exponent += kept.pop()[1]
        if exponent != 0:
            kept.append((index, exponent))
    return trusted(kept)
