"""Slamming and green water, and the seas in which each reaches its limit (chapter 7; Zhang and Zhao, §1.1)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, at_least, fraction, instance, matching, plain, positive, require, single
from shiprel.errors import warn
from shiprel.labels import by_label
from shiprel.loads.short_term import ShortTerm
from shiprel.reliability.results import Summary, show
from shiprel.sea.constants import GRAVITY
from shiprel.sea.records import Record


@dataclass(frozen=True, repr=False, eq=False)
class Events(Summary):
    """How often something happens at the bow in one sea state.

    :func:`green_water` and :func:`slamming` return it, from eqs. 7.1 and 7.2 in chapter 7.

    Attributes:
        probability: Its chance in one cycle of the relative motion.
        per_hour: Its mean number in an hour.

    Examples:
        >>> motion = ShortTerm(rms=3, tz=8, bandwidth=0, q=0)
        >>> wet = green_water(motion, freeboard=8)
        >>> print(f"{wet.probability:.3f} in a cycle, and {wet.per_hour:.0f} in an hour")
        0.029 in a cycle, and 13 in an hour
        >>> print(f"A sea {wet.height_factor(0.05):.2f} times as high would make it 0.05")
        A sea 1.09 times as high would make it 0.05
    """

    probability: Real
    per_hour: Real
    _exponent: Real  # −ln p, which is still known when p rounds to zero

    @by_label
    def height_factor(self, probability: ArrayLike) -> Real:
        """Return the factor on the sea's height at which the chance in one cycle would be this (eq. 7.3).

        Args:
            probability: The chance in one cycle that is taken as the limit, between 0 and 1.

        Returns:
            The limiting significant height, over that of the present sea state.
        """
        p = fraction("probability", positive("probability", probability))
        require(p < 1, "probability", p, "it must be less than 1")

        # Each rms is proportional to the height, so the exponent goes as one over its square.
        exponent_at_limit = -np.log(p)
        return plain(np.sqrt(self._exponent / exponent_at_limit))

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape of the array of cases that this holds; empty if it is only one."""
        return np.shape(self.probability)

    def _title(self) -> str:
        return "Events at the bow"

    def _rows(self) -> dict[str, str]:
        return {"chance in a cycle": show(self.probability, "{:.3g}"), "in an hour": show(self.per_hour, "{:.3g}")}


@by_label
def green_water(relative_motion: ShortTerm, freeboard: ArrayLike) -> Events:
    r"""Return how often the sea rises above the deck.

    .. math:: p = e^{-f^2/2\sigma^2}

    This is eq. 7.1 in chapter 7.

    Args:
        relative_motion: The result of :func:`short_term` for the relative motion at the bow, in metres.
        freeboard: f, the height of the deck above the water at the bow, in metres.

    Returns:
        The chance in one cycle and the number in an hour, as :class:`Events`.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> bow = loads.closed_form_rao(cases.TANKER_HULL, "relative-motion")
        >>> motion = loads.short_term(bow, sea.bretschneider(9, tz=9))
        >>> print(f"{green_water(motion, freeboard=8).per_hour:.0f} an hour")
        9 an hour
    """
    f = positive("freeboard", freeboard)
    _check_motion(relative_motion, distance=f)

    sigma = relative_motion.rms
    exponent = f**2 / (2 * sigma**2)  # eq. 7.1
    return _events(exponent, relative_motion.tz)


def critical_speed(length: ArrayLike) -> Real:
    """Return the speed of re-entry above which a ship slams, 0.09 √(gL).

    It comes from experiments with models, and is the v of eq. 7.2 in chapter 7.

    Args:
        length: L, the ship's length, in metres.

    Returns:
        The critical speed of the water against her bottom, in m/s.

    Examples:
        >>> print(f"{critical_speed(233):.1f} m/s")
        4.3 m/s
    """
    L = positive("length", length)

    return plain(0.09 * np.sqrt(GRAVITY * L))


@by_label
def slamming(relative_motion: ShortTerm, draught: ArrayLike, critical_speed: ArrayLike) -> Events:
    r"""Return how often the bottom leaves the water and comes back faster than ``critical_speed``.

    .. math:: p = \exp\left(-\frac{T_d^2}{2\sigma^2} - \frac{v^2}{2\sigma_v^2}\right), \qquad \sigma_v = 2\pi\sigma/T_z

    This is Ochi's probability of a slam, eq. 7.2 in chapter 7.

    Args:
        relative_motion: The result of :func:`short_term` for the relative motion at the bow, in metres.
        draught: :math:`T_d`, the draught at the bow, in metres.
        critical_speed: v, in m/s, as from :func:`critical_speed`.

    Returns:
        The chance in one cycle and the number in an hour, as :class:`Events`.

    Examples:
        >>> print(f"{slamming(ShortTerm(rms=4, tz=2 * np.pi, bandwidth=0, q=0), 8, 4).probability:.4f}")  # exp(−2.5)
        0.0821
    """
    T_d = positive("draught", draught)
    v = at_least("critical_speed", critical_speed, 0)
    _check_motion(relative_motion, distance=T_d, critical_speed=v)

    sigma = relative_motion.rms
    T_z = relative_motion.tz
    sigma_v = 2 * np.pi * sigma / T_z  # the rms of the relative velocity

    # The two terms of eq. 7.2: the forefoot must emerge, and it must come back fast enough.
    to_emerge = T_d**2 / (2 * sigma**2)
    to_be_fast = v**2 / (2 * sigma_v**2)
    return _events(to_emerge + to_be_fast, T_z)


def slam_times(relative_motion: Record, draught: float, critical_speed: float) -> Array:
    """Return the times in one record at which the water rises past the keel faster than ``critical_speed``.

    These are the events whose chance is eq. 7.2 in chapter 7.

    Args:
        relative_motion: One record of the rise of the water against the bow, in metres.
        draught: The draught at the bow, in metres.
        critical_speed: The least speed of re-entry that counts as a slam, in m/s.

    Returns:
        The times, in seconds. Each is that of the first value after the keel is wet again.

    Examples:
        >>> time = np.arange(0, 20, 0.1)
        >>> bow = Record(8 * np.cos(0.8 * time), step=0.1)
        >>> print(slam_times(bow, draught=6, critical_speed=4).round(1))
        [ 4.9 12.7]
    """
    instance("relative_motion", relative_motion, Record, "loads.response_record(rao, waves)")
    T_d = single("draught", positive("draught", draught))
    n_axes = relative_motion.values.ndim
    require(n_axes == 1, "the number of the record's axes", n_axes, "it must be one record, and not an ensemble")
    _warn_if_step_is_long(relative_motion)
    v = single("critical_speed", at_least("critical_speed", critical_speed, 0))

    # Look at each step from one value to the next.
    water = relative_motion.values
    was_dry = water[:-1] < -T_d
    is_wet = water[1:] >= -T_d
    is_fast = np.diff(water) > v * relative_motion.step

    ends_of_steps = relative_motion.time[1:]
    return ends_of_steps[was_dry & is_wet & is_fast]


def _events(exponent: Array, T_z: Real) -> Events:
    """Return the events whose chance in one cycle is exp(−exponent)."""
    p = np.exp(-exponent)
    cycles_per_hour = 3600 / T_z
    return Events(plain(p), plain(cycles_per_hour * p), plain(exponent))


def _check_motion(motion: ShortTerm, **limits: Array) -> None:
    instance("relative_motion", motion, ShortTerm, "loads.short_term(rao, waves)")
    matching(relative_motion=motion.rms, **limits)
    require(np.greater(motion.rms, 0), "the rms of the relative motion", motion.rms, "there must be some")


def _warn_if_step_is_long(record: Record) -> None:
    """Warn if the speeds still depend on the step, so that they come out lower over two steps than over one."""
    x = record.values
    over_two_steps = np.std(x[2:] - x[:-2]) / 2
    over_one_step = np.std(np.diff(x))

    if over_two_steps < 0.95 * over_one_step:
        warn(f"A step of {record.step:g} s blunts the fastest motions, and misses slams. Shorten it.")
