"""Chapter 18: a fleet, its rules, and how safe is safe enough."""

import numpy as np

from shiprel import Gumbel, Normal, direct_integration, least_cost, mvfosm, pf_from_beta
from shiprel.cases import fleet_problem, rule_problem
from shiprel.teaching.exercise import Exercise


def _one_peak_or_many() -> Exercise:
    strength, still_water, wave = fleet_problem(5.2, 0.1).variables.values()
    mistakes = {
        "That is Φ(−β), which takes the wave moment to be normal.": pf_from_beta(5.2),
        "You left out the still-water moment, 1 − V.": direct_integration(strength, wave).pf,
        "The still-water moment is 1 − V, so that the whole load has a mean of 1.": direct_integration(
            strength, wave, static_load=1
        ).pf,
    }
    return Exercise(direct_integration(strength, wave, static_load=still_water).pf, mistakes, tolerance=0.02)


def _another_rule() -> Exercise:
    problem = rule_problem(500, 160, 200, still_water_cov=0.381)
    loads = problem.variables["Ms"], problem.variables["Mw"]
    mistakes = {
        "The rule's still-water moment is not its mean; it is exceeded 5% of the time.": mvfosm(
            problem.replace(Ms=Normal(160, cov=0.381))
        ).beta,
        "λ is the rule's wave moment over ln 100, with the natural logarithm.": mvfosm(
            rule_problem(500, 160, 200, still_water_cov=0.381, wave_exceedance=np.exp(-2))
        ).beta,
        "You added the standard deviations.": (500 - sum(v.mean for v in loads)) / (50 + sum(v.std for v in loads)),
    }
    return Exercise(mvfosm(problem).beta, mistakes, tolerance=0.004)


def _cheapest() -> Exercise:
    def best(failure_cost: float = 600, std: float | None = None) -> float:
        means = np.linspace(1.1, 3, 39)
        pf = direct_integration(Normal(means, std or 0.1 * means), Gumbel(1, 0.1)).pf
        return least_cost(means, pf, initial_cost=40 + 6 * means, failure_cost=failure_cost).size

    mistakes = {
        "The standard deviation of the strength grows with its mean.": best(std=0.1),
        "That counts only the price of a new ship as the cost of failure.": best(failure_cost=50),
    }
    return Exercise(best(), mistakes)


EXERCISES = {"18.1": _one_peak_or_many, "18.2": _another_rule, "18.3": _cheapest}
