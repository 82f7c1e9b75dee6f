"""The statistics of steel and its corrosion (SSC-351 Tables 3.1 to 3.4), and a midship section for the tanker."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, TypeAlias, get_args

import numpy as np
import pandas as pd

from shiprel.arrays import one_of
from shiprel.cases.row import Row
from shiprel.strength import Panel, Section, Stiffener

Table: TypeAlias = Literal["yield", "ultimate", "modulus", "corrosion"]
KSI, MIL = 6.894757, 0.0254  # in MPa and in mm

_SIDE, _DECK, _BULKHEAD, _BILGE = 19.05, 16.61, 9.0, 1.5
_BOTTOM_TEE, _WALL_TEE = Stiffener((550, 14), (200, 25)), Stiffener((400, 12), (130, 18))
_DECK_BAR = Stiffener((350, 28))

TANKER_SECTION = Section(
    [
        Panel("bottom", (0, 0), (_BULKHEAD, 0), 30, _BOTTOM_TEE, 9),
        Panel("bottom", (_BULKHEAD, 0), (_SIDE - _BILGE, 0), 30, _BOTTOM_TEE, 9),
        Panel("bottom", (_SIDE - _BILGE, 0), (_SIDE, _BILGE), 30, buckles=False),
        Panel("side", (_SIDE, _BILGE), (_SIDE, _DECK), 20, _WALL_TEE, 16),
        Panel("deck", (_SIDE, _DECK), (_BULKHEAD, _DECK), 30, _DECK_BAR, 10),
        Panel("deck", (_BULKHEAD, _DECK), (0, _DECK), 30, _DECK_BAR, 9),
        Panel("bulkhead", (_BULKHEAD, _DECK), (_BULKHEAD, 0), 15, _WALL_TEE, 17),
    ],
    frame_spacing=4.5,
)
"""An illustrative section in mild steel. The report gives none; this has her breadth, depth and about her modulus."""


def steel_statistics(table: Table) -> pd.DataFrame:
    """Return one of the report's tables of tests, with SI units added. A figure that the scan garbles is NaN.

    ``"yield"``, ``"ultimate"`` and ``"modulus"`` (Tables 3.1 to 3.3) have ``measure``, ``samples``, ``mean_ksi``,
    ``mean_mpa``, ``cov`` and ``steel``. ``"corrosion"`` (Table 3.4) is indexed by member, with the mean and the
    standard deviation of the rate in mils and in mm a year. Its first eight rows are from one tanker, reported in 1965.
    The table's third part is illegible, and is left out.

    Args:
        table: ``"yield"``, ``"ultimate"``, ``"modulus"`` or ``"corrosion"``.

    Returns:
        That table. Chapter 8 uses them.

    Examples:
        >>> "mean_mpa" in steel_statistics("yield").columns
        True
    """
    one_of("table", table, get_args(Table))
    frame = pd.read_csv(Path(__file__).with_name("data") / f"steel_{table}.csv")
    if table != "corrosion":
        return frame.assign(mean_mpa=KSI * frame.mean_ksi)
    in_mm = {f"{name}_mm_per_year": MIL * frame[f"{name}_mils_per_year"] for name in ("mean", "std")}
    return frame.assign(**in_mm).set_index("member")


def weighted(table: Table, column: str) -> float:
    """Return the mean of a column, weighted by the number of samples, over the rows that have both."""
    rows = steel_statistics(table).dropna(subset=["samples", column])
    return float(np.average(rows[column], weights=rows.samples))


def rows() -> Iterator[Row]:
    """Yield the rows."""
    assumed = "a test whose figures the scan garbles is left out."
    for quantity, text, computed in (
        ("Weighted COV of yield strength", "0.089", weighted("yield", "cov")),
        ("Weighted COV of ultimate strength", "0.068", weighted("ultimate", "cov")),
        ("Weighted COV of Young's modulus", "0.031", weighted("modulus", "cov")),
        ("Weighted mean of Young's modulus, ksi", "30.07e3", weighted("modulus", "mean_ksi")),
    ):
        yield Row("SSC-351 §3.5", quantity, text, computed, assumed=assumed)
