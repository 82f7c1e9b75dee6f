"""From a spectrum to a record in time, and back (SSC-351 §2.1.1 to §2.1.4)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy  # which loads scipy.signal at its first use; that is slow, and few callers need it
from numpy.typing import ArrayLike
from scipy import fft

from shiprel.arrays import Array, Seed, axis, count, finite, generator, instance, positive, read_only, require, single
from shiprel.errors import InputError, warn
from shiprel.reliability.results import Summary
from shiprel.sea.sampling_times import samples_in_time
from shiprel.sea.spectrum import Spectrum

MOST_SAMPLES = 1e8  # they take about 4 GB
MOST_GAUGES = 32  # a long, thin array with no more columns than this is probably the wrong way round
SLOW_KEPT = 0.005  # the share of the variance from which slow motion gets a bin of its own
SLOW_TOLD = 0.05  # and that from which it also gets a warning


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Record(Summary):
    """A signal sampled at equal steps, measured or simulated. Its statistics are taken about its own mean.

    See eq. 2.8 in chapter 2.

    Args:
        values: The samples, along the last axis. Leading axes make an ensemble of records. A DataFrame may instead
            have a column for each record. If a pandas index holds the times, they must be evenly spaced.
        step: The time between samples, in seconds.
    """

    values: Array
    step: float

    def __init__(self, values: ArrayLike, step: float) -> None:
        step = single("step", positive("step", step))
        samples = finite("values", samples_in_time(values, step))
        if samples.ndim == 2 and samples.shape[1] == 1:  # one column can only be one record
            samples = samples[:, 0]

        if not samples.ndim or samples.shape[-1] < 4:
            raise InputError(f"values has shape {samples.shape}, but a record needs at least four samples in a row.")
        if samples.ndim == 2 and samples.shape[1] <= MOST_GAUGES and len(samples) > 10 * samples.shape[1]:
            warn(
                f"values was taken as {len(samples):,} records of {samples.shape[1]} samples each. Time runs along the "
                "last axis, so if each column is a record, pass values.T."
            )

        vars(self).update(values=read_only(samples), step=step)

    @classmethod
    def _of(cls, values: Array, step: float) -> Record:
        """Build a record whose shape is not in doubt."""
        record = cls.__new__(cls)
        vars(record).update(values=read_only(values), step=step)
        return record

    @property
    def time(self) -> Array:
        """The time of each sample, in seconds from the first."""
        return self.step * np.arange(self.values.shape[-1], dtype=float)

    def autocorrelation(self) -> Array:
        """Return C(τ), the mean of x(t) x(t + τ) over the record (SSC-351 eq. 2.11), at each lag in ``time``.

        Every sum is divided by the whole length, which fades the long lags for which there are few products.
        """
        x, n = self._centred(), self.values.shape[-1]
        return scipy.signal.fftconvolve(x, x[..., ::-1], axes=-1)[..., n - 1 :] / n

    def spectrum(self, *, segment: float = 200) -> Spectrum:
        """Estimate the spectrum by Welch's method: the mean over half-overlapping, tapered pieces of the record.

        ``segment`` is the length of a piece in seconds. Long pieces resolve more detail, but there are fewer to
        average, so the estimate is more ragged. The variance of any motion that is slower than a piece is kept, in
        the lowest bins.
        """
        n = round(single("segment", positive("segment", segment)) / self.step)
        duration = self.step * self.values.shape[-1]
        require(4 <= n <= self.values.shape[-1], "segment", segment, f"it must be from four steps to {duration:g} s")

        hertz, density = scipy.signal.welch(self._centred(), 1 / self.step, nperseg=n, detrend=False)
        width = hertz[1]

        # Motion that is slower than a piece shifts the whole piece, and so appears at zero frequency.
        slow_share = np.max(density[..., 0] / np.maximum(density.sum(axis=-1), 1e-300))
        if slow_share < SLOW_KEPT:
            density = scipy.signal.welch(self._centred(), 1 / self.step, nperseg=n)[1]
            return Spectrum.from_hertz(hertz[1:], density[..., 1:], widths=width)

        if slow_share > SLOW_TOLD:
            warn(
                f"At least {slow_share:.0%} of the variance is in motion slower than a segment of {segment:g} s, such "
                "as a tide or a drift. It counts in the area and the periods, but is not resolved. Lengthen segment, "
                "or take it out first with split."
            )

        # A bin cannot reach below zero, so the first is half as wide and twice as high.
        first = np.arange(hertz.size) == 0
        widths = np.where(first, width / 2, width)
        return Spectrum.from_hertz(np.where(first, width / 4, hertz), density * width / widths, widths=widths)

    def peaks(self) -> Array:
        """Return the height above the mean of every local maximum. Those of an ensemble are pooled."""
        return np.concatenate([x[scipy.signal.find_peaks(x)[0]] for x in self._members()])

    def wave_heights(self) -> Array:
        """Return the height from trough to crest between each upcrossing of the mean and the next, pooled."""
        waves = ((x, np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0)) + 1) for x in self._members())
        return np.array([np.ptp(x[start:end]) for x, starts in waves for start, end in pairwise(starts)])

    def split(self, *omega: float) -> tuple[Record, ...]:
        """Cut the record at rising frequencies in rad/s, into parts that add up to it. The first holds the mean.

        So ``split(0.05, 2)`` gives the slowly varying mean, the waves and the vibration. No part is shifted in time.
        """
        cuts, n = axis("omega", positive("omega", omega)), self.values.shape[-1]
        require(
            cuts < np.pi / self.step, "omega", cuts, f"the record holds nothing above {np.pi / self.step:.3g} rad/s"
        )
        ratios, cosines = np.pi * np.arange(n) / (n * self.step) / cuts[:, None], fft.dct(self.values)
        below = np.clip(0.5 + 5 * (1 - ratios), 0, 1)  # a sharp edge would ring, so each spans ±10%
        return tuple(
            Record._of(fft.idct(cosines * band), self.step) for band in np.diff(below, axis=0, prepend=0, append=1)
        )

    def _centred(self) -> Array:
        return self.values - self.values.mean(axis=-1, keepdims=True)

    def _members(self) -> Array:
        return self._centred().reshape(-1, self.values.shape[-1])

    def _title(self) -> str:
        return "Record"

    def _rows(self) -> dict[str, str]:
        shape, rms = " × ".join(f"{n:,}" for n in self.values.shape), self._centred().std()
        return {"samples": shape, "step (s)": f"{self.step:g}", "rms": f"{rms:.4g}"}


def simulate(
    spectrum: Spectrum, duration: float, *, step: float = 0.25, size: int | None = None, rng: Seed = None
) -> Record:
    r"""Return a record of the stationary Gaussian process that has this spectrum.

    .. math:: x(t) = \sum_i \sqrt{S(\omega_i)\,\Delta\omega}\;(U_i \cos \omega_i t + V_i \sin \omega_i t)

    The U and V are independent standard normal variables, so amplitudes are random as well as phases, and the variance
    differs from record to record as it does at sea. The frequencies are close enough that the record never repeats.

    Args:
        spectrum: Of the waves, or of a response.
        duration: In seconds.
        step: The time between samples, in seconds. Frequencies above π/step are left out.
        size: The number of independent records in an ensemble; by default there is one, with no leading axis.
        rng: A seed or a Generator.

    Examples:
        >>> from shiprel.sea import bretschneider
        >>> print(f"{simulate(bretschneider(8, tz=10), 360_000, rng=1).spectrum().hs:.1f}")
        8.0
    """
    instance("spectrum", spectrum, Spectrum, "sea.bretschneider(hs, tz=...)")
    duration, step = single("duration", positive("duration", duration)), single("step", positive("step", step))
    require((n := round(duration / step)) >= 4, "duration", duration, "it must be at least four steps")
    if np.any(spectrum.moment(0, cutoff=np.pi / step) < 0.99 * spectrum.moment(0)):
        warn(f"A step of {step:g} s loses more than 1% of the variance, above {np.pi / step:.3g} rad/s. Shorten it.")
    # The sum is periodic. A hundred spare cycles keep the end of the record from leading back into its start.
    spare = 100 * np.max(np.nan_to_num(spectrum.period("tz"), posinf=0))
    total = fft.next_fast_len(n + 2 + round(spare / step), real=True)
    shape = (*(() if size is None else (count("size", size, 1),)), *spectrum.batch_shape, total // 2 + 1)
    samples = 2 * np.prod(shape, dtype=float)
    require(samples <= MOST_SAMPLES, "the number of samples", samples, f"at most {MOST_SAMPLES:.0e} are made at a time")

    amplitudes = np.sqrt(spectrum._variances(2 * np.pi / (total * step), total // 2 + 1))
    amplitudes[..., 0] *= 2  # the inverse transform counts every other frequency twice
    u, v = generator(rng).standard_normal((2, *shape))

    return Record._of(fft.irfft(amplitudes * (u - 1j * v), total)[..., :n] * total / 2, step)
