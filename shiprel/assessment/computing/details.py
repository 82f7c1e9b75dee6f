"""The fatigue of her welded details, before and after the coating fails (eq. 21.3)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtr

from shiprel import fatigue, loads
from shiprel.assessment.computing.corrosion import corroded
from shiprel.assessment.ship import Ship, WeldedJoint
from shiprel.fatigue.coated_life import TabulatedLife, design_life, life_distribution
from shiprel.fatigue.formats import at_ages
from shiprel.reliability.results import Result

MERGE_WITHIN = 0.04  # in the logarithm of the rms; it moves the damage by under 0.1%


@dataclass(frozen=True, eq=False)
class Detail:
    """The fatigue of one welded detail. Its damage grows with age as in eq. 21.3. See chapter 21.

    Attributes:
        design_life: The years until Miner's sum reaches 1 on the design curves, which is what a rule checks.
        life: The distribution of the years to a crack, from Wirsching's three lognormal factors (eq. 16.2). It is not
            itself lognormal. Its ``log_mean`` and ``log_std`` are the mean and standard deviation of its logarithm.
        lifetime: The chance of a crack in the ship's life.
        environment: ``"coated"``, for air while the coating lasts and free corrosion afterwards; or else ``"air"``,
            ``"cathodic"`` or ``"free-corrosion"``, for all of her life.

    Examples:
        >>> import tomllib
        >>> from shiprel.assessment import assess, example
        >>> bracket = assess(tomllib.loads(example("tanker"))).details["bottom bracket toe"]
        >>> print(f"design life {bracket.design_life:.0f} years, chance of a crack {bracket.lifetime.pf:.2f}")
        design life 14 years, chance of a crack 0.40
    """

    design_life: float
    life: TabulatedLife
    lifetime: Result
    environment: str = "coated"


def assess_details(ship: Ship, waves: loads.LongTerm) -> dict[str, Detail]:
    """Assess each of her details, under the linear wave moment of all her conditions together."""
    one_year = fatigue.Loading.long_term(waves, years=1)  # the ranges of the moment, in N m
    one_year_merged = fatigue.Loading.long_term(_merged(waves), years=1)
    B = fatigue.stress_error((1, ship.uncertainties.fatigue_stress_cov))

    details = {}
    for name, joint in ship.details.items():
        to_mpa = _stress_per_moment(ship, joint)
        by_design_curve = design_life(joint.exposure, one_year.scaled(to_mpa))
        life = life_distribution(joint.exposure, one_year_merged.scaled(to_mpa), B)

        lifetime = _chance_of_crack(life, ship.life_years)
        details[name] = Detail(by_design_curve, life, lifetime, joint.environment)
    return details


def _stress_per_moment(ship: Ship, joint: WeldedJoint) -> float:
    """Return the MPa at a detail for each N m of linear wave moment, at the modulus Z of mid-life."""
    Z = corroded(ship.girder, joint.location, age=ship.life_years / 2)
    pascals = ship.uncertainties.wave_bias * joint.stress_concentration / Z
    return float(pascals / 1e6)


def _chance_of_crack(life: TabulatedLife, years: int) -> Result:
    beta = -life.to_standard(years)
    pf = ndtr(-beta)
    return at_ages(np.array(years), pf, beta, "Fatigue, by quadrature")


def _merged(waves: loads.LongTerm) -> loads.LongTerm:
    """Merge the sea states that have nearly the same rms, since the quadrature needs the damage many times over.

    Each group keeps its cycles, and the fourth power of its rms, which lies between the two slopes of an S-N curve.
    """
    cells = waves.cells
    cells = cells[(cells.rms > 0) & (cells.time > 0)]
    rms = cells.rms.to_numpy()
    cycles = (cells.time / cells.tz).to_numpy()

    level = np.round(np.log(rms) / MERGE_WITHIN)
    _, group = np.unique(level, return_inverse=True)

    group_time = np.bincount(group, cells.time)
    group_cycles = np.bincount(group, cycles)
    mean_fourth_power = np.bincount(group, cycles * rms**4) / group_cycles

    group_rms = mean_fourth_power ** (1 / 4)
    group_tz = group_time / group_cycles
    columns = {"rms": group_rms, "tz": group_tz, "time": group_time, "bandwidth": 0.0, "q": 0.0}
    return loads.LongTerm(pd.DataFrame(columns), "cycles")
