"""Chapter 11: dependence, curvature and sensitivity."""

from __future__ import annotations

import numpy as np

from shiprel import Lognormal, Normal, Problem, beta_from_pf, design_points, form, pf_from_beta, sensitivities, sorm
from shiprel.cases import TANKER_YIELD
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _two_loads() -> Exercise:
    def index(rho: float) -> float:
        variables = {"R": Normal(100, 10), "A": Normal(30, 6), "B": Normal(25, 8)}
        return float(form(Problem(lambda R, A, B: R - A - B, variables, {("A", "B"): rho})).beta)

    mistakes = {
        "You treated the loads as independent.": index(0),
        "The covariance has the wrong sign. Both loads enter g with a minus, and the product is a plus.": index(-0.6),
        "The covariance counts twice in the variance of a sum.": index(0.3),
        "You added the loads' standard deviations, which assumes a correlation of one.": 45 / np.hypot(10, 14),
    }
    return Exercise(index(0.6), mistakes, tolerance=0.005)


def _breitung() -> Exercise:
    beta, curvatures = 3.2, np.array([0.10, -0.18])
    first = pf_from_beta(beta)

    def with_curvatures(kappa: np.ndarray, power: float = -0.5) -> float:
        return float(first * np.prod((1 + beta * kappa) ** power))

    mistakes = {
        "That is the first-order probability.": first,
        "The signs are reversed. A surface that bends away from the origin has κ > 0.": with_curvatures(-curvatures),
        "You took both curvatures as positive.": with_curvatures(np.abs(curvatures)),
        "You left out the square root.": with_curvatures(curvatures, -1),
        "You multiplied by the roots. Divide by them.": with_curvatures(curvatures, 0.5),
    }
    return Exercise(with_curvatures(curvatures), mistakes)


def _spend_the_money() -> Exercise:
    result = form(TANKER_YIELD)
    slopes = sensitivities(result)
    gain = -0.2 * TANKER_YIELD.variables["fy"].std * slopes.beta["fy"]["std"]
    per_modulus = slopes.beta["Z"]["mean"]
    mistakes = {
        "That is the gain in β from the better steel. Now find the modulus that matches it.": gain,
        "You multiplied ∂β/∂σ by the change in the COV. It needs the change in σ.": gain / 18.16 / per_modulus,
        "You multiplied ∂β/∂σ by 0.2. It needs the change in σ, a fifth of its value.": gain / 1.816 / per_modulus,
        "You removed all of the scatter. Only a fifth of it goes.": 5 * gain / per_modulus,
        "That is the new mean modulus. The question asks for the increase.": 150_441 + gain / per_modulus,
    }
    return Exercise(gain / per_modulus, mistakes, tolerance=0.015)


def _hog_or_sag() -> Exercise:
    problem = Problem(lambda R, M: R - abs(M), {"R": Lognormal(100, cov=0.1), "M": Normal(3, 28)})
    points = design_points(problem)
    total = sum(point.pf for point in points)
    mistakes = {
        "That counts one design point. The hull can fail in two ways.": points[0].pf,
        "That is SORM at one design point. The hull can fail in two ways.": sorm(points[0]).pf,
        "You doubled the nearer point's probability. The two are not equally far.": 2 * points[0].pf,
        "That is a safety index. The question asks for the probability.": beta_from_pf(total),
        "That is the sum by SORM. The question asks for FORM.": sum(sorm(point).pf for point in points),
    }
    return Exercise(total, mistakes, tolerance=0.005)


def _correlated_strengths() -> Concept:
    reasons = {
        "a": "They are high together, but they are also low together, and it is the low cases that fail.",
        "b": "Both act the same way on the margin, so the correlation adds to its variance and leaves its mean alone.",
        "c": "The mean margin hardly changes. But look at the denominator of eq. 11.2.",
    }
    return Concept("b", reasons)


def _which_transformation() -> Concept:
    reasons = {
        "a": "That would keep one number, and throw away what you know about how the spread changes.",
        "b": "It uses the conditional distribution just as it is given.",
        "c": "That works only if both variables are normal.",
    }
    return Concept("b", reasons)


def _near_the_pole() -> Concept:
    reasons = {
        "a": "That is κ = 0, where the correction is 1.",
        "b": "Its radius is then β, so it follows the circle round the origin, and no one point of it is the nearest.",
        "c": "That is a large positive κ, for which the correction is small.",
    }
    return Concept("b", reasons)


def _agreeing_methods() -> Concept:
    reasons = {
        "a": "All of them were built round the same point. None has looked anywhere else.",
        "b": "They share one design point, so their agreement says only that its neighbourhood is well described.",
        "c": "They differ by design only in how they treat the curvature, so close agreement is usual.",
    }
    return Concept("b", reasons)


def _order_of_the_variables() -> Concept:
    reasons = {
        "a": "Reordering only turns standard normal space about its origin, so distances stay the same.",
        "b": "The design point is the same ship and the same loads, whatever we call them.",
        "c": "The first coordinate drives both variables, so α belongs to the order. That is why γ is used instead.",
    }
    return Concept("c", reasons)


def _linear_index() -> FunctionTask:
    def index(a: list[float], means: list[float], stds: list[float], rho: list[list[float]]) -> float:
        spread = np.linalg.cholesky(rho).T @ np.multiply(a, stds)
        return float(np.dot(a, means) / np.linalg.norm(spread))

    trials = [
        ([1, -1], [300, 200], [30, 25], [[1, 0], [0, 1]]),
        ([1, -1], [300, 200], [30, 25], [[1, 0.5], [0.5, 1]]),
        ([2, -1, -1], [50, 30, 25], [5, 6, 8], [[1, 0.2, 0], [0.2, 1, -0.4], [0, -0.4, 1]]),
    ]
    mistakes: dict[str, Function] = {
        "You left out the correlations.": lambda a, means, stds, rho: index(a, means, stds, np.eye(len(a)).tolist())
    }
    return FunctionTask(index, trials, mistakes)


def _strips_of_a_parabola() -> FunctionTask:
    def exact(beta: float, kappa: float) -> float:
        standard = {"v": Normal(0, 1), "w": Normal(0, 1)}
        return float(sorm(Problem(lambda v, w: beta + kappa / 2 * v**2 - w, standard)).pf)

    mistakes: dict[str, Function] = {
        "That is Breitung's approximation. Add up the strips themselves.": lambda beta, kappa: (
            pf_from_beta(beta) / np.sqrt(1 + beta * kappa)
        )
    }
    return FunctionTask(exact, [(3, 0), (3, 0.2), (1, 1), (3, -0.25)], mistakes, tolerance=2e-3)


EXERCISES = {
    "checkpoint 11.1": _correlated_strengths,
    "checkpoint 11.2": _which_transformation,
    "checkpoint 11.3": _near_the_pole,
    "11.1": _two_loads,
    "11.2": _breitung,
    "11.3": _spend_the_money,
    "11.4": _hog_or_sag,
    "11.5": _agreeing_methods,
    "11.6": _order_of_the_variables,
    "11.9": _linear_index,
    "11.10": _strips_of_a_parabola,
}
