"""Whipping: the hull's ringing after a slam, as measured on the Wolverine State (chapter 7; SSC-240 chapter VI)."""

from __future__ import annotations

import numpy as np
import scipy  # which loads scipy.signal at its first use; that is slow, and few callers need it
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Seed, at_least, generator, instance, plain, positive, require, single
from shiprel.labels import by_label
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.normal import Normal
from shiprel.sea.records import Record

OMEGA = 10.389  # rad/s
PHASE = Normal(8, 128 / 6)  # its slams came from 56° before the hogging peak to 72° after, taken as ±3 std
LONGEST_STEP = 0.8  # radians of the vibration, between two values of a record
DIES_AFTER = 2000  # radians of the vibration; by then 3e-5 of it is left


@by_label
def whipping_decay(time: ArrayLike, omega: ArrayLike = OMEGA) -> Real:
    r"""Return the share of the first amplitude that is left some time after a slam.

    .. math:: A(t)/A_0 = 0.8\, e^{-0.00513\, \omega_2 t} + 0.2\, e^{-0.154\, \omega_2 t}

    This is eq. 7.4 in chapter 7.

    Args:
        time: t, the time since the slam, in seconds.
        omega: :math:`\omega_2`, the frequency of the two-node mode, in rad/s; by default the Wolverine State's.

    Returns:
        The amplitude, as a fraction of the first.

    Examples:
        >>> print(whipping_decay([0, 1, 10, 60]).round(2))
        [1.   0.8  0.47 0.03]
    """
    t = at_least("time", time, 0)
    omega_2 = positive("omega", omega)

    two_node_mode = 0.8 * np.exp(-0.00513 * omega_2 * t)
    faster_modes = 0.2 * np.exp(-0.154 * omega_2 * t)
    return plain(two_node_mode + faster_modes)


def whipping(
    moment: Record,
    slams: ArrayLike,
    amplitude: Variable,
    *,
    omega: float = OMEGA,
    phase_deg: Variable = PHASE,
    rng: Seed = None,
) -> Record:
    """Return the vibration that some slams set off, to be added to the values of ``moment``.

    Each starts with a hogging swing, near the hogging peak of the wave moment that is closest to the slam, and dies
    away as :func:`whipping_decay`, which is eq. 7.4 in chapter 7. Its amplitude and its phase are independent of each
    other and of the wave.

    Args:
        moment: One record of the wave moment or stress, with hogging positive.
        slams: Their times, in seconds, as from :func:`slam_times`.
        amplitude: The first amplitude, in the unit of ``moment``. It is a number or a distribution.
        omega: The frequency of the two-node mode, in rad/s.
        phase_deg: How long after the peak it starts, in degrees of the moment's mean cycle.
        rng: A seed or a Generator.

    Returns:
        A record of the vibration alone, at the times and in the unit of ``moment``.

    Examples:
        >>> time = np.arange(0, 60, 0.05)
        >>> stress = Record(50 * np.sin(2 * np.pi * time / 8), step=0.05)  # MPa
        >>> ringing = whipping(stress, slams=[17], amplitude=20, phase_deg=0)
        >>> print(f"{(stress.values + ringing.values).max():.0f} MPa")
        70 MPa
    """
    instance("moment", moment, Record, "loads.response_record(rao, waves)")
    omega_2 = single("omega", positive("omega", omega))
    _check_record(moment, omega_2)

    time = moment.time
    slams = np.ravel(at_least("slams", slams, 0))
    require(slams <= time[-1], "slams", slams, "the record has ended by then")
    peaks = _times_of_hogging_peaks(moment)

    source = generator(rng)
    amplitudes = as_distribution("amplitude", amplitude).rvs(slams.size, rng=source)
    phases = as_distribution("phase_deg", phase_deg).rvs(slams.size, rng=source)

    delays = phases / 360 * time[-1] / peaks.size  # the mean cycle is the record's length over its number of peaks
    starts = _nearest(peaks, slams) + delays

    vibration = np.zeros_like(moment.values)
    for start, A_0 in zip(starts, np.ravel(amplitudes), strict=True):
        first, last = np.searchsorted(time, [start, start + DIES_AFTER / omega_2])
        t = time[first:last] - start

        A = A_0 * whipping_decay(t, omega_2)  # eq. 7.4
        vibration[first:last] += A * np.cos(omega_2 * t)

    return Record(vibration, moment.step)


def _check_record(moment: Record, omega_2: float) -> None:
    """Refuse an ensemble, or a record whose step is too long to show the vibration."""
    n_axes = moment.values.ndim
    require(n_axes == 1, "the number of the record's axes", n_axes, "it must be one record, and not an ensemble")

    remedy = f"it must be under {LONGEST_STEP / omega_2:.3g} s"
    require(omega_2 * moment.step < LONGEST_STEP, "the record's step", moment.step, remedy)


def _times_of_hogging_peaks(moment: Record) -> Array:
    """Return the times of the peaks that are above the mean."""
    places, _ = scipy.signal.find_peaks(moment.values, height=moment.values.mean())
    require(places.size > 0, "the number of hogging peaks", places.size, "the record must have some")
    return moment.time[places]


def _nearest(peaks: Array, slams: Array) -> Array:
    """Return the time of the peak that is nearest to each slam."""
    halfway = (peaks[:-1] + peaks[1:]) / 2
    return peaks[np.searchsorted(halfway, slams)]
