"""End each chapter's summary by naming the functions and classes that the chapter is the first to use.

Usage: python tools/library_links.py

Only what a reader sees counts: the visible cells, and code that is quoted in the text before the summary.
"""

import importlib
import re
from pathlib import Path

import nbformat
from cross_links import BOOK, replace_file
from nbformat import NotebookNode

# How a chapter writes each package
PACKAGES = {"sr": "shiprel"} | {
    name: f"shiprel.{name}" for name in ("sea", "loads", "strength", "fatigue", "assessment")
}

OPENING = "**In the library.**"
PARAGRAPH = re.compile(rf"\n\n{re.escape(OPENING)}[^\n]*")
SUMMARY = re.compile(r"^## Summary\n.*?(?=\n+## |\s*\Z)", re.DOTALL | re.MULTILINE)


def names_used(notebook: NotebookNode) -> list[tuple[str, str]]:
    """Return the package and the name of each public function or class that a reader meets, in order."""
    shown = [cell.source for cell in notebook.cells if "remove-input" not in cell.metadata.get("tags", [])]
    text = "\n".join(shown).partition("## Summary")[0]
    text = re.sub(r"from shiprel\.(\w+) import (\w+)", r"\1.\2", text)

    found = []
    for package, name in re.findall(rf"\b({'|'.join(PACKAGES)})\.(\w+)", text):
        module = importlib.import_module(PACKAGES[package])
        if name in module.__all__ and callable(getattr(module, name)):
            found.append((package, name))
    return list(dict.fromkeys(found))


def paragraph(names: list[tuple[str, str]]) -> str:
    """Return the sentences that name them, each as a link to the API page."""
    links = [f"[`{package}.{name}`](api.md#{PACKAGES[package]}.{name})" for package, name in names]
    listed = links[0] if len(links) == 1 else f"{', '.join(links[:-1])} and {links[-1]}"
    return f"{OPENING} This chapter introduced {listed}. The [API page](api.md) links each name to its source."


def updated_chapters(book: Path = BOOK) -> dict[Path, str]:
    """Return the text that each chapter's file should have."""
    known: set[tuple[str, str]] = set()
    texts = {}

    for path in sorted(book.glob("[0-9]*.ipynb")):
        notebook = nbformat.read(path, as_version=4)
        new = [name for name in names_used(notebook) if name not in known]
        known.update(new)

        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _after_summary(PARAGRAPH.sub("", cell.source), new)
        texts[path] = nbformat.writes(notebook) + "\n"

    return texts


def _after_summary(text: str, names: list[tuple[str, str]]) -> str:
    if not names:
        return text
    return SUMMARY.sub(lambda summary: f"{summary[0]}\n\n{paragraph(names)}", text)


if __name__ == "__main__":
    for chapter, contents in updated_chapters().items():
        replace_file(chapter, contents)
