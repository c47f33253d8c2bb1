"""Runs a notebook in a Jupyter kernel, and compares each cell's output with the one stored in it.

Usage: run_notebook.py FILE. The cells run in the folder of that file.
"""

import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from traitlets.config import Config

from make_notebook import MAGIC


def printed(cell: nbformat.NotebookNode) -> str:
    text = "".join(output.text for output in cell.outputs)
    return "".join(f"{line.rstrip()}\n" for line in text.splitlines())


def agrees(shown: str, actual: str) -> bool:
    """Whether the outputs are the same, where a line `...` stands for any lines."""
    lines = shown.splitlines(keepends=True)
    pattern = "".join("(?:.*\n)*" if line.strip() == "..." else re.escape(line) for line in lines)
    return re.fullmatch(pattern, actual) is not None


def main(file: Path) -> int:
    notebook = nbformat.read(file, as_version=4)
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if not cells:
        sys.exit(f"{file} has no code")
    stored = [printed(cell) for cell in cells]
    for cell in cells:
        # Jupyter keeps the two streams apart, but the page shows them in the order of printing.
        cell.source = cell.source.replace(MAGIC, f"{MAGIC}\nexec 2>&1", 1)
    # Over sockets in the folder, the kernel opens no port.
    sockets = str(file.resolve().parent / ".kernel")
    config = Config(KernelManager={"transport": "ipc", "ip": sockets})
    NotebookClient(notebook, timeout=600, config=config).execute(cwd=file.parent)
    status = 0
    for cell, shown in zip(cells, stored, strict=True):
        if not agrees(shown, printed(cell)):
            print(f"{cell.source}\nprinted:\n{printed(cell)}but the tutorial shows:\n{shown}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
