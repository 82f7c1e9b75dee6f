"""The three ways in which shiprel says that something is wrong."""

from __future__ import annotations

import inspect
import warnings
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent


class InputError(ValueError):
    """An argument cannot be used. The message names it, gives its value and says what to do.

    Examples:
        >>> from shiprel import Normal
        >>> try:
        ...     Normal(30, float("inf"))
        ... except InputError as error:
        ...     print(error)
        std is inf, but it must be finite.
    """


class ConvergenceError(RuntimeError):
    """A numerical method stopped short of its accuracy, so there is no result.

    Args:
        message: What stopped, and what to try.
        result: What was reached before it stopped, where that is of use; otherwise ``None``. It is kept as the
            attribute ``result``.

    Examples:
        >>> from shiprel import Normal, direct_integration
        >>> try:
        ...     direct_integration(Normal(1e20, 1), Normal(1e20, 1))
        ... except ConvergenceError as error:
        ...     print(error)
        The spreads are lost in rounding beside the means. Subtract a constant from both sides.
    """

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class ReliabilityWarning(UserWarning):
    """There is a result, and a reason to doubt it.

    Examples:
        To stop at any doubt, turn the warning into an error.

        >>> import warnings
        >>> from shiprel import Normal
        >>> with warnings.catch_warnings(action="error", category=ReliabilityWarning):
        ...     try:
        ...         Normal(30, cov=10)
        ...     except ReliabilityWarning as doubt:
        ...         print(doubt)
        cov is 10, which is very large. Write 10% as 0.1, or give std if you do mean it.
    """


def warn(message: str) -> None:
    """Give a ReliabilityWarning that points to the user's own line, however deep in the library the doubt arose."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).is_relative_to(_PACKAGE):
        frame = frame.f_back
        level += 1

    warnings.warn(message, ReliabilityWarning, stacklevel=level)
