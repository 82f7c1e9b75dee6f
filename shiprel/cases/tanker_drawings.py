"""Illustrative offsets and weights for the tanker of SSC-351, whose drawings the report does not give.

They were invented to agree with what it does give: her main dimensions, her block coefficient, and a sagging moment of
1,290 MN m at full load. In ballast she floats at 7.5 m and hogs by 1,400 MN m, as in the example ship file.
"""

from __future__ import annotations

from pathlib import Path

from shiprel.arrays import one_of

FOLDER = Path(__file__).with_name("data") / "tanker_drawings"
FILES = {"offsets": "offsets.csv", "full load": "full_load.csv", "ballast": "ballast.csv"}


def tanker_file(name: str) -> Path:
    """Return a table of the tanker's shape or of her weights, for chapter 22. Both are illustrative.

    Args:
        name: ``"offsets"``, or her weights at ``"full load"`` or in ``"ballast"``.

    Returns:
        The path of a CSV file, in metres and tonnes.

    Examples:
        >>> from shiprel.loads import hydrostatics
        >>> ballast = hydrostatics(tanker_file("offsets"), weights=tanker_file("ballast"))
        >>> print(f"{ballast.draught:.1f} m, {ballast.midship_moment / 1e6:,.0f} MN m")
        7.5 m, 1,400 MN m
    """
    one_of("name", name, FILES)
    return FOLDER / FILES[name]
