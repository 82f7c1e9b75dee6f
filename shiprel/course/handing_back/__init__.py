"""Handing back: from the marked scripts to what the instructor and the students read. No mark is decided here.

Each student gets ``feedback``. The instructor gets the ``marks_table``, the same ``for_the_system`` to import, the
class's ``statistics``, and a ``written_sheet`` to fill in as she reads the ``written_answers``.
"""
