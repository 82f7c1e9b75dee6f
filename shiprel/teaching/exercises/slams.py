"""Chapter 7: slamming, whipping and green water."""

from __future__ import annotations

import numpy as np
from scipy.optimize import brentq

from shiprel import loads
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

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


def _riding_a_swell() -> Concept:
    reasons = {
        "a": "The wave is high, but she rises with it. What counts is the water against her side.",
        "b": "She rides so long a wave like a cork, so the water hardly moves against her bow.",
        "c": "Her deck moves through 20 m, but the sea beside it moves through 20 m too.",
    }
    return Concept("b", reasons)


def _twice_the_freeboard() -> Concept:
    reasons = {
        "a": "The freeboard is in the exponent, so the chance is far from proportional to it.",
        "b": "That doubles the exponent. But the freeboard is squared.",
        "c": "The exponent grows fourfold, so the chance is raised to the fourth power: 0.1⁴.",
    }
    return Concept("c", reasons)


def _adding_variances() -> Concept:
    reasons = {
        "a": "That would do for two independent Gaussian loads. The whipping is neither independent nor Gaussian.",
        "b": "Its variance is averaged over long quiet spells, but it comes in bursts, with the largest waves.",
        "c": "Look at Figure 7.8. When is the whipping large, and what is the wave stress doing then?",
    }
    return Concept("b", reasons)


def _more_ballast() -> Concept:
    reasons = {
        "a": "A deeper bow must fall further to emerge. But the deck is lower by as much.",
        "b": "The draught and the freeboard add up to a fixed depth, so they cannot both grow.",
        "c": "It is the other way round. Which threshold has moved further from the calm-water line?",
    }
    return Concept("a", reasons)


def _ringing_or_springing() -> Concept:
    reasons = {
        "a": "Both are the two-node mode, so they have the same frequency.",
        "b": "Whipping is a free decay after a blow. Springing is a resonance that the waves keep going.",
        "c": "Each swings both ways, and so adds to hogging and to sagging alike.",
    }
    return Concept("b", reasons)


def _slam_rate() -> FunctionTask:
    def per_hour(rms: float, tz: float, draught: float, length: float) -> float:
        motion = loads.ShortTerm(rms=rms, tz=tz, bandwidth=0, q=0)
        return float(loads.slamming(motion, draught, loads.critical_speed(length)).per_hour)

    def emergences(rms: float, tz: float, draught: float, length: float) -> float:
        return 3600 / tz * np.exp(-((draught / rms) ** 2) / 2)

    mistakes: dict[str, Function] = {
        "That counts every emergence. A slam needs speed as well.": emergences,
        "That is the chance in one cycle.": lambda rms, tz, *rest: per_hour(rms, tz, *rest) * tz / 3600,
    }
    return FunctionTask(per_hour, [(3.1, 7.2, 6, 232.6), (2, 6, 4, 100), (4, 12, 3, 300)], mistakes)


def _count_the_slams() -> FunctionTask:
    def count(motion: list[float], step: float, draught: float, v: float) -> int:
        before, after = np.array(motion[:-1]), np.array(motion[1:])
        return int(np.sum((before < -draught) & (after >= -draught) & (after - before > v * step)))

    trials = [
        ([0, -7, -1, 4, -2, -6.5, -5.5, 0], 1, 6, 4),
        ([0, -7, -4, -8, -5, -9], 0.5, 6, 4),
        ([0, -5, 3, -5, 3], 1, 6, 4),
    ]
    mistakes: dict[str, Function] = {
        "You counted every re-entry, however slow.": lambda motion, step, draught, v: count(motion, step, draught, 0),
        "Divide the rise by the step to get a speed.": lambda motion, step, draught, v: count(motion, 1, draught, v),
    }
    return FunctionTask(count, trials, mistakes)


EXERCISES = {
    "checkpoint 7.1": _riding_a_swell,
    "checkpoint 7.2": _twice_the_freeboard,
    "checkpoint 7.3": _adding_variances,
    "7.1": _slams_in_an_hour,
    "7.2": _limiting_height,
    "7.3": _what_is_left,
    "7.4": _ballast_draught,
    "7.5": _more_ballast,
    "7.6": _ringing_or_springing,
    "7.9": _slam_rate,
    "7.10": _count_the_slams,
}
