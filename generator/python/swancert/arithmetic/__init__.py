"""The field, its integers, its points, and matrices."""

from .field import Field
from .matrix import Matrix
from .number import Element, Point

__all__ = ["Element", "Field", "Matrix", "Point"]
