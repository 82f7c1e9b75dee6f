"""Slamming, green water and pitch, and the seas in which each reaches its limit (Zhang and Zhao, §1.1)."""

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

    Attributes:
        probability: Its chance in one cycle of the relative motion.
        per_hour: Its mean number in an hour.
    """

    probability: Real
    per_hour: Real
    _exponent: Real

    @by_label
    def height_factor(self, probability: ArrayLike) -> Real:
        """Return the factor on the sea's height at which the chance in one cycle would be this."""
        limit = fraction("probability", positive("probability", probability))
        require(limit < 1, "probability", limit, "it must be less than 1")
        return plain(np.sqrt(self._exponent / -np.log(limit)))

    @property
    def _batch_shape(self) -> tuple[int, ...]:
        return np.shape(self.probability)

    def _title(self) -> str:
        return "Events at the bow"

    def _rows(self) -> dict[str, str]:
        return {"chance in a cycle": show(self.probability, "{:.3g}"), "in an hour": show(self.per_hour, "{:.3g}")}


def critical_speed(length: ArrayLike) -> Real:
    """Return the speed of re-entry above which a ship of this length slams: 0.09 √(gL), in m/s.

    See chapter 7.
    """
    return plain(0.09 * np.sqrt(GRAVITY * positive("length", length)))


@by_label
def slamming(relative_motion: ShortTerm, draught: ArrayLike, critical_speed: ArrayLike) -> Events:
    r"""Return how often the bottom leaves the water and comes back faster than ``critical_speed``, in m/s.

    .. math:: p = \exp\left(-\frac{T_d^2}{2\sigma^2} - \frac{v^2}{2\sigma_v^2}\right), \qquad \sigma_v = 2\pi\sigma/T_z

    ``relative_motion`` is the result of :func:`short_term` at the bow, and ``draught`` is that at the bow, in metres.

    Examples:
        >>> print(f"{slamming(ShortTerm(rms=4, tz=2 * np.pi, bandwidth=0, q=0), 8, 4).probability:.4f}")  # exp(−2.5)
        0.0821
    """
    return _events(relative_motion, positive("draught", draught), at_least("critical_speed", critical_speed, 0))


@by_label
def green_water(relative_motion: ShortTerm, freeboard: ArrayLike) -> Events:
    """Return how often the sea rises above the deck, which stands ``freeboard`` metres above the water at the bow.

    See eq. 7.1 in chapter 7.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> bow = loads.closed_form_rao(cases.TANKER_HULL, "relative-motion")
        >>> motion = loads.short_term(bow, sea.bretschneider(9, tz=9))
        >>> print(f"{green_water(motion, freeboard=8).per_hour:.0f} an hour")
        9 an hour
    """
    return _events(relative_motion, positive("freeboard", freeboard), np.array(0.0))


def slam_times(relative_motion: Record, draught: float, critical_speed: float) -> Array:
    """Return the times in one record at which the water rises past the keel faster than ``critical_speed``.

    See chapter 7.
    """
    instance("relative_motion", relative_motion, Record, "loads.response_record(rao, waves)")
    x, keel = relative_motion.values, -single("draught", positive("draught", draught))
    require(x.ndim == 1, "the number of the record's axes", x.ndim, "it must be one record, and not an ensemble")
    if np.std(x[2:] - x[:-2]) / 2 < 0.95 * np.std(np.diff(x)):  # the speeds still depend on the step
        warn(f"A step of {relative_motion.step:g} s blunts the fastest motions, and misses slams. Shorten it.")
    fast = np.diff(x) > single("critical_speed", at_least("critical_speed", critical_speed, 0)) * relative_motion.step
    return relative_motion.time[1:][(x[:-1] < keel) & (x[1:] >= keel) & fast]


def _events(motion: ShortTerm, distance: Array, speed: Array) -> Events:
    instance("relative_motion", motion, ShortTerm, "loads.short_term(rao, waves)")
    matching(relative_motion=motion.rms, distance=distance, critical_speed=speed)
    require(np.greater(motion.rms, 0), "the rms of the relative motion", motion.rms, "there must be some")
    exponent = (distance**2 + (speed * motion.tz / (2 * np.pi)) ** 2) / (2 * motion.rms**2)
    return Events(plain(np.exp(-exponent)), plain(3600 / motion.tz * np.exp(-exponent)), plain(exponent))
