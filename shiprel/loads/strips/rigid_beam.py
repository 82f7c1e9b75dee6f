"""A ship as a rigid beam: her heave and pitch, and then the loads at any cut (chapter 22)."""

from __future__ import annotations

import numpy as np

from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.strips.strip_forces import Strips


class RigidBeam:
    """Her motions and the net force on each strip, by heading and frequency, for each metre of wave amplitude.

    Attributes:
        heave: The rise of her centre of gravity, in metres.
        pitch: Her rotation, bow down, in radians.
        net_forces: The upward force on each strip, in N, with its own inertia counted as a force.
    """

    def __init__(self, strips: Strips) -> None:
        self._x = strips.x
        of_wave = strips.forces_of_wave()
        of_heave = strips.forces_of_motion(heave=1, pitch=0)
        of_pitch = strips.forces_of_motion(heave=0, pitch=1)

        # She moves so that the forces on her add up to nothing, and so do their moments (eq. 22.8).
        matrix = np.stack([self._force_and_moment(of_heave), self._force_and_moment(of_pitch)], axis=-1)
        known = -self._force_and_moment(of_wave)
        motions = np.linalg.solve(matrix, known[..., None])

        self.heave: Complex = np.asarray(motions[..., 0, 0])
        self.pitch: Complex = np.asarray(motions[..., 1, 0])
        self.net_forces = of_wave + of_heave * self.heave[..., None] + of_pitch * self.pitch[..., None]

    def rise(self, x: float) -> Complex:
        """Return the rise of the hull at x (eq. 22.6)."""
        return self.heave - x * self.pitch

    def shear(self, cut: float) -> Complex:
        """Return the net upward force on all that is aft of a cut, in N (eq. 22.2)."""
        is_aft = self._x < cut
        return np.sum(self.net_forces * is_aft, axis=-1)

    def moment(self, cut: float) -> Complex:
        """Return the hogging moment at a cut, in N m (eq. 22.2)."""
        lever = np.maximum(cut - self._x, 0)
        return -np.sum(self.net_forces * lever, axis=-1)

    def _force_and_moment(self, forces: Complex) -> Complex:
        total = forces.sum(axis=-1)
        moment = np.sum(forces * self._x, axis=-1)
        return np.stack([total, moment], axis=-1)
