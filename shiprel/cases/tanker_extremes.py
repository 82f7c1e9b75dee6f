"""The largest bending moment on the tanker (SSC-351 §2.4 and §10.2.1)."""

from __future__ import annotations

from collections.abc import Iterator

from numpy.typing import ArrayLike

from shiprel.cases.row import ERROR, Row
from shiprel.cases.ships import TANKER
from shiprel.loads import expected_maximum, extreme_at_risk, extreme_peak
from shiprel.loads.extremes import Method
from shiprel.reliability.distributions.base import Distribution

MODELS: dict[str, Method] = {
    "order statistics": "order",
    "asymptotic": "gumbel",
    "upcrossing": "upcrossing",
    "two-state": "two-state",
}
NARROW_BAND = "the bandwidth is taken as zero, so that there are as many upcrossings as peaks."


def severe_storm(model: str, n_peaks: ArrayLike) -> Distribution:
    """Return the largest total moment in the 38.75 ft storm, with ε = 0 as in the report's comparisons."""
    storm = TANKER.storms[1]
    q = storm.q if model == "two-state" else None
    return extreme_peak(storm.rms, n_peaks, TANKER.still_water, method=MODELS[model], q=q)


def rows() -> Iterator[Row]:
    """Yield the rows."""
    for model, printed in zip(MODELS, ("0.002", "0.006", "0.002", "0.002"), strict=True):
        exceedance = severe_storm(model, TANKER.storms[1].n_peaks).sf(2_069_000)
        quantity = f"P(total moment > 2,069,000 ft-ton), {model}"
        yield Row("SSC-351 §2.4", quantity, printed, exceedance, assumed=NARROW_BAND)

    source, storm = "SSC-351 §10.2.1", TANKER.storms[0]
    expected, at_rounding_limit, narrow_band = (
        expected_maximum(storm.rms, storm.n_peaks, bandwidth=e) for e in (storm.bandwidth, storm.bandwidth + 5e-4, 0)
    )
    rounding = expected - at_rounding_limit
    note = f"The printed ε has three digits, and its rounding can move this by {rounding:.0f} ft-ton."
    yield Row(source, "Expected largest wave moment, ε = 0.337, ft-ton", "763,859", expected, note, rounding)
    yield Row(source, "Expected largest wave moment, ε = 0, ft-ton", "767,543", narrow_band)

    stated, tenfold = (extreme_at_risk(storm.rms, storm.n_peaks, risk=risk) for risk in (1e-4, 1e-3))
    note = f"The printed moment belongs to a risk of 0.001, which gives {tenfold:,.0f}."
    yield Row(source, "Wave moment at a risk of 0.0001, ft-ton", "1,086,685", stated, note, cause=ERROR)

    for limit, strength, printed in ("first yield", TANKER.first_yield, "1.69"), ("collapse", TANKER.ultimate, "1.96"):
        factor = strength.mean / (TANKER.still_water + expected)
        yield Row(source, f"Safety factor against {limit}, 29 ft storm", printed, factor)
