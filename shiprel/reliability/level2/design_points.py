"""A search for all of the design points that matter."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from shiprel.arrays import Array, Mask, fraction, length
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.reliability.level2.curvature import principal_curvatures
from shiprel.reliability.level2.form import MAX_ITERATIONS, TOLERANCE, checked_settings, facing_origin
from shiprel.reliability.level2.form_result import FormResult, first_order_result
from shiprel.reliability.level2.iteration import Settings, walk
from shiprel.reliability.level2.limit_state import STEP, LimitState, Plane
from shiprel.reliability.level2.ray_search import MANY_LINES, RADII, crossing, directions
from shiprel.reliability.model.problem import Problem, as_problem

SAME_POINT, WELL_APART = 0.05, 1.0  # standard deviations
MOST_EXAMINED = 4  # points of each kind at which to look for roughness
OVERLAP = "Some design points lie close together, so their regions overlap. Do not add their probabilities."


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
    share, surface = fraction("least_share", least_share), LimitState(as_problem(problem), step)
    if problem.batch_shape:
        raise InputError("problem has array parameters, but each problem has its own number of design points. Loop.")

    with np.errstate(all="ignore"):
        trusted = problem.model.takes_arrays
        found = _search(surface, settings)
        roughness = surface.roughness(found.ends())
        if problem.model.takes_arrays != trusted:  # some of that search rested on mixed points
            found = _search(surface, settings)
            roughness = surface.roughness(found.ends())

        if roughness:
            surface.step = roughness.step
            found = _search(surface, settings._replace(tolerance=max(tolerance, roughness.tolerance)))

        if not found.paths:
            raise ConvergenceError(
                "No design point was found from any start. Perhaps g never changes sign, or has corners."
            )

        least = log_ndtr(-np.abs(found.paths[0][-1].beta)) + np.log(share)
        kept = [path for path in found.paths if log_ndtr(-np.abs(path[-1].beta)) >= least]
        results = tuple(first_order_result(surface, path, np.asarray(True), "FORM") for path in kept)

    if roughness:
        roughness._replace(where=np.asarray(True)).tell()
    if any(np.linalg.norm(a[-1].u - b[-1].u) < WELL_APART for a, b in combinations(kept, 2)):
        warn(OVERLAP)
    _warn_of_other_failures(found, least)
    return results


class _Found(NamedTuple):
    """The path to each design point, and the failures that led to none. Both have the nearest first."""

    paths: list[list[Plane]]
    lost: Array

    def ends(self) -> Array:
        """Return the few points that matter most, as columns, after the origin."""
        design_points = [path[-1].u for path in self.paths[:MOST_EXAMINED]]
        return np.column_stack([np.zeros(len(self.lost)), *design_points, self.lost[:, :MOST_EXAMINED]])


def _search(surface: LimitState, settings: Settings) -> _Found:
    centre = surface.plane(surface.origin())
    surface.require_defined(centre, "the medians")
    side = np.sign(centre.g)

    starts, on_limit_state = _starts(surface, side)
    first = surface.plane(starts)
    outcome = facing_origin(walk(surface, first, settings), side, settings.tolerance)
    distances = np.abs(outcome.path[-1].beta)
    ends = outcome.path[-1].u

    same_point = max(SAME_POINT, min(4 * settings.tolerance, WELL_APART))
    seen: list[int] = []
    paths: list[list[Plane]] = []
    for i in sorted(np.flatnonzero(outcome.converged).tolist(), key=lambda i: distances[i]):
        if all(np.linalg.norm(ends[:, i] - ends[:, j]) > same_point for j in seen):
            seen.append(i)
            path = _one_path(outcome.path, i)
            if not paths or not _is_saddle(surface, path[-1]):
                paths.append(path)

    # Where g jumps across zero, its slope points elsewhere, and so the walk leaves that region behind.
    at_a_jump = ~(np.abs(first.g / first.slope) < WELL_APART / 2)
    lost = starts[:, on_limit_state & (at_a_jump | ~outcome.converged)]
    return _Found(paths, lost[:, np.argsort(length(lost))])


def _warn_of_other_failures(found: _Found, least_log_pf: Array) -> None:
    """Warn of a likely failure that led to no design point, and lies well short of every tangent plane."""
    unexplained = log_ndtr(-length(found.lost)) >= least_log_pf
    for path in found.paths:
        plane = path[-1]
        unexplained &= np.sign(plane.beta) * (plane.alpha @ found.lost) < np.abs(plane.beta) - WELL_APART / 2

    if unexplained.any():
        distance = length(found.lost)[unexplained][0]
        warn(
            f"g also changes sign {distance:.3g} standard deviations from the origin, where no design point could be "
            "found, so a region of failure is left out. g may have a jump or a corner there. Use failure_probability."
        )


def _starts(surface: LimitState, side: Array) -> tuple[Array, Mask]:
    """Return the origin, and the first crossing of the limit state in each direction; if none, a point on the way.

    Return too which of them are crossings.
    """
    rays, radii = directions(surface.size, MANY_LINES), np.array(RADII)
    crossed = side * surface.value(rays[:, :, None] * radii) <= 0
    beyond = rays * np.where(crossed.any(axis=1), radii[crossed.argmax(axis=1)], 2.0)

    starts = np.hstack([surface.origin()[:, None], crossing(surface, beyond, side)])
    return starts, np.append(False, crossed.any(axis=1))


def _one_path(path: list[Plane], i: int) -> list[Plane]:
    planes = [Plane(*(part[..., i] for part in plane)) for plane in path]
    return planes[: 1 + next(k for k, plane in enumerate(planes) if np.array_equal(plane.u, planes[-1].u))]


def _is_saddle(surface: LimitState, plane: Plane) -> bool:
    return surface.size > 1 and bool(np.any(1 + plane.beta * principal_curvatures(surface, plane) < -1e-3))
