"""Whipping: the ringing of the hull after a slam, as it was measured on the Wolverine State (SSC-240 chapter VI)."""

from __future__ import annotations

import numpy as np
import scipy  # which loads scipy.signal at its first use; that is slow, and few callers need it
from numpy.typing import ArrayLike

from shiprel.arrays import Real, Seed, at_least, generator, instance, plain, positive, require, single
from shiprel.labels import by_label
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.normal import Normal
from shiprel.sea.records import Record

OMEGA = 10.389  # rad/s
PHASE = Normal(8, 128 / 6)  # its slams came from 56° before the hogging peak to 72° after, taken as ±3 std


@by_label
def whipping_decay(time: ArrayLike, omega: ArrayLike = OMEGA) -> Real:
    r"""Return the share of the first amplitude that is left ``time`` seconds after a slam.

    .. math:: 0.8\, e^{-0.00513\, \omega_2 t} + 0.2\, e^{-0.154\, \omega_2 t}

    ``omega`` is :math:`\omega_2`, that of the two-node mode in rad/s; by default the Wolverine State's.
    """
    radians = at_least("time", time, 0) * positive("omega", omega)
    return plain(0.8 * np.exp(-0.00513 * radians) + 0.2 * np.exp(-0.154 * radians))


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
    away as :func:`whipping_decay`. Its amplitude and its phase are independent of each other and of the wave.

    See eq. 7.4 in chapter 7.

    Args:
        moment: One record of the wave moment or stress, with hogging positive.
        slams: Their times, as from :func:`slam_times`.
        amplitude: The first amplitude, in the unit of ``moment``.
        omega: That of the two-node mode, in rad/s.
        phase_deg: How long after the peak it starts, in degrees of the moment's mean cycle.
        rng: A seed or a Generator.
    """
    instance("moment", moment, Record, "loads.response_record(rao, waves)")
    x, time, omega = moment.values, moment.time, single("omega", positive("omega", omega))
    require(x.ndim == 1, "the number of the record's axes", x.ndim, "it must be one record, and not an ensemble")
    require(omega * moment.step < 0.8, "the record's step", moment.step, f"it must be under {0.8 / omega:.3g} s")
    slams, peaks = np.ravel(at_least("slams", slams, 0)), time[scipy.signal.find_peaks(x, height=x.mean())[0]]
    require(slams <= time[-1], "slams", slams, "the record has ended by then")
    require(peaks.size > 0, "the number of hogging peaks", peaks.size, "the record must have some")
    source, vibration = generator(rng), np.zeros_like(x)
    sizes, phases = (
        as_distribution(*named).rvs(slams.size, rng=source)
        for named in (("amplitude", amplitude), ("phase_deg", phase_deg))
    )
    starts = peaks[np.searchsorted((peaks[:-1] + peaks[1:]) / 2, slams)] + phases / 360 * time[-1] / peaks.size
    for start, size in zip(starts, np.ravel(sizes), strict=True):
        span = slice(*np.searchsorted(time, [start, start + 2000 / omega]))  # by then 3e-5 of it is left
        vibration[span] += size * whipping_decay(time[span] - start, omega) * np.cos(omega * (time[span] - start))
    return Record(vibration, moment.step)
