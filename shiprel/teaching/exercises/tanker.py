"""Chapter 17: a tanker, in a storm and over its life."""

import numpy as np
from scipy.optimize import brentq

from shiprel import Normal, direct_integration
from shiprel.assessment import SeaBySea, short_term_procedure
from shiprel.cases import TANKER, tanker_life
from shiprel.loads import extreme_peak
from shiprel.teaching.exercise import Exercise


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


EXERCISES = {"17.1": _another_ship, "17.2": _three_hours, "17.3": _strength_for_a_life}
