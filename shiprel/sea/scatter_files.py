"""Reading a scatter diagram from a file, and the published ones that come with the library."""

import re
from pathlib import Path
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from shiprel.arrays import Array, one_of
from shiprel.errors import InputError
from shiprel.files.table import Row, Table, is_number, read_table
from shiprel.files.unpack import FilePath
from shiprel.sea.constants import FOOT
from shiprel.sea.scatter import Scatter
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind

Published: TypeAlias = Literal["rec34-rev1", "rec34-rev2", "worldwide"]
Cells: TypeAlias = dict[tuple[float, float], float]


def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z0-9])({pattern})(?![a-z0-9])", re.IGNORECASE)


_HEIGHT = _word(r"h_?s|h_?m0|h1/3|swh|height")
_PERIODS = {
    "tz": _word(r"t_?z|t_?m?02|zero[- ]?(up|down)?[- ]?crossing"),
    "tp": _word(r"t_?p|peak period"),
    "t1": _word(r"t_?1|t_?m?01"),
    "t0m1": _word(r"t_?0m1|t_?m-1[,.]?0|t_?e|energy period"),
}
_PERIOD = _word("|".join(["t|period", *(pattern.pattern for pattern in _PERIODS.values())]))
_TOTAL = _word(r"(sub)?totals?|sum|summe|somme|gesamt|all|σ|∑")
_WEIGHT = _word(r"n|p|counts?|number|prob\w*|freq\w*|occurr\w*|obs\w*|hours|time|weight|share|fraction|per ?cent\w*|%")
_FEET = _word(r"(?<!\d )(ft|feet)")  # not a depth or a length, as in "200 ft"
_METRES = _word("m|metres|meters")
_RANGE = re.compile(r"([\d.,]+) ?(?:-|–|—|to) ?([\d.,]+)")
_UNIT = re.compile(r"(?<=\d) ?(m|s|sec)$", re.IGNORECASE)


def standard_scatter(name: Published) -> Scatter:
    """Return a published wave climate, for teaching. The tables are transcriptions, and no basis for class approval.

    ================  ============================================  ======  ==================================
    ``name``          Table                                         Period  Meant for
    ================  ============================================  ======  ==================================
    ``"rec34-rev1"``  IACS Recommendation 34 Rev.1, North Atlantic  tz      the defaults of ``long_term``
    ``"rec34-rev2"``  The same, Rev.2                               t0m1    ``gamma=1.5``, ``spreading=3``
    ``"worldwide"``   World-wide trade, attributed to DNV           tz      the defaults of ``long_term``
    ================  ============================================  ======  ==================================

    The spectrum and the spreading for Rev.2 are those usually quoted, and were not confirmed against its text.

    Examples:
        >>> standard_scatter("rec34-rev1")
        Scatter diagram
          Hs (m)               17 classes from 0.5 to 16.5, mean 3.41
          Tz (s)               16 classes from 3.5 to 18.5, mean 8.86
    """
    one_of("name", name, get_args(Published))
    return read_scatter(Path(__file__).with_name("tables") / f"{name}.csv")


def read_scatter(path: FilePath, *, period_kind: PeriodKind | None = None, sheet: str | None = None) -> Scatter:
    """Read a scatter diagram: a grid of heights by periods, or a list with a row for each sea state.

    The page on :doc:`file formats </book/file-formats>` has the layouts.

    Args:
        path: A text file, the same in gzip, or an .xlsx workbook.
        period_kind: Which period is tabulated, for a file that does not say.
        sheet: The name of the sheet, if several have cells.
    """
    table = read_table(path, sheet)
    start = next((i for i, row in enumerate(table.rows) if _has_classes(row)), None)
    if start is None:
        raise table.error(None, "no line has two numbers, so there is no scatter diagram here.")
    above = [row for row in table.rows[:start][-2:] if _list_columns(row) and _is_class(table.rows[start].cell(0))]
    listed, header = bool(above), above[-1] if above else table.rows[start]
    cells = _read_list(table, header, table.rows[start:]) if listed else _read_grid(table, table.rows[start:])
    if not cells:
        raise table.error(header, "no sea states follow this heading.")
    hs, periods = (np.unique(side) for side in zip(*cells, strict=True))
    probability = [[cells.get((h, t), 0) for t in periods] for h in hs]
    labels = [header.text, " ".join(row.text for row in table.rows if row is not header and not _has_classes(row))]
    if other := _word(r"h_?max|h_?rms").search(header.text):
        raise table.error(header, f"the heights are {other[0]}, but they must be significant heights, Hs.")
    in_feet = _FEET.search(labels[0]) or (_FEET.search(labels[1]) and not _METRES.search(labels[0]))
    kind = _period_kind(table, header, labels, period_kind)
    try:
        return Scatter(hs * (FOOT if in_feet else 1), periods, probability, period_kind=kind)
    except InputError as error:
        raise table.error(None, str(error)) from None


def _period_kind(table: Table, header: Row, labels: list[str], given: PeriodKind | None) -> Any:
    """Take the period that the header names, or else the titles and notes."""
    named = next(filter(None, ([kind for kind, name in _PERIODS.items() if name.search(t)] for t in labels)), [])
    if given is None and len(named) != 1:
        cause = f"the file names {' and '.join(named) or 'no period that is known'}"
        raise table.error(header, f"{cause}. Give period_kind= one of {', '.join(map(repr, PERIOD_KINDS))}.")
    if given is not None:
        one_of("period_kind", given, PERIOD_KINDS)
        if named and given not in named:
            raise table.error(header, f"the file tabulates {named[0]}, but period_kind is {given!r}.")
    return given or named[0]


def _ends(text: str) -> tuple[str, ...]:
    """Return the two ends of a class, or its midpoint alone."""
    text = _UNIT.sub("", text)
    return match.groups() if (match := _RANGE.fullmatch(text)) else (text,)


def _is_class(text: str) -> bool:
    return all(map(is_number, _ends(text.lstrip("<>≤≥= "))))


def _has_classes(row: Row) -> bool:
    return sum(map(_is_class, row.cells)) >= 2 and not row.is_comment


def _midpoint(table: Table, row: Row, text: str) -> float:
    if text[:1] in set("<>≤≥") or text.endswith("+"):
        raise table.error(row, f"the class {text!r} has an open end. Give its midpoint, or both ends as in 12-13.")
    return float(np.mean([table.value(row, end, "a class") for end in _ends(text)]))


def _weight(table: Table, row: Row, column: int) -> float:
    weight = 0.0 if row.cell(column) in ("", "-", "–") else table.number(row, column, f"cell {column + 1}")
    if weight < 0:
        raise table.error(row, f"cell {column + 1} is {weight:g}, but it cannot be negative.")
    return weight


def _body(rows: list[Row], header: Row) -> list[Row]:
    """Leave out notes, repeats of the header, and rows that are labelled as totals."""
    wanted = (row for row in rows if row.cells != header.cells and not row.is_comment)
    return [row for row in wanted if any(map(_is_class, row.cells)) and not _TOTAL.search(row.cells[0])]


def _list_columns(row: Row) -> list[int]:
    """Return the columns of height, period and weight if this row heads a list, and otherwise none."""
    heights = [i for i, cell in enumerate(row.cells) if _HEIGHT.search(cell)]
    periods = [i for i, cell in enumerate(row.cells) if _PERIOD.search(cell) and i not in heights]
    found = [*heights, *periods, *(i for i, cell in enumerate(row.cells) if cell and i not in heights + periods)]
    return found if (len(heights), len(periods), len(found)) == (1, 1, 3) else []


def _read_list(table: Table, header: Row, rows: list[Row]) -> Cells:
    (height, period, weight), cells = _list_columns(header), {}
    if not _WEIGHT.search(header.cells[weight]):
        remedy = "Head it count or probability; for a list of observations, use Scatter.from_record."
        raise table.error(header, f"the column {header.cells[weight]!r} does not say how often a sea occurs. {remedy}")
    for row in _body(rows, header):
        table.require_width(row, len(header.cells))
        key = _midpoint(table, row, row.cell(height)), _midpoint(table, row, row.cell(period))
        if key in cells:
            raise table.error(row, f"the sea state of {key[0]:g} m and {key[1]:g} s is listed twice.")
        cells[key] = _weight(table, row, weight)
    return cells


def _read_grid(table: Table, rows: list[Row]) -> Cells:
    header, body = rows[0], _body(rows[1:], rows[0])
    if not body:
        return {}
    first = next(i for i, cell in enumerate(header.cells) if _is_class(cell))
    label = next(i for i, cell in enumerate(body[0].cells) if cell)
    if first <= label:
        raise table.error(header, r"the periods must head the columns, after a corner cell such as Hs\Tz.")
    body = [row for row in body if not _TOTAL.search(row.cell(label))]
    for row in body if table.spaced else []:
        if len(row.cells) != len(header.cells):
            raise table.error(row, "spaces cannot show which cell is empty. Write 0 in it, or separate with commas.")
    width = max(len(row.cells) for row in [header, *body])
    columns = [i for i in range(label + 1, width) if not _TOTAL.search(header.cell(i))]
    columns = [i for i in columns if any(row.cell(i) for row in [header, *body])]
    weights = np.array([[_weight(table, row, i) for i in columns] for row in body])
    if not body[-1].cell(label) and _is_total(weights):
        body, weights = body[:-1], weights[:-1]
    if not header.cell(columns[-1]) and _is_total(weights.T):
        columns, weights = columns[:-1], weights[:, :-1]
    for row in body:
        if any(row.cell(i) for i in columns if not header.cell(i)):
            raise table.error(row, "a cell stands in a column that has no heading.")
    across = _distinct(table, [(header, header.cell(i)) for i in columns])
    down = _distinct(table, [(row, row.cell(label)) for row in body])
    if not _heights_run_down(table, header, down, across):
        down, across, weights = across, down, weights.T
    return {(h, t): weights[i, j] for i, h in enumerate(down) for j, t in enumerate(across)}


def _is_total(weights: Array) -> bool:
    """Say whether the last row is the sum of the others, allowing for rounding."""
    return len(weights) > 2 and np.allclose(weights[:-1].sum(axis=0), weights[-1], atol=0.01 * weights[-1].max())


def _distinct(table: Table, labels: list[tuple[Row, str]]) -> list[float]:
    midpoints: dict[float, None] = {}
    for row, text in labels:
        if (midpoint := _midpoint(table, row, text)) in midpoints:
            raise table.error(row, f"the class {midpoint:g} appears twice.")
        midpoints[midpoint] = None
    return list(midpoints)


def _heights_run_down(table: Table, header: Row, down: list[float], across: list[float]) -> bool:
    """Go by the order of the names in the corner. Heights start lower than periods, which settles or checks it."""
    height, period, looks_so = _HEIGHT.search(header.text), _PERIOD.search(header.text), min(down) < min(across)
    if height and period and (height.start() < period.start() or not looks_so):
        return height.start() < period.start()
    if (height and not period) or looks_so:
        return True
    raise table.error(header, r"it is not clear which way the heights run. Write Hs\Tz, or Tz\Hs, in the corner.")
