"""The page ``statistics.html``, on how the class did. It names no student, and quotes no one's work."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from shiprel.course.records import Part, Script, Verdict
from shiprel.files.page import bars, document, grid, scrolling, tag
from shiprel.files.writing import write_text

N_BANDS = 10  # of the distribution
MOST_MISTAKES = 12

NOT_ATTEMPTED = "It was not attempted"
OTHER_MISTAKE = "Another mistake."
QUOTED_VALUE = re.compile(r"You have [-+\d.,e ]+\. ")
RAISED = re.compile(r"It raised (\w+Error)\b")

STYLE = """
h3 { margin-bottom: 0.3rem; font-size: 1rem; }
td.short:first-child { white-space: normal; }
li { margin-bottom: 0.6rem; }
li small { display: block; color: #555; }
"""


def write_statistics(folder: Path, assignment: str, scripts: list[Script]) -> None:
    """Write the page in a folder."""
    write_text(folder / "statistics.html", statistics_page(assignment, scripts))


def statistics_page(assignment: str, scripts: list[Script]) -> str:
    """Return the page on the assignment of this name, as HTML."""
    marked = [script for script in scripts if _is_marked(script)]
    attempts = [script for script in marked if not _is_blank(script)]

    title = f"How the class did on {assignment}"
    body = [tag("h1", title), tag("p", _head_count(len(scripts), len(marked), len(attempts)), "note")]
    if attempts:
        body += _distribution(attempts)
        body += _parts(attempts)
        body += _mistakes(attempts)
        body += _checks(attempts)
    return document(title, body, "Marked with shiprel. The marks are before any penalty for lateness.", STYLE)


def _is_marked(script: Script) -> bool:
    """Tell whether the marks say anything about the student's work. Those of a notebook that was not run do not."""
    has_a_score = any(part.score is not None for part in script.parts)
    return has_a_score and script.automatic is not None and not script.copied


def _is_blank(script: Script) -> bool:
    """Tell whether nothing was handed in, or nothing was attempted in it."""
    verdicts = [verdict for part in script.parts for verdict in part.verdicts]
    has_only_zeros = all(part.score == 0 for part in script.parts)
    return has_only_zeros and all(NOT_ATTEMPTED in verdict.comment for verdict in verdicts)


def _head_count(n_class: int, n_marked: int, n_attempts: int) -> str:
    text = f"In the class: {n_class}. Counted here: {n_attempts}."
    if n_marked > n_attempts:
        text += f" Blank or not handed in: {n_marked - n_attempts}."
    if n_class > n_marked:
        text += f" Left out for now: {n_class - n_marked}."
    return text


def _distribution(scripts: list[Script]) -> Iterator[str]:
    """Yield the spread of the totals or, until every written part is marked, that of the automatic marks."""
    is_complete = all(script.total is not None for script in scripts)
    counted = [script.parts if is_complete else script.automatic_parts for script in scripts]
    if not counted[0]:
        return

    marks = [sum(_scores(parts)) for parts in counted]
    points = sum(part.points for part in counted[0])

    yield tag("h2", f"{'Total' if is_complete else 'Automatic'} marks, out of {points:g}")
    yield tag("p", f"Mean {np.mean(marks):.1f}, median {np.median(marks):g}, standard deviation {np.std(marks):.1f}.")
    yield bars(["Marks", "Students"], _bands(marks, points))


def _bands(marks: list[float], points: float) -> list[tuple[str, str, float]]:
    """Count the marks in bands of a whole number of marks. The last takes in full marks, and any extra credit."""
    width = max(int(np.ceil(points / N_BANDS)), 1)
    starts = range(0, max(int(np.ceil(points)), 1), width)
    counts = Counter(min(int(round(mark, 6) // width) * width, starts[-1]) for mark in marks)

    bands = []
    for start in starts:
        label = f"{start} to {points:g}" if start == starts[-1] else f"{start} to under {start + width}"
        bands.append((label, str(counts[start]), counts[start] / max(counts.values())))
    return bands


def _parts(scripts: list[Script]) -> Iterator[str]:
    rows = []
    for parts in _by_part(scripts):
        scores = _scores(parts)
        heading = parts[0].heading
        if len(scores) < len(parts):
            heading += f" ({len(scores)} of {len(parts)} marked)"

        mean = f"{np.mean(scores):.1f} of {parts[0].points:g}" if scores else "–"
        spread = f"{np.std(scores):.1f}" if scores else "–"
        rows.append((heading, mean, spread))

    yield tag("h2", "Each part")
    yield scrolling(grid(["Part", "Mean", "Standard deviation"], rows))


def _checks(scripts: list[Script]) -> Iterator[str]:
    yield tag("h2", "Each check")
    yield tag("p", "A value that is wrong only through an earlier slip counts as a success.")

    for parts in _by_part(scripts):
        rows = []
        for verdicts in _by_check(parts):
            n_successes = sum(not _is_mistake(verdict) for verdict in verdicts)
            n_followed = sum(verdict.followed_through for verdict in verdicts)
            share = n_successes / len(verdicts)

            label = verdicts[0].expression + (f" ({n_followed} followed through)" if n_followed else "")
            rows.append((label, f"{share:.0%}", share))

        if rows:
            yield tag("h3", parts[0].heading)
            yield bars(["What was checked", "Success"], rows)


def _mistakes(scripts: list[Script]) -> Iterator[str]:
    """Yield the commonest mistakes. Each counts a student once in a part, however many checks it spoils there."""
    found: dict[tuple[str, str], Counter[str]] = {}  # by part and kind, the checks at which it first showed
    for script in scripts:
        for part in script.parts:
            for kind, expression in _first_signs(part).items():
                found.setdefault((part.heading, kind), Counter())[expression] += 1

    commonest = sorted(found.items(), key=lambda entry: entry[1].total(), reverse=True)

    items = []
    for (heading, kind), checks in commonest[:MOST_MISTAKES]:
        count = tag("small", f"{checks.total()} of {len(scripts)}, in {heading}")
        where = tag("small", "; ".join(checks))
        items.append(f"<li>{tag('span', kind)}{count}{where}</li>")

    yield tag("h2", "The commonest mistakes")
    yield f"<ol>{''.join(items)}</ol>" if items else tag("p", "The checks found none.")


def _first_signs(part: Part) -> dict[str, str]:
    """Return each kind of mistake in one student's part, with the first expression that shows it."""
    signs: dict[str, str] = {}
    for verdict in filter(_is_mistake, part.verdicts):
        signs.setdefault(kind_of_mistake(verdict), verdict.expression)
    return signs


def kind_of_mistake(verdict: Verdict) -> str:
    """Name a mistake. Findings that do not name it have only the comment, which may quote the student's work."""
    if verdict.mistake:
        return verdict.mistake

    comment = verdict.comment
    if raised := RAISED.match(comment):
        return f"It raised {raised[1]}."
    if NOT_ATTEMPTED in comment:
        return "It was not attempted, or its cell stopped before it."
    if direction := re.search(r"is too (high|low)\.", comment):
        return f"It is too {direction[1]}."
    if comment.startswith(("It raised", "It is a ")):
        return OTHER_MISTAKE
    return QUOTED_VALUE.sub("", comment)


def _is_mistake(verdict: Verdict) -> bool:
    return verdict.earned < verdict.marks and not verdict.followed_through


def _by_part(scripts: list[Script]) -> Iterator[tuple[Part, ...]]:
    """Yield the whole class's work on each part in turn."""
    return zip(*(script.parts for script in scripts), strict=True)


def _by_check(parts: Sequence[Part]) -> list[list[Verdict]]:
    """Gather the class's verdicts on each expression of one part."""
    checks: dict[str, list[Verdict]] = {}
    for part in parts:
        for verdict in part.verdicts:
            checks.setdefault(verdict.expression, []).append(verdict)
    return list(checks.values())


def _scores(parts: Sequence[Part]) -> list[float]:
    return [part.score for part in parts if part.score is not None]
