"""Published S-N curves, in air and in seawater, with their correction for thick plate."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from shiprel.arrays import one_of, positive, require, single
from shiprel.errors import InputError
from shiprel.fatigue.sn_curves import SNCurve

Environment: TypeAlias = Literal["air", "cathodic", "free-corrosion"]

REFERENCE_THICKNESS = 25.0  # mm; DNV's curves hold as they stand up to this


class DNVClass(NamedTuple):
    """One class of DNV-RP-C203 (April 2016). Each log K is that of the design curve, above any knee."""

    m: float  # the first slope, in air and with cathodic protection
    log_k_air: float
    log_k_cathodic: float
    log_k_corroding: float
    exponent: float  # of the thickness correction, in air and with cathodic protection
    exponent_corroding: float


class DEnClass(NamedTuple):
    """One of the UK Department of Energy's classes, in air."""

    m: float
    log_k_mean: float
    log_std: float


DNV = {
    "DNV B1": DNVClass(4, 15.117, 14.917, 12.436, 0, 0),
    "DNV B2": DNVClass(4, 14.885, 14.685, 12.262, 0, 0),
    "DNV C": DNVClass(3, 12.592, 12.192, 12.115, 0.05, 0.15),
    "DNV C1": DNVClass(3, 12.449, 12.049, 11.972, 0.10, 0.15),
    "DNV C2": DNVClass(3, 12.301, 11.901, 11.824, 0.15, 0.15),
    "DNV D": DNVClass(3, 12.164, 11.764, 11.687, 0.20, 0.20),
    "DNV E": DNVClass(3, 12.010, 11.610, 11.533, 0.20, 0.20),
    "DNV F": DNVClass(3, 11.855, 11.455, 11.378, 0.25, 0.25),
    "DNV F1": DNVClass(3, 11.699, 11.299, 11.222, 0.25, 0.25),
    "DNV F3": DNVClass(3, 11.546, 11.146, 11.068, 0.25, 0.25),
    "DNV G": DNVClass(3, 11.398, 10.998, 10.921, 0.25, 0.25),
    "DNV W1": DNVClass(3, 11.261, 10.861, 10.784, 0.25, 0.25),
    "DNV W2": DNVClass(3, 11.107, 10.707, 10.630, 0.25, 0.25),
    "DNV W3": DNVClass(3, 10.970, 10.570, 10.493, 0.25, 0.25),
}
DEN = {
    "DEn B": DEnClass(4, 15.3697, 0.1821),
    "DEn C": DEnClass(3.5, 14.0342, 0.2041),
    "DEn D": DEnClass(3, 12.6007, 0.2095),
}


def standard_curve(name: str, environment: Environment = "air", *, thickness_mm: float | None = None) -> SNCurve:
    """Return a published design curve for steel, as transcribed for teaching. ``.mean`` gives its mean curve.

    ``"DNV B1"``, B2, C, C1, C2, D, E, F, F1, F3, G, W1, W2 and W3 are from DNV-RP-C203 (April 2016; later editions
    change B1 to C2). Their slope becomes 5 beyond 10⁷ cycles in air, and beyond 10⁶ with cathodic protection. In free
    corrosion it is 3 throughout. Their standard deviation of 0.20 is unconfirmed.

    ``"DEn B"``, C and D are the UK Department of Energy's classes, with one slope and their own scatter. Free corrosion
    halves their lives, as in the UK offshore guidance that the HSE's report OTH 92 392 describes. They are not given
    here with cathodic protection or with a thickness correction.

    See eq. 15.1 in chapter 15.

    Args:
        name: The source and the class, such as ``"DNV F"``.
        environment: ``"air"``, which includes steel under a sound coating; ``"cathodic"``, for seawater with cathodic
            protection; or ``"free-corrosion"``, for bare steel in seawater.
        thickness_mm: The thickness t of the plate through which the crack would grow, in mm. Above 25 mm the curve is
            lowered, as if every range were multiplied by (t/25) to the class's exponent (eq. 15.7). By default it is
            not.

    Returns:
        The design curve, for ranges in MPa.

    Examples:
        >>> print(f"{standard_curve('DNV D').stress_range(1e7):.1f} MPa")
        52.6 MPa
        >>> print(f"{standard_curve('DNV D', 'free-corrosion', thickness_mm=40).stress_range(1e7):.1f} MPa")
        33.2 MPa
    """
    one_of("name", name, [*DNV, *DEN])
    one_of("environment", environment, get_args(Environment))

    if name in DEN:
        return _den_curve(name, environment, thickness_mm)

    row = DNV[name]
    curve = _dnv_curve(row, environment)
    if thickness_mm is None:
        return curve

    exponent = row.exponent_corroding if environment == "free-corrosion" else row.exponent
    return _for_thickness(curve, thickness_mm, exponent)


def _dnv_curve(row: DNVClass, environment: Environment) -> SNCurve:
    if environment == "air":
        return SNCurve(m=row.m, log_k=row.log_k_air, m2=5, knee_cycles=1e7, log_std=0.2, below_mean=2)
    if environment == "cathodic":
        return SNCurve(m=row.m, log_k=row.log_k_cathodic, m2=5, knee_cycles=1e6, log_std=0.2, below_mean=2)
    return SNCurve(m=3, log_k=row.log_k_corroding, log_std=0.2, below_mean=2)


def _den_curve(name: str, environment: Environment, thickness_mm: float | None) -> SNCurve:
    if environment == "cathodic":
        raise InputError(
            f"environment is 'cathodic', but shiprel has no such curve for {name!r}. "
            "Choose a DNV class, or 'free-corrosion' to be on the safe side."
        )
    if thickness_mm is not None:
        raise InputError(
            f"thickness_mm is {thickness_mm!r}, but shiprel has no thickness correction for {name!r}. "
            "Choose a DNV class, or leave it out and raise the stress yourself."
        )

    row = DEN[name]
    share_of_life = 0.5 if environment == "free-corrosion" else 1
    mean_curve = SNCurve(m=row.m, log_k=row.log_k_mean + np.log10(share_of_life), log_std=row.log_std)
    return mean_curve.design


def _for_thickness(curve: SNCurve, thickness_mm: float, exponent: float) -> SNCurve:
    """Return the curve for a plate of this thickness (eq. 15.7). Its knee stays at the same number of cycles."""
    t = single("thickness_mm", positive("thickness_mm", thickness_mm))
    require(1 <= t <= 500, "thickness_mm", t, "it must be from 1 to 500, in mm")

    # N = K (factor × Δσ)^(−m), so K is divided by factor^m
    factor = max(t / REFERENCE_THICKNESS, 1) ** exponent
    return replace(curve, log_k=curve.log_k - curve.m * np.log10(factor))
