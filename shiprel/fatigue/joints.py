"""Many like joints: in a chain, and in members that share a load (chapter 16; SSC-351 §9.5).

Measure how far a joint's ln T falls below its mean, in standard deviations. That is √ρ u + √(1 − ρ) v, in two standard
normal variables. All the joints share u, which comes from the stress error, and each has its own v.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, at_least, count, finite, fraction, matching, one_probability, require
from shiprel.errors import InputError
from shiprel.fatigue.wirsching import LognormalFormat, check_detail
from shiprel.labels import by_label
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.order_statistics import largest
from shiprel.reliability.results import Result

LEAST_VARIANCE = 1e-14  # a normal variable needs some scatter, even when the correlation is 0 or 1


@by_label
def joints_in_series(beta: ArrayLike, n_joints: ArrayLike, correlation: ArrayLike) -> Result:
    r"""Return the chance that any of many like joints cracks (eq. 16.9 in chapter 16).

    Each margin is :math:`\beta - \sqrt\rho\, u - \sqrt{1 - \rho}\, v`, in standard normal variables of which u is
    common to all. So the worst joint has the largest v, and one integral gives the exact answer.

    Args:
        beta: The safety index of one joint.
        n_joints: J, the number of joints.
        correlation: ρ, that of ln(life) between any two of them, from 0 to 1 (eq. 16.8).

    Returns:
        The chance of at least one crack, and its safety index, over the period that ``beta`` covers.

    Examples:
        >>> print(joints_in_series(3, 10, correlation=[0, 0.5, 1]).beta.round(2))
        [2.21 2.29 3.  ]
    """
    beta = finite("beta", beta)
    J = at_least("n_joints", n_joints, 1)
    rho = fraction("correlation", correlation)
    matching(beta=beta, n_joints=J, correlation=rho)

    shared_std = np.sqrt(np.maximum(rho, LEAST_VARIANCE))
    own_std = np.sqrt(np.maximum(1 - rho, LEAST_VARIANCE))

    # All survive if β − √ρ u exceeds the largest of J values of √(1 − ρ) v. Integrating over u is eq. 16.9.
    shared_margin = Normal(beta, shared_std)
    worst_joint = largest(Normal(0, own_std), J)
    any_crack = direct_integration(shared_margin, worst_joint)

    return Result(any_crack.pf, any_crack.beta, "Joints in series")


def time_to_failure(lives: Array, n_failed: int, m: float) -> Array:
    """Return the time at which so many members have broken, if they share a load equally.

    ``lives`` has a row for each member, with the life that it would have if its stress never rose.
    """
    n_members = len(lives)

    # From one break to the next, every survivor uses up the same amount of that life
    in_order = np.sort(lives, axis=0)
    life_used = np.diff(in_order, axis=0, prepend=0)[:n_failed]

    # But it takes less time, since the stress is one over the share that is left, and damage goes as its m-th power
    share_left = 1 - np.arange(n_failed) / n_members
    return np.tensordot(share_left**m, life_used, axes=1)


def parallel_members(
    detail: LognormalFormat,
    n_members: int,
    *,
    n_joints: int = 1,
    n_failed: int | None = None,
    correlation: float | None = None,
) -> Problem:
    """Return the problem of progressive fatigue failure in the service life, for a simulation to solve.

    The members share a load equally, and each breaks with its first joint. The survivors then take up its load, so
    they use up what is left of their lives faster, by the rise in stress to the power of the curve's first slope. Do
    not use FORM on it: any member may break first, so it has many design points, and one alone is unsafe.

    See chapter 16.

    Args:
        detail: One joint, with the stress that it has while all the members are whole.
        n_members: How many members there are.
        n_joints: The number of joints in each.
        n_failed: How many members must break for the whole to fail; by default all.
        correlation: That of ln(life) between any two joints; by default the detail's own (eq. 16.8).

    Returns:
        A problem in ``shared``, ``member_1``, ``member_2`` and so on. Its margin is the logarithm of the time to
        failure over the service life.

    Examples:
        >>> from shiprel import monte_carlo
        >>> from shiprel.fatigue import Loading, standard_curve, stress_error
        >>> loading = Loading.weibull(200, n_cycles=1e8, shape=1)
        >>> joint = LognormalFormat(standard_curve("DNV F"), loading, 25, stress_error((0.9, 0.25)))
        >>> for broken in 1, 4:
        ...     problem = parallel_members(joint, n_members=4, n_failed=broken)
        ...     print(f"{broken} broken: pf = {monte_carlo(problem, 100_000, rng=1).pf:.2f}")
        1 broken: pf = 0.16
        4 broken: pf = 0.10
    """
    check_detail(detail)
    life = detail.life
    if life.batch_shape:
        raise InputError("detail has array parameters, but it must be one joint.")

    members = count("n_members", n_members, 1)
    joints = count("n_joints", n_joints, 1)
    failed = members if n_failed is None else count("n_failed", n_failed, 1)
    require(failed <= members, "n_failed", failed, f"there are only {members} members")
    rho = one_probability("correlation", detail.correlation if correlation is None else correlation)

    # The standard deviations of the two parts of ln T
    shared_std = life.log_std * np.sqrt(rho)
    own_std = life.log_std * np.sqrt(1 - rho)

    def margin(shared: Array, **weakest: Any) -> Array:
        """Return the logarithm of the time to failure over the service life."""
        v = np.array(list(weakest.values()))
        relative_lives = np.exp(-own_std * v)
        relative_time = time_to_failure(relative_lives, failed, detail.curve.m)

        # Every life has this factor in common, so the time to failure has it too
        ln_common_factor = life.log_mean - shared_std * shared
        return np.log(relative_time / detail.years) + ln_common_factor

    # A member breaks with its weakest joint, which is the one with the largest v
    variables: dict[str, Any] = {"shared": Normal(0, 1)}
    for number in range(1, members + 1):
        variables[f"member_{number}"] = largest(Normal(0, 1), joints)

    return Problem(margin, variables, period=detail.reliability().period)
