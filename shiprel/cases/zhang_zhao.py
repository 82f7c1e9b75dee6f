"""The example of Zhang and Zhao (2017)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from shiprel import loads
from shiprel.arrays import Array
from shiprel.cases.row import ERROR, MODEL, ROUNDING, Row
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.normal import Lognormal, Normal
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.order_statistics import largest

SOURCE = "Zhang and Zhao"
HEIGHT = Weibull.from_parameters(scale=1.96, shape=1 / 0.789, location=3.289)


@dataclass(frozen=True, kw_only=True)
class Example:
    """Their Tables 4, 5 and 7 and their eqs. 24 to 30, in metres and N m."""

    hull: loads.Hull
    strength: Normal
    still_water: float
    table_7: Mapping[str, Normal]
    equations: loads.WorstSea


def _period(hs: Array) -> Lognormal:
    variance = 0.1177 * np.exp(-0.312 * hs) + 0.00541 * np.exp(-0.041 * hs)
    return Lognormal.from_parameters(log_mean=1.187 + 0.833 * hs**0.242 - np.log(1.41), log_std=np.sqrt(variance))


ZHANG_ZHAO = Example(
    hull=loads.Hull(length=148, breadth=21.25, draught=4.9, block_coefficient=0.614),
    strength=Normal(1.899e9, 1.8225e16**0.5),
    still_water=2.85e8,
    table_7=ReadOnly({"ordinary": Normal(8.7207e8, 1.2849e17**0.5), "extreme": Normal(9.7214e8, 1.3587e17**0.5)}),
    equations=loads.WorstSea(
        hs=largest(HEIGHT, 2920),  # the number of sea states is not printed
        period=_period,
        unit_rms=lambda tz: 1e4 * np.polyval([0.014, -1.494, 55.121, -917.194, 6687.288, -12866.390], tz) / 2,
        response_tz=lambda tz: 0.0018 * tz**3 - 0.0879 * tz**2 + 1.5247 * tz + 1.5256,
    ),
)


def rows() -> Iterator[Row]:
    """Yield the rows."""
    paper = ZHANG_ZHAO
    ordinary, extreme = (
        direct_integration(paper.strength, load, static_load=paper.still_water) for load in paper.table_7.values()
    )
    note = "The paper presents Table 8 as the result for extreme seas, but it follows from the ordinary row of Table 7."
    yield Row(SOURCE, "Table 8: index, from the extreme-sea row", "1.937", extreme.beta, note, cause=ERROR)
    yield Row(SOURCE, "Table 8: index, from the ordinary row of Table 7", "1.937", ordinary.beta, scored=False)

    quantity = "Table 8: probability, from the ordinary row"
    note = "It is that of the rounded index."
    assumed = "the ordinary row is used, since the printed index comes from it."
    yield Row(SOURCE, quantity, "0.026375", ordinary.pf, note, cause=ROUNDING, assumed=assumed)

    increase = paper.table_7["extreme"].mean / paper.table_7["ordinary"].mean - 1
    yield Row(SOURCE, "Table 7: increase of the mean, %", "11.5", 100 * increase)

    assumed = "the paper's eqs. 21 and 24 to 30 need the number of sea states, which is not printed. We take 2,920."
    quantity = "Table 7: mean of the annual extreme, N m"
    note = (
        "The printed equations do not fix the mean more closely. The leading coefficient of their polynomial, 0.014, "
        "has two figures, and its rounding moves the mean by 3%. One sea state an hour would add 4% more."
    )
    yield Row(SOURCE, quantity, "9.7214e8", paper.equations.mean, note, cause=MODEL, assumed=assumed)

    quantity = "Table 7: variance of the annual extreme, (N m)²"
    note = "The digits are close and the power of ten is not. Table 8 was computed with the printed power."
    yield Row(SOURCE, quantity, "1.3587e17", paper.equations.std**2, note, cause=ERROR, assumed=assumed)
