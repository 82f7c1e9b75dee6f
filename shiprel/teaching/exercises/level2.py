"""Chapter 10: Level 2."""

from __future__ import annotations

import numpy as np

from shiprel import Exponential, Lognormal, Normal, Problem, design_for_beta, form, hasofer_lind, mvfosm
from shiprel.cases import TANKER_YIELD
from shiprel.reliability.distributions.normal import phi
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

ALL_NORMAL = "That treats the wave moment as normal. Use its own distribution."
MEAN_VALUE = "That is the mean-value method. The question asks for FORM."


def _stiffener() -> Exercise:
    problem = Problem(lambda fy, Z, M: fy * Z - M, {"fy": Normal(350, 28), "Z": Normal(2, 0.1), "M": Normal(400, 80)})
    as_stress = Problem(lambda fy, Z, M: fy - M / Z, problem.variables)
    mistakes = {
        "You left out the derivatives. Each standard deviation is weighted by one.": 300 / np.hypot(28, 80),
        "You added the three contributions. Add their squares.": 300 / (56 + 35 + 80),
        "You left out the scatter of the section modulus.": 300 / np.hypot(56, 80),
        "That is the index for the margin in stresses. Use g as it is given.": mvfosm(as_stress).beta,
    }
    return Exercise(mvfosm(problem).beta, mistakes, tolerance=0.004)


def _equivalent_normal() -> Exercise:
    wave, point = Exponential(100), 600
    u = np.asarray(wave.to_standard(point))
    std = phi(u) / wave.pdf(point)
    mistakes = {
        "That is the equivalent standard deviation. One step remains.": std,
        "That is the exponential's own mean.": wave.mean,
        "You used the exponential's own standard deviation in eq. 10.7.": point - u * wave.std,
        "You took u with the wrong sign. A load above its median has a positive u.": point + u * std,
    }
    return Exercise(point - u * std, mistakes, tolerance=0.02)


def _worn_tanker() -> Exercise:
    worn = TANKER_YIELD.replace(Z=Normal(0.85 * 150_441, cov=0.09))
    result = form(worn)
    at_fixed_std = form(TANKER_YIELD.replace(Z=Normal(0.85 * 150_441, 0.09 * 150_441)))
    mistakes = {
        ALL_NORMAL: hasofer_lind(worn).pf,
        MEAN_VALUE: mvfosm(worn).pf,
        "That is the new ship. Reduce her section modulus first.": form(TANKER_YIELD).pf,
        "You kept the old standard deviation of Z. Keep its COV.": at_fixed_std.pf,
        "That is the safety index. The question asks for the probability.": result.beta,
    }
    return Exercise(result.pf, mistakes, tolerance=0.02)


def _choose_the_steel() -> Exercise:
    problem = TANKER_YIELD.replace(fy=Normal(18.16, cov=0.07))
    design = design_for_beta(problem, "fy", 5)
    mistakes = {
        "You kept the old steel's COV.": design_for_beta(TANKER_YIELD, "fy", 5).mean,
        ALL_NORMAL: design_for_beta(problem.replace(Mw=Normal(150_500, 150_500)), "fy", 5).mean,
        "You scaled the yield stress in proportion to β. Search for it instead.": 18.16 * 5 / form(TANKER_YIELD).beta,
        "That is in MPa. Give tons per square inch.": 15.444 * design.mean,
        "That is the ratio to the old yield stress. Give the stress itself.": design.scale,
    }
    return Exercise(design.mean, mistakes, tolerance=0.003)


def _three_engineers() -> Concept:
    reasons = {
        "a": "They would, if the method were exact. But it replaces each function by its own tangent at the means.",
        "b": "The three functions are zero in the same places, but their tangents at the means are not.",
        "c": "All three fail just when R ≤ Q, so they have one true probability.",
    }
    return Concept("b", reasons)


def _a_distance() -> Concept:
    reasons = {
        "a": "That adds the coordinates. A distance comes from Pythagoras.",
        "b": "The distance is √(1.8² + 2.4²) = 3. So α = (−0.6, 0.8), and the second variable is a load.",
        "c": "That is the larger coordinate. Both variables have strayed, and both count.",
    }
    return Concept("b", reasons)


def _where_to_spend() -> Concept:
    reasons = {
        "a": "It is the largest number in the margin, but it has under a tenth of the variance.",
        "b": "It has the second-largest COV, but it is a small part of the margin, and has 4% of the variance.",
        "c": "It has three quarters of the variance of the linearised margin.",
    }
    return Concept("c", reasons)


def _a_cubed_margin() -> Concept:
    reasons = {
        "a": "The surface g = 0 is where it was, so the nearest point of it is too. The tangent at the means moves.",
        "b": "FORM's index depends only on where the limit state is.",
        "c": "The mean-value method uses the value and the slope of g at the means, and their ratio changes.",
    }
    return Concept("a", reasons)


def _which_way_it_errs() -> Concept:
    reasons = {
        "a": "The true failure region lies inside FORM's half-plane, so FORM counts some safe cases as failures.",
        "b": "That is so when the limit state bends towards the origin.",
        "c": "It is exact only when the limit state is flat in standard normal space.",
    }
    return Concept("a", reasons)


def _one_step() -> FunctionTask:
    def step(u: list[float], G: float, gradient: list[float]) -> np.ndarray:
        slope = np.array(gradient, dtype=float)
        return slope * (slope @ u - G) / (slope @ slope)

    trials = [([0, 0], 100, [30, -25]), ([-1, 2], 0, [3, -4]), ([0.5, 1, -1], -2, [1, -2, 2])]
    mistakes: dict[str, Function] = {
        "You left out α·u, the distance that has been covered already.": lambda u, G, slope: step(
            [0] * len(u), G, slope
        ),
        "α points against the gradient, towards failure.": lambda u, G, slope: step(u, -G, slope),
    }
    return FunctionTask(step, trials, mistakes)


def _equivalent_of_a_lognormal() -> FunctionTask:
    def equivalent(mu_ln: float, sigma_ln: float, x: float) -> tuple[float, float]:
        variable = Lognormal.from_parameters(log_mean=mu_ln, log_std=sigma_ln)
        u = float(variable.to_standard(x))
        std = float(Normal(0, 1).pdf(u) / variable.pdf(x))
        return x - u * std, std

    trials = [(5.7, 0.1, 240), (5.7, 0.1, 300), (0, 0.8, 6)]
    return FunctionTask(equivalent, trials, {"Return the mean first.": lambda *given: equivalent(*given)[::-1]})


EXERCISES = {
    "checkpoint 10.1": _three_engineers,
    "checkpoint 10.2": _a_distance,
    "checkpoint 10.3": _where_to_spend,
    "10.1": _stiffener,
    "10.2": _equivalent_normal,
    "10.3": _worn_tanker,
    "10.4": _choose_the_steel,
    "10.5": _a_cubed_margin,
    "10.6": _which_way_it_errs,
    "10.9": _one_step,
    "10.10": _equivalent_of_a_lognormal,
}
