"""The flow round one cross-section that heaves in calm water, and the forces that follow from it (chapter 22).

Half of the section is cut into straight panels, as in Frank's close-fit method, so any shape serves. The unknown is
ψ, the potential on each panel when the section moves upward at unit speed. Green's theorem gives one equation for each.

Those equations alone fail at the *irregular frequencies*, at which water inside the section could slosh. But the same
theorem says that the flow adds up to nothing at any point inside. A few such equations are added, and the whole set is
solved by least squares.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline

from shiprel.arrays import Array
from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.strips.wave_source import open_water_part, wave_part
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

PANELS = 14  # about this many on each side
SHARP_CORNER = np.radians(35)  # a corner that turns more than this always lies between two panels
INNER_POINTS = np.array([0.13, 0.47, 0.78])  # on the waterline inside, as fractions of its half-breadth

# The flow is solved at these values of K times the section's size, and interpolated between them.
SOLVED_AT = np.concatenate([np.geomspace(0.002, 0.1, 5, endpoint=False), np.geomspace(0.1, 20, 17)])


class SectionFlow:
    """One section's panels, and the potential ψ on them at any frequency.

    Attributes:
        nodes: The ends of the panels as y + iz, from the keel to the waterline.
        breadth: The section's breadth at the waterline.
        solved_omega: The frequencies at which the flow was solved, in rad/s.
    """

    def __init__(self, outline: Complex, n_panels: int = PANELS) -> None:
        self.nodes = panel_nodes(outline, n_panels)
        self.breadth = 2 * float(self.nodes[-1].real)

        size = max(self.nodes.real.max(), -self.nodes.imag.min())
        wave_numbers = SOLVED_AT / size
        self.solved_omega = np.sqrt(GRAVITY * wave_numbers)  # eq. 2.1
        self._spline = CubicSpline(np.log(self.solved_omega), heave_potential(self.nodes, wave_numbers))

    def potential(self, omega_e: Array) -> Complex:
        """Return ψ at encounter frequencies of either sign, with a last axis for the panel.

        As the frequency falls to zero, ψ grows without limit, though only as a logarithm. That is a fault of two
        dimensions, since a real hull has ends. So ψ is held at its value for the lowest frequency that was solved,
        while its imaginary part, which is odd in the frequency, passes smoothly through zero.
        """
        lowest, highest = self.solved_omega[[0, -1]]
        psi = self._spline(np.log(np.clip(np.abs(omega_e), lowest, highest)))

        sign = np.clip(omega_e / lowest, -1, 1)
        return psi.real + 1j * sign[..., None] * psi.imag

    def added_mass(self, psi: Complex) -> Complex:
        """Return the complex added mass a + b/iω of a metre of hull, in kg/m (eq. 22.3)."""
        widths = np.diff(self.nodes.real)  # of each panel, as seen from below
        return 2 * WATER_DENSITY * psi @ widths

    def froude_krylov(self, k: Array, sin_chi: Array) -> Array:
        """Return the upward force of the undisturbed wave's pressure, in N/m for each metre of wave (eq. 22.4)."""
        widths = np.diff(self.nodes.real)
        decay = self._mean_wave(k, sin_chi).real
        return 2 * WATER_DENSITY * GRAVITY * decay @ widths

    def diffracted_momentum(self, psi: Complex, omega: Array, sin_chi: Array) -> Complex:
        """Return the upward momentum that the wave would give the added mass, for each metre of wave (eq. 22.5).

        The hull must cancel the wave's flow through each panel. By Haskind's relation, the force that this takes is
        found by weighting that flow with ψ, and no second problem need be solved.
        """
        wave = self._mean_wave(omega**2 / GRAVITY, sin_chi)
        steps = np.diff(self.nodes)

        upward_flow = wave.real * steps.real
        sideways_flow = sin_chi[..., None] * wave.imag * steps.imag
        return 2j * omega * WATER_DENSITY * np.sum(psi * (upward_flow + sideways_flow), axis=-1)

    def _mean_wave(self, k: Array, sin_chi: Array) -> Complex:
        """Return the mean of exp(kz + iky sin χ) along each panel."""
        exponent = k[..., None] * (self.nodes.imag + 1j * sin_chi[..., None] * self.nodes.real)
        at_nodes = np.exp(exponent)
        change = np.diff(exponent)

        is_level = np.abs(change) < 1e-7  # as on a flat bottom in head seas
        mean = np.diff(at_nodes) / np.where(is_level, 1, change)
        return np.where(is_level, at_nodes[..., 1:], mean)


def section_flow(y: Array, z: Array) -> SectionFlow | None:
    """Return the flow round a wetted outline, or None if it is dry or has no breadth."""
    if y.size < 2 or y.max() < 1e-3 or z.min() > -1e-3:
        return None
    return _solved(tuple(np.round(y + 1j * z, 6)))


@lru_cache(512)  # a parallel middle body is solved once, and a second speed costs nothing
def _solved(outline: tuple[complex, ...]) -> SectionFlow:
    return SectionFlow(np.array(outline))


def forget_solved_sections() -> None:
    """Empty the store of solved sections, so that a benchmark starts from nothing."""
    _solved.cache_clear()


def heave_potential(nodes: Complex, wave_numbers: Array) -> Complex:
    """Return ψ on each panel, with a row for each wave number."""
    centres = (nodes[:-1] + nodes[1:]) / 2
    inside = INNER_POINTS * nodes[-1].real if nodes[-1].real > 0 else np.empty(0)
    points = np.concatenate([centres, inside])

    # What her other side does at a point is what this side does at the point's mirror image.
    both_sides = np.concatenate([points, -points.conj()], dtype=complex)
    steady = open_water_part(both_sides, nodes)
    waves = wave_part(both_sides, nodes, wave_numbers)
    source = _add_sides(steady.source + waves.source)
    dipole = _add_sides(steady.dipole + waves.dipole)

    # Green's theorem: c ψ + ∫ ψ ∂G/∂n ds = ∫ G ∂ψ/∂n ds, where c is π on the hull and 0 inside it.
    steps = np.diff(nodes)
    normal_speed = -steps.real / np.abs(steps)
    matrices = np.pi * np.eye(points.size, centres.size) + dipole
    known = source @ normal_speed

    return np.array([np.linalg.lstsq(matrix, side)[0] for matrix, side in zip(matrices, known, strict=True)])


def _add_sides(influence: Complex) -> Complex:
    this_side, other_side = np.split(influence, 2, axis=-2)
    return this_side + other_side


def panel_nodes(outline: Complex, n_panels: int) -> Complex:
    """Cut an outline into panels of about equal length, keeping its sharp corners."""
    outline = _without_repeats(outline)
    outline = _with_some_thickness(outline)

    steps = np.diff(outline)
    girth = np.concatenate([[0], np.cumsum(np.abs(steps))])
    turns = np.abs(np.angle(steps[1:] / steps[:-1]))
    corners = np.concatenate([[0], girth[1:-1][turns > SHARP_CORNER], girth[-1:]])

    places = [corners[:1]]
    for start, end in pairwise(corners):
        count = max(round(n_panels * (end - start) / girth[-1]), 1)
        places.append(np.linspace(start, end, count + 1)[1:])
    return np.interp(np.concatenate(places), girth, outline)


def _without_repeats(outline: Complex) -> Complex:
    """Drop each point that repeats the one before, and any run along the centreline below the keel."""
    outline = outline[np.append(True, np.abs(np.diff(outline)) > 1e-6)]

    off_centre = np.flatnonzero(outline.real > 0)
    return outline[max(off_centre[0] - 1, 0) : off_centre[-1] + 2]


def _with_some_thickness(outline: Complex) -> Complex:
    """Keep the two sides apart where the offsets pinch to nothing, as between a bulb and the stem above it."""
    least = 1e-3 * outline.real.max()
    thickened = outline.copy()
    thickened.real[1:-1] = np.maximum(outline.real[1:-1], least)
    return thickened
