"""The faces of the floor."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ._value import Value
from .arithmetic import Element, Point


@dataclass(frozen=True, slots=True, eq=False)
class Face(Value):
    """A face of the floor, on the hemisphere |μζ - λ|² + |μ|²t² = k.

    λ is `lambda_` and μ is `mu`. k is `ideal_norm`, which is 1 unless the group is the extended
    one, and `curvature_squared` is |μ|²/k. `label` names the form of the face, and is None for the
    extended group.
    """

    lambda_: Element
    mu: Element
    ideal_norm: int
    curvature_squared: int
    label: str | None
    # Most callers want no corners, so these are found on demand.
    _corners: Callable[[], Sequence[Sequence[int]]] = dataclasses.field(compare=False)

    @property
    def centre(self) -> Point:
        """λ/μ."""
        centre: Point = self.lambda_ / self.mu
        return centre

    def corners(self) -> list[Point]:
        """The polygon under the face, anticlockwise."""
        return [self.mu.field._point(parts) for parts in self._corners()]

    def _key(self) -> tuple[object, ...]:
        return self.mu.field, self.lambda_, self.mu, self.ideal_norm, self.label

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the face's own corners, and not the whole floor."""
        values = self.lambda_, self.mu, self.ideal_norm, self.curvature_squared, self.label
        return Face, (*values, partial(list, self._corners()))

    def __repr__(self) -> str:
        return f"<Face ({self.lambda_}, {self.mu}) of squared curvature {self.curvature_squared}>"
