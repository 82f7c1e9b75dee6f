"""The four limit states of the hull girder, in one condition and one year."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.assessment.entries import Entries
from shiprel.assessment.girder import Girder
from shiprel.assessment.service import Voyage
from shiprel.loads.hull import RuleMoments
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.model.problem import Problem

MOST_LOST = 0.7  # of her strength, however much corrodes
FOR_LIFE = (
    "steel",
    "strength_model",
    "corrosion",
    "wave_model",
)  # the loads are drawn afresh for each condition and year


@dataclass(frozen=True)
class Uncertainties:
    """The true value of each thing over the calculated one.

    Attributes:
        steel: For the yield stress.
        strength_model: For ``"yield"`` and for ``"collapse"``.
        corrosion: For the rate of corrosion.
        wave_model: For the linear wave moment.
        wave_bias: The mean of that.
        shape: For each sense, what the flare of the hull does to the linear moment. The two add up to 2.
    """

    steel: Variable
    strength_model: dict[str, Variable]
    corrosion: Variable
    wave_model: Variable
    wave_bias: float
    shape: dict[str, float]


def read_uncertainties(table: Entries, rule: RuleMoments) -> Uncertainties:
    """Build them from the table ``uncertainty``."""

    def factor(
        name: str, bias: float, cov: float, bias_from: str = "no bias", cov_from: str = "illustrative"
    ) -> Variable:
        return _lognormal(table.get(f"{name}_bias", bias, bias_from), table.get(f"{name}_cov", cov, cov_from))

    ratio = table.get(
        "sagging_to_hogging", -rule.wave_sagging / rule.wave_hogging, "the ratio of the rule's wave moments"
    )
    return Uncertainties(
        steel=factor("yield", 1.1, 0.089, "Galambos's figure for webs, as given in SSC-351 §3.5", "SSC-351 Table 3.1"),
        strength_model={"yield": factor("first_yield", 1.0, 0.04), "collapse": factor("collapse", 1.0, 0.08)},
        corrosion=_lognormal(1, table.get("corrosion_cov", 0.3, "illustrative")),
        wave_model=factor("wave", 1.0, 0.12),
        wave_bias=table.get("wave_bias", 1.0),
        shape={"hogging": 2 / (1 + ratio), "sagging": 2 * ratio / (1 + ratio)},
    )


def _lognormal(mean: float, cov: float) -> Variable:
    return Lognormal(mean, cov=cov) if cov > 1e-6 else mean


def worn(girder: Girder, what: str, age: ArrayLike, corrosion: Any = 1) -> Any:
    """Return a strength or a modulus at an age, with the rate of corrosion at so many times its mean."""
    loss = corrosion * girder.corrosion * np.maximum(np.subtract(age, girder.coating_life), 0)
    lost = loss * girder.wasting[what]
    capped = lost / (1 + (lost / MOST_LOST) ** 8) ** (1 / 8)  # straight, then levels off smoothly
    return girder.built[what] * (1 - capped)


def limit_state(girder: Girder, voyage: Voyage, errors: Uncertainties, mode: str, year: ArrayLike) -> Problem:
    """Return the margin in N m, in a year of her life that is counted from 1. Her strength is that at mid-year."""
    sense, limit = mode.split()

    def margin(
        steel: Any, strength_model: Any, corrosion: Any, wave_model: Any, still_water: Any, wave: Any, age: Any
    ) -> Any:
        strength = steel * strength_model * worn(girder, mode, age, corrosion)
        return strength - still_water - wave_model * errors.shape[sense] * wave

    variables = {
        "steel": errors.steel,
        "strength_model": errors.strength_model[limit],
        "corrosion": errors.corrosion,
        "wave_model": errors.wave_model,
        "still_water": voyage.still_water[sense],
        "wave": voyage.waves.maximum(years=1),
        "age": np.subtract(year, 0.5),
    }
    return Problem(margin, variables, period="1 year")
