"""The second-order reliability method (SSC-351 Appendix 2)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from shiprel.arrays import Array, Mask, frozen, one_of, positions
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.reliability.distributions.base import standard_from_tails
from shiprel.reliability.level2.curvature import fitted_curvatures, merely_local, principal_curvatures
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult, as_form_result
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.level2.paraboloid import FORMULAS, probabilities
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Result, show

Formula: TypeAlias = Literal["exact", "breitung", "three-term", "single-integral", "double-integral"]

FITS = {"curvature": principal_curvatures, "point": fitted_curvatures}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SormResult(Result):
    """A :class:`Result` from a paraboloid. Its ``beta`` is the generalised index, −Φ⁻¹(pf).

    Attributes:
        curvatures: The paraboloid's κ, along the first axis. A positive one makes the failure region smaller than
            FORM takes it to be.
        first_order: The result of FORM on which it is built.
    """

    curvatures: Array
    first_order: FormResult

    def _rows(self) -> dict[str, str]:
        first = {"first-order index": show(self.first_order.beta, "{:.3f}")}
        curvatures = {"curvatures": show(self.curvatures, "{:z.3f}")} if self.curvatures.ndim == 1 else {}
        return super()._rows() | first | curvatures


def sorm(
    problem: Problem | FormResult, *, fit: Literal["curvature", "point"] = "curvature", formula: Formula = "exact"
) -> SormResult:
    r"""Return the failure probability beyond a paraboloid that touches the limit state at the design point.

    Breitung's formula shows what the curvatures :math:`\kappa_i` do:

    .. math:: p_f \approx \Phi(-\beta) \prod_i (1 + \beta\kappa_i)^{-1/2}

    Args:
        problem: A problem, or a result of :func:`form` or :func:`design_points` to build on. Problems that are
            flagged in it as not converged get NaN.
        fit: ``"curvature"`` matches the second derivatives, at a cost of about n² evaluations of g for n variables.
            ``"point"`` passes through points of the limit state about β to each side. Its cost grows only as n and
            it bears noise better, but it misses a twist between its axes.
        formula: ``"exact"`` integrates the paraboloid exactly, and always applies. ``"breitung"`` needs 1 + βκ > 0.
            Tvedt's ``"three-term"``, ``"single-integral"`` and ``"double-integral"`` need 1 + (β + 1)κ > 0.

    Raises:
        InputError: The formula does not apply.
        ConvergenceError: There is no design point, or the paraboloid cannot be fitted.

    Examples:
        >>> from shiprel import Normal
        >>> bowl = Problem(lambda x, y: 3 - y + 0.1 * x**2, {"x": Normal(0, 1), "y": Normal(0, 1)})
        >>> sorm(bowl)
        SORM by curvature fitting, exact formula
          failure probability  1.044e-03
          safety index         3.078
          first-order index    3.000
          curvatures           [0.200]
    """
    one_of("fit", fit, FITS)
    one_of("formula", formula, FORMULAS)
    first = as_form_result(problem) if isinstance(problem, FormResult) else form(problem)
    surface, beta, solved = (
        LimitState(first.problem, first.trail.step),
        np.asarray(first.beta),
        np.asarray(first.converged),
    )
    with np.errstate(all="ignore"):
        curvatures = (
            FITS[fit](surface, first.trail.path[-1]) + 0 * beta if surface.size > 1 else np.empty((0, *beta.shape))
        )
        if (unfitted := solved & np.isnan(curvatures).any(axis=0)).any():
            other = "point" if fit == "curvature" else "curvature"
            raise ConvergenceError(
                f"No paraboloid fits{positions(unfitted)}: beside the design point the limit state is undefined, or "
                f"turns back towards the origin. Try fit={other!r}, or simulation."
            )
        pf, survival = probabilities(formula, beta, curvatures)
        if (refused := solved & np.isnan(pf)).any():
            raise InputError(
                f"The {formula} formula does not apply{positions(refused)}: the limit state curves too strongly "
                f"(β = {beta[refused][0]:.3g}, κ from {curvatures.min(axis=0)[refused][0]:.3g} to "
                f"{curvatures.max(axis=0)[refused][0]:.3g}). Use formula='exact', and check it by simulation."
            )
        curved = fit == "curvature" and surface.size > 1
        local = solved & (merely_local(surface, first.trail.path[-1]) if curved else False)
        _warn_if_doubtful(formula, beta, curvatures, pf, local)
        index = -standard_from_tails(pf, survival)
    title = f"SORM by {fit} fitting, {formula.replace('breitung', 'Breitung')} formula"
    curvatures.flags.writeable = False
    return SormResult(frozen(pf), frozen(index), title, first.period, curvatures=curvatures, first_order=first)


def _warn_if_doubtful(formula: Formula, beta: Array, curvatures: Array, pf: Array, local: Mask) -> None:
    doubts = {
        "The curvature at the design point does not hold a little way off{}; g may have a kink there, or be rounded or "
        "noisy. Try fit='point', or simulate.": local,
        "The limit state stays about as near the origin for some way from the design point, or comes nearer{}, so one "
        "paraboloid may describe it poorly. Look for other design points, or simulate.": np.any(
            1 + beta * curvatures < 0.1, axis=0
        ),
    }
    if formula != "exact":
        message = f"The {formula} formula is more than 25% from the paraboloid's probability{{}}. Use formula='exact'."
        doubts[message] = np.abs(pf / probabilities("exact", beta, curvatures)[0] - 1) > 0.25
    for message, where in doubts.items():
        if where.any():
            warn(message.format(positions(where)))
