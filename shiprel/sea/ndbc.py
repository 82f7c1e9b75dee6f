"""The files of NOAA's National Data Buoy Center: standard meteorological data, and spectral wave density."""

from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shiprel.arrays import Array
from shiprel.files.table import Row, Table, is_number, read_table
from shiprel.files.unpack import FilePath
from shiprel.sea.spectrum import Spectrum

# Our name, the buoy centre's names over the years, and the run of nines that means "missing" in that column.
_COLUMNS = {
    "hs": (("WVHT",), 99),
    "tp": (("DPD",), 99),
    "tz": (("APD",), 99),
    "wave_direction_deg": (("MWD",), 999),
    "wind_speed": (("WSPD",), 99),
    "wind_direction_deg": (("WDIR", "WD"), 999),
    "pressure_hpa": (("PRES", "BAR"), 9999),
}
_MISSING_DENSITY = 999


class BuoySpectra(NamedTuple):
    """The complete spectra in a buoy's file.

    Attributes:
        time: When each was measured, in UTC and in order.
        spectra: An array of them, so that ``spectra[0]`` is the first and ``spectra.hs`` has every height.
    """

    time: pd.DatetimeIndex
    spectra: Spectrum


class _File(NamedTuple):
    table: Table
    header: Row
    dated: int  # the number of columns that give the time
    rows: list[Row]
    time: pd.DatetimeIndex

    @property
    def spectral(self) -> bool:
        return is_number(self.header.cell(self.dated))

    def column(self, index: int, missing: float) -> Array:
        name, values = self.header.cells[index], []
        for row in self.rows:
            value = missing if row.cell(index).upper() in ("MM", "") else self.table.number(row, index, name)
            if value < 0:
                raise self.table.error(row, f"{name} is {value:g}, but it cannot be negative.")
            values.append(np.nan if value in (missing, 10 * missing + 9) else value)
        return np.array(values)


def read_ndbc(path: FilePath, *, sheet: str | None = None) -> pd.DataFrame:
    """Read a buoy's meteorological or spectral file, historical or real-time.

    The table is indexed by UTC time, in order, and a missing value is NaN. Its columns are ``hs`` in metres, and ``tp``
    and ``tz`` in seconds. From a spectral file these are computed. A meteorological file adds ``wave_direction_deg``,
    ``wind_speed`` in m/s, ``wind_direction_deg`` and ``pressure_hpa``; directions are those from which they come.
    """
    file = _open(path, sheet)
    if file.spectral:
        complete, spectra = _spectra(file)
        known = {"hs": spectra.hs, "tp": spectra.period("tp"), "tz": spectra.period("tz")}
        frame = pd.DataFrame(known, index=complete).reindex(range(len(file.rows)))
    else:
        names = [cell.upper() for cell in file.header.cells]
        if "WVHT" not in names:
            raise file.table.error(file.header, "there is no WVHT column, so the file has no wave heights.")
        frame = pd.DataFrame(np.nan, index=range(len(file.rows)), columns=list(_COLUMNS))
        for ours, (theirs, missing) in _COLUMNS.items():
            for name in set(theirs) & set(names):
                frame[ours] = file.column(names.index(name), missing)
    frame[["tp", "tz"]] = frame[["tp", "tz"]].replace([0, np.inf], np.nan)  # a flat calm has no period
    return frame.set_index(file.time)


def read_ndbc_spectra(path: FilePath, *, sheet: str | None = None) -> BuoySpectra:
    """Read a buoy's file of spectral wave density, in m²/Hz. A spectrum with any value missing is left out."""
    file = _open(path, sheet)
    if not file.spectral:
        raise file.table.error(file.header, "no frequencies follow the time, so this has no spectra. Use read_ndbc.")
    complete, spectra = _spectra(file)
    return BuoySpectra(file.time[complete], spectra)


def _open(path: FilePath, sheet: str | None) -> _File:
    table = read_table(path, sheet)
    header = next((row for row in table.rows if row.cells[0].upper().lstrip("# ") in ("YY", "YYYY")), None)
    if header is None or [cell.upper() for cell in header.cells[1:4]] != ["MM", "DD", "HH"]:
        raise table.error(header, "an NDBC file has a heading that starts YY MM DD hh, and this has none.")
    dated, rows = 5 if header.cell(4).upper() == "MM" else 4, []
    for row in table.rows[table.rows.index(header) + 1 :]:
        first = row.cells[0].upper().lstrip("# ")
        if first in ("YY", "YYYY") and row.cells != header.cells:
            raise table.error(row, "the heading changes here. Read each year's file on its own, and join the tables.")
        if first == "YR":
            units = dict(zip(map(str.upper, header.cells), row.cells, strict=False))
            if units.get("WVHT", "m").lower() != "m":
                raise table.error(row, f"WVHT is in {units['WVHT']}, but it must be in metres.")
        elif first not in ("YY", "YYYY") and not row.is_comment and any(map(is_number, row.cells)):
            if len(row.cells) != len(header.cells):
                raise table.error(row, f"there are {len(row.cells)} values, but {len(header.cells)} headings.")
            rows.append(row)
    if not rows:
        raise table.error(header, "no observations follow this heading.")
    times = pd.DatetimeIndex([_time(table, row, dated) for row in rows], name="time")
    order = np.argsort(times, kind="stable")
    return _File(table, header, dated, [rows[i] for i in order], times[order])


def _time(table: Table, row: Row, dated: int) -> datetime:
    parts = [table.number(row, i, "a part of the time") for i in range(dated)]
    year, month, day, hour, minute = (*map(int, parts), 0)[:5]
    year += 0 if year >= 100 else 1900 if year >= 70 else 2000  # the first buoys were moored in the 1970s
    try:
        if any(part % 1 for part in parts) or not 1900 <= year <= 2200:
            raise ValueError
        return datetime(year, month, day, hour, minute, tzinfo=UTC)
    except (ValueError, OverflowError):
        raise table.error(row, f"{' '.join(row.cells[:dated])} is not a date and time.") from None


def _spectra(file: _File) -> tuple[NDArray[np.intp], Spectrum]:
    """Return the positions of the rows that are complete, and their spectra."""
    columns = range(file.dated, len(file.header.cells))
    hertz = np.array([file.table.number(file.header, i, "a frequency") for i in columns])
    if hertz.size < 2 or np.any(np.diff(hertz, prepend=0) <= 0):
        raise file.table.error(file.header, "there must be two or more frequencies, each greater than the one before.")
    density = np.transpose([file.column(i, _MISSING_DENSITY) for i in columns])
    complete = np.flatnonzero(~np.isnan(density).any(axis=1))
    edges = _bin_edges(hertz)
    return complete, Spectrum.from_hertz((edges[:-1] + edges[1:]) / 2, density[complete], widths=np.diff(edges))


def _bin_edges(centres: Array) -> Array:
    """Return the edges of touching bins: centred on the frequencies if that can be, and otherwise halfway between.

    The file gives no widths. Those of the 47-bin layout jump from 0.02 to 0.005, 0.01 and 0.02 Hz, and working down
    from the even bins at the top recovers each of them.
    """
    edges = [1.5 * centres[-1] - 0.5 * centres[-2]]
    for centre in centres[::-1]:
        edges.insert(0, 2 * centre - edges[0])
    if edges[0] >= 0 and np.all(np.diff(edges) > 0.5 * np.diff(centres).min()):
        return np.array(edges)
    halfway = (centres[:-1] + centres[1:]) / 2
    return np.array([max(2 * centres[0] - halfway[0], 0), *halfway, edges[-1]])
