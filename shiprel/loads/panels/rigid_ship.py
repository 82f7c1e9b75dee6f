"""The forces on a rigid ship, or on the part of her forward of a cut, in axes that move with her.

The origin is amidships on the waterline, with x forward, y to port and z up. One function gives the forces on any part,
so the equation of motion is the statement that the loads at a cut behind the stern are zero.

A "force" here has six parts, in the order of the motions: three forces, and three moments about the origin.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from shiprel.arrays import Array, require
from shiprel.loads.rao_interpolation import Complex
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)
BEHIND_THE_STERN = -np.inf  # the cut that has all of her forward of it

# The change in gravity in her own axes, for a unit of each motion. Roll turns it to starboard, and pitch forward.
TILT = GRAVITY * np.array([[0, 0, 0], [0, 0, 0], [0, 0, 0], [0, -1, 0], [1, 0, 0], [0, 0, 0]])


class Pressures(NamedTuple):
    """The pressure of the moving water on each panel at one frequency, in Pa. There is a column for each panel.

    Attributes:
        omega: The frequency, in rad/s.
        radiated: That of the waves which she makes in calm water, with a row for a unit of each of the six motions.
        on_fixed_hull: That of a wave of unit amplitude if she is held still, with a row for each heading.
    """

    omega: float
    radiated: Complex
    on_fixed_hull: Complex


def displacements(points: Array) -> Array:
    """Return how each point moves in a unit of each of the six motions, by motion, point and coordinate."""
    axes = np.eye(3)[:, None]
    by_translation = np.broadcast_to(axes, (3, len(points), 3))
    by_rotation = np.cross(by_translation, points)
    return np.concatenate([by_translation, by_rotation])


class RigidShip:
    """The panels, and a mass for each of them, on a line through the centre of gravity.

    Attributes:
        centres: The (x, y, z) of each panel.
        aft: The x of each panel's after edge.
        fore: That of its forward edge.
        moves: How each panel moves in a unit of each motion.
        pushes: The force from a unit pressure on each panel, with a column for each.
        masses: The mass that goes with each panel, in kg.
        mass_moves: How each mass moves in a unit of each motion.
        roll_inertia: Her moment of inertia about the line of the masses, in kg m².
    """

    def __init__(self, mesh: Any, cg_height: float, roll_gyradius: float, pitch_gyradius: float | None) -> None:
        self.centres = mesh.faces_centers
        x, _, z = self.centres.T
        x_of_corners = mesh.vertices[mesh.faces][..., 0]
        self.aft = x_of_corners.min(axis=1)
        self.fore = x_of_corners.max(axis=1)

        self.moves = displacements(self.centres)
        outwards = np.sum(self.moves * mesh.faces_normals, axis=-1)
        self.pushes = -outwards * mesh.faces_areas

        # Each panel carries the mass that the still water's pressure on it holds up.
        self.masses = -WATER_DENSITY * z * self.pushes[HEAVE]
        displacement = self.masses.sum()
        require(displacement > 0, "the mesh's displacement", displacement, "its normals must point into the water")
        if pitch_gyradius is not None:
            self.masses = _with_gyradius(self.masses, x, pitch_gyradius)

        places = np.column_stack(np.broadcast_arrays(x, 0, cg_height))
        self.mass_moves = displacements(places)
        self.roll_inertia = self.masses.sum() * roll_gyradius**2

    def motions(self, water: Pressures, roll_damping: float) -> Complex:
        """Return the six motions, with a column for each heading. They are those that leave no force on her."""
        omega = water.omega
        by_motion, by_wave = self.forces(water, BEHIND_THE_STERN)

        # Masses on a line have no inertia about it, and the flow has no viscosity. So add both to the roll.
        damping = roll_damping * self._critical_roll_damping(water)
        by_motion[ROLL, ROLL] += omega**2 * self.roll_inertia - 1j * omega * damping

        return np.asarray(np.linalg.solve(by_motion, -by_wave))

    def bending_moments(self, water: Pressures, motions: Complex, cut: float) -> tuple[Complex, Complex]:
        """Return the vertical and the horizontal bending moment at x = ``cut``, for each heading, in N m/m."""
        by_motion, by_wave = self.forces(water, cut)
        force = by_motion @ motions + by_wave

        # The moments are about the origin, so move them to the cut.
        vertical = force[PITCH] + cut * force[HEAVE]
        horizontal = force[YAW] - cut * force[SWAY]
        return vertical, horizontal

    def total_pressures(self, water: Pressures, motions: Complex) -> Complex:
        """Return the change in pressure as she moves in the wave, by panel and heading, in Pa/m."""
        return self._pressures_of_motions(water).T @ motions + water.on_fixed_hull.T

    def forces(self, water: Pressures, cut: float) -> tuple[Complex, Complex]:
        """Return the forces on the part forward of a cut: for a unit of each motion, and for each heading's wave."""
        lengths = np.maximum(self.fore - self.aft, 1e-9)
        share_forward = np.clip((self.fore - cut) / lengths, 0, 1)
        pushes = share_forward * self.pushes
        masses = share_forward * self.masses

        # Each mass resists its acceleration, which is −ω² times its displacement, and feels gravity turn.
        per_kilogram = water.omega**2 * self.mass_moves + TILT[:, None]
        of_masses = np.einsum("ipk,jpk->ij", self.mass_moves, per_kilogram * masses[:, None])
        of_water = pushes @ self._pressures_of_motions(water).T

        by_motion = of_water + of_masses
        by_wave = pushes @ water.on_fixed_hull.T
        return by_motion, by_wave

    def _pressures_of_motions(self, water: Pressures) -> Complex:
        """Return the pressure from a unit of each motion: that of its own waves, and the change in depth."""
        rise = self.moves[..., 2]
        return water.radiated - WATER_DENSITY * GRAVITY * rise

    def _critical_roll_damping(self, water: Pressures) -> float:
        """Return 2 √(stiffness × inertia), with the added inertia of the water at this frequency."""
        at_rest = water._replace(omega=0, radiated=0 * water.radiated)
        by_motion, _ = self.forces(at_rest, BEHIND_THE_STERN)
        stiffness = -by_motion[ROLL, ROLL].real
        require(stiffness > 0, "the roll stiffness", stiffness, "she would capsize; lower cg_height")

        moment_of_water = self.pushes[ROLL] @ water.radiated[ROLL]
        added_inertia = max(moment_of_water.real / water.omega**2, 0)
        return 2 * np.sqrt(stiffness * (self.roll_inertia + added_inertia))


def _with_gyradius(masses: Array, x: Array, gyradius: float) -> Array:
    """Move mass towards the ends or the middle by a parabola, keeping its total and its centre."""
    arm = x - np.average(x, weights=masses)
    powers = arm ** np.arange(3)[:, None]  # 1, the arm, and its square

    # Three conditions fix the parabola: the total, no first moment, and the second moment that is wanted.
    wanted = masses.sum() * np.array([1, 0, gyradius**2])
    coefficients = np.linalg.solve((powers * masses) @ powers.T, wanted)
    factor = coefficients @ powers

    require(factor.min() > 0, "pitch_gyradius", gyradius, "that would need negative mass; it is near a quarter of L")
    return masses * factor
