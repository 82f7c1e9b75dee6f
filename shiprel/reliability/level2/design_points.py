"""A search for all of the design points that matter."""

import warnings
from itertools import combinations

import numpy as np
from scipy.special import log_ndtr

from shiprel.arrays import Array, fraction
from shiprel.errors import ConvergenceError, InputError, ReliabilityWarning
from shiprel.reliability.level2.curvature import principal_curvatures
from shiprel.reliability.level2.form import MAX_ITERATIONS, TOLERANCE, checked_settings, facing_origin
from shiprel.reliability.level2.form_result import FormResult, first_order_result
from shiprel.reliability.level2.iteration import walk
from shiprel.reliability.level2.probing import MANY_LINES, RADII, crossing, directions
from shiprel.reliability.level2.surface import STEP, Plane, Surface
from shiprel.reliability.model.problem import Problem, as_problem

SAME_POINT, WELL_APART = 0.05, 1.0  # standard deviations


def design_points(
    problem: Problem, *, least_share: float = 1e-3, tolerance: float = TOLERANCE, step: float = STEP
) -> tuple[FormResult, ...]:
    """Return a result for each point at which the limit state is locally nearest the origin, the nearest first.

    FORM is started from the origin, along each axis and in 48 other directions. Repeats are merged, and saddle
    points are dropped. No search can promise to find every region of failure. If the regions are well apart,
    the sum of their probabilities, by FORM or by :func:`sorm`, estimates the whole. See eq. 10.3 in chapter 10.

    Args:
        problem: One problem, without array parameters.
        least_share: Leave out a point whose probability is less than this fraction of the largest.
        tolerance: As in :func:`form`.
        step: As in :func:`form`.

    Examples:
        >>> from shiprel import Normal
        >>> problem = Problem(lambda x, y: 3 - x * y, {"x": Normal(0.1, 1), "y": Normal(0, 1)})
        >>> [round(point.beta, 3) for point in design_points(problem)]
        [2.379, 2.521]
    """
    settings = checked_settings("modified-hlrf", tolerance, MAX_ITERATIONS, step)
    share, surface = fraction("least_share", least_share), Surface(as_problem(problem), step)
    if problem.batch_shape:
        raise InputError("problem has array parameters, but each problem has its own number of design points. Loop.")
    with np.errstate(all="ignore"):
        centre = surface.plane(surface.origin())
        surface.require_defined(centre, "the medians")
        side = np.sign(centre.g)
        outcome = facing_origin(walk(surface, surface.plane(_starts(surface, side)), settings), side, tolerance)
        distances, ends = np.abs(outcome.path[-1].beta), outcome.path[-1].u
        seen: list[int] = []
        paths: list[list[Plane]] = []
        for i in sorted(np.flatnonzero(outcome.converged).tolist(), key=lambda i: distances[i]):
            if all(np.linalg.norm(ends[:, i] - ends[:, j]) > SAME_POINT for j in seen):
                seen.append(i)
                path = _one_path(outcome.path, i)
                if not paths or not _is_saddle(surface, path[-1]):
                    paths.append(path)
        if not paths:
            raise ConvergenceError(
                "No design point was found from any start. Perhaps g never changes sign, or has corners."
            )
        least = log_ndtr(-np.abs(paths[0][-1].beta)) + np.log(share)
        kept = [path for path in paths if log_ndtr(-np.abs(path[-1].beta)) >= least]
        if any(np.linalg.norm(a[-1].u - b[-1].u) < WELL_APART for a, b in combinations(kept, 2)):
            message = "Some design points lie close together, so their regions overlap. Do not add their probabilities."
            warnings.warn(message, ReliabilityWarning, stacklevel=2)
        return tuple(first_order_result(surface, path, np.asarray(True), "FORM") for path in kept)


def _starts(surface: Surface, side: Array) -> Array:
    """Return the origin, and the first crossing of the limit state in each direction; if none, a point on the way."""
    rays, radii = directions(surface.size, MANY_LINES), np.array(RADII)
    crossed = side * surface.value(rays[:, :, None] * radii) <= 0
    beyond = rays * np.where(crossed.any(axis=1), radii[crossed.argmax(axis=1)], 2.0)
    return np.hstack([surface.origin()[:, None], crossing(surface, beyond, side)])


def _one_path(path: list[Plane], i: int) -> list[Plane]:
    planes = [Plane(*(part[..., i] for part in plane)) for plane in path]
    return planes[: 1 + next(k for k, plane in enumerate(planes) if np.array_equal(plane.u, planes[-1].u))]


def _is_saddle(surface: Surface, plane: Plane) -> bool:
    return surface.size > 1 and bool(np.any(1 + plane.beta * principal_curvatures(surface, plane) < -1e-3))
