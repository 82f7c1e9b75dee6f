"""The progressive collapse of the hull girder, by Smith's method."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root

from shiprel.arrays import Array, finite, instance, one_of, require
from shiprel.errors import ConvergenceError
from shiprel.reliability.results import Summary
from shiprel.strength.elements import Elements
from shiprel.strength.load_shortening import stress
from shiprel.strength.section import Section

Sense: TypeAlias = Literal["hogging", "sagging"]
SIGNS = {"hogging": 1, "sagging": -1}
REACH = 3  # the largest curvature, as a multiple of the plastic moment over EI
BLOCK = 50_000  # values of an element's stress at a time


@dataclass(frozen=True, repr=False, eq=False)
class CollapseCurve(Summary):
    """The moment that a section carries as it is bent. Hogging is positive.

    Attributes:
        curvature: One over the radius to which the hull is bent, in 1/m.
        moment: The moment at each, in N m.
        neutral_axis: The height at which there is no strain, in metres.
    """

    curvature: Array
    moment: Array
    neutral_axis: Array

    def _title(self) -> str:
        return "Moment-curvature curve"

    def _rows(self) -> dict[str, str]:
        return {"moment (MN m)": f"from {self.moment.min() / 1e6:,.0f} to {self.moment.max() / 1e6:,.0f}"}


def collapse_curve(section: Section, curvature: ArrayLike | None = None) -> CollapseCurve:
    """Return the moment at each curvature, by default from well past collapse in sagging to the same in hogging.

    Plane sections stay plane, and each element follows its own curve of stress against strain, as in IACS UR S11A. At
    each curvature the neutral axis is moved until the forces balance. This is a teaching version: it is checked against
    its limits and not against a test, it leaves out water pressure and shear, and it is no basis for class approval.
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    elements = section._elements
    per_m = np.linspace(-REACH, REACH, 241) * 1e3 * _unit(elements) if curvature is None else curvature
    per_m = np.array(np.atleast_1d(finite("curvature", per_m)))
    require(np.abs(per_m) < 1, "curvature", per_m, "it must be in 1/m, and a hull collapses near 0.0002")
    moment, axis = _balance(elements, per_m.reshape(1, -1) / 1e3)
    return CollapseCurve(per_m, moment.reshape(per_m.shape) / 1e3, axis.reshape(per_m.shape) / 1e3)


def ultimate_moment(section: Section, sense: Sense) -> float:
    """Return the size of the largest moment on the :func:`collapse_curve` in ``"hogging"`` or ``"sagging"``, in N m.

    A curve that is still rising at three times the plastic moment over EI is cut off there. See eq. 8.4 in chapter 8.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> print(f"{ultimate_moment(TANKER_SECTION, 'sagging') / TANKER_SECTION.plastic_moment:.2f}")
        0.91
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    one_of("sense", sense, SIGNS)
    return float(peak_moments(section._elements, sense, halvings=12)[0]) / 1e3


def peak_moments(elements: Elements, sense: Sense, halvings: int) -> Array:
    """Return the peak for each version of a section, in N mm: scan the curve, and close in on its highest point."""
    unit, step = SIGNS[sense] * np.reshape(_unit(elements), (-1, 1)), REACH / 15
    trials = np.tile(step * np.arange(1, 16), (len(unit), 1))
    moments = np.abs(_balance(elements, trials * unit)[0])
    for _ in range(halvings):
        best, step = np.take_along_axis(trials, moments.argmax(axis=1, keepdims=True), 1), step / 2
        more = np.minimum(best + np.array([-step, step]), REACH)
        trials, moments = np.hstack([trials, more]), np.hstack([moments, np.abs(_balance(elements, more * unit)[0])])
    return moments.max(axis=1)


def _unit(elements: Elements) -> Array:
    return elements.plastic_moment() / (elements.young[0] * elements.inertia())


def _balance(elements: Elements, curvature: Array) -> tuple[Array, Array]:
    """Return the moment and the neutral axis, for a row of curvatures in 1/mm for each version."""

    def forces(axis: Array, curvature: Array, version: Array) -> tuple[Array, Array]:
        chosen = elements.versions(version.astype(int))
        lever = axis[:, None] - chosen.height  # hogging shortens what is below the axis
        return chosen.area * stress(chosen, curvature[:, None] * lever), lever

    versions = np.repeat(np.arange(len(curvature), dtype=float), curvature.shape[1])
    bent = np.where(np.abs(curvature) < 1e-18, 1e-18, curvature).ravel()  # a straight hull still has its axis
    moments, axes, size = [], [], max(BLOCK // elements.z.size, 1)
    for start in range(0, bent.size, size):
        args = bent[start : start + size], versions[start : start + size]
        bracket = elements.height.min() - 1, elements.height.max() + 1
        found = find_root(lambda *x: elements.total(forces(*x)[0]), bracket, args=args, tolerances={"xatol": 1e-2})
        if not found.success.all():
            raise ConvergenceError("No neutral axis balances the forces in the section.")
        force, lever = forces(found.x, *args)
        moments.append(elements.total(force * lever))
        axes.append(found.x)
    return np.hstack(moments).reshape(curvature.shape) * (curvature != 0), np.hstack(axes).reshape(curvature.shape)
