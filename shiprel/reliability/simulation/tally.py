"""The mean of the samples' scores, with its COV and its 95% interval (chapter 13, "The standard error").

Each method gives every sample a score whose mean is the failure probability. There are three kinds of score:

- a ``"count"`` is 1 if the sample fails and 0 if not;
- a ``"fraction"`` lies between 0 and 1, as the chances of eq. 13.4 do;
- a ``"weight"`` may have any size, as those of eq. 13.5 may.
"""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy.special import betaincinv, stdtrit

from shiprel.arrays import Array, Mask, Real
from shiprel.errors import warn
from shiprel.reliability.simulation.estimate import Convergence, Estimate, final_estimate
from shiprel.reliability.simulation.run import Run

Kind: TypeAlias = Literal["count", "fraction", "weight"]

DOUBTFUL_COV = 0.25  # above this, so few samples carry the estimate that the COV itself cannot be trusted


def cov_of_mean(n: Array, total: Array, squares: Array) -> Array:
    """Return the COV of the mean of n scores, from their sum and the sum of their squares (eq. A.24).

    For a count the relative variance is (1 − pf)/pf, which gives eq. 13.3. The divisor is n − 1 and not n, because
    the variance comes from the samples themselves.
    """
    relative_variance = n * (squares / total) / total - 1  # Var(I) / pf², where I is one score
    relative_variance = np.maximum(relative_variance, 0)  # rounding can take it below zero
    cov = np.sqrt(relative_variance / (n - 1))

    is_known = (total > 0) & (n > 1)
    return np.where(is_known, cov, np.inf)


def binomial_interval(n: Array, failures: Array) -> tuple[Array, Array]:
    """Return the 95% interval that comes from the exact chances of each count (Clopper and Pearson's)."""
    survivors = n - failures
    lower = betaincinv(failures, survivors + 1, 0.025)
    upper = betaincinv(failures + 1, survivors, 0.975)
    return lower, upper


def student_interval(n: Array, pf: Array, cov: Array) -> tuple[Array, Array]:
    """Return Student's 95% interval. It is taken on the logarithm of pf, whose standard error is the COV."""
    t = stdtrit(n - 1, 0.975)  # about 2, unless n is small
    factor = np.exp(t * cov)

    lower = pf / factor
    upper = np.minimum(pf * factor, 1)
    return lower, upper


def bound_if_unseen(n: Array) -> Array:
    """Return the 95% bound on the probability of an event that n samples did not show. It is about 3/n."""
    return -np.expm1(np.log(0.05) / n)  # solves (1 − p)ⁿ = 0.05


def interval(kind: Kind, n: Array, total: Array, pf: Array, cov: Array) -> tuple[Array, Array]:
    """Return the 95% interval that suits the kind of score."""
    if kind == "count":
        lower, upper = binomial_interval(n, total)
    else:
        lower, upper = student_interval(n, pf, cov)

    # With no failures, or nothing else, all of the 5% goes to the one side that is in doubt.
    unseen = bound_if_unseen(n)

    none_failed = total == 0
    ceiling = 1 if kind == "weight" else unseen  # a weight that was not seen could be of any size
    lower = np.where(none_failed, 0, lower)
    upper = np.where(none_failed, ceiling, upper)

    all_failed = total == n
    lower = np.where(all_failed, 1 - unseen, lower)
    upper = np.where(all_failed, 1, upper)
    return lower, upper


class Stage(NamedTuple):
    """A tally as it stood after n scores."""

    evaluations: float
    n: int
    total: Real
    squares: Real


class Tally:
    """The running sums of independent scores.

    The scores themselves are not kept. The sums are noted each time that n has grown by a tenth, so the history has
    a few hundred stages at most.
    """

    def __init__(self, run: Run, kind: Kind) -> None:
        self.run = run
        self.kind = kind

        self.n = 0
        self.total: Real = 0.0
        self.squares: Real = 0.0

        self._stages: list[Stage] = []
        self._next_stage = 2  # the n at which to note the sums
        self._evaluations = run.evaluations  # as they were when the last scores came in

    @property
    def pf(self) -> float:
        """The estimate so far, for a single problem. It is the mean score."""
        return float(self.total) / self.n

    @property
    def cov(self) -> float:
        """Its coefficient of variation."""
        cov = cov_of_mean(np.asarray(self.n), np.asarray(self.total), np.asarray(self.squares))
        return float(cov)

    def add(self, scores: Array | Mask) -> None:
        """Take in the scores, along the first axis, of all that was evaluated since the last call."""
        cost_of_one = (self.run.evaluations - self._evaluations) / len(scores)
        evaluations = float(self._evaluations)

        while len(scores):
            room = self._next_stage - self.n
            part = scores[:room]
            scores = scores[room:]

            self._add_to_sums(part)
            evaluations += cost_of_one * len(part)

            if self.n == self._next_stage:
                self._stages.append(self._stage(evaluations))
                self._next_stage += 1 + self.n // 10

        self._evaluations = self.run.evaluations

    def result(self, method: str) -> Estimate:
        """Return the estimate, with its history."""
        evaluations, n, total, squares = self._history()

        pf = np.minimum(total / n, 1)  # the mean score, which weights could take above 1
        cov = cov_of_mean(n, total, squares)
        lower, upper = interval(self.kind, n, total, pf, cov)

        history = Convergence(np.round(evaluations), pf, cov, lower, upper)
        return final_estimate(method, self.run, history)

    def checked_result(self, method: str) -> Estimate:
        """Return the estimate, with a warning if so few samples carry it that its own COV cannot be trusted."""
        if self.cov > DOUBTFUL_COV:
            warn(f"{method} rests on very few samples (COV {self.cov:.2g}), so its interval is unsure. Raise n.")
        return self.result(method)

    def _add_to_sums(self, scores: Array | Mask) -> None:
        if self.kind == "count":
            axis = 0 if scores.ndim > 1 else None  # NumPy counts much faster with no axis
            total = np.count_nonzero(scores, axis=axis)
            squares = total  # since 0² = 0 and 1² = 1
        else:
            total = scores.sum(axis=0)
            squares = np.sum(scores * scores, axis=0)

        # Not +=, which would also change the arrays that earlier stages hold.
        self.total = self.total + total
        self.squares = self.squares + squares
        self.n += len(scores)

    def _stage(self, evaluations: float) -> Stage:
        return Stage(evaluations, self.n, self.total, self.squares)

    def _history(self) -> tuple[Array, Array, Array, Array]:
        """Return each field of the stages as an array, which ends with the sums as they stand."""
        stages = [stage for stage in self._stages if stage.n < self.n]
        stages.append(self._stage(self._evaluations))
        evaluations, n, total, squares = map(np.array, zip(*stages, strict=True))

        problem_axes = [1] * (total.ndim - 1)  # so that n broadcasts over an array of problems
        return evaluations, n.reshape(-1, *problem_axes), total, squares
