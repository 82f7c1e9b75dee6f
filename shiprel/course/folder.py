"""A course on disk: an ordinary nbgrader course, with a secret and a few more folders."""

from __future__ import annotations

import json
import re
import secrets
import shutil
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from shiprel.course.data_files import is_private
from shiprel.course.master import Master
from shiprel.course.student_ids import id_fault
from shiprel.errors import InputError
from shiprel.files.writing import write_text

FORMAT = 1
MARKER = "shiprel-course.json"  # holds the format and the secret
CONFIG_FILE = "nbgrader_config.py"
CONFIG = """\
from shiprel.course import configure

c = get_config()  # noqa: F821
configure(c, __file__)

c.Execute.timeout = 30  # seconds that one cell of a submission may run
"""
NO_MASTERS = (
    "This copy of shiprel has no assignments, so it cannot start a course. The students' kit leaves them out. "
    'For the full library, run this in a clone of the project: pip install ".[course]"'
)


def masters() -> Path:
    """Return the folder of the assignments that come with shiprel: inside it if installed, and beside it in a clone."""
    installed = Path(__file__).with_name("masters")
    if installed.is_dir():
        return installed
    return Path(__file__).parents[2] / "coursework"


@dataclass(frozen=True)
class Course:
    """A course folder."""

    root: Path

    @classmethod
    def create(cls, root: Path) -> Course:
        """Fill a new or empty folder."""
        if _is_occupied(root):
            raise InputError(f"{root}: there is something here already. Name a new folder, or an empty one.")
        _check_path(root)

        notebooks = sorted(masters().glob("*.ipynb"))
        if not notebooks:
            raise InputError(NO_MASTERS)

        for master in notebooks:
            folder = root / "source" / master.stem
            folder.mkdir(parents=True)
            shutil.copyfile(master, folder / master.name)
        write_text(root / CONFIG_FILE, CONFIG)

        marker = root / MARKER
        _write_json(marker, {"format": FORMAT, "secret": secrets.token_hex(32)})
        marker.chmod(0o600)  # only its owner may read the secret
        return cls(root.resolve())

    @classmethod
    def open(cls, root: Path) -> Course:
        """Check that a folder is a course of a format that is known."""
        marker = root / MARKER
        if not marker.is_file():
            raise InputError(f"{root}: this is not a course folder. Make one with: shiprel course start FOLDER")
        _check_path(root)

        about = _read_json(marker)
        if about.get("format") != FORMAT:
            raise InputError(f"{root}: the course has format {about.get('format')!r}, but this shiprel reads {FORMAT}.")
        if not isinstance(about.get("secret"), str):
            raise InputError(f"{marker}: the secret is missing. Restore the file from a copy.")
        return cls(root.resolve())

    @cached_property
    def secret(self) -> str:
        """What makes the students' numbers unforeseeable."""
        return _read_json(self.root / MARKER)["secret"]

    @property
    def config_file(self) -> Path:
        """The file of nbgrader's settings."""
        return self.root / CONFIG_FILE

    @property
    def names(self) -> list[str]:
        """The assignments: each folder of ``source`` that holds a notebook of its own name."""
        notebooks = self.root.glob("source/*/*.ipynb")
        return sorted(path.stem for path in notebooks if path.stem == path.parent.name)

    def assignment(self, name: str) -> Assignment:
        """Find an assignment by its name, or by the number at the start of that."""
        names = self.names
        by_number = [known for known in names if known.startswith(f"{name}-")]
        found = [name] if name in names else by_number
        if len(found) != 1:
            raise InputError(f"assignment is {name!r}, but it must be one of {', '.join(names)}.")

        assignment = Assignment(self, found[0])
        master = assignment.master
        if not master.is_personal:
            raise InputError(f"{master.path}: no cell has the ID 'data'. Add one, or use nbgrader's commands.")
        return assignment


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
    def data_files(self) -> dict[str, Path]:
        """The files beside the master that students are given, each under the name by which a notebook opens it."""
        return {name: path for name, path in self.master.files.items() if not is_private(name)}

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
        path = self.course.root / kind / self.name
        path.mkdir(parents=True, exist_ok=True)
        return path

    def issued(self) -> dict[str, str]:
        """Return the data cell of each student. It is stored, so that no upgrade can change a student's numbers."""
        path = self._issued_file
        if not path.exists():
            return {}

        about = path.stat()
        version = (about.st_ino, about.st_mtime_ns, about.st_size)
        return dict(_read_issued(path, version))

    def store_issued(self, issued: dict[str, str]) -> None:
        """Replace that record."""
        self._issued_file.parent.mkdir(exist_ok=True)
        _write_json(self._issued_file, issued)
        _read_issued.cache_clear()

    @property
    def _issued_file(self) -> Path:
        return self.course.root / "issued" / f"{self.name}.json"

    def _notebook(self, *folders: str) -> Path:
        return self.course.root.joinpath(*folders, self.name, f"{self.name}.ipynb")


def _is_occupied(path: Path) -> bool:
    """Tell whether a path is a file, or a folder with something in it."""
    if path.is_dir():
        return any(path.iterdir())
    return path.exists()


def _check_path(root: Path) -> None:
    whole_path = root.resolve()
    if re.search(r"[*?\[]", str(whole_path)):
        raise InputError(f"{whole_path}: nbgrader cannot work in a path that holds *, ? or [. Choose another.")


@lru_cache(maxsize=1)
def _read_issued(path: Path, _version: tuple[int, ...]) -> dict[str, str]:
    """Read and check the whole class's data once for each version of the file, and not once for each student."""
    issued = _read_json(path)
    for student, data in issued.items():
        if id_fault(student) or not isinstance(data, str):
            raise _damaged(path)
    return issued


def _read_json(path: Path) -> dict[str, Any]:
    try:
        found = json.loads(path.read_bytes())
    except ValueError:
        raise _damaged(path) from None

    if not isinstance(found, dict):
        raise _damaged(path)
    return found


def _write_json(path: Path, entries: dict[str, Any]) -> None:
    write_text(path, json.dumps(entries, indent=2) + "\n")


def _damaged(path: Path) -> InputError:
    return InputError(f"{path}: the file is damaged. Restore it from a copy.")
