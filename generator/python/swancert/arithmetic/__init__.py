"""The field, its integers, its points, its ideals, and matrices."""

from .field import Field
from .level import Level
from .matrix import Matrix
from .number import Element, Point

__all__ = ["Element", "Field", "Level", "Matrix", "Point"]
