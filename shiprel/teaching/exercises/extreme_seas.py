"""Chapter 19: ultimate strength in extreme seas."""

from scipy.optimize import brentq

from shiprel import Normal, direct_integration, form, largest, mvfosm
from shiprel.cases.zhang_zhao import HEIGHT, ZHANG_ZHAO
from shiprel.teaching.exercise import Exercise


def _corrected_variance() -> Exercise:
    def beta(load: Normal, still_water: float = ZHANG_ZHAO.still_water) -> float:
        return float(direct_integration(ZHANG_ZHAO.strength, load, static_load=still_water).beta)

    load = Normal(9.7214e8, 1.3587e16**0.5)
    mistakes = {
        "That is with the variance as printed.": beta(ZHANG_ZHAO.table_7["extreme"]),
        "You divided the standard deviation by ten, and not the variance.": beta(Normal(9.7214e8, 1.3587e15**0.5)),
        "You left out the still-water moment.": beta(load, 0),
    }
    return Exercise(beta(load), mistakes)


def _true_count() -> Exercise:
    mistakes = {
        "That counts every sea state of the year as one above the limit.": largest(HEIGHT, 2920).ppf(0.5),
        "That is the median of a single sea state.": HEIGHT.ppf(0.5),
        "You left out the location of the distribution.": largest(HEIGHT, 0.3 * 2920).ppf(0.5) - 3.289,
        "That is the height that one sea state in N exceeds, which is a little below the median.": HEIGHT.isf(1 / 876),
    }
    return Exercise(largest(HEIGHT, 0.3 * 2920).ppf(0.5), mistakes)


def _strength_for_a_target() -> Exercise:
    def mean(method: str, cov: bool = True) -> float:
        def beta(x: float) -> float:
            strength = Normal(1e6 * x, 0.071 * 1e6 * x if cov else ZHANG_ZHAO.strength.std)
            problem = ZHANG_ZHAO.equations.problem(strength, static_load=ZHANG_ZHAO.still_water)
            return float((form(problem) if method == "form" else mvfosm(problem)).beta)

        return brentq(lambda x: beta(x) - 4.2, 1500, 3000, xtol=0.1)

    mistakes = {
        "That is by the centre-point method, which flatters this problem.": mean("centre"),
        "The standard deviation of the strength grows with its mean.": mean("form", cov=False),
    }
    return Exercise(mean("form"), mistakes, tolerance=0.004)


EXERCISES = {"19.1": _corrected_variance, "19.2": _true_count, "19.3": _strength_for_a_target}
