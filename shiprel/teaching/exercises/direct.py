"""Chapter 20: direct calculation of combined stresses."""

from __future__ import annotations

import numpy as np

from shiprel import Weibull, cases, largest, loads, sea
from shiprel.cases.companions import member_stresses, total
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _three_values() -> Exercise:
    mistakes = {
        "The cross term has a factor of two.": (70**2 - 90**2 - 40**2) / (90 * 40),
        "The values must be squared.": (70 - 90 - 40) / (2 * np.sqrt(90 * 40)),
    }
    return Exercise((70**2 - 90**2 - 40**2) / (2 * 90 * 40), mistakes)


def _with_confidence() -> Exercise:
    def level(shape: float, risk: float = 0.01) -> float:
        one = Weibull.from_parameters(scale=200 / np.log(1e8) ** (1 / shape), shape=shape)
        return float(largest(one, 1e8).isf(risk))

    mistakes = {
        "That is for a shape of one.": level(1),
        "The exponent is one over the shape.": level(1 / 0.8),
        "That level is exceeded in 99% of lives.": level(0.8, 0.99),
    }
    return Exercise(level(0.8), mistakes)


def _empty_tank() -> Exercise:
    parts, atlantic = member_stresses()["frame"], sea.standard_scatter("rec34-rev1")

    def ratio(spreading: float | None) -> float:
        empty, full = (
            loads.long_term(rao, atlantic, spreading=spreading).isf(1e-8) for rao in (parts["sea"], total(parts))
        )
        return float(empty / full)

    mistakes = {
        "Divide the empty tank's stress by the full one's.": 1 / ratio(None),
        "That is the ratio cubed.": ratio(None) ** 3,
    }
    return Exercise(ratio(None), mistakes, tolerance=0.02)


def _deck_edge() -> Exercise:
    raos, section, atlantic = cases.tanker_raos(), cases.TANKER_SECTION, sea.standard_scatter("rec34-rev1")
    vertical = raos["midship vertical"] / (1e6 * section.deck_modulus)
    horizontal = raos["midship horizontal"] / (1e6 * section.horizontal_modulus)
    v, h, both = (
        float(loads.long_term(rao, atlantic).isf(1e-8)) for rao in (vertical, horizontal, vertical + horizontal)
    )
    mistakes = {
        "That is for vertical bending alone.": v,
        "You added two extremes, which do not come together.": v + h,
        "Add the RAOs first, and then find the long-term value.": np.hypot(v, h),
        "That is the range. The question asks for the amplitude.": 2 * both,
    }
    return Exercise(both, mistakes, tolerance=0.007)


def _a_quarter_apart() -> Concept:
    reasons = {
        "a": "That needs the two to peak at the same moment.",
        "b": "As complex amplitudes they are at right angles, so the sum is the root of 8² + 6².",
        "c": "That needs one to be at its trough when the other is at its peak.",
    }
    return Concept("b", reasons)


def _a_full_tank() -> Concept:
    reasons = {
        "a": "Both pressures rise together, but they act on opposite faces of the plate.",
        "b": "The sea pushes in and the oil pushes out, at the same moment.",
        "c": "The oil has to be accelerated with the ship, and that takes a changing pressure.",
    }
    return Concept("b", reasons)


def _at_the_waterline() -> Concept:
    reasons = {
        "a": "The peaks are the same, but fatigue depends on the range.",
        "b": "That is what happens to the range. Damage goes as its cube.",
        "c": "The troughs are cut off, so each range is halved, and the cube of a half is an eighth.",
    }
    return Concept("c", reasons)


def _the_order_of_the_steps() -> Concept:
    reasons = {
        "a": "That supposes that both peak in the same wave, at the same instant.",
        "b": "A spectrum has lost the phase, so this takes the two stresses as uncorrelated.",
        "c": "The phases are kept until the sum is made, and the statistics come afterwards.",
    }
    return Concept("c", reasons)


def _a_storms_correlation() -> Concept:
    reasons = {
        "a": "The correlation changes with the heading, and can even change its sign.",
        "b": "Each stress has its extreme at its own worst heading. Find three long-term values, and use eq. 20.2.",
        "c": "Some pairs stay strongly correlated over a life, as the sea and the cargo do.",
    }
    return Concept("b", reasons)


def _sum_with_phases() -> FunctionTask:
    def amplitude(coefficients: list[float], amplitudes: list[float], phases_deg: list[float]) -> float:
        parts = np.multiply(coefficients, amplitudes)
        angles = np.radians(phases_deg)
        return float(np.hypot(parts @ np.cos(angles), parts @ np.sin(angles)))

    trials = [([1, 1], [8, 6], [0, 90]), ([-0.03, 4.4], [400, 0.5], [0, 20]), ([1, 2, -1], [3, 1, 2], [0, 120, 45])]
    mistakes: dict[str, Function] = {
        "The phases are in degrees.": lambda c, a, phases: amplitude(c, a, np.degrees(phases).tolist()),
        "You left out the phases.": lambda c, a, phases: amplitude(c, a, [0] * len(phases)),
    }
    return FunctionTask(amplitude, trials, mistakes)


def _range_near_the_waterline() -> FunctionTask:
    def pressure_range(depth: float, amplitude: float) -> float:
        return float(np.ptp(np.maximum(depth + np.array([-amplitude, amplitude]), 0)))

    mistakes: dict[str, Function] = {"That is the range by linear theory.": lambda depth, amplitude: 2 * amplitude}
    return FunctionTask(pressure_range, [(5, 2), (1, 2), (0, 2), (-1, 2), (-3, 2)], mistakes)


EXERCISES = {
    "checkpoint 20.1": _a_quarter_apart,
    "checkpoint 20.2": _a_full_tank,
    "checkpoint 20.3": _at_the_waterline,
    "20.1": _three_values,
    "20.2": _with_confidence,
    "20.3": _empty_tank,
    "20.4": _deck_edge,
    "20.5": _the_order_of_the_steps,
    "20.6": _a_storms_correlation,
    "20.9": _sum_with_phases,
    "20.10": _range_near_the_waterline,
}
