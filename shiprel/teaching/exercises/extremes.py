"""Chapter 5: extremes and return periods."""

from __future__ import annotations

import numpy as np

from shiprel import Normal, at_least_once
from shiprel.cases import TANKER
from shiprel.loads import expected_maximum, extreme_peak, return_period
from shiprel.sea import peak_distribution
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

ONE_PEAK = "That is for a single peak. The storm has many."
ONE_HOUR = "You counted the peaks of one hour only."
NO_STILL_WATER = "You left out the still-water moment."


def _three_hours() -> Exercise:
    storm, level = TANKER.storms[0], 900_000
    n, single = 3 * storm.n_peaks, peak_distribution(storm.rms).sf(level)
    n_waves, instant = 3 * 3600 / storm.wave_period, Normal(0, storm.rms).sf(level)
    answer, one_hour = extreme_peak(storm.rms, n).sf(level), at_least_once(single, storm.n_peaks)
    mistakes = {
        ONE_PEAK: single,
        ONE_HOUR: one_hour,
        "That is the expected number of exceedances. Several can fall in one storm.": n * single,
        "You added the chances of the three hours. More than one of them can pass the level.": 3 * one_hour,
        "That is the chance that the level is never exceeded.": 1 - answer,
        "The 2 is missing from the exponent of the Rayleigh distribution.": at_least_once(single**2, n),
        "You used the normal distribution. That describes a random instant, and not a peak.": at_least_once(instant, n),
        "You used the period of the waves. Count the peaks of the moment.": at_least_once(single, n_waves),
    }
    return Exercise(answer, mistakes, tolerance=0.015)


def _design_moment() -> Exercise:
    rms, still_water, omega, seconds, risk = 600, 1_500, 0.55, 6 * 3600, 0.01
    n = omega / (2 * np.pi) * seconds
    wave, expected = extreme_peak(rms, n).isf(risk), expected_maximum(rms, n, still_water)
    one_peak_per_radian = extreme_peak(rms, omega * seconds, still_water).isf(risk)
    mistakes = {
        "You took rad/s for cycles per second. One cycle is 2π radians.": one_peak_per_radian,
        NO_STILL_WATER: wave,
        ONE_PEAK: peak_distribution(rms, still_water).isf(risk),
        ONE_HOUR: extreme_peak(rms, n / 6, still_water).isf(risk),
        "That is the expected maximum, which is exceeded in nearly half of such storms.": expected,
        "You used the range from trough to peak. Only the amplitude adds to the mean.": still_water + 2 * wave,
        "That level is exceeded in 99% of storms. Use isf, not ppf.": extreme_peak(rms, n, still_water).ppf(risk),
    }
    return Exercise(still_water + wave, mistakes, tolerance=0.003)


def _choose_a_return_period() -> Exercise:
    risk, years = 0.05, 25
    mistakes = {
        "Life over risk is only an estimate: some lives meet the level twice. Solve eq. 5.10.": years / risk,
        "That gives the risk in a single year. It must hold for the whole life.": return_period(risk),
        "You swapped the chances of meeting the level and of not meeting it.": return_period(1 - risk, years),
        "That is the annual probability. The return period is its inverse.": 1 / return_period(risk, years),
    }
    return Exercise(return_period(risk, years), mistakes, tolerance=0.005)


def _limit_for_the_master() -> Exercise:
    limit, n, risk = 1_900_000, 12 * 3600 / TANKER.storms[1].moment_period, 0.01
    room, height = limit - TANKER.still_water, extreme_peak(1, n).isf(risk)
    mistakes = {
        NO_STILL_WATER: limit / height,
        ONE_PEAK: room / peak_distribution(1).isf(risk),
        ONE_HOUR: room / extreme_peak(1, n / 12).isf(risk),
        "You set the expected maximum at the limit. Nearly half of such storms pass it.": room / expected_maximum(1, n),
        "You used the characteristic largest value, which most such storms pass.": room / np.sqrt(2 * np.log(n)),
        "That is the largest wave moment allowed. The question asks for its rms.": room,
    }
    return Exercise(room / height, mistakes, tolerance=0.005)


def _largest_of_three() -> Concept:
    reasons = {
        "a": "Adding the chances counts twice the cases in which two peaks exceed it. A probability cannot pass 1.",
        "b": "That is the chance that all three exceed it. One is enough.",
        "c": "All three are below it with the chance 0.5³ = 0.125, and the largest exceeds it in every other case.",
    }
    return Concept("c", reasons)


def _longer_or_rougher() -> Concept:
    reasons = {
        "a": "That takes √(2 ln N) from 3.35 to 3.55, which is only 6% more.",
        "b": "The largest peak is in proportion to the rms, so it grows by the whole 20%.",
        "c": "The number of peaks acts only through the root of its logarithm. Try eq. 5.5 with 277 and with 554.",
    }
    return Concept("b", reasons)


def _just_after_the_wave() -> Concept:
    reasons = {
        "a": "The sea keeps no timetable. The years are independent, so last year changes nothing.",
        "b": "That is what a return period of 100 years means, whatever happened last year.",
        "c": "The years were taken to be independent, and the level to be known, so the chance does not rise either.",
    }
    return Concept("b", reasons)


def _long_groups() -> Concept:
    reasons = {
        "a": "Rice's formula needs only the rms and the period, so the mean number of upcrossings is the same.",
        "b": "The same upcrossings are packed into fewer clumps, so more storms have none at all.",
        "c": "It has several exceedances when it has any. But the mean number is the same, so that must be rarer.",
    }
    return Concept("b", reasons)


def _which_type() -> Concept:
    reasons = {
        "a": "Gumbel's form has no upper end, and these waves have one.",
        "b": "Fréchet's tail is heavier still than Gumbel's.",
        "c": "A variable with an upper bound has maxima that crowd up against that bound.",
    }
    return Concept("c", reasons)


def _moment_at_a_risk() -> FunctionTask:
    def moment(still_water: float, rms: float, period: float, hours: float, risk: float) -> float:
        return float(extreme_peak(rms, 3600 * hours / period, mean=still_water).isf(risk))

    def by_ochi(still_water: float, rms: float, period: float, hours: float, risk: float) -> float:
        return still_water + rms * np.sqrt(2 * np.log(3600 * hours / period / risk))

    trials = [(2032, 870, 13, 1, 0.01), (0, 500, 10, 24, 0.001), (1500, 600, 12, 0.05, 0.6)]
    mistakes: dict[str, Function] = {
        "That is Ochi's formula, which needs a small risk. Solve eq. 5.4 itself.": by_ochi,
        "Add the still-water moment.": lambda _, *rest: moment(0, *rest),
    }
    return FunctionTask(moment, trials, mistakes)


def _count_the_clumps() -> FunctionTask:
    def clumps(peaks: list[float], level: float) -> int:
        above = np.array([False, *np.greater(peaks, level)])
        return int(np.sum(above[1:] & ~above[:-1]))

    trials = [([1, 3, 4, 3, 1, 1, 3, 1], 2), ([3, 3, 1, 3], 2), ([1, 2, 1], 2)]
    mistakes: dict[str, Function] = {
        "That counts the peaks above the level. A run of them is one clump.": lambda p, a: np.greater(p, a).sum(),
        "You missed a clump at the very start.": lambda p, a: clumps(p, a) - (p[0] > a),
    }
    return FunctionTask(clumps, trials, mistakes)


EXERCISES = {
    "checkpoint 5.1": _largest_of_three,
    "checkpoint 5.2": _longer_or_rougher,
    "checkpoint 5.3": _just_after_the_wave,
    "5.1": _three_hours,
    "5.2": _design_moment,
    "5.3": _choose_a_return_period,
    "5.4": _limit_for_the_master,
    "5.5": _long_groups,
    "5.6": _which_type,
    "5.9": _moment_at_a_risk,
    "5.10": _count_the_clumps,
}
