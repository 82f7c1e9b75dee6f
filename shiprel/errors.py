"""The three ways in which shiprel says that something is wrong."""

from __future__ import annotations

import inspect
import warnings
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent


class InputError(ValueError):
    """An argument cannot be used. The message names it, gives its value and says what to do."""


class ConvergenceError(RuntimeError):
    """A numerical method stopped short of its accuracy, so there is no result.

    Attributes:
        result: What was reached before it stopped, where that is of use; otherwise ``None``.
    """

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class ReliabilityWarning(UserWarning):
    """There is a result, and a reason to doubt it."""


def warn(message: str) -> None:
    """Give a ReliabilityWarning that points to the user's own line, however deep in the library the doubt arose."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).is_relative_to(_PACKAGE):
        frame = frame.f_back
        level += 1

    warnings.warn(message, ReliabilityWarning, stacklevel=level)
