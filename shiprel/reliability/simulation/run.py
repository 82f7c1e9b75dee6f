"""What every simulation needs: random samples, in blocks, and their margins."""

from __future__ import annotations

import math
from collections.abc import Iterator
from concurrent.futures import Executor
from typing import Any, NoReturn, Self

import numpy as np

from shiprel.arrays import Array, Seed, generator
from shiprel.errors import InputError
from shiprel.reliability.model.problem import Problem, as_problem, with_g
from shiprel.reliability.simulation.counted_g import CountedG, Progress

BLOCK = 200_000  # numbers held at a time, few enough to stay in the processor's cache
SMALLEST_BLOCK = 64  # samples, however many numbers each of them holds
MOST_UNDEFINED = 1e-3  # the chance that g is undefined, over pf, that is too small to matter


class Run:
    """One simulation, as a context in which NumPy's warnings are silent and a progress bar may show.

    Every random number is drawn here and only g is sent to the executor, so the workers cannot change the result.

    Attributes:
        rng: The source of random numbers.
        joint: The variables, and the map to them from standard normal space.
        size: The number of random variables.
        g: The limit-state function, counted.
        problem: The problem with that g, so that a search for design points is counted and shared out too.
    """

    def __init__(self, problem: Problem, rng: Seed, executor: Executor | None, *, arrays: bool = False) -> None:
        if as_problem(problem).batch_shape and not arrays:
            raise InputError("problem has array parameters, but this method takes one problem at a time. Loop.")
        _check_executor(executor)

        self.rng = generator(rng)
        self.joint = problem.model.joint
        self.size = len(self.joint.random)

        self._progress = Progress()
        self.g = CountedG(problem.model.g, executor, self._progress)
        self.problem = with_g(problem, self.g)

        self._problems = math.prod(self.joint.shape)  # more than one if a parameter is an array
        self._quiet = np.errstate(all="ignore")

    def __enter__(self) -> Self:
        self._quiet.__enter__()
        return self

    def __exit__(self, *exception: Any) -> None:
        self._quiet.__exit__(*exception)
        self._progress.close()

    @property
    def evaluations(self) -> int:
        """The evaluations of g so far."""
        return self._progress.count

    def expect(self, more: float) -> None:
        """Tell the progress bar how many evaluations are still to come for each problem."""
        self._progress.expected = self.evaluations + int(more * self._problems)

    def blocks(self, n: int) -> Iterator[int]:
        """Yield block sizes that add up to n."""
        numbers_in_a_sample = len(self.joint.names) * self._problems
        largest = max(SMALLEST_BLOCK, BLOCK // numbers_in_a_sample)

        for start in range(0, n, largest):
            yield min(largest, n - start)

    def samples(self, count: int) -> Array:
        """Draw samples x of the variables, each from its own distribution."""
        return self.joint.draw(self.rng, count)

    def normals(self, count: int) -> Array:
        """Draw points u of standard normal space."""
        return self.rng.standard_normal((self.size, count, *self.joint.shape))

    def margins(self, x: Array) -> Array:
        """Return g for samples of the variables. A NaN is an error, since it is neither safe nor failed."""
        points = x.reshape(len(x), -1)
        g = self.g(points)

        if np.isnan(g.min()):  # the least is NaN if any is
            first = np.isnan(g).argmax()
            self._refuse(points[:, first])

        return g.reshape(x.shape[1:])

    def margins_at(self, u: Array) -> Array:
        """Return g for samples in standard normal space."""
        x = self.joint.from_standard(u)
        return self.margins(x)

    def margins_or_nan(self, u: Array) -> Array:
        """Return g at points that were chosen for being unlikely. The caller must weigh those at which it is NaN."""
        x = self.joint.from_standard_or_nan(u)
        return self.problem.model.margins(x)

    def check_undefined(self, u: Array, chance: float, pf: float) -> None:
        """Refuse a g that is undefined, as at the point u, with a chance that could change the estimate of pf."""
        if chance > MOST_UNDEFINED * pf:
            x = self.joint.from_standard(u[:, None])
            self._refuse(x[:, 0])

    def _refuse(self, x: Array) -> NoReturn:
        error = self.g.error_at(x)
        cause = f" There it raises {error!r}." if error else ""
        raise InputError(
            f"g is NaN or undefined for some samples, such as {self.g.describe(x)}.{cause} If that is no slip in g, "
            "decide whether such a case is a failure, and make g return a number for it."
        ) from error


def _check_executor(executor: object) -> None:
    if executor is None:
        return
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise InputError(f"executor is {executor!r}, but it must be one such as ProcessPoolExecutor().")
