"""Chapter 9: Level 3."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from shiprel import (
    Distribution,
    Exponential,
    Lognormal,
    Normal,
    Rayleigh,
    at_least_once,
    closed_form,
    direct_integration,
)
from shiprel.cases import TANKER
from shiprel.loads import extreme_peak
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises.extremes import NO_STILL_WATER, ONE_HOUR
from shiprel.teaching.function_task import Function, FunctionTask

YIELD = "You used the first-yield strength. Collapse is governed by the ultimate strength."
FIXED_LOAD = "You replaced the largest moment by its mean. Its scatter counts too."
BANDWIDTH = "You used the storm's own bandwidth. The exercise takes it as zero."
STORM = TANKER.storms[1]


def _severe_storm(hours: float = 1, still_water: float = TANKER.still_water, bandwidth: float = 0) -> Distribution:
    return extreme_peak(STORM.rms, hours * STORM.n_peaks, still_water, bandwidth)


def _one_encounter() -> Exercise:
    strength, wave, still_water = TANKER.first_yield, Exponential(120_000), TANKER.still_water
    result, reserve = closed_form(strength, wave, static_load=still_water), strength.mean - still_water
    rayleigh = closed_form(strength, Rayleigh.from_parameters(sigma=wave.mean), static_load=still_water)
    collapse = closed_form(TANKER.ultimate, wave, static_load=still_water)
    mistakes = {
        NO_STILL_WATER: closed_form(strength, wave).pf,
        "You treated the strength as fixed at its mean. The term in its variance matters.": wave.sf(reserve),
        "That is only the first term, failure in still water.": strength.cdf(still_water),
        "You used the formula for a Rayleigh load. This one is exponential.": rayleigh.pf,
        "You used the ultimate strength. The question is about first yield.": collapse.pf,
        "That is the safety index. The question asks for the probability.": result.beta,
    }
    return Exercise(result.pf, mistakes, tolerance=0.02)


def _six_hours() -> Exercise:
    strength, load = TANKER.ultimate, _severe_storm(6)
    one_hour, one_peak = (direct_integration(strength, _severe_storm(hours)).pf for hours in (1, 1 / STORM.n_peaks))
    by_hours, by_peaks = at_least_once(one_hour, 6), at_least_once(one_peak, 6 * STORM.n_peaks)
    mistakes = {
        ONE_HOUR: one_hour,
        "You treated the hours as independent trials. The ship has the same strength in all of them.": by_hours,
        "You treated the peaks as independent trials. The ship has the same strength at all of them.": by_peaks,
        NO_STILL_WATER: direct_integration(strength, _severe_storm(6, still_water=0)).pf,
        YIELD: direct_integration(TANKER.first_yield, load).pf,
        FIXED_LOAD: strength.cdf(load.mean),
        BANDWIDTH: direct_integration(strength, _severe_storm(6, bandwidth=STORM.bandwidth)).pf,
    }
    return Exercise(direct_integration(strength, load).pf, mistakes)


def _lognormal_strength() -> Exercise:
    normal, load = TANKER.ultimate, _severe_storm()
    strength = Lognormal(normal.mean, normal.std)
    from_median = Lognormal.from_parameters(log_mean=np.log(normal.mean), log_std=strength.log_std)
    mistakes = {
        "That is the result for the normal strength.": direct_integration(normal, load).pf,
        "You took the logarithm of the mean for the mean of the logarithm.": direct_integration(from_median, load).pf,
        YIELD: direct_integration(Lognormal(TANKER.first_yield.mean, TANKER.first_yield.std), load).pf,
        FIXED_LOAD: strength.cdf(load.mean),
        NO_STILL_WATER: direct_integration(strength, _severe_storm(still_water=0)).pf,
        BANDWIDTH: direct_integration(strength, _severe_storm(bandwidth=STORM.bandwidth)).pf,
    }
    return Exercise(direct_integration(strength, load).pf, mistakes)


def _strengthen_the_hull() -> Exercise:
    ultimate, load = TANKER.ultimate, _severe_storm()

    def scaled(strength: Normal) -> Callable[[float], Normal]:
        return lambda factor: Normal(factor * strength.mean, cov=strength.cov)

    def solve(strength: Callable[[float], Normal], load: Distribution | float) -> float:
        return brentq(lambda factor: np.log(direct_integration(strength(factor), load).pf / 1e-4), 0.5, 3, xtol=1e-6)

    factor = solve(scaled(ultimate), load)
    at_fixed_std = solve(lambda factor: Normal(factor * ultimate.mean, ultimate.std), load)
    mistakes = {
        "You kept the standard deviation fixed. At a fixed COV it grows with the mean.": at_fixed_std,
        YIELD: solve(scaled(TANKER.first_yield), load),
        FIXED_LOAD: solve(scaled(ultimate), float(load.mean)),
        NO_STILL_WATER: solve(scaled(ultimate), _severe_storm(still_water=0)),
        "That is the increase. The question asks for the factor.": factor - 1,
        "That is the new mean strength. The question asks for its ratio to the old one.": factor * ultimate.mean,
    }
    return Exercise(factor, mistakes, tolerance=0.005)


def _a_known_strength() -> Concept:
    reasons = {
        "a": "A load may still exceed a strength that is known exactly.",
        "b": "Every ship is in one strip, so the sum has one term: the chance that the load exceeds that strength.",
        "c": "A density is not a probability. Go back to Table 9.1, and give one row a share of 1.",
    }
    return Concept("b", reasons)


def _the_typical_casualty() -> Concept:
    reasons = {
        "a": "The load would have to be eleven standard deviations above its mean. That is far rarer than a weak ship.",
        "b": "The strength has four times the scatter of the load, so it does nearly all of the straying.",
        "c": "They would share it evenly only if they had about the same scatter.",
    }
    return Concept("b", reasons)


def _a_second_hour() -> Concept:
    reasons = {
        "a": "That would be so if she were given a new hull for each hour.",
        "b": "Failures come from weak ships, and by surviving she has shown that she is probably not one of those.",
        "c": "Our model has no damage in it. She is as strong in the second hour as in the first.",
    }
    return Concept("b", reasons)


def _where_to_look() -> Concept:
    reasons = {
        "a": "The hump is three standard deviations below the mean, so the shape near the mean hardly counts.",
        "b": "That is where the hump of the integrand lies, and where the models of the strength part.",
        "c": "A very strong ship survives whichever model is right.",
    }
    return Concept("b", reasons)


def _comparing_periods() -> Concept:
    reasons = {
        "a": "The first is for one hour, given a rare storm. The second is for a whole year of ordinary weather.",
        "b": "That multiplies by the hours of a year, as if every hour held the storm and a new hull.",
        "c": "A probability belongs to its period and its conditions. Bring both to the same ones first.",
    }
    return Concept("c", reasons)


def _sum_of_strips() -> FunctionTask:
    def pf(strengths: list[float], shares: list[float], mean_load: float) -> float:
        return float(np.dot(shares, Exponential(mean_load).sf(strengths)))

    trials = [([4, 5, 6], [0.2, 0.5, 0.3], 1), ([5], [1], 0.5), ([-1, 10], [0.01, 0.99], 1)]
    mistakes: dict[str, Function] = {
        "A chance cannot be more than 1. A ship with no reserve fails for certain.": lambda R, shares, mean: np.dot(
            shares, np.exp(-np.divide(R, mean))
        ),
        "Average the chances, and not the strengths.": lambda R, shares, mean: pf([np.dot(R, shares)], [1], mean),
    }
    return FunctionTask(pf, trials, mistakes)


def _lognormal_index() -> FunctionTask:
    def index(mean_R: float, cov_R: float, mean_Q: float, cov_Q: float) -> float:
        return float(direct_integration(Lognormal(mean_R, cov=cov_R), Lognormal(mean_Q, cov=cov_Q)).beta)

    def rough(mean_R: float, cov_R: float, mean_Q: float, cov_Q: float) -> float:
        return np.log(mean_R / mean_Q) / np.hypot(cov_R, cov_Q)

    trials = [(300, 0.1, 200, 0.125), (8518, 0.14, 5079, 0.06), (5, 0.2, 1, 0.8)]
    return FunctionTask(index, trials, {"That is the form for small COVs. Use eq. A.22 in full.": rough})


EXERCISES = {
    "checkpoint 9.1": _a_known_strength,
    "checkpoint 9.2": _the_typical_casualty,
    "checkpoint 9.3": _a_second_hour,
    "9.1": _one_encounter,
    "9.2": _six_hours,
    "9.3": _lognormal_strength,
    "9.4": _strengthen_the_hull,
    "9.5": _where_to_look,
    "9.6": _comparing_periods,
    "9.9": _sum_of_strips,
    "9.10": _lognormal_index,
}
