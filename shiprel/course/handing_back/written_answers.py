"""The page ``written.html``: each written question with its notes for the marker, and the whole class's answers."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from shiprel.course.folder import Assignment
from shiprel.course.handing_back.markdown import markdown_as_html
from shiprel.course.records import Part, Script
from shiprel.files.page import alert, document, folded, picture, tag

Cell: TypeAlias = dict[str, Any]

PICTURES = ("image/png", "image/jpeg", "image/svg+xml", "image/gif")
MOST_PRINTED = 2000  # characters from one cell
DELIMITER = re.compile(r"^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*$", re.MULTILINE)

STYLE = """
section { margin-top: 2rem; border-top: 2px solid #777; }
section img { width: auto; max-width: 100%; }
pre { overflow-x: auto; padding: 0.5rem; background: #f5f5f5; font-size: 0.85rem; }
summary { padding: 0.3rem 0; color: #005a8c; cursor: pointer; }
"""
HOW_TO_MARK = (
    "Put your marks and comments in written.csv, which lists the class in the same order. Then run mark again, with "
    "--written and that file. Keep this page from the students."
)


def written_answers_page(assignment: Assignment, scripts: list[Script]) -> str:
    """Return the page, as HTML."""
    title = f"Written answers to {assignment.name}"
    body = [tag("h1", title), tag("p", HOW_TO_MARK)]

    master = _cells_of(assignment.master.path)
    released = _cells_of(assignment.released)
    for place, part in enumerate(scripts[0].parts):
        if not part.written:
            continue

        body += _question(part, master)
        for script in scripts:
            answer = _answer(assignment, script, script.parts[place], released)
            body += ["<section>", *answer, "</section>"]

    return document(title, body, "The figures were drawn when each notebook was marked.", STYLE)


def _question(part: Part, master: list[Cell]) -> Iterator[str]:
    """Yield the task with its rubric, and the model answer."""
    yield tag("h2", f"{part.heading}, out of {part.points:g}")

    for cell in _cells_about(part, master, master):
        if _name(cell) == part.name or _labels(cell).get("solution"):
            notes = _as_html(cell, DELIMITER.sub("", _source(cell)))
            yield f'<div class="note">{tag("strong", "Notes for the marker")}{notes}</div>'
        elif cell["cell_type"] == "markdown":
            heading = rf"^#+ {re.escape(part.heading)}.*$"
            yield markdown_as_html(re.sub(heading, "", _source(cell), flags=re.MULTILINE))


def _answer(assignment: Assignment, script: Script, part: Part, released: list[Cell]) -> Iterator[str]:
    """Yield one student's work on a part. What she has added elsewhere is folded away, in case it belongs here."""
    yield tag("h3", f"{script.student.id} {script.student.name}")
    yield tag("p", _standing(part))
    yield alert("About the notebook", script.remarks)

    cells = _cells_of(assignment.autograded(script.student.id))
    if not cells or script.automatic is None:  # the work is held, or could not be run, so any notebook is an old one
        yield tag("p", "There is no marked notebook to show.")
        return

    given = {_source(cell) for cell in released}
    own = [cell for cell in cells if _source(cell) not in given or _pictures(cell)]
    about = {id(cell) for cell in _cells_about(part, cells, released)}

    here = [_work(cell, part) for cell in own if id(cell) in about]
    yield "".join(here) or tag("p", "There is no answer.")

    elsewhere = "".join(_text_and_pictures(cell) for cell in own if id(cell) not in about)
    yield folded("Text and figures from the rest of the notebook", elsewhere)


def _standing(part: Part) -> str:
    if part.score is None:
        return f"Not yet marked. {part.comment}"
    return f"Marked {part.score:g} of {part.points:g}. {part.comment}"


def _cells_about(part: Part, cells: list[Cell], issued: list[Cell]) -> list[Cell]:
    """Return the cells from the last marked part up to this one, and any that have been added just after it."""
    names = [_name(cell) for cell in cells]
    if part.name not in names:
        return []

    place = names.index(part.name)
    start = place
    while start > 0 and not _carries_marks(cells[start - 1]):
        start -= 1

    issued_sources = {_source(cell) for cell in issued}
    end = place + 1
    while end < len(cells) and not names[end] and _source(cells[end]) not in issued_sources:
        end += 1
    return cells[start:end]


def _work(cell: Cell, part: Part) -> str:
    """Show a cell of an answer. Code is folded away, unless it is the answer itself."""
    if cell["cell_type"] != "code":
        return _text_and_pictures(cell)

    code = tag("pre", _source(cell))
    printed = _printed(cell)
    shown = code if _name(cell) == part.name else folded("Code", code)
    return shown + (tag("pre", printed) if printed else "") + _pictures(cell)


def _text_and_pictures(cell: Cell) -> str:
    if cell["cell_type"] == "code":
        return _pictures(cell)
    return markdown_as_html(_source(cell)) + _pictures(cell)


def _as_html(cell: Cell, source: str) -> str:
    return tag("pre", source) if cell["cell_type"] == "code" else markdown_as_html(source)


def _pictures(cell: Cell) -> str:
    """Return the figures that a cell has drawn, and the pictures that were pasted into it."""
    bundles = [output.get("data", {}) for output in cell.get("outputs", [])]
    bundles += cell.get("attachments", {}).values()

    pictures = []
    for bundle in bundles:
        kind = next((kind for kind in PICTURES if kind in bundle), None)
        if kind:
            pictures.append(picture(kind, "".join(bundle[kind]), "A figure from the student's notebook"))
    return "".join(pictures)


def _printed(cell: Cell) -> str:
    """Return what a cell printed, and its result unless that only describes an object, as a plotting call's does."""
    texts = []
    for output in cell.get("outputs", []):
        if output["output_type"] == "stream":
            texts.append("".join(output["text"]))
        elif output["output_type"] == "execute_result":
            result = "".join(output["data"].get("text/plain", ""))
            texts.append("" if result.startswith(("<", "[<", "Text(")) else result)
    return "".join(texts).strip()[:MOST_PRINTED]


def _cells_of(path: Path) -> list[Cell]:
    try:
        return json.loads(path.read_bytes())["cells"]
    except (OSError, ValueError, KeyError):
        return []


def _labels(cell: Cell) -> dict[str, Any]:
    return cell["metadata"].get("nbgrader", {})


def _name(cell: Cell) -> str | None:
    return _labels(cell).get("grade_id")


def _carries_marks(cell: Cell) -> bool:
    return bool(_labels(cell).get("grade") or _labels(cell).get("task"))


def _source(cell: Cell) -> str:
    return "".join(cell["source"])
