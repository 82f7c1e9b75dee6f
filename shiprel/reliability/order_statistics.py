"""What n independent trials bring: the largest value, and an event that happens at least once."""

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

    Args:
        parent: The distribution of one value, from shiprel or ``scipy.stats``.
        n: How many values there are; 1 or more, and not necessarily whole.
        method: ``"order"`` is exact, :math:`F_n(x) = F(x)^n` (SSC-351 eq. 2.54). ``"gumbel"`` is the
            asymptotic form for a parent with an exponential-like tail (eq. 2.60). Its location :math:`x_n`
            is exceeded once in n values on average, and its scale is :math:`1/(n f(x_n))`.

    Examples:
        >>> from shiprel import Exponential
        >>> print(f"{largest(Exponential(1), 4).mean:.4f}")  # 1 + 1/2 + 1/3 + 1/4
        2.0833
    """
    one_of("method", method, ("order", "gumbel"))
    parent, n = as_distribution("parent", parent), at_least("n", n, 1)
    if isinstance(parent, Constant):
        raise InputError(f"parent is {brief(parent.value)}, but it must be a distribution, such as Exponential(mean).")
    common_shape(parent=parent.batch_shape, n=n.shape)
    return covering(n, "encounter", _Largest(parent, n) if method == "order" else _gumbel_limit(parent, n))


@by_label
def at_least_once(probability: ArrayLike, n: ArrayLike) -> Real:
    """Return the chance of at least one occurrence in ``n`` independent trials, 1 − (1 − p)ⁿ (SSC-351 eq. 4.42).

    As a failure probability over n loads, it treats the strength as drawn afresh for each. A structure
    keeps its strength, so this is an upper bound; give :func:`largest` to :func:`direct_integration` instead.

    Examples:
        >>> print(f"{at_least_once(0.01, 20):.3f}", f"{at_least_once(1e-20, 1e8):.1e}")
        0.182 1.0e-12
    """
    probability, n = fraction("probability", probability), at_least("n", n, 0)
    matching(probability=probability, n=n)
    return plain(0 - np.expm1(xlog1py(n, -probability)))


def covering(n: Array, event: str, extreme: Distribution) -> Distribution:
    """Label a newly built extreme with what it is the largest of, so that results can state their period."""
    low, high = (f"{count:,.10g}" for count in (np.min(n, initial=np.inf), np.max(n, initial=0)))
    vars(extreme)["period"] = f"{low if low == high else f'{low} to {high}'} {event}{'' if high == '1' else 's'}"
    return extreme


def _gumbel_limit(parent: Distribution, n: Array) -> Gumbel:
    require(n > 1, "the number of values", n, "Gumbel's form needs more than one; use method='order'")
    location = parent.isf(1 / n)
    return Gumbel.from_parameters(location=location, scale=1 / (n * parent.pdf(location)))


class _Largest(Distribution):
    parent: Distribution
    n: Real

    def __init__(self, parent: Distribution, n: Array) -> None:
        self._store(n=n)
        vars(self).update(parent=parent, batch_shape=np.broadcast_shapes(parent.batch_shape, n.shape))

    def _pdf(self, x: Array) -> Array:
        log_cdf = log_ndtr(self.parent._to_standard(x))
        others_below = np.where(self.n == 1, 1.0, np.exp((self.n - 1) * log_cdf))
        return np.where(others_below > 0, self.n * others_below * self.parent._pdf(x), 0.0)

    def _to_standard(self, x: Array) -> Array:
        return ndtri_exp(self.n * log_ndtr(self.parent._to_standard(x)))

    def _from_standard(self, u: Array) -> Array:
        return self.parent._from_standard(ndtri_exp(log_ndtr(u) / self.n))

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)

    def __repr__(self) -> str:
        return f"largest({self.parent!r}, n={brief(self.n)})"
