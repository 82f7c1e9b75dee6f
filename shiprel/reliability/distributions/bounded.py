"""Distributions with a least and a greatest value: uniform and beta."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, betaincinv, betaln, xlogy

from shiprel.arrays import Array, Real, Shape, finite, matching, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import smaller_tail, standard_from_tails
from shiprel.reliability.distributions.family import Family, mean_and_std


class Bounded(Family):
    """A variable between two ends. Its formulas work from the nearer end, so that both tails keep their digits."""

    lower: Real
    """The least possible value."""

    upper: Real
    """The greatest possible value."""

    @property
    def _width(self) -> Real:
        return self.upper - self.lower

    def _inside(self, x: Array, density: Real) -> Array:
        """Return f(x), given the density that the same shape would have between 0 and 1."""
        inside = (x >= self.lower) & (x <= self.upper)
        return np.where(inside, density / self._width, 0.0)

    def _from_ends(self, x: Array) -> tuple[Array, Array]:
        """Return the distances from the lower and from the upper end, as fractions of the width."""
        left = (x - self.lower) / self._width
        right = (self.upper - x) / self._width
        return np.clip(left, 0, 1), np.clip(right, 0, 1)

    def _inwards(self, u: Array, share: Array) -> Array:
        """Return the x that lies this share of the width from an end: the lower end if u is negative."""
        distance = self._width * share
        return np.where(u < 0, self.lower + distance, self.upper - distance)


class Uniform(Bounded):
    """The uniform distribution, which reaches √3 standard deviations to each side of its mean.

    Chapter 8 uses it for a quantity of which only the range is known.

    Args:
        mean: The middle of the range, in any unit.
        std: The standard deviation, in the same unit. It is the width of the range over √12.
        cov: The coefficient of variation, in place of ``std``. Write 10% as 0.1.

    Examples:
        >>> Uniform.from_parameters(lower=70, upper=80)
        Uniform(mean=75, std=2.88675)
    """

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)

        half_width = np.sqrt(3) * std
        lower, upper = _checked_ends(mean - half_width, mean + half_width)
        self._match(mean, std, lower=lower, upper=upper)

    @classmethod
    @by_label
    def from_parameters(cls, *, lower: ArrayLike, upper: ArrayLike) -> Self:
        """Build it from its two ends.

        Args:
            lower: The least possible value, in any unit.
            upper: The greatest, in the same unit.

        Returns:
            The uniform distribution.
        """
        lower, upper = _checked_ends(lower, upper)
        return cls._native(lower=lower, upper=upper)

    def _pdf(self, x: Array) -> Array:
        return self._inside(x, 1.0)

    def _to_standard(self, x: Array) -> Array:
        below, above = self._from_ends(x)  # a share of the width is the same share of the probability
        return standard_from_tails(below, above)

    def _from_standard(self, u: Array) -> Array:
        return self._inwards(u, smaller_tail(u))

    def _moments(self) -> tuple[Real, Real]:
        mean = (self.lower + self.upper) / 2
        std = self._width / np.sqrt(12)
        return mean, std


class Beta(Bounded):
    r"""The beta distribution, :math:`f(x) \propto (x - \text{lower})^{a - 1} (\text{upper} - x)^{b - 1}`.

    It suits a quantity that has two firm ends. The uniform distribution and the one-sided triangles of chapter 8 are
    cases of it.

    Args:
        mean: The mean, which lies between the ends, in any unit.
        std: The standard deviation, in the same unit.
        cov: The coefficient of variation, in place of ``std``. Write 10% as 0.1.
        lower: The least possible value, in the unit of the mean.
        upper: The greatest.

    Examples:
        >>> share_at_sea = Beta(0.8, 0.1)  # of a ship's time, so between 0 and 1
        >>> print(f"a = {share_at_sea.a:.0f}, b = {share_at_sea.b:.0f}, P(X > 1) = {share_at_sea.sf(1):.0f}")
        a = 12, b = 3, P(X > 1) = 0
    """

    a: Real
    """The shape at the lower end."""

    b: Real
    """The shape at the upper end."""

    @by_label
    def __init__(
        self,
        mean: ArrayLike,
        std: ArrayLike | None = None,
        *,
        cov: ArrayLike | None = None,
        lower: ArrayLike = 0,
        upper: ArrayLike = 1,
    ) -> None:
        mean, std = mean_and_std(mean, std, cov)
        lower, upper = _checked_ends(lower, upper)
        matching(mean=mean, std=std, lower=lower, upper=upper)

        left = mean - lower
        right = upper - mean
        require((left > 0) & (right > 0), "mean", mean, "it must lie between lower and upper (0 and 1 by default)")

        # The spread sets a + b, and the place of the mean shares that between the two.
        total = (left / std) * (right / std) - 1
        require(total > 0, "std", std, "it must be less than √((mean − lower)(upper − mean)); widen the interval")

        a = total * left / (left + right)
        b = total * right / (left + right)
        self._match(mean, std, a=a, b=b, lower=lower, upper=upper)

    @classmethod
    @by_label
    def from_parameters(cls, *, a: ArrayLike, b: ArrayLike, lower: ArrayLike = 0, upper: ArrayLike = 1) -> Self:
        """Build it from its two shapes and its two ends.

        Args:
            a: The shape at the lower end. The larger it is, the further the variable keeps from that end.
            b: The same for the upper end.
            lower: The least possible value, in any unit.
            upper: The greatest, in the same unit.

        Returns:
            The beta distribution.
        """
        a = positive("a", a)
        b = positive("b", b)
        lower, upper = _checked_ends(lower, upper)
        return cls._native(a=a, b=b, lower=lower, upper=upper)

    def _pdf(self, x: Array) -> Array:
        left, right = self._from_ends(x)

        log_powers = xlogy(self.a - 1, left) + xlogy(self.b - 1, right)
        density = np.exp(log_powers - betaln(self.a, self.b))
        return self._inside(x, density)

    def _to_standard(self, x: Array) -> Array:
        left, right = self._from_ends(x)

        below = betainc(self.a, self.b, left)
        above = betainc(self.b, self.a, right)
        return standard_from_tails(below, above)

    def _from_standard(self, u: Array) -> Array:
        near = np.where(u < 0, self.a, self.b)  # the shape at the nearer end
        far = np.where(u < 0, self.b, self.a)

        share = _beta_quantile(near, far, smaller_tail(u))
        return self._inwards(u, share)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.lower + self._width * rng.beta(self.a, self.b, shape)

    def _moments(self) -> tuple[Real, Real]:
        total = self.a + self.b
        mean = self.lower + self._width * self.a / total
        std = self._width / total * np.sqrt(self.a * self.b / (total + 1))
        return mean, std


def _beta_quantile(a: Array, b: Array, below: Array) -> Array:
    """Return the z, from 0 to 1, that has this probability below it."""
    # Very close to zero, that probability is z^a / (a B(a, b)) exactly. SciPy's inverse can return NaN there.
    log_z = (np.log(below * a) + betaln(a, b)) / a
    z = np.exp(log_z)
    very_close = z * (1 + b) < 1e-16

    return np.where(very_close, z, betaincinv(a, b, below))


def _checked_ends(lower: ArrayLike, upper: ArrayLike) -> tuple[Array, Array]:
    lower = finite("lower", lower)
    upper = finite("upper", upper)
    matching(lower=lower, upper=upper)
    require(upper > lower, "upper", upper, "it must be greater than lower")
    return lower, upper
