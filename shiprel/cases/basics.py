"""Small examples that need no ship: the beam, the normal tail, return periods and a lifetime extreme."""

from __future__ import annotations

from collections.abc import Iterator

from shiprel.cases.row import Row
from shiprel.loads import non_encounter_probability
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.order_statistics import largest
from shiprel.reliability.safety_index import pf_from_beta


def rows() -> Iterator[Row]:
    """Yield the rows of SSC-351 §1.2, §2.5 and §4.3, and one from Huss."""
    beam = direct_integration(Normal(30_000, 3_000), Normal(20_000, 2_500))
    yield Row("SSC-351 §1.2", "Beam: safety index", "2.56", beam.beta)
    note = "The printed value is that of the index rounded to 2.56."
    yield Row("SSC-351 §1.2", "Beam: failure probability", "5.23e-3", beam.pf, note)

    for period, years, printed in (10, 1, "0.90"), (100, 1, "0.99"), (100, 20, "0.818"), (1000, 20, "0.980"):
        quantity = f"Non-encounter of the {period:,}-year level in a {years}-year life"
        yield Row("SSC-351 §2.5", quantity, printed, non_encounter_probability(period, years))

    for beta, printed in (1, "0.16"), (3.1, "1e-3"):
        yield Row("SSC-351 §4.3", f"Failure probability at β = {beta}", printed, pf_from_beta(beta))

    cycles, one_cycle = 1e8, Exponential(1)
    excess = largest(one_cycle, cycles).isf(0.01) / one_cycle.isf(1 / cycles) - 1
    quantity = "Largest of 10⁸ exponential cycles: 99% value above the most probable, %"
    yield Row("Huss 1991", quantity, "25", 100 * excess)
