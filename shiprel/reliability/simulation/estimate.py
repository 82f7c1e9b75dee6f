"""A simulated probability with its sampling error, and the running sums from which it comes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import betaincinv, ndtri, stdtrit

from shiprel.arrays import Array, Real, frozen
from shiprel.errors import warn
from shiprel.reliability.results import Result, show
from shiprel.reliability.simulation.run import Run


class Convergence(NamedTuple):
    """The estimate as the run went on. Each is an array, with the stages along its first axis.

    Attributes:
        evaluations: The evaluations of g so far.
        pf: The estimate.
        cov: Its coefficient of variation.
        lower: The lower end of its 95% interval.
        upper: The upper end.
    """

    evaluations: Array
    pf: Array
    cov: Array
    lower: Array
    upper: Array


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Estimate(Result):
    """A :class:`Result` from simulation.

    Attributes:
        cov: The estimated standard deviation of ``pf``, over ``pf``. It is infinite if no sample failed.
        interval: The lower and upper ends of a 95% confidence interval.
        evaluations: How many times g was evaluated, searches included.
        history: The :class:`Convergence` of the estimate.
    """

    cov: Real
    interval: tuple[Real, Real]
    evaluations: int
    history: Convergence

    def _rows(self) -> dict[str, str]:
        return super()._rows() | {
            "COV of the estimate": show(self.cov, "{:.3f}"),
            "95% interval": " to ".join(show(end, "{:.2e}") for end in self.interval),
            "evaluations of g": f"{self.evaluations:,}",
        }


def estimate(method: str, run: Run, history: Convergence) -> Estimate:
    """Return the last stage of a history as a result."""
    _, pf, cov, lower, upper = (frozen(column[-1]) for column in history)
    beta, period = frozen(0 - ndtri(pf)), run.problem.period
    return Estimate(
        pf, beta, method, period, cov=cov, interval=(lower, upper), evaluations=run.evaluations, history=history
    )


class Tally:
    """Sums of independent scores whose mean is the failure probability, kept at a few hundred stages at most.

    The ``kind`` of score decides the interval. A ``"count"`` is 0 or 1, and has the exact binomial interval. The
    others have Student's, on the logarithm. If all are zero, a ``"fraction"`` has a bound and a ``"weight"`` none.
    """

    def __init__(self, run: Run, kind: Literal["count", "fraction", "weight"]) -> None:
        self.run, self.kind, self.n = run, kind, 0
        self.total: Real = 0.0
        self.squares: Real = 0.0
        self._stages: list[tuple[float, int, Real, Real]] = []
        self._next_stage, self._spent = 2, run.evaluations

    def add(self, scores: Array) -> None:
        """Take in the scores, along the first axis, of all that was evaluated since the last call."""
        cost, spent = (self.run.evaluations - self._spent) / len(scores), float(self._spent)
        while len(scores):
            part, scores = np.split(scores, [self._next_stage - self.n])
            gain = (
                np.count_nonzero(part, axis=0 if part.ndim > 1 else None) if self.kind == "count" else part.sum(axis=0)
            )
            self.n, self.total, spent = self.n + len(part), self.total + gain, spent + cost * len(part)
            self.squares = self.squares + (gain if self.kind == "count" else np.sum(part * part, axis=0))
            if self.n == self._next_stage:
                self._stages.append((spent, self.n, self.total, self.squares))
                self._next_stage += 1 + self.n // 10
        self._spent = self.run.evaluations

    @property
    def pf(self) -> float:
        """The estimate so far, for a single problem."""
        return float(self.total) / self.n

    @property
    def cov(self) -> float:
        """Its coefficient of variation."""
        return float(_cov(np.asarray(self.n), np.asarray(self.total), np.asarray(self.squares)))

    def result(self, method: str) -> Estimate:
        """Return the estimate."""
        stages = [stage for stage in self._stages if stage[1] < self.n]
        spent, n, total, squares = map(
            np.array, zip(*stages, (self._spent, self.n, self.total, self.squares), strict=True)
        )
        n = n.reshape(-1, *[1] * (total.ndim - 1))
        pf, cov, unseen = np.minimum(total / n, 1), _cov(n, total, squares), -np.expm1(np.log(0.05) / n)
        if self.kind == "count":
            lower, upper = betaincinv(total, n - total + 1, 0.025), betaincinv(total + 1, n - total, 0.975)
        else:
            factor = np.exp(stdtrit(n - 1, 0.975) * cov)
            lower, upper = pf / factor, np.minimum(pf * factor, 1)
        # With no failures, or nothing else, all of the 5% goes to the one side that is in doubt.
        lower = np.select([total == 0, total == n], [0, 1 - unseen], lower)
        upper = np.select([total == 0, total == n], [1 if self.kind == "weight" else unseen, 1], upper)
        return estimate(method, self.run, Convergence(np.round(spent), pf, cov, lower, upper))


def checked_result(tally: Tally, method: str) -> Estimate:
    """Return the estimate, with a warning if so few samples carry it that its own COV cannot be trusted."""
    if tally.cov > 0.25:
        warn(f"{method} rests on very few samples (COV {tally.cov:.2g}), so its interval is unsure. Raise n.")
    return tally.result(method)


def _cov(n: Array, total: Array, squares: Array) -> Array:
    return np.where((total > 0) & (n > 1), np.sqrt(np.maximum(n * (squares / total) / total - 1, 0) / (n - 1)), np.inf)
