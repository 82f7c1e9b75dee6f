"""A search for all of the design points that matter (chapter 11)."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from shiprel.arrays import Array, Mask, fraction, length
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.reliability.level2.curvature import principal_curvatures
from shiprel.reliability.level2.form import MAX_ITERATIONS, TOLERANCE, checked_settings
from shiprel.reliability.level2.form_result import FormResult, first_order_result
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.iteration import Settings, Walk, walk
from shiprel.reliability.level2.limit_state import STEP, LimitState
from shiprel.reliability.level2.noise import Roughness
from shiprel.reliability.level2.ray_search import MANY_LINES, RADII, crossing, directions
from shiprel.reliability.model.problem import Problem, as_problem

SAME_POINT = 0.05  # standard deviations
WELL_APART = 1.0  # standard deviations
MOST_EXAMINED = 4  # points of each kind at which to look for roughness
OVERLAP = "Some design points lie close together, so their regions overlap. Do not add their probabilities."


def design_points(
    problem: Problem, *, least_share: float = 1e-3, tolerance: float = TOLERANCE, step: float = STEP
) -> tuple[FormResult, ...]:
    """Return a result for each point at which the limit state is locally nearest the origin, the nearest first.

    FORM is started from the origin, along each axis and in 48 other directions. Repeats are merged, and saddle
    points are dropped. No search can promise to find every region of failure. If the regions are well apart,
    the sum of their probabilities, by FORM or by :func:`sorm`, estimates the whole. See eq. 10.3 in chapter 10,
    and the end of chapter 11.

    Args:
        problem: One problem, without array parameters.
        least_share: Leave out a point whose probability is less than this fraction of the largest.
        tolerance: The length of step, in standard deviations, at which each search stops, as in :func:`form`.
        step: The step of the central differences, in standard deviations, as in :func:`form`.

    Returns:
        One result of FORM for each design point, in order of distance from the origin.

    Examples:
        >>> from shiprel import Normal
        >>> problem = Problem(lambda x, y: 3 - x * y, {"x": Normal(0.1, 1), "y": Normal(0, 1)})
        >>> [round(point.beta, 3) for point in design_points(problem)]
        [2.379, 2.521]
    """
    settings = checked_settings("modified-hlrf", tolerance, MAX_ITERATIONS, step)
    share = fraction("least_share", least_share)
    limit_state = LimitState(as_problem(problem), step)
    if problem.batch_shape:
        raise InputError("problem has array parameters, but each problem has its own number of design points. Loop.")

    with np.errstate(all="ignore"):
        found, roughness = _trusted_search(limit_state, settings)
        if not found.paths:
            raise ConvergenceError(
                "No design point was found from any start. Perhaps g never changes sign, or has corners."
            )

        least_log_pf = _log_pf(found.paths[0]) + np.log(share)
        kept = [path for path in found.paths if _log_pf(path) >= least_log_pf]
        results = tuple(first_order_result(limit_state, path, np.asarray(True), "FORM") for path in kept)

    if roughness:
        Roughness(np.asarray(True), roughness.ripple).tell()  # it is one problem, however many points were examined
    _warn_of_overlap(kept)
    _warn_of_other_failures(found, least_log_pf)
    return results


class _Found(NamedTuple):
    """The path to each design point, and the failures that led to none. Both have the nearest first."""

    paths: list[list[Plane]]
    lost: Array

    def ends(self) -> Array:
        """Return the few points that matter most, as columns, after the origin."""
        origin = np.zeros(len(self.lost))
        design_points = [path[-1].u for path in self.paths[:MOST_EXAMINED]]
        return np.column_stack([origin, *design_points, self.lost[:, :MOST_EXAMINED]])


def _trusted_search(limit_state: LimitState, settings: Settings) -> tuple[_Found, Roughness | None]:
    """Search, and search again if g proves to mix its points, or to be too rough for the differences."""
    took_arrays = limit_state.model.takes_arrays
    found = _search(limit_state, settings)
    roughness = limit_state.roughness(found.ends())

    if limit_state.model.takes_arrays != took_arrays:  # some of that search rested on mixed points
        found = _search(limit_state, settings)
        roughness = limit_state.roughness(found.ends())

    if roughness:
        limit_state.step = roughness.step
        found = _search(limit_state, settings.no_finer_than(roughness.tolerance))

    return found, roughness


def _search(limit_state: LimitState, settings: Settings) -> _Found:
    """Walk from every start at once, as if each were a problem of its own."""
    centre = limit_state.plane(limit_state.origin())
    limit_state.require_defined(centre, "the medians")
    side = np.sign(centre.g)

    starts, on_limit_state = _starts(limit_state, side)
    first = limit_state.plane(starts)
    walks = walk(limit_state, first, settings).facing_origin(side, settings.tolerance)

    paths: list[list[Plane]] = []
    for i in _distinct(walks, settings.tolerance):
        path = _one_path(walks.path, i)
        if not paths or not _is_saddle(limit_state, path[-1]):  # the nearest is always kept
            paths.append(path)

    # Where g jumps across zero, its slope points elsewhere, and so the walk leaves that region behind.
    at_a_jump = ~(np.abs(first.gap) < WELL_APART / 2)
    lost = starts[:, on_limit_state & (at_a_jump | ~walks.converged)]
    nearest_first = np.argsort(length(lost))
    return _Found(paths, lost[:, nearest_first])


def _starts(limit_state: LimitState, side: Array) -> tuple[Array, Mask]:
    """Return the origin, and the first crossing of the limit state in each direction; if none, a point on the way.

    Return too which of them are crossings.
    """
    rays = directions(limit_state.size, MANY_LINES)
    radii = np.array(RADII)

    crossed = side * limit_state.value(rays[:, :, None] * radii) <= 0  # by ray and radius
    ray_crosses = crossed.any(axis=1)
    first_radius = radii[crossed.argmax(axis=1)]
    beyond = rays * np.where(ray_crosses, first_radius, 2.0)

    starts = np.column_stack([limit_state.origin(), crossing(limit_state, beyond, side)])
    return starts, np.append(False, ray_crosses)


def _distinct(walks: Walk, tolerance: float) -> list[int]:
    """Return the number of one walk for each point at which any converged, the nearest first."""
    same_point = max(SAME_POINT, min(4 * tolerance, WELL_APART))
    ends = walks.end.u.T
    distances = np.abs(walks.end.beta)
    converged = np.flatnonzero(walks.converged).tolist()

    distinct: list[int] = []
    for i in sorted(converged, key=lambda i: distances[i]):
        separations = [np.linalg.norm(ends[i] - ends[j]) for j in distinct]
        if all(separation > same_point for separation in separations):
            distinct.append(i)
    return distinct


def _one_path(path: list[Plane], i: int) -> list[Plane]:
    """Return the planes of one walk, without the time that it spent waiting for the others."""
    planes = [plane.of_problem(i) for plane in path]
    end = planes[-1].u
    arrival = next(k for k, plane in enumerate(planes) if np.array_equal(plane.u, end))
    return planes[: arrival + 1]


def _is_saddle(limit_state: LimitState, plane: Plane) -> bool:
    """Tell whether the limit state comes nearer the origin to one side of this point, as it does if 1 + βκ < 0."""
    if limit_state.size == 1:
        return False

    kappa = principal_curvatures(limit_state, plane)
    return bool(np.any(1 + plane.beta * kappa < -1e-3))


def _log_pf(path: list[Plane]) -> Array:
    """Return the logarithm of the probability beyond the tangent plane at the end of a path."""
    return log_ndtr(-np.abs(path[-1].beta))


def _warn_of_overlap(paths: list[list[Plane]]) -> None:
    points = [path[-1].u for path in paths]
    if any(np.linalg.norm(a - b) < WELL_APART for a, b in combinations(points, 2)):
        warn(OVERLAP)


def _warn_of_other_failures(found: _Found, least_log_pf: Array) -> None:
    """Warn of a likely failure that led to no design point, and lies well short of every tangent plane."""
    distances = length(found.lost)
    unexplained = log_ndtr(-distances) >= least_log_pf

    for path in found.paths:
        plane = path[-1]
        towards_plane = np.sign(plane.beta) * (plane.alpha @ found.lost)
        unexplained &= towards_plane < np.abs(plane.beta) - WELL_APART / 2

    if unexplained.any():
        distance = distances[unexplained][0]
        warn(
            f"g also changes sign {distance:.3g} standard deviations from the origin, where no design point could be "
            "found, so a region of failure is left out. g may have a jump or a corner there. Use failure_probability."
        )
