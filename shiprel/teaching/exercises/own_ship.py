"""Chapter 21: assess your own ship."""

from __future__ import annotations

import tomllib
from typing import Any

import numpy as np

from shiprel.assessment import Mode, assess, example
from shiprel.teaching.exercise import Exercise

MODE = "hogging collapse"


def _bulk_carrier() -> Exercise:
    hull = {"length_m": 180, "breadth_m": 30, "draught_m": 10.5, "block_coefficient": 0.82}
    ship = {"hull": hull, "route": {"area": "worldwide"}}
    modes = assess(ship, service={"life_years": 20}).modes
    mistakes = {
        "That is the index for her last year alone.": np.ravel(modes["sagging collapse"].annual.beta)[-1],
        "That is first yield.": modes["sagging yield"].lifetime.beta,
        "That is the default life of 25 years.": assess(ship).modes["sagging collapse"].lifetime.beta,
        "That is the default route.": assess({"hull": hull}, service={"life_years": 20})
        .modes["sagging collapse"]
        .lifetime.beta,
    }
    return Exercise(modes["sagging collapse"].lifetime.beta, mistakes, tolerance=0.004)


def _tanker(**changes: Any) -> Mode:
    return assess(tomllib.loads(example()), **changes).modes[MODE]


def _better_knowledge() -> Exercise:
    before, after = _tanker(), _tanker(uncertainty={"wave_cov": 0.06})
    ratio = before.lifetime.pf / after.lifetime.pf
    mistakes = {
        "That is the new probability over the old one.": 1 / ratio,
        "That is the ratio of the indices.": after.lifetime.beta / before.lifetime.beta,
        "That is the ratio for her last year.": np.ravel(before.annual.pf / after.annual.pf)[-1],
    }
    return Exercise(ratio, mistakes)


def _less_ballast_hogging() -> Exercise:
    loaded, ballast = tomllib.loads(example())["condition"]
    means = np.array([2100, 1600, 1100, 600])
    modes = [_tanker(condition=[loaded, ballast | {"still_water_mean_mn_m": mean}]) for mean in means]

    def mean_for(betas: list[Any]) -> float:
        return float(np.polyval(np.polyfit(betas, means, 3), 3.09))

    mistakes = {
        "That meets the target in her last year alone.": mean_for([np.ravel(m.annual.beta)[-1] for m in modes]),
        "That is the change in the moment. Give the new mean.": 1400 - mean_for([m.lifetime.beta for m in modes]),
    }
    return Exercise(mean_for([m.lifetime.beta for m in modes]), mistakes, tolerance=0.02)


EXERCISES = {"21.1": _bulk_carrier, "21.2": _better_knowledge, "21.3": _less_ballast_hogging}
