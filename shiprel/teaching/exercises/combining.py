"""Chapter 6: combining loads."""

from __future__ import annotations

import numpy as np

from shiprel import Exponential, Normal, loads, strength
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _deck_edge() -> Exercise:
    def rms(rho: float = 0.45, k: float = 30 / 40, cross: float = 2) -> float:
        return np.sqrt(400**2 + (k * 300) ** 2 + cross * rho * 400 * k * 300) / 30

    mistakes = {
        "You left out the correlation.": rms(rho=0),
        "You added the two rms values, which takes ρ as one.": rms(rho=1),
        "That is the other edge, where the two partly cancel.": rms(rho=-0.45),
        "The cross term has a factor of two.": rms(cross=1),
        "Each moment has its own modulus.": rms(k=1),
        "That is the effective moment. Divide by the vertical modulus.": 30 * rms(),
    }
    return Exercise(rms(), mistakes)


def _two_phases() -> Exercise:
    def amplitude(degrees: float) -> float:
        first, second = (
            loads.RAO([0, 1], [180], [value, value]) for value in (10, 6 * np.exp(1j * np.radians(degrees)))
        )
        return abs(complex((first + second)(0.5, 180)))

    mistakes = {
        "You added the amplitudes, and ignored the phase.": amplitude(0),
        "The root of the sum of the squares is right only at 90°.": amplitude(90),
        "The cosine of 120° is negative.": amplitude(60),
        "The cosine took 120 as radians.": amplitude(np.degrees(120)),
    }
    return Exercise(amplitude(120), mistakes)


def _hot_deck() -> Exercise:
    held = 206_000 * 1.17e-5 * strength.deck_warming("red", 2, 5)
    stretch, bend = 0.4 / 1.2, 0.4 * 5**2 / (0.8 * 25 + 0.4 * 100 / 12)
    mistakes = {
        "That is for a deck that is held rigidly. The hull stretches and bends.": held,
        "The hull bends as well as stretching.": held * (1 - stretch),
        "The hull stretches as well as bending.": held * (1 - bend),
        "That is under a clear sky.": 206_000 * 1.17e-5 * strength.deck_warming("red", 0, 5) * (1 - stretch - bend),
    }
    return Exercise(held * (1 - stretch - bend), mistakes)


def _loading_instrument() -> Exercise:
    def level(std: float, shift: float = -200) -> float:
        x = np.linspace(-9000, -3000, 601)
        legs = [(1, Normal(-1500, std), Exponential(170))]
        return float(np.interp(np.log(1e-8), np.log(loads.total_exceedance(x, "sagging", legs, shift=shift)), x))

    mistakes = {
        "That is the design moment itself. The question asks for the saving.": -level(150),
        "The shift in the level goes as the variance, not as the standard deviation.": 250.0,
        "The 2 is missing from the shift.": 2 * (level(150) - level(400)),
    }
    return Exercise(level(150) - level(400), mistakes)


def _a_quarter_apart() -> Concept:
    reasons = {
        "a": "That needs ρ = 1, with the two in step.",
        "b": "The cosine of 90° is zero, so ρ = 0 and the variances add: √(30² + 40²) = 50.",
        "c": "That needs ρ = −1, with the two opposed.",
    }
    return Concept("b", reasons)


def _warm_all_over() -> Concept:
    reasons = {
        "a": "That would be so if something held her ends. Nothing does.",
        "b": "Every piece wants the same strain, and every piece gets it. She is a little longer, and unstressed.",
        "c": "A stress needs a difference between the strain that a piece has and the one that it wants.",
    }
    return Concept("b", reasons)


def _which_side_turkstra() -> Concept:
    reasons = {
        "a": "Each case is the sum at one particular time, and the largest sum of all cannot be less than that.",
        "b": "The worst passage may have had the second-heaviest cargo and the second-highest wave. No case covers it.",
        "c": "It would be exact only if the worst sum always came together with the largest value of one load.",
    }
    return Concept("b", reasons)


def _the_other_edge() -> Concept:
    reasons = {
        "a": "The horizontal moment stretches one edge as it squeezes the other, so its sign is reversed there.",
        "b": "The two variances are as before, but the term in ρ changes sign, so the two loads partly cancel.",
        "c": "They would cancel wholly only if they had the same rms and ρ were 1.",
    }
    return Concept("b", reasons)


def _when_springing_matters() -> Concept:
    reasons = {
        "a": "A stiffer hull has a higher natural frequency, which only still shorter and lower waves can reach.",
        "b": "In a following sea the encounter frequency is lowered, away from the natural frequency.",
        "c": "Speed into the waves raises the encounter frequency, so longer and higher waves reach the resonance.",
    }
    return Concept("c", reasons)


def _correlation_of_bands() -> FunctionTask:
    def correlation(variance: list[float], H1: list[complex], H2: list[complex]) -> float:
        first, second, both = (np.abs(H) ** 2 @ np.array(variance) for H in (H1, H2, np.add(H1, H2)))
        return float((both - first - second) / (2 * np.sqrt(first * second)))

    trials = [([2], [10], [3 + 3j]), ([1, 2], [1, 1j], [2, -1j]), ([1, 2, 1], [2 + 1j, 1j, 0], [1 - 1j, 1 + 2j, 3])]
    mistakes: dict[str, Function] = {
        "Take the conjugate of H2, so that the phases subtract.": lambda S, H1, H2: correlation(S, H1, np.conj(H2)),
        "You used only the moduli, and lost the phases.": lambda S, H1, H2: correlation(S, np.abs(H1), np.abs(H2)),
    }
    return FunctionTask(correlation, trials, mistakes)


def _turkstra_on_a_log() -> FunctionTask:
    def by_turkstra(cargo: list[float], waves: list[float]) -> float:
        totals = np.add(cargo, waves)
        return float(max(totals[np.argmax(cargo)], totals[np.argmax(waves)]))

    trials = [([20, 26, 18], [25, 22, 31]), ([20, 26, 25, 17], [22, 21, 29, 31]), ([28, 20], [27, 30])]
    mistakes: dict[str, Function] = {
        "That is the true largest sum. The rule looks at only two passages.": lambda c, w: max(np.add(c, w)),
        "That adds the two maxima, which came on different passages.": lambda c, w: max(c) + max(w),
    }
    return FunctionTask(by_turkstra, trials, mistakes)


EXERCISES = {
    "checkpoint 6.1": _a_quarter_apart,
    "checkpoint 6.2": _warm_all_over,
    "checkpoint 6.3": _which_side_turkstra,
    "6.1": _deck_edge,
    "6.2": _two_phases,
    "6.3": _hot_deck,
    "6.4": _loading_instrument,
    "6.5": _the_other_edge,
    "6.6": _when_springing_matters,
    "6.9": _correlation_of_bands,
    "6.10": _turkstra_on_a_log,
}
