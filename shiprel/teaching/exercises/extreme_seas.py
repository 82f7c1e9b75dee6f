"""Chapter 19: ultimate strength in extreme seas."""

from __future__ import annotations

from scipy.optimize import brentq

from shiprel import Normal, Weibull, direct_integration, form, largest, loads, mvfosm
from shiprel.cases.zhang_zhao import HEIGHT, ZHANG_ZHAO
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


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


def _how_many_seas() -> Concept:
    reasons = {
        "a": "That would give her a whole year of rough weather.",
        "b": "Only those sea states are drawn from the distribution that we kept.",
        "c": "Those are the calm ones, which we threw away.",
    }
    return Concept("b", reasons)


def _which_period() -> Concept:
    reasons = {
        "a": "Its waves are nearer to her own length, so they bend her more.",
        "b": "Its waves are several times as long as she is, and she rides over them.",
        "c": "The height scales the moment, but the RAO depends on the length of the waves.",
    }
    return Concept("a", reasons)


def _which_method() -> Concept:
    reasons = {
        "a": "It uses the tangents at zero, and the curves bend upwards away from those.",
        "b": "The true moment far out is above the tangents, so the method misses some failures.",
        "c": "That would need the moment to be linear in a, b and c. Is it?",
    }
    return Concept("b", reasons)


def _the_wrong_response() -> Concept:
    reasons = {
        "a": "It then depends on the height alone, so the highest sea is the worst.",
        "b": "A lower sea at just that period can be far worse, and the procedure never looks in it.",
        "c": "The procedure looks only in the highest sea. Is that always the worst one?",
    }
    return Concept("b", reasons)


def _a_higher_limit() -> Concept:
    reasons = {
        "a": "The seas that are left are higher, but there are fewer of them.",
        "b": "The highest sea of the year was never among those that are thrown away.",
        "c": "There are fewer sea states, but only calm ones have gone.",
    }
    return Concept("b", reasons)


def _largest_peak() -> FunctionTask:
    def peak(rms: float, n_cycles: float, a: float) -> float:
        return float(loads.extreme_peak(rms, n_cycles, method="upcrossing").from_standard(a))

    mistakes: dict[str, Function] = {
        "A larger a must give a larger peak.": lambda rms, n_cycles, a: peak(rms, n_cycles, -a)
    }
    return FunctionTask(peak, [(180, 1000, 0), (180, 1000, 2), (50, 100, -1)], mistakes)


def _highest_sea() -> FunctionTask:
    def height(scale: float, shape: float, n: float, b: float) -> float:
        return float(largest(Weibull.from_parameters(scale=scale, shape=shape), n).from_standard(b))

    mistakes: dict[str, Function] = {
        "That is for one sea state, and not the highest of n.": lambda scale, shape, n, b: height(scale, shape, 1, b)
    }
    return FunctionTask(height, [(3, 1.5, 2920, 0), (3, 1.5, 2920, 2), (2, 1, 1, -1)], mistakes)


EXERCISES = {
    "checkpoint 19.1": _how_many_seas,
    "checkpoint 19.2": _which_period,
    "checkpoint 19.3": _which_method,
    "19.1": _corrected_variance,
    "19.2": _true_count,
    "19.3": _strength_for_a_target,
    "19.4": _the_wrong_response,
    "19.5": _a_higher_limit,
    "19.8": _largest_peak,
    "19.9": _highest_sea,
}
