"""The names of the five groups."""

from . import _native
from .errors import InputError

GROUP_NAMES = {
    "psl2": "PSL2(O)",
    "sl2": "SL2(O)",
    "pgl2": "PGL2(O)",
    "gl2": "GL2(O)",
    "extended": "the extended Bianchi group",
}


def group_key(name: object) -> str:
    """The key in `GROUP_NAMES` of a name that may have capitals or spaces around it."""
    if not isinstance(name, str):
        raise InputError(f"a group is named by one of {', '.join(GROUP_NAMES)}, not by {name!r}")
    return _native.group(name)
