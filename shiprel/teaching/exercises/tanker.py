"""Chapter 17: a tanker, in a storm and over her life."""

from __future__ import annotations

import numpy as np
from scipy.optimize import brentq

from shiprel import Normal, direct_integration
from shiprel.arrays import Array
from shiprel.assessment import SeaBySea, short_term_procedure
from shiprel.cases import TANKER, tanker_life
from shiprel.loads import extreme_peak
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _another_ship() -> Exercise:
    def pf(reserve: float = 6, spread: float = 0.8, n: float = 1000) -> float:
        return float(direct_integration(Normal(reserve, spread), extreme_peak(1, n)).pf)

    mistakes = {
        "Take the still-water moment off the strength before you divide by the rms.": pf(reserve=8),
        "σ* is the standard deviation over the rms, and not the COV.": pf(spread=0.1),
        "The COV applies to the whole strength, and not to the reserve.": pf(spread=0.6),
        "That is for one peak.": pf(n=1),
    }
    return Exercise(pf(), mistakes, tolerance=0.02)


def _three_hours() -> Exercise:
    found = short_term_procedure(TANKER.ultimate, [216_450, 286_300, 250_000], 280, static_load=TANKER.still_water)
    each = np.asarray(found.each.pf)
    mistakes = {
        "That is the report's average, which is less than the worst hour alone.": found.average,
        "Adding the hours gives her a new hull for each.": each.sum(),
        "That is the worst hour alone.": each.max(),
        "That treats all three hours as the worst.": short_term_procedure(
            TANKER.ultimate, 286_300, 840, static_load=TANKER.still_water
        ).average,
    }
    return Exercise(found.together.pf, mistakes)


def _strength_for_a_life() -> Exercise:
    life = tanker_life()

    def procedure(mean: float, scale: float, std: float | None) -> SeaBySea:
        strength = Normal(1e6 * mean, std or 0.13e6 * mean)
        return short_term_procedure(
            strength, scale * life.rms, life.n_peaks, life.frequency, static_load=TANKER.still_water
        )

    def needed(scale: float = 0.5**0.5, std: float | None = None, *, average: bool = False) -> float:
        def excess(mean: float) -> float:
            found = procedure(mean, scale, std)
            return float(np.log((found.average if average else found.together.pf) / 1e-3))

        return brentq(excess, 1.5, 6, xtol=1e-4)

    mistakes = {
        "That makes Σ p f equal to the target.": needed(average=True),
        "That uses the rms values as printed.": needed(scale=1),
        "The standard deviation of the strength grows with its mean.": needed(std=314_663),
    }
    return Exercise(needed(), mistakes)


def _twice_the_size() -> Concept:
    reasons = {
        "a": "Her waves' moments are twice as large, but so is everything that resists them.",
        "b": "Both μ* and σ* are ratios of moments, so neither changes.",
        "c": "She is stronger, but she is loaded more heavily in just the same proportion.",
    }
    return Concept("b", reasons)


def _both_seas() -> Concept:
    reasons = {
        "a": "That weights the storm by its share of the time. But is there any chance that she misses it?",
        "b": "She is sure to meet the storm, so her chance cannot be less than its 0.181. The calm adds very little.",
        "c": "That gives each sea an even chance of being the one that she meets. She meets both.",
    }
    return Concept("b", reasons)


def _a_quick_check() -> Concept:
    reasons = {
        "a": "Then failing at some time in her life would be less likely than failing in one part of it.",
        "b": "The whole is at least as likely as its worst part, and at most as likely as the sum of the parts.",
        "c": "That is more than the sum of the three, which counts some failures twice already.",
    }
    return Concept("b", reasons)


def _two_indices() -> Concept:
    reasons = {
        "a": "Her index is higher, but it covers one hour, and only if she meets that storm.",
        "b": "A life is longer than a storm, but we are not told how severe the storm is.",
        "c": "The two indices answer different questions. Assess both ships in the same way, and then compare.",
    }
    return Concept("c", reasons)


def _when_the_average_is_right() -> Concept:
    reasons = {
        "a": "She meets just one sea state, and the shares are the chances of each. That is total probability.",
        "b": "She meets all three, so the chance is at least that of the worst.",
        "c": "Each chance then covers all the days in its sea state, and the share would count its rarity twice.",
    }
    return Concept("a", reasons)


def _known_strength() -> FunctionTask:
    def each(reserve: float, rms: list[float], n_peaks: list[float]) -> Array:
        return np.asarray(extreme_peak(rms, n_peaks).sf(reserve))

    def pf(reserve: float, rms: list[float], n_peaks: list[float]) -> float:
        return float(1 - np.prod(1 - each(reserve, rms, n_peaks)))

    trials = [(4000, [800], [1000]), (4000, [650, 860], [1e6, 1e4]), (3000, [700, 750, 800], [2000, 1000, 500])]
    mistakes: dict[str, Function] = {
        "Adding the chances counts some failures twice.": lambda *given: np.sum(each(*given)),
        "That is the average of the sea states. She meets them all.": lambda *given: np.mean(each(*given)),
    }
    return FunctionTask(pf, trials, mistakes)


def _greatest_rms() -> FunctionTask:
    def limit(mean: float, std: float, n_peaks: float, pf: float) -> float:
        def excess(rms: float) -> float:
            return float(direct_integration(Normal(mean, std), extreme_peak(rms, n_peaks)).pf) - pf

        return float(brentq(excess, mean / 50, mean))

    trials = [(6000, 800, 1000, 0.00722), (5300, 950, 300, 0.001), (5300, 950, 10_000, 0.001)]
    return FunctionTask(limit, trials, tolerance=0.002)


EXERCISES = {
    "checkpoint 17.1": _twice_the_size,
    "checkpoint 17.2": _both_seas,
    "checkpoint 17.3": _a_quick_check,
    "17.1": _another_ship,
    "17.2": _three_hours,
    "17.3": _strength_for_a_life,
    "17.4": _two_indices,
    "17.5": _when_the_average_is_right,
    "17.8": _known_strength,
    "17.9": _greatest_rms,
}
