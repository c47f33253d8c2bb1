"""Fills a folder with Sphinx's sources: the manual, the files that it links to, and made pages.

Usage: gather.py FOLDER PROGRAMS VERIFYING_PAGE

Each page keeps its path in the repository, so its links need no rewriting. A link to any other
file or folder X finds the page X.md, which is made here. The exit status is 1 if a link leads
nowhere, or if pages.toml and docs/ disagree. Sphinx checks the anchors.
"""

import base64
import posixpath
import re
import shutil
import subprocess
import sys
import textwrap
import tomllib
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt

from make_notebook import ROOT, TUTORIAL, notebook_text

HELP_WIDTH = 86
LARGEST_SHOWN_FILE = 100_000
LANGUAGES = {".v": "coq", ".rs": "rust", ".ron": "rust", ".sh": "bash", ".py": "python"}

VERIFY_HERE = """# Verify a certificate here

<a href="../verify.html">Open the verifying page</a>, and choose a certificate or try its example.
That one file holds the whole verifier. It runs in your browser and sends nothing anywhere.
"""
# From file://, a browser would show a linked notebook as JSON instead of saving it.
NOTEBOOK_OFFER = """
This tutorial is also
<a download="tutorial.ipynb" href="data:application/x-ipynb+json;base64,{}">a Jupyter notebook</a>.
"""


def fenced(text: str, info: str) -> str:
    """A code block whose fence is longer than any inside it."""
    fence = "```" + max(re.findall("`*", text), key=len)
    return f"{fence}{info}\n{text.rstrip()}\n{fence}\n"


def wrapped(line: str) -> str:
    """Breaks a long description in the help, and keeps it in its column."""
    name = re.match(r" +\S.{,35}?  +", line)
    if not name:
        return line
    indent = " " * name.end()
    return textwrap.fill(line, HELP_WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def help_sections(programs: Path, words: list[str]) -> Iterator[str]:
    """A section with the help of this command, and one for each command below it."""
    call = [str(programs / words[0]), *words[1:], "--help"]
    text = subprocess.check_output(call, encoding="utf-8", env={"NO_COLOR": "1"})
    block = fenced("\n".join(map(wrapped, text.splitlines())), "text")
    yield f"#{'#' * len(words)} {' '.join(words)}\n\n{block}"
    listed = text.partition("\nCommands:\n")[2].partition("\n\n")[0]
    for name in re.findall(r"^  (\S+)", listed, re.MULTILINE):
        if name != "help":
            yield from help_sections(programs, [*words, name])


def commands_page(programs: Path) -> str:
    sections = ["# Commands and options\n\nThis is what each command prints for `--help`.\n"]
    for program in ("swancert", "swancert-verify"):
        sections += help_sections(programs, [program])
    return "\n".join(sections)


def local_targets(page: str, text: str) -> Iterator[tuple[str, bool]]:
    """The path in the repository of each link, and whether it is shown as an image."""
    for block in MarkdownIt().enable("table").parse(text):
        for token in block.children or []:
            address = urlsplit(str(token.attrGet("href") or token.attrGet("src") or ""))
            if address.path and not address.scheme:
                path = posixpath.join(posixpath.dirname(page), unquote(address.path))
                yield posixpath.normpath(path), token.type == "image"


def repository_files() -> list[str]:
    """What git holds or would add. A link to anything else would be broken in a fresh clone."""
    call = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(call, cwd=ROOT, encoding="utf-8").split("\0")
    return sorted({name for name in names if (ROOT / name).is_file()})


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def file_page(target: str, files: list[str], folder: Path) -> str:
    """A page that offers a file, or each file of a folder. A short text file is shown too."""
    page = f"---\norphan: true\nnosearch: true\n---\n# `{target}`\n\n"
    for name in files:
        write(folder / "_files" / name, (ROOT / name).read_bytes())
        label = "The plain file" if name == target else name.removeprefix(f"{target}/")
        page += f"- {{download}}`{label} </_files/{name}>`\n"
    if files == [target]:
        content = (ROOT / target).read_bytes()
        if len(content) <= LARGEST_SHOWN_FILE and b"\0" not in content:
            language = LANGUAGES.get(Path(target).suffix, "text")
            page += "\n" + fenced(content.decode(errors="replace"), language)
    return page


def gather_links(pages: dict[str, str], folder: Path) -> list[str]:
    """Supplies what the pages link to, and returns the links that lead nowhere."""
    known, faults = repository_files(), []
    targets = {target for page, text in pages.items() for target in local_targets(page, text)}
    for target, is_image in sorted(targets):
        files = [name for name in known if name == target or name.startswith(f"{target}/")]
        if not files:
            faults.append(f"a page links to {target}, which is not in the repository")
        elif is_image and files == [target]:
            write(folder / target, (ROOT / target).read_bytes())
        elif target not in pages:
            write(folder / f"{target}.md", file_page(target, files, folder).encode())
    return faults


def navigation(groups: dict[str, list[str]], pages: dict[str, str]) -> tuple[str, list[str]]:
    """The sidebar, as Sphinx wants it on the front page, and what is wrong with the list."""
    text, faults, unlisted = "", [], set(pages) - {"README.md"}
    for caption, names in groups.items():
        lines = [":hidden:", f":caption: {caption}", ""]
        for page in (posixpath.normpath(f"docs/{name}.md") for name in names):
            if page in unlisted:
                unlisted.remove(page)
                lines.append(page)
            else:
                faults.append(f"{page} is listed twice" if page in pages else f"{page} is missing")
        text += "\n" + fenced("\n".join(lines), "{toctree}")
    return text, faults + [f"{page} is not listed" for page in sorted(unlisted)]


def main(folder: Path, programs: Path, verifying_page: Path) -> int:
    paths = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("docs/*.md")]
    pages = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in paths}
    faults = gather_links(pages, folder)

    (folder / "_extra").mkdir(parents=True)
    shutil.copyfile(verifying_page, folder / "_extra/verify.html")
    pages["docs/verify-here.md"] = VERIFY_HERE
    pages["docs/commands.md"] = commands_page(programs)
    if TUTORIAL in pages:
        notebook = notebook_text(pages[TUTORIAL]).encode()
        write(folder / "_extra/tutorial.ipynb", notebook)
        offer = NOTEBOOK_OFFER.format(base64.b64encode(notebook).decode())
        title, _, body = pages[TUTORIAL].partition("\n")
        pages[TUTORIAL] = f"{title}\n{offer}\n{body}"

    groups = tomllib.loads((ROOT / "docs/site/pages.toml").read_text("utf-8"))
    sidebar, list_faults = navigation(groups, pages)
    faults += [f"docs/site/pages.toml: {fault}" for fault in list_faults]
    pages["README.md"] += sidebar
    for page, text in pages.items():
        write(folder / page, text.encode())
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
