"""Chapter 12: Level 1."""

from __future__ import annotations

import numpy as np

from shiprel import Gumbel, Lognormal, Normal, Problem, calibrate, design_by_factors, form, mvfosm
from shiprel.arrays import Real
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

AT_THE_MEAN = "You applied the factor to the mean strength. The rule applies it to the 5% value."


def _load_factor() -> Exercise:
    beta, alpha, cov = 3.5, 0.7, 0.2
    design, characteristic = 1 + alpha * beta * cov, Normal(1, cov).ppf(0.95)
    mistakes = {
        "That is the factor on the mean. The rule uses the 95% value.": design,
        "You left out α, as if the load alone had to supply the whole index.": (1 + beta * cov) / characteristic,
        "You used α², the importance factor. The design point has α itself.": (1 + alpha**2 * beta * cov)
        / characteristic,
        "The sign of α is reversed. A load's design value lies above its mean.": (2 - design) / characteristic,
        "You used the two-sided 1.96. Only the upper tail holds the 5%.": design / (1 + 1.96 * cov),
        "You took the lower 5% point. A load's is the upper one.": design / (2 - characteristic),
        "The ratio is upside down: design value over characteristic value.": characteristic / design,
    }
    return Exercise(design / characteristic, mistakes, tolerance=0.005)


def _apply_a_rule() -> Exercise:
    demand, low = 1.1 * 2_000 + 1.6 * 3_000, Lognormal(1, cov=0.1).ppf(0.05)
    mistakes = {
        AT_THE_MEAN: demand / 0.9,
        "You multiplied the load by φ. It multiplies the strength.": demand * 0.9 / low,
        "You left out the resistance factor.": demand / low,
        "You swapped the two load factors.": (1.6 * 2_000 + 1.1 * 3_000) / 0.9 / low,
        "You took the strength as normal. It is lognormal.": demand / 0.9 / Normal(1, 0.1).ppf(0.05),
    }
    return Exercise(demand / 0.9 / low, mistakes, tolerance=0.004)


def _ships(share: Real, wave_cov: float = 0.25) -> Problem:
    variables = {"R": Lognormal(2, cov=0.1), "Ms": Normal(1 - share, cov=0.1), "Mw": Gumbel(share, cov=wave_cov)}
    return Problem(lambda R, Ms, Mw: R - Ms - Mw, variables)


def _audit_a_rule() -> Exercise:
    ship, rule = _ships(0.6), {"R": 0.9, "Ms": 1.1, "Mw": 1.6}
    nominal = {"R": ship.variables["R"].ppf(0.05)}
    result = design_by_factors(ship, "R", rule, nominal=nominal).result
    mistakes = {
        AT_THE_MEAN: design_by_factors(ship, "R", rule).result.beta,
        "You took the wave moment as normal. It is Gumbel.": form(
            result.problem.replace(Mw=Normal(0.6, cov=0.25))
        ).beta,
        "That is the mean-value index. The question asks for FORM.": mvfosm(result.problem).beta,
        "That is the failure probability. The question asks for the safety index.": result.pf,
    }
    return Exercise(result.beta, mistakes, tolerance=0.005)


def _recalibrate() -> Exercise:
    share, weights = np.linspace(0.3, 0.9, 7), np.array([1, 2, 4, 6, 4, 2, 1])

    def factors(cov: float = 0.15) -> dict[str, Real]:
        family = _ships(share, cov)
        nominal = {"R": family.variables["R"].ppf(0.05)}
        rule = calibrate(family, "R", 3.5, free=["R", "Mw"], nominal=nominal, weights=weights)
        return dict(rule.factors)

    new = factors()
    mistakes = {
        "That is the old factor. Change the COV of the wave moment first.": factors(cov=0.25)["Mw"],
        "That is the wave factor divided by the resistance factor.": new["Mw"] / new["R"],
        "That is the resistance factor.": new["R"],
    }
    return Exercise(new["Mw"], mistakes, tolerance=0.003)


def _an_unimportant_variable() -> Concept:
    reasons = {
        "a": "Its scatter is only one of the three numbers in eq. 12.2.",
        "b": "Its α is near zero, so at the design point it is close to its mean, whatever its scatter.",
        "c": "A factor of zero would remove the load. It is the factor's distance from one that vanishes.",
    }
    return Concept("b", reasons)


def _borrowed_factor() -> Concept:
    reasons = {
        "a": "The two rules multiply different values, so one factor gives them different design loads.",
        "b": "The factor of 1.04 was meant for a load that is already high. On the mean it leaves almost no margin.",
        "c": "That would be so if you took the factor for the mean, and put it on the characteristic value.",
    }
    return Concept("b", reasons)


def _tilting_the_line() -> Concept:
    reasons = {
        "a": "That strengthens every ship by the same percentage, so the stormy ship is still the least safe.",
        "b": "That adds most to the ship with the largest wave moment, which is the one that falls short.",
        "c": "That adds most to the ship with the largest still-water moment, which is already the safest.",
    }
    return Concept("b", reasons)


def _a_load_that_helps() -> Concept:
    reasons = {
        "a": "That credits her with more help than she is likely to have.",
        "b": "It acts as a strength, so its α is negative, and its design value is below its mean.",
        "c": "It is still uncertain, and she is in danger when it is smaller than expected.",
    }
    return Concept("b", reasons)


def _passing_the_rule() -> Concept:
    reasons = {
        "a": "The factors are a compromise, so even the calibrated ships fall on both sides of the target.",
        "b": "The rule carries the assumptions of its calibration with it, unseen.",
        "c": "It has no probability in it, but its factors were chosen to give one.",
    }
    return Concept("b", reasons)


def _factors_for_a_beam() -> FunctionTask:
    def factors(mean_R: float, std_R: float, mean_Q: float, std_Q: float) -> tuple[Real, Real]:
        result = form(Problem(lambda R, Q: R - Q, {"R": Normal(mean_R, std_R), "Q": Normal(mean_Q, std_Q)}))
        return result.design_point["R"] / mean_R, result.design_point["Q"] / mean_Q

    mistakes: dict[str, Function] = {
        "A strength has a negative α, and a load a positive one.": lambda *given: 2 - np.array(factors(*given))
    }
    return FunctionTask(factors, [(300, 30, 200, 25), (900, 90, 500, 120), (100, 1, 40, 20)], mistakes)


def _index_under_a_rule() -> FunctionTask:
    def index(M_s: float, M_w: float, phi: float, gamma: float) -> float:
        variables = {"R": Normal(1000, cov=0.1), "Ms": Normal(M_s, cov=0.1), "Mw": Normal(M_w, cov=0.3)}
        problem = Problem(lambda R, Ms, Mw: R - Ms - Mw, variables)
        return float(design_by_factors(problem, "R", {"R": phi, "Mw": gamma}).result.beta)

    mistakes: dict[str, Function] = {
        "Divide the factored load by φ, to get the strength.": lambda s, w, phi, gamma: index(s, w, 1 / phi, gamma)
    }
    return FunctionTask(index, [(80, 20, 0.6, 1), (20, 80, 0.6, 1), (50, 50, 0.7, 1.5)], mistakes)


EXERCISES = {
    "checkpoint 12.1": _an_unimportant_variable,
    "checkpoint 12.2": _borrowed_factor,
    "checkpoint 12.3": _tilting_the_line,
    "12.1": _load_factor,
    "12.2": _apply_a_rule,
    "12.3": _audit_a_rule,
    "12.4": _recalibrate,
    "12.5": _a_load_that_helps,
    "12.6": _passing_the_rule,
    "12.9": _factors_for_a_beam,
    "12.10": _index_under_a_rule,
}
