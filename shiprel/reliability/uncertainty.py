"""Putting a number on an uncertainty, and carrying it through a formula (chapter 8; SSC-351 §3.3 and §3.4)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, at_least, finite, length, matching, one_of, plain, positive, require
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

    It comes from :func:`from_sample` or :func:`propagate`. See chapter 8.

    Attributes:
        mean: The mean μ, in the unit of the quantity.
        std: The standard deviation σ, from all the sources together, in the same unit.
        shares: The share of the variance from each source. They add up to one, and correlation can make one negative.

    Examples:
        >>> yield_stress = from_sample([240, 250, 260, 270])  # in MPa
        >>> print(f"{yield_stress.mean:.0f} MPa, with a COV of {yield_stress.cov:.3f}")
        255 MPa, with a COV of 0.057
        >>> yield_stress.shares
        {'scatter': 0.8, 'sampling': 0.2}
    """

    mean: Real
    std: Real
    shares: Mapping[str, Real]

    @property
    def cov(self) -> Real:
        """The coefficient of variation, σ over the size of μ."""
        with np.errstate(divide="ignore", invalid="ignore"):
            cov = np.divide(self.std, np.abs(self.mean))
        return plain(np.where(self.std == 0, 0, cov))

    def _title(self) -> str:
        return "Uncertainty"

    def _rows(self) -> dict[str, str]:
        return {
            "mean": show(self.mean, "{:,.4g}"),
            "std": show(self.std, "{:,.4g}"),
            "COV": show(self.cov, "{:.3f}"),
        }

    def _heading(self) -> str:
        return "source"

    def _columns(self) -> list[Column]:
        return [Column("share of the variance", self.shares, "{:.1%}")]


def from_sample(data: ArrayLike) -> Uncertainty:
    """Return the uncertainty of the next value, judged from a sample of n.

    It has two sources: the ``"scatter"`` s of the values, with the divisor n − 1, and the ``"sampling"`` error of their
    mean, s/√n (eq. A.24). See chapter 8, and SSC-351 §3.3.

    Args:
        data: Two or more independent values, in any one unit.

    Returns:
        Their mean, the standard deviation from both sources, and the share of each source.

    Examples:
        >>> print(f"{from_sample([240, 250, 260, 270]).std:.2f}")  # 12.91 × √(1 + 1/4)
        14.43
    """
    values = finite("data", data)
    if values.ndim != 1 or values.size < 2:
        raise InputError(f"data has shape {values.shape}, but it must be a list of two or more values.")

    n = values.size
    mean = values.mean()
    s = length(values - mean) / np.sqrt(n - 1)

    # The two variances add: s² for the scatter, and s²/n for the mean.
    std = s * np.sqrt(1 + 1 / n)
    shares = {"scatter": n / (n + 1), "sampling": 1 / (n + 1)}
    return Uncertainty(float(mean), float(std), shares)


@by_label
def from_range(
    lower: ArrayLike, upper: ArrayLike, shape: RangeShape = "uniform", *, k: ArrayLike | None = None
) -> Distribution:
    """Return the distribution of a quantity that is judged to lie between two values.

    See chapter 8, and SSC-351 §3.3.

    Args:
        lower: The least plausible value, in any unit.
        upper: The greatest, in the same unit.
        shape: ``"uniform"``; a symmetrical ``"triangle"``; an ``"upper-triangle"`` or ``"lower-triangle"``, which is
            highest at that end; or ``"normal"`` or ``"lognormal"``.
        k: For the last two, how many standard deviations each end lies from the middle.

    Returns:
        A distribution of that shape. Its ``mean`` and its ``cov`` put numbers on the judgement.

    Examples:
        >>> print(f"{from_range(0.8, 1.2, 'triangle').cov:.4f}", f"{from_range(0.8, 1.2, 'normal', k=2).cov:.4f}")
        0.0816 0.1000
    """
    one_of("shape", shape, get_args(RangeShape))
    uniform = Uniform.from_parameters(lower=lower, upper=upper)  # which checks the ends
    lower = np.asarray(uniform.lower)
    upper = np.asarray(uniform.upper)

    needs_k = shape in ("normal", "lognormal")
    if needs_k != (k is not None):
        raise InputError("Give k=, the standard deviations to each end, for a normal or lognormal shape and no other.")

    if shape == "uniform":
        return uniform
    if shape == "triangle":
        return Triangular(lower, upper)
    if shape == "upper-triangle":
        return Beta.from_parameters(a=2, b=1, lower=lower, upper=upper)
    if shape == "lower-triangle":
        return Beta.from_parameters(a=1, b=2, lower=lower, upper=upper)

    k = positive("k", k)
    matching(lower=lower, upper=upper, k=k)
    if shape == "normal":
        mean, std = _middle_and_spread(lower, upper, k)
        return Normal(mean, std)

    lower = positive("lower", lower)
    log_mean, log_std = _middle_and_spread(np.log(lower), np.log(upper), k)
    return Lognormal.from_parameters(log_mean=log_mean, log_std=log_std)


def _middle_and_spread(lower: Array, upper: Array, k: Array) -> tuple[Array, Array]:
    """Return the mean and the standard deviation that put each end k standard deviations from the mean."""
    mean = (lower + upper) / 2
    std = (upper - lower) / (2 * k)
    return mean, std


@by_label
def combined_cov(*covs: ArrayLike) -> Real:
    """Return the COV of a product of independent factors, to first order.

    It is eq. 8.6 in chapter 8, with every power equal to one. This is how an objective and a subjective uncertainty
    are joined, and it is SSC-351 eqs. 9.25 and 9.26.

    Args:
        *covs: The coefficients of variation of two or more factors. Write 10% as 0.1.

    Returns:
        The COV of the product, which is the root of the sum of their squares.

    Examples:
        >>> print(f"{combined_cov(0.08, 0.06):.2f}")
        0.10
    """
    given = {f"COV {i}": cov for i, cov in enumerate(covs, 1)}
    checked = {name: at_least(name, cov, 0) for name, cov in given.items()}
    require(len(covs) > 1, "the number of COVs", len(covs), "give two or more, as in combined_cov(0.08, 0.06)")
    matching(**checked)

    sum_of_squares = sum(V**2 for V in checked.values())
    return plain(np.sqrt(sum_of_squares))


@by_label
def propagate(function: Callable[..., Any], variables: Mapping[str, Variable], correlation: Any = None) -> Uncertainty:
    r"""Return the mean and the spread of a function of random variables, to first order.

    .. math:: \mu \approx f(\mu_1, \mu_2, \ldots),
        \qquad \sigma^2 \approx \sum_i \sum_j \rho_{ij} f_i f_j \sigma_i \sigma_j

    This is eq. 8.5 in chapter 8, and SSC-351 eqs. 3.2 to 3.5. The derivatives :math:`f_i` are taken at the means, and
    variable i is given row i of the sum as its share. The arguments are those of :class:`Problem`.

    Args:
        function: The formula f. Its arguments have the names of the variables.
        variables: Each variable by its name, as a distribution or a number, in the unit that the formula expects.
            Only the means and the standard deviations are used.
        correlation: The correlation coefficients ρ, as a dictionary such as ``{("fy", "Z"): 0.3}`` or as a matrix. By
            default the variables are independent.

    Returns:
        The mean and the standard deviation, in the unit of f, and each variable's share of the variance.

    Examples:
        >>> moment = propagate(lambda fy, Z: fy * Z, {"fy": Normal(280, cov=0.08), "Z": Normal(30, cov=0.06)})
        >>> print(f"{moment.mean:.0f} {moment.cov:.2f} {moment.shares['fy']:.0%}")
        8400 0.10 64%
    """
    problem = as_normal(Problem(function, variables, correlation))
    joint = problem.model.joint

    # The effect of a variable is fᵢ σᵢ, the slope against its own standard deviation, with the others held still.
    independent = Problem(function, problem.variables)
    independent.model.g.role = "function"  # as an error message should call it
    with np.errstate(all="ignore"):
        plane = plane_at_means(independent)
    require(np.isfinite(plane.slope), "function", plane.g, "it must be finite at and near the means")

    # The effects are taken as fractions of their joint size, plane.slope, so that no square can overflow.
    fractions = -np.nan_to_num(plane.alpha)  # α points down the slope
    for_each_problem = np.zeros(joint.shape)  # adding this gives a number the shape of the array of problems
    effects = {name: effect + for_each_problem for name, effect in zip(joint.random, fractions, strict=True)}

    # Eq. 8.5.
    rows = variance_rows(effects, joint.pairs)
    variance = np.maximum(sum(rows.values()), 0)
    mean = plane.g + for_each_problem
    std = plane.slope * np.sqrt(variance)

    whole = np.where(variance > 0, variance, np.inf)  # with no variance, every share is zero
    shares = {name: plain(row / whole) for name, row in rows.items()}
    return Uncertainty(plain(mean), plain(std), shares)


def variance_rows(effects: Mapping[str, Array], correlations: Mapping[tuple[str, str], Real]) -> dict[str, Array]:
    """Return each row of the double sum in eq. 8.5, Σⱼ ρᵢⱼ (fᵢ σᵢ)(fⱼ σⱼ), from the effects fᵢ σᵢ."""
    rows = {name: effect**2 for name, effect in effects.items()}  # the terms with j = i

    for (i, j), rho in correlations.items():
        cross_term = rho * effects[i] * effects[j]
        rows[i] = rows[i] + cross_term
        rows[j] = rows[j] + cross_term
    return rows
