"""The margin of the hull girder in one mode, one condition and one year (eq. 21.1)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real
from shiprel.assessment.computing.corrosion import corroded
from shiprel.assessment.computing.wave_moments import flare_factor
from shiprel.assessment.ship import Ship
from shiprel.loads import LongTerm
from shiprel.reliability.model.problem import Problem

# The four X keep their values for life. The loads are drawn afresh for each condition and year.
FOR_LIFE = ("steel", "strength_model", "corrosion", "wave_model")


def margin(X_y: Real, X_R: Real, R: Real, M_s: Real, X_w: Real, k: float, M_w: Real) -> Real:
    """Return what is left of her true strength, after the still-water moment and the true wave moment (eq. 21.1)."""
    return X_y * X_R * R - M_s - X_w * k * M_w


@dataclass(frozen=True, eq=False)
class LimitStates:
    """All the limit states of one ship.

    Attributes:
        ship: Her strength, her still-water moments and her uncertainties.
        waves: Her linear wave moment in each condition, in N m.
    """

    ship: Ship
    waves: Mapping[str, LongTerm]

    def problem(self, mode: str, condition: str, year: ArrayLike) -> Problem:
        """Return the margin in N m, in a year of her life that is counted from 1. Her strength is that at mid-year."""
        sense, limit = mode.split()  # as in "hogging collapse"
        girder = self.ship.girder
        uncertainties = self.ship.uncertainties
        k = flare_factor(sense, uncertainties.sagging_to_hogging)

        def g(
            steel: Real,
            strength_model: Real,
            corrosion: Real,
            wave_model: Real,
            still_water: Real,
            wave: Real,
            age: Real,
        ) -> Real:
            R = corroded(girder, mode, age, X_c=corrosion)
            return margin(X_y=steel, X_R=strength_model, R=R, M_s=still_water, X_w=wave_model, k=k, M_w=wave)

        still_water = self.ship.conditions[condition].still_water[sense]
        largest_in_a_year = self.waves[condition].maximum(years=1)
        mid_year = np.subtract(year, 0.5)

        variables = {
            "steel": uncertainties.steel,
            "strength_model": uncertainties.strength_model[limit],
            "corrosion": uncertainties.corrosion,
            "wave_model": uncertainties.wave_model,
            "still_water": still_water,
            "wave": largest_in_a_year,
            "age": mid_year,
        }
        return Problem(g, variables, period="1 year")
