"""Chapter 6: combining loads."""

import numpy as np

from shiprel import Exponential, Normal, loads, strength
from shiprel.teaching.exercise import Exercise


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


EXERCISES = {"6.1": _deck_edge, "6.2": _two_phases, "6.3": _hot_deck, "6.4": _loading_instrument}
