#!/usr/bin/env python3
"""Writes docs/tutorial.md as a Jupyter notebook, with a cell for each console block."""

import argparse
import base64
import json
import mimetypes
import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TUTORIAL = "docs/tutorial.md"

# A tutorial shows failures too, and they must not stop the notebook.
MAGIC = "%%bash --no-raise-error"
CONSOLE_BLOCK = re.compile(r"^( *)```console\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
# Code is matched as well, so that nothing inside it is taken for a link.
CODE_OR_LINK = re.compile(r"(`+).*?\1|(!?)\[([^\[\]]*)\]\(([^()\s]+)\)", re.DOTALL)

Cell = dict[str, Any]


def prose_cell(text: str) -> Cell:
    """The notebook travels alone, so it embeds images and drops links into the repository."""
    attachments = {}

    def detach(found: re.Match[str]) -> str:
        code, is_image, label, address = found.groups()
        if code or "://" in address:
            return found[0]
        if not is_image:
            return label
        image = ROOT / "docs" / address
        content = base64.b64encode(image.read_bytes()).decode()
        attachments[image.name] = {mimetypes.types_map[image.suffix]: content}
        return f"![{label}](attachment:{image.name})"

    source = CODE_OR_LINK.sub(detach, text.strip())
    return {"cell_type": "markdown", "source": source, "attachments": attachments}


def code_cell(block: str, indent: str) -> Cell:
    """The block's commands, with the output that the page shows.

    tests/tests/manual/examples.rs tells commands from output in the same way.
    """
    commands, output, follows_command = [MAGIC], "", False
    for line in (line.removeprefix(indent) for line in block.splitlines()):
        if follows_command and commands[-1].endswith("\\"):
            commands.append(line.removeprefix("> "))
        elif line.startswith("$ ") or (follows_command and f"{line} ".startswith("> ")):
            commands.append(line[2:])
            follows_command = True
        else:
            output += f"{line}\n"
            follows_command = False
    outputs = [{"output_type": "stream", "name": "stdout", "text": output}] if output else []
    source = "\n".join(commands)
    return {"cell_type": "code", "source": source, "outputs": outputs, "execution_count": None}


def notebook_text(page: str) -> str:
    title, _, body = page.partition("\n")
    needs = "The cells need bash, and `swancert` and `swancert-verify` on the `PATH`."
    if "certs/" in "".join(block for _, block in CONSOLE_BLOCK.findall(body)):
        needs += " Put a copy of the repository's folder `certs` beside this notebook."
    opening, *rest = CONSOLE_BLOCK.split(body)
    cells = [prose_cell(f"{title}\n\n{needs} They write files into this folder.\n\n{opening}")]
    for indent, block, prose in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        cells.append(code_cell(block, indent))
        if prose.strip():
            cells.append(prose_cell(prose))
    notebook = {
        "cells": [{**cell, "id": f"cell-{at}", "metadata": {}} for at, cell in enumerate(cells)],
        "metadata": {
            "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, ensure_ascii=False, indent=1) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", default="tutorial.ipynb", help="default: %(default)s")
    file = parser.parse_args().file
    try:
        text = notebook_text((ROOT / TUTORIAL).read_text("utf-8"))
        # An existing notebook may hold its reader's own work.
        with open(file, "x", encoding="utf-8") as notebook:
            notebook.write(text)
    except OSError as error:
        parser.exit(2, f"error: {error.filename}: {error.strerror}\n")
    print(file)


if __name__ == "__main__":
    main()
