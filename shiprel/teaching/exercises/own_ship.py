"""Chapter 21: assess your own ship."""

from __future__ import annotations

import tomllib
from typing import Any

import numpy as np

from shiprel.assessment import Mode, assess, example
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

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


def _by_the_closed_form() -> Exercise:
    modes = assess(tomllib.loads(example()), hull={"wave_model": "closed-form"}).modes
    mistakes = {
        "That is by strip theory. Change the wave model.": _tanker().lifetime.beta,
        "That is collapse in sagging.": modes["sagging collapse"].lifetime.beta,
        "That is first yield.": modes["hogging yield"].lifetime.beta,
        "That is the index for her last year alone.": np.ravel(modes[MODE].annual.beta)[-1],
    }
    return Exercise(modes[MODE].lifetime.beta, mistakes, tolerance=0.004)


def _a_tiny_wave_moment() -> Concept:
    reasons = {
        "a": "No route is a thousand times milder than the rule's. The indices are high because the load is wrong.",
        "b": "That would build the mistake into a ship. Check the load before you use the result.",
        "c": "A factor of a thousand is a unit, such as kN m read as N m. That is why we compare with the rule.",
    }
    return Concept("c", reasons)


def _nothing_new_each_year() -> Concept:
    reasons = {
        "a": "Every year then has the very same margin. If she survives the first, she survives them all.",
        "b": "That is for independent years, in which every aᵢ is zero.",
        "c": "She can still be too weak from the start. Only the later years add nothing.",
    }
    return Concept("a", reasons)


def _two_programs() -> Concept:
    reasons = {
        "a": "A gap of 0.4 could come from one judgement about a bias, with two identical ships.",
        "b": "A notional index compares ships only when the assumptions are the same.",
        "c": "The target is illustrative, and it too belongs to a set of assumptions.",
    }
    return Concept("b", reasons)


def _a_small_importance() -> Concept:
    reasons = {
        "a": "That changes its mean, and importance says nothing of that. Try it in Figure 21.6.",
        "b": "Importance is a variable's share of the doubt, so removing that doubt gains little.",
        "c": "Its spread could be left out, but not its mean. It lowers the index every year after the paint fails.",
    }
    return Concept("b", reasons)


def _too_much_of_a_remedy() -> Concept:
    reasons = {
        "a": "The still-water moment does not stop at zero. Ten times the change carries it far to the other side.",
        "b": "The change was nearly 500 MN m. Ten times that turns a sag of 1,290 into a hog of over 3,000.",
        "c": "Where the cargo lies has only a small effect on the wave moment, as Figure 21.2 showed.",
    }
    return Concept("b", reasons)


def _design_life() -> FunctionTask:
    def once_wet(d_air: float, d_wet: float, coating_life: float) -> float:
        return coating_life + (1 - d_air * coating_life) / d_wet

    def life(d_air: float, d_wet: float, coating_life: float) -> float:
        cracks_while_dry = d_air * coating_life >= 1
        return 1 / d_air if cracks_while_dry else once_wet(d_air, d_wet, coating_life)

    trials = [(0.02, 0.08, 5), (0.01, 0.05, 15), (0.1, 0.3, 20), (0.02, 0.08, 0)]
    mistakes: dict[str, Function] = {
        "This weld cracks while it is still dry, and eq. 21.3 does not hold then.": once_wet,
        "The dry years do some damage too.": lambda d_air, d_wet, coating_life: coating_life + 1 / d_wet,
    }
    return FunctionTask(life, trials, mistakes)


EXERCISES = {
    "checkpoint 21.1": _a_tiny_wave_moment,
    "checkpoint 21.2": _nothing_new_each_year,
    "checkpoint 21.3": _two_programs,
    "21.1": _bulk_carrier,
    "21.2": _better_knowledge,
    "21.3": _less_ballast_hogging,
    "21.4": _by_the_closed_form,
    "21.5": _a_small_importance,
    "21.6": _too_much_of_a_remedy,
    "21.9": _design_life,
}
