"""Chapter 15: fatigue damage."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from shiprel import fatigue, loads
from shiprel.fatigue import Loading, SNCurve
from shiprel.sea.constants import YEAR
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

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


def _a_better_steel() -> Concept:
    reasons = {
        "a": "The yield stress is not in eq. 15.1. A weld's life is spent in growing a flaw that is already there.",
        "b": "That would be so at the same stress. But the thinner plate carries the same load on less steel.",
        "c": "The curve is the same, and each range is 1.25 times as large. The cube of 1.25 is nearly 2.",
    }
    return Concept("c", reasons)


def _few_large_or_many_small() -> Concept:
    reasons = {
        "a": "Doubling the range multiplies a cycle's damage by eight, which outweighs a fifth of the number.",
        "b": "There are five times as many, but how much less does each of them do?",
        "c": "Damage is the number times the cube of the range. Work that out for both.",
    }
    return Concept("a", reasons)


def _which_seas() -> Concept:
    reasons = {
        "a": "Its cycles are the largest, but there are only a few thousand of them in seventy million.",
        "b": "Its ranges are large enough to matter, and there are millions of them.",
        "c": "Most of the cycles are there, but each does so little that together they hardly count.",
    }
    return Concept("b", reasons)


def _curve_and_stress() -> Concept:
    reasons = {
        "a": "The shape of the detail is then allowed for nowhere. Class D is the curve for a hot-spot stress.",
        "b": "The curve of class F already has the detail's shape in it, and so does the hot-spot stress.",
        "c": "The stress has the detail's shape in it, and the curve adds only the effect of the weld itself.",
    }
    return Concept("c", reasons)


def _order_of_cycles() -> Concept:
    reasons = {
        "a": "That may happen in real steel, but Miner's sum knows nothing of the order. What does eq. 15.2 add up?",
        "b": "A sum is the same in any order. Real steel does feel the order, which is one reason to doubt the rule.",
        "c": "The rule gives each cycle the same damage whether the detail is new or old.",
    }
    return Concept("b", reasons)


def _miners_sum() -> FunctionTask:
    def harm(ranges: list[float], counts: list[float], m2: float | None = 5) -> float:
        curve = SNCurve(m=3, log_k=12, m2=m2, knee_cycles=8e6)
        return float(fatigue.damage(curve, Loading.histogram(ranges, counts)))

    trials = [([100, 200], [1e5, 1e3]), ([25], [1e8]), ([20, 50, 80], [5e7, 1e6, 1e5])]
    mistakes: dict[str, Function] = {
        "Below 50 MPa the slope is 5.": lambda ranges, counts: harm(ranges, counts, m2=None)
    }
    return FunctionTask(harm, trials, mistakes)


def _equivalent_range() -> FunctionTask:
    def equivalent(record: list[float], m: float) -> float:
        cycles = fatigue.rainflow(record)
        return float(np.average(cycles.ranges**m, weights=cycles.counts) ** (1 / m))

    def unweighted(record: list[float], m: float) -> float:
        return float(np.mean(fatigue.rainflow(record).ranges ** m) ** (1 / m))

    record = [0, 80, 20, 60, -40, 100, 0]
    trials = [([0, 50, 0, 50, 0], 3), (record, 3), (record, 5)]
    mistakes: dict[str, Function] = {
        "A half cycle has half the weight of a whole one.": unweighted,
        "That is the mean range. Average the power m, and then take the root.": lambda record, m: equivalent(record, 1),
    }
    return FunctionTask(equivalent, trials, mistakes)


EXERCISES = {
    "checkpoint 15.1": _a_better_steel,
    "checkpoint 15.2": _few_large_or_many_small,
    "checkpoint 15.3": _which_seas,
    "15.1": _count_by_hand,
    "15.2": _steady_vibration,
    "15.3": _a_little_more_steel,
    "15.4": _modulus_for_fatigue,
    "15.5": _curve_and_stress,
    "15.6": _order_of_cycles,
    "15.9": _miners_sum,
    "15.10": _equivalent_range,
}
