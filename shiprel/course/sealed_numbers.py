"""Not yet written."""

from __future__ import annotations


def typed_id(source):
    """Return the ID typed into the data cell of the class's handout ("" if none is), or None if it is no such cell."""
    return None
