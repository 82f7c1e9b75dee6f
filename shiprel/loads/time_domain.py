"""The response in time to a given record of the waves (SSC-351 eqs. 2.41 to 2.45)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft
from scipy.special import cosdg

from shiprel.arrays import Array, Real, finite, instance, plain, single
from shiprel.errors import InputError
from shiprel.loads.rao import RAO, encounter_frequency
from shiprel.loads.spectral_moments import warn_if_outside
from shiprel.sea.constants import GRAVITY
from shiprel.sea.records import Record


def impulse_response(rao: RAO, time: ArrayLike, heading_deg: float = 180) -> Real:
    r"""Return h(t), the response to an impulse in the wave elevation at the RAO's reference point (SSC-351 eq. 2.44).

    .. math:: h(t) = \frac1\pi\, \text{Re} \int_0^\infty H\, e^{i \omega_e t}\, d\omega_e

    It is not zero before t = 0, because a wave acts on one end of the ship before it gets amidships. ``time`` is in
    seconds. As for :func:`response_record`, a moving ship must not have the sea from astern.
    """
    heading, time = _one_to_one(rao, heading_deg), finite("time", time)
    low, high = np.asarray(encounter_frequency(rao.omega[[0, -1]], heading, rao.speed))
    edges = np.linspace(low, high, 4001)
    middles, width = (edges[:-1] + edges[1:]) / 2, edges[1] - edges[0]
    values = np.asarray(rao(_wave_frequency(middles, rao, heading), heading))
    sums = np.reshape([(values @ np.exp(1j * middles * t)).real for t in time.flat], time.shape)
    return plain(sums * width * np.sinc(width * time / (2 * np.pi)) / np.pi)  # exact for H constant in each step


def response_record(rao: RAO, waves: Record, heading_deg: float = 180, *, on_board: bool = False) -> Record:
    """Return the response to a long-crested sea: the record convolved with h(t) (SSC-351 eq. 2.41), by FFT.

    ``waves`` is the elevation at the RAO's reference point. If the ship moves, it must be the sea as she meets it,
    simulated from :func:`encounter_spectrum` or measured on her, and you confirm that with ``on_board=True``. With the
    sea from astern she meets three waves at one frequency, and a record cannot tell them apart; simulate from
    :func:`response_spectrum` instead. The sea is taken as calm before and after the record, so discard the first and
    the last minute.
    """
    instance("waves", waves, Record, "sea.simulate(spectrum, duration)")
    heading, n = _one_to_one(rao, heading_deg), waves.values.shape[-1]
    if rao.speed * cosdg(heading) and not on_board:
        raise InputError(
            f"The ship makes {rao.speed:.3g} m/s, so she meets the waves faster than a fixed point does. Simulate "
            "them from loads.encounter_spectrum(spectrum, speed, heading_deg), and pass on_board=True."
        )
    total = fft.next_fast_len(2 * n, real=True)
    omega = _wave_frequency(2 * np.pi * fft.rfftfreq(total, waves.step), rao, heading)
    nearest = np.clip(omega, *rao.omega[[0, -1]])
    harmonics, inside = fft.rfft(waves.values, total) * rao(nearest, heading), omega == nearest
    power = np.abs(harmonics) ** 2
    warn_if_outside(rao, power[..., inside].sum(), power[..., ~inside].sum())
    return Record(fft.irfft(harmonics * inside, total)[..., :n], waves.step)


def _one_to_one(rao: RAO, heading_deg: float) -> float:
    """Return the heading, if each encounter frequency at it has one known value of H."""
    instance("rao", rao, RAO, "loads.read_rao(path) or loads.closed_form_rao(hull, 'moment')")
    heading = single("heading_deg", finite("heading_deg", heading_deg))
    if not rao.phase_known:
        raise InputError("The RAO has amplitudes only, but a response in time needs its phases.")
    if rao.speed * cosdg(heading) > 0:
        raise InputError(
            f"At {heading:g}° the sea is from astern, and a moving ship meets up to three wave frequencies as one. "
            "Use sea.simulate(loads.response_spectrum(...), duration)."
        )
    return heading


def _wave_frequency(encounter: Array, rao: RAO, heading: float) -> Array:
    return 2 * encounter / (1 + np.sqrt(1 - 4 * encounter * rao.speed * cosdg(heading) / GRAVITY))
