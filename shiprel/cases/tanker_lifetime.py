"""The tanker over twenty years (SSC-351 §10.2.3, Tables 10.2 to 10.4)."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from shiprel.assessment.procedures import short_term_procedure
from shiprel.cases.row import ERROR, ROUNDING, SCAN, Row
from shiprel.cases.ships import TANKER
from shiprel.loads import extreme_peak
from shiprel.reliability.distributions.gumbel import Gumbel
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.form import form
from shiprel.reliability.model.problem import Problem

# Sea state: Gumbel's location and the probabilities by Levels 3 and 2. The scan has shuffled many of the other rows.
TABLE_10_3 = {
    0: ("1.2212e5", "3.2187e-6", "1.1515e-7"),
    1: ("1.5199e5", "3.2187e-6", "1.9185e-7"),
    2: ("2.3395e5", "3.2187e-6", "7.4390e-7"),
    10: ("1.1068e6", "2.6627e-2", "2.4546e-2"),
    12: (None, "1.1368e-1", "1.0663e-1"),
    13: ("1.4017e6", "1.6216e-1", "1.5281e-1"),
    15: (None, "2.9189e-1", "2.4856e-1"),
    19: ("1.7553e6", "5.5559e-1", "4.6154e-1"),
    95: ("3.4350e6", "8.9814e-1", "8.6712e-1"),
}
# Correlation: Σ p f, and the probability in sea state 10.
TABLE_10_4 = {
    0.0: ("1.78e-3", "6.25e-3"),
    0.1: ("1.83e-3", "6.60e-3"),
    0.3: ("1.91e-3", "7.37e-3"),
    0.5: ("2.02e-3", "8.25e-3"),
    0.7: ("2.12e-3", "9.23e-3"),
    0.9: ("2.22e-3", "1.03e-2"),
}
SEA_STATE_7 = "sea state 7 is given 2,621,060 peaks, where the scan has 2,521,060."


def tanker_life() -> pd.DataFrame:
    """Return the sea states of the tanker's twenty years, by the report's code for each (SSC-351 Tables 10.2 and 10.3).

    The columns are ``hs_ft``, ``frequency`` (the share of her life, of which the rest is in port), ``days``,
    ``wave_period`` in seconds, ``n_peaks``, and ``rms``, that of the wave moment in ft-ton. The scan gives sea state 7
    2,521,060 peaks; its days and its period show that the 5 is a 6.

    Returns:
        A table with one row for each of the 24 sea states. Chapter 17 uses it.

    Examples:
        >>> print(tanker_life().days[19])
        11.2
    """
    return pd.read_csv(Path(__file__).with_name("data") / "tanker_life.csv", index_col="sea_state")


def rows() -> Iterator[Row]:
    """Yield the rows."""
    life = tanker_life()
    peaks = life.days * 86_400 / life.wave_period
    for state, text in (2, "18,887,375"), (10, "262,587"):
        yield Row("SSC-351 Table 10.2", f"Number of peaks in sea state {state}", text, peaks[state])
    note = "One digit appears misread in the scanned text; 2,621,060 agrees, and is the number used here."
    yield Row("SSC-351 Table 10.2", "Number of peaks in sea state 7", "2,521,060", peaks[7], note, cause=SCAN)
    wave = extreme_peak(life.rms, life.n_peaks, method="gumbel")
    assert isinstance(wave, Gumbel)
    problem = Problem(lambda R, Ms, Mw: R - Ms - Mw, {"R": TANKER.first_yield, "Ms": TANKER.still_water, "Mw": wave})
    yield from _table_10_3(life, problem, wave)
    yield from _table_10_4(life, problem)
    yield _design_chart()


def _table_10_3(life: pd.DataFrame, problem: Problem, wave: Gumbel) -> Iterator[Row]:
    source, given = "SSC-351 Table 10.3", (TANKER.first_yield, life.rms, life.n_peaks, life.frequency)
    exact = short_term_procedure(*given, static_load=TANKER.still_water, method="gumbel")
    found = life.assign(location=wave.location, level3=exact.each.pf, level2=form(problem).pf)

    names = {"location": "Gumbel's location, ft-ton", "level3": "Level 3", "level2": "Level 2"}
    for state, printed in TABLE_10_3.items():
        for (column, name), text in zip(names.items(), printed, strict=True):
            if text:
                row = Row(source, f"Sea state {state}: {name}", text, found[column][state])
                yield row.explained(*_cause_and_note(state, column))

    note = "Nearly all of the gap is sea state 15's. This sum is scored as the lifetime probability."
    quantity = "Σ p f by Level 3"
    yield Row(source, quantity, "5.2268e-3", exact.average, note, cause=ERROR, assumed=SEA_STATE_7, scored=False)

    note = "Nearly all of the gap is sea state 19's."
    level2 = found.level2 @ found.frequency
    yield Row(source, "Σ p f by Level 2", "4.7851e-3", level2, note, cause=ERROR, assumed=SEA_STATE_7)

    note = (
        "The report calls Σ p f the lifetime probability. Each p already covers all the peaks of its sea state, so "
        "weighting it by f discounts the exposure twice. "
        "This is the chance that the largest moment of all causes yield."
    )
    quantity = "Lifetime probability of first yield"
    lifetime = short_term_procedure(*given, static_load=TANKER.still_water).together.pf
    yield Row(source, quantity, "5.2268e-3", lifetime, note, cause=ERROR, assumed=SEA_STATE_7)


def _cause_and_note(state: int, column: str) -> tuple[str, str]:
    """Say why an entry of Table 10.3 differs, if it does."""
    if state == 95:
        return ERROR, "The printed location is twice what the rms and the peaks give, and the probabilities are high."
    if (state, column) == (15, "level3"):
        return ERROR, "The slip is the report's and not the scan's, since the printed Σ p f includes it."
    if (state, column) == (19, "level2"):
        return ERROR, "The printed value is one minus ours. The index is negative here, and its sign was lost."
    if column == "level3":
        return ROUNDING, "One figure is printed for the three calmest seas. It looks like the floor of the arithmetic."
    return ROUNDING, "The gap is under 0.03%, and may be the error of the report's own arithmetic."


def _table_10_4(life: pd.DataFrame, problem: Problem) -> Iterator[Row]:
    variables = {**problem.variables, "Ms": Normal(403_520, 161_408)}
    pf = np.asarray(form(Problem(problem.g, variables, {("Ms", "Mw"): np.array(list(TABLE_10_4))[:, None]})).pf)
    note = "The gap is under 1%, and the rows that make up the sum are printed to only three figures."
    for by_sea, (rho, (total, tenth)) in zip(pf, TABLE_10_4.items(), strict=True):
        average = by_sea @ life.frequency.to_numpy()
        row = Row("SSC-351 Table 10.4", f"Σ p f at ρ = {rho}", total, average, assumed=SEA_STATE_7)
        yield row.explained(ROUNDING, note)
        yield Row("SSC-351 Table 10.4", f"Sea state 10 at ρ = {rho}", tenth, by_sea[10])


def _design_chart() -> Row:
    storm = TANKER.storms[1]
    pf = short_term_procedure(TANKER.first_yield, storm.rms, storm.n_peaks, static_load=TANKER.still_water).average
    note = (
        "The report read this from a chart. It blames the gap from its 1.23e-2 on ε = 0, but both figures have ε = 0."
    )
    quantity = "First yield in the 38.75 ft storm, from the charts"
    return Row("SSC-351 Figs. 10.3 to 10.7", quantity, "1.4e-2", pf, note, cause=ROUNDING)
