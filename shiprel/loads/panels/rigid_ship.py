"""The forces on a rigid ship, or on the part of her forward of a cut, in axes that move with her.

The origin is amidships on the waterline, with x forward, y to port and z up. One function gives the forces on any part,
so the equation of motion is the statement that the loads at a cut behind the stern are zero.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from shiprel.arrays import Array, require
from shiprel.loads.rao_interpolation import Complex
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

MOTIONS = "surge", "sway", "heave", "roll", "pitch", "yaw"
TILT = GRAVITY * np.array([[0, 0, 0], [0, 0, 0], [0, 0, 0], [0, -1, 0], [1, 0, 0], [0, 0, 0]])  # gravity, as she leans


def displacements(points: Array) -> Array:
    """Return how each point moves in a unit of each of the six motions."""
    axes = np.broadcast_to(np.eye(3)[:, None], (3, len(points), 3))
    return np.concatenate([axes, np.cross(axes, points)])


class RigidShip:
    """The panels, and a mass for each of them, on a line through the centre of gravity."""

    def __init__(self, mesh: Any, cg_height: float, roll_gyradius: float, pitch_gyradius: float | None) -> None:
        self.centres, corners = mesh.faces_centers, mesh.vertices[mesh.faces][..., 0]
        self.aft, self.fore = corners.min(axis=1), corners.max(axis=1)
        self.moves = displacements(self.centres)
        self.pushes = -np.sum(self.moves * mesh.faces_normals, axis=-1) * mesh.faces_areas  # of a unit pressure
        x, buoyancy = self.centres[:, 0], -WATER_DENSITY * self.centres[:, 2] * self.pushes[2]
        require(buoyancy.sum() > 0, "the mesh's displacement", buoyancy.sum(), "its normals must point into the water")
        self.masses = buoyancy if pitch_gyradius is None else _with_gyradius(buoyancy, x, pitch_gyradius)
        self.mass_moves = displacements(np.column_stack([x, 0 * x, np.full_like(x, cg_height)]))
        self.roll_inertia = self.masses.sum() * roll_gyradius**2

    def pressures(self, radiated: Complex) -> Complex:
        """Return the pressure from each motion: that of its own waves, and the change in depth."""
        return radiated - WATER_DENSITY * GRAVITY * self.moves[..., 2]

    def forces(self, omega: float, radiated: Complex, fixed: Complex, cut: float = -np.inf) -> tuple[Complex, Complex]:
        """Return the six forces forward of a cut, about the origin: for a unit of each motion, and for each wave."""
        share = np.clip((self.fore - cut) / np.maximum(self.fore - self.aft, 1e-9), 0, 1)
        body = (omega**2 * self.mass_moves + TILT[:, None]) * (share * self.masses)[:, None]
        by_motion = (share * self.pushes) @ self.pressures(radiated).T + np.einsum("ipk,jpk->ij", self.mass_moves, body)
        return by_motion, (share * self.pushes) @ fixed.T

    def motions(self, omega: float, radiated: Complex, fixed: Complex, roll_damping: float) -> Complex:
        """Return the six motions in each wave."""
        by_motion, by_wave = self.forces(omega, radiated, fixed)
        stiffness = -self.forces(0, 0 * radiated, fixed)[0][3, 3].real
        require(stiffness > 0, "the roll stiffness", stiffness, "she would capsize; lower cg_height")
        inertia = self.roll_inertia + max((self.pushes[3] @ radiated[3]).real / omega**2, 0)
        by_motion[3, 3] += omega**2 * self.roll_inertia - 2j * omega * roll_damping * np.sqrt(stiffness * inertia)
        return np.asarray(np.linalg.solve(by_motion, -by_wave))


def _with_gyradius(masses: Array, x: Array, gyradius: float) -> Array:
    """Move mass towards the ends or the middle by a parabola, keeping its total and its centre."""
    powers = (x - np.average(x, weights=masses)) ** np.arange(3)[:, None]
    factor = np.linalg.solve((powers * masses) @ powers.T, masses.sum() * np.array([1, 0, gyradius**2])) @ powers
    require(factor.min() > 0, "pitch_gyradius", gyradius, "that would need negative mass; it is near a quarter of L")
    return masses * factor
