"""The ledger: every published number that the library can compute, with a verdict."""

from __future__ import annotations

from functools import cache
from types import ModuleType

import pandas as pd

from shiprel.cases import (
    basics,
    calrel,
    class_rules,
    companions,
    eighteen_ships,
    joints,
    level2,
    sampling,
    steel,
    tanker_extremes,
    tanker_failure,
    tanker_lifetime,
    waves,
    zhang_zhao,
)
from shiprel.cases.row import Row

COLUMNS = ["source", "quantity", "printed", "computed", "verdict", "note", "kind"]

# Each module, with the sources for which it has rows, so that a chapter computes only those that it shows.
MODULES = {
    basics: ("SSC-351 §1.2", "SSC-351 §2.5", "SSC-351 §4.3", "Huss 1991"),
    waves: ("SSC-351 §2.1.6", "SSC-351 §10.2.1", "Huss 1991"),
    tanker_extremes: ("SSC-351 §2.4", "SSC-351 §10.2.1"),
    tanker_failure: ("SSC-351 §10.2.1", "SSC-351 Table 10.1"),
    steel: ("SSC-351 §3.5",),
    joints: ("SSC-351 Table 9.4", "SSC-351 §9.3", "SSC-351 Table 9.5", "SSC-351 §9.5"),
    zhang_zhao: ("Zhang and Zhao",),
    companions: ("Mansour 1981", "Huss 1991", "SSC-240"),
    level2: ("SSC-351 §5.2.1", "SSC-351 §5.2.2", "SSC-351 §5.5"),
    calrel: ("CALREL example 1", "CALREL example 2", "CALREL example 3"),
    sampling: ("SSC-351 Table 7.3", "SSC-351 §8.8.1"),
    tanker_lifetime: ("SSC-351 Figs. 10.3 to 10.7", "SSC-351 Table 10.2", "SSC-351 Table 10.3", "SSC-351 Table 10.4"),
    eighteen_ships: ("SSC-351 Table 10.5", "SSC-351 Table 10.6", "SSC-351 Table 10.7"),
    class_rules: ("SSC-351 §10.2.5", "SSC-351 Table 10.8", "SSC-351 Table 10.9", "SSC-240 Table IV"),
}


@cache
def _rows_of(module: ModuleType) -> tuple[Row, ...]:
    return tuple(module.rows())


def all_rows(source: str | None = None) -> tuple[Row, ...]:
    """Compute every row, scored or not, or those of one source. Each is computed once."""
    modules = [module for module, sources in MODULES.items() if source in (None, *sources)]
    return tuple(row for module in modules for row in _rows_of(module) if source in (None, row.source))


def ledger() -> pd.DataFrame:
    """Return a table with the columns source, quantity, printed, computed, verdict, note and kind.

    Each printed number has one row, and is computed again from the example's inputs. The verdict is ``"agrees"`` if
    the two are within one unit of the last printed digit, and otherwise ``"differs"``.

    For a row that differs, ``kind`` is ``"rounding or numerical noise"``, ``"misreading of the scan"``,
    ``"different model or input"``, ``"error in the source"`` or ``"unexplained"``, and the note gives the evidence.
    An input that was assumed or altered is declared in the note, after the word "Input:".

    Returns:
        The ledger, with one row for each printed number.

    Examples:
        >>> beam = ledger().iloc[0]
        >>> print(beam.source, beam.printed, f"{beam.computed:.4f}", beam.verdict)
        SSC-351 §1.2 2.56 2.5607 agrees
    """
    lines = [
        (row.source, row.quantity, row.printed, row.computed, row.verdict, row.remarks, row.kind)
        for row in all_rows()
        if row.scored
    ]
    return pd.DataFrame(lines, columns=COLUMNS)
