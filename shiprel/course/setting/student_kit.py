"""The students' kit: this very copy of shiprel without the masters, as one file that pip installs.

It is a zip of the source and not a wheel. Browsers and learning systems rename files, and pip refuses a renamed wheel.
"""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import shiprel
from shiprel.errors import InputError
from shiprel.files.writing import write_bytes

KIT = "student-kit"
PACKAGE = Path(shiprel.__file__).parent
SOLUTIONS = PACKAGE / "course" / "masters"  # where an installed copy has them

PROJECT = """\
[build-system]
requires = ["hatchling>=1.27"]
build-backend = "hatchling.build"

[project]
name = "shiprel"
version = "{version}"
description = "Ship structural reliability: the students' kit"
license = "MIT"
requires-python = "{python}"
dependencies = {dependencies}

[project.scripts]
shiprel = "shiprel.cli:main"

[tool.hatch.build]
ignore-vcs = true
"""

README = f"""\
This kit installs the library shiprel, and JupyterLab to work in. It needs Python {{python}}.
Do not unpack it. In the folder that holds it, run:

    python -m pip install {KIT}.zip

If your browser has unpacked it already, give the folder instead: python -m pip install ./{KIT}

Then start JupyterLab, and open the assignment:

    python -m jupyterlab
"""


def write_kit(folder: Path) -> Path:
    """Write the kit in a folder, and return its path."""
    try:
        installed = metadata.distribution("shiprel")
    except metadata.PackageNotFoundError:
        raise InputError(
            'The kit is made from an installed shiprel. In a clone, run: pip install ".[course]"'
        ) from None

    python = installed.metadata["Requires-Python"]
    project = PROJECT.format(version=shiprel.__version__, python=python, dependencies=_dependencies(installed))

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.writestr(f"{KIT}/pyproject.toml", project)
        archive.writestr(f"{KIT}/README.txt", README.format(python=python.removeprefix(">=") + " or later"))
        archive.writestr(f"{KIT}/LICENSE", installed.read_text("licenses/LICENSE") or "MIT License")
        for path in _library_files():
            archive.write(path, f"{KIT}/shiprel/{path.relative_to(PACKAGE).as_posix()}")

    folder.mkdir(exist_ok=True)
    kit = folder / f"{KIT}.zip"
    write_bytes(kit, buffer.getvalue())
    return kit


def _dependencies(installed: metadata.Distribution) -> str:
    """Return the library's own needs and JupyterLab, as a TOML list."""
    needs = [need for need in installed.requires or [] if "extra ==" not in need]
    return json.dumps([*needs, "jupyterlab"])


def _library_files() -> Iterator[Path]:
    for path in sorted(PACKAGE.rglob("*")):
        is_clutter = any(part.startswith(".") or part == "__pycache__" for part in path.relative_to(PACKAGE).parts)
        if path.is_file() and not is_clutter and not path.is_relative_to(SOLUTIONS):
            yield path
