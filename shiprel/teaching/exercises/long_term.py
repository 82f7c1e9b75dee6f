"""Chapter 4: long-term loads."""

import numpy as np

from shiprel import Exponential, Weibull, fit, loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.teaching.exercise import Exercise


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


EXERCISES = {"4.1": _two_seas, "4.2": _down_the_line, "4.3": _a_short_record, "4.4": _design_for_a_route}
