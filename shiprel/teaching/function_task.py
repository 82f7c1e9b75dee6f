"""An exercise in which the reader writes a function, and :func:`check` tries it on several inputs."""

from __future__ import annotations

import copy
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shiprel.errors import InputError
from shiprel.files.page import grid, scrolling, tag
from shiprel.teaching.exercise import Feedback

Function = Callable[..., Any]


@dataclass(frozen=True)
class FunctionTask:
    """What :func:`check` knows about one such exercise.

    Attributes:
        answer: A right function, which uses the library. It returns a number, or several.
        trials: The inputs. Each is a tuple of arguments, and one at least should be an awkward case.
        mistakes: For each hint, a function that makes that mistake.
        tolerance: The relative error that is accepted.
    """

    PROMPT = "write your function in this cell, put its name in place of None, and run the cell."

    answer: Function
    trials: Sequence[tuple[Any, ...]]
    mistakes: Mapping[str, Function] = field(default_factory=dict)
    tolerance: float = 1e-4

    def judge(self, function: object) -> Feedback:
        """Try a function on every input, and say on which it fails."""
        if not callable(function):
            raise InputError(
                f"answer is {function!r}, but it must be your function itself: its name, with no brackets."
            )

        failures = [fault for trial in self.trials if (fault := self._fault(function, trial))]
        if not failures:
            return Feedback(True, f"Correct, on all {len(self.trials)} inputs.")

        lines = [f"Not yet: {len(failures)} of {len(self.trials)} inputs fail.", *failures]
        hints = [hint for hint, mistaken in self.mistakes.items() if self._behaves_like(function, mistaken)]
        return Feedback(False, "\n  ".join(lines + hints[:1]))

    def on_page(self, label: str) -> str:
        """Return the inputs and the right results, since the page itself cannot run Python."""
        rows = [[*map(_written, trial), _written(self.answer(*trial))] for trial in self.trials]
        advice = (
            f"In the notebook, check tries your function for {label} on these inputs. You can also try them yourself."
        )
        table = scrolling(grid([*self._names(), "result"], rows))
        return f'<div class="shiprel-trials">{tag("p", advice)}{table}</div>'

    def _names(self) -> list[str]:
        """Return the names of the inputs. The answer may have further options, with which the mistakes are made."""
        n_inputs = max(len(trial) for trial in self.trials)
        return list(inspect.signature(self.answer).parameters)[:n_inputs]

    def _fault(self, function: Function, trial: tuple[Any, ...]) -> str | None:
        inputs = ", ".join(f"{name}={_written(value)}" for name, value in zip(self._names(), trial, strict=False))
        expected = self.answer(*trial)

        try:
            found = _call(function, trial)
        except Exception as error:  # whatever went wrong, the reader needs to see it beside its input
            return f"With {inputs}, it raises {error!r}."

        if found is None:
            return f"With {inputs}, it gives None. Does it end with return?"
        if not self._agree(found, expected):
            return f"With {inputs}, it gives {_written(found)} and should give {_written(expected)}."
        return None

    def _behaves_like(self, function: Function, mistaken: Function) -> bool:
        try:
            return all(self._agree(_call(function, trial), _call(mistaken, trial)) for trial in self.trials)
        except Exception:  # that has been reported already
            return False

    def _agree(self, found: Any, expected: Any) -> bool:
        try:
            found, expected = np.asarray(found, dtype=complex), np.asarray(expected, dtype=complex)
        except (TypeError, ValueError):
            return False

        # A result that should be zero may be mere rounding, beside the largest of the others or beside one.
        largest = np.abs(expected[np.isfinite(expected)]).max(initial=0)
        rounding = 1e-9 * (largest or 1)
        return found.shape == expected.shape and np.allclose(found, expected, self.tolerance, rounding, equal_nan=True)


def _call(function: Function, trial: tuple[Any, ...]) -> Any:
    with np.errstate(all="ignore"):
        return function(*copy.deepcopy(trial))  # it may change its arguments in place


def _written(value: Any) -> str:
    if isinstance(value, list | tuple) or np.ndim(value):
        items = [_written(item) for item in value]
        return f"[{', '.join(items if len(items) <= 12 else [*items[:3], '…', *items[-3:]])}]"
    if isinstance(value, int | np.integer):
        return str(value)
    return f"{value:.6g}" if isinstance(value, float | complex | np.inexact) else repr(value)
