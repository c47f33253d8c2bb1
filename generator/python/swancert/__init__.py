"""Certificates of Swan's number, presentations and homology of Bianchi groups.

Start from `certify(field)` or `verify(text)`. Each returns a verified `Certificate`. `bounds`
needs no floor and reaches larger fields, and `audit` judges other people's data. All objects are
values: they compare, hash and pickle.
"""

from . import _native
from .arithmetic import Element, Field, Level, Matrix, Point
from .auditing import Audit, audit, audit_claims
from .certificate import Certificate, certify, verify
from .errors import Error, InputError, NotApplicable, NotJudged, PastLimit, Rejected
from .face import Face
from .hecke import Hecke, HeckeOperator, RationalSystem
from .homology import AbelianGroup, Homology
from .interval import Bounds, bounds
from .presentation import Presentation
from .word import Word

__version__: str = _native.VERSION

__all__ = [
    "AbelianGroup",
    "Audit",
    "Bounds",
    "Certificate",
    "Element",
    "Error",
    "Face",
    "Field",
    "Hecke",
    "HeckeOperator",
    "Homology",
    "InputError",
    "Level",
    "Matrix",
    "NotApplicable",
    "NotJudged",
    "PastLimit",
    "Point",
    "Presentation",
    "RationalSystem",
    "Rejected",
    "Word",
    "audit",
    "audit_claims",
    "bounds",
    "certify",
    "verify",
]
