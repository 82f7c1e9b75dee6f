"""Putting a number on an uncertainty, and carrying it through a formula (SSC-351 §3.3 and §3.4)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, at_least, finite, length, matching, one_of, plain, positive, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.bounded import Beta, Uniform
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import Lognormal, Normal
from shiprel.reliability.distributions.triangular import Triangular
from shiprel.reliability.level2.second_moment import as_normal, plane_at_means
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Column, Summary, show

RangeShape: TypeAlias = Literal["uniform", "triangle", "upper-triangle", "lower-triangle", "normal", "lognormal"]


@dataclass(frozen=True, repr=False, eq=False)
class Uncertainty(Summary):
    """A mean and a standard deviation, with where the variance comes from.

    Attributes:
        mean: μ.
        std: σ, from all the sources together.
        shares: The share of the variance from each source. They add up to one, and correlation can make one negative.
    """

    mean: Real
    std: Real
    shares: Mapping[str, Real]

    @property
    def cov(self) -> Real:
        """The coefficient of variation, σ over the size of μ."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return plain(np.where(self.std == 0, 0, np.divide(self.std, np.abs(self.mean))))

    def _title(self) -> str:
        return "Uncertainty"

    def _rows(self) -> dict[str, str]:
        return {"mean": show(self.mean, "{:,.4g}"), "std": show(self.std, "{:,.4g}"), "COV": show(self.cov, "{:.3f}")}

    def _heading(self) -> str:
        return "source"

    def _columns(self) -> list[Column]:
        return [Column("share of the variance", self.shares, "{:.1%}")]


def from_sample(data: ArrayLike) -> Uncertainty:
    """Return the uncertainty of the next value, judged from a sample of n.

    It has two sources: the ``"scatter"`` s of the values, with the divisor n − 1, and the ``"sampling"`` error of their
    mean, s/√n. See SSC-351 §3.3.

    Examples:
        >>> print(f"{from_sample([240, 250, 260, 270]).std:.2f}")  # 12.91 × √(1 + 1/4)
        14.43
    """
    values = finite("data", data)
    if values.ndim != 1 or (n := values.size) < 2:
        raise InputError(f"data has shape {values.shape}, but it must be a list of two or more values.")
    scatter = length(values - values.mean()) / np.sqrt(n - 1)
    std = float(scatter * np.sqrt(1 + 1 / n))
    return Uncertainty(float(values.mean()), std, {"scatter": n / (n + 1), "sampling": 1 / (n + 1)})


@by_label
def from_range(
    lower: ArrayLike, upper: ArrayLike, shape: RangeShape = "uniform", *, k: ArrayLike | None = None
) -> Distribution:
    """Return the distribution of a quantity that is judged to lie between two values.

    See SSC-351 §3.3.

    Args:
        lower: The least plausible value.
        upper: The greatest.
        shape: ``"uniform"``; a symmetrical ``"triangle"``; an ``"upper-triangle"`` or ``"lower-triangle"``, which is
            highest at that end; or ``"normal"`` or ``"lognormal"``.
        k: For the last two, how many standard deviations each end lies from the middle.

    Examples:
        >>> print(f"{from_range(0.8, 1.2, 'triangle').cov:.4f}", f"{from_range(0.8, 1.2, 'normal', k=2).cov:.4f}")
        0.0816 0.1000
    """
    one_of("shape", shape, get_args(RangeShape))
    flat = Uniform.from_parameters(lower=lower, upper=upper)
    low, high = np.asarray(flat.lower), np.asarray(flat.upper)
    if (k is None) == (shape in ("normal", "lognormal")):
        raise InputError("Give k=, the standard deviations to each end, for a normal or lognormal shape and no other.")
    if k is not None:
        matching(lower=low, upper=high, k=(k := positive("k", k)))
        if shape == "normal":
            return Normal((low + high) / 2, (high - low) / (2 * k))
        low, high = np.log(positive("lower", low)), np.log(high)
        return Lognormal.from_parameters(log_mean=(low + high) / 2, log_std=(high - low) / (2 * k))
    if shape in ("uniform", "triangle"):
        return flat if shape == "uniform" else Triangular(low, high)
    a = 2 if shape == "upper-triangle" else 1
    return Beta.from_parameters(a=a, b=3 - a, lower=low, upper=high)


@by_label
def combined_cov(*covs: ArrayLike) -> Real:
    """Return the COV of a product of independent factors, to first order: the root of the sum of the squares.

    This is how an objective and a subjective uncertainty are joined, and it is SSC-351 eqs. 9.25 and 9.26.

    Examples:
        >>> print(f"{combined_cov(0.08, 0.06):.2f}")
        0.10
    """
    parts = {f"COV {i}": at_least(f"COV {i}", cov, 0) for i, cov in enumerate(covs, 1)}
    require(len(parts) > 1, "the number of COVs", len(parts), "give two or more, as in combined_cov(0.08, 0.06)")
    matching(**parts)
    return plain(np.sqrt(sum(cov**2 for cov in parts.values())))


@by_label
def propagate(function: Callable[..., Any], variables: Mapping[str, Variable], correlation: Any = None) -> Uncertainty:
    r"""Return the mean and the spread of a function of random variables, to first order (SSC-351 eqs. 3.2 to 3.5).

    .. math:: \mu \approx f(\mu_1, \mu_2, \ldots),
        \qquad \sigma^2 \approx \sum_i \sum_j \rho_{ij} f_i f_j \sigma_i \sigma_j

    The derivatives :math:`f_i` are taken at the means, and variable i is given row i of the sum as its share. The
    arguments are those of :class:`Problem`.

    Examples:
        >>> moment = propagate(lambda fy, Z: fy * Z, {"fy": Normal(280, cov=0.08), "Z": Normal(30, cov=0.06)})
        >>> print(f"{moment.mean:.0f} {moment.cov:.2f} {moment.shares['fy']:.0%}")
        8400 0.10 64%
    """
    problem = as_normal(Problem(function, variables, correlation))
    joint = problem._joint

    # The effect of a variable is fᵢ σᵢ, the slope against its own standard deviation, with the others held still.
    independent = Problem(function, problem.variables)
    independent._g.role = "function"
    with np.errstate(all="ignore"):
        plane = plane_at_means(independent)
    require(np.isfinite(plane.slope), "function", plane.g, "it must be finite at and near the means")

    # They are taken as fractions of their joint size, so that no square can overflow.
    effects = dict(zip(joint.random, np.nan_to_num(plane.alpha), strict=True))
    rows = {name: effects[name] ** 2 + np.zeros(joint.shape) for name in joint.random}
    for (first, second), rho in joint.pairs.items():
        for name in first, second:
            rows[name] = rows[name] + rho * effects[first] * effects[second]

    variance = np.maximum(sum(rows.values()), 0)
    shares = {name: plain(row / np.where(variance > 0, variance, np.inf)) for name, row in rows.items()}
    return Uncertainty(plain(plane.g + np.zeros(joint.shape)), plain(plane.slope * np.sqrt(variance)), shares)
