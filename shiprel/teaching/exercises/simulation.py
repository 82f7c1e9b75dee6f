"""Chapter 13: Monte Carlo simulation."""

from __future__ import annotations

import numpy as np
from scipy.integrate import quad

from shiprel import Normal, Weibull, pf_from_beta, sample_size
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _one_sample() -> Exercise:
    wave = Weibull.from_parameters(scale=50, shape=1.2)
    mistakes = {
        "You took the number as a chance of exceedance. Equation 13.2 takes it as F.": wave.isf(0.9),
        "You raised to the power of the shape. The inverse needs one over it.": 50 * np.log(10) ** 1.2,
        "You left out the shape, as if the load were exponential.": 50 * np.log(10),
        "You used the logarithm to base ten. Use the natural one.": 50.0,
    }
    return Exercise(wave.ppf(0.9), mistakes)


def _how_long() -> Exercise:
    hours = 0.02 / 3600
    mistakes = {
        "You took 10% as the COV. The 95% error is twice the COV.": sample_size(2e-4, 0.1) * hours,
        "The COV is squared in the formula.": sample_size(2e-4, 0.05**0.5) * hours,
        "That is the number of samples. The question asks for hours.": sample_size(2e-4, 0.05),
        "That is in seconds. Give hours.": sample_size(2e-4, 0.05) * 0.02,
    }
    return Exercise(sample_size(2e-4, 0.05) * hours, mistakes, tolerance=0.045)


def _one_weight() -> Exercise:
    u, centre = np.array([-2.0, 3.5]), np.array([-2.4, 3.2])
    weight = np.exp((np.sum((u - centre) ** 2) - u @ u) / 2)
    mistakes = {
        "The ratio is upside down: the true density goes on top.": 1 / weight,
        "The half is missing from the exponents.": weight**2,
        "That is the true density alone. Divide by the one that was sampled.": np.exp(-u @ u / 2) / (2 * np.pi),
        "You took the sampling density at its centre, and not at the sample.": np.exp(-u @ u / 2),
    }
    return Exercise(weight, mistakes)


def _two_moments() -> Exercise:
    strength = Normal(5.5, 0.4)
    exact = quad(lambda r: strength.pdf(r) * np.exp(-(r**2) / 2), 0, 12)[0]
    first_order = pf_from_beta(5.5 / np.hypot(1, 0.4))
    mistakes = {
        "That is FORM or sampling about one design point, which sees one direction of many.": first_order,
        "You fixed the strength at its mean. Its scatter counts too.": np.exp(-(5.5**2) / 2),
        "That is for one moment acting alone, in either sense.": 2 * first_order,
    }
    return Exercise(exact, mistakes, tolerance=0.08)


def _more_variables() -> Concept:
    reasons = {
        "a": "Eq. 13.3 has only n and the probability in it. A sample is one trial, however many variables it took.",
        "b": "Each sample costs more to draw. But the question is how many are needed.",
        "c": "That is how direct integration grows. Simulation's great strength is that it does not.",
    }
    return Concept("a", reasons)


def _a_heavy_weight() -> Concept:
    reasons = {
        "a": "That would give a half. Most of these failures are here only because we went looking for them.",
        "b": "Such points are drawn far more often than they really occur, so each must count for far less than one.",
        "c": "A large weight is for a point that we draw less often than it really occurs.",
    }
    return Concept("b", reasons)


def _how_many_levels() -> Concept:
    reasons = {
        "a": "Each cut gains a factor of ten, so two more cuts do it: about eight in place of six.",
        "b": "That would be so if each cut gained the same amount. It gains the same factor.",
        "c": "That is what crude Monte Carlo would need.",
    }
    return Concept("a", reasons)


def _no_failures() -> Concept:
    reasons = {
        "a": "A probability of one in a million would give no failures in 99 such runs out of 100.",
        "b": "If it were 3 in 10,000, you would expect three failures, and would see none only 5% of the time.",
        "c": "If it were 1 in 10,000, you would still see no failures in over a third of such runs.",
    }
    return Concept("b", reasons)


def _a_costly_model() -> Concept:
    reasons = {
        "a": "That needs about a hundred million evaluations, which would take over ten thousand years.",
        "b": "That needs tens of thousands of evaluations at the least, which would take years.",
        "c": "They need some dozens of evaluations, or a few days. Think hard about other ways to fail, though.",
    }
    return Concept("c", reasons)


def _estimate_and_error() -> FunctionTask:
    def estimate(margins: list[float]) -> tuple[float, float]:
        failed = np.less_equal(margins, 0)
        return float(failed.mean()), float(failed.std() / np.sqrt(failed.size) / failed.mean())

    mistakes: dict[str, Function] = {
        "That is the standard error. Divide it by the estimate.": lambda g: (estimate(g)[0], np.prod(estimate(g)))
    }
    return FunctionTask(estimate, [([3, -1, 2, 5],), ([0, 1, 2, 3, 4, 5, 6, 7, 8, -2],), ([-1, -2],)], mistakes)


def _weighted_tail() -> FunctionTask:
    def tail(samples: list[float], centre: float, beta: float) -> float:
        weights = np.divide(Normal(0, 1).pdf(samples), Normal(centre, 1).pdf(samples))
        return float(np.mean(weights * np.greater_equal(samples, beta)))

    def over_failures(samples: list[float], centre: float, beta: float) -> float:
        return tail(samples, centre, beta) / np.mean(np.greater_equal(samples, beta))

    trials = [([2.1, 3.2, 3.9, 2.7], 3, 3), ([-0.5, 0.3, 1.4, 0.1], 0, 1), ([3.6, 4.1, 5.5, 4.4, 2.9], 4, 4)]
    return FunctionTask(tail, trials, {"Divide by the number of all the samples, safe ones too.": over_failures})


EXERCISES = {
    "checkpoint 13.1": _more_variables,
    "checkpoint 13.2": _a_heavy_weight,
    "checkpoint 13.3": _how_many_levels,
    "13.1": _one_sample,
    "13.2": _how_long,
    "13.3": _one_weight,
    "13.4": _two_moments,
    "13.5": _no_failures,
    "13.6": _a_costly_model,
    "13.9": _estimate_and_error,
    "13.10": _weighted_tail,
}
