"""The progressive collapse of a section: its moment-curvature curve, and its ultimate moment (chapter 8).

The calculation is in :mod:`shiprel.strength.smiths_method`, which works in N and mm.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, finite, one_of, require
from shiprel.reliability.results import Summary
from shiprel.strength.section import Section, check_section, elements_of
from shiprel.strength.smiths_method import REACH, SIGNS, moment_curvature, peak_moments, plastic_curvature

Sense: TypeAlias = Literal["hogging", "sagging"]


@dataclass(frozen=True, repr=False, eq=False)
class CollapseCurve(Summary):
    """The moment that a section carries as it is bent, from :func:`collapse_curve`. Hogging is positive.

    Each point satisfies eq. 8.4 in chapter 8.

    Attributes:
        curvature: κ, which is one over the radius to which the hull is bent, in 1/m.
        moment: The moment at each curvature, in N m.
        neutral_axis: The height at which there is no strain at each curvature, in metres.

    Examples:
        Past her peak in sagging, the tanker carries less, and her neutral axis falls away from the buckled deck.

        >>> from shiprel.cases import TANKER_SECTION
        >>> curve = collapse_curve(TANKER_SECTION, [-1e-4, -2e-4, -4e-4])
        >>> print((curve.moment / 1e6).round(-1), curve.neutral_axis.round(1))
        [-4920. -6790. -5630.] [8.1 6.9 3.8]
    """

    curvature: Array
    moment: Array
    neutral_axis: Array

    def _title(self) -> str:
        return "Moment-curvature curve"

    def _rows(self) -> dict[str, str]:
        least = self.moment.min() / 1e6
        greatest = self.moment.max() / 1e6
        return {"moment (MN m)": f"from {least:,.0f} to {greatest:,.0f}"}


def collapse_curve(section: Section, curvature: ArrayLike | None = None) -> CollapseCurve:
    """Return the moment at each curvature, by Smith's method (eq. 8.4 in chapter 8).

    Plane sections stay plane, and each element follows its own curve of stress against strain, as in IACS UR S11A. At
    each curvature the neutral axis is moved until the forces balance. This is a teaching version: it is checked against
    its limits and not against a test, it leaves out water pressure and shear, and it is no basis for class approval.

    Args:
        section: The midship section.
        curvature: The curvatures, in 1/m, with hogging positive. By default they run from well past collapse in sagging
            to the same in hogging.

    Returns:
        The moment and the neutral axis at each curvature.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> collapse_curve(TANKER_SECTION)
        Moment-curvature curve
          moment (MN m)        from -6,828 to 7,091
    """
    check_section(section)
    elements = elements_of(section)

    if curvature is None:
        curvature = np.linspace(-REACH, REACH, 241) * 1e3 * plastic_curvature(elements)
    kappa = np.array(finite("curvature", curvature), ndmin=1)
    require(np.abs(kappa) < 1, "curvature", kappa, "it must be in 1/m, and a hull collapses near 0.0002")

    per_mm = kappa.reshape(1, -1) / 1e3  # one row, for the one version of the section
    moment_n_mm, axis_mm = moment_curvature(elements, per_mm)

    moment = moment_n_mm.reshape(kappa.shape) / 1e3
    neutral_axis = axis_mm.reshape(kappa.shape) / 1e3
    return CollapseCurve(kappa, moment, neutral_axis)


def ultimate_moment(section: Section, sense: Sense) -> float:
    """Return the ultimate moment, which is the greatest on the :func:`collapse_curve` (eq. 8.4 in chapter 8).

    A curve that is still rising at three times the plastic moment over EI is cut off there.

    Args:
        section: The midship section.
        sense: ``"hogging"``, which squeezes the bottom, or ``"sagging"``, which squeezes the deck.

    Returns:
        The size of the moment, in N m. It is positive in either sense.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> print(f"{ultimate_moment(TANKER_SECTION, 'sagging') / TANKER_SECTION.plastic_moment:.2f}")
        0.91
    """
    check_section(section)
    one_of("sense", sense, SIGNS)

    (peak_n_mm,) = peak_moments(elements_of(section), sense, halvings=12)
    return float(peak_n_mm) / 1e3
