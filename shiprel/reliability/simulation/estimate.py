"""A simulated probability with its sampling error."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from scipy.special import ndtri

from shiprel.arrays import Array, Real, frozen
from shiprel.reliability.results import Result, show
from shiprel.reliability.simulation.run import Run


class Convergence(NamedTuple):
    """The estimate as the run went on. Each attribute is an array, with the stages along its first axis.

    It is the ``history`` of an :class:`Estimate`. Chapter 13 plots three of them, to compare the methods.

    Attributes:
        evaluations: The number of evaluations of g so far.
        pf: The estimate of the failure probability at each stage.
        cov: Its coefficient of variation, as a fraction.
        lower: The lower end of its 95% interval.
        upper: The upper end of that interval.

    Examples:
        >>> from shiprel import Normal, Problem, monte_carlo
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30, 4), "Q": Normal(20, 3)})
        >>> history = monte_carlo(beam, n=100_000, rng=1).history
        >>> good_enough = history.cov < 0.1
        >>> print(f"a COV of 10% took {history.evaluations[good_enough][0]:,.0f} samples")
        a COV of 10% took 4,036 samples
    """

    evaluations: Array
    pf: Array
    cov: Array
    lower: Array
    upper: Array


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Estimate(Result):
    """A :class:`Result` from simulation, with its sampling error. Every method of chapter 13 returns one.

    The COV describes the calculation, and not the ship. For a count of failures it is that of eq. 13.3.

    Attributes:
        pf: The estimate of the failure probability.
        beta: The safety index that stands for it, −Φ⁻¹(pf).
        method: The name of the method of simulation.
        period: What the probability covers, such as ``"one year"``; ``None`` if the problem does not say.
        cov: The estimated standard deviation of ``pf``, over ``pf``. It is infinite if no sample failed.
        interval: The lower and upper ends of a 95% confidence interval for ``pf``.
        evaluations: How many times g was evaluated, searches included.
        history: The :class:`Convergence` of the estimate.

    Examples:
        >>> from shiprel import Normal, Problem, monte_carlo
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30, 4), "Q": Normal(20, 3)})
        >>> estimate = monte_carlo(beam, n=100_000, rng=1)
        >>> lower, upper = estimate.interval
        >>> print(f"from {lower:.3f} to {upper:.3f}, with a COV of {estimate.cov:.2f}")
        from 0.022 to 0.023, with a COV of 0.02
    """

    cov: Real
    interval: tuple[Real, Real]
    evaluations: int
    history: Convergence

    def _rows(self) -> dict[str, str]:
        lower = show(self.interval[0], "{:.2e}")
        upper = show(self.interval[1], "{:.2e}")

        return super()._rows() | {
            "COV of the estimate": show(self.cov, "{:.3f}"),
            "95% interval": f"{lower} to {upper}",
            "evaluations of g": f"{self.evaluations:,}",
        }


def final_estimate(method: str, run: Run, history: Convergence) -> Estimate:
    """Return the last stage of a history as a result."""
    pf = frozen(history.pf[-1])
    beta = frozen(0 - ndtri(pf))  # a bare minus sign would make −0 of a probability of one half

    cov = frozen(history.cov[-1])
    lower = frozen(history.lower[-1])
    upper = frozen(history.upper[-1])

    return Estimate(
        pf,
        beta,
        method,
        run.problem.period,
        cov=cov,
        interval=(lower, upper),
        evaluations=run.evaluations,
        history=history,
    )
