"""Smith's method, in the four steps of chapter 8.

1. Choose a curvature κ.
2. Guess the height z0 of the neutral axis. Find each element's strain, and read its stress from its curve.
3. Move the axis until the forces add to zero, and then add up their moments (eq. 8.4).
4. Repeat for larger curvatures. The greatest moment that is reached is the ultimate moment.

Everything is in N and mm. Tension and hogging are positive.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.optimize.elementwise import find_root

from shiprel.arrays import Array
from shiprel.errors import ConvergenceError
from shiprel.strength import load_shortening
from shiprel.strength.elements import Elements
from shiprel.strength.section_properties import plastic_moment, vertical_inertia

SIGNS = {"hogging": 1, "sagging": -1}
REACH = 3  # the largest curvature, as a multiple of the plastic moment over EI
SCAN_POINTS = 15  # in the first search for the peak
AXIS_TOLERANCE = 0.01  # mm
LEAST_CURVATURE = 1e-18  # 1/mm
BLOCK = 50_000  # values of an element's stress at a time


def element_stress(elements: Elements, kappa: Array, z0: Array) -> Array:
    """Return σ in each element, with a row for each pair of a curvature and a neutral axis (step 2)."""
    strain = kappa[:, None] * (elements.height - z0[:, None])

    # By custom a load-shortening curve counts compression as positive
    return -load_shortening.stress(elements, -strain)


def net_force(elements: Elements, kappa: Array, z0: Array) -> Array:
    """Return Σ A σ, which is zero when the neutral axis is in the right place (eq. 8.4)."""
    A = elements.area
    sigma = element_stress(elements, kappa, z0)
    return elements.total(A * sigma)


def bending_moment(elements: Elements, kappa: Array, z0: Array) -> Array:
    """Return M = Σ A σ (z − z0) (eq. 8.4)."""
    A = elements.area
    sigma = element_stress(elements, kappa, z0)
    lever = elements.height - z0[:, None]
    return elements.total(A * sigma * lever)


def balance(elements: Elements, kappa: Array, version: NDArray[np.int_]) -> tuple[Array, Array]:
    """Return the moment and the neutral axis at each curvature (step 3).

    ``version`` says which version of the section is bent to each curvature.
    """

    # SciPy solves for all the curvatures together, and passes back, as floats, those that it has yet to finish
    def unbalanced_force(z0: Array, kappa: Array, version: Array) -> Array:
        bent = elements.versions(version.astype(int))
        return net_force(bent, kappa, z0)

    below_keel = elements.height.min() - 1
    above_deck = elements.height.max() + 1
    root = find_root(
        unbalanced_force, (below_keel, above_deck), args=(kappa, version), tolerances={"xatol": AXIS_TOLERANCE}
    )
    if not root.success.all():
        raise ConvergenceError("No neutral axis balances the forces in the section.")

    z0 = root.x
    moment = bending_moment(elements.versions(version), kappa, z0)
    return moment, z0


def peak_moments(elements: Elements, sense: str, halvings: int) -> Array:
    """Return the size of the ultimate moment of each version of a section (step 4).

    Scan the curve in equal steps. Then close in on its highest point, by halving the step so many times.
    """
    unit = SIGNS[sense] * np.reshape(plastic_curvature(elements), (-1, 1))

    def moments_at(multiples: Array) -> Array:
        moment, _ = moment_curvature(elements, multiples * unit)
        return np.abs(moment)

    step = REACH / SCAN_POINTS
    scan = step * np.arange(1, SCAN_POINTS + 1)
    trials = np.tile(scan, (len(unit), 1))  # a row for each version
    moments = moments_at(trials)

    for _ in range(halvings):
        step /= 2
        highest = moments.argmax(axis=1, keepdims=True)
        best = np.take_along_axis(trials, highest, axis=1)
        either_side = np.minimum(best + np.array([-step, step]), REACH)

        trials = np.hstack([trials, either_side])
        moments = np.hstack([moments, moments_at(either_side)])

    return moments.max(axis=1)


def plastic_curvature(elements: Elements) -> Array:
    """Return M_p / EI, at which a section that stayed elastic would carry its plastic moment. Collapse is near it."""
    E = elements.young[0]
    return plastic_moment(elements) / (E * vertical_inertia(elements))


def moment_curvature(elements: Elements, curvature: Array) -> tuple[Array, Array]:
    """Return the moment and the neutral axis for a table of curvatures, which has a row for each version.

    This only hands the work to :func:`balance`, in blocks that keep its arrays small.
    """
    n_versions, n_curvatures = curvature.shape
    version = np.repeat(np.arange(n_versions), n_curvatures)

    # A straight hull has no forces to balance, so we bend her very slightly to find her axis
    nearly_straight = np.abs(curvature) < LEAST_CURVATURE
    kappa = np.where(nearly_straight, LEAST_CURVATURE, curvature).ravel()

    moments = []
    axes = []
    block_size = max(BLOCK // elements.z.size, 1)
    for start in range(0, kappa.size, block_size):
        block = slice(start, start + block_size)
        moment, z0 = balance(elements, kappa[block], version[block])
        moments.append(moment)
        axes.append(z0)

    moment = np.hstack(moments).reshape(curvature.shape)
    z0 = np.hstack(axes).reshape(curvature.shape)
    return moment * (curvature != 0), z0
