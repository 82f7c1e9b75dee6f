"""What n independent trials bring: the largest value, and an event that happens at least once (chapter 5)."""

from __future__ import annotations

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtri_exp, xlog1py

from shiprel.arrays import Array, Real, at_least, common_shape, fraction, matching, one_of, plain, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution, brief
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.gumbel import Gumbel
from shiprel.reliability.moments import moments


@by_label
def largest(parent: Variable, n: ArrayLike, *, method: Literal["order", "gumbel"] = "order") -> Distribution:
    r"""Return the distribution of the largest of ``n`` independent values.

    See eqs. 5.4 and 5.9 in chapter 5.

    Args:
        parent: The distribution of one value, from shiprel or ``scipy.stats``, in any unit.
        n: How many values there are; 1 or more, and not necessarily whole.
        method: ``"order"`` is exact, :math:`F_n(x) = F(x)^n` (SSC-351 eq. 2.54). ``"gumbel"`` is the
            asymptotic form for a parent with an exponential-like tail (SSC-351 eq. 2.60). Its location :math:`x_n`
            is exceeded once in n values on average, and its scale is :math:`1/(n f(x_n))`.

    Returns:
        The distribution of the largest, in the unit of the parent. Its ``period`` says how many values it covers.

    Examples:
        >>> from shiprel import Exponential
        >>> print(f"{largest(Exponential(1), 4).mean:.4f}")  # 1 + 1/2 + 1/3 + 1/4
        2.0833
    """
    one_of("method", method, ("order", "gumbel"))
    parent = as_distribution("parent", parent)
    n = at_least("n", n, 1)
    if isinstance(parent, Constant):
        raise InputError(f"parent is {brief(parent.value)}, but it must be a distribution, such as Exponential(mean).")
    common_shape(parent=parent.batch_shape, n=n.shape)

    extreme = _Largest(parent, n) if method == "order" else _gumbel_limit(parent, n)
    return covering(n, "encounter", extreme)


class _Largest(Distribution):
    """The largest of n values is below x only if they all are, so its distribution function is F(x)ⁿ (eq. 5.4).

    The power is taken in logarithms, which keep their digits when F is very close to one.
    """

    parent: Distribution
    n: Real

    def __init__(self, parent: Distribution, n: Array) -> None:
        self._store(n=n)
        self._set(parent=parent, batch_shape=np.broadcast_shapes(parent.batch_shape, n.shape))

    def _to_standard(self, x: Array) -> Array:
        log_F = log_ndtr(self.parent.unchecked.to_standard(x))  # ln F(x), since F(x) = Φ(u)
        log_F_n = self.n * log_F  # eq. 5.4
        return ndtri_exp(log_F_n)  # the u for which Φ(u) = Fⁿ

    def _from_standard(self, u: Array) -> Array:
        log_F_n = log_ndtr(u)
        log_F = log_F_n / self.n
        return self.parent.unchecked.from_standard(ndtri_exp(log_F))

    def _pdf(self, x: Array) -> Array:
        parent = self.parent.unchecked
        log_F = log_ndtr(parent.to_standard(x))

        # Any one of the n values is at x, and the others are below it.
        others_below = np.exp((self.n - 1) * log_F)
        others_below = np.where(self.n == 1, 1.0, others_below)
        density = self.n * others_below * parent.pdf(x)
        return np.where(others_below > 0, density, 0.0)

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)

    def __repr__(self) -> str:
        return f"largest({self.parent!r}, n={brief(self.n)})"


def _gumbel_limit(parent: Distribution, n: Array) -> Gumbel:
    """Return eq. 5.9, for which the parent's tail is taken to be straight on logarithmic paper."""
    require(n > 1, "the number of values", n, "Gumbel's form needs more than one; use method='order'")

    x_n = parent.isf(1 / n)  # the characteristic largest value
    b_n = 1 / (n * parent.pdf(x_n))
    return Gumbel.from_parameters(location=x_n, scale=b_n)


@by_label
def at_least_once(probability: ArrayLike, n: ArrayLike) -> Real:
    """Return the chance of at least one occurrence in ``n`` independent trials, 1 − (1 − p)ⁿ.

    See eq. A.4 in Primer A. As a failure probability over n loads it is eq. 9.7 in chapter 9, and SSC-351 eq. 4.42.
    That treats the strength as drawn afresh for each load. A structure
    keeps its strength, so this is an upper bound; give :func:`largest` to :func:`direct_integration` instead.

    Args:
        probability: The chance p of an occurrence in one trial, from 0 to 1.
        n: How many trials there are; 0 or more, and not necessarily whole.

    Returns:
        The chance of one occurrence or more. It keeps its digits however small p is.

    Examples:
        >>> print(f"{at_least_once(0.01, 20):.3f}", f"{at_least_once(1e-20, 1e8):.1e}")
        0.182 1.0e-12
    """
    p = fraction("probability", probability)
    n = at_least("n", n, 0)
    matching(probability=p, n=n)

    log_none = xlog1py(n, -p)  # the logarithm of (1 − p)ⁿ
    return plain(0 - np.expm1(log_none))  # a bare minus would turn 0 into −0


def covering(n: Array, event: str, extreme: Distribution) -> Distribution:
    """Label a newly built extreme with what it is the largest of, so that results can state their period."""
    fewest = f"{np.min(n, initial=np.inf):,.10g}"
    most = f"{np.max(n, initial=0):,.10g}"

    how_many = fewest if fewest == most else f"{fewest} to {most}"
    events = event if most == "1" else f"{event}s"
    object.__setattr__(extreme, "period", f"{how_many} {events}")  # it is frozen, but nobody else has it yet
    return extreme
