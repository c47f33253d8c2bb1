"""Judges data that someone else computed."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from . import _foreign, _native, _source
from ._exact import described, string
from ._value import Value
from .arithmetic import Field
from .arithmetic.number import Number
from .errors import Error, InputError
from .face import Face

_T = TypeVar("_T")

_ADVICE = re.compile("‹([a-z-]+)(?:: ([^‹›]*))?›")


def audit(
    source: object,
    field: object = None,
    *,
    group: str | None = None,
    level: str | None = None,
    homology: str | None = None,
    symmetry: str = "translation",
    generator: str | None = None,
    columns: Mapping[str, str] | None = None,
    header: Sequence[str] = (),
    ignore: Sequence[int | str] = (),
    powers: str | None = None,
    decimal_mark: str | None = None,
    format: str | None = None,
) -> Audit:
    """Judges a list of hemispheres, geodata or a table of claimed values, as `swancert audit` does.

    `source` is a text, bytes or a `Path`, or else a list of faces, pairs (λ, μ) or centres. The
    other arguments say what the data does not say itself:

    field         the field, in any form that `certify` takes
    group         'psl2', 'sl2', 'pgl2', 'gl2' or 'extended'
    level         the level of a subgroup Γ₀(𝔫), as a text such as '73.1'
    homology      what a rank or a torsion belongs to: 'abelianisation' or 'cuspidal'
    symmetry      what an entry also stands for: 'translation', 'sign', 'conjugation' or 'all'
    generator     what a letter means: 'omega', 'sqrt', or a definition such as 'a = 2*w - 1'
    columns       maps a header to the header to read in its place, or to 'ignore'
    header        the names of the columns, for a table that has none
    ignore        lines to pass over, such as [12] or in a workbook ['notes!12']
    powers        what 2^3 means in a list of torsion: 'copies' of Z/2, or 'orders' for Z/8
    decimal_mark  '.' or ','
    format        'geodata', 'pairs' or 'claims'

    False data is no error: the verdict is then 'refuted'. Data that cannot be read at all raises
    `InputError`.
    """
    keywords = {
        "group": group,
        "level": level,
        "homology": homology,
        "symmetry": symmetry,
        "generator": generator,
        "columns": columns,
        "header": header,
        "ignore": ignore,
        "powers": powers,
        "decimal_mark": decimal_mark,
        "format": format,
    }
    return Audit(*_called(_native.audit, source, field, keywords))


def audit_claims(source: object, field: object = None, **keywords: Any) -> str:
    """The claims that `audit` reads with these arguments, as CSV. Nothing is judged."""
    return _called(_native.audit_claims, source, field, keywords)


def _called(
    function: Callable[[bytes, Mapping[str, object]], _T],
    source: object,
    field: object,
    keywords: Mapping[str, Any],
) -> _T:
    named = None if field is None else Field(field)
    if isinstance(source, list | tuple):
        if keywords.get("generator") is not None:
            raise InputError("generator explains a text, and a list of numbers needs none")
        named = named or _field_of(source)
        data = f"[{', '.join(_hemisphere(item, named) for item in source)}]".encode()
    else:
        data = _source.read(source)
    options = {
        "name": str(Path(source)) if isinstance(source, os.PathLike) else None,
        "field": None if named is None else str(named.discriminant),
        **_options(dict(keywords)),
    }
    try:
        return function(data, options)
    except Error as error:
        error.args = (_with_keywords(str(error)), *error.args[1:])
        raise


def _options(given: dict[str, Any]) -> dict[str, object]:
    """The keywords as plain texts and lists of them."""
    options: dict[str, object] = {}
    for key in [
        "group",
        "level",
        "homology",
        "symmetry",
        "generator",
        "powers",
        "decimal_mark",
        "format",
    ]:
        value = given.pop(key, None)
        options[key] = None if value is None else string(value, key)
    for key in ["header", "ignore"]:
        values = given.pop(key, ())
        if not isinstance(values, list | tuple | range):
            raise InputError(f"{key} is a list, and {described(values)} is none")
        options[key] = list(map(str, values))
    columns = given.pop("columns", None)
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns maps a header to another, and {described(columns)} does not")
    options["columns"] = [
        (str(old), string(new, "a header")) for old, new in (columns or {}).items()
    ]
    if given:
        raise TypeError(f"audit has no keyword {next(iter(given))!r}")
    return options


def _with_keywords(found: Any) -> Any:
    """Rewrites the library's advice, such as ‹group: sl2›, in a text or in JSON's values."""
    if isinstance(found, dict):
        return {key: _with_keywords(value) for key, value in found.items()}
    if isinstance(found, list):
        return list(map(_with_keywords, found))
    return _ADVICE.sub(_keyword, found) if isinstance(found, str) else found


def _keyword(advice: re.Match[str]) -> str:
    name, value = advice[1].replace("-", "_"), advice[2]
    name = {"discriminant": "field", "column": "columns"}.get(name, name)
    if value is None:
        return f"the keyword {name}"
    if name == "columns":
        # The new header may itself end in <= or >=.
        old, *new = re.split("(?<![<>])=", value, maxsplit=1)
        return f"columns={{{old!r}: {''.join(new)!r}}}"
    written = {"header": value.split(","), "ignore": [value]}.get(name, value)
    return f"{name}={written!r}"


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
    """What `audit` found. It prints every fault, and is true only if all is proved."""

    def __init__(self, text: str, json_line: str) -> None:
        self._text: str = _with_keywords(text)
        self._json = json_line
        self._verdict: str = json.loads(json_line)["verdict"]

    @property
    def verdict(self) -> str:
        """'proved'; 'refuted' if anything is wrong; or else 'unjudged'."""
        return self._verdict

    @property
    def details(self) -> dict[str, Any]:
        """Every list, row and fault, as `swancert audit --json` gives them."""
        return dict(_with_keywords(json.loads(self._json)))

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
