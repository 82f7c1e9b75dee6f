"""The limit-state function during a simulation: counted, shown by a progress bar, and shared out among workers."""

from __future__ import annotations

import copy
import os
import time
from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.reliability.model.functions import PointFunction

TASKS = 64  # into which a block is cut for an executor, whatever its number of workers
FEW = 16  # points in a task that cost less to evaluate one at a time than to check for mixing
TRIAL_POINTS = 3  # enough to find out whether g takes arrays
QUIET_SECONDS = 2.0  # before a progress bar appears; setting TQDM_DISABLE stops it, in notebooks too


class Progress:
    """The number of evaluations of g, with a bar that shows it once the run has gone on for a while."""

    def __init__(self) -> None:
        self.count = 0
        self.expected: int | None = None
        self._started = time.monotonic()
        self._bar: Any = None

    def advance(self, evaluations: int) -> None:
        """Count some more evaluations."""
        self.count += evaluations

        if self._bar is not None:
            if self.expected:
                self._bar.total = max(self.expected, self.count)
            self._bar.update(evaluations)
        elif self._bar_is_due():
            from tqdm.auto import tqdm  # most runs are over before they need it

            self._bar = tqdm(total=self.expected, initial=self.count, unit=" g", unit_scale=True, leave=False)

    def close(self) -> None:
        """Take the bar away, if there is one."""
        if self._bar is not None:
            self._bar.close()

    def _bar_is_due(self) -> bool:
        seconds = time.monotonic() - self._started
        return seconds > QUIET_SECONDS and not os.environ.get("TQDM_DISABLE")


class CountedG(PointFunction):
    """The same g, counted, and evaluated on the executor if there is one."""

    def __init__(self, g: PointFunction, executor: Executor | None, progress: Progress) -> None:
        super().__init__(g.role, g.function, g.names)
        self.takes_arrays = g.takes_arrays

        self._original = g
        self._executor = executor
        self._progress = progress

    def __call__(self, x: Array) -> Array:
        """Return the values, as they would be if each point were evaluated alone."""
        return self._in_pieces(x, self._original)

    def unchecked(self, x: Array) -> Array:
        """Return the values, on trust that g does not mix the points."""
        return self._in_pieces(x, self._original.unchecked)

    def _in_pieces(self, x: Array, evaluate: Callable[[Array], Array]) -> Array:
        if not x.size:
            return np.empty(0)

        parts = []
        if self._original.takes_arrays is None:  # find out once, here, and not in every task
            trial = evaluate(x[:, :TRIAL_POINTS])
            parts.append(self._counted(trial))
            x = x[:, TRIAL_POINTS:]

        pieces = self._cut_up(x)
        if self._executor is None:
            parts += [self._counted(evaluate(piece)) for piece in pieces]
            self.takes_arrays = self._original.takes_arrays
        else:
            parts += self._on_workers(self._executor, pieces)

        if len(parts) == 1:  # the usual case, which needs no copy
            return parts[0]
        return np.concatenate(parts)

    def _cut_up(self, x: Array) -> list[Array]:
        """Cut the points into tasks. A loop in this process is cut up too, to show its progress."""
        if not x.size:
            return []
        if self._executor is None and self._original.takes_arrays:
            return [x]

        tasks = min(TASKS, x.shape[1])
        return np.array_split(x, tasks, axis=1)

    def _on_workers(self, executor: Executor, pieces: list[Array]) -> list[Array]:
        # Each task checks its own piece for mixed points, on a copy, so that threads share nothing that changes.
        futures = [executor.submit(_task, copy.deepcopy(self._original), piece) for piece in pieces]

        try:
            return [self._counted(future.result()) for future in futures]
        except BaseException:
            for future in futures:
                future.cancel()
            raise

    def _counted(self, values: Array) -> Array:
        self._progress.advance(len(values))
        return values


def _task(g: PointFunction, x: Array) -> Array:
    """Evaluate one piece, on a worker."""
    with np.errstate(all="ignore"):
        if x.shape[1] > FEW:
            return g(x)
        return g.in_turn(x)
