"""What all files of the National Data Buoy Center share: a heading, perhaps a line of units, and dated records."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from shiprel.arrays import Array, Mask
from shiprel.errors import InputError
from shiprel.files.long_table import LongTable, read_long_table
from shiprel.files.table import Row, is_number
from shiprel.files.unpack import FilePath

# The least and the greatest year, month, day, hour and minute.
_EARLIEST = np.array([[1900], [1], [1], [0], [0]])
_LATEST = np.array([[2200], [12], [31], [23], [59]])


@dataclass(frozen=True)
class BuoyFile:
    """The records of a buoy, in the order of the file.

    Attributes:
        records: Their numbers and their lines.
        header: The heading.
        dated: The number of columns that give the time.
        time: When each record was made.
        units: The lines of units.
    """

    records: LongTable
    header: Row
    dated: int
    time: pd.DatetimeIndex
    units: list[Row]

    @property
    def is_spectral(self) -> bool:
        """Whether frequencies follow the time in the heading."""
        return is_number(self.header.cell(self.dated))

    def error(self, cause: str) -> InputError:
        """Return an error that names the file and the line of its heading."""
        return self.records.table.error(self.header, cause)

    def column(self, index: int, missing: float) -> Array:
        """Return a column, with NaN for the run of nines that means "missing" in it, and for one nine more."""
        name = self.header.cells[index]
        values = self.records.column(index, name)
        is_negative = values < 0
        if is_negative.any():
            record = _first(is_negative)
            raise self.records.error(record, f"{name} is {values[record]:g}, but it cannot be negative.")

        is_missing = (values == missing) | (values == 10 * missing + 9)
        return np.where(is_missing, np.nan, values)


def open_buoy_file(path: FilePath, sheet: str | None) -> BuoyFile:
    """Read a file, and check that every record has a time and a value under each heading."""
    records = read_long_table(path, sheet, _is_header)
    header = _checked_header(records)
    _check_widths(records, header)

    has_minutes = header.cell(4).upper() == "MM"
    dated = 5 if has_minutes else 4
    units = [row for row in records.notes if _first_word(row) == "YR"]
    return BuoyFile(records, header, dated, _times(records, dated), units)


def _checked_header(records: LongTable) -> Row:
    """Return the heading, which must start with the time, stay the same throughout, and have records under it."""
    table = records.table
    header = records.header
    if header is None or [cell.upper() for cell in header.cells[1:4]] != ["MM", "DD", "HH"]:
        raise table.error(header, "an NDBC file has a heading that starts YY MM DD hh, and this has none.")

    for row in filter(_is_header, records.notes):
        if row.cells != header.cells:
            raise table.error(row, "the heading changes here. Read each year's file on its own, and join the tables.")

    if not records.lines.size:
        raise table.error(header, "no observations follow this heading.")
    return header


def _first(is_faulty: Mask) -> int:
    """Return the position of the first record that is at fault."""
    return int(is_faulty.argmax())


def _first_word(row: Row) -> str:
    return row.cells[0].upper().lstrip("# ")


def _is_header(row: Row) -> bool:
    return _first_word(row) in ("YY", "YYYY")


def _check_widths(records: LongTable, header: Row) -> None:
    """Refuse a record that is short or long, since its values may stand under the wrong headings.

    TIDE alone may be absent. It was added during 2000, whose heading has it though the earlier records do not.
    """
    width = len(header.cells)
    fits = records.widths == width

    if header.cells[-1].upper() == "TIDE" and not fits.all():
        lacks_tide = records.widths == width - 1
        if records.table.spaced:  # nothing shows which value is absent, so it must be from before TIDE began
            date = _dates(records)
            lacks_tide &= date <= date[fits].min(initial=2000_12_31)
        fits |= lacks_tide

    if not fits.all():
        record = _first(~fits)
        raise records.error(record, f"there are {records.widths[record]} values, but {width} headings.")


def _dates(records: LongTable) -> Array:
    """Return each date as one number, such as 20001231."""
    year, month, day = (records.column(i, "a part of the time") for i in range(3))
    return 10_000 * _full_year(year) + 100 * month + day


def _full_year(year: Array) -> Array:
    """Add the century to a year of two digits. The first buoys were moored in the 1970s."""
    return year + np.select([year >= 100, year >= 70], [0, 1900], 2000)


def _times(records: LongTable, dated: int) -> pd.DatetimeIndex:
    """Return the time of each record, from its first ``dated`` columns. Refuse one that is no date and time."""
    parts = np.zeros((5, records.lines.size))
    for i in range(dated):
        parts[i] = records.column(i, "a part of the time")
    parts[0] = _full_year(parts[0])

    in_range = (parts >= _EARLIEST) & (parts <= _LATEST)
    is_whole = parts == np.floor(parts)
    sound = (in_range & is_whole).all(axis=0)

    # The earliest time stands in for an unsound one, until all the checks are done.
    year, month, day, hour, minute = np.where(sound, parts, _EARLIEST).astype(np.int64)
    months_since_1970 = 12 * (year - 1970) + month - 1
    months = months_since_1970.astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)

    sound &= days < months + 1  # there is no 30 February
    if not sound.all():
        record = _first(~sound)
        written = " ".join(records.row(record).cells[:dated])
        raise records.error(record, f"{written} is not a date and time.")

    times = days.astype("datetime64[m]") + (60 * hour + minute)
    return pd.DatetimeIndex(times.astype("datetime64[ns]"), tz="UTC", name="time")
