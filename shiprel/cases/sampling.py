"""The frigate by simulation, and the Mariner as a system (SSC-351 Table 7.3 and §8.8.1)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from shiprel.cases.problems import FRIGATE_YIELD
from shiprel.cases.row import MODEL, ROUNDING, Row
from shiprel.cases.ships import MARINER_MODES
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.level2.form import form
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.conditional import conditional_expectation
from shiprel.reliability.systems.bounds import first_order_bounds

SOURCE, CYCLES = "SSC-351 Table 7.3", 2_000


def rows() -> Iterator[Row]:
    """Yield the rows."""
    linear = Problem(lambda R, Q: R - Q, {"R": Normal(22.2, cov=0.071), "Q": Exponential(2.70, cov=0.539)})
    assumed = 'the report calls the load "Weibull". We take one of shape 1, shifted to have the printed mean and COV.'
    for row in _frigate("Linear margin", linear, "Q", "0.97e-6", "0.0192"):
        yield replace(row, assumed=assumed)

    note = "The report takes this from an earlier study, and divides that study's figure for 21 years by three."
    exact = direct_integration(*linear.variables.values()).pf
    yield Row(SOURCE, "Linear margin: direct integration", "1.33e-6", exact, note, cause=MODEL, assumed=assumed)

    yield from _frigate("Non-linear margin", FRIGATE_YIELD, "Mw", "0.976e-6", "0.0174")

    hogging = first_order_bounds(MARINER_MODES["hogging"])
    yield Row("SSC-351 §8.8.1", "Mariner in hogging: lower bound", "6.3e-4", hogging.lower)
    yield Row("SSC-351 §8.8.1", "Mariner in hogging: upper bound", "6.8e-4", hogging.upper)


def _frigate(margin: str, problem: Problem, load: str, first_order: str, cov: str) -> Iterator[Row]:
    result = form(problem)
    yield Row(SOURCE, f"{margin}: FORM index", "4.75", result.beta)
    note = "The printed value is that of an index that is within 0.002 of ours."
    yield Row(SOURCE, f"{margin}: FORM probability", first_order, result.pf, note, cause=ROUNDING)

    long = conditional_expectation(problem, load, 2 * 25 * CYCLES, antithetic=True, rng=1)
    note = "The report's 2,000 cycles have a sampling error of two units. Ours is from 25 times as many."
    yield Row(SOURCE, f"{margin}: simulated probability", "0.98e-6", long.pf, note, cause=ROUNDING)
    note = "Ours is scaled to 2,000 cycles. The printed figure is itself an estimate, from one run of that length."
    yield Row(SOURCE, f"{margin}: COV of the simulation", cov, 5 * long.cov, note, cause=ROUNDING)
