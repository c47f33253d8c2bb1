"""Judges data that someone else computed."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _foreign, _native, _source
from ._exact import described, string
from ._groups import group_key
from ._value import Value
from .arithmetic import Field
from .arithmetic.number import Number
from .errors import InputError
from .face import Face


def audit(
    source: object,
    field: object = None,
    *,
    group: str | None = None,
    homology: str | None = None,
    symmetry: str = "translation",
    generator: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal_mark: str | None = None,
    format: str | None = None,
) -> Audit:
    """Judges a list of hemispheres, geodata or a table of claimed values, as `swancert audit` does.

    `source` is a text, bytes or a `Path`, or else a list of faces, pairs (λ, μ) or centres. The
    other arguments say what the data does not say itself:

    field         the field, in any form that `certify` takes
    group         'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'
    homology      what a rank or a torsion belongs to: 'abelianisation' or 'cuspidal'
    symmetry      what an entry also stands for: 'translation', 'sign', 'conjugation' or 'all'
    generator     what a letter means: 'omega', 'sqrt', or a definition such as 'a = 2*w - 1'
    columns       maps a header to the header to read in its place, or to 'ignore'
    decimal_mark  '.' or ','
    format        'geodata', 'pairs' or 'claims'

    False data is no error: the verdict is then 'refuted'. Data that cannot be read at all raises
    `InputError`.
    """
    named = None if field is None else Field(field)
    if isinstance(source, list | tuple):
        if generator is not None:
            raise InputError("generator explains a text, and a list of numbers needs none")
        named = named or _field_of(source)
        data = f"[{', '.join(_hemisphere(item, named) for item in source)}]".encode()
    else:
        data = _source.read(source)
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns maps a header to another, and {described(columns)} does not")
    texts = {
        "homology": homology,
        "symmetry": symmetry,
        "generator": generator,
        "decimal_mark": decimal_mark,
        "format": format,
    }
    options = {
        **{key: None if text is None else string(text, key) for key, text in texts.items()},
        "name": str(Path(source)) if isinstance(source, os.PathLike) else None,
        "field": None if named is None else str(named.discriminant),
        "group": None if group is None else group_key(group),
        "columns": [(str(old), string(new, "a header")) for old, new in (columns or {}).items()],
    }
    return Audit(*_native.audit(data, options))


def _field_of(items: Any) -> Field:
    """The field of the first of swancert's own numbers or faces in a list."""
    for item in items:
        for part in item if isinstance(item, list | tuple) else [item]:
            if isinstance(part, Face | Number):
                return (part.mu if isinstance(part, Face) else part).field
    raise InputError("name the field of this list, as in audit(hemispheres, -23)")


def _hemisphere(item: object, field: Field) -> str:
    pair = [item.lambda_, item.mu] if isinstance(item, Face) else _foreign.sequence(item)
    if pair is None:
        return str(field._number(item))
    if len(pair) != 2:
        raise InputError(f"a hemisphere is a pair (λ, μ) or a centre, not {described(item)}")
    return str(tuple(map(field.element, pair)))


class Audit(Value):
    """What `audit` found. It prints as the command's report, and is true only if all is proved."""

    def __init__(self, text: str, json_line: str) -> None:
        self._text = text
        self._json = json_line

    @property
    def verdict(self) -> str:
        """'proved'; 'refuted' if anything is wrong; or else 'unjudged'."""
        return str(self.details["verdict"])

    @property
    def details(self) -> dict[str, Any]:
        """Every list, row and fault, as `swancert audit --json` gives them."""
        return dict(json.loads(self._json))

    @property
    def notes(self) -> list[str]:
        """How the data was read, and what was passed over."""
        return list(self.details["notes"])

    @property
    def warnings(self) -> list[str]:
        """What bianchi-progs would misread in geodata. These do not change the verdict."""
        return list(self.details["warnings"])

    @property
    def ignored_columns(self) -> list[str]:
        """The columns that claim nothing, and were not judged."""
        return list(self.details["ignored_columns"])

    def _key(self) -> str:
        return self._json

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return self._text.rstrip()

    def __repr__(self) -> str:
        return f"<Audit: {self.verdict}>"
