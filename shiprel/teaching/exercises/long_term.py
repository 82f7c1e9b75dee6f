"""Chapter 4: long-term loads."""

from __future__ import annotations

from typing import cast

import numpy as np

from shiprel import Exponential, Weibull, fit, loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _two_seas() -> Exercise:
    time, rms, tz = np.array([0.95, 0.05]), np.array([100, 400]), np.array([8, 12])
    above = np.asarray(sea.peak_distribution(rms).sf(1000))
    mistakes = {
        "You weighted by time. The calm sea has more cycles in each hour.": time @ above,
        "That is the chance within the rough sea. Weight it by its share of the cycles.": above[1],
        "Weight by the rate of cycles, which is one over the period.": np.average(above, weights=time * tz),
        "That is a number of cycles in a second. Divide by the rate of all cycles.": time / tz @ above,
        "The 2 is missing from the exponent of the Rayleigh distribution.": np.average(above**2, weights=time / tz),
    }
    return Exercise(np.average(above, weights=time / tz), mistakes)


def _down_the_line() -> Exercise:
    def level(shape: float, p: float = 1e-4) -> float:
        return 3000 * float(Weibull.from_parameters(scale=np.log(1e8) ** (-1 / shape), shape=shape).isf(p))

    mistakes = {
        "That is for a shape of one.": level(1),
        "The exponent is one over the shape.": level(1 / 0.85),
        "That is for Rayleigh's distribution, which holds for one sea state only.": level(2),
        "That is the scale λ. Go on to the level.": level(0.85, np.exp(-1)),
    }
    return Exercise(level(0.85), mistakes)


def _a_short_record() -> Exercise:
    data = [31, 58, 74, 112, 140, 187, 243, 395]
    found = fit(Exponential, data)
    low, high = found.limits(lambda d: d.isf(1e-3), 0.9, n=200_000, rng=1)
    mistakes = {
        "That is the best estimate. The question asks for its upper limit.": found.distribution.isf(1e-3),
        "That is the lower limit.": low,
        "That is the upper limit of the mean.": high / np.log(1e3),
        "A 95% interval leaves 2.5% above it. Here 5% is to lie above.": (
            found.limits(lambda d: d.isf(1e-3), 0.95, n=200_000, rng=1)[1]
        ),
    }
    return Exercise(high, mistakes, tolerance=0.04)


def _design_for_a_route() -> Exercise:
    rao = loads.closed_form_rao(TANKER_HULL, "moment")
    atlantic, world = sea.standard_scatter("rec34-rev1"), sea.standard_scatter("worldwide")

    def life(legs: tuple[float, float] = (1, 3), share: float = 0.8) -> loads.LongTerm:
        route = sea.Scatter.along_route([(atlantic, legs[0]), (world, legs[1])])
        return loads.long_term(loads.Condition(rao, share), route)

    def design(found: loads.LongTerm, years: float = 20) -> float:
        return float(found.maximum(years).isf(0.05)) / 1e6

    mistakes = {
        "That is for a life spent wholly at sea.": design(life(share=1)),
        "That is the level at 10⁻⁸ for one cycle. The question sets a risk for the life.": life().isf(1e-8) / 1e6,
        "That is for one year.": design(life(), 1),
        "The shares of the two areas are swapped.": design(life((3, 1))),
        "You averaged the two design moments. Mix the climates, and then find the moment.": (
            0.25 * design(life((1, 0))) + 0.75 * design(life((0, 1)))
        ),
        "That level is exceeded in 95% of lives. Use isf, not ppf.": life().maximum(20).ppf(0.05) / 1e6,
    }
    return Exercise(design(life()), mistakes, tolerance=0.004)


def _more_storms() -> Concept:
    reasons = {
        "a": "The low seas still fill most of her life, but they give almost none of the cycles above this level.",
        "b": "The two high seas give nearly all of the exceedances, and their weights have about doubled.",
        "c": "It is the rms that acts through a square and an exponential. A weight only multiplies its term.",
    }
    return Concept("b", reasons)


def _one_in_a_hundred_million() -> Concept:
    reasons = {
        "a": "That is the chance for one cycle. She has about seventy million tries.",
        "b": "She has about 0.7 × 10⁸ cycles, so by eq. 4.3 the chance that one at least exceeds it is about a half.",
        "c": "She expects 0.7 such cycles in her life, so she may well meet none.",
    }
    return Concept("b", reasons)


def _what_limits_cover() -> Concept:
    reasons = {
        "a": "Every simulated sample was drawn from the fitted family, so the bootstrap cannot doubt that family.",
        "b": "It repeats the sampling and the fitting, and so finds how much the answer varies from sample to sample.",
        "c": "Nothing in the simulation knows of any sea but the one that gave the data.",
    }
    return Concept("b", reasons)


def _advice_to_the_captain() -> Concept:
    reasons = {
        "a": "Those seas fill her life, but Figure 4.5 shows that they cause none of the largest moments.",
        "b": "The level at 10⁻⁸ comes almost wholly from the highest seas, rare as they are.",
        "c": "That removes a tenth of the cycles. In a nearly exponential tail, it moves the level by under 1%.",
    }
    return Concept("b", reasons)


def _a_bend_on_the_paper() -> Concept:
    reasons = {
        "a": "Further right means a larger amplitude at the same probability. Which way does that err?",
        "b": "The large values are larger than the line says, so extending the line understates the extremes.",
        "c": "The extremes are just what we want to know. Removing the evidence improves only the look of the fit.",
    }
    return Concept("b", reasons)


def _sum_of_seas() -> FunctionTask:
    def exceedance(x: float, time: list[float], rms: list[float], tz: list[float]) -> float:
        return float(np.average(sea.peak_distribution(rms).sf(x), weights=np.divide(time, tz)))

    trials = [
        (1000, [0.6, 0.3, 0.04, 0.06], [150, 200, 400, 500], [10, 12, 10, 12]),
        (600, [900, 100], [100, 300], [6, 12]),
        (0, [0.5, 0.5], [100, 300], [6, 12]),
    ]
    mistakes: dict[str, Function] = {
        "You weighted by time. Weight by cycles, as in eq. 4.2.": lambda x, p, rms, tz: exceedance(
            x, p, rms, [1] * len(p)
        ),
        "Divide by the sum of the weights.": lambda x, p, rms, tz: exceedance(x, p, rms, tz) * np.divide(p, tz).sum(),
    }
    return FunctionTask(exceedance, trials, mistakes)


def _line_on_paper() -> FunctionTask:
    def shape_and_scale(data: list[float]) -> tuple[float, float]:
        found = cast(Weibull, fit(Weibull, data, method="paper").distribution)
        return float(found.shape), float(found.scale)

    def slope_for_shape(data: list[float]) -> tuple[float, float]:
        shape, scale = shape_and_scale(data)
        return 1 / shape, scale

    trials = [([31, 58, 74, 112, 140, 187, 243, 395],), ([210, 95, 160, 300, 120],), ([9.8, 10.4, 10.1, 9.1, 10.9],)]
    return FunctionTask(shape_and_scale, trials, {"The slope of this line is 1/ξ, and not ξ.": slope_for_shape})


EXERCISES = {
    "checkpoint 4.1": _more_storms,
    "checkpoint 4.2": _one_in_a_hundred_million,
    "checkpoint 4.3": _what_limits_cover,
    "4.1": _two_seas,
    "4.2": _down_the_line,
    "4.3": _a_short_record,
    "4.4": _design_for_a_route,
    "4.5": _advice_to_the_captain,
    "4.6": _a_bend_on_the_paper,
    "4.9": _sum_of_seas,
    "4.10": _line_on_paper,
}
