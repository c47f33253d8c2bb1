"""Verified certificates."""

from __future__ import annotations

import os
from functools import cached_property, partial
from typing import Any, cast

from . import _native, _source
from ._exact import IntegerRange, natural, string
from ._groups import GROUP_NAMES, group_key
from ._stated import StatedPresentation
from ._value import Value
from .arithmetic import Element, Field, Matrix, Point
from .errors import NotJudged
from .face import Face
from .hecke import Hecke, computed
from .homology import Homology
from .interval import Bounds
from .presentation import Presentation
from .word import Word

__all__ = ["Certificate", "Face", "certify", "verify"]

# Past this, a notebook would wait for seconds each time that it shows a certificate.
_MOST_FACES_DRAWN = 200_000


def certify(field: object, group: str = "psl2", *, bounds_only: bool = False) -> Certificate:
    """The verified certificate of a field, such as -23, 'Q(sqrt(-5))' or QuadraticField(-5).

    `group` is 'psl2', 'sl2', 'pgl2', 'gl2' or 'extended', and becomes the `default_group`. The
    first four share one floor, and so one text. With `bounds_only` there is no floor, and the
    bounds rest on Martin's theorem.
    """
    named, key = Field(field), group_key(group)
    return Certificate(_native.certify(str(named.discriminant), key, bool(bounds_only)), named, key)


def verify(source: str | bytes | os.PathLike[str]) -> Certificate:
    """Checks a certificate's text, its bytes, or the file at a `Path`. Those may be gzipped.

    Raises `Rejected` if it is wrong, and `NotJudged` if it could not be read or judged.
    """
    data = _source.read(source)
    native = _native.verify(data)
    group = native.stated_group() or native.group()
    return Certificate(native, Field(native.discriminant()), group, data)


class Certificate(Value):
    """A certificate that the verifier has accepted. It comes from `certify` or `verify`.

    A value that it does not prove is None: those of the floor if there is none, and those of the
    other group. Two certificates are equal if they prove the same and have one `default_group`.
    """

    def __init__(
        self, native: _native.Certificate, field: Field, default_group: str, data: bytes = b""
    ) -> None:
        self._native = native
        self._field = field
        self._default_group = default_group
        self._data = data

    @property
    def field(self) -> Field:
        """The field, which remembers a Sage field that named it."""
        return self._field

    @property
    def discriminant(self) -> int:
        """The field's Δ."""
        return self._field.discriminant

    @property
    def group(self) -> str:
        """The group of the floor: 'extended', or 'psl2', whose floor SL2, PGL2 and GL2 share."""
        return self._native.group()

    @property
    def default_group(self) -> str:
        """The group that was asked for or is presented. Methods use it unless given another."""
        return self._default_group

    @property
    def is_conditional(self) -> bool:
        """Whether there is no floor, so that the bounds on S rest on Martin's theorem."""
        return self._native.is_conditional()

    @property
    def has_presentation(self) -> bool:
        """Whether the text also proves a presentation, which `presentation()` then returns."""
        return self._native.stated_group() is not None

    @property
    def delta_squared(self) -> int | None:
        """|δ|², for δ a largest proper divisor of Δ."""
        return self._native.values()[0]

    @property
    def j(self) -> int | None:
        """The least admissible J of Martin's theorem."""
        return self._native.values()[1]

    @property
    def swan_squared(self) -> int | None:
        """The square of Swan's number S."""
        return self._native.values()[2]

    @property
    def face_count(self) -> int | None:
        """The number of faces modulo translation."""
        return self._native.values()[3]

    @property
    def extended_j(self) -> int | None:
        """The extended group's J."""
        return self._native.extended_values()[0]

    @property
    def extended_swan_squared(self) -> int | None:
        """The square of the extended group's Swan number."""
        return self._native.extended_values()[1]

    @property
    def extended_face_count(self) -> int | None:
        """The number of the extended group's faces modulo translation."""
        return self._native.extended_values()[2]

    @property
    def swan_squared_bounds(self) -> range | None:
        """The range of integers that Martin's bounds allow S² to be. `bounds()` is narrower."""
        ends = self._native.swan_squared_bounds()
        return None if ends is None else cast(range, IntegerRange(range(*ends)))

    @property
    def text(self) -> str:
        """The text that was verified."""
        return self._native.text() or _source.decoded(self._data)

    @cached_property
    def class_number(self) -> int:
        """Counted here; it is no claim of the certificate."""
        return self._native.class_number()

    def bounds(self) -> Bounds:
        """The narrowest interval for S² that follows from J alone, without the floor."""
        return Bounds(self.field, *self._native.bounds())

    def extended(self) -> Certificate:
        """The certificate of the same field's extended Bianchi group."""
        return self if self.group == "extended" else certify(self.field, "extended")

    def faces(self) -> list[Face]:
        """One face of each class modulo translation."""
        field, corners = self.field, self._polyhedron.corners
        return [
            Face(
                Element(field, *top), Element(field, *bottom), k, square, label, partial(corners, i)
            )
            for i, (top, bottom, k, square, label) in enumerate(self._polyhedron.faces())
        ]

    def singular_points(self) -> list[Point]:
        """The points where the floor has height 0, modulo translation."""
        return [self.field._point(parts) for parts in self._polyhedron.singular_points()]

    def generators(self) -> list[Matrix]:
        """Generators of the `default_group`: the stabiliser of ∞, then the face pairings."""
        if self.default_group != self.group or self.has_presentation:
            return list(self.presentation().generators)
        return [self.field._matrix(entries) for entries in self._native.generators()]

    def presentation(
        self, group: str | None = None, *, simplify: bool = False, level: object = None
    ) -> Presentation:
        """For 'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'; by default for the `default_group`.

        If the text holds a presentation of that group, this is that one, simplified or not. With
        a `level` 𝔫, which `Field.level` reads, it is one of the subgroup Γ₀(𝔫).
        """
        serving, key = self._serving(group)
        if level is not None:
            ideal = self.field.level(level)
            found = Presentation(serving._native.subgroup(key, ideal.label), serving, ideal)
        elif key == serving._native.stated_group():
            found = serving._stated
        else:
            found = Presentation(serving._native.presentation(key), serving)
        return found.simplified() if simplify else found

    def word(
        self,
        matrix: object,
        group: str | None = None,
        *,
        simplify: bool = False,
        level: object = None,
    ) -> Word:
        """Short for `presentation(...).word(matrix)`. For many matrices, keep the presentation."""
        return self.presentation(group, simplify=simplify, level=level).word(matrix)

    def homology(
        self, group: str | None = None, *, rank_only: bool = False, level: object = None
    ) -> Homology:
        """The abelianisation and its cuspidal quotient. They are computed, and not certified.

        With a `level` 𝔫, which `Field.level` reads, they are those of the subgroup Γ₀(𝔫).
        """
        if level is not None:
            ideal, key = self.field.level(level), self._group_key(group)
            native = self._subgroups.homology(ideal.label, key, bool(rank_only))
            return Homology(native, self.field, ideal)
        serving, key = self._serving(group)
        return Homology(serving._native.homology(key, bool(rank_only)), self.field)

    def hecke(self, level: object = 1, *, primes_up_to: int = 20) -> Hecke:
        """The Hecke operators of a level at its good primes, up to and including this norm."""
        ideal, most = self.field.level(level), natural(primes_up_to, "primes_up_to")
        return computed(self._subgroups, ideal, most)

    def export(self, format: str) -> str:
        """What `swancert export --format` writes. It is about `group`."""
        return self._native.export(string(format, "format"))

    def statement(self, *, standalone: bool = False) -> str:
        """The theorem and its proof, in LaTeX."""
        return self._native.statement(bool(standalone))

    def svg(self) -> str:
        """A picture of the floor."""
        return self._native.svg()

    def sage(self) -> list[Any]:
        """The generators, as matrices in Sage."""
        return [matrix.sage() for matrix in self.generators()]

    @cached_property
    def _polyhedron(self) -> _native.Polyhedron:
        return self._native.polyhedron()

    @cached_property
    def _subgroups(self) -> _native.Subgroups:
        """This keeps the whole group's presentations from one level to the next."""
        return self._native.subgroups()

    @cached_property
    def _stated(self) -> Presentation:
        stated = StatedPresentation(self._native, partial(_source.decoded, self._data))
        return Presentation(cast(_native.Presentation, stated), self)

    def _of_text(self, text: str) -> Certificate:
        """Verifies another text about the same field, and keeps the Sage field."""
        return _verified_again(text, self.field)

    def _group_key(self, group: str | None) -> str:
        return self.default_group if group is None or group == "" else group_key(group)

    def _serving(self, group: str | None) -> tuple[Certificate, str]:
        """The certificate with the floor of this group, and the group's key."""
        key = self._group_key(group)
        return self.extended() if key == "extended" else self, key

    def _key(self) -> tuple[object, ...]:
        stated = self._stated if self.has_presentation else None
        return self.field, self.default_group, self.is_conditional, stated

    def __str__(self) -> str:
        return self._native.explanation().rstrip()

    def __repr__(self) -> str:
        j = self.j or self.extended_j
        square = self.swan_squared or self.extended_swan_squared
        floor = "no floor, so S is bounded only by Martin's theorem"
        if not self.is_conditional:
            floor = f"S² = {square}, faces: {self.face_count or self.extended_face_count}"
        subject = f"{GROUP_NAMES[self.default_group]}, Δ = {self.discriminant}"
        more = ", with a presentation" if self.has_presentation else ""
        return f"<Certificate for {subject}: J = {j}, {floor}{more}>"

    def _repr_svg_(self) -> str | None:
        count = self.face_count or self.extended_face_count
        return self.svg() if count is not None and count <= _MOST_FACES_DRAWN else None

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the text, and loading it verifies that again."""
        return _verified_again, (self.text, self.field, self.default_group)


def _verified_again(text: str, field: Field, default_group: str | None = None) -> Certificate:
    verified = verify(text)
    if verified.field != field:
        raise NotJudged(f"the pickled certificate is about {verified.field}, and not {field}")
    group = default_group or verified.default_group
    return Certificate(verified._native, field, group, verified._data)
