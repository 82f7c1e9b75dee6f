"""The second-order reliability method (chapter 11; SSC-351 Appendix 2).

``curvature`` fits the paraboloid, and ``paraboloid`` has Breitung's formula and the others for its probability.
"""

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
    """A :class:`Result` from a paraboloid, as :func:`sorm` returns it. See eqs. 11.4 and 11.5 in chapter 11.

    Attributes:
        pf: The probability of failure, which is that beyond the paraboloid.
        beta: The generalised index, −Φ⁻¹(pf). The distance to the design point is ``first_order.beta``.
        method: The fit and the formula that were used.
        period: What the probability covers, such as ``"one year"``; ``None`` if the problem does not say.
        curvatures: The paraboloid's κ, per standard deviation, along the first axis. A positive one makes the failure
            region smaller than FORM takes it to be.
        first_order: The result of FORM on which it is built.

    Examples:
        >>> from shiprel import Normal
        >>> bowl = Problem(lambda x, y: 3 - y + 0.1 * x**2, {"x": Normal(0, 1), "y": Normal(0, 1)})
        >>> result = sorm(bowl, formula="breitung")
        >>> print(f"κ = {result.curvatures[0]:.2f}, so pf is {result.pf / result.first_order.pf:.3f} of FORM's")
        κ = 0.20, so pf is 0.791 of FORM's
    """

    curvatures: Array
    first_order: FormResult

    def _rows(self) -> dict[str, str]:
        rows = super()._rows()
        rows["first-order index"] = show(self.first_order.beta, "{:.3f}")
        if self.curvatures.ndim == 1:
            rows["curvatures"] = show(self.curvatures, "{:z.3f}")
        return rows


def sorm(
    problem: Problem | FormResult, *, fit: Literal["curvature", "point"] = "curvature", formula: Formula = "exact"
) -> SormResult:
    r"""Return the failure probability beyond a paraboloid that touches the limit state at the design point.

    Breitung's formula, eq. 11.5 in chapter 11, shows what the curvatures :math:`\kappa_i` do:

    .. math:: p_f \approx \Phi(-\beta) \prod_i (1 + \beta\kappa_i)^{-1/2}

    It is in ``shiprel.reliability.level2.paraboloid``, with the other formulas.

    Args:
        problem: A problem, or a result of :func:`form` or :func:`design_points` to build on. Problems that are
            flagged in it as not converged get NaN.
        fit: ``"curvature"`` matches the second derivatives, at a cost of about n² evaluations of g for n variables.
            ``"point"`` passes through points of the limit state about β to each side. Its cost grows only as n and
            it bears noise better, but it misses a twist between its axes.
        formula: ``"exact"`` integrates the paraboloid exactly, and always applies. ``"breitung"`` needs 1 + βκ > 0.
            Tvedt's ``"three-term"``, ``"single-integral"`` and ``"double-integral"`` need 1 + (β + 1)κ > 0.

    Returns:
        The failure probability and its generalised index, with the curvatures and the result of FORM.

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
    limit_state = LimitState(first.problem, first.trail.step)
    beta = np.asarray(first.beta)

    with np.errstate(all="ignore"):
        kappa = _curvatures(limit_state, first, fit)
        pf, survival = probabilities(formula, beta, kappa)
        generalised_beta = -standard_from_tails(pf, survival)

        _require_applies(formula, beta, kappa, refused=first.converged & np.isnan(pf))
        if fit == "curvature":
            _warn_if_merely_local(limit_state, first)
        _warn_if_doubtful(formula, beta, kappa, pf)

    title = f"SORM by {fit} fitting, {formula.replace('breitung', 'Breitung')} formula"
    kappa.flags.writeable = False
    return SormResult(frozen(pf), frozen(generalised_beta), title, first.period, curvatures=kappa, first_order=first)


def _curvatures(limit_state: LimitState, first: FormResult, fit: str) -> Array:
    """Fit the paraboloid at the design point. With only one variable it has no curvatures."""
    beta = np.asarray(first.beta)
    if limit_state.size == 1:
        return np.empty((0, *beta.shape))

    kappa = FITS[fit](limit_state, first.trail.path[-1])
    kappa = kappa + 0 * beta  # NaN where FORM did not converge

    unfitted = first.converged & np.isnan(kappa).any(axis=0)
    if unfitted.any():
        other = "point" if fit == "curvature" else "curvature"
        raise ConvergenceError(
            f"No paraboloid fits{positions(unfitted)}: beside the design point the limit state is undefined, or "
            f"turns back towards the origin. Try fit={other!r}, or simulation."
        )
    return kappa


def _require_applies(formula: Formula, beta: Array, kappa: Array, refused: Mask) -> None:
    if not refused.any():
        return

    least = kappa.min(axis=0)[refused][0]
    greatest = kappa.max(axis=0)[refused][0]
    raise InputError(
        f"The {formula} formula does not apply{positions(refused)}: the limit state curves too strongly "
        f"(β = {beta[refused][0]:.3g}, κ from {least:.3g} to {greatest:.3g}). "
        "Use formula='exact', and check it by simulation."
    )


def _warn_if_merely_local(limit_state: LimitState, first: FormResult) -> None:
    if limit_state.size == 1:
        return

    local = first.converged & merely_local(limit_state, first.trail.path[-1])
    if local.any():
        warn(
            f"The curvature at the design point does not hold a little way off{positions(local)}; g may have a kink "
            "there, or be rounded or noisy. Try fit='point', or simulate."
        )


def _warn_if_doubtful(formula: Formula, beta: Array, kappa: Array, pf: Array) -> None:
    hugs_the_sphere = np.any(1 + beta * kappa < 0.1, axis=0)
    if hugs_the_sphere.any():
        warn(
            "The limit state stays about as near the origin for some way from the design point, or comes "
            f"nearer{positions(hugs_the_sphere)}, so one paraboloid may describe it poorly. "
            "Look for other design points, or simulate."
        )

    if formula == "exact":
        return

    exact_pf, _ = probabilities("exact", beta, kappa)
    far_off = np.abs(pf / exact_pf - 1) > 0.25
    if far_off.any():
        warn(
            f"The {formula} formula is more than 25% from the paraboloid's probability{positions(far_off)}. "
            "Use formula='exact'."
        )
