"""Chapter 1: safety as a probability."""

from __future__ import annotations

import numpy as np

from shiprel import Normal, beta_from_pf, central_safety_factor, closed_form
from shiprel.arrays import Real
from shiprel.cases import TANKER
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

BEAM_STRENGTH, BEAM_LOAD = Normal(30_000, 3_000), Normal(20_000, 2_500)


def _deck_girder() -> Exercise:
    strength, load = Normal(900, 90), Normal(500, 120)
    result, margin = closed_form(strength, load), strength.mean - load.mean
    added, subtracted = strength.std + load.std, np.sqrt(load.std**2 - strength.std**2)
    variance = strength.std**2 + load.std**2
    mistakes = {
        "You added the standard deviations. For independent variables it is the variances that add.": margin / added,
        "You subtracted the variances. They add even when the variables are subtracted.": margin / subtracted,
        "You divided by the variance of the margin. Take its square root first.": margin / variance,
        "You left out the scatter of the strength.": margin / load.std,
        "You left out the scatter of the load.": margin / strength.std,
        "That is the central safety factor, which ignores scatter.": strength.mean / load.mean,
        "That is the failure probability. The question asks for the safety index.": result.pf,
    }
    return Exercise(result.beta, mistakes)


def _heavier_load() -> Exercise:
    before = closed_form(BEAM_STRENGTH, BEAM_LOAD)
    result = closed_form(BEAM_STRENGTH, Normal(1.1 * BEAM_LOAD.mean, cov=BEAM_LOAD.cov))
    at_fixed_std = closed_form(BEAM_STRENGTH, Normal(1.1 * BEAM_LOAD.mean, BEAM_LOAD.std))
    mistakes = {
        "You kept the old standard deviation. At a fixed COV it grows with the mean.": at_fixed_std.pf,
        "The probability is not proportional to the load. Find the new safety index first.": 1.1 * before.pf,
        "You counted both tails. Only a negative margin is a failure.": 2 * result.pf,
        "That is the probability of survival.": 1 - result.pf,
        "That is the safety index. One step remains.": result.beta,
    }
    return Exercise(result.pf, mistakes, tolerance=0.02)


def _design_the_beam() -> Exercise:
    def factor(pf: float = 1e-4, strength_cov: float = 0.1, load_cov: float = 0.125) -> float:
        return float(central_safety_factor(beta_from_pf(pf), strength_cov=strength_cov, load_cov=load_cov))

    at_fixed_std = BEAM_LOAD.mean + beta_from_pf(1e-4) * np.hypot(BEAM_STRENGTH.std, BEAM_LOAD.std)
    mistakes = {
        "You kept the strength's standard deviation fixed. It grows with the mean.": at_fixed_std,
        "You split the probability between two tails. Only one of them is failure.": BEAM_LOAD.mean * factor(5e-5),
        "You left out the scatter of the load.": BEAM_LOAD.mean * factor(load_cov=0),
        "You left out the scatter of the strength.": BEAM_LOAD.mean * factor(strength_cov=0),
        "That is the wrong root of the quadratic: this beam is weaker than its load.": BEAM_LOAD.mean
        * factor(1 - 1e-4),
        "That is the central safety factor. The question asks for the mean strength.": factor(),
    }
    return Exercise(BEAM_LOAD.mean * factor(), mistakes, tolerance=0.005)


def _better_knowledge() -> Exercise:
    mean, load = TANKER.first_yield.mean, Normal(1_428_000, 76_000)
    allowed = (mean - load.mean) / 3.7
    std = np.sqrt(allowed**2 - load.std**2)
    mistakes = {
        "You gave all of the allowed scatter to the strength. The load takes a share.": allowed / mean,
        "You subtracted standard deviations. Work with variances.": (allowed - load.std) / mean,
        "You added the load's variance to the allowance. It uses up part of it.": np.hypot(allowed, load.std) / mean,
        "That is the standard deviation. Divide by the mean strength.": std,
        "You divided by the mean load. The COV of the strength uses its own mean.": std / load.mean,
    }
    return Exercise(std / mean, mistakes)


def _overlap() -> Concept:
    reasons = {
        "a": "The two curves are drawn separately, so their overlap does not say which strength meets which load.",
        "b": "That would be right if every beam had exactly the mean strength. A weak beam fails under much less.",
        "c": "Failure is a property of the pair. A load of 250 kN m breaks a beam of 240, and not one of 300.",
        "d": "That would be right if every load were exactly the mean load. A heavy load breaks a stronger beam.",
    }
    return Concept("c", reasons)


def _twice_the_index() -> Concept:
    reasons = {
        "a": "The probability is the area of a tail, and that is far from proportional to 1/β. Look at Table 1.2.",
        "b": "That would be so if it went as 1/β². A normal tail falls much faster than any power.",
        "c": "One step, from 2 to 3, does about that much already.",
        "d": "It falls from 1 in 44 to 1 in 31,574. A modest change in β is a very large change in the probability.",
    }
    return Concept("d", reasons)


def _what_it_covers() -> Concept:
    reasons = {
        "a": "Nothing in the calculation says how often she meets such a storm, so it cannot give a yearly chance.",
        "b": "It names the limit state, the period and the condition. Leave out any one, and the number means nothing.",
        "c": "The limit state was first yield. A ship that has begun to yield has not sunk.",
        "d": "The load was the largest of all the waves in the hour, so the chance already covers every one of them.",
    }
    return Concept("b", reasons)


def _same_factor() -> Concept:
    reasons = {
        "a": "Their safety factors are equal, but that is only one of the three numbers in eq. 1.5.",
        "b": "Both divide the same mean margin by a standard deviation. Which of the two has the larger one?",
        "c": "In eq. 1.5 the strength's COV is multiplied by θ = 2, because the strength is the larger quantity. "
        "So its scatter counts double, and β is 3.54 for the second beam against 2.43 for the first.",
        "d": "Eq. 1.5 has only θ and the two COVs in it, so the sizes do not matter.",
    }
    return Concept("c", reasons)


def _fair_use() -> Concept:
    reasons = {
        "a": "Both rest on the same assumed tails, so the order of the two is far surer than either number.",
        "b": "A notional probability leaves out fire and human error, and rests on tails that no one has seen.",
        "c": "The model alone can change the probability tenfold, so this compares the models and not the designs.",
        "d": "The periods differ, and so do the limit states. The two numbers answer different questions.",
    }
    return Concept("a", reasons)


def _several_loads() -> FunctionTask:
    def index(mean_R: float, std_R: float, load_means: list[float], load_stds: list[float]) -> Real:
        load = Normal(np.sum(load_means), np.linalg.norm(load_stds))
        return closed_form(Normal(mean_R, std_R), load).beta

    trials = [
        (300, 30, [200], [25]),
        (300, 30, [120, 80], [15, 20]),
        (7350, 950, [2000, 2300, -300], [400, 230, 100]),
        (100, 5, [70, 50], [8, 6]),
    ]

    def adding_stds(mean_R: float, std_R: float, means: list[float], stds: list[float]) -> Real:
        return index(mean_R, std_R, [sum(means)], [sum(stds)])

    def first_only(mean_R: float, std_R: float, means: list[float], stds: list[float]) -> Real:
        return index(mean_R, std_R, means[:1], stds[:1])

    mistakes: dict[str, Function] = {
        "You added the loads' standard deviations. It is their variances that add.": adding_stds,
        "You used only the first load.": first_only,
        "Keep the sign. If the mean load is the greater, β is negative.": lambda *given: abs(index(*given)),
    }
    return FunctionTask(index, trials, mistakes)


def _count_failures() -> FunctionTask:
    def fraction(strengths: list[float], loads: list[float]) -> float:
        return float(np.mean(np.less_equal(strengths, loads)))

    trials = [
        ([310, 240, 295, 330], [200, 255, 210, 190]),
        ([260, 300, 340], [255, 290, 330]),
        ([250, 280, 300, 320, 350], [250, 300, 180, 200, 220]),
    ]
    mistakes: dict[str, Function] = {
        "A margin of exactly zero counts as a failure, by eq. 1.1.": lambda R, Q: np.mean(np.less(R, Q)),
        "That is the number of failures. Divide it by the number of beams.": lambda R, Q: fraction(R, Q) * len(R),
        "That is the fraction that survive.": lambda R, Q: 1 - fraction(R, Q),
    }
    return FunctionTask(fraction, trials, mistakes)


EXERCISES = {
    "checkpoint 1.1": _overlap,
    "checkpoint 1.2": _twice_the_index,
    "checkpoint 1.3": _what_it_covers,
    "1.1": _deck_girder,
    "1.2": _heavier_load,
    "1.3": _design_the_beam,
    "1.4": _better_knowledge,
    "1.5": _fair_use,
    "1.6": _same_factor,
    "1.9": _count_failures,
    "1.10": _several_loads,
}
