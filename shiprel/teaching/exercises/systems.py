"""Chapter 14: systems."""

from __future__ import annotations

import numpy as np
from scipy.optimize import brentq

from shiprel import AllOf, AnyOf, FaultTree, LinearSystem, beta_from_pf
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _shared_load() -> Exercise:
    rho = 12**2 / (np.hypot(5, 12) * np.hypot(9, 12))
    mistakes = {
        "That is the covariance. Divide by the two standard deviations.": 12.0**2,
        "You divided by the variances. Use the standard deviations.": rho**2 / 12**2,
        "You added standard deviations. Add the variances.": 12**2 / ((5 + 12) * (9 + 12)),
        "You squared each α. The correlation uses α itself.": rho**2,
    }
    return Exercise(rho, mistakes)


def _upper_bound() -> Exercise:
    total = 5e-3 + 3e-3 + 2e-3
    mistakes = {
        "That is the first-order bound. Subtract the overlaps.": total,
        "You subtracted every pair, which gives the lower bound.": total - 1.2e-3 - 0.4e-3 - 0.9e-3,
        "For the third mode, take the larger of its two overlaps.": total - 1.2e-3 - 0.4e-3,
        "Each mode after the first loses an overlap. You subtracted only one.": total - 1.2e-3,
    }
    return Exercise(total - 1.2e-3 - 0.9e-3, mistakes)


def _steering() -> Exercise:
    def chance(second_supply: str) -> float:
        top = AllOf("no steering", AnyOf("port", "pump 1", "supply"), AnyOf("starboard", "pump 2", second_supply))
        return FaultTree(top, {"pump 1": 0.02, "pump 2": 0.02, "supply": 0.001, second_supply: 0.001}).pf

    mistakes = {
        "You multiplied the two sides as if independent. They share the supply.": chance("another supply"),
        "That is the two pumps alone. The supply is a cut set by itself.": 0.02**2,
        "That is the supply alone. The two pumps make another cut set.": 0.001,
        "You put the pumps in series. One is enough to steer.": 1 - 0.98**2 * 0.999,
    }
    return Exercise(chance("supply"), mistakes)


def _ten_sections() -> Exercise:
    def excess(beta: float) -> float:
        return float(LinearSystem({str(i): beta for i in range(10)}, 0.8).probability().beta) - 3.5

    mistakes = {
        "That makes each section as safe as the whole must be. Ten of them are less safe.": 3.5,
        "That treats the sections as independent, which asks for more than is needed.": beta_from_pf(2.326e-5),
    }
    return Exercise(brentq(excess, 3.5, 4.2, xtol=1e-4), mistakes, tolerance=0.003)


def _series_or_parallel() -> Concept:
    reasons = {
        "a": "She is lost if any one section breaks, however sound the others are.",
        "b": "The words describe the logic of failure, and not how the parts are laid out. Would one break be enough?",
        "c": "Correlation changes the probability, but not the logic. One break is enough either way.",
    }
    return Concept("a", reasons)


def _independent_variables() -> Concept:
    reasons = {
        "a": "The variables are independent, but the two margins have one of them in common.",
        "b": "A large load lowers both margins at once, so both α vectors point along the load's axis.",
        "c": "That would need a variable that is a load for one mode and a strength for the other.",
    }
    return Concept("b", reasons)


def _a_brittle_pair() -> Concept:
    reasons = {
        "a": "That is the ductile pair, in which the weaker bar holds on.",
        "b": "The weaker breaks when each carries 80. The other then has all 160, and breaks too.",
        "c": "That is what the stronger carries alone. But the pair carried more than that before the first broke.",
    }
    return Concept("b", reasons)


def _a_spare() -> Concept:
    reasons = {
        "a": "It would fail together with the first, so the pair is little safer than one.",
        "b": "A parallel system is safest when its modes have nothing in common, even if each is a little worse.",
        "c": "Parallel systems are very sensitive to correlation. Compare 10⁻⁴ × 10⁻³ with nearly 10⁻⁴.",
    }
    return Concept("b", reasons)


def _one_dominant_mode() -> Concept:
    reasons = {
        "a": "The first-order bounds are 1.00 and 1.03 in a thousand, whatever the correlations.",
        "b": "That could move the answer only within the first-order bounds. How far apart are those?",
        "c": "That would cost millions of samples, to settle a doubt of 3%.",
    }
    return Concept("a", reasons)


def _correlation_of_modes() -> FunctionTask:
    def correlation(a: list[float], b: list[float], stds: list[float]) -> float:
        covariance = np.array([a, b]) @ np.diag(np.square(stds)) @ np.transpose([a, b])
        return float(covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1]))

    trials = [([1, 0, -1], [0, 1, -1], [5, 9, 12]), ([1, -1], [1, 1], [10, 30]), ([2, -1, 0], [0, 0, 1], [1, 2, 3])]
    mistakes: dict[str, Function] = {
        "Multiply each coefficient by its standard deviation.": lambda a, b, stds: correlation(a, b, [1] * len(stds))
    }
    return FunctionTask(correlation, trials, mistakes)


def _brittle_bundle() -> FunctionTask:
    def strength(bars: list[float]) -> float:
        return float(max(bar * np.sum(np.greater_equal(bars, bar)) for bar in bars))

    mistakes: dict[str, Function] = {
        "That is the strength of a ductile bundle.": sum,
        "That is the load at the first break. The rest may carry more.": lambda bars: len(bars) * min(bars),
    }
    return FunctionTask(strength, [([80, 120],), ([100, 30, 110, 90],), ([50, 50, 200],)], mistakes)


EXERCISES = {
    "checkpoint 14.1": _series_or_parallel,
    "checkpoint 14.2": _independent_variables,
    "checkpoint 14.3": _a_brittle_pair,
    "14.1": _shared_load,
    "14.2": _upper_bound,
    "14.3": _steering,
    "14.4": _ten_sections,
    "14.5": _a_spare,
    "14.6": _one_dominant_mode,
    "14.9": _correlation_of_modes,
    "14.10": _brittle_bundle,
}
