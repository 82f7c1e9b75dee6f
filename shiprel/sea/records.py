"""From a spectrum to a record in time, and back (SSC-351 §2.1.1 to §2.1.4)."""

import warnings
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, signal

from shiprel.arrays import Array, Seed, axis, count, finite, generator, instance, positive, read_only, require, single
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.reliability.results import Summary
from shiprel.sea.spectrum import Spectrum

MOST_SAMPLES = 1e8  # they take about 4 GB


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Record(Summary):
    """A signal sampled at equal steps, measured or simulated. Its statistics are taken about its own mean.

    See eq. 2.8 in chapter 2.

    Args:
        values: The samples, along the last axis. Leading axes make an ensemble of records.
        step: The time between samples, in seconds.
    """

    values: Array
    step: float

    def __init__(self, values: ArrayLike, step: float) -> None:
        values = finite("values", values)
        if not values.ndim or values.shape[-1] < 4:
            raise InputError(f"values has shape {values.shape}, but a record needs at least four samples in a row.")
        vars(self).update(values=read_only(values), step=single("step", positive("step", step)))

    @property
    def time(self) -> Array:
        """The time of each sample, in seconds from the first."""
        return self.step * np.arange(self.values.shape[-1], dtype=float)

    def autocorrelation(self) -> Array:
        """Return C(τ), the mean of x(t) x(t + τ) over the record (SSC-351 eq. 2.11), at each lag in ``time``.

        Every sum is divided by the whole length, which fades the long lags for which there are few products.
        """
        x, n = self._centred(), self.values.shape[-1]
        return signal.fftconvolve(x, x[..., ::-1], axes=-1)[..., n - 1 :] / n

    def spectrum(self, *, segment: float = 200) -> Spectrum:
        """Estimate the spectrum by Welch's method: the mean over half-overlapping, tapered pieces of the record.

        ``segment`` is the length of a piece in seconds. Long pieces resolve more detail, but there are fewer to
        average, so the estimate is more ragged.
        """
        n = round(single("segment", positive("segment", segment)) / self.step)
        duration = self.step * self.values.shape[-1]
        require(4 <= n <= self.values.shape[-1], "segment", segment, f"it must be from four steps to {duration:g} s")
        hertz, density = signal.welch(self._centred(), 1 / self.step, nperseg=n)
        return Spectrum.from_hertz(hertz[1:], density[..., 1:], widths=hertz[1])

    def peaks(self) -> Array:
        """Return the height above the mean of every local maximum. Those of an ensemble are pooled."""
        return np.concatenate([x[signal.find_peaks(x)[0]] for x in self._members()])

    def wave_heights(self) -> Array:
        """Return the height from trough to crest between each upcrossing of the mean and the next, pooled."""
        waves = ((x, np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0)) + 1) for x in self._members())
        return np.array([np.ptp(x[start:end]) for x, starts in waves for start, end in pairwise(starts)])

    def split(self, *omega: float) -> tuple["Record", ...]:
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
            Record(fft.idct(cosines * band), self.step) for band in np.diff(below, axis=0, prepend=0, append=1)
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
        message = (
            f"A step of {step:g} s loses more than 1% of the variance, above {np.pi / step:.3g} rad/s. Shorten it."
        )
        warnings.warn(message, ReliabilityWarning, stacklevel=2)
    # The sum is periodic. A hundred spare cycles keep the end of the record from leading back into its start.
    spare = 100 * np.max(np.nan_to_num(spectrum.period("tz"), posinf=0))
    total = fft.next_fast_len(n + 2 + round(spare / step), real=True)
    shape = (*(() if size is None else (count("size", size, 1),)), *spectrum.batch_shape, total // 2 + 1)
    samples = 2 * np.prod(shape, dtype=float)
    require(samples <= MOST_SAMPLES, "the number of samples", samples, f"at most {MOST_SAMPLES:.0e} are made at a time")
    omega = 2 * np.pi * fft.rfftfreq(total, step)
    u, v = generator(rng).standard_normal((2, *shape))
    return Record(fft.irfft(np.sqrt(spectrum(omega) * omega[1]) * (u - 1j * v), total)[..., :n] * total / 2, step)
