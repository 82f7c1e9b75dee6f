"""Chapter 18: a fleet, its rules, and how safe is safe enough."""

from __future__ import annotations

import numpy as np

from shiprel import Gumbel, Normal, direct_integration, least_cost, mvfosm, pf_from_beta
from shiprel.cases import fleet_problem, rule_problem
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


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


def _a_rarer_wave() -> Concept:
    reasons = {
        "a": "The same moment is exceeded less often, so the waves must be smaller. The ship has not changed.",
        "b": "The ship is the same, but the index belongs to the ship and the assumptions together.",
        "c": "That would be so if the rule's moment were exceeded more often. Which way does λ move?",
    }
    return Concept("a", reasons)


def _an_even_index() -> Concept:
    reasons = {
        "a": "That may be true, but this calculation could not have shown it. Where did the loads come from?",
        "b": "Every moment was a fixed multiple of the rule's, so the index could not have varied.",
        "c": "Ships of different lengths do meet different moments. But did our loads come from the sea?",
    }
    return Concept("b", reasons)


def _a_dearer_loss() -> Concept:
    reasons = {
        "a": "It is the probability that changes tenfold. It falls exponentially with the size.",
        "b": "The best probability is ten times smaller, and that takes only b ln 10 more in size.",
        "c": "The cost of a loss is in eq. 18.3, so it does move the best design.",
    }
    return Concept("b", reasons)


def _a_borrowed_target() -> Concept:
    reasons = {
        "a": "The two indices come from different methods and different periods, so neither is above the other.",
        "b": "It is not known to be safe, but nor is it known to be unsafe.",
        "c": "An index for one peak is far higher than one for a life. Use the target's own model and period.",
    }
    return Concept("c", reasons)


def _dearer_steel() -> Concept:
    reasons = {
        "a": "Safety now costs more, so it is best to buy less of it.",
        "b": "Only the ratio of the two costs is in eq. 18.3, and it has not changed.",
        "c": "A loss costs more, but so does the steel that would prevent it.",
    }
    return Concept("b", reasons)


def _implied_index() -> FunctionTask:
    def index(strength: float, still_water: float, wave: float, exceedance: float) -> float:
        return float(mvfosm(rule_problem(strength, still_water, wave, wave_exceedance=exceedance)).beta)

    def at_one_per_cent(strength: float, still_water: float, wave: float, exceedance: float) -> float:
        return index(strength, still_water, wave, 0.01)

    mistakes: dict[str, Function] = {"The chance of exceeding the rule's wave moment is an argument.": at_one_per_cent}
    trials = [(262.4, 80.8, 108.4, 0.01), (262.4, 80.8, 108.4, 1e-4), (500, 160, 200, 0.05)]
    return FunctionTask(index, trials, mistakes, tolerance=0.001)


def _cheapest_of_a_list() -> FunctionTask:
    def cheapest(building: list[float], pf: list[float], loss: float) -> int:
        totals = [cost + chance * loss for cost, chance in zip(building, pf, strict=True)]
        return totals.index(min(totals))

    designs = [100, 101.5, 103, 104.5], [1e-2, 1e-3, 1e-4, 1e-5]
    return FunctionTask(cheapest, [(*designs, 100), (*designs, 300), (*designs, 10_000)])


EXERCISES = {
    "checkpoint 18.1": _a_rarer_wave,
    "checkpoint 18.2": _an_even_index,
    "checkpoint 18.3": _a_dearer_loss,
    "18.1": _one_peak_or_many,
    "18.2": _another_rule,
    "18.3": _cheapest,
    "18.4": _a_borrowed_target,
    "18.5": _dearer_steel,
    "18.8": _implied_index,
    "18.9": _cheapest_of_a_list,
}
