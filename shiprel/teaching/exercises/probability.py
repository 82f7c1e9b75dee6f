"""Primer A: probability in an hour."""

from __future__ import annotations

import numpy as np

from shiprel import Lognormal, Normal, Weibull
from shiprel.arrays import Array
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _exclusive_events() -> Concept:
    reasons = {
        "a": "Independent events have no bearing on each other. Here, learning of one rules the other out.",
        "b": "Once you know that the wave is below 1 m, its chance of being above 5 m drops to zero. "
        "Events that exclude each other are strongly dependent.",
        "c": "Can one wave be both below 1 m and above 5 m?",
        "d": "That would need some wave to be both below 1 m and above 5 m.",
    }
    return Concept("b", reasons)


def _rarer_cracks() -> Concept:
    reasons = {
        "a": "That is the chance before the test. An alarm is still some evidence of a crack.",
        "b": "Of 1,000 welds, 10 are cracked and give 9 alarms. The other 990 give 198. So the chance is 9/207.",
        "c": "The test is the same, but eq. A.6 also has the chance of a crack in it. Draw the tree again.",
        "d": "That is the chance of an alarm given a crack. The question has the condition the other way round.",
    }
    return Concept("b", reasons)


def _tall_density() -> Concept:
    reasons = {
        "a": "A probability cannot exceed 1, but a density is a probability per millimetre.",
        "b": "Any one exact value has a probability of zero. Only a range has an area above it.",
        "c": "The height must be multiplied by the width of the range, which is 0.01 mm.",
        "d": "The probability is the area of the strip: 2 per mm, times 0.01 mm.",
    }
    return Concept("d", reasons)


def _difference() -> Concept:
    reasons = {
        "a": "That subtracts the standard deviations, as if the two forces always rose and fell together.",
        "b": "That subtracts the variances. The factor of −1 on a force is squared in eq. A.12.",
        "c": "The variances add, to 9 + 16 = 25, just as for the sum. Only the mean is different.",
        "d": "That adds the standard deviations. For independent variables it is the variances that add.",
    }
    return Concept("c", reasons)


def _one_large_wave() -> Exercise:
    p, n = 0.002, 400
    mistakes = {
        "You added the chances. That counts twice an hour with two such waves.": n * p,
        "That is the chance of no such wave. One step remains.": (1 - p) ** n,
        "That is the chance of exactly one. Two or more count as well.": n * p * (1 - p) ** (n - 1),
    }
    return Exercise(1 - (1 - p) ** n, mistakes)


def _which_mill() -> Exercise:
    first, second = 0.7 * 0.01, 0.3 * 0.05
    mistakes = {
        "That is the chance that a plate is weak. It is the denominator of Bayes's rule.": first + second,
        "That is the chance of 'second mill and weak'. Divide by the chance of a weak plate.": second,
        "That is the chance that it came from the first mill.": first / (first + second),
        "You left out the mills' shares of the plates.": 0.05 / (0.01 + 0.05),
        "That is the chance of a weak plate given the second mill. Turn the condition round.": 0.05,
    }
    return Exercise(second / (first + second), mistakes)


def _two_forces() -> Exercise:
    def chance(std: float) -> float:
        return float(Normal(200, std).sf(240))

    independent, cross = 12**2 + 9**2, 0.5 * 12 * 9
    right = chance(np.sqrt(independent + 2 * cross))
    mistakes = {
        "You left out the correlation.": chance(np.sqrt(independent)),
        "You added the standard deviations, which is right only for ρ = 1.": chance(12 + 9),
        "The covariance comes into the variance twice.": chance(np.sqrt(independent + cross)),
        "You divided by the variance. Take its square root first.": chance(independent + 2 * cross),
        "That is the chance of a smaller force.": 1 - right,
    }
    return Exercise(right, mistakes, tolerance=0.02)


def _rare_wave() -> Exercise:
    waves = Weibull.from_parameters(scale=2.5, shape=1.2)
    mistakes = {
        "That height has the given probability below it, not above it.": waves.ppf(1e-4),
        "You left out the shape.": 2.5 * np.log(1e4),
        "Raise the logarithm to the power 1/ξ, not ξ.": 2.5 * np.log(1e4) ** 1.2,
        "Use the natural logarithm.": 2.5 * 4 ** (1 / 1.2),
        "sr.Weibull takes a mean and a standard deviation. Use from_parameters.": Weibull(2.5, 1.2).isf(1e-4),
    }
    return Exercise(waves.isf(1e-4), mistakes)


def _lognormal_median() -> Concept:
    share = Lognormal(20, cov=0.8).cdf(20)
    reasons = {
        "a": f"A few very long lives pull the mean above the median. The share that crack before it is {share:.2f}.",
        "b": "Half crack before the median. Is the median the same as the mean, for a lopsided density?",
        "c": "Look at Figure A.12. On which side of the mean does the tall part of the widest curve lie?",
    }
    return Concept("a", reasons)


def _more_tests() -> Concept:
    reasons = {
        "a": "The scatter from plate to plate belongs to the steel. Testing more plates does not change the steel.",
        "b": "The standard error goes as one over the square root of n, not as one over n.",
        "c": "The steel varies as much as ever, but its mean is known twice as well: √(100/25) = 2.",
        "d": "One of the two has n in its formula. See eq. A.24.",
    }
    return Concept("c", reasons)


def _posteriors() -> FunctionTask:
    def update(priors: list[float], chances: list[float]) -> Array:
        both = np.multiply(priors, chances)
        return both / both.sum()

    trials = [
        ([0.1, 0.9], [0.9, 0.2]),
        ([0.8, 0.15, 0.05], [0.001, 0.02, 0.3]),
        ([0.5, 0.3, 0.2], [0, 0.4, 0.4]),
    ]
    mistakes: dict[str, Function] = {
        "Divide by the total probability of the observation, so that the results add up to 1.": np.multiply,
        "You left out the priors.": lambda _, chances: np.divide(chances, sum(chances)),
    }
    return FunctionTask(update, trials, mistakes)


EXERCISES = {
    "checkpoint A.1": _exclusive_events,
    "checkpoint A.2": _rarer_cracks,
    "checkpoint A.3": _tall_density,
    "checkpoint A.4": _difference,
    "A.1": _one_large_wave,
    "A.2": _which_mill,
    "A.3": _two_forces,
    "A.4": _rare_wave,
    "A.5": _lognormal_median,
    "A.6": _more_tests,
    "A.9": _posteriors,
}
