"""RAOs from the main dimensions alone, after Jensen, Mansour and Olsen (2004): a box with her length and volume."""

from __future__ import annotations

from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, spherical_jn

from shiprel.arrays import Array, at_least, axis, finite, instance, one_of, positive, require, single
from shiprel.errors import InputError, warn
from shiprel.loads.hull import Hull
from shiprel.loads.rao import RAO, Complex
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

Response: TypeAlias = Literal["heave", "pitch", "relative-motion", "moment"]
UNITS = {"heave": "m/m", "pitch": "rad/m", "relative-motion": "m/m", "moment": "N m/m"}


def closed_form_rao(
    hull: Hull,
    response: Response,
    *,
    speed: float = 0,
    x: float | None = None,
    omega: ArrayLike | None = None,
    heading_deg: ArrayLike | None = None,
) -> RAO:
    r"""Return an estimate of an RAO in deep water, with its phase against the wave amidships.

    With wave number :math:`k = \omega^2/g`, draught :math:`T_d` and :math:`s = k L \cos\chi / 2`, the midship moment is

    .. math:: \rho g B L^2\, e^{-k T_d} (1 - k T_d)\, \frac{1 - \cos s - (s/2) \sin s}{(2s)^2}\,
        (1 + 3 F_n^2)\, F_c\, |\cos\chi|^{1/3}

    :math:`F_c = (1 - \vartheta)^2 + 0.6\,\vartheta\,(2 - \vartheta)`, with :math:`\vartheta = 2.5\,(1 - C_b)`, is the
    first moment of a waterplane that has 0.6 of its breadth over the outer fraction ϑ. The paper was not consulted:
    the formulas are from transcriptions, this factor was settled by that derivation, and the phases of the motions
    are derived from their equation of motion. They miss much of the resonance of heave at speed.

    Args:
        hull: The main dimensions.
        response: ``"heave"``, upwards; ``"pitch"``, in radians with the bow down; ``"relative-motion"``, the rise of
            the water against the ship's side; or ``"moment"``, in N m, hogging.
        speed: In m/s.
        x: Where the relative motion is taken, in metres forward of amidships; by default at the bow.
        omega: The frequencies to tabulate; by default 400, from waves far longer than the ship to far shorter.
        heading_deg: The headings; by default every 5°.

    Examples:
        >>> hull = Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
        >>> print(f"{abs(closed_form_rao(hull, 'heave')(0.1, 180)):.2f}")  # she rides a long wave
        1.00
    """
    instance("hull", hull, Hull, "loads.Hull(length=..., ...)")
    one_of("response", response, get_args(Response))
    if x is not None and response != "relative-motion":
        raise InputError(f"x is {x!r}, but only 'relative-motion' takes it. The rest are for amidships.")
    x = hull.length / 2 if x is None else single("x", finite("x", x))
    require(abs(x) <= 0.6 * hull.length, "x", x, "that is off the ship; measure it forward from amidships")
    froude = single("speed", at_least("speed", speed, 0)) / np.sqrt(GRAVITY * hull.length)
    if froude > 0.3:
        warn(f"The Froude number is {froude:.2f}, and the formulas are poor above 0.3. Is the speed in m/s?")
    omega = np.sqrt(GRAVITY / hull.length) * np.linspace(0.05, 20, 400) if omega is None else omega
    omega = axis("omega", positive("omega", omega), 2)
    headings = finite("heading_deg", np.arange(0, 181, 5) if heading_deg is None else heading_deg).ravel()
    k, cosine = omega**2 / GRAVITY, cosdg(headings)[:, None]
    if response == "moment":
        return RAO(omega, headings, _moment(hull, k, cosine, froude), speed=speed, unit=UNITS[response])
    heave, pitch = _motions(hull, k, cosine, froude)
    values = {"heave": heave, "pitch": pitch, "relative-motion": np.exp(-1j * k * x * cosine) - (heave - x * pitch)}
    return RAO(omega, headings, values[response], speed=speed, unit=UNITS[response])


def _motions(hull: Hull, k: Array, cosine: Array, froude: float) -> tuple[Complex, Complex]:
    """Treat each strip as a damped oscillator whose added mass equals its own, and average the wave along the hull."""
    kd, kb, s = k * hull.draught, k * hull.breadth * hull.block_coefficient, k * hull.length * cosine / 2
    a = 1 - froude * np.sqrt(k * hull.length) * cosine  # the encounter frequency over the wave's
    damping = kb * np.abs(a) * (np.sinc(kb * a**2 / (2 * np.pi)) * np.exp(-kd * a**2)) ** 2
    strip = np.exp(-kd) * (1 - kd + 1j * damping) / (1 - 2 * kd * a**2 + 1j * a * damping)
    return strip * np.sinc(s / np.pi), strip * 6j / hull.length * np.sign(s) * spherical_jn(1, np.abs(s))


def _moment(hull: Hull, k: Array, cosine: Array, froude: float) -> Array:
    kd, half = k * hull.draught, k * hull.length * np.abs(cosine) / 4
    along_hull = np.sin(half) * spherical_jn(1, half) / 8  # [1 − cos s − (s/2) sin s]/(2s)², without cancellation
    ends = 2.5 * (1 - max(hull.block_coefficient, 0.6))
    factors = (1 + 3 * froude**2) * ((1 - ends) ** 2 + 0.6 * ends * (2 - ends)) * np.abs(cosine) ** (1 / 3)
    return WATER_DENSITY * GRAVITY * hull.breadth * hull.length**2 * np.exp(-kd) * (1 - kd) * along_hull * factors
