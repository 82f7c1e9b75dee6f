"""Distributions with a least and a greatest value: uniform and beta."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, betaincinv, betaln, ndtr, xlogy

from shiprel.arrays import Array, Real, Shape, finite, matching, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Family, mean_and_std, standard_from_tails


def _interval(lower: ArrayLike, upper: ArrayLike) -> dict[str, Array]:
    lower, upper = finite("lower", lower), finite("upper", upper)
    matching(lower=lower, upper=upper)
    require(upper > lower, "upper", upper, "it must be greater than lower")
    return {"lower": lower, "upper": upper}


class _Bounded(Family):
    lower: Real
    upper: Real

    @property
    def _width(self) -> Real:
        return self.upper - self.lower

    def _inside(self, x: Array, density: Real) -> Array:
        return np.where((x >= self.lower) & (x <= self.upper), density / self._width, 0.0)

    def _from_ends(self, x: Array) -> tuple[Array, Array]:
        """Return the distances from the lower and from the upper end, as fractions of the width."""
        return np.clip((x - self.lower) / self._width, 0, 1), np.clip((self.upper - x) / self._width, 0, 1)


class Uniform(_Bounded):
    """The uniform distribution, which reaches √3 standard deviations to each side of its mean.

    Examples:
        >>> Uniform.from_parameters(lower=70, upper=80)
        Uniform(mean=75, std=2.88675)
    """

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        self._match(mean, std, **_interval(mean - np.sqrt(3) * std, mean + np.sqrt(3) * std))

    @classmethod
    @by_label
    def from_parameters(cls, *, lower: ArrayLike, upper: ArrayLike) -> Self:
        """Build it from its two ends."""
        return cls._native(**_interval(lower, upper))

    def _pdf(self, x: Array) -> Array:
        return self._inside(x, 1.0)

    def _to_standard(self, x: Array) -> Array:
        return standard_from_tails(*self._from_ends(x))

    def _from_standard(self, u: Array) -> Array:
        return np.where(u < 0, self.lower + self._width * ndtr(u), self.upper - self._width * ndtr(-u))

    def _moments(self) -> tuple[Real, Real]:
        return (self.lower + self.upper) / 2, self._width / np.sqrt(12)


class Beta(_Bounded):
    r"""The beta distribution, :math:`f(x) \propto (x - \text{lower})^{a - 1} (\text{upper} - x)^{b - 1}`."""

    a: Real
    b: Real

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
        ends = _interval(lower, upper)
        matching(mean=mean, std=std, **ends)
        left, right = mean - ends["lower"], ends["upper"] - mean
        require((left > 0) & (right > 0), "mean", mean, "it must lie between lower and upper (0 and 1 by default)")
        total = (left / std) * (right / std) - 1  # a + b
        require(total > 0, "std", std, "it must be less than √((mean − lower)(upper − mean)); widen the interval")
        self._match(mean, std, a=total * left / (left + right), b=total * right / (left + right), **ends)

    @classmethod
    @by_label
    def from_parameters(cls, *, a: ArrayLike, b: ArrayLike, lower: ArrayLike = 0, upper: ArrayLike = 1) -> Self:
        """Build it from its two shapes and its two ends."""
        return cls._native(a=positive("a", a), b=positive("b", b), **_interval(lower, upper))

    def _pdf(self, x: Array) -> Array:
        left, right = self._from_ends(x)
        return self._inside(x, np.exp(xlogy(self.a - 1, left) + xlogy(self.b - 1, right) - betaln(self.a, self.b)))

    def _to_standard(self, x: Array) -> Array:
        left, right = self._from_ends(x)
        return standard_from_tails(betainc(self.a, self.b, left), betainc(self.b, self.a, right))

    def _from_standard(self, u: Array) -> Array:
        near, far = np.where(u < 0, self.a, self.b), np.where(u < 0, self.b, self.a)
        tail = ndtr(-np.abs(u))
        # So close to an end, tail = z^near / (near B(near, far)) exactly; SciPy's inverse can return NaN there.
        leading = np.exp((np.log(tail * near) + betaln(near, far)) / near)
        distance = self._width * np.where(leading * (1 + far) < 1e-16, leading, betaincinv(near, far, tail))
        return np.where(u < 0, self.lower + distance, self.upper - distance)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.lower + self._width * rng.beta(self.a, self.b, shape)

    def _moments(self) -> tuple[Real, Real]:
        total = self.a + self.b
        return self.lower + self._width * self.a / total, self._width / total * np.sqrt(self.a * self.b / (total + 1))
