"""The instructor's table of marks, ``marks.csv``."""

from __future__ import annotations

from pathlib import Path

from shiprel.course.handing_back.stamps import digest, has_been_edited, stamp
from shiprel.course.records import Script
from shiprel.files.writing import write_bytes, write_table


def write_marks_table(folder: Path, scripts: list[Script]) -> list[str]:
    """Write the table. If it has been edited since it was last written, keep that copy and return a line to say so."""
    table = folder / "marks.csv"

    remarks = []
    if has_been_edited(table):
        kept = folder / f"marks-edited-{digest(table)[:8]}.csv"
        write_bytes(kept, table.read_bytes())
        remarks.append(
            f"marks.csv had been edited, and is kept as {kept.name}. "
            "Marks count only if entered in nbgrader, or given with --written."
        )

    rows = [_row(script) for script in scripts]
    write_table(table, [_headings(scripts), *rows], marked=True)
    stamp(table)
    return remarks


def _headings(scripts: list[Script]) -> list[str | float]:
    parts = scripts[0].parts if scripts else ()  # every script has the same parts
    part_names = [part.name for part in parts]
    return ["id", "name", "total", "out_of", "automatic", *part_names, "late_penalty", "notes"]


def _row(script: Script) -> list[str | float]:
    scores = [part.score for part in script.parts]
    numbers = [script.total, script.points, script.automatic, *scores, script.penalty]
    cells = ["" if number is None else round(number, 6) for number in numbers]

    notes = " ".join(script.remarks)
    return [script.student.id, script.student.name, *cells, notes]
