"""The presentation that a certificate of format version 3 holds."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from . import _native
from .errors import NotApplicable


class StatedPresentation:
    """Stands in for a native presentation, with the very matrices and relators of the file.

    Words and other formats need the generator's own tables. We make those on demand, and use them
    only if they belong to the same presentation, as they do when this swancert wrote the file.
    """

    def __init__(self, certificate: _native.Certificate, text: Callable[[], str]) -> None:
        stated = certificate.stated()
        assert stated is not None
        self._group, self._generators, self._relators, self._is_simplified = stated
        self._certificate = certificate
        self._text = text

    def group(self) -> str:
        return self._group

    def generators(self) -> list[list[tuple[int, int]]]:
        return self._generators

    def relators(self) -> list[list[tuple[int, int]]]:
        return self._relators

    def is_simplified(self) -> bool:
        return self._is_simplified

    def total_length(self) -> int:
        return sum(abs(exponent) for relator in self._relators for _, exponent in relator)

    def summary(self) -> str:
        counts = f"{len(self._generators)} generators and {len(self._relators)} relators"
        return f"{counts} of total length {self.total_length()}"

    def text(self, format: str) -> str:
        return self._text() if format == "certificate" else self._ours.text(format)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._ours, name)

    @cached_property
    def _ours(self) -> _native.Presentation:
        try:
            ours = self._certificate.stated_presentation()
        except NotApplicable as error:
            raise NotApplicable(f"{error}; use certify(field).presentation()") from None
        assert ours is not None
        return ours
