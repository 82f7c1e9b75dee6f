"""The stress ranges that a detail meets, and how many of each (SSC-351 §9.2 and Table 9.2; SSC-240 chapter VIII)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, Shape, at_least, common_shape, instance, matching, one_of, plain, positive, single
from shiprel.fatigue.weibull_ranges import WeibullRanges, weibull_scale
from shiprel.fatigue.wide_band import Method, dirlik
from shiprel.labels import along, by_label
from shiprel.loads import LongTerm, ShortTerm
from shiprel.reliability.results import Summary, show
from shiprel.sea import Spectrum
from shiprel.sea.constants import YEAR


@dataclass(frozen=True, repr=False, eq=False)
class Loading(Summary):
    """A population of stress ranges. Build it with one of the four class methods, and join two with ``+``.

    Array arguments, except those of a histogram, make an array of loadings. Every loading is held as a sum of Weibull
    distributions, whose damage is eq. 15.3 in chapter 15.

    Examples:
        >>> waves = Loading.weibull(largest_range=200, n_cycles=1e8, shape=1)
        >>> cargo = Loading.histogram(ranges=120, counts=340)
        >>> print(f"{(waves + cargo).exceedances(100):,.0f} cycles exceed 100 MPa")
        10,340 cycles exceed 100 MPa
    """

    _terms: WeibullRanges

    @classmethod
    @by_label
    def histogram(cls, ranges: ArrayLike, counts: ArrayLike) -> Loading:
        """Return so many cycles of each range. Either argument may be a row or a column.

        Args:
            ranges: The stress ranges, from trough to peak, in MPa.
            counts: The number of cycles of each.

        Returns:
            One loading, which holds them all.
        """
        counts = at_least("counts", along(counts, ranges), 0)
        ranges = at_least("ranges", ranges, 0)

        # Broadcasting would pair every range of a column with every count of a row.
        if ranges.squeeze().ndim == counts.squeeze().ndim == 1:
            ranges = ranges.ravel()
            counts = counts.ravel()
        matching(ranges=ranges, counts=counts)

        counts, ranges = np.broadcast_arrays(counts, ranges)
        return cls(WeibullRanges.of(counts.ravel(), scales=ranges.ravel(), shapes=np.inf))

    @classmethod
    @by_label
    def weibull(cls, largest_range: ArrayLike, n_cycles: ArrayLike, shape: ArrayLike) -> Loading:
        """Return ranges that follow one Weibull distribution (eq. 15.6; SSC-351 eq. 9.24).

        Args:
            largest_range: Δσ₀, the range that one of the cycles exceeds on average, in MPa.
            n_cycles: n, the number of cycles.
            shape: ξ, Weibull's shape, which is near one for a ship's life.

        Returns:
            The loading, or an array of them if an argument is an array.

        Examples:
            >>> print(f"{Loading.weibull(200, n_cycles=1e8, shape=1).exceedances(100):,.0f}")
            10,000
        """
        largest = positive("largest_range", largest_range)
        n = at_least("n_cycles", n_cycles, 2)
        shape = at_least("shape", shape, 0.1)
        matching(largest_range=largest, n_cycles=n, shape=shape)

        scale = weibull_scale(largest, n, shape)
        one_term = WeibullRanges.of(n[..., None], scale[..., None], shape[..., None])
        return cls(one_term)

    @classmethod
    @by_label
    def stationary(
        cls,
        stress: Spectrum | ShortTerm,
        duration: ArrayLike,
        *,
        method: Method = "narrow-band",
        cutoff: float | None = None,
    ) -> Loading:
        """Return the ranges of a stationary Gaussian stress, as in one sea state (eqs. 15.4 and 15.5).

        Args:
            stress: Its spectrum in MPa, or the result of :func:`~shiprel.loads.short_term`. For another response, go on
                with :meth:`scaled`.
            duration: How long it lasts, in seconds.
            method: ``"narrow-band"`` has one Rayleigh range for each zero upcrossing, and errs on the safe side.
                ``"wirsching-light"`` lowers its damage by a factor that was fitted for slopes from 3 to 6, and can go
                15% too far at the higher ones. ``"dirlik"`` is an empirical distribution of the rainflow ranges
                themselves.
            cutoff: For a spectrum, the highest frequency in rad/s, as in :meth:`~shiprel.sea.Spectrum.bandwidth`. The
                last two methods may need it.

        Returns:
            The loading, or an array of them if the stress or the duration is an array.
        """
        one_of("method", method, get_args(Method))
        if isinstance(stress, Spectrum):
            bandwidth = 0.0 if method == "narrow-band" else stress.bandwidth(cutoff=cutoff)
            stress = ShortTerm(stress.rms, stress.period("tz"), bandwidth, stress.q)
        instance("stress", stress, ShortTerm, "loads.short_term(rao, waves), or a Spectrum")
        duration = at_least("duration", duration, 0)
        matching(stress=stress.rms, duration=duration)

        upcrossings = duration / stress.tz  # n = T/T_z
        return cls(_gaussian_ranges(stress, upcrossings, method))

    @classmethod
    def long_term(cls, life: LongTerm, years: float, *, method: Method = "narrow-band") -> Loading:
        """Return the ranges from all the sea states of a life, each for its share of the time.

        Args:
            life: The result of :func:`~shiprel.loads.long_term`.
            years: The length of the life, in years.
            method: How the ranges in each sea state are found, as in :meth:`stationary`.

        Returns:
            One loading, in the unit of the response. Turn a moment into a stress with :meth:`scaled`.
        """
        instance("life", life, LongTerm, "loads.long_term(rao, scatter)")
        years = single("years", positive("years", years))

        cells = life.cells
        statistics = [cells[name].to_numpy() for name in ("rms", "tz", "bandwidth", "q")]
        seconds = YEAR * years * cells.time.to_numpy()
        by_sea_state = cls.stationary(ShortTerm(*statistics), seconds, method=method)

        # Damage adds, so the array of loadings becomes one loading with many terms
        counts, scales, shapes, bandwidths = map(np.ravel, by_sea_state.terms.columns)
        return cls(WeibullRanges.of(counts, scales, shapes, bandwidths, years))

    @property
    def terms(self) -> WeibullRanges:
        """The Weibull distributions that make up the loading, with their ``counts``, ``scales`` and ``shapes``.

        They run along the last axis of each array. An infinite shape stands for a single range, which is the scale.
        """
        return self._terms

    @property
    def n_cycles(self) -> Real:
        """The number of cycles."""
        return plain(self.terms.counts.sum(axis=-1))

    @by_label
    def exceedances(self, stress_range: ArrayLike) -> Real:
        """Return how many cycles are larger than a range. Drawn against the range, this is the cyclic load spectrum.

        Args:
            stress_range: The range, in MPa.

        Returns:
            The expected number of cycles that exceed it.
        """
        level = at_least("stress_range", stress_range, 0)
        common_shape(stress_range=level.shape, loading=self.batch_shape)

        y = self.terms.reduced(level[..., None])
        by_term = self.terms.counts * np.exp(-y)
        return plain(by_term.sum(axis=-1))

    @by_label
    def scaled(self, factor: ArrayLike, *, exponent: ArrayLike = 1) -> Loading:
        """Return the loading in which each range x has become ``factor`` × x to the ``exponent`` (SSC-351 eq. 9.3).

        This applies a stress concentration, turns moments into stresses, or turns wave heights into stresses.

        Args:
            factor: The multiplier, such as a stress concentration factor, or the MPa for each N m.
            exponent: The power to which each range is raised first.

        Returns:
            A loading with as many cycles as before, or an array of them if an argument is an array.
        """
        factor = positive("factor", factor)
        exponent = positive("exponent", exponent)
        common_shape(factor=factor.shape, exponent=exponent.shape, loading=self.batch_shape)

        # A power of a Weibull variable is again Weibull
        old = self.terms
        scales = factor[..., None] * old.scales ** exponent[..., None]
        shapes = old.shapes / exponent[..., None]

        new = WeibullRanges.of(old.counts, scales, shapes, old.bandwidths, old.years)
        return type(self)(new)

    @by_label
    def repeated(self, times: ArrayLike) -> Loading:
        """Return the loading with more cycles, or fewer, of every range.

        Args:
            times: How many times as many. It need not be a whole number.

        Returns:
            A loading with the same ranges, or an array of them if ``times`` is an array.
        """
        times = at_least("times", times, 0)
        common_shape(times=times.shape, loading=self.batch_shape)

        old = self.terms
        counts = times[..., None] * old.counts

        new = WeibullRanges.of(counts, old.scales, old.shapes, old.bandwidths)
        return type(self)(new)

    @by_label
    def __add__(self, other: Loading) -> Loading:
        instance("what is added to a Loading", other, Loading, "Loading.histogram(ranges, counts)")
        common_shape(first=self.terms.batch_shape, second=other.terms.batch_shape)

        return type(self)(self.terms.pooled_with(other.terms))

    def __radd__(self, other: Loading) -> Loading:
        if isinstance(other, int) and other == 0:  # sum() starts from zero
            return self
        return self + other

    @property
    def batch_shape(self) -> Shape:
        """The shape of the array of loadings; empty for one."""
        return self.terms.batch_shape

    def _title(self) -> str:
        return "Fatigue loading"

    def _rows(self) -> dict[str, str]:
        return {"cycles": show(self.n_cycles, "{:.3g}")}


def _gaussian_ranges(stress: ShortTerm, upcrossings: Real, method: Method) -> WeibullRanges:
    """Return the ranges of a Gaussian stress that crosses its mean upwards so many times."""
    n, rms, bandwidth, q = np.broadcast_arrays(upcrossings, stress.rms, stress.bandwidth, stress.q)
    n = n[..., None]  # the last axis is for the terms
    rms = rms[..., None]

    if method == "dirlik":
        cycles_per_upcrossing, relative_scales, shapes = dirlik(bandwidth, q)
        return WeibullRanges.of(n * cycles_per_upcrossing, 2 * rms * relative_scales, shapes)

    # A range is twice a Rayleigh peak, so it is Weibull with ξ = 2 and this scale. Then eq. 15.3 becomes eq. 15.4.
    scale = 2 * np.sqrt(2) * rms

    if method == "wirsching-light":
        return WeibullRanges.of(n, scale, shapes=2, bandwidths=bandwidth[..., None])
    return WeibullRanges.of(n, scale, shapes=2)
