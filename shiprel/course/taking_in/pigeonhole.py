"""Where one student's work is stored: the notebook to be marked, the notes on it, and a copy of every file."""

from __future__ import annotations

import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from shiprel.course.folder import Assignment
from shiprel.course.taking_in.reading import read_notebook
from shiprel.errors import InputError
from shiprel.files.writing import write_bytes, write_text

MISSING = "Nothing was handed in."
STAMP = "shiprel_handed_in"  # in the metadata of a notebook that was taken in: its time, or null for a blank
UNKNOWN_TIME = 0  # earlier than any file, so any other attempt at the assignment replaces it


@dataclass(frozen=True)
class Pigeonhole:
    """One student's share of the folders ``submitted`` and ``received``, for one assignment."""

    assignment: Assignment
    student: str

    @property
    def notebook(self) -> Path:
        """The notebook that is to be marked."""
        return self.assignment.submitted(self.student)

    def time_handed_in(self) -> float | None:
        """Return the time of that notebook: zero if it is unknown, and None if there is none or only a blank."""
        try:
            stored = json.loads(self.notebook.read_bytes())
            time = stored["metadata"].get(STAMP, UNKNOWN_TIME)
            return None if time is None else float(time)
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            return None

    @property
    def is_blank(self) -> bool:
        """Whether there is no notebook, or only a blank."""
        return self.time_handed_in() is None

    @property
    def has_work(self) -> bool:
        """Whether the notebook was taken in as an attempt at this assignment, and not put there by hand."""
        return bool(self.time_handed_in())

    def put(self, notebook: NotebookNode, notes: list[str], time: float | None) -> None:
        """Make this the notebook that is to be marked."""
        self.notebook.parent.mkdir(parents=True, exist_ok=True)
        if self.notebook.exists():
            old = self.notebook.read_bytes()
            if STAMP.encode() not in old:  # it was put there by other means, so there is no copy yet
                self.keep_copy(self.notebook, old)

        notebook.metadata[STAMP] = time
        self.write_notes(notes)
        write_text(self.notebook, nbformat.writes(notebook))

    def put_blank(self, notes: list[str]) -> None:
        """Put in the assignment with no answers, so that nbgrader gives a mark."""
        blank = nbformat.read(self.assignment.released, as_version=4)
        self.put(blank, notes, time=None)

    def ensure_notebook(self) -> None:
        """If there is no notebook that can be read, put a blank in its place."""
        if not self.notebook.exists():
            self.put_blank([MISSING])
            return

        try:
            read_notebook(self.notebook)
        except InputError as error:
            self.put_blank([str(error)])

    def notes(self) -> tuple[str, ...]:
        """Return what was noted when the student's files were taken in."""
        if not self._notes_file.exists():
            return ()

        text = self._notes_file.read_text(encoding="utf-8", errors="replace")
        return tuple(text.splitlines())

    def write_notes(self, notes: list[str]) -> None:
        """Replace the notes. Each takes one line."""
        lines = [" ".join(note.split()) + "\n" for note in notes]
        write_text(self._notes_file, "".join(lines))

    def has_copy(self, path: Path, data: bytes) -> bool:
        """Tell whether a file with these contents has been received before."""
        return self._copy_of(path, data).exists()

    def keep_copy(self, path: Path, data: bytes) -> None:
        """Store an untouched copy of a file."""
        copy = self._copy_of(path, data)
        copy.parent.mkdir(exist_ok=True)
        write_bytes(copy, data)

    @property
    def _notes_file(self) -> Path:
        return self.notebook.with_name("notes.txt")

    def _copy_of(self, path: Path, data: bytes) -> Path:
        """Name a copy for its contents, so that it never overwrites another."""
        folder = self.assignment.folder("received") / self.student

        digest = hashlib.sha256(data).hexdigest()
        safe_suffix = re.sub(r"[^.a-z0-9]", "", path.suffix.lower())
        return folder / (digest[:16] + safe_suffix[:10])
