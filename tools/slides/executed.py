"""Write each chapter with its outputs into _build/executed. A chapter is run only if the book's cache lacks it.

This is a step of its own because the cache's key covers every installed package. It runs without those that only
the slides need, and so finds what ``make book`` left.
"""

import os
import re
import shutil
import sys
from pathlib import Path

import nbformat
from notebook_cache import NotebookCache, NotebookError
from notebook_pool import in_parallel

from shiprel.teaching.page import STATIC_FLAG
from slides.model import SlideError

CHAPTER_NAME = re.compile(r"(\d+|[A-Z])-")  # a chapter's number, or a primer's letter


def chapters(root: Path, start: str = "") -> list[Path]:
    """Return the chapters and the primers, or those whose names have the given start."""
    paths = sorted(path for path in root.glob("book/*.ipynb") if CHAPTER_NAME.match(path.name))

    chosen = [path for path in paths if path.name.startswith(start)]
    if not chosen:
        names = ", ".join(path.name for path in paths)
        raise SlideError(f"CHAPTER is {start!r}, but it must be the start of one of: {names}")
    return chosen


def export(root: Path, start: str = "") -> None:
    """Replace whatever was exported before by the chosen chapters."""
    paths = chapters(root, start)
    cache = NotebookCache(root)

    folder = root / "_build" / "executed"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)

    def write(path: Path) -> None:
        notebook = nbformat.read(path, as_version=4)
        cache.fill(notebook, path)
        nbformat.write(notebook, folder / path.name)

    try:
        list(in_parallel(write, paths))
    finally:
        cache.drop_if_overtaken()


if __name__ == "__main__":
    os.environ[STATIC_FLAG] = "1"
    try:
        export(Path.cwd(), os.environ.get("CHAPTER", ""))
    except (SlideError, NotebookError) as error:
        sys.exit(str(error))
