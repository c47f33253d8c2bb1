"""The bytes of a text, of bytes or of a file."""

import gzip
import os
from pathlib import Path

from .errors import InputError, NotJudged

_ENDINGS = (".ron", ".gz", ".csv", ".tsv", ".dat", ".txt", ".json", ".tex", ".md", ".xlsx")


def read(source: object) -> bytes:
    if isinstance(source, os.PathLike):
        try:
            return Path(source).read_bytes()
        except OSError as cause:
            raise NotJudged(f"cannot read {source}: {cause.strerror}") from cause
    if isinstance(source, str):
        if "\n" not in source and (source.lower().endswith(_ENDINGS) or os.path.isfile(source)):
            raise NotJudged(f"a str is the text itself; for the file, pass Path({source!r})")
        return source.encode(errors="replace")
    if isinstance(source, bytes | bytearray):
        return bytes(source)
    raise InputError(f"expected a text, bytes or a Path, and not {type(source).__name__}")


def decoded(data: bytes) -> str:
    """The text of bytes that the verifier has accepted."""
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace")
    encoding = {0: "utf-16-be", 1: "utf-16-le"}.get(data[:2].find(0), "utf-8")
    return data.decode(encoding, "replace")
