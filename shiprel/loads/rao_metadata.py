"""What a file says about an RAO beyond its values, and what that means when two are combined."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import newton
from scipy.special import cosdg, sindg

from shiprel.arrays import Array
from shiprel.errors import InputError, warn
from shiprel.sea.constants import GRAVITY

VERTICAL_MOMENT = "vertical bending moment"
MOTIONS = "surge", "sway", "heave", "roll", "pitch", "yaw"
LOADS = (
    "axial force",
    "horizontal shear force",
    "vertical shear force",
    "torsion",
    VERTICAL_MOMENT,
    "horizontal bending moment",
)
ODD = (*MOTIONS[1::2], *LOADS[1::2])  # the responses that change sign when the waves come from the other side

_NEARBY = 10  # m; a phase origin this close to the body's reference point may pass for the usual one


@dataclass(frozen=True)
class Facts:
    """What is known of how an RAO was computed. Whatever the file does not say is empty or None.

    Attributes:
        response: The quantity, such as one of ``MOTIONS`` or ``LOADS``.
        cut: The x of the section at which a load acts, in metres in the file's own axes.
        depth: That of the water in metres, which may be infinite.
        wave_origin: The (x, y) of the point at which the wave has zero phase, in the same axes.
        motion_point: The (x, y, z) of the point whose surge, sway and heave the file holds, in the same axes.
    """

    response: str = ""
    cut: float | None = None
    depth: float | None = None
    wave_origin: tuple[float, float] | None = None
    motion_point: tuple[float, float, float] | None = None

    def settings(self) -> dict[str, str | float]:
        """Return those that are known, under the names that they have in an RAO table."""
        x, y = self.wave_origin or (None, None)
        named: dict[str, str | float | None] = {
            "response": self.response or None,
            "cut_x_m": self.cut,
            "water_depth_m": self.depth,
            "wave_origin_x_m": x,
            "wave_origin_y_m": y,
        }
        if self.motion_point:
            named |= {f"motion_point_{axis}_m": value for axis, value in zip("xyz", self.motion_point, strict=True)}
        return {name: value for name, value in named.items() if value is not None}


def of_sum(first: Facts, second: Facts) -> Facts:
    """Return what is known of the sum of two responses, once the second's phases refer to the first's origin."""
    cuts = {first.cut, second.cut} - {None}
    responses = {first.response, second.response} - {""}
    depth = first.depth if first.depth is not None else second.depth
    origin = first.wave_origin or second.wave_origin

    if len(cuts) > 1 or len(responses) > 1:
        return Facts("sum of responses", None, depth, origin)

    response = first.response or second.response
    cut = first.cut if first.cut is not None else second.cut
    point = first.motion_point if first.motion_point == second.motion_point else None
    return Facts(response, cut, depth, origin, point)


def phase_shift(first: Facts, second: Facts, omega: Array, heading_deg: Array) -> NDArray[np.complex128] | float:
    """Return the factor, by heading and frequency, that refers the second RAO's phases to the first's wave."""
    _check_same_depth(first.depth, second.depth)
    if first.wave_origin is None or second.wave_origin is None:
        _doubt_lone_origin(first if first.wave_origin else second)
        return 1.0

    dx, dy = np.subtract(first.wave_origin, second.wave_origin)
    travel = dx * cosdg(heading_deg) + dy * sindg(heading_deg)  # how much further the wave goes to reach the first
    depth = first.depth or second.depth or np.inf
    k = wave_number(omega, depth)
    return np.exp(1j * np.outer(travel, k))


def _check_same_depth(first: float | None, second: float | None) -> None:
    if first is None or second is None:
        return
    if not np.isclose(first, second, rtol=0.01):
        raise InputError(
            f"One RAO is for water {first:g} m deep and the other for {second:g} m, so they do not combine."
        )


def _doubt_lone_origin(facts: Facts) -> None:
    """Warn if the only RAO that names its wave origin has it in an unusual place."""
    if facts.wave_origin is None or facts.cut is None:
        return

    x, _ = facts.wave_origin
    if abs(x - facts.cut) > _NEARBY:
        warn(
            f"One RAO's phases refer to the wave at x = {x:g} m, far from its cut at "
            f"{facts.cut:g} m. The other names no such point, and is taken to refer to the same."
        )


def wave_number(omega: Array, depth: float) -> Array:
    """Solve ω² = g k tanh(k h) for k."""
    deep = omega**2 / GRAVITY  # eq. 2.1
    if np.isinf(depth):
        return deep

    target = np.maximum(deep * depth, 1e-12)
    guess = target / np.sqrt(np.tanh(target))  # Eckart's approximation to k h
    kh = newton(lambda kh: kh * np.tanh(kh) - target, guess)
    return np.asarray(kh) / depth


def same_unit(first: str, second: str) -> bool:
    """Say whether two labels differ only in how they write a product, as kN.m/m and kNm/m do."""
    return re.sub(r"[ .*·_-]", "", first) == re.sub(r"[ .*·_-]", "", second)
