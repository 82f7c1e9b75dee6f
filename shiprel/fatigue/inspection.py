"""What inspection and repair do for the safety index of a detail (SSC-351 §9.4).

The report sketches this without a model. Ours is the simplest that has the effect: the more of its life a joint has
used, the likelier an inspection is to find a crack in it. It stands in for a calculation of crack growth.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri, softmax

from shiprel.arrays import Array, axis, instance, positive, require
from shiprel.errors import InputError
from shiprel.fatigue.formats import LognormalFormat, at_ages
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.results import Result

STRESS_LEVELS = np.linspace(-9, 9, 241)  # values of the stress error, in standard normal space


def inspected(detail: LognormalFormat, years: ArrayLike, *, at: ArrayLike, detection: Distribution) -> Result:
    """Return the chance of failure by each age, under a plan of inspections with a repair of whatever is found.

    A repair gives a new joint, with its own resistance and the same stress error as the old. See chapter 16.

    Args:
        detail: The joint.
        years: The ages.
        at: The ages at which it is inspected, rising.
        detection: The distribution of the share of its life that a joint must have used for an inspection to find the
            crack. It is drawn afresh at each inspection.
    """
    ages, times = _checked(detail, years, at, detection)
    starts = np.append(0, times)
    weights, chances, lives = _lives(detail, np.subtract.outer(np.append(ages, times), starts))
    renewed = np.zeros((starts.size, weights.size))  # the chance of a new joint at each start, for each stress error
    renewed[0], pf = 1, np.zeros(ages.shape)
    for j, start in enumerate(starts):
        unseen = np.ones(lives.size)
        for i, used in enumerate((starts[j + 1 :, None] - start) / lives, j + 1):
            renewed[i] += renewed[j] * (chances @ (unseen * (used < 1) * detection.cdf(used)))
            unseen *= np.where(used < 1, detection.sf(used), 1)
        pf += (lives < ages[..., None] - start) @ (unseen * ((weights * renewed[j]) @ chances))
    return at_ages(ages, np.minimum(pf, 1), -ndtri(np.minimum(pf, 1)), "Fatigue, with inspection and repair")


def nothing_found(detail: LognormalFormat, years: ArrayLike, *, at: ArrayLike, detection: Distribution) -> Result:
    """Return the chance of failure by each age, given that the inspections so far found the joint whole and no crack.

    The arguments are those of :func:`inspected`. Only the inspections before an age count for it, so the index jumps
    after each. See chapter 16.
    """
    ages, times = _checked(detail, years, at, detection)
    weights, chances, lives = _lives(detail, np.append(ages, times))
    used = times[:, None] / lives
    likelihoods = np.cumprod(np.vstack([np.ones(lives.size), (used < 1) * detection.sf(used)]), axis=0)
    updated = (weights @ chances * likelihoods)[np.searchsorted(times, ages)]
    total = updated.sum(axis=-1)
    require(total > 1e-12, "the chance of finding nothing", total, "the model of the joint cannot be right")
    pf = np.sum(updated * (lives < ages[..., None]), axis=-1) / total
    return at_ages(ages, pf, -ndtri(pf), "Fatigue, given that nothing was found")


def _checked(detail: LognormalFormat, years: ArrayLike, at: ArrayLike, detection: Distribution) -> tuple[Array, Array]:
    instance("detail", detail, LognormalFormat, "fatigue.LognormalFormat(curve, loading, years, stress_error)")
    instance("detection", detection, Distribution, "shiprel.Lognormal(0.5, cov=0.5)")
    if detail.life.batch_shape or detection.batch_shape:
        raise InputError("detail and detection must each be one, without array parameters.")
    require(
        detection.ppf(0.01) < 2, "the mean of detection", detection.mean, "it must be a share of the life, as 0.5 is"
    )
    return positive("years", years), axis("at", np.atleast_1d(positive("at", at)), 0)


def _lives(detail: LognormalFormat, marks: Array) -> tuple[Array, Array, Array]:
    """Cut the life into narrow classes with an edge at every mark.

    Return the weight of each level of the stress error, the chance of each class at each level, and the classes' lives.
    """
    life, rho, marks = detail.life, float(detail.correlation), marks[marks > 0]
    edges = np.union1d(np.log(np.geomspace(marks.min() / 3, 1000 * marks.max(), 1500)), np.log(marks).round(12))
    u = ((edges - life.log_mean) / life.log_std - np.sqrt(rho) * STRESS_LEVELS[:, None]) / np.sqrt(1 - rho)
    middles = np.exp([edges[0] - 1, *(edges[:-1] + edges[1:]) / 2, edges[-1] + 1])
    return softmax(-(STRESS_LEVELS**2) / 2), np.diff(ndtr(u), prepend=0, append=1), middles
