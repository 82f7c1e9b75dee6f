"""The response in time to a given record of the waves (chapter 3; SSC-351 eqs. 2.41 to 2.45)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft
from scipy.special import cosdg

from shiprel.arrays import Real, finite, instance, plain, single
from shiprel.errors import InputError
from shiprel.loads.encounter import encounter_frequency, wave_frequency
from shiprel.loads.rao import RAO, check_rao
from shiprel.loads.spectral_moments import warn_if_outside
from shiprel.sea.records import Record

STEPS = 4000  # of encounter frequency, in the integral for h(t)


def impulse_response(rao: RAO, time: ArrayLike, heading_deg: float = 180) -> Real:
    r"""Return h(t), the response to an impulse in the wave elevation at the RAO's reference point.

    .. math:: h(t) = \frac1\pi\, \text{Re} \int_0^\infty H\, e^{i \omega_e t}\, d\omega_e

    This is the h of eq. 3.5 in chapter 3 (SSC-351 eq. 2.44). It is not zero before t = 0, because a wave acts on one
    end of the ship before it gets amidships.

    Args:
        rao: The response, with its phases.
        time: The time since the impulse, in seconds.
        heading_deg: χ, in degrees; 180 is a head sea. As for :func:`response_record`, a moving ship must not have the
            sea from astern.

    Returns:
        h at each time, in the RAO's unit per second.

    Examples:
        >>> from shiprel import cases, loads
        >>> heave = loads.closed_form_rao(cases.TANKER_HULL, "heave")
        >>> print(impulse_response(heave, [-5, 0, 5]).round(3))
        [0.053 0.115 0.058]
    """
    heading = _checked_heading(rao, heading_deg)
    time = finite("time", time)

    ends = encounter_frequency(rao.omega[[0, -1]], heading, rao.speed)
    low, high = np.asarray(ends)
    edges = np.linspace(low, high, STEPS + 1)
    omega_e = (edges[:-1] + edges[1:]) / 2
    d_omega_e = edges[1] - edges[0]

    omega = wave_frequency(omega_e, heading, rao.speed)
    H = np.asarray(rao(omega, heading))

    h = np.empty(time.shape)
    for i, t in np.ndenumerate(time):
        integral = H @ np.exp(1j * omega_e * t) * d_omega_e
        h[i] = integral.real / np.pi

    # The exponential turns within each step. With this factor the sum is exact for an H that is constant in each.
    mean_over_step = np.sinc(d_omega_e * time / (2 * np.pi))
    return plain(h * mean_over_step)


def response_record(rao: RAO, waves: Record, heading_deg: float = 180, *, on_board: bool = False) -> Record:
    """Return the response to a long-crested sea, which is the record convolved with h(t).

    This is eq. 3.5 in chapter 3 (SSC-351 eq. 2.41), done by FFT. With the sea from astern a moving ship meets three
    waves at one frequency, and a record cannot tell them apart; simulate from :func:`response_spectrum` instead.

    Args:
        rao: The response, with its phases.
        waves: The elevation at the RAO's reference point, in metres. If the ship moves, it must be the sea as she meets
            it, simulated from :func:`encounter_spectrum` or measured on her.
        heading_deg: χ, in degrees; 180 is a head sea.
        on_board: For a moving ship, True to confirm that ``waves`` is the sea as she meets it.

    Returns:
        The response at the same times, in the RAO's unit times metres. The sea is taken as calm before and after the
        record, so discard the first and the last minute.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> moment = loads.closed_form_rao(cases.TANKER_HULL, "moment")
        >>> waves = sea.simulate(sea.bretschneider(9, tz=9), duration=3600, rng=1)
        >>> record = response_record(moment, waves)
        >>> print(f"rms {record.values.std() / 1e9:.1f} GN m")
        rms 0.5 GN m
    """
    instance("waves", waves, Record, "sea.simulate(spectrum, duration)")
    heading = _checked_heading(rao, heading_deg)
    if rao.speed * cosdg(heading) != 0 and not on_board:
        raise InputError(
            f"The ship makes {rao.speed:.3g} m/s, so she meets the waves faster than a fixed point does. Simulate "
            "them from loads.encounter_spectrum(spectrum, speed, heading_deg), and pass on_board=True."
        )

    # Take the record apart into regular waves. Padding it with calm keeps its end from wrapping round to its start.
    n_values = waves.values.shape[-1]
    n_padded = fft.next_fast_len(2 * n_values, real=True)
    amplitudes = fft.rfft(waves.values, n_padded)
    omega_e = 2 * np.pi * fft.rfftfreq(n_padded, waves.step)
    omega = wave_frequency(omega_e, heading, rao.speed)

    # Each wave is multiplied by H (eq. 3.1).
    nearest = np.clip(omega, rao.omega[0], rao.omega[-1])
    responses = amplitudes * rao(nearest, heading)

    # Those beyond the RAO's range are left out.
    inside = omega == nearest
    power = np.abs(responses) ** 2
    warn_if_outside(rao, power[..., inside].sum(), power[..., ~inside].sum())

    y = fft.irfft(responses * inside, n_padded)
    return Record(y[..., :n_values], waves.step)


def _checked_heading(rao: RAO, heading_deg: float) -> float:
    """Return the heading, if each encounter frequency at it has one known value of H."""
    check_rao(rao)
    heading = single("heading_deg", finite("heading_deg", heading_deg))

    if not rao.phase_known:
        raise InputError("The RAO has amplitudes only, but a response in time needs its phases.")
    if rao.speed * cosdg(heading) > 0:
        raise InputError(
            f"At {heading:g}° the sea is from astern, and a moving ship meets up to three wave frequencies as one. "
            "Use sea.simulate(loads.response_spectrum(...), duration)."
        )
    return heading
