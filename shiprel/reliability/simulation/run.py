"""What every simulation needs: random numbers, and a counted g that may run elsewhere."""

from __future__ import annotations

import copy
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from typing import Any, NoReturn, Self

import numpy as np

from shiprel.arrays import Array, Seed, generator
from shiprel.errors import InputError
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.problem import Problem, as_problem

BLOCK = 200_000  # numbers held at a time, few enough to stay in the processor's cache
TASKS = 64  # into which a block is cut for an executor, whatever its number of workers
FEW = 16  # points in a task that cost less to evaluate one at a time than to check for mixing
MOST_UNDEFINED = 1e-3  # the chance that g is undefined, over pf, that is too small to matter
QUIET_SECONDS = 2.0  # before a progress bar appears; setting TQDM_DISABLE stops it, in notebooks too


class Run:
    """One simulation, as a context in which NumPy's warnings are silent and a progress bar may show.

    Every random number is drawn here and only g is sent to the executor, so the workers cannot change the result.
    """

    def __init__(self, problem: Problem, rng: Seed, executor: Executor | None, *, arrays: bool = False) -> None:
        if as_problem(problem).batch_shape and not arrays:
            raise InputError("problem has array parameters, but this method takes one problem at a time. Loop.")
        if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
            raise InputError(f"executor is {executor!r}, but it must be one such as ProcessPoolExecutor().")
        self.rng, self.joint, self.size = generator(rng), problem._joint, len(problem._joint.random)
        self.g = _Counted(problem._g, executor)
        self.problem = copy.copy(problem)  # so that a search for design points is counted and shared out too
        self.problem._g = self.g
        self._quiet = np.errstate(all="ignore")

    def __enter__(self) -> Self:
        self._quiet.__enter__()
        return self

    def __exit__(self, *exception: Any) -> None:
        self._quiet.__exit__(*exception)
        if self.g.bar is not None:
            self.g.bar.close()

    @property
    def evaluations(self) -> int:
        """The evaluations of g so far."""
        return self.g.count

    def expect(self, more: float) -> None:
        """Tell the progress bar how many evaluations are still to come for each problem."""
        self.g.expected = self.g.count + int(more * np.prod(self.joint.shape))

    def blocks(self, n: int) -> Iterator[int]:
        """Yield block sizes that add up to n."""
        largest = max(64, BLOCK // (len(self.joint.names) * int(np.prod(self.joint.shape))))
        for start in range(0, n, largest):
            yield min(largest, n - start)

    def normals(self, count: int) -> Array:
        """Draw points of standard normal space."""
        return self.rng.standard_normal((self.size, count, *self.joint.shape))

    def margins(self, x: Array) -> Array:
        """Return g for samples of the variables. A NaN is an error, since it is neither safe nor failed."""
        flat = x.reshape(len(x), -1)
        g = self.g(flat)
        if np.isnan(g.min()):
            self._refuse(flat[:, np.isnan(g).argmax()])
        return g.reshape(x.shape[1:])

    def margins_at(self, u: Array) -> Array:
        """Return g for samples in standard normal space."""
        return self.margins(self.joint.from_standard(u))

    def margins_or_nan(self, u: Array) -> Array:
        """Return g at points that were chosen for being unlikely. The caller must weigh those at which it is NaN."""
        return self.problem._margins(self.joint.from_standard_or_nan(u))

    def allow_undefined(self, u: Array, chance: float, pf: float) -> None:
        """Refuse a g that is undefined, as at the point u, with a chance that could change the estimate of pf."""
        if chance > MOST_UNDEFINED * pf:
            self._refuse(self.joint.from_standard(u[:, None])[:, 0])

    def _refuse(self, x: Array) -> NoReturn:
        error = self.g.error_at(x)
        cause = f" There it raises {error!r}." if error else ""
        raise InputError(
            f"g is NaN or undefined for some samples, such as {self.g.describe(x)}.{cause} If that is no slip in g, "
            "decide whether such a case is a failure, and make g return a number for it."
        ) from error


class _Counted(PointFunction):
    """The same g, counted, and evaluated on the executor if there is one."""

    def __init__(self, g: PointFunction, executor: Executor | None) -> None:
        vars(self).update(vars(g))
        self.local, self.executor, self.started = g, executor, time.monotonic()
        self.count = 0
        self.expected: int | None = None
        self.bar: Any = None

    def __call__(self, x: Array) -> Array:
        return self._in_pieces(x, self.local)

    def unchecked(self, x: Array) -> Array:
        return self._in_pieces(x, self.local.unchecked)

    def _in_pieces(self, x: Array, evaluate: Callable[[Array], Array]) -> Array:
        if not x.size:
            return np.empty(0)

        parts = []
        if self.local.takes_arrays is None:  # find out once, here, and not in every task
            parts, x = [self._note(evaluate(x[:, :3]))], x[:, 3:]

        whole = self.executor is None and self.local.takes_arrays  # a loop is cut up too, to show its progress
        pieces = [] if not x.size else [x] if whole else np.array_split(x, min(TASKS, x.shape[1]), axis=1)
        if self.executor is None:
            parts += [self._note(evaluate(piece)) for piece in pieces]
            self.takes_arrays = self.local.takes_arrays
            return parts[0] if len(parts) == 1 else np.concatenate(parts)

        # Each task checks its own piece for mixed points, on a copy, so that threads share nothing that changes.
        futures = [self.executor.submit(_apply, copy.deepcopy(self.local), piece) for piece in pieces]
        try:
            return np.concatenate(parts + [self._note(future.result()) for future in futures])
        except BaseException:
            for future in futures:
                future.cancel()
            raise

    def _note(self, values: Array) -> Array:
        self.count += len(values)
        if self.bar is not None:
            self.bar.total = self.expected and max(self.expected, self.count)
            self.bar.update(len(values))
        elif time.monotonic() - self.started > QUIET_SECONDS and not os.environ.get("TQDM_DISABLE"):
            from tqdm.auto import tqdm  # most runs are over before they need it

            self.bar = tqdm(total=self.expected, initial=self.count, unit=" g", unit_scale=True, leave=False)
        return values


def _apply(g: PointFunction, x: Array) -> Array:
    with np.errstate(all="ignore"):
        return g(x) if x.shape[1] > FEW else g.in_turn(x)
