"""The fatigue of the welded details in a ship file."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import ndtr

from shiprel import fatigue, loads
from shiprel.assessment.entries import Entries
from shiprel.assessment.girder import Girder
from shiprel.assessment.limit_states import worn
from shiprel.errors import InputError
from shiprel.fatigue.coated_life import Exposure, TabulatedLife, design_life, life_distribution
from shiprel.fatigue.formats import at_ages
from shiprel.fatigue.standard_curves import DNV, REFERENCE_THICKNESS, Environment
from shiprel.reliability.results import Result

MERGE_WITHIN = 0.04  # in the logarithm of the rms; it moves the damage by under 0.1%


@dataclass(frozen=True, eq=False)
class Detail:
    """The fatigue of one detail.

    Attributes:
        design_life: The years until Miner's sum reaches 1 on the design curves, which is what a rule checks.
        life: The distribution of the years to a crack, from Wirsching's three lognormal factors (eq. 21.3). It is not
            itself lognormal. Its ``log_mean`` and ``log_std`` are the mean and standard deviation of its logarithm.
        lifetime: The chance of a crack in the ship's life.
        environment: ``"coated"``, for air while the coating lasts and free corrosion afterwards; or else ``"air"``,
            ``"cathodic"`` or ``"free-corrosion"``, for all of her life.
    """

    design_life: float
    life: TabulatedLife
    lifetime: Result
    environment: str = "coated"


def assess_details(ship: Entries, girder: Girder, waves: loads.LongTerm, years: int, bias: float) -> dict[str, Detail]:
    """Assess each ``detail`` table, at the modulus of mid-life. ``bias`` is that of the wave moment."""
    moments = fatigue.Loading.long_term(waves, years=1)
    merged_moments = fatigue.Loading.long_term(_merged(waves), years=1)
    stress_cov = ship.table("uncertainty").get("fatigue_stress_cov", 0.25, "illustrative")
    stress_error = fatigue.stress_error((1, stress_cov))

    details = {}
    for name, table in ship.named("detail", "a welded joint").items():
        environment = table.get("environment", "coated", "in air while the coating lasts, then corroding freely")
        exposure = _read_exposure(table, environment, girder.coating_life)
        location = table.get("location", "deck", "the modulus is usually least there")
        concentration = table.get("stress_concentration", 1.0, "no concentration")

        modulus = worn(girder, location, years / 2)
        to_mpa = bias * concentration / modulus / 1e6

        by_the_rule = design_life(exposure, moments.scaled(to_mpa))
        life = life_distribution(exposure, merged_moments.scaled(to_mpa), stress_error)
        beta = -life.to_standard(years)
        lifetime = at_ages(np.array(years), ndtr(-beta), beta, "Fatigue, by quadrature")
        details[name] = Detail(by_the_rule, life, lifetime, environment)
    return details


def _merged(waves: loads.LongTerm) -> loads.LongTerm:
    """Merge the sea states that have nearly the same rms, since the quadrature needs the damage many times over.

    Each group keeps its cycles, and the fourth power of its rms, which lies between the two slopes of an S-N curve.
    """
    cells = waves.cells[(waves.cells.rms > 0) & (waves.cells.time > 0)]
    rms = cells.rms.to_numpy()
    cycles = (cells.time / cells.tz).to_numpy()
    group = np.unique(np.round(np.log(rms) / MERGE_WITHIN), return_inverse=True)[1]

    group_time = np.bincount(group, cells.time)
    group_cycles = np.bincount(group, cycles)
    group_rms = (np.bincount(group, cycles * rms**4) / group_cycles) ** (1 / 4)

    columns = {"rms": group_rms, "tz": group_time / group_cycles, "time": group_time, "bandwidth": 0.0, "q": 0.0}
    return loads.LongTerm(pd.DataFrame(columns), "cycles")


def _read_exposure(table: Entries, environment: Environment | Literal["coated"], coating_life: float) -> Exposure:
    """Return the S-N curves of one detail, before and after the coating fails."""
    name = table.get("curve", "DNV D", "illustrative")
    if name in DNV:
        thickness = table.get("thickness_mm", REFERENCE_THICKNESS, "the curve's own, so there is no correction")
    else:
        thickness = table.get("thickness_mm", None)

    before: Environment = "air" if environment == "coated" else environment
    after: Environment = "free-corrosion" if environment == "coated" else environment
    try:
        coated = fatigue.standard_curve(name, before, thickness_mm=thickness)
        bare = fatigue.standard_curve(name, after, thickness_mm=thickness)
    except InputError as fault:
        raise InputError(table.path + re.sub("^name", "curve", str(fault))) from None
    return Exposure(coated, bare, coating_life)
