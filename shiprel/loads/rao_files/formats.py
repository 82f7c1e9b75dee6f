"""Telling the formats apart by what a file holds."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from shiprel.errors import InputError
from shiprel.files import netcdf
from shiprel.files.table import table_in
from shiprel.files.unpack import FilePath, as_path, contents
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files import aqwa, capytaine, hydrostar, spreadsheet, veres, wamit
from shiprel.loads.rao_files.choice import Mode

# The formats that have a use for each argument
_USED_BY = {
    "mode": ("WAMIT", "AQWA", "VERES", "Capytaine"),
    "speed": ("VERES", "Capytaine"),
    "body": ("AQWA", "Capytaine"),
    "length_scale": ("WAMIT",),
    "first_column": ("WAMIT",),
}


def read_rao(
    path: FilePath,
    *,
    mode: Mode | None = None,
    speed: float | None = None,
    body: int | str | None = None,
    length_scale: float | None = None,
    first_column: wamit.FirstColumn | None = None,
    sheet: str | None = None,
) -> RAO:
    r"""Read an RAO from a table (CSV or .xlsx), or from HydroStar, WAMIT, AQWA, VERES or Capytaine; plain or in gzip.

    It is the H of eq. 3.1 in chapter 3, as a seakeeping program gives it. The page on
    :doc:`file formats </book/file-formats>` has the layouts, and says how each program's headings and phases are
    converted. Capytaine's netCDF needs the extra ``netcdf``.

    Args:
        path: The file. Its contents decide the format, and not its name.
        mode: For WAMIT, AQWA, VERES and Capytaine, the motion: ``"surge"``, ``"sway"``, ``"heave"``, ``"roll"``,
            ``"pitch"`` or ``"yaw"``.
        speed: For VERES and Capytaine, which speed to read, in m/s, if the file holds several.
        body: The number of AQWA's structure or the name of Capytaine's body, if the file holds several.
        length_scale: For a rotation from WAMIT, the ULEN of its geometry file, in metres.
        first_column: For WAMIT, ``"period"`` in seconds or ``"frequency"`` in rad/s. The file does not say which. By
            default it is the period, and a file whose motions say otherwise is refused.
        sheet: For a workbook, the name of the sheet, if several have cells.

    Returns:
        The RAO, with its frequencies in rad/s and its rotations in radians.

    Examples:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> lines = ["omega_rad_s,heading_deg,amplitude,phase_deg", "0.4,180,0.9,0", "0.6,180,0.5,-20"]
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "heave.csv")
        ...     _ = path.write_text("\n".join(lines))
        ...     heave = read_rao(path)
        >>> print(f"{abs(heave(0.5, 180)):.1f}")
        0.7
    """
    path = as_path(path)
    data = contents(path)
    given = {"mode": mode, "speed": speed, "body": body, "length_scale": length_scale, "first_column": first_column}

    if netcdf.is_netcdf(data):
        _refuse_unused(path, given, "Capytaine")
        return capytaine.read(path, netcdf.dataset(path, data), mode, speed, body)

    table = table_in(path, data, sheet)
    if wamit.recognises(table):
        _refuse_unused(path, given, "WAMIT")
        return wamit.read(table, mode, length_scale, first_column)

    if veres.recognises(table):
        _refuse_unused(path, given, "VERES")
        return veres.read(table, mode, speed)

    if aqwa.recognises(table):
        _refuse_unused(path, given, "AQWA")
        return aqwa.read(table, mode, body)

    _refuse_unused(path, given, None)
    if hydrostar.recognises(table):
        return hydrostar.read(table)
    return spreadsheet.read(table)


def _refuse_unused(path: Path, given: Mapping[str, object], program: str | None) -> None:
    """Refuse an argument that would have no effect on a file from this program."""
    for name, programs in _USED_BY.items():
        if given[name] is not None and program not in programs:
            found = f"this is from {program}" if program else "this is not one"
            raise InputError(f"{path}: {name}= is for a {' or '.join(programs)} file, and {found}.")
