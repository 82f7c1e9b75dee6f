"""Telling the formats apart by what a file holds."""

from __future__ import annotations

from shiprel.files.table import read_table
from shiprel.files.unpack import FilePath
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files import hydrostar, spreadsheet, wamit


def read_rao(
    path: FilePath,
    *,
    mode: wamit.Mode | None = None,
    length_scale: float | None = None,
    first_column: wamit.FirstColumn | None = None,
    sheet: str | None = None,
) -> RAO:
    r"""Read an RAO from a table (CSV or .xlsx), a HydroStar .rao file or a WAMIT .4 file, plain or in gzip.

    It is the H of eq. 3.1 in chapter 3, as a seakeeping program gives it. The page on
    :doc:`file formats </book/file-formats>` has the layouts.

    Args:
        path: The file. Its contents decide the format, and not its name.
        mode: For WAMIT, the motion: ``"surge"``, ``"sway"``, ``"heave"``, ``"roll"``, ``"pitch"`` or ``"yaw"``.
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
    table = read_table(path, sheet)
    if wamit.recognises(table):
        return wamit.read(table, mode, length_scale, first_column)

    if (mode, length_scale, first_column) != (None, None, None):
        raise table.error(None, "mode=, length_scale= and first_column= are for a WAMIT .4 file, and this is not one.")
    if hydrostar.recognises(table):
        return hydrostar.read(table)
    return spreadsheet.read(table)
