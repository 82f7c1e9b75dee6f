"""The files that are kept beside a master. Students get them all, but for those in a folder named ``private``."""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

PRIVATE = "[Pp][Rr][Ii][Vv][Aa][Tt][Ee]"  # a pattern, since some systems do not tell capitals apart


def files_beside(master: Path) -> dict[str, Path]:
    """Return each file under the name by which a notebook opens it. Hidden files and notebooks are left out."""
    files = {}
    for path in sorted(master.parent.rglob("*")):
        inner = path.relative_to(master.parent)
        is_hidden = any(part.startswith(".") or part in ("__pycache__", "__MACOSX") for part in inner.parts)
        if path.is_file() and path.suffix != ".ipynb" and not is_hidden:
            files[inner.as_posix()] = path
    return files


def is_private(name: str) -> bool:
    """Tell whether the file of this name is for the master alone."""
    return any(fnmatchcase(part, PRIVATE) for part in name.split("/"))


def withhold_private_files(config: Any) -> None:
    """Stop nbgrader from copying the private files into ``release``, or beside a student's marked notebook."""
    config.CourseDirectory.ignore.append(PRIVATE)


def copy_files(files: Mapping[str, Path], folder: Path) -> None:
    """Copy files into a folder, each under its name."""
    for name, path in files.items():
        copy = folder / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
