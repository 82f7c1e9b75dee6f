"""The hull as panels, and the pressure on each from Capytaine."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.loads.hull import Hull
from shiprel.loads.rao_interpolation import Complex
from shiprel.sea.constants import GRAVITY, WATER_DENSITY


@contextmanager
def capytaine() -> Iterator[Any]:
    """Import Capytaine, and keep its notices to itself meanwhile."""
    try:
        import capytaine
    except ImportError:
        raise ImportError(
            "The panel method needs Capytaine. Install shiprel[panel], or pip install capytaine."
        ) from None
    logger = logging.getLogger("capytaine")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield capytaine
    finally:
        logger.setLevel(level)


def wall_sided(cpt: Any, hull: Hull, panel_size: float) -> Any:
    """Mesh a hull with upright sides and a flat bottom. Its half-breadth goes as 1 − |2x/L|^p, which gives its Cb."""
    counts = np.ceil(np.array([hull.length / 2, hull.breadth / 2, hull.draught]) / panel_size).astype(int).clip(3)
    x = np.linspace(-0.5, 0.5, 2 * counts[0] + 1) * hull.length
    power = hull.block_coefficient / max(1 - hull.block_coefficient, 1e-3)
    half_breadth = hull.breadth / 2 * (1 - np.abs(2 * x / hull.length) ** power)
    across = np.r_[np.linspace(0, 1, counts[1] + 1), np.ones(counts[2])]
    z = hull.draught * np.r_[-np.ones(counts[1]), np.linspace(-1, 0, counts[2] + 1)]
    grid = np.stack(np.broadcast_arrays(x[:, None], half_breadth[:, None] * across, z), axis=-1)
    index = np.arange(x.size * z.size).reshape(x.size, z.size)
    faces = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1).reshape(-1, 4)
    return cpt.ReflectionSymmetricMesh(cpt.Mesh(grid.reshape(-1, 3), faces.tolist()), plane="xOz")


class Flow:
    """Solves the flow round one mesh. The pressures have time factor exp(+iωt), as an RAO does."""

    def __init__(self, cpt: Any, mesh: Any, modes: Array, highest: float) -> None:
        # Above about this frequency the water inside the hull would resonate, and a lid is needed to suppress that.
        draught = -mesh.vertices[:, 2].min()
        lid = mesh.generate_lid(z=-0.01 * draught) if highest > 0.85 * np.sqrt(GRAVITY / draught) else None
        self.cpt, self.solver, self.centres = cpt, cpt.BEMSolver(method="direct"), mesh.faces_centers
        self.body = cpt.FloatingBody(mesh, {str(i): mode for i, mode in enumerate(modes)}, lid_mesh=lid)

    def radiated(self, omega: float) -> Complex:
        """Return the pressure on each panel from a unit amplitude of each mode."""
        return np.array([self._solve(self.cpt.RadiationProblem, omega, radiating_dof=dof) for dof in self.body.dofs])

    def on_fixed_hull(self, omega: float, heading_deg: Array) -> Complex:
        """Return the pressure on each panel in a wave of unit amplitude, for each heading."""
        (x, y, z), angles, k = self.centres.T, np.radians(heading_deg % 360), omega**2 / GRAVITY
        travel = np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
        diffracted = [self._solve(self.cpt.DiffractionProblem, omega, wave_direction=angle) for angle in angles]
        return WATER_DENSITY * GRAVITY * np.exp(k * (z - 1j * travel)) + diffracted

    def _solve(self, kind: Any, omega: float, **which: Any) -> Complex:
        problem = kind(body=self.body, omega=omega, rho=WATER_DENSITY, g=GRAVITY, **which)
        return self.solver.solve(problem).pressure[self.body.hull_mask].conj()
