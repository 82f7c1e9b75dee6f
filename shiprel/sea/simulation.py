"""From a spectrum to a sea: a record in time, as a sum of regular waves (chapter 2; SSC-351 §2.1.1 to §2.1.4)."""

from __future__ import annotations

import numpy as np
from scipy import fft

from shiprel.arrays import Array, Seed, Shape, count, generator, instance, positive, require, single
from shiprel.errors import warn
from shiprel.sea.records import Record, computed_record
from shiprel.sea.spectrum import Spectrum
from shiprel.sea.standard_spectra import StandardSpectrum
from shiprel.sea.sum_of_spectra import SumOfSpectra

MOST_SAMPLES = 1e8  # they take about 4 GB
SPARE_CYCLES = 100  # the sum is periodic, and these keep the end of the record from leading back into its start


def simulate(
    spectrum: Spectrum, duration: float, *, step: float = 0.25, size: int | None = None, rng: Seed = None
) -> Record:
    r"""Return a record of the stationary Gaussian process that has this spectrum.

    .. math::

        x(t) &= \sum_i \sigma_i\,(U_i \cos \omega_i t + V_i \sin \omega_i t) \\
        \sigma_i^2 &= S(\omega_i)\,\Delta\omega

    This is the sum of regular waves of eq. 2.2 in chapter 2, in which each band has the variance of eq. 2.3. The U and
    V are independent standard normal variables, so amplitudes are random as well as phases, and the variance differs
    from record to record as it does at sea. The frequencies are close enough that the record never repeats.

    Args:
        spectrum: That of the waves, or of a response.
        duration: The length of the record, in seconds.
        step: The time between samples, in seconds. Frequencies above π/step are left out.
        size: The number of independent records in an ensemble; by default there is one, with no leading axis.
        rng: A seed or a Generator.

    Returns:
        The record, in metres for waves. The axes of its values are the ensemble, the array of spectra, and the time.

    Examples:
        >>> from shiprel.sea import bretschneider
        >>> record = simulate(bretschneider(8, tz=10), duration=360_000, rng=1)
        >>> print(f"{record.spectrum().hs:.1f}")
        8.0
    """
    instance("spectrum", spectrum, Spectrum, "sea.bretschneider(hs, tz=...)")
    duration = single("duration", positive("duration", duration))
    step = single("step", positive("step", step))
    n_samples = round(duration / step)
    require(n_samples >= 4, "duration", duration, "it must be at least four steps")
    _warn_if_step_is_long(spectrum, step)

    # The waves are the harmonics of a stretch of time that is somewhat longer than the record.
    n_padded = _padded_length(spectrum, n_samples, step)
    n_bands = n_padded // 2 + 1
    d_omega = 2 * np.pi / (n_padded * step)
    shape = _shape_of_draws(spectrum, size, n_bands)

    variances = band_variances(spectrum, d_omega, n_bands)  # S(ω) Δω, eq. 2.3
    U, V = generator(rng).standard_normal((2, *shape))

    x = _sum_of_waves(np.sqrt(variances), U, V, n_padded)  # eq. 2.2
    return computed_record(x[..., :n_samples], step)


def band_variances(spectrum: Spectrum, d_omega: float, n_bands: int) -> Array:
    """Return the variance S(ω) Δω of each band (eq. 2.3). The bands are centred on 0, Δω, 2Δω and so on."""
    if isinstance(spectrum, SumOfSpectra):
        of_parts = (band_variances(part, d_omega, n_bands) for part in spectrum.parts)
        return np.asarray(sum(of_parts))

    if isinstance(spectrum, StandardSpectrum):  # its peak is many bands wide
        omega = d_omega * np.arange(n_bands, dtype=float)
        return np.asarray(spectrum(omega)) * d_omega

    return _band_areas(spectrum, d_omega, n_bands)


def _band_areas(spectrum: Spectrum, d_omega: float, n_bands: int) -> Array:
    """Return the exact area of a tabulated spectrum in each band, however narrow its peaks."""
    edges = np.maximum(np.arange(n_bands + 1) - 0.5, 0) * d_omega
    corners = spectrum.corners
    cuts = np.union1d(edges, corners[corners < edges[-1]])

    # S is straight between one cut and the next, so each piece's area is its width times S at its middle.
    middles = (cuts[:-1] + cuts[1:]) / 2
    areas = np.diff(cuts) * spectrum(middles)

    first_of_band = np.searchsorted(cuts, edges[:-1])
    return np.add.reduceat(areas, first_of_band, axis=-1)


def _sum_of_waves(rms: Array, U: Array, V: Array, n: int) -> Array:
    """Add up rms × (U cos ωt + V sin ωt) over the bands, at n instants. The inverse FFT does that quickly."""
    coefficients = rms * (U - 1j * V)
    coefficients[..., 0] *= 2  # the transform counts every frequency twice, except zero
    return fft.irfft(coefficients, n) * n / 2


def _warn_if_step_is_long(spectrum: Spectrum, step: float) -> None:
    """Warn if much of the variance is at frequencies that samples so far apart cannot show."""
    highest = np.pi / step
    variance_kept = spectrum.moment(0, cutoff=highest)
    if np.any(variance_kept < 0.99 * spectrum.moment(0)):
        warn(f"A step of {step:g} s loses more than 1% of the variance, above {highest:.3g} rad/s. Shorten it.")


def _padded_length(spectrum: Spectrum, n_samples: int, step: float) -> int:
    """Return the number of samples with the spare cycles added, rounded up to one that suits the FFT."""
    tz = np.nan_to_num(spectrum.period("tz"), posinf=0)  # a flat calm needs none
    spare_time = SPARE_CYCLES * np.max(tz)
    n_spare = 2 + round(spare_time / step)
    return fft.next_fast_len(n_samples + n_spare, real=True)


def _shape_of_draws(spectrum: Spectrum, size: int | None, n_bands: int) -> Shape:
    """Return the shape of U and of V, and refuse more than the memory could hold."""
    ensemble = () if size is None else (count("size", size, 1),)
    shape = (*ensemble, *spectrum.batch_shape, n_bands)

    samples = 2 * np.prod(shape, dtype=float)
    require(samples <= MOST_SAMPLES, "the number of samples", samples, f"at most {MOST_SAMPLES:.0e} are made at a time")
    return shape
