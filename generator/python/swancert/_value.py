"""What the package's objects have in common."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TypeVar

_T = TypeVar("_T")


class Value:
    """An object that never changes, and that is compared and hashed by its `_key`."""

    __slots__ = ()

    def _key(self) -> Hashable:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self is other or self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __setattr__(self, name: str, value: object) -> None:
        # A cached property would accept the assignment.
        if not name.startswith("_") and hasattr(type(self), name):
            raise AttributeError(f"{name} of a {type(self).__name__} cannot be changed")
        object.__setattr__(self, name, value)

    def __copy__(self: _T) -> _T:
        return self

    def __deepcopy__(self: _T, memo: object) -> _T:
        return self


class Typeset:
    """Gives a notebook the formula that `_latex_` gives Sage's `latex`."""

    __slots__ = ()

    def _latex_(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return f"${self._latex_()}$"


def power(base: _T, exponent: int, one: _T, multiply: Callable[[_T, _T], _T]) -> _T:
    """By repeated squaring, for an exponent that is not negative."""
    result = one
    for bit in f"{exponent:b}":
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, base)
    return result
