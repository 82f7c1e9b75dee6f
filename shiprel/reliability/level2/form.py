"""The first-order reliability method (chapter 10; SSC-351 §5.2).

The step of eq. 10.8 is in ``hlrf``, and the loop that repeats it is in ``iteration``. This module starts the search,
checks that it can be trusted, and reads off the result.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Mask, one_of, positions
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.labels import by_label
from shiprel.reliability.level2.batch import every, some
from shiprel.reliability.level2.form_result import FormResult, first_order_result
from shiprel.reliability.level2.iteration import Method, Settings, Walk, walk
from shiprel.reliability.level2.limit_state import STEP, LimitState
from shiprel.reliability.level2.noise import NEGLIGIBLE, Roughness
from shiprel.reliability.level2.restarts import Search, with_restarts
from shiprel.reliability.model.problem import Problem, as_problem

Unconverged: TypeAlias = Literal["raise", "flag"]
Start: TypeAlias = Mapping[str, ArrayLike] | None

UNCONVERGED = get_args(Unconverged)
TITLES = {"modified-hlrf": "FORM", "hlrf": "FORM by plain HL-RF", "gradient-projection": "FORM by gradient projection"}
TOLERANCE = 1e-5  # standard deviations
MAX_ITERATIONS = 100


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
    r"""Find the design point, and the failure probability beyond the tangent plane there.

    This is the first-order reliability method of chapter 10 (SSC-351 eqs. 5.15 to 5.31). The design point is the point
    of the limit state that is nearest the origin in standard normal space. There, by eqs. 10.4 and 10.5,

    .. math:: u^* = \beta\alpha, \qquad \alpha = -\nabla G/|\nabla G|, \qquad p_f \approx \Phi(-\beta)

    It is found by repeating the HL-RF step of eq. 10.8, which is in ``shiprel.reliability.level2.hlrf``:

    .. math:: \beta = \alpha \cdot u + G(u)/|\nabla G|, \qquad u_\text{next} = \beta\alpha

    An iteration can settle on a point that is not the nearest. So, unless ``start`` is given, it ends by trying
    a few points on the sphere of radius β, and goes on from one if it fails. That catches many such cases and
    not all; :func:`design_points` searches harder.

    Args:
        problem: The limit state and its variables.
        method: ``"modified-hlrf"`` takes the Hasofer-Lind-Rackwitz-Fiessler step with a line search. ``"hlrf"``
            takes it whole, and may never settle. ``"gradient-projection"`` returns to the limit state at every step.
        start: Values of the variables from which to start, in their own units, such as an earlier ``design_point``.
            By default, the medians.
        tolerance: The length of step, in standard deviations, at which to stop.
        max_iterations: The most steps to take from one starting point.
        step: The step of the central differences, in standard deviations. If g proves to be rounded or noisy,
            this and ``tolerance`` are raised, with a warning.
        unconverged: With ``"flag"``, a problem that does not converge gets NaN and is marked in ``converged``.

    Returns:
        The safety index and the failure probability, with the design point, α and the history of the search.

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
    one_of("unconverged", unconverged, UNCONVERGED)
    limit_state = LimitState(as_problem(problem), step)

    with np.errstate(all="ignore"):
        search, roughness = _trusted_search(limit_state, start, settings)
        best = search.walk
        result = first_order_result(limit_state, best.path, best.converged, TITLES[method], restarted=search.restarted)

    if unconverged == "raise" and not every(best.converged):
        raise ConvergenceError(_why_not(best, settings), result)

    _warn_if_doubtful(problem, roughness, search.doubtful)
    return result


def _search(limit_state: LimitState, start: Start, settings: Settings) -> Search:
    """Walk to a design point, and look round for a nearer one."""
    origin = limit_state.origin()
    from_origin = start is None
    u = origin if start is None else _standard_start(limit_state.problem, start)

    plane = limit_state.plane(u)
    limit_state.require_defined(plane, "the medians" if from_origin else "start")
    limit_state.compare_gradient(plane)
    side = np.sign(plane.g if from_origin else limit_state.value(origin))  # of the limit state, for the origin

    first = walk(limit_state, plane, settings).facing_origin(side, settings.tolerance)
    search = with_restarts(limit_state, first, side, settings, look_round=from_origin)

    if not from_origin:  # there was no look round, which is what shows a function that mixes its points
        limit_state.value(np.stack([origin, search.walk.end.u], axis=1))
    return search


def _trusted_search(limit_state: LimitState, start: Start, settings: Settings) -> tuple[Search, Roughness | None]:
    """Search, and search again if g proves to mix its points, or to be too rough for the differences."""
    took_arrays = limit_state.model.takes_arrays
    search = _search(limit_state, start, settings)
    if limit_state.model.takes_arrays != took_arrays:  # some of that search rested on mixed points
        search = _search(limit_state, start, settings)

    if not search.is_suspect():
        return search, None

    # Noise that is far too slight to spoil a result can still keep a walk from settling.
    negligible = NEGLIGIBLE if every(search.walk.converged) else min(settings.tolerance / 10, NEGLIGIBLE)
    roughness = limit_state.roughness(search.walk.end.u, negligible)
    if roughness:
        limit_state.step = roughness.step
        search = _search(limit_state, start, settings.no_finer_than(roughness.tolerance))

    return search, roughness


def checked_settings(method: Method, tolerance: float, max_iterations: int, step: float) -> Settings:
    """Refuse settings that cannot work."""
    one_of("method", method, TITLES)

    for name, value in ("tolerance", tolerance), ("step", step):
        if not (isinstance(value, float | np.floating) and 0 < value < 1):
            raise InputError(f"{name} is {value!r}, but it must be one number between 0 and 1.")

    if not (isinstance(max_iterations, int | np.integer) and max_iterations >= 0):
        raise InputError(f"max_iterations is {max_iterations!r}, but it must be a whole number, such as 100.")

    return Settings(method, tolerance, max_iterations)


def _standard_start(problem: Problem, start: Mapping[str, ArrayLike]) -> Array:
    """Return the user's starting point in standard normal space."""
    coordinates = problem.to_standard(start)
    u = np.array(list(coordinates.values()))

    shape = u.shape[1:]
    if shape != problem.batch_shape:
        raise InputError(f"start has shape {shape}, but the problem has shape {problem.batch_shape}.")
    return u


def _warn_if_doubtful(problem: Problem, roughness: Roughness | None, nearer_failure: Mask) -> None:
    if roughness:
        roughness.tell()

    if hasattr(problem, "linearise"):
        warn("FORM sees only one mode of a System. Use its linearise(), or simulate it.")

    if some(nearer_failure):
        warn(
            f"The limit state comes nearer the origin than the design point that was found{positions(nearer_failure)},"
            " so β overstates the distance. g may have a corner or a jump, or divide by a variable that can be zero."
            " Check the result by simulation."
        )


def _why_not(outcome: Walk, settings: Settings) -> str:
    """Say which problems did not converge, and what to try."""
    reasons = []

    slow = ~outcome.converged & ~outcome.stuck
    if some(slow):
        remedy = "Use the default method" if settings.method == "hlrf" else "Raise max_iterations"
        reasons.append(f"FORM did not converge in {settings.max_iterations} iterations{positions(slow)}. {remedy}.")

    if some(outcome.stuck):
        reasons.append(
            f"FORM found no design point{positions(outcome.stuck)}. Perhaps g never changes sign (check the units), "
            "has a corner or a jump at the design point, or is noisy (raise step and tolerance)."
        )

    if some(outcome.converged):
        reasons.append("For the other problems' results, give unconverged='flag'.")
    return " ".join(reasons)
