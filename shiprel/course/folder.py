"""A course on disk: an ordinary nbgrader course, with a secret and a few more folders."""

from __future__ import annotations

import hashlib
import json
import re
import secrets
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from shiprel.course.master import Master
from shiprel.course.roster import id_fault
from shiprel.errors import InputError
from shiprel.files.writing import write_text

FORMAT, MARKER = 1, "shiprel-course.json"
CONFIG = """\
from shiprel.course import configure

c = get_config()  # noqa: F821
configure(c, __file__)

c.Execute.timeout = 30  # seconds that one cell of a submission may run
"""


def masters() -> Path:
    """Return the folder of the assignments that come with shiprel: inside it if installed, and beside it in a clone."""
    installed = Path(__file__).with_name("masters")
    return installed if installed.is_dir() else Path(__file__).parents[2] / "coursework"


def _read_json(path: Path) -> dict[str, Any]:
    try:
        if isinstance(found := json.loads(path.read_bytes()), dict):
            return found
    except ValueError:
        pass
    raise InputError(f"{path}: the file is damaged. Restore it from a copy.")


@dataclass(frozen=True)
class Course:
    """A course folder."""

    root: Path

    @classmethod
    def create(cls, root: Path) -> Course:
        """Fill a new or empty folder."""
        if root.exists() and (not root.is_dir() or any(root.iterdir())):
            raise InputError(f"{root}: there is something here already. Name a new folder, or an empty one.")
        _check_path(root)
        for master in sorted(masters().glob("*.ipynb")):
            (root / "source" / master.stem).mkdir(parents=True)
            shutil.copyfile(master, root / "source" / master.stem / master.name)
        write_text(root / "nbgrader_config.py", CONFIG)
        write_text(root / MARKER, json.dumps({"format": FORMAT, "secret": secrets.token_hex(32)}, indent=2) + "\n")
        (root / MARKER).chmod(0o600)
        return cls(root.resolve())

    @classmethod
    def open(cls, root: Path) -> Course:
        """Check that a folder is a course of a format that is known."""
        if not (root / MARKER).is_file():
            raise InputError(f"{root}: this is not a course folder. Make one with: shiprel course start FOLDER")
        _check_path(root)
        about = _read_json(root / MARKER)
        if about.get("format") != FORMAT:
            raise InputError(f"{root}: the course has format {about.get('format')!r}, but this shiprel reads {FORMAT}.")
        if not isinstance(about.get("secret"), str):
            raise InputError(f"{root / MARKER}: the secret is missing. Restore the file from a copy.")
        return cls(root.resolve())

    @cached_property
    def secret(self) -> str:
        """What makes the students' numbers unforeseeable."""
        return _read_json(self.root / MARKER)["secret"]

    @property
    def names(self) -> list[str]:
        """The assignments: each folder of ``source`` that holds a notebook of its own name."""
        return sorted(path.stem for path in (self.root / "source").glob("*/*.ipynb") if path.stem == path.parent.name)

    def assignment(self, name: str) -> Assignment:
        """Find an assignment by its name, or by the number at the start of that."""
        found = [known for known in self.names if known == name] or [n for n in self.names if n.startswith(f"{name}-")]
        if len(found) != 1:
            raise InputError(f"assignment is {name!r}, but it must be one of {', '.join(self.names)}.")
        if not (assignment := Assignment(self, found[0])).master.is_personal:
            raise InputError(
                f"{assignment.master.path}: no cell has the ID 'data'. Add one, or use nbgrader's commands."
            )
        return assignment


def _check_path(root: Path) -> None:
    if re.search(r"[*?\[]", str(root.resolve())):
        raise InputError(f"{root.resolve()}: nbgrader cannot work in a path that holds *, ? or [. Choose another.")


@dataclass(frozen=True)
class Assignment:
    """Where the files of one assignment are."""

    course: Course
    name: str

    @cached_property
    def master(self) -> Master:
        """The instructor's notebook."""
        return Master(self._notebook("source"))

    @property
    def released(self) -> Path:
        """The notebook as nbgrader releases it, with no solutions and no data."""
        return self._notebook("release")

    def submitted(self, student: str) -> Path:
        """Return the notebook that is to be marked."""
        return self._notebook("submitted", student)

    def autograded(self, student: str) -> Path:
        """Return the same with its outputs and its marks."""
        return self._notebook("autograded", student)

    def folder(self, kind: str) -> Path:
        """Return this assignment's part of ``handouts``, ``received`` or ``marks``, made if need be."""
        (path := self.course.root / kind / self.name).mkdir(parents=True, exist_ok=True)
        return path

    def issued(self) -> dict[str, str]:
        """Return the data cell of each student. It is stored, so that no upgrade can change a student's numbers."""
        found = _read_json(self._issued) if self._issued.exists() else {}
        if any(id_fault(student) or not isinstance(data, str) for student, data in found.items()):
            raise InputError(f"{self._issued}: the file is damaged. Restore it from a copy.")
        return found

    def store_issued(self, issued: dict[str, str]) -> None:
        """Replace that record."""
        self._issued.parent.mkdir(exist_ok=True)
        write_text(self._issued, json.dumps(issued, indent=2) + "\n")

    def fingerprint(self, student: str) -> str:
        """Return a digest of all that a student's automatic marks depend on."""
        paths = self.master.path, self.submitted(student), self.course.root / "nbgrader_config.py"
        parts = [path.read_bytes() for path in paths] + [self.issued()[student].encode()]
        return hashlib.sha256(b"\0".join(parts)).hexdigest()

    @property
    def _issued(self) -> Path:
        return self.course.root / "issued" / f"{self.name}.json"

    def _notebook(self, *steps: str) -> Path:
        return self.course.root.joinpath(*steps, self.name, f"{self.name}.ipynb")
