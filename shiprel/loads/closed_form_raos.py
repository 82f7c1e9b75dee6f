"""RAOs from the main dimensions alone, as for a box with her length and volume (chapter 3).

The formulas are those of Jensen, Mansour and Olsen (2004). Each table has a row for each heading χ, and a column for
each wave number k.
"""

from __future__ import annotations

from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, spherical_jn

from shiprel.arrays import Array, at_least, axis, finite, instance, one_of, positive, require, single
from shiprel.errors import InputError, warn
from shiprel.loads.hull import Hull
from shiprel.loads.rao import RAO
from shiprel.loads.rao_interpolation import Complex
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
    r"""Return an estimate of an RAO in deep water, after Jensen, Mansour and Olsen (2004).

    With wave number :math:`k = \omega^2/g`, draught :math:`T_d` and :math:`s = k L \cos\chi / 2`, the midship moment is

    .. math::

        & \rho g B L^2\, e^{-k T_d} (1 - k T_d) \\
        & \times \frac{1 - \cos s - (s/2) \sin s}{(2s)^2} \\
        & \times (1 + 3 F_n^2)\, F_c\, |\cos\chi|^{1/3}

    This is eq. 3.3 in chapter 3, with factors for the speed and the heading.

    :math:`F_c = (1 - \vartheta)^2 + 0.6\,\vartheta\,(2 - \vartheta)`, with :math:`\vartheta = 2.5\,(1 - C_b)`, is the
    first moment of a waterplane that has 0.6 of its breadth over the outer fraction ϑ. A block coefficient below 0.6 is
    taken as 0.6, since ϑ cannot exceed 1. The paper was not consulted:
    the formulas are from transcriptions, this factor was settled by that derivation, and the phases of the motions
    are derived from their equation of motion. They miss much of the resonance of heave at speed.

    Args:
        hull: The main dimensions.
        response: ``"heave"``, upwards; ``"pitch"``, in radians with the bow down; ``"relative-motion"``, the rise of
            the water against the ship's side; or ``"moment"``, in N m, hogging.
        speed: The ship's speed, in m/s.
        x: Where the relative motion is taken, in metres forward of amidships; by default at the bow.
        omega: The frequencies to tabulate, in rad/s; by default 400, from waves far longer than the ship to far
            shorter.
        heading_deg: The headings, in degrees; by default every 5°.

    Returns:
        The RAO, for each metre of wave amplitude, with its phase against the wave amidships.

    Examples:
        >>> hull = Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
        >>> print(f"{abs(closed_form_rao(hull, 'heave')(0.1, 180)):.2f}")  # she rides a long wave
        1.00
    """
    instance("hull", hull, Hull, "loads.Hull(length=..., ...)")
    one_of("response", response, get_args(Response))
    x = _checked_position(hull, response, x)
    F_n = _froude_number(hull, speed)
    omega, headings = _frequencies_and_headings(hull, omega, heading_deg)

    k = omega**2 / GRAVITY  # eq. 2.1
    cos_chi = cosdg(headings)[:, None]

    H: Array | Complex
    if response == "moment":
        H = midship_moment(hull, k, cos_chi, F_n)
    elif response == "heave":
        H = heave(hull, k, cos_chi, F_n)
    elif response == "pitch":
        H = pitch(hull, k, cos_chi, F_n)
    else:
        H = relative_motion(hull, k, cos_chi, F_n, x)

    return RAO(omega, headings, H, speed=speed, unit=UNITS[response])


def midship_moment(hull: Hull, k: Array, cos_chi: Array, F_n: float) -> Array:
    """Return the RAO of the hogging moment amidships, in N m/m (eq. 3.3)."""
    L = hull.length
    B = hull.breadth
    T_d = hull.draught

    s = k * L * np.abs(cos_chi) / 2
    H_box = WATER_DENSITY * GRAVITY * B * L**2 * _box_shape(s)

    F_c = _fullness_factor(hull.block_coefficient)
    H = H_box * np.exp(-k * T_d) * (1 - k * T_d) * F_c

    speed_factor = 1 + 3 * F_n**2
    heading_factor = np.abs(cos_chi) ** (1 / 3)
    return H * speed_factor * heading_factor


def _box_shape(s: Array) -> Array:
    """Return (1 − cos s − ½ s sin s) / 4s². In a wave of her own length s = π, and this 1/2π² gives eq. 3.2."""
    # The same thing, in a form that keeps its digits when s is small. With h = s/2, j₁(h) = (sin h − h cos h)/h².
    return np.sin(s / 2) * spherical_jn(1, s / 2) / 8


def _fullness_factor(block_coefficient: float) -> float:
    """Return F_c, the first moment of a waterplane with 0.6 of its breadth near the ends, over that of a box."""
    ends = 2.5 * (1 - max(block_coefficient, 0.6))  # ϑ, as a fraction of her length

    from_middle = (1 - ends) ** 2
    from_ends = 0.6 * ends * (2 - ends)
    return from_middle + from_ends


def heave(hull: Hull, k: Array, cos_chi: Array, F_n: float) -> Complex:
    """Return the RAO of heave, in m/m. She feels the average of the wave along her length."""
    s = k * hull.length * cos_chi / 2
    average = np.sinc(s / np.pi)  # sin s / s

    return _strip_motion(hull, k, cos_chi, F_n) * average


def pitch(hull: Hull, k: Array, cos_chi: Array, F_n: float) -> Complex:
    """Return the RAO of pitch, in rad/m with the bow down. She feels the slope of the line that fits the wave best."""
    s = k * hull.length * cos_chi / 2
    j_1 = np.sign(s) * spherical_jn(1, np.abs(s))  # (sin s − s cos s) / s²
    slope = 6j * j_1 / hull.length

    return _strip_motion(hull, k, cos_chi, F_n) * slope


def relative_motion(hull: Hull, k: Array, cos_chi: Array, F_n: float, x: float) -> Complex:
    """Return the RAO of the rise of the water against her side, x metres forward of amidships, in m/m (chapter 7)."""
    water = np.exp(-1j * k * x * cos_chi)
    ship = heave(hull, k, cos_chi, F_n) - x * pitch(hull, k, cos_chi, F_n)
    return water - ship


def _strip_motion(hull: Hull, k: Array, cos_chi: Array, F_n: float) -> Complex:
    """Return the heave of one strip of the hull by itself, as a damped spring whose added mass equals its own.

    Every force is given as a multiple of the buoyancy that one metre of sinkage adds.
    """
    kT = k * hull.draught
    kB = k * hull.breadth * hull.block_coefficient  # a box of her volume is narrower than she is
    alpha = 1 - F_n * np.sqrt(k * hull.length) * cos_chi  # ω_e / ω, by eq. 3.6

    # The damping comes from the waves that the strip makes, whose wave number is k α².
    over_breadth = np.sinc(kB * alpha**2 / (2 * np.pi))
    from_depth = np.exp(-kT * alpha**2)
    damping = kB * np.abs(alpha) * (over_breadth * from_depth) ** 2

    push = np.exp(-kT) * (1 - kT + 1j * damping)
    r_squared = 2 * kT * alpha**2  # r is the encounter frequency over the natural one, √(g / 2 T_d)
    return push / (1 - r_squared + 1j * alpha * damping)


def _checked_position(hull: Hull, response: Response, x: float | None) -> float:
    """Return where the relative motion is taken, which is at the bow unless x is given."""
    if x is None:
        return hull.length / 2
    if response != "relative-motion":
        raise InputError(f"x is {x!r}, but only 'relative-motion' takes it. The rest are for amidships.")

    x = single("x", finite("x", x))
    require(abs(x) <= 0.6 * hull.length, "x", x, "that is off the ship; measure it forward from amidships")
    return x


def _froude_number(hull: Hull, speed: float) -> float:
    """Return F_n, with a warning if it is too high for the formulas."""
    U = single("speed", at_least("speed", speed, 0))

    F_n = U / np.sqrt(GRAVITY * hull.length)
    if F_n > 0.3:
        warn(f"The Froude number is {F_n:.2f}, and the formulas are poor above 0.3. Is the speed in m/s?")
    return F_n


def _frequencies_and_headings(
    hull: Hull, omega: ArrayLike | None, heading_deg: ArrayLike | None
) -> tuple[Array, Array]:
    """Return the checked axes of the table, with a default for either that is not given."""
    if omega is None:
        omega = np.sqrt(GRAVITY / hull.length) * np.linspace(0.05, 20, 400)
    if heading_deg is None:
        heading_deg = np.arange(0, 181, 5)

    omega = axis("omega", positive("omega", omega), 2)
    headings = finite("heading_deg", heading_deg).ravel()
    return omega, headings
