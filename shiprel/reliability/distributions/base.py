"""What every distribution can do.

A family supplies its density and a two-way map between x and the standard normal variable u that has
the same probability below it: Φ(u) = F(x). Then F = Φ(u) and 1 − F = Φ(−u), so neither tail is ever
found by subtracting from one, and both keep their digits down to 1e-300.
"""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from shiprel.arrays import (
    Array,
    Real,
    Seed,
    Shape,
    common_shape,
    finite,
    fraction,
    frozen,
    generator,
    matching,
    number,
    plain,
    require,
)
from shiprel.errors import InputError, warn
from shiprel.labels import by_label


class Unchecked(NamedTuple):
    """The formulas of one distribution, without the checks that its own methods make."""

    pdf: Callable[[Array], Array]
    to_standard: Callable[[Array], Array]
    from_standard: Callable[[Array], Array]
    draw: Callable[[np.random.Generator, Shape], Array]


class Distribution(ABC):
    """A continuous random variable, or an array of them. It cannot be changed once built.

    The methods have the names of ``scipy.stats``. They take numbers or arrays, which broadcast against
    the parameters.
    """

    batch_shape: Shape
    """The shape to which the parameters broadcast; ``()`` for a single variable."""

    period: str | None = None
    """For the largest of many values, how many they are, such as ``"277 peaks"``. Otherwise ``None``."""

    @property
    def _period(self) -> str | None:
        return self.period

    @property
    def unchecked(self) -> Unchecked:
        """The formulas without their checks, for the library's inner loops."""
        return Unchecked(self._pdf, self._to_standard, self._from_standard, self._draw)

    @abstractmethod
    def _pdf(self, x: Array) -> Array: ...

    @abstractmethod
    def _to_standard(self, x: Array) -> Array: ...

    @abstractmethod
    def _from_standard(self, u: Array) -> Array: ...

    @abstractmethod
    def _moments(self) -> tuple[ArrayLike, ArrayLike]:
        """Return the mean and the standard deviation."""

    @property
    def mean(self) -> Real:
        """The mean, μ."""
        return self._moment(0)

    @property
    def std(self) -> Real:
        """The standard deviation, σ."""
        return self._moment(1)

    @property
    def cov(self) -> Real:
        """The coefficient of variation, σ divided by the size of μ."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return plain(np.where(np.isinf(self.std), np.inf, self.std / np.abs(self.mean)))

    @by_label
    def pdf(self, x: ArrayLike) -> Real:
        """Return the probability density at ``x``."""
        return self._evaluate(lambda x: np.where(np.isinf(x), 0.0, self._pdf(x)), x=number("x", x))

    @by_label
    def cdf(self, x: ArrayLike) -> Real:
        """Return P(X ≤ x)."""
        return plain(ndtr(self.to_standard(x)))

    @by_label
    def sf(self, x: ArrayLike) -> Real:
        """Return P(X > x), the exceedance probability. Use it in place of ``1 - cdf(x)``."""
        return plain(ndtr(-self.to_standard(x)))

    @by_label
    def ppf(self, p: ArrayLike) -> Real:
        """Return the value that has probability ``p`` below it."""
        return self._evaluate(self._from_standard, p=ndtri(fraction("p", p)))

    @by_label
    def isf(self, p: ArrayLike) -> Real:
        """Return the value that is exceeded with probability ``p``."""
        return self._evaluate(self._from_standard, p=-ndtri(fraction("p", p)))

    @by_label
    def to_standard(self, x: ArrayLike) -> Real:
        """Return the standard normal value u for which Φ(u) = P(X ≤ x)."""
        return self._evaluate(self._to_standard, x=number("x", x))

    @by_label
    def from_standard(self, u: ArrayLike) -> Real:
        """Return the value x for which P(X ≤ x) = Φ(u)."""
        return self._evaluate(self._from_standard, u=number("u", u))

    def rvs(self, size: int | Shape = (), *, rng: Seed = None) -> Real:
        """Draw random values, in an array of shape ``size + batch_shape``. ``rng`` is a seed or a Generator."""
        counts = size if isinstance(size, tuple) else (size,)
        if not all(isinstance(count, int | np.integer) and count >= 0 for count in counts):
            raise InputError(f"size is {size!r}, but it must be a whole number, such as 10**6, or a tuple of them.")
        with np.errstate(all="ignore"):
            return plain(self._draw(generator(rng), counts + self.batch_shape))

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        """Draw an array of this whole shape. A family for which NumPy has a quicker way uses that."""
        return self._from_standard(rng.standard_normal(shape))

    def _evaluate(self, function: Callable[[Array], Array], **argument: Array) -> Real:
        ((name, values),) = argument.items()
        shape = common_shape(**{name: values.shape, "the distribution": self.batch_shape})
        with np.errstate(all="ignore"):  # log(0) and exp(1000) are the right limits at the ends of the range
            return plain(function(np.broadcast_to(values, shape)))

    def _moment(self, which: int) -> Real:
        if "_known_moments" not in vars(self):
            with np.errstate(all="ignore"):
                self._remember_moments(*self._moments())
        return vars(self)["_known_moments"][which]

    def _remember_moments(self, *moments: ArrayLike) -> None:
        vars(self)["_known_moments"] = [frozen(np.add(moment, np.zeros(self.batch_shape))) for moment in moments]

    def _store(self, **parameters: ArrayLike) -> Self:
        """Set the numerical parameters, once, as read-only attributes."""
        vars(self).update({name: frozen(value) for name, value in parameters.items()})
        vars(self)["batch_shape"] = matching(**parameters)
        return self

    def _reordered(self, axis: int, positions: Sequence[int]) -> Self | None:
        """Return the same array of variables in another order, or None if the parameters are out of reach."""
        return None

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"A distribution cannot be changed. Build a new one with the {name} that you want.")

    def __repr__(self) -> str:
        return f"{type(self).__name__}(mean={brief(self.mean)}, std={brief(self.std)})"


class Family(Distribution):
    """A named distribution, built from its mean and spread or from its native parameters."""

    def _reordered(self, axis: int, positions: Sequence[int]) -> Self:
        reordered = copy.copy(self)
        vars(reordered).pop("_known_moments", None)

        for name, parameter in vars(self).items():
            if isinstance(parameter, np.ndarray):
                vars(reordered)[name] = frozen(np.broadcast_to(parameter, self.batch_shape).take(positions, axis))
        return reordered

    def _match(self, mean: Array, std: Array, **parameters: ArrayLike) -> None:
        """Set the native parameters that were found for this mean and standard deviation."""
        self._store(**parameters)._remember_moments(mean, std)

    @classmethod
    def _native(cls, **parameters: ArrayLike) -> Self:
        return cls.__new__(cls)._store(**parameters)


def mean_and_std(mean: ArrayLike, std: ArrayLike | None, cov: ArrayLike | None) -> tuple[Array, Array]:
    """Check a mean and one measure of spread, and return the mean and the standard deviation."""
    if (std is None) == (cov is None):
        raise InputError("Give the spread once: either std, the standard deviation, or cov=, which is std / |mean|.")
    mu = finite("mean", mean)
    name, given = ("std", std) if cov is None else ("cov", cov)
    spread = finite(name, given)
    require(spread > 0, name, spread, "it must be greater than zero; a quantity with no spread is a plain number")
    matching(mean=mu, **{name: spread})
    if cov is None:
        return mu, spread
    require(mu != 0, "mean", mu, "cov is a fraction of the mean; give std instead")
    if np.any(spread > 2):
        warn(f"cov is {spread.max():g}, which is very large. Write 10% as 0.1, or give std if you do mean it.")
    return mu, spread * np.abs(mu)


def standard_from_tails(below: Array, above: Array) -> Array:
    """Return u from P(X ≤ x) and P(X > x), trusting the smaller."""
    return np.where(below < above, ndtri(below), -ndtri(above))


def brief(values: Real) -> str:
    """Show a number to six figures, or the ends of a long array."""
    return np.array2string(
        np.asarray(values), separator=", ", threshold=6, edgeitems=2, formatter={"float_kind": "{:.6g}".format}
    )
