"""The learning systems that are known."""

from __future__ import annotations

from shiprel.course.systems import blackboard, brightspace, canvas, moodle
from shiprel.course.systems.forms import Label

# Canvas comes last, since its names are the least distinctive.
SYSTEMS = {system.name: system for system in (moodle.SYSTEM, blackboard.SYSTEM, brightspace.SYSTEM, canvas.SYSTEM)}


def read_label(text: str) -> Label | None:
    """Read the name of a file or a folder, or return None if no system wrote it.

    A student's own name for a file may look like another system's. So the label that ends soonest is the true one.
    """
    labels = [label for system in SYSTEMS.values() if (label := system.read_label(text))]
    return max(labels, key=lambda label: len(label.original), default=None)


def exporter(headings: set[str]) -> str:
    """Return the system that exported a table with these headings, or nothing if none did."""
    return next((system.name for system in SYSTEMS.values() if system.is_export(headings)), "")
