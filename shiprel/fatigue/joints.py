"""Many like joints: in a chain, and in members that share a load (SSC-351 §9.5)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import (
    Array,
    at_least,
    count,
    finite,
    fraction,
    instance,
    matching,
    one_probability,
    require,
)
from shiprel.errors import InputError
from shiprel.fatigue.formats import LognormalFormat
from shiprel.labels import by_label
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.order_statistics import largest
from shiprel.reliability.results import Result


@by_label
def joints_in_series(beta: ArrayLike, n_joints: ArrayLike, correlation: ArrayLike) -> Result:
    r"""Return the chance that any of many like joints cracks, over the period that ``beta`` covers.

    Each margin is :math:`\beta - \sqrt\rho\, U - \sqrt{1 - \rho}\, U_i`, in standard normal variables of which U is
    common to all. So the worst joint has the largest :math:`U_i`, and one integral gives the exact answer.

    See eq. 16.9 in chapter 16.

    Examples:
        >>> print(joints_in_series(3, 10, correlation=[0, 0.5, 1]).beta.round(2))
        [2.21 2.29 3.  ]
    """
    beta, n, rho = finite("beta", beta), at_least("n_joints", n_joints, 1), fraction("correlation", correlation)
    matching(beta=beta, n_joints=n, correlation=rho)
    shared, own = np.sqrt(np.maximum(rho, 1e-14)), np.sqrt(np.maximum(1 - rho, 1e-14))
    found = direct_integration(Normal(beta, shared), largest(Normal(0, own), n))
    return Result(found.pf, found.beta, "Joints in series")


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
        n_joints: The joints in each.
        n_failed: How many members must break for the whole to fail; by default all.
        correlation: That of ln(life) between any two joints; by default the detail's own.
    """
    instance("detail", detail, LognormalFormat, "fatigue.LognormalFormat(curve, loading, years, stress_error)")
    if (life := detail.life).batch_shape:
        raise InputError("detail has array parameters, but it must be one joint.")
    members, joints = count("n_members", n_members, 1), count("n_joints", n_joints, 1)
    failed = members if n_failed is None else count("n_failed", n_failed, 1)
    require(failed <= members, "n_failed", failed, f"there are only {members} members")
    rho = one_probability("correlation", detail.correlation if correlation is None else correlation)
    slowness = (1 - np.arange(failed) / members) ** detail.curve.m

    def margin(shared: Array, **weakest: Any) -> Array:
        """Return the logarithm of the time to failure over the service life."""
        own = np.sort(np.exp(-life.log_std * np.sqrt(1 - rho) * np.array(list(weakest.values()))), axis=0)
        time = np.tensordot(slowness, np.diff(own, axis=0, prepend=0)[:failed], 1)
        return np.log(time / detail.years) + life.log_mean - life.log_std * np.sqrt(rho) * shared

    weakest = {f"member_{i + 1}": largest(Normal(0, 1), joints) for i in range(members)}
    return Problem(margin, {"shared": Normal(0, 1), **weakest}, period=detail.reliability().period)
