"""Certificates of Swan's number, presentations and homology of Bianchi groups.

Start from `certify(field)` or `verify(text)`. Each returns a verified `Certificate`.
"""

from . import _native
from .arithmetic import Element, Field, Matrix, Point
from .certificate import Certificate, Face, certify, verify
from .errors import Error, InputError, NotApplicable, NotJudged, PastLimit, Rejected
from .homology import AbelianGroup, Homology
from .presentation import Presentation, Word

__version__: str = _native.VERSION

__all__ = [
    "AbelianGroup",
    "Certificate",
    "Element",
    "Error",
    "Face",
    "Field",
    "Homology",
    "InputError",
    "Matrix",
    "NotApplicable",
    "NotJudged",
    "PastLimit",
    "Point",
    "Presentation",
    "Rejected",
    "Word",
    "certify",
    "verify",
]
