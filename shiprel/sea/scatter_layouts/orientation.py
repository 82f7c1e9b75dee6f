"""Which side of a grid holds the heights: by its words, checked against how steep waves can be."""

from __future__ import annotations

from typing import NamedTuple

from shiprel.arrays import Array
from shiprel.files.table import Row, Table
from shiprel.sea.scatter import HIGHEST_SEA, share_too_steep
from shiprel.sea.scatter_layouts.classes import Side
from shiprel.sea.scatter_layouts.words import HEIGHT, PERIOD, names_height_only

_FEW = 0.05  # the share of impossible seas that coarse classes can explain


class Axes(NamedTuple):
    """The two sides of a grid as labels and as numbers, its weights, and the metres in its unit of height."""

    down_labels: Side
    across_labels: Side
    down: Array
    across: Array
    weights: Array
    unit: float


def heights_run_down(table: Table, header: Row, corner: str, notes: list[Row], axes: Axes) -> bool:
    """Say whether each row is a height. Refuse a grid that does not show it, or that cannot be what it says."""
    starts_lower = axes.down.min() < axes.across.min()  # heights nearly always start lower than periods
    stated = _stated(header, corner, notes, axes)
    if stated is None:
        if starts_lower:
            return True
        raise table.error(header, r"it is not clear which way the heights run. Write Hs\Tz, or Tz\Hs, in the corner.")

    # Try it both ways, and see how many of the seas would be steeper than waves can be.
    hs_if_down = axes.unit * axes.down
    hs_if_across = axes.unit * axes.across
    steep_if_down = share_too_steep(hs_if_down, axes.across, axes.weights)
    steep_if_across = share_too_steep(hs_if_across, axes.down, axes.weights.T)
    cannot_run_across = steep_if_across > _FEW

    if not stated:  # many tables have Tz/Hs in the corner, and the heights down the side all the same
        too_short_for_periods = axes.down.min() < 2
        return bool(starts_lower and (cannot_run_across or too_short_for_periods))

    cannot_run_down = steep_if_down > 0.5 and hs_if_down.max() <= HIGHEST_SEA
    if not cannot_run_down or cannot_run_across or starts_lower:
        return True
    if "/" in corner:  # unlike a backslash, it does not show which name belongs to which side
        return False

    cause = f"{steep_if_down:.0%} of its seas are steeper than waves can be"
    raise table.error(header, rf"{cause}. If the periods run down the side, write Tz\Hs; if in feet, Hs (ft).")


def _stated(header: Row, corner: str, notes: list[Row], axes: Axes) -> bool | None:
    """Return whether the words put the heights down the side, or None if they do not say."""
    down = axes.down_labels.texts[0]
    across = axes.across_labels.texts[0]
    if HEIGHT.search(down) or PERIOD.search(across):
        return True
    if HEIGHT.search(across) or PERIOD.search(down):
        return False

    height = HEIGHT.search(corner)
    period = PERIOD.search(corner)
    if height and period:
        return height.start() < period.start()
    if height:
        return True

    # The corner may name the period, and the title just above the columns name the height.
    titles = [row for row in notes if row.line < header.line]
    if period and titles and names_height_only(titles[-1].text):
        return False
    return None
