"""The stress ranges that a detail meets, and how many of each (SSC-351 §9.2 and Table 9.2; SSC-240 chapter VIII)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import (
    Array,
    Real,
    Shape,
    at_least,
    common_shape,
    instance,
    matching,
    one_of,
    plain,
    positive,
    single,
)
from shiprel.fatigue.wide_band import Method, dirlik
from shiprel.labels import along, by_label
from shiprel.loads import LongTerm, ShortTerm
from shiprel.reliability.results import Summary, show
from shiprel.sea import Spectrum
from shiprel.sea.constants import YEAR


@dataclass(frozen=True, repr=False, eq=False)
class Loading(Summary):
    """A population of stress ranges. Build it with one of the four class methods, and join two with ``+``.

    Array arguments, except those of a histogram, make an array of loadings. See eq. 15.3 in chapter 15.
    """

    # Every loading is a sum of Weibull distributions, which run along the last axis; an infinite shape is one range.
    _counts: Array
    _scales: Array
    _shapes: Array
    _bandwidths: Array  # for Wirsching and Light's correction, which needs the curve's slope; zero means none
    _years: float | None = None  # the time that it covers, where that is known

    @classmethod
    @by_label
    def histogram(cls, ranges: ArrayLike, counts: ArrayLike) -> Loading:
        """Return so many cycles of each range. Either may be a row or a column."""
        counts = at_least("counts", along(counts, ranges), 0)
        ranges = at_least("ranges", ranges, 0)

        # Broadcasting would pair every range of a column with every count of a row.
        if ranges.squeeze().ndim == counts.squeeze().ndim == 1:
            ranges, counts = ranges.ravel(), counts.ravel()
        matching(ranges=ranges, counts=counts)

        return cls._of(*(np.ravel(x) for x in np.broadcast_arrays(counts, ranges)), np.inf, 0)

    @classmethod
    @by_label
    def weibull(cls, largest_range: ArrayLike, n_cycles: ArrayLike, shape: ArrayLike) -> Loading:
        """Return ``n_cycles`` Weibull ranges, of which one on average exceeds ``largest_range`` (SSC-351 eq. 9.24).

        Examples:
            >>> print(f"{Loading.weibull(200, n_cycles=1e8, shape=1).exceedances(100):,.0f}")
            10,000
        """
        largest, n = positive("largest_range", largest_range), at_least("n_cycles", n_cycles, 2)
        matching(largest_range=largest, n_cycles=n, shape=(shape := at_least("shape", shape, 0.1)))
        return cls._of(n[..., None], (largest * np.log(n) ** (-1 / shape))[..., None], shape[..., None], 0)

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
        """Return the ranges of a stationary Gaussian stress in ``duration`` seconds.

        Args:
            stress: Its spectrum in MPa, or the result of :func:`~shiprel.loads.short_term`. For another response, go on
                with :meth:`scaled`.
            duration: In seconds.
            method: ``"narrow-band"`` has one Rayleigh range for each zero upcrossing, and errs on the safe side.
                ``"wirsching-light"`` lowers its damage by a factor that was fitted for slopes from 3 to 6, and can go
                15% too far at the higher ones. ``"dirlik"`` is an empirical distribution of the rainflow ranges
                themselves.
            cutoff: For a spectrum, as in :meth:`~shiprel.sea.Spectrum.bandwidth`. The last two methods may need it.
        """
        one_of("method", method, get_args(Method))
        if isinstance(stress, Spectrum):
            bandwidth = 0.0 if method == "narrow-band" else stress.bandwidth(cutoff=cutoff)
            stress = ShortTerm(stress.rms, stress.period("tz"), bandwidth, stress.q)
        instance("stress", stress, ShortTerm, "loads.short_term(rao, waves), or a Spectrum")
        matching(stress=stress.rms, duration=(duration := at_least("duration", duration, 0)))
        crossings, rms, bandwidth, q = np.broadcast_arrays(duration / stress.tz, stress.rms, stress.bandwidth, stress.q)
        counts, scales, shapes = dirlik(bandwidth, q) if method == "dirlik" else (1, np.sqrt(2), 2)
        corrected = bandwidth[..., None] * (method == "wirsching-light")
        return cls._of(crossings[..., None] * counts, 2 * rms[..., None] * scales, shapes, corrected)

    @classmethod
    def long_term(cls, life: LongTerm, years: float, *, method: Method = "narrow-band") -> Loading:
        """Return the ranges in so many years of all the sea states of :func:`~shiprel.loads.long_term`.

        They are in the unit of the response, so turn a moment into a stress with :meth:`scaled`. ``method`` is that of
        :meth:`stationary`.
        """
        instance("life", life, LongTerm, "loads.long_term(rao, scatter)")
        cells, seconds = life.cells, YEAR * single("years", positive("years", years))
        each = ShortTerm(*(cells[name].to_numpy() for name in ("rms", "tz", "bandwidth", "q")))
        terms = cls.stationary(each, seconds * cells.time.to_numpy(), method=method)._terms
        return cls._of(*map(np.ravel, terms), years=float(years))

    @property
    def n_cycles(self) -> Real:
        """The number of cycles."""
        return plain(self._counts.sum(axis=-1))

    @by_label
    def exceedances(self, stress_range: ArrayLike) -> Real:
        """Return how many cycles are larger than a range. Drawn against the range, this is the cyclic load spectrum."""
        level = at_least("stress_range", stress_range, 0)
        common_shape(stress_range=level.shape, loading=self._batch_shape)
        return plain(np.sum(self._counts * np.exp(-self._reduced(level[..., None])), axis=-1))

    @by_label
    def scaled(self, factor: ArrayLike, *, exponent: ArrayLike = 1) -> Loading:
        """Return the loading in which each range x has become ``factor`` × x to the ``exponent`` (SSC-351 eq. 9.3).

        This applies a stress concentration, turns moments into stresses, or turns wave heights into stresses.
        """
        factor, exponent = positive("factor", factor), positive("exponent", exponent)
        common_shape(factor=factor.shape, exponent=exponent.shape, loading=self._batch_shape)
        scales = factor[..., None] * self._scales ** exponent[..., None]
        return self._of(self._counts, scales, self._shapes / exponent[..., None], self._bandwidths, years=self._years)

    @by_label
    def repeated(self, times: ArrayLike) -> Loading:
        """Return the loading with ``times`` as many cycles of every range."""
        common_shape(times=(times := at_least("times", times, 0)).shape, loading=self._batch_shape)
        return self._of(times[..., None] * self._counts, *self._terms[1:])

    @by_label
    def __add__(self, other: Loading) -> Loading:
        instance("what is added to a Loading", other, Loading, "Loading.histogram(ranges, counts)")
        shape = common_shape(first=self._batch_shape, second=other._batch_shape)
        pairs = zip(self._terms, other._terms, strict=True)
        return self._of(*(np.concatenate([np.broadcast_to(x, (*shape, x.shape[-1])) for x in p], -1) for p in pairs))

    def __radd__(self, other: Loading) -> Loading:
        return self if isinstance(other, int) and not other else self + other  # sum() starts from zero

    @classmethod
    def _of(cls, *terms: ArrayLike, years: float | None = None) -> Loading:
        counts, scales, shapes, bandwidths = np.broadcast_arrays(*(np.array(term, dtype=float) for term in terms))
        return cls(counts, scales, shapes, bandwidths, years)

    @property
    def _terms(self) -> tuple[Array, Array, Array, Array]:
        return self._counts, self._scales, self._shapes, self._bandwidths

    @property
    def _batch_shape(self) -> Shape:
        return self._counts.shape[:-1]

    def _reduced(self, level: Real) -> Array:
        """Return (level/scale)^shape for each term, which is infinite if none of its ranges exceeds the level."""
        with np.errstate(all="ignore"):
            none = (self._scales == 0) | (np.isinf(self._shapes) & (self._scales == level))
            return np.where(none, np.inf, (level / self._scales) ** self._shapes)

    def _title(self) -> str:
        return "Fatigue loading"

    def _rows(self) -> dict[str, str]:
        return {"cycles": show(self.n_cycles, "{:.3g}")}
