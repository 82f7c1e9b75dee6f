"""The statistics of waves (SSC-351 §2.1.6), and the tanker's response by the closed-form RAO (§10.2.1)."""

from __future__ import annotations

from collections.abc import Iterator

from shiprel.cases.row import ERROR, MODEL, Row
from shiprel.cases.ships import FT_TON, TANKER, TANKER_HULL, Storm
from shiprel.loads import closed_form_rao, expected_maximum, short_term
from shiprel.sea import Spectrum, issc, mean_of_highest
from shiprel.sea.constants import FOOT, YEAR


def storm_spectrum(storm: Storm) -> Spectrum:
    """Return the ISSC spectrum of one of the report's storms, in SI units."""
    return issc(storm.hs_ft * FOOT, t1=storm.wave_period)


def rows() -> Iterator[Row]:
    """Yield the rows."""
    source = "SSC-351 §2.1.6"
    yield Row(source, "Mean amplitude, over the rms", "1.25", mean_of_highest(1, 1))
    yield Row(source, "Mean height, over the rms", "2.5", 2 * mean_of_highest(1, 1))
    slip = f"The printed value is the expected largest of 1,000 heights, which is {2 * expected_maximum(1, 1000):.2f}."
    for n, printed in (3, "4.0"), (10, "5.1"), (1000, "7.7"):
        row = Row(source, f"Mean height of the highest 1/{n}, over the rms", printed, 2 * mean_of_highest(1, n))
        yield row.explained(ERROR, slip)

    note = (
        "The report used a seakeeping program, and gives no speed, heading or spectrum. Ours is the closed-form RAO, "
        "at rest in a long-crested head sea with the ISSC spectrum. The gap is one between models."
    )
    moment = closed_form_rao(TANKER_HULL, "moment")
    for storm in TANKER.storms:
        found, name = short_term(moment, storm_spectrum(storm)), f"{storm.hs_ft:g} ft storm, closed form"
        for quantity, text, ours in (
            (f"Rms moment, {name}, ft-ton", f"{storm.rms:,}", found.rms / FT_TON),
            (f"Period of the moment, {name}, s", f"{storm.moment_period}", found.tz),
        ):
            yield Row("SSC-351 §10.2.1", quantity, text, ours, note, cause=MODEL, scored=False)

    yield Row("Huss 1991", "Years in 10⁸ waves of 8.4 s", "26.6", 1e8 * 8.4 / YEAR)
