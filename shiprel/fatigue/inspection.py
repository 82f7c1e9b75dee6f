"""What inspection and repair do for the safety index of a detail (chapter 16; SSC-351 §9.4).

The report sketches this without a model. Ours is the simplest that has the effect: the more of its life a joint has
used, the likelier an inspection is to find a crack in it. It stands in for a calculation of crack growth.

As in Table 16.3, the joints are sorted into classes by their life. Here the classes are very narrow.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri, softmax

from shiprel.arrays import Array, axis, instance, positive, require
from shiprel.errors import InputError
from shiprel.fatigue.formats import at_ages
from shiprel.fatigue.wirsching import LognormalFormat, check_detail
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.results import Result

STRESS_LEVELS = np.linspace(-9, 9, 241)  # values of the stress error, in standard normal space
STRESS_WEIGHTS = softmax(-(STRESS_LEVELS**2) / 2)  # the chance of each
N_EDGES = 1500  # between the classes of life


class LifeClasses(NamedTuple):
    """Joints sorted by their life."""

    lives: Array  # the life of each class, in years
    chances: Array  # the chance of each class, with a row for each level of the stress error


def nothing_found(detail: LognormalFormat, years: ArrayLike, *, at: ArrayLike, detection: Distribution) -> Result:
    """Return the chance of failure by each age, given that the inspections so far found the joint whole and no crack.

    This is Bayes's rule, eq. A.6, as in chapter 16. Only the inspections before an age count for it, so the index jumps
    after each.

    Args:
        detail: The joint.
        years: The ages for which the chance is wanted, in years.
        at: The ages at which it is inspected, in years, rising.
        detection: The distribution of the share of its life that a joint must have used for an inspection to find the
            crack. It is drawn afresh at each inspection.

    Returns:
        The chance that a crack has grown right through by each age, and its safety index.

    Examples:
        >>> from shiprel import Lognormal
        >>> from shiprel.fatigue import Loading, standard_curve, stress_error
        >>> loading = Loading.weibull(200, n_cycles=1e8, shape=1)
        >>> detail = LognormalFormat(standard_curve("DNV F"), loading, 25, stress_error((0.9, 0.25)))
        >>> after = nothing_found(detail, 25, at=[15], detection=Lognormal(0.5, cov=0.5))
        >>> print(f"pf falls from {detail.reliability().pf:.3f} to {after.pf:.3f}")
        pf falls from 0.075 to 0.008
    """
    ages, surveys = _checked(detail, years, at, detection)

    lives, chances = _life_classes(detail, marks=np.append(ages, surveys))
    prior = STRESS_WEIGHTS @ chances

    # The chance that a survey finds nothing. A joint that has cracked right through cannot be missed.
    used = surveys[:, None] / lives
    one_clean = np.where(used < 1, detection.sf(used), 0)

    # Row k is the chance that the first k surveys are all clean
    all_clean = np.cumprod(np.vstack([np.ones(lives.size), one_clean]), axis=0)
    surveys_so_far = np.searchsorted(surveys, ages)
    likelihood = all_clean[surveys_so_far]

    # Bayes's rule: the posterior is the product over its total
    product = prior * likelihood
    total = product.sum(axis=-1)
    require(total > 1e-12, "the chance of finding nothing", total, "the model of the joint cannot be right")

    has_failed = lives < ages[..., None]
    pf = np.sum(product * has_failed, axis=-1) / total
    return at_ages(ages, pf, -ndtri(pf), "Fatigue, given that nothing was found")


def inspected(detail: LognormalFormat, years: ArrayLike, *, at: ArrayLike, detection: Distribution) -> Result:
    """Return the chance of failure by each age, under a plan of inspections with a repair of whatever is found.

    A repair gives a new joint, with its own resistance and the same stress error as the old. See chapter 16.

    Args:
        detail: The joint.
        years: The ages for which the chance is wanted, in years.
        at: The ages at which it is inspected, in years, rising.
        detection: The distribution of the share of its life that a joint must have used for an inspection to find the
            crack. It is drawn afresh at each inspection.

    Returns:
        The chance that a crack has grown right through unseen by each age, and its safety index.

    Examples:
        >>> from shiprel import Lognormal
        >>> from shiprel.fatigue import Loading, standard_curve, stress_error
        >>> loading = Loading.weibull(200, n_cycles=1e8, shape=1)
        >>> detail = LognormalFormat(standard_curve("DNV F"), loading, 25, stress_error((0.9, 0.25)))
        >>> plan = inspected(detail, 25, at=[5, 10, 15, 20], detection=Lognormal(0.5, cov=0.5))
        >>> print(f"β rises from {detail.reliability().beta:.2f} to {plan.beta:.2f}")
        β rises from 1.44 to 2.28
    """
    ages, surveys = _checked(detail, years, at, detection)

    starts = np.append(0, surveys)  # a joint starts its life when the ship is built, or at a repair
    intervals = np.subtract.outer(np.append(ages, surveys), starts)
    lives, chances = _life_classes(detail, marks=intervals)

    # The chance of a new joint at each start, for each level of the stress error. The first is certain.
    new_joint = np.zeros((starts.size, STRESS_LEVELS.size))
    new_joint[0] = 1

    pf = np.zeros(ages.shape)
    for j, start in enumerate(starts):
        # Follow the joint that starts here. If a later survey finds its crack, another joint starts there.
        later = slice(j + 1, None)
        found, never_found = _follow_joint(lives, starts[later] - start, detection)
        new_joint[later] += new_joint[j] * (found @ chances.T)

        # It fails if its crack is never found, and its life runs out
        started = (STRESS_WEIGHTS * new_joint[j]) @ chances  # the chance of such a joint, in each class
        runs_out = lives < ages[..., None] - start
        pf += runs_out @ (started * never_found)

    pf = np.minimum(pf, 1)  # against rounding
    return at_ages(ages, pf, -ndtri(pf), "Fatigue, with inspection and repair")


def _follow_joint(lives: Array, ages_at_surveys: Array, detection: Distribution) -> tuple[Array, Array]:
    """Return, for each class, the chance that each survey is the one to find the crack in time, and that none does."""
    found = np.zeros((ages_at_surveys.size, lives.size))
    unseen = np.ones(lives.size)

    for i, age in enumerate(ages_at_surveys):
        used = age / lives
        still_whole = used < 1

        found[i] = unseen * still_whole * detection.cdf(used)
        unseen *= np.where(still_whole, detection.sf(used), 1)

    return found, unseen


def _life_classes(detail: LognormalFormat, marks: Array) -> LifeClasses:
    """Cut the life into narrow classes, and find the chance of each at each level of the stress error."""
    life = detail.life
    rho = float(detail.correlation)
    edges = _class_edges(marks)

    # In standard deviations, ln T is √ρ u + √(1 − ρ) v, where u is the stress error's part and v is the joint's own
    standardised = (edges - life.log_mean) / life.log_std
    u = STRESS_LEVELS[:, None]
    v = (standardised - np.sqrt(rho) * u) / np.sqrt(1 - rho)
    chances = np.diff(ndtr(v), prepend=0, append=1)

    # The first class and the last are open-ended
    middles = (edges[:-1] + edges[1:]) / 2
    ln_lives = np.hstack([edges[0] - 1, middles, edges[-1] + 1])
    return LifeClasses(np.exp(ln_lives), chances)


def _class_edges(marks: Array) -> Array:
    """Return the edges of the classes, in ln T. There is one at each mark, so that no class straddles an age."""
    marks = marks[marks > 0]

    regular = np.geomspace(marks.min() / 3, 1000 * marks.max(), N_EDGES)
    return np.union1d(np.log(regular), np.log(marks).round(12))


def _checked(detail: LognormalFormat, years: ArrayLike, at: ArrayLike, detection: Distribution) -> tuple[Array, Array]:
    """Check the arguments, and return the ages that are asked for and those of the surveys."""
    check_detail(detail)
    instance("detection", detection, Distribution, "shiprel.Lognormal(0.5, cov=0.5)")
    if detail.life.batch_shape or detection.batch_shape:
        raise InputError("detail and detection must each be one, without array parameters.")

    is_a_share = detection.ppf(0.01) < 2
    require(is_a_share, "the mean of detection", detection.mean, "it must be a share of the life, as 0.5 is")

    ages = positive("years", years)
    surveys = axis("at", np.atleast_1d(positive("at", at)), 0)
    return ages, surveys
