"""What marking found in a notebook. It is stored in the marked notebook, so that marking can stop and go on."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from nbformat import NotebookNode

from shiprel.course.folder import Assignment
from shiprel.course.records import Verdict

SECTION = "shiprel"  # of the notebook's metadata


@dataclass(frozen=True)
class Findings:
    """What has been found in one notebook so far.

    Attributes:
        notes: What was restored, and which cells did not finish.
        copied: The ID of the classmate whose data the notebook holds, if any.
        parts: The verdicts of each test cell, by its ID.
        inputs: The fingerprint of what was marked, or None if the marking has not finished.
    """

    notes: tuple[str, ...] = ()
    copied: str | None = None
    parts: Mapping[str, tuple[Verdict, ...]] = field(default_factory=dict)
    inputs: str | None = None


def store_findings(notebook: NotebookNode, findings: Findings) -> None:
    """Write the findings into a notebook's metadata."""
    stored = asdict(findings)
    if findings.inputs is None:  # it has been restored, but not yet run
        del stored["parts"], stored["inputs"]
    notebook.metadata[SECTION] = stored


def findings_in(notebook: Any) -> Findings:
    """Read them back from a notebook, which may be a plain dictionary."""
    stored = notebook["metadata"][SECTION]

    parts = {}
    for name, verdicts in stored.get("parts", {}).items():
        parts[name] = tuple(Verdict(**verdict) for verdict in verdicts)

    notes = tuple(stored.get("notes", []))
    return Findings(notes, stored.get("copied"), parts, stored.get("inputs"))


def last_findings(assignment: Assignment, student: str) -> Findings:
    """Return what the last marking of a student found. The record is empty if there was none."""
    path = assignment.autograded(student)
    try:
        return findings_in(json.loads(path.read_bytes()))
    except (OSError, ValueError, KeyError):
        return Findings()


def fingerprint(assignment: Assignment, student: str) -> str:
    """Return a digest of all that a student's automatic marks depend on."""
    master = assignment.master.path.read_bytes()
    submission = assignment.submitted(student).read_bytes()
    settings = assignment.course.config_file.read_bytes()
    data = assignment.issued()[student].encode()

    inputs = [master, submission, settings, data]
    for name, path in assignment.master.files.items():
        inputs += [name.encode(errors="replace"), hashlib.sha256(path.read_bytes()).digest()]

    everything = b"\0".join(inputs)
    return hashlib.sha256(everything).hexdigest()
