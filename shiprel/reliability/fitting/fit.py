"""A fitted distribution, with tests of the fit and confidence limits that come from refitting simulated samples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Seed, count, finite, generator, one_of, one_probability, plain, require, single
from shiprel.errors import InputError, warn
from shiprel.progress import progress
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.fitting.estimators import FAMILIES, Paper
from shiprel.reliability.model.spot_checks import SpotChecks, differ
from shiprel.reliability.results import Column, Summary

Method: TypeAlias = Literal["likelihood", "moments", "paper"]
TESTS = "Kolmogorov-Smirnov", "Anderson-Darling", "chi-square"
BLOCK = 1_000_000  # simulated values at a time


@dataclass(frozen=True, repr=False, eq=False)
class Goodness(Summary):
    """Three measures of the distance between data and their fit, under the names of the tests.

    Attributes:
        statistic: Kolmogorov-Smirnov's largest gap between the two distribution functions; Anderson-Darling's A², which
            attends to the tails; and Pearson's chi-square, on about 2 n^0.4 classes of equal probability.
        p_value: For each, the share of samples from the fitted distribution that lie as far from their own fit. A value
            below 0.05 or so speaks against the family.
    """

    statistic: Mapping[str, float]
    p_value: Mapping[str, float]

    def _title(self) -> str:
        return "Goodness of fit"

    def _heading(self) -> str:
        return "test"

    def _columns(self) -> list[Column]:
        return [Column("statistic", self.statistic, "{:.3f}"), Column("p-value", self.p_value, "{:.3f}")]


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Summary):
    """The result of :func:`fit`.

    Attributes:
        distribution: The fitted distribution.
        data: The values, in rising order.
        method: How the parameters were estimated.
    """

    distribution: Distribution
    data: Array
    method: Method
    _paper: Paper

    def goodness(self, *, n: int = 1000, rng: Seed = None) -> Goodness:
        """Test the fit. The p-values allow for the fitting of the parameters, which the printed tables do not."""
        y, a, b = self._own_line()
        if np.isinf(y[0]):
            warn("A value lies exactly at location, so Anderson-Darling's test rejects the fit. Go by the other two.")

        observed = _distances((y - a) / b)
        simulated = np.hstack([_distances((y - a[:, None]) / b[:, None]) for y, a, b in self._refits(n, rng)])
        p = (1 + np.sum(simulated >= observed[:, None] - 1e-12, axis=1)) / (1 + simulated.shape[1])
        return Goodness(*(dict(zip(TESTS, values.tolist(), strict=True)) for values in (observed, p)))

    def limits(
        self,
        quantity: Callable[[Distribution], Real],
        confidence: float = 0.9,
        *,
        n: int = 2000,
        rng: Seed = None,
    ) -> tuple[Real, Real]:
        """Return the lower and the upper confidence limit of a quantity, such as ``lambda d: d.isf(0.01)``.

        Each simulated sample shows an error that the estimates could have made, and undoing that error gives a
        distribution that the data could have come from. ``quantity`` is given all of these as one array, along its last
        axis, so ask for several quantiles as a column: ``d.isf([[0.1], [0.01]])``.

        For a quantile or a parameter the limits are exact at any sample size, if the family is right and the
        values are independent; for a Weibull fit by moments they are approximate.
        """
        confidence = one_probability("confidence", confidence)
        if not callable(quantity):
            raise InputError(f"quantity is {quantity!r}, but it must be a function, such as lambda d: d.isf(0.01).")
        _, a, b = self._own_line()
        found_a, found_b = np.hstack([line for _, *line in self._refits(n, rng)])
        other_a = a - (found_a - a) * (b / found_b)
        other_b = b * (b / found_b)
        values = self._for_each(quantity, other_a, other_b)

        low, high = np.quantile(values, [(1 - confidence) / 2, (1 + confidence) / 2], axis=-1)
        return plain(low), plain(high)

    def _for_each(self, quantity: Callable[[Distribution], Real], a: Array, b: Array) -> Array:
        """Return the quantity for each line, along the last axis: all at once, unless that mixes them."""

        def alone(i: int) -> Array:
            return np.atleast_1d(quantity(self._paper.distribution(a[i : i + 1], b[i : i + 1])))

        values = np.asarray(quantity(self._paper.distribution(a, b)))
        if values.shape[-1:] != a.shape:
            raise InputError("quantity must return a value for each distribution in the array that it is given.")

        witnesses = list(SpotChecks().choose([a, b]))
        if differ(values[..., witnesses], np.concatenate([alone(i) for i in witnesses], axis=-1)):
            return np.concatenate([alone(i) for i in range(a.size)], axis=-1)
        return values

    def _own_line(self) -> tuple[Array, Array, Array]:
        y = np.sort(self._paper.plotted(self.data))
        return y, *self._paper.line(y, self.method)

    def _refits(self, n: int, rng: Seed) -> Iterator[tuple[Array, Array, Array]]:
        """Yield blocks of samples from the fitted distribution, with the line that is fitted to each."""
        n, source, size, (_, a, b) = count("n", n, 20), generator(rng), self.data.size, self._own_line()
        for start in progress(range(0, n, block := max(BLOCK // size, 1))):
            y = a + b * np.sort(np.log(source.standard_exponential((min(block, n - start), size))))
            yield y, *self._paper.line(y, self.method)

    def _title(self) -> str:
        return f"{self._paper.family.__name__} distribution, fitted by {self.method}"

    def _rows(self) -> dict[str, str]:
        names = ["mean", "std", "location", "scale", *(["shape"] if self._paper.logarithmic else [])]
        return {"values": f"{self.data.size:,}"} | {name: f"{getattr(self.distribution, name):.4g}" for name in names}


def fit(family: type[Distribution], data: ArrayLike, *, method: Method = "likelihood", location: float = 0) -> Fit:
    """Fit a distribution to independent values (SSC-351 §A1.1).

    Args:
        family: ``Weibull``, ``Exponential``, ``Rayleigh``, ``Gumbel`` or ``GumbelMin``.
        data: Three or more values.
        method: ``"likelihood"`` makes the data most probable. ``"moments"`` matches their mean and, with the divisor
            n − 1, their standard deviation. ``"paper"`` fits a straight line on probability paper by least squares of
            the values, at Gringorten's plotting positions.
        location: For the first three families, the least possible value, such as a threshold. It is not fitted.

    Examples:
        >>> from shiprel import GumbelMin
        >>> lowest = fit(GumbelMin, [-12, -10, -9, -8, -6], method="moments").distribution
        >>> print(f"{lowest.location:.6f} {lowest.scale:.6f}")
        -7.993650 1.743455
    """
    if not any(family is known for known in FAMILIES):
        names = ", ".join(known.__name__ for known in FAMILIES)
        raise InputError(f"family is {family!r}, but it must be one of the classes {names}, with no brackets.")
    one_of("method", method, get_args(Method))
    paper, values = Paper(family, single("location", finite("location", location))), finite("data", data)
    if values.ndim != 1 or values.size < 3 or not np.ptp(values):
        raise InputError(
            f"data has shape {values.shape}, but it must be a list of three or more values, not all equal."
        )
    if paper.logarithmic:
        rule = f"every value must lie above location, {paper.location:g}"
        require(values >= paper.location, "data", values, f"{rule}, or at it")
        if family is Weibull and method != "moments":  # the other two need the logarithm of every excess
            require(values > paper.location, "data", values, f"{rule}, unless you fit by method='moments'")
    else:
        require(paper.location == 0, "location", paper.location, "a Gumbel distribution's location is fitted")
    ordered = np.sort(values)
    ordered.flags.writeable = False
    return Fit(paper.distribution(*paper.line(np.sort(paper.plotted(ordered)), method)), ordered, method, paper)


def _distances(z: Array) -> Array:
    """Return the three statistics, along a new first axis, for rising reduced variates along the last."""
    n, hazard = z.shape[-1], np.exp(np.clip(z, -700, 700))
    below, rank, classes = -np.expm1(-hazard), np.arange(1, n + 1), round(2 * n**0.4)
    gap = np.maximum(rank / n - below, below - (rank - 1) / n).max(axis=-1)
    a_squared = -n - (np.log(below) - hazard[..., ::-1]) @ (2 * rank - 1) / n
    counts = np.diff([np.sum(below < edge, axis=-1) for edge in [*np.arange(classes) / classes, 2]], axis=0)
    return np.array([gap, a_squared, np.sum((counts - n / classes) ** 2, axis=0) * classes / n])
