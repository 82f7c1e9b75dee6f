"""The first-order reliability method (SSC-351 §5.2)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Mask, one_of, positions
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.labels import by_label
from shiprel.reliability.level2.form_result import FormResult, first_order_result
from shiprel.reliability.level2.iteration import Method, Settings, Walk, walk
from shiprel.reliability.level2.limit_state import STEP, LimitState
from shiprel.reliability.level2.noise import NEGLIGIBLE
from shiprel.reliability.level2.ray_search import FEW_LINES, MANY_LINES, crossing, fresh_start, nearer_point
from shiprel.reliability.model.problem import Problem, as_problem

Unconverged: TypeAlias = Literal["raise", "flag"]

TITLES = {"modified-hlrf": "FORM", "hlrf": "FORM by plain HL-RF", "gradient-projection": "FORM by gradient projection"}
TOLERANCE, MAX_ITERATIONS, RESTARTS = 1e-5, 100, 4


@by_label
def form(
    problem: Problem,
    *,
    method: Method = "modified-hlrf",
    start: Mapping[str, ArrayLike] | None = None,
    tolerance: float = TOLERANCE,
    max_iterations: int = MAX_ITERATIONS,
    step: float = STEP,
    unconverged: Unconverged = "raise",
) -> FormResult:
    r"""Find the design point, and the failure probability beyond the tangent plane there (SSC-351 eqs. 5.15 to 5.31).

    The design point is the point of the limit state that is nearest the origin in standard normal space. There

    .. math:: u^* = \beta\alpha, \qquad \alpha = -\nabla G/|\nabla G|, \qquad p_f \approx \Phi(-\beta)

    An iteration can settle on a point that is not the nearest. So, unless ``start`` is given, it ends by trying
    a few points on the sphere of radius β, and goes on from one if it fails. That catches many such cases and
    not all; :func:`design_points` searches harder.

    Args:
        problem: The limit state and its variables.
        method: ``"modified-hlrf"`` takes the Hasofer-Lind-Rackwitz-Fiessler step with a line search. ``"hlrf"``
            takes it whole, and may never settle. ``"gradient-projection"`` returns to the limit state at every step.
        start: Values of the variables from which to start, such as an earlier ``design_point``. By default, the
            medians.
        tolerance: The length of step, in standard deviations, at which to stop.
        max_iterations: The most steps to take from one starting point.
        step: The step of the central differences, in standard deviations. If g proves to be rounded or noisy,
            this and ``tolerance`` are raised, with a warning.
        unconverged: With ``"flag"``, a problem that does not converge gets NaN and is marked in ``converged``.

    Raises:
        ConvergenceError: It names the problems that did not converge. Its ``result`` is what ``"flag"`` returns, so
            ``start=error.result.history[-1].point`` resumes.

    Examples:
        >>> from shiprel import Exponential, Lognormal, Normal
        >>> variables = {"fy": Normal(22.2, cov=0.061), "Z": Lognormal(5700, 216), "Ms": 7080, "Mw": Exponential(8290)}
        >>> result = form(Problem(lambda fy, Z, Ms, Mw: fy * Z - Ms - Mw, variables))
        >>> print(f"{result.beta:.4f} {result.design_point['Mw']:.0f} {result.alpha['Mw']:.3f}")
        4.7590 110309 0.977
    """
    settings = checked_settings(method, tolerance, max_iterations, step)
    one_of("unconverged", unconverged, get_args(Unconverged))
    surface = LimitState(as_problem(problem), step)

    with np.errstate(all="ignore"):
        trusted = problem.model.takes_arrays
        search = _search(surface, start, settings)
        if problem.model.takes_arrays != trusted:  # some of that search rested on mixed points
            search = _search(surface, start, settings)

        # Noise that is far too slight to spoil a result can still keep a walk from settling.
        negligible = NEGLIGIBLE if search.walk.converged.all() else min(tolerance / 10, NEGLIGIBLE)
        roughness = surface.roughness(search.walk.path[-1].u, negligible) if search.is_suspect() else None
        if roughness:
            surface.step = roughness.step
            search = _search(surface, start, settings._replace(tolerance=max(tolerance, roughness.tolerance)))

        outcome, restarted, doubtful = search
        result = first_order_result(surface, outcome.path, outcome.converged, TITLES[method], restarted=restarted)

    if unconverged == "raise" and not outcome.converged.all():
        raise ConvergenceError(_why_not(outcome, settings), result)

    if roughness:
        roughness.tell()
    if hasattr(problem, "linearise"):
        warn("FORM sees only one mode of a System. Use its linearise(), or simulate it.")
    if doubtful.any():
        warn(
            f"The limit state comes nearer the origin than the design point that was found{positions(doubtful)},"
            " so β overstates the distance. g may have a corner or a jump, or divide by a variable that can be zero."
            " Check the result by simulation."
        )
    return result


class _Search(NamedTuple):
    """The best walk, whether it took more than one start, and where a nearer failure is known all the same."""

    walk: Walk
    restarted: bool
    doubtful: Mask

    def is_suspect(self) -> bool:
        """Tell whether a rough g could be at work. Noise stops a walk from settling, and rounding hides a slope."""
        return bool(self.doubtful.any() or not self.walk.converged.all() or not self.walk.path[-1].alpha.all())


def _search(surface: LimitState, start: Mapping[str, ArrayLike] | None, settings: Settings) -> _Search:
    """Walk to a design point, and look round for a nearer one."""
    first = surface.plane(surface.origin() if start is None else _start(surface.problem, start))
    surface.require_defined(first, "the medians" if start is None else "start")
    surface.compare_gradient(first)

    side = np.sign(first.g if start is None else surface.value(surface.origin()))
    direct = facing_origin(walk(surface, first, settings), side, settings.tolerance)
    best, doubtful = _improve(surface, direct, side, settings, probe=start is None)

    if start is not None:  # there was no look round, which is what shows a function that mixes its points
        surface.value(np.stack([surface.origin(), best.path[-1].u], axis=1))

    return _Search(best, best is not direct, doubtful)


def checked_settings(method: Method, tolerance: float, max_iterations: int, step: float) -> Settings:
    """Refuse settings that cannot work."""
    one_of("method", method, TITLES)
    for name, value in ("tolerance", tolerance), ("step", step):
        if not (isinstance(value, float | np.floating) and 0 < value < 1):
            raise InputError(f"{name} is {value!r}, but it must be one number between 0 and 1.")
    if not (isinstance(max_iterations, int | np.integer) and max_iterations >= 0):
        raise InputError(f"max_iterations is {max_iterations!r}, but it must be a whole number, such as 100.")
    return Settings(method, tolerance, max_iterations)


def facing_origin(outcome: Walk, side: Array, tolerance: float) -> Walk:
    """Count a walk as stuck if it ended on the far side of a region, where β has the wrong sign."""
    behind = outcome.converged & (side * outcome.path[-1].beta < -tolerance)
    return Walk(outcome.path, outcome.converged & ~behind, outcome.stuck | behind)


def _start(problem: Problem, start: Mapping[str, ArrayLike]) -> Array:
    u = np.array(list(problem.to_standard(start).values()))
    if u.shape[1:] != problem.batch_shape:
        raise InputError(f"start has shape {u.shape[1:]}, but the problem has shape {problem.batch_shape}.")
    return u


def _improve(surface: LimitState, best: Walk, side: Array, settings: Settings, *, probe: bool) -> tuple[Walk, Mask]:
    """Start again where a walk got stuck or missed a nearer point. Return too where one is still known."""
    hopeful, nearer = np.asarray(True), np.asarray(False)
    for restarts_left in range(RESTARTS, -1, -1):
        plane = best.path[-1]
        target = plane.u
        if probe:
            lines = FEW_LINES if restarts_left == RESTARTS else MANY_LINES
            nearer, target = nearer_point(surface, plane, side, settings.tolerance, lines)
            nearer = nearer & best.converged
        retry = (best.stuck | nearer) & hopeful
        if not (restarts_left and retry.any()):
            break
        if (best.stuck & retry).any():
            target = np.where(best.stuck, fresh_start(surface, plane, side), target)
        restart = surface.plane(np.where(retry, crossing(surface, target, side), plane.u))
        again = facing_origin(walk(surface, restart, settings, ~retry), side, settings.tolerance)
        closer = np.abs(again.path[-1].beta) < np.abs(plane.beta) - settings.tolerance
        hopeful = retry & again.converged & (best.stuck | closer)
        if hopeful.any():
            path = best.path + [visited.where(hopeful, plane) for visited in again.path]
            best = Walk(path, best.converged | hopeful, best.stuck & ~hopeful)
    return best, nearer


def _why_not(outcome: Walk, settings: Settings) -> str:
    reasons = []
    if (slow := ~outcome.converged & ~outcome.stuck).any():
        remedy = "Use the default method" if settings.method == "hlrf" else "Raise max_iterations"
        reasons.append(f"FORM did not converge in {settings.max_iterations} iterations{positions(slow)}. {remedy}.")
    if outcome.stuck.any():
        reasons.append(
            f"FORM found no design point{positions(outcome.stuck)}. Perhaps g never changes sign (check the units), "
            "has a corner or a jump at the design point, or is noisy (raise step and tolerance)."
        )
    if outcome.converged.any():
        reasons.append("For the other problems' results, give unconverged='flag'.")
    return " ".join(reasons)
