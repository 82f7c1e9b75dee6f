"""Her offsets and her weights: how she floats in each condition, and whether the other keys agree with that."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from shiprel import loads
from shiprel.assessment.reading.dimensions import read_hull, table_for
from shiprel.assessment.reading.entries import Entries, errors_from
from shiprel.assessment.ship import Block, weights_table
from shiprel.errors import InputError, warn
from shiprel.loads.hull_form.weights import read_weights
from shiprel.sea.constants import WATER_DENSITY

# By how much a stated dimension may differ from that of her drawings, as a fraction
DOUBTED = 0.02
REFUSED = 0.1


class Loading(NamedTuple):
    """How she floats in one condition.

    Attributes:
        hull: Her main dimensions at that draught.
        lines: Her shape, or None if neither offsets nor weights fix it.
        weights: Her masses, or None if there is no table of them.
        hydrostatics: Her trim and her still-water loads, or None likewise.
    """

    hull: loads.Hull
    lines: loads.Lines | None = None
    weights: tuple[Block, ...] | None = None
    hydrostatics: loads.Hydrostatics | None = None


class Drawings(NamedTuple):
    """Her main dimensions at full load, the lines in her offsets if she has any, and her loading by condition."""

    hull: loads.Hull
    offsets: loads.Lines | None
    loadings: Mapping[str, Loading]


class _Weighed(NamedTuple):
    key: str
    weights: tuple[Block, ...]
    hydrostatics: loads.Hydrostatics


def read_drawings(ship: Entries, conditions: Mapping[str, Entries], folder: Path) -> Drawings:
    """Read her offsets and her weights, if she has any. Main dimensions that are left out are taken from them."""
    hull_table = ship.table("hull")
    weight_tables = _tables_with_weights(ship, conditions)

    offsets = _read_lines(hull_table, folder) if "offsets_file" in hull_table else None
    lines = offsets
    if offsets is None and weight_tables:
        lines = _stand_in_for_offsets(hull_table)

    weighed = {}
    if lines is not None:
        weighed = {name: _weigh(table, lines, folder) for name, table in weight_tables.items()}

    if offsets is not None:
        _settle_dimensions(hull_table, offsets, list(weighed.values()))
    hull = read_hull(hull_table)

    loadings = {}
    for name, condition in conditions.items():
        if name in weighed:
            loadings[name] = _by_weights(weighed[name], condition, hull)
        elif offsets is not None:
            loadings[name] = _by_draught(offsets, condition, hull_table, hull)
        else:
            loadings[name] = Loading(read_hull(hull_table, condition))
    return Drawings(hull, offsets, loadings)


def _tables_with_weights(ship: Entries, conditions: Mapping[str, Entries]) -> dict[str, Entries]:
    """Return the table that names the weights of each condition that has any."""
    hull_table = ship.table("hull")
    if "weights_file" not in hull_table:
        return {name: table for name, table in conditions.items() if "weights_file" in table}

    if ship.get("condition", []):
        raise InputError(
            "hull.weights_file is for a ship with no [[condition]]. Move it to the condition that it describes."
        )
    return dict.fromkeys(conditions, hull_table)


def _read_lines(hull_table: Entries, folder: Path) -> loads.Lines:
    """Return her lines. A stated length places her perpendiculars, once it has been checked against the table's own."""
    source = hull_table.source("offsets_file", folder)
    stated = hull_table.get("length_m", None)

    with errors_from("hull.offsets_file"):
        try:
            lines = loads.read_offsets(source)
        except InputError:  # its stations may have numbers and no positions
            return loads.read_offsets(source, length=stated)

    if stated is None or math.isclose(stated, lines.length):
        return lines

    _compare(hull_table, "length_m", lines.length, "her offsets give")
    with errors_from("hull.offsets_file"):
        return loads.read_offsets(source, length=stated)


def _stand_in_for_offsets(hull_table: Entries) -> loads.Lines:
    lines = loads.Lines.from_hull(read_hull(hull_table))
    warn(
        "There are weights but no hull.offsets_file, so they float a ship-shaped form of her dimensions. "
        "Her own trim and still-water moment may be far from its."
    )
    return lines


def _weigh(table: Entries, lines: loads.Lines, folder: Path) -> _Weighed:
    """Read one table of weights, and float her with it."""
    key = f"{table.path}weights_file"
    ends = (lines.stations[0].x, lines.stations[-1].x)

    with errors_from(key):
        read = read_weights(table.source("weights_file", folder), ends)
        rows = zip(read.aft, read.fore, read.centre, read.mass, strict=True)
        weights = tuple(Block(*map(float, row)) for row in rows)
        hydrostatics = _floated(lines, weights)

    if "draught_m" in table:
        _compare(table, "draught_m", hydrostatics.draught, "her weights, which are what is used, give")
    return _Weighed(key, weights, hydrostatics)


@lru_cache(32)  # so that a slider on her strength does not find her trim again
def _floated(lines: loads.Lines, weights: tuple[Block, ...]) -> loads.Hydrostatics:
    return loads.hydrostatics(lines, weights=weights_table(weights))


def _settle_dimensions(hull_table: Entries, lines: loads.Lines, weighed: list[_Weighed]) -> None:
    """Check each main dimension that is stated against her lines, and fill in each that is not."""
    hull_table.fill("length_m", lines.length, "from her offsets")

    if weighed:
        deepest = max(condition.hydrostatics.draught for condition in weighed)
        hull_table.fill("draught_m", deepest, "the deepest at which her weights float her")

    level = _on_even_keel(lines, hull_table)
    box_per_breadth = lines.length * level.draught
    breadth = level.displacement / WATER_DENSITY / (level.block_coefficient * box_per_breadth)
    block_coefficient = min(level.block_coefficient, 1)

    for key, value in ("breadth_m", breadth), ("block_coefficient", block_coefficient):
        hull_table.fill(key, value, "from her offsets")
        _compare(hull_table, key, value, "her offsets give")


def _on_even_keel(lines: loads.Lines, table: Entries) -> loads.Hydrostatics:
    draught = table["draught_m"]
    with errors_from(f"{table.path}draught_m"):
        return loads.hydrostatics(lines, draught)


def _by_weights(weighed: _Weighed, condition: Entries, full_load: loads.Hull) -> Loading:
    floating = weighed.hydrostatics
    condition.get("draught_m", floating.draught, "from her weights")

    if floating.draught > (1 + DOUBTED) * full_load.draught:
        warn(
            f"{weighed.key} floats her at {floating.draught:.2f} m, which is deeper than her full load, "
            f"hull.draught_m = {full_load.draught:g}."
        )

    with errors_from(weighed.key):
        hull = _hull_afloat(floating, full_load)
    _compare_fullness(condition, hull)
    return Loading(hull, floating.lines, weighed.weights, floating)


def _by_draught(lines: loads.Lines, condition: Entries, hull_table: Entries, full_load: loads.Hull) -> Loading:
    read_hull(hull_table, condition)  # it refuses a draught that no ship of her breadth has

    level = _on_even_keel(lines, table_for("draught_m", hull_table, condition))
    hull = _hull_afloat(level, full_load)
    _compare_fullness(condition, hull)
    return Loading(hull, lines)


def _hull_afloat(floating: loads.Hydrostatics, full_load: loads.Hull) -> loads.Hull:
    """Return her main dimensions at one draught, with the block coefficient that gives her displacement there."""
    box = full_load.length * full_load.breadth * floating.draught
    fullness = floating.displacement / WATER_DENSITY / box

    return loads.Hull(
        length=full_load.length, breadth=full_load.breadth, draught=floating.draught, block_coefficient=min(fullness, 1)
    )


def _compare_fullness(condition: Entries, hull: loads.Hull) -> None:
    if "block_coefficient" in condition:
        _compare(condition, "block_coefficient", hull.block_coefficient, "her lines, which are what is used, give")


def _compare(table: Entries, key: str, drawn: float, source_gives: str) -> None:
    """Refuse a stated value that is far from that of her drawings, and warn of one that is a little off."""
    misfit = abs(table[key] / drawn - 1)
    complaint = f"{source_gives} {drawn:.4g}. Correct one of them, or leave the key out"

    if misfit > REFUSED:
        raise table.error(key, complaint)
    if misfit > DOUBTED:
        warn(str(table.error(key, complaint)))
