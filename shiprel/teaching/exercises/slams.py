"""Chapter 7: slamming, whipping and green water."""

import numpy as np
from scipy.optimize import brentq

from shiprel import loads
from shiprel.teaching.exercise import Exercise

MOTION, SPEED = loads.ShortTerm(rms=3, tz=8, bandwidth=0, q=0), loads.critical_speed(180)


def _slams_in_an_hour() -> Exercise:
    found = loads.slamming(MOTION, 5, SPEED)
    mistakes = {
        "That counts every time that the bottom leaves the water. It must also come back fast.": (
            loads.slamming(MOTION, 5, 0).per_hour
        ),
        "That is the chance in one cycle.": found.probability,
        "The 2 is missing from the exponents.": 450 * found.probability**2,
        "That counts the fast cycles, whether or not the bottom is clear.": loads.slamming(
            MOTION, 1e-9, SPEED
        ).per_hour,
    }
    return Exercise(found.per_hour, mistakes, tolerance=0.015)


def _limiting_height() -> Exercise:
    mistakes = {
        "The chance is far from proportional to the height.": 6 * 0.04 / 0.002,
        "The exponent goes as one over the square of the height.": 6 * np.log(0.002) / np.log(0.04),
        "A higher chance needs a higher sea.": 6 * np.sqrt(np.log(0.04) / np.log(0.002)),
    }
    return Exercise(6 * np.sqrt(np.log(0.002) / np.log(0.04)), mistakes)


def _what_is_left() -> Exercise:
    mistakes = {
        "That is for the Wolverine State's frequency.": 30 * loads.whipping_decay(6),
        "The decay law takes rad/s, and the frequency was given in hertz.": 30 * loads.whipping_decay(6, 0.7),
        "That is the share that is left. The question asks for the stress.": loads.whipping_decay(6, 1.4 * np.pi),
        "A fifth of the amplitude dies almost at once.": 30 * np.exp(-0.00513 * 1.4 * np.pi * 6),
    }
    return Exercise(30 * loads.whipping_decay(6, 1.4 * np.pi), mistakes)


def _ballast_draught() -> Exercise:
    def draught(speed: float, per_hour: float) -> float:
        return brentq(lambda d: loads.slamming(MOTION, d, speed).per_hour - per_hour, 0.1, 30)

    mistakes = {
        "You left out the critical speed.": draught(0, 2),
        "That is for a chance of 2% in each cycle.": draught(float(SPEED), 9),
    }
    return Exercise(draught(float(SPEED), 2), mistakes)


EXERCISES = {"7.1": _slams_in_an_hour, "7.2": _limiting_height, "7.3": _what_is_left, "7.4": _ballast_draught}
