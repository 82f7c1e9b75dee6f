"""Chapter 16: fatigue reliability."""

import numpy as np
from scipy.optimize import brentq

from shiprel import at_least_once, beta_from_pf, fatigue, pf_from_beta
from shiprel.fatigue import Loading, LognormalFormat, SNCurve
from shiprel.teaching.exercise import Exercise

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


EXERCISES = {"16.1": _safety_index, "16.2": _first_survey, "16.3": _two_hundred_joints, "16.4": _write_the_rule}
