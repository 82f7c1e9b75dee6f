"""The published reliability problems, ready for any method."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.reliability.distributions.custom import Custom
from shiprel.reliability.distributions.gumbel import Gumbel
from shiprel.reliability.distributions.normal import Lognormal, Normal
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.model.problem import Problem

TANKER_YIELD = Problem(
    lambda fy, Z, Ms, Mw: fy * Z - Ms - Mw,
    {
        "fy": Normal(18.16, cov=0.10),
        "Z": Normal(150_441, cov=0.09),
        "Ms": Normal(425_000, cov=0.35),
        "Mw": Exponential(150_500),
    },
)

BEAM_MARGINS = {
    "R − Q": lambda R, Q: R - Q,
    "R² − Q²": lambda R, Q: R**2 - Q**2,
    "ln R − ln Q": lambda R, Q: np.log(R / Q),
}

FRIGATE_YIELD = Problem(
    TANKER_YIELD.g,
    {"fy": Normal(22.2, cov=0.061), "Z": Lognormal(5700, cov=0.0379), "Ms": 7080, "Mw": Exponential(8290)},
)


def _second_given_first(x1: Array, theta: Array) -> Custom:
    return Custom(sf=lambda x2: (1 + theta * x2) * np.exp(-x2 - theta * x1 * x2), lower=0)


_first = Problem(
    lambda x1, x2, a, b: b * x2**2 - a * x1, {"x1": Gumbel(100, 20), "x2": Lognormal(20, 5), "a": 1, "b": 0.5}
)

CALREL = {
    1: _first,
    2: Problem(_first.g, _first.variables, {("x1", "x2"): 0.5}),
    3: Problem(
        lambda x1, x2, a, b, c: c - a * x1 - b * x2,
        {"theta": 1, "x1": Exponential(1), "x2": _second_given_first, "a": 1, "b": 1, "c": 5},
    ),
}
