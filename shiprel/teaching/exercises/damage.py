"""Chapter 15: fatigue damage."""

import numpy as np
from numpy.typing import ArrayLike

from shiprel import fatigue, loads
from shiprel.fatigue import Loading, SNCurve
from shiprel.sea.constants import YEAR
from shiprel.teaching.exercise import Exercise

CUBIC = SNCurve(m=3, log_k=12)
AMPLITUDE = "You used amplitudes. An S-N curve takes ranges."


def _count_by_hand() -> Exercise:
    series = [0, 80, 20, 60, -40, 100, 0]
    found = fatigue.rainflow(series)

    def millionths(ranges: ArrayLike, counts: ArrayLike) -> float:
        return 1e6 * float(fatigue.damage(CUBIC, Loading.histogram(ranges, counts)))

    mistakes = {
        AMPLITUDE: millionths(found.ranges / 2, found.counts),
        "You counted each leftover range as a whole cycle.": millionths(found.ranges, 1),
        "You counted each rise and fall by itself. Take out the closed cycle first.": millionths(
            np.abs(np.diff(series)), 0.5
        ),
        "The leftover ranges do damage too.": millionths(found.ranges, found.counts // 1),
        "The closed cycle does damage too.": millionths(found.ranges, found.counts % 1),
    }
    return Exercise(millionths(found.ranges, found.counts), mistakes, tolerance=0.005)


def _steady_vibration() -> Exercise:
    def years(rms: float = 10, tz: float = 2 * np.pi / 0.8) -> float:
        return 1 / float(fatigue.damage(CUBIC, Loading.stationary(loads.ShortTerm(rms, tz, 0, 0), YEAR)))

    mistakes = {
        AMPLITUDE: years(rms=5),
        "You took rad/s for cycles per second.": years(tz=1 / 0.8),
        "The mean of the cube is not the cube of the mean range.": years() * 6 / np.pi,
        "You left out the gamma function.": years() * 0.75 * np.sqrt(np.pi),
    }
    return Exercise(years(), mistakes)


def _a_little_more_steel() -> Exercise:
    mistakes = {
        "The life goes as the cube of the stress, and not in proportion to it.": 100 * (25 / 16 - 1),
        "That is the fall in stress. The question asks for the rise in modulus.": 100 * (1 - (16 / 25) ** (1 / 3)),
        "That is the factor. Give the increase, in per cent.": (25 / 16) ** (1 / 3),
    }
    return Exercise(100 * (1 / fatigue.allowable_factor(CUBIC, Loading.histogram(100, 1e6 * 25 / 16)) - 1), mistakes)


def _modulus_for_fatigue() -> Exercise:
    design = fatigue.standard_curve("DNV F")

    def modulus(curve: SNCurve = design, moment: float = 2 * 3000, limit: float = 0.5) -> float:
        return 1 / float(fatigue.allowable_factor(curve, Loading.weibull(moment, 7e7, 0.95), limit))

    mistakes = {
        AMPLITUDE: modulus(moment=3000),
        "You left out the factor of safety.": modulus(limit=1),
        "The factor of safety is on the life, and not on the stress.": 2 * modulus(limit=1),
        "That is for the mean curve.": modulus(design.mean),
        "You used one slope. Below the knee the curve has another.": modulus(SNCurve(m=3, log_k=design.log_k)),
    }
    return Exercise(modulus(), mistakes)


EXERCISES = {
    "15.1": _count_by_hand,
    "15.2": _steady_vibration,
    "15.3": _a_little_more_steel,
    "15.4": _modulus_for_fatigue,
}
