"""Maturin's build backend, with the two programs added to the wheel.

Maturin packs either an extension module or programs. Entry points into the module would make
`swancert-verify` share a file with the generator, so the real programs go in as the wheel's data.
"""

import json
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import maturin

# Maturin looks for this folder, which it names after the module.
DATA = Path("swancert._native.data")

build_sdist = maturin.build_sdist
get_requires_for_build_editable = maturin.get_requires_for_build_editable
get_requires_for_build_sdist = maturin.get_requires_for_build_sdist
get_requires_for_build_wheel = maturin.get_requires_for_build_wheel


def build_wheel(*arguments: Any, **keywords: Any) -> str:
    with _programs():
        return str(maturin.build_wheel(*arguments, **keywords))


def build_editable(*arguments: Any, **keywords: Any) -> str:
    with _programs():
        return str(maturin.build_editable(*arguments, **keywords))


@contextmanager
def _programs() -> Iterator[None]:
    if shutil.which("cargo") is None:
        raise SystemExit("building swancert needs Rust 1.89 or later, and cargo is not on the PATH")
    if Path("PKG-INFO").exists():
        # A source distribution lacks the tests' crate. This drops it from the lock file, and
        # changes the version of nothing else.
        subprocess.run(["cargo", "update", "--workspace", "--quiet"], check=True)
    # Naming the bindings too gives the library the features that maturin will ask for.
    packages = ["-p", "swancert", "-p", "swancert-verify", "-p", "swancert-python"]
    command = ["cargo", "build", "--release", "--locked", "--bins"]
    command.append("--message-format=json-render-diagnostics")
    messages = subprocess.run(command + packages, stdout=subprocess.PIPE, check=True).stdout
    scripts = DATA / "scripts"
    scripts.mkdir(parents=True, exist_ok=True)
    try:
        for line in messages.splitlines():
            if program := json.loads(line).get("executable"):
                shutil.copy(program, scripts)
        yield
    finally:
        shutil.rmtree(DATA)
