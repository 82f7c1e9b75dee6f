"""A ship's masses along her length, and the table that gives them."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row, is_number
from shiprel.loads.hull_form.columns import (
    LENGTHS,
    MASSES,
    Columns,
    Layout,
    Source,
    as_table,
    find_columns,
    is_blank,
    stated_unit,
    unit_in,
    words,
)

POINT = 1e-6  # m; a point mass is a block of this length
_OVERHANG = 0.005  # of the hull's length, by which a weight may pass her ends; it is then moved in
_ROUNDING = 0.005  # of a block's length, or of a total

_TOTAL = re.compile(r"(grand |sub-? ?)?(total|sum)\b.*|.*\btotal:?", re.IGNORECASE)
_ORIGIN = re.compile(r"(?<=\w)\W+(from|(fwd|forward) of)\W+(ap|a\.p|aft perp|mid|amid).*", re.IGNORECASE)
_ROLES = {
    "mass": {"mass", "weight", "masses", "weights"},
    "centre": {"lcg", "xcg", "xg"},
    "name": {"name", "item", "description"},
    "aft": {"aft", "after", "start", "min", "xmin", "xaft"},
    "fore": {"fore", "fwd", "forward", "end", "to", "max", "xmax", "xfore", "xfwd"},
}
_OTHER_QUANTITIES = {"moment", "vcg", "tcg", "y", "z", "vertical", "transverse", "frame", "cumulative"}


@dataclass(frozen=True, eq=False)
class Weights:
    """Blocks of mass, which add where they overlap. Each is a trapezium, and level if its centre is its middle.

    Attributes:
        aft: The x of each block's after end, in metres.
        fore: That of its forward end.
        centre: That of its centre of gravity.
        mass: Its mass in kg.
    """

    aft: Array
    fore: Array
    centre: Array
    mass: Array

    @property
    def total(self) -> float:
        """The mass of them all, in kg."""
        return float(self.mass.sum())

    @property
    def centre_of_gravity(self) -> float:
        """The x of the centre of them all."""
        return float(self.mass @ self.centre) / self.total

    @property
    def steps(self) -> Array:
        """The x at which the mass per metre may jump."""
        return np.union1d(self.aft, self.fore)

    def per_metre(self, x: Array) -> Array:
        """Return the mass per metre just forward of each x, in kg/m, without the point masses."""
        s, slope = self._along(x)
        lengths = self.fore - self.aft
        is_inside = (x[..., None] >= self.aft) & (s < 1) & (lengths > 2 * POINT)
        return (is_inside * (1 + slope * (2 * s - 1))) @ (self.mass / lengths)

    def aft_of(self, x: Array) -> Array:
        """Return the mass that lies aft of each x, in kg."""
        s, slope = self._along(x)
        return (s + slope * (s**2 - s)) @ self.mass

    def moment_aft_of(self, x: Array) -> Array:
        """Return the moment about each x of the mass that lies aft of it, in kg m."""
        s, slope = self._along(x)
        within = (self.fore - self.aft) * (s**2 / 2 + slope * (s**3 / 3 - s**2 / 2))
        beyond = np.maximum(x[..., None] - self.fore, 0)
        return (within + beyond) @ self.mass

    def _along(self, x: Array) -> tuple[Array, Array]:
        """Return how far through each block each x is, from 0 to 1, and the blocks' slopes, from −1 to 1."""
        lengths = self.fore - self.aft
        s = np.clip((x[..., None] - self.aft) / lengths, 0, 1)
        slope = 6 * ((self.centre - self.aft) / lengths - 0.5)
        return s, slope


def read_weights(source: Source, ends: tuple[float, float]) -> Weights:
    """Read a table of weights for a hull whose first and last stations are at ``ends``."""
    table = as_table("weights", source)
    columns = find_columns(table, Layout(_role, _is_complete))
    if columns is None:
        raise table.error(
            None, "no row has the headings x_aft_m, x_fore_m and mass_t, or x_m and mass_t for point masses alone."
        )

    mass_unit = _mass_unit(columns)
    blocks = []
    for row in _without_totals(columns):
        mass = columns.number(row, "mass")
        if mass < 0:
            raise table.error(row, f"{columns.headings['mass']} is {mass:g}, but a mass cannot be negative.")
        blocks.append((*_place(columns, row, ends), mass * mass_unit))

    if not any(block[-1] for block in blocks):
        raise table.error(None, "the masses add up to nothing.")
    return Weights(*np.transpose(blocks))


def _role(heading: str) -> str | None:
    """Return what a column holds, once any mention of the origin is taken out of its heading."""
    found = set(words(_ORIGIN.sub("", heading.replace("_", " "))))
    if found & _OTHER_QUANTITIES or re.search(r"\d", heading):
        return None

    for role, names in _ROLES.items():
        if found & names:
            return role

    if "from" in found:
        return "aft"
    return "centre" if found & {"x", "position", "centre", "center"} else None


def _is_complete(roles: set[str]) -> bool:
    has_ends = {"aft", "fore"} <= roles
    has_only_centres = "centre" in roles and not roles & {"aft", "fore"}
    return "mass" in roles and (has_ends or has_only_centres)


def _mass_unit(columns: Columns) -> float:
    heading = columns.headings["mass"]
    if unit_in(heading, LENGTHS):
        cause = f"{heading!r} is a mass per unit of length. Give the whole mass of each block, as mass_t or mass_kg."
        raise columns.table.error(columns.header, cause)

    unit = unit_in(heading, MASSES)
    if unit is None:
        cause = f"{heading!r} does not say whether it is in tonnes or kilograms. Head it mass_t or mass_kg."
        raise columns.table.error(columns.header, cause)
    return unit


def _without_totals(columns: Columns) -> list[Row]:
    """Return the records that are masses. A total is checked against those above it, and is not counted again."""
    items: list[Row] = []
    masses: list[float] = []

    for row in columns.records:
        if len(row.cells) == 1 and not re.search(r"\d", row.text) and "name" not in columns.places:
            continue  # a footnote

        mass = columns.number(row, "mass")
        if not any(_TOTAL.fullmatch(cell) for cell in row.cells if not is_number(cell)):
            items.append(row)
            masses.append(mass)
            continue

        sums_back = np.cumsum(masses[::-1])
        if not np.isclose(sums_back, mass, rtol=_ROUNDING).any():
            cause = f"the total is {mass:g}, but the masses above it add up to {sum(masses):g}."
            raise columns.table.error(row, f"{cause} If this row is a mass of its own, give it another name.")
    return items


def _position(columns: Columns, row: Row, role: str) -> float | None:
    if is_blank(columns.text(row, role)):
        return None

    unit = unit_in(columns.headings[role], LENGTHS) or stated_unit(columns.notes, {"x", "positions"}) or 1.0
    return columns.number(row, role) * unit


def _place(columns: Columns, row: Row, ends: tuple[float, float]) -> tuple[float, float, float]:
    """Return the x of a block's after end, forward end and centre."""
    aft = _position(columns, row, "aft")
    fore = _position(columns, row, "fore")
    centre = _position(columns, row, "centre")

    if aft is None and fore is None:
        aft = fore = centre
    if aft is None or fore is None:
        raise columns.table.error(row, "a position is missing. Give both ends, which are the same for a point mass.")
    if fore < aft:
        cause = f"the forward end, at {fore:g} m, is aft of the after end, at {aft:g} m. x must run forward."
        raise columns.table.error(row, cause)

    share = _share_aft_of_centre(columns, row, aft, fore, centre)
    _require_on_board(columns, row, aft, fore, ends)

    aft = min(max(aft, ends[0]), ends[1] - POINT)
    fore = min(max(fore, aft + POINT), ends[1])
    return aft, fore, aft + share * (fore - aft)


def _share_aft_of_centre(columns: Columns, row: Row, aft: float, fore: float, centre: float | None) -> float:
    """Return the share of a block's length that lies aft of its centre of gravity."""
    if centre is None or aft == centre == fore:
        return 0.5

    share = (centre - aft) / max(fore - aft, POINT)
    if abs(share - 0.5) > 1 / 6 + _ROUNDING:
        cause = f"the centre, at {centre:g} m, is outside the middle third of the block from {aft:g} to {fore:g} m"
        raise columns.table.error(row, f"{cause}, so no trapezium has it. Split the block.")
    return min(max(share, 1 / 3), 2 / 3)


def _require_on_board(columns: Columns, row: Row, aft: float, fore: float, ends: tuple[float, float]) -> None:
    length = ends[1] - ends[0]
    overhang = max(ends[0] - aft, fore - ends[1])
    if overhang <= _OVERHANG * length:
        return

    name = columns.text(row, "name")
    what = repr(name) if name else "this weight"
    remedy = "Measure x in metres, from the same origin as the offsets."
    if overhang > 5 * length:
        remedy = "If it is in millimetres, say so in the headings, as in x_aft_mm."

    where = f"lies from x = {aft:g} to {fore:g} m, off the end of a hull that runs from {ends[0]:g} to {ends[1]:g} m"
    raise columns.table.error(row, f"{what} {where}. {remedy}")
