"""WAMIT's .4 file of motions. Its axes, headings and phases are those of :class:`RAO`."""

from typing import Literal, TypeAlias, get_args

import numpy as np

from shiprel.arrays import one_of, positive, single
from shiprel.files.table import Table, is_number
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files.grid import Entry, assemble

Mode: TypeAlias = Literal["surge", "sway", "heave", "roll", "pitch", "yaw"]
MODES = get_args(Mode)
COLUMNS = "the period", "the heading", "the mode", "the modulus", "the phase", "the real part", "the imaginary part"


def recognises(table: Table) -> bool:
    """Say whether the file starts with WAMIT's own title, or with seven numbers of which the third is a mode."""
    first = table.rows[0]
    bare = len(first.cells) == len(COLUMNS) and all(map(is_number, first.cells)) and first.cells[2].isdigit()
    return bare or first.text.upper().startswith("WAMIT NUMERIC OUTPUT")


def read(table: Table, mode: Mode | None, length_scale: float | None) -> RAO:
    """Return one motion of the first body."""
    if mode is None:
        raise table.error(None, f"a WAMIT file holds several motions. Give mode= one of {', '.join(map(repr, MODES))}.")
    one_of("mode", mode, MODES)
    index, entries = MODES.index(mode) + 1, []
    if index > 3 and length_scale is None:
        raise table.error(None, f"WAMIT multiplies {mode} by the ULEN of its .gdf file. Give that as length_scale=.")
    scale = single("length_scale", positive("length_scale", length_scale)) if index > 3 else 1
    for row in table.rows[0 if is_number(table.rows[0].cells[0]) else 1 :]:
        table.require_width(row, len(COLUMNS))
        period, heading, number, modulus, _, real, imaginary = (
            table.number(row, *named) for named in enumerate(COLUMNS)
        )
        if abs(np.hypot(real, imaginary) - modulus) > 1e-3 * modulus:
            raise table.error(row, "the modulus does not match the real and imaginary parts. Is the line cut short?")
        if number == index and period > 0:  # 0 and −1 stand for the limits of infinite and zero frequency
            entries.append(Entry(row, 2 * np.pi / period, heading, complex(real, imaginary) / scale))
    if not entries:
        raise table.error(None, f"there is no {mode} (mode {index}) in it.")
    return assemble(table, entries, symmetry="even" if index % 2 else "odd", unit="rad/m" if index > 3 else "m/m")
