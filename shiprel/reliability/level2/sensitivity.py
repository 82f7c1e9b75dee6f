"""How the safety index changes with the inputs (SSC-351 Appendix 2).

To first order the design point need not be found again: if a change in an input alters G at the design point
by ΔG, the limit state moves by ΔG/|∇G|, and so does β.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from shiprel.arrays import Array, Real, frozen
from shiprel.errors import warn
from shiprel.reliability.distributions.altered import ENDS, with_moments
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.level2.form_result import FormResult, as_form_result
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.level2.noise import find_roughness
from shiprel.reliability.results import Column, Summary

Change = Callable[[Real], Variable]  # from a change in one parameter to the changed variable


@dataclass(frozen=True, repr=False, eq=False)
class Sensitivities(Summary):
    """The derivatives of FORM's result. The directions α and γ are on the result itself.

    Attributes:
        beta: ∂β/∂θ, as ``beta[variable][θ]``. θ is ``"mean"`` or ``"std"`` with the other held fixed, a native
            parameter such as ``"scale"`` with the other native ones fixed, or ``"value"`` for a constant. A
            distribution that is not one of shiprel's families is shifted and stretched.
        pf: The same for the failure probability.
        delta: The unit vector along σ ∂β/∂μ, which ranks the means.
        eta: The unit vector along σ ∂β/∂σ, which ranks the standard deviations.
    """

    beta: Mapping[str, Mapping[str, Real]]
    pf: Mapping[str, Mapping[str, Real]]
    delta: Mapping[str, Real]
    eta: Mapping[str, Real]

    def _title(self) -> str:
        return "Sensitivities of the safety index"

    def _columns(self) -> list[Column]:
        columns = [
            Column(f"∂β/∂{key}", {name: slopes[key] for name, slopes in self.beta.items() if key in slopes}, "{:z.4g}")
            for key in ("mean", "std", "value")
        ]
        columns += [Column("δ", self.delta, "{:z.3f}"), Column("η", self.eta, "{:z.3f}")]
        return [column for column in columns if column.values]


def sensitivities(result: FormResult) -> Sensitivities:
    """Return the derivatives of β and of the failure probability with respect to every parameter and constant.

    Correlations stay as given. For a parameter of a conditional distribution, or a number inside g, make it a
    constant among the variables. See eq. 11.6 in chapter 11.

    Examples:
        >>> from shiprel import Normal, Problem, form
        >>> problem = Problem(lambda R, Q, k: R - k * Q, {"R": Normal(30, 3), "Q": Normal(15, 4), "k": 1})
        >>> sensitivities(form(problem))
        Sensitivities of the safety index
          variable  ∂β/∂mean  ∂β/∂std  ∂β/∂value  δ       η
          R         0.2       -0.36               0.600   -0.490
          Q         -0.2      -0.48               -0.800  -0.872
          k                            -4.92
    """
    result = as_form_result(result)
    beta: dict[str, dict[str, Real]] = {}
    marginals = result.problem.model.joint.marginals
    with np.errstate(all="ignore"):
        for name, variable in marginals.items():
            if isinstance(variable, Constant):
                beta[name] = {"value": frozen(_slope_for_constant(result, name, variable.value))}
            else:
                changes = _changes(variable)
                beta[name] = {key: frozen(_slope(result, name, change, size)) for key, change, size in changes}
        density = phi(np.asarray(result.beta))
        pf = {
            name: {key: frozen(0 - density * slope) for key, slope in slopes.items()} for name, slopes in beta.items()
        }
        delta, eta = (
            _unit_vector({name: slopes[key] * marginals[name].std for name, slopes in beta.items() if key in slopes})
            for key in ("mean", "std")
        )
    return Sensitivities(beta, pf, delta, eta)


def _changes(variable: Distribution) -> Iterator[tuple[str, Change, Real]]:
    """Yield each parameter's name, how to change it, and a size of change that would matter."""
    if np.all(np.isfinite(variable.std)):
        mean, std = variable.mean, variable.std
        yield "mean", lambda change: with_moments(variable, mean + change, std), std
        yield "std", lambda change: with_moments(variable, mean, std + change), std
    if build := getattr(variable, "from_parameters", None):
        native = {key: getattr(variable, key) for key in inspect.signature(build).parameters}

        def changed(key: str, change: Real) -> Variable:
            return build(**native | {key: native[key] + change})

        spread = variable.from_standard(0.5) - variable.from_standard(-0.5)
        for key, value in native.items():
            yield key, partial(changed, key), spread if key in ENDS else native["log_std"] if "log" in key else value


def _slope(result: FormResult, name: str, change: Change, size: Real) -> Array:
    plane, step = result.trail.path[-1], result.trail.step * size
    above, below = (LimitState(result.problem.replace(**{name: change(h)})).value(plane.u) for h in (step, -step))
    return np.where(result.converged, (above - below) / plane.slope / (2 * step), np.nan)


def _slope_for_constant(result: FormResult, name: str, value: Real) -> Array:
    """A constant has no spread to set the step, so one that is too small to move the limit state is enlarged."""
    size = np.where(value == 0, 1e-12, 0.1 * np.abs(value))
    slope = _slope(result, name, lambda change: value + change, size)
    for _ in range(8):
        lost = np.abs(slope * size) < 1e-4
        if not lost.any():
            break
        size = np.where(lost, 1e3 * size, size)
        larger = _slope(result, name, lambda change: value + change, size)
        # It may only refine the first figure: a large step in a weak but curved term would replace it with nonsense.
        fits = np.abs(larger - slope) * result.trail.step * size / 1e3 < 1e-12
        slope = np.where(lost & fits, larger, slope)
    return _past_rounding(result, name, value, slope)


def _past_rounding(result: FormResult, name: str, value: Real, slope: Array) -> Array:
    """FORM never moves a constant, so it cannot have noticed that g rounds one. If g does, take a longer step."""
    joint, plane = result.problem.model.joint, result.trail.path[-1]
    x = joint.from_standard(plane.u[:, None])[:, 0]
    row = joint.names.index(name)
    size = 0.1 * np.abs(value)  # this stands in for a standard deviation

    def margin(change: Array) -> Array:
        points = np.stack([np.broadcast_to(variable, change.shape[1:]) for variable in x])
        points[row] += change[0] * size
        return result.problem.model.margins(points.reshape(len(x), -1)).reshape(change.shape[1:])

    roughness = find_roughness(margin, np.zeros((1, *joint.shape)), result.trail.step)
    if roughness is None:
        return slope

    warn(f"g rounds {name}, or is noisy, so the sensitivity to {name} was taken over a long step and is approximate.")
    long_size = np.where(roughness.where, size, 1) * roughness.step / result.trail.step
    return np.where(roughness.where, _slope(result, name, lambda change: value + change, long_size), slope)


def _unit_vector(components: dict[str, Real]) -> dict[str, Real]:
    length = np.sqrt(sum(value**2 for value in components.values()))
    return {name: frozen(value / np.where(length == 0, 1, length)) for name, value in components.items()}
