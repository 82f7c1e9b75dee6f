"""Chapter 16: fatigue reliability."""

from __future__ import annotations

import numpy as np
from scipy.optimize import brentq

from shiprel import at_least_once, beta_from_pf, fatigue, pf_from_beta
from shiprel.fatigue import Loading, LognormalFormat, SNCurve
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

CURVE = SNCurve(m=3, log_k=12, log_std=0.2)


def _joint(bias: float = 1) -> LognormalFormat:
    return LognormalFormat(CURVE, Loading.histogram(100, 2e5), 25, fatigue.stress_error((bias, 0.25)))


def _safety_index() -> Exercise:
    joint = _joint(bias=0.9)
    reserve, own, stress = np.log(joint.life.ppf(0.5) / 25), np.hypot(0.2 * np.log(10), 0.2936), 0.2462
    mistakes = {
        "You left out the median of the stress error.": _joint().reliability().beta,
        "The stress error is raised to the power m, in its spread too.": reserve / np.hypot(own, stress),
        "The scatter of log N is to base ten. Multiply it by ln 10.": reserve
        / np.linalg.norm([0.2, 0.2936, 3 * stress]),
        "The median of the stress error is raised to the power m.": np.log(1 / 0.18) / joint.life.log_std,
    }
    return Exercise(joint.reliability().beta, mistakes)


def _first_survey() -> Exercise:
    mistakes = {
        "The index falls with the natural logarithm of the age, not the common one.": 25 * 10 ** (-1.1 * 1.5),
        "Multiply the change in β by the standard deviation.": 25 * np.exp(-1.5 / 1.1),
        "The index is higher at an earlier age.": 25 * np.exp(1.1 * 1.5),
    }
    return Exercise(25 * np.exp(-1.1 * 1.5), mistakes)


def _two_hundred_joints() -> Exercise:
    one = pf_from_beta(3)
    mistakes = {
        "That is for independent joints.": at_least_once(one, 200),
        "That is the expected number of cracks.": 200 * one,
        "That is for one joint.": one,
        "That is the safety index. The question asks for the chance.": fatigue.joints_in_series(3, 200, 0.6).beta,
    }
    return Exercise(fatigue.joints_in_series(3, 200, 0.6).pf, mistakes)


def _write_the_rule() -> Exercise:
    joint = _joint()
    beta = brentq(lambda b: fatigue.joints_in_series(b, 50, joint.correlation).pf - 0.05, 1, 5)
    on_design = 10**0.4
    mistakes = {
        "That is the damage on the mean curve. The rule is written for the design curve.": joint.target_damage(beta),
        "That gives each joint a chance of 5%.": on_design * joint.target_damage(beta_from_pf(0.05)),
        "That treats the joints as independent.": on_design * joint.target_damage(beta_from_pf(0.05 / 50)),
        "That is the safety index of one joint. Go on to the damage.": beta,
    }
    return Exercise(on_design * joint.target_damage(beta), mistakes, tolerance=0.015)


def _which_doubt() -> Concept:
    reasons = {
        "a": "The life is in proportion to Δ, so 20% more gives only 20% more life.",
        "b": "The life is in proportion to K, so 20% more gives only 20% more life.",
        "c": "The stress is cubed, so 20% more gives 73% more damage.",
    }
    return Concept("c", reasons)


def _a_clean_survey() -> Concept:
    reasons = {
        "a": "The steel has not changed, but a probability describes what we know about it, and we know more.",
        "b": "A short-lived joint would probably have shown a crack, so this one is less likely to be short-lived.",
        "c": "A survey can miss a crack, and a crack that is too small to see can still grow.",
    }
    return Concept("b", reasons)


def _the_first_crack() -> Concept:
    reasons = {
        "a": "That would hold for independent joints. What do these joints share?",
        "b": "The crack is evidence that the true stress is high, and all the brackets share that stress.",
        "c": "Cracks are not a fixed number that can be used up. Nor does this bracket shield the others.",
    }
    return Concept("b", reasons)


def _a_borrowed_target() -> Concept:
    reasons = {
        "a": "The index stands for one probability, but the two formats give that probability to different designs.",
        "b": "The Weibull life has the heavier early tail, so the same index needs a far lower stress.",
        "c": "Look at which curve is higher at early ages in Figure 16.3.",
    }
    return Concept("b", reasons)


def _a_high_median() -> Concept:
    reasons = {
        "a": "That is what the index would be if the median were equal to the age.",
        "b": "It is ln 4 over the standard deviation, and ln 4 is 1.39.",
        "c": "The index is made from the logarithm of that ratio.",
    }
    return Concept("b", reasons)


def _index_of_a_joint() -> FunctionTask:
    def index(damage: float, bias: float, cov: float, m: float) -> float:
        curve = SNCurve(m=m, log_k=12, log_std=0.2)
        loading = Loading.histogram(100, damage * curve.cycles(100))
        return float(LognormalFormat(curve, loading, 25, fatigue.stress_error((bias, cov))).reliability().beta)

    mistakes: dict[str, Function] = {
        "The median of the stress error is missing.": lambda damage, bias, cov, m: index(damage, 1, cov, m),
        "The slope is an argument, and need not be 3.": lambda damage, bias, cov, m: index(damage, bias, cov, 3),
    }
    return FunctionTask(index, [(0.2, 0.9, 0.25, 3), (0.05, 1, 0.4, 4), (2, 1.1, 0.1, 3)], mistakes)


def _two_surveys() -> FunctionTask:
    def updated(prior: list[float], missed: list[float], n_surveys: int) -> list[float]:
        chances = np.array(prior, dtype=float)
        for _ in range(n_surveys):
            chances = chances * missed / np.dot(chances, missed)
        return [float(chance) for chance in chances]

    trials = [([0.1, 0.9], [0.2, 1], 1), ([0.1, 0.9], [0.2, 1], 3), ([0.05, 0.25, 0.7], [0, 0.5, 0.9], 2)]
    mistakes: dict[str, Function] = {
        "Divide by the total, so that the chances add up to one.": lambda prior, missed, n: np.multiply(
            prior, np.power(missed, n)
        ),
        "That is for one survey.": lambda prior, missed, n: updated(prior, missed, 1),
    }
    return FunctionTask(updated, trials, mistakes)


EXERCISES = {
    "checkpoint 16.1": _which_doubt,
    "checkpoint 16.2": _a_clean_survey,
    "checkpoint 16.3": _the_first_crack,
    "16.1": _safety_index,
    "16.2": _first_survey,
    "16.3": _two_hundred_joints,
    "16.4": _write_the_rule,
    "16.5": _a_borrowed_target,
    "16.6": _a_high_median,
    "16.9": _index_of_a_joint,
    "16.10": _two_surveys,
}
