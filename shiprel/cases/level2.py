"""The Level 2 examples: the beam written three ways, and the tanker (SSC-351 §5)."""

from __future__ import annotations

from collections.abc import Iterator

from scipy.optimize import brentq

from shiprel.arrays import Real
from shiprel.cases.problems import BEAM_MARGINS, TANKER_YIELD
from shiprel.cases.row import MODEL, ROUNDING, UNEXPLAINED, Row
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import Iteration
from shiprel.reliability.level2.second_moment import hasofer_lind, mvfosm
from shiprel.reliability.model.problem import Problem


def rows() -> Iterator[Row]:
    """Yield the rows."""
    yield from _beam()
    yield from _tanker()


def _beam() -> Iterator[Row]:
    variables = {"R": Normal(30_000, 3_000), "Q": Weibull(20_000, 2_500)}
    beams = {margin: Problem(g, variables) for margin, g in BEAM_MARGINS.items()}
    for (margin, beam), printed in zip(beams.items(), ("2.5607", "2.4282", "2.5329"), strict=True):
        yield Row("SSC-351 §5.2.1", f"Mean-value index of {margin}", printed, mvfosm(beam).beta)
    for margin, beam in beams.items():
        yield Row("SSC-351 §5.2.1", f"Hasofer-Lind index of {margin}", "2.5607", hasofer_lind(beam).beta)
    note = "The gap is 0.02%. The Weibull shape is not printed, and 9.61 in place of our 9.603 would close it."
    for margin, beam in beams.items():
        quantity = f"FORM index of {margin}, Weibull load"
        yield Row("SSC-351 §5.2.2", quantity, "2.6690", form(beam).beta, note, cause=ROUNDING)


def _tanker() -> Iterator[Row]:
    source, converged, all_normal = "SSC-351 §5.5", form(TANKER_YIELD), hasofer_lind(TANKER_YIELD)
    first, second = _two_steps(TANKER_YIELD)
    yield Row(source, "Index after one step", "5.95", first)
    yield Row(source, "Index after two steps", "5.04", second)
    note = "The report stops after two steps, and says that more are needed. They lower the index to this."
    quantity = "Last index printed, against the converged one"
    yield Row(source, quantity, "5.04", converged.beta, note, cause=MODEL, scored=False)

    first, second = _two_steps(all_normal.problem)
    note = "The gap is 0.2%, and is gone after the next step."
    yield Row(source, "All normal: index after one step", "5.83", first, note, cause=UNEXPLAINED)
    yield Row(source, "All normal: index after two steps", "5.73", second)
    yield Row(source, "All normal: last printed, against converged", "5.73", all_normal.beta, scored=False)


def _two_steps(problem: Problem) -> Iterator[float]:
    """Iterate as the report does: from the means, fix α and the equivalent normals, and solve g = 0 for β."""
    point = {name: variable.mean for name, variable in problem.variables.items()}
    for _ in range(2):
        here = form(problem, start=point, max_iterations=0, unconverged="flag").history[0]
        beta = brentq(lambda beta, here: problem.g(**_along_alpha(here, beta)), 0, 10, args=(here,))
        point = _along_alpha(here, beta)
        yield beta


def _along_alpha(here: Iteration, beta: float) -> dict[str, Real]:
    return {name: normal.from_standard(beta * here.alpha[name]) for name, normal in here.equivalent_normals.items()}
