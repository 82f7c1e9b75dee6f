"""Reading a scatter diagram from a file, and the published ones that come with the library."""

from __future__ import annotations

from pathlib import Path
from typing import Literal, TypeAlias, get_args

import numpy as np

from shiprel.arrays import Array, one_of
from shiprel.errors import InputError
from shiprel.files.table import read_table
from shiprel.files.unpack import MOST_CELLS, FilePath
from shiprel.sea.scatter import Scatter
from shiprel.sea.scatter_layouts import grid, listed, rows, words
from shiprel.sea.scatter_layouts.heading import find_heading
from shiprel.sea.spectrum import PeriodKind

Published: TypeAlias = Literal["rec34-rev1", "rec34-rev2", "worldwide"]

_FINE_STEP = 0.1  # m and s; the width of the classes into which a long list of different seas is counted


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
    Chapter 4 uses these tables for the long-term distribution of a load.

    Args:
        name: Which of the three tables.

    Returns:
        The scatter diagram, with heights in metres and periods in seconds.

    Examples:
        >>> standard_scatter("rec34-rev1")
        Scatter diagram
          Hs (m)               17 classes from 0.5 to 16.5, mean 3.41
          Tz (s)               16 classes from 3.5 to 18.5, mean 8.86
    """
    one_of("name", name, get_args(Published))

    return read_scatter(Path(__file__).with_name("tables") / f"{name}.csv")


def read_scatter(path: FilePath, *, period_kind: PeriodKind | None = None, sheet: str | None = None) -> Scatter:
    r"""Read a scatter diagram: a grid of heights by periods, or a list with a row for each sea state.

    The page on :doc:`file formats </book/file-formats>` has the layouts, and chapter 4 explains the diagram.

    Args:
        path: A text file, the same in gzip, or an .xlsx workbook.
        period_kind: Which of the periods of :meth:`Spectrum.period` is tabulated, for a file that does not say.
        sheet: The name of the workbook's sheet, if several have cells.

    Returns:
        The scatter diagram, in metres and seconds whatever the file's unit of height. Its shares add up to one.

    Examples:
        >>> import pathlib, tempfile
        >>> lines = ["Hs/Tz, 6-8, 8-10", "0-2, 50, 20", "2-4, 10, 20"]
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "site.csv")
        ...     _ = path.write_text("\n".join(lines))
        ...     read_scatter(path)
        Scatter diagram
          Hs (m)               2 classes from 1 to 3, mean 1.60
          Tz (s)               2 classes from 7 to 9, mean 7.80
    """
    table = read_table(path, sheet)
    header = find_heading(table)
    notes = rows.notes(table, header)
    words.require_significant(table, header, notes)

    layout = listed if listed.names_columns(header) else grid
    seas = layout.read(table, header, notes)
    kind = words.period_kind(table, header, notes, period_kind)

    try:
        hs, period, weights = _tabulated(seas)
        return Scatter(hs, period, weights, period_kind=kind)
    except InputError as error:
        raise table.error(None, str(error)) from None


def _tabulated(seas: rows.Seas) -> tuple[Array, Array, Array]:
    """Return the rising heights and periods, and a table of weights.

    If every sea of a list has a height and a period of its own, that table grows as the square of the list. So one
    that would pass the limit on cells is counted in narrow classes.
    """
    if _table_size(seas) > MOST_CELLS:
        seas = rows.Seas(_fine_midpoints(seas.hs), _fine_midpoints(seas.period), seas.weight)
    if _table_size(seas) > MOST_CELLS:
        raise InputError("the heights and periods span more than any sea does. Give them in metres and seconds.")

    hs = np.unique(seas.hs)
    period = np.unique(seas.period)
    row = hs.searchsorted(seas.hs)
    column = period.searchsorted(seas.period)

    weights = np.zeros((hs.size, period.size))
    np.add.at(weights, (row, column), seas.weight)
    return hs, period, weights


def _table_size(seas: rows.Seas) -> int:
    return np.unique(seas.hs).size * np.unique(seas.period).size


def _fine_midpoints(values: Array) -> Array:
    """Return the midpoint of the narrow class in which each value falls."""
    number = np.floor(values / _FINE_STEP + 1e-9)
    return _FINE_STEP * (number + 0.5)
