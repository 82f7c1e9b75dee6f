"""A fitted distribution, with tests of the fit and confidence limits that come from refitting simulated samples."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import (
    Array,
    Real,
    Seed,
    count,
    finite,
    generator,
    one_of,
    one_probability,
    plain,
    read_only,
    require,
    single,
)
from shiprel.errors import InputError, warn
from shiprel.progress import progress
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.fitting.estimators import Line
from shiprel.reliability.fitting.goodness import Goodness, compare, distances
from shiprel.reliability.fitting.paper import FAMILIES, Method, Paper
from shiprel.reliability.model.spot_checks import SpotChecks, differ
from shiprel.reliability.results import Summary

BLOCK = 1_000_000  # simulated values at a time


def fit(family: type[Distribution], data: ArrayLike, *, method: Method = "likelihood", location: float = 0) -> Fit:
    """Fit a distribution to independent values.

    Chapter 4 explains the three methods, with probability paper in eq. 4.6 and the likelihood in eq. 4.7. See also
    SSC-351 §A1.1.

    Args:
        family: ``Weibull``, ``Exponential``, ``Rayleigh``, ``Gumbel`` or ``GumbelMin``.
        data: Three or more values, in any one unit.
        method: ``"likelihood"`` makes the data most probable. ``"moments"`` matches their mean and, with the divisor
            n − 1, their standard deviation. ``"paper"`` fits a straight line on probability paper by least squares of
            the values, at Gringorten's plotting positions.
        location: For the first three families, the least possible value, such as a threshold, in the unit of the data.
            It is not fitted.

    Returns:
        A :class:`Fit`, which holds the distribution, and can test it and put confidence limits on it.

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
    location = single("location", finite("location", location))
    paper = Paper(family, location)
    values = _checked_data(data, paper, method)

    x = read_only(np.sort(values))
    y = np.sort(paper.plotted(x))
    line = paper.line(y, method)
    return Fit(paper.distribution(line), x, method, paper)


def _checked_data(data: ArrayLike, paper: Paper, method: Method) -> Array:
    """Refuse data that cannot be drawn on this paper, or fitted by this method."""
    values = finite("data", data)
    if values.ndim != 1 or values.size < 3 or not np.ptp(values):
        raise InputError(
            f"data has shape {values.shape}, but it must be a list of three or more values, not all equal."
        )

    location = paper.location
    if not paper.logarithmic:
        require(location == 0, "location", location, "a Gumbel distribution's location is fitted")
        return values

    rule = f"every value must lie above location, {location:g}"
    require(values >= location, "data", values, f"{rule}, or at it")
    if paper.family is Weibull and method != "moments":  # the other two need the logarithm of every excess
        require(values > location, "data", values, f"{rule}, unless you fit by method='moments'")
    return values


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Summary):
    """The result of :func:`fit`. See chapter 4.

    Attributes:
        distribution: The fitted distribution, in the unit of the data.
        data: The values, in rising order.
        method: How the parameters were estimated.

    Examples:
        Ten yearly maxima of the wave height, in metres, give the height of once in 50 years, and its limits.

        >>> from shiprel import Gumbel
        >>> fitted = fit(Gumbel, [9.1, 10.4, 8.7, 11.9, 9.8, 10.1, 12.6, 9.4, 10.9, 9.9])
        >>> print(f"{fitted.distribution.isf(1 / 50):.1f}")
        13.3
        >>> low, high = fitted.limits(lambda d: d.isf(1 / 50), rng=1)
        >>> print(f"{low:.0f} to {high:.0f}")
        12 to 16
    """

    distribution: Distribution
    data: Array
    method: Method
    _paper: Paper

    def goodness(self, *, n: int = 1000, rng: Seed = None) -> Goodness:
        """Test the fit. The p-values allow for the fitting of the parameters, which the printed tables do not.

        Args:
            n: How many samples to simulate from the fitted distribution, and fit in their turn; 20 or more.
            rng: A seed or a NumPy Generator, to make the result repeatable.

        Returns:
            The statistic and the p-value of each of three tests.
        """
        y = self._plotted()
        line = self._paper.line(y, self.method)
        if np.isinf(y[0]):
            warn("A value lies exactly at location, so Anderson-Darling's test rejects the fit. Go by the other two.")

        observed = _distances_from(line, y)
        simulated = [_distances_from(lines, samples) for samples, lines in self._refits(line, n, rng)]
        return compare(observed, np.hstack(simulated))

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
        distribution that the data could have come from.

        For a quantile or a parameter the limits are exact at any sample size, if the family is right and the
        values are independent; for a Weibull fit by moments they are approximate.

        Args:
            quantity: A function of a distribution. It is given all of those distributions as one array, along its last
                axis, so ask for several quantiles as a column: ``d.isf([[0.1], [0.01]])``.
            confidence: The share of such intervals that hold the true value, from 0 to 1.
            n: How many samples to simulate; 20 or more.
            rng: A seed or a NumPy Generator, to make the result repeatable.

        Returns:
            The lower and the upper limit, in the unit of the quantity.
        """
        confidence = one_probability("confidence", confidence)
        if not callable(quantity):
            raise InputError(f"quantity is {quantity!r}, but it must be a function, such as lambda d: d.isf(0.01).")

        line = self._paper.line(self._plotted(), self.method)
        refitted = [np.array(lines) for _, lines in self._refits(line, n, rng)]
        found_a, found_b = np.hstack(refitted)

        # Undo each sample's error: its ratio in the slope, and its shift in the intercept.
        ratio = line.b / found_b
        possible_a = line.a - (found_a - line.a) * ratio
        possible_b = line.b * ratio
        values = self._for_each(quantity, possible_a, possible_b)

        shares = [(1 - confidence) / 2, (1 + confidence) / 2]
        low, high = np.quantile(values, shares, axis=-1)
        return plain(low), plain(high)

    def _plotted(self) -> Array:
        """Return the data as they lie on the paper, in rising order."""
        return np.sort(self._paper.plotted(self.data))

    def _refits(self, line: Line, n: int, rng: Seed) -> Iterator[tuple[Array, Line]]:
        """Yield blocks of samples from the distribution of this line, with the line that is fitted to each."""
        n = count("n", n, 20)
        source = generator(rng)

        size = self.data.size
        block = max(BLOCK // size, 1)
        for start in progress(range(0, n, block)):
            n_samples = min(block, n - start)
            exponential = source.standard_exponential((n_samples, size))  # as is −ln P, for a random value
            z = np.sort(np.log(exponential))

            y = line.a + line.b * z
            yield y, self._paper.line(y, self.method)

    def _for_each(self, quantity: Callable[[Distribution], Real], a: Array, b: Array) -> Array:
        """Return the quantity for each line, along the last axis: all at once, unless that mixes them."""

        def of_lines(chosen: slice) -> Array:
            lines = Line(a[chosen], b[chosen])
            return np.asarray(quantity(self._paper.distribution(lines)))

        def one_at_a_time(indices: list[int] | range) -> Array:
            each = [np.atleast_1d(of_lines(slice(i, i + 1))) for i in indices]
            return np.concatenate(each, axis=-1)

        values = of_lines(slice(None))
        if values.shape[-1:] != a.shape:
            raise InputError("quantity must return a value for each distribution in the array that it is given.")

        witnesses = list(SpotChecks().choose([a, b]))
        if differ(values[..., witnesses], one_at_a_time(witnesses)):
            return one_at_a_time(range(a.size))
        return values

    def _title(self) -> str:
        return f"{self._paper.family.__name__} distribution, fitted by {self.method}"

    def _rows(self) -> dict[str, str]:
        names = ["mean", "std", "location", "scale"]
        if self._paper.logarithmic:
            names.append("shape")

        rows = {"values": f"{self.data.size:,}"}
        for name in names:
            rows[name] = f"{getattr(self.distribution, name):.4g}"
        return rows


def _distances_from(line: Line, y: Array) -> Array:
    """Measure how far each sample, along the last axis, lies from its own line."""
    a = np.expand_dims(line.a, -1)
    b = np.expand_dims(line.b, -1)
    return distances((y - a) / b)
