"""Verified certificates, and the floor."""

from __future__ import annotations

import dataclasses
import gzip
import os
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native
from .arithmetic import GROUP_NAMES, Element, Field, Matrix, Point
from .errors import InputError, NotJudged
from .homology import Homology
from .presentation import Presentation, Word

# Past this, a notebook would wait for seconds each time that it shows a certificate.
_MOST_FACES_DRAWN = 200_000


def certify(field: object, group: str = "psl2", *, bounds_only: bool = False) -> Certificate:
    """The verified certificate of a field, such as -23, 'Q(sqrt(-5))' or QuadraticField(-5).

    Only the group 'extended' has a certificate other than that of PSL2. With `bounds_only` there
    is no floor, and the bounds rest on Martin's theorem.
    """
    named = Field(field)
    return Certificate(_native.certify(str(named.discriminant), group, bounds_only), named)


def verify(source: str | bytes | os.PathLike[str]) -> Certificate:
    """Checks a certificate's text, its bytes, or the file at a `Path`. Those may be gzipped.

    Raises `Rejected` if it is wrong, and `NotJudged` if it could not be read or judged.
    """
    if isinstance(source, os.PathLike):
        try:
            data = Path(source).read_bytes()
        except OSError as cause:
            raise NotJudged(f"cannot read {source}: {cause.strerror}") from cause
    elif isinstance(source, str):
        if source.endswith((".ron", ".ron.gz")) and "\n" not in source:
            raise NotJudged(f"a str is a certificate's text; for the file, pass Path({source!r})")
        data = source.encode(errors="replace")
    elif isinstance(source, bytes | bytearray):
        data = bytes(source)
    else:
        raise InputError(f"expected a text, bytes or a Path, and not {type(source).__name__}")
    native = _native.verify(data)
    return Certificate(native, Field(native.discriminant()), data)


class Certificate:
    """A certificate that the verifier has accepted. It comes from `certify` or `verify`.

    A value that it does not prove is None: those of the floor if there is none, and those of the
    other group.
    """

    def __init__(self, native: _native.Certificate, field: Field, data: bytes = b"") -> None:
        self._native = native
        self._data = data
        self.field = field
        self.discriminant: int = field.discriminant
        #: 'psl2' or 'extended'.
        self.group: str = native.group()
        #: Whether there is no floor, so that the bounds on S rest on Martin's theorem.
        self.is_conditional: bool = native.is_conditional()
        self.delta_squared, self.j, self.swan_squared, self.face_count = native.values()
        self.extended_j, self.extended_swan_squared, self.extended_face_count = (
            native.extended_values()
        )
        bounds = native.swan_squared_bounds()
        #: The integers that Martin's bounds allow S² to be.
        self.swan_squared_bounds: range | None = None if bounds is None else range(*bounds)

    @property
    def text(self) -> str:
        """The text that was verified."""
        return self._native.text() or _decoded(self._data)

    @cached_property
    def class_number(self) -> int:
        """Counted here; it is no claim of the certificate."""
        return self._native.class_number()

    def extended(self) -> Certificate:
        """The certificate of the same field's extended Bianchi group."""
        return self if self.group == "extended" else certify(self.field, "extended")

    def faces(self) -> list[Face]:
        """One face of each class modulo translation."""
        field, polyhedron = self.field, self._polyhedron
        return [
            Face(Element(field, *top), Element(field, *bottom), k, square, label, polyhedron, index)
            for index, (top, bottom, k, square, label) in enumerate(polyhedron.faces())
        ]

    def singular_points(self) -> list[Point]:
        """The points where the floor has height 0, modulo translation."""
        return [self.field._point(parts) for parts in self._polyhedron.singular_points()]

    def generators(self) -> list[Matrix]:
        """Generators of the certificate's group: the stabiliser of ∞, then the face pairings."""
        return [self.field._matrix(entries) for entries in self._native.generators()]

    def presentation(self, group: str | None = None, *, simplify: bool = False) -> Presentation:
        """For 'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'; by default the certificate's group."""
        name = group or self.group
        raw = Presentation(self._serving(name).presentation(name), self.field)
        return raw.simplified() if simplify else raw

    def word(self, matrix: object, group: str | None = None, *, simplify: bool = False) -> Word:
        """Short for `presentation(...).word(matrix)`. For many matrices, keep the presentation."""
        return self.presentation(group, simplify=simplify).word(matrix)

    def homology(self, group: str | None = None, *, rank_only: bool = False) -> Homology:
        """The abelianisation and its cuspidal quotient. They are computed, and not certified."""
        name = group or self.group
        return Homology(self._serving(name).homology(name, rank_only), self.discriminant)

    def export(self, format: str) -> str:
        """What `swancert export --format` writes."""
        return self._native.export(format)

    def statement(self, *, standalone: bool = False) -> str:
        """The theorem and its proof, in LaTeX."""
        return self._native.statement(standalone)

    def svg(self) -> str:
        """A picture of the floor."""
        return self._native.svg()

    def sage(self) -> list[Any]:
        """The generators, as matrices in Sage."""
        return [matrix.sage() for matrix in self.generators()]

    @cached_property
    def _polyhedron(self) -> _native.Polyhedron:
        return self._native.polyhedron()

    def _serving(self, group: str) -> _native.Certificate:
        return (self.extended() if group.lower() == "extended" else self)._native

    def __str__(self) -> str:
        return self._native.explanation().rstrip()

    def __repr__(self) -> str:
        j = self.j or self.extended_j
        square = self.swan_squared or self.extended_swan_squared
        floor = "no floor, so S is bounded only by Martin's theorem"
        if not self.is_conditional:
            floor = f"S² = {square}, faces: {self.face_count or self.extended_face_count}"
        subject = f"{GROUP_NAMES[self.group]}, Δ = {self.discriminant}"
        return f"<Certificate for {subject}: J = {j}, {floor}>"

    def _repr_svg_(self) -> str | None:
        count = self.face_count or self.extended_face_count
        return self.svg() if count is not None and count <= _MOST_FACES_DRAWN else None

    def __reduce__(self) -> tuple[Any, tuple[str]]:
        """A pickle holds the text, and loading it verifies that again."""
        return verify, (self.text,)


def _decoded(data: bytes) -> str:
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace")
    encoding = {0: "utf-16-be", 1: "utf-16-le"}.get(data[:2].find(0), "utf-8")
    return data.decode(encoding, "replace")


@dataclasses.dataclass(frozen=True, slots=True)
class Face:
    """A face of the floor, on the hemisphere |μζ - λ|² + |μ|²t² = k."""

    lambda_: Element
    mu: Element
    #: k, which is 1 unless the group is the extended one.
    ideal_norm: int
    #: |μ|²/k.
    curvature_squared: int
    #: The form of the face. The extended group's faces have none.
    label: str | None
    _polyhedron: _native.Polyhedron = dataclasses.field(compare=False)
    _index: int = dataclasses.field(compare=False)

    @property
    def centre(self) -> Point:
        return (self.lambda_ * self.mu.conjugate()).over(self.mu.norm())

    def corners(self) -> list[Point]:
        """The polygon under the face, anticlockwise."""
        return [self.mu.field._point(parts) for parts in self._polyhedron.corners(self._index)]

    def __repr__(self) -> str:
        return f"<Face ({self.lambda_}, {self.mu}) of curvature √{self.curvature_squared}>"
