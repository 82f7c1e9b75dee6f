"""The user's own functions, called with the variables that they name."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Sequence
from typing import Any, NoReturn

import numpy as np

from shiprel.arrays import Array, unmasked
from shiprel.errors import InputError
from shiprel.portable import Portable
from shiprel.reliability.model.spot_checks import SpotChecks, differ

UNDEFINED = (ValueError, ArithmeticError)  # what math.sqrt(-1) and its like raise, where NumPy gives NaN


def argument_names(role: str, function: Callable[..., Any], available: Collection[str]) -> list[str]:
    """Return those of the ``available`` variables that the function takes by keyword."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        raise InputError(f"{role} is {function!r}, but it must be a function, such as lambda R, Q: R - Q.") from None
    named = [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY) and p.name in available]
    for p in parameters:
        if p.name not in named and p.default is p.empty and p.kind != p.VAR_KEYWORD:
            raise InputError(
                f"{role} takes {str(p)!r}, but it is called with keywords from among: {', '.join(available) or 'none'}."
            )
    return list(available) if any(p.kind == p.VAR_KEYWORD for p in parameters) else named


class PointFunction:
    """A function of one point, applied to many: all at once if it can take arrays, and otherwise in a loop.

    Points are the columns of an array that has one row for each name. With ``outputs``, the function returns
    that many numbers for a point. Where it is undefined, the result is NaN.
    """

    def __init__(self, role: str, function: Callable[..., Any], names: Sequence[str], outputs: int = 0) -> None:
        self.role = role
        self.names = names
        self.outputs = (outputs,) if outputs else ()
        self.rows = {name: names.index(name) for name in argument_names(role, function, names)}
        self.takes_arrays: bool | None = None  # not known until it has been given some
        self._function = Portable(function)
        self._witnesses = SpotChecks()

    @property
    def function(self) -> Callable[..., Any]:
        """The function as the user gave it."""
        return self._function.function

    def __call__(self, x: Array) -> Array:
        """Return the values, with the points along the last axis, as they would be if each were evaluated alone."""
        values = self.unchecked(x)
        return self.in_turn(x) if self._caught_mixing(x, values) else values

    def unchecked(self, x: Array) -> Array:
        """Return the values, on trust that the function does not mix the points if it has not been caught at it."""
        if self.takes_arrays is not False and x.shape[1] > 1:
            values = self._all_at_once(x)
            if self.takes_arrays is None:
                self.takes_arrays = values is not None
            if values is not None:
                return values

        return self.in_turn(x)

    def in_turn(self, x: Array) -> Array:
        """Return the values, from one call for each point."""
        return np.stack([self._or_nan(point) for point in x.T], axis=-1)

    def _caught_mixing(self, x: Array, values: Array) -> bool:
        """Evaluate a few of the points alone. If any has another value, say so, and never give it arrays again."""
        if not self.takes_arrays or x.shape[1] < 2:
            return False

        margins = values.reshape(-1, x.shape[1])[0]
        extremes = self._witnesses.choose([x[row] for row in self.rows.values()])
        points = list(extremes | {int(margins.argmin())})  # the worst failure matters most
        alone = np.array([self._or_nan(x[:, point]) for point in points]).T

        self.takes_arrays = not differ(values[..., points], alone)
        return not self.takes_arrays

    def at(self, point: Array) -> Array:
        """Return the value at one point, and let any exception through."""
        result = self.function(**{name: point[row] for name, row in self.rows.items()})
        value = unmasked(result)

        if value.dtype.kind not in "iuf" or value.size != (self.outputs or (1,))[0]:
            wanted = f"{self.outputs[0]} derivatives" if self.outputs else "one number, the margin (as in R - Q)"
            raise InputError(
                f"{self.role} returned {result!r} for a single point, but it must return {wanted}. "
                "To solve many problems at once, put the arrays among the variables."
            )

        return value.astype(float).reshape(self.outputs)

    def describe(self, point: Array) -> str:
        """Return a point in words, for a message."""
        return ", ".join(f"{name} = {value:.6g}" for name, value in zip(self.names, point, strict=True))

    def error_at(self, point: Array) -> Exception | None:
        """Return the exception that a NaN at this point stands for, if the function raises one there."""
        try:
            self.at(point)
        except (IndexError, TypeError):  # it is written for arrays alone
            return None
        except UNDEFINED as error:
            return error
        return None

    def refuse(self, point: Array, place: str) -> NoReturn:
        """Raise an error about a point at which the function must have a value, and quote the function's own."""
        error = self.error_at(point)
        outcome = f"raises {error!r}" if error else f"is {self._or_nan(point)}"
        raise InputError(
            f"{self.role} {outcome} at {place} ({self.describe(point)}), but it must be finite at and near that point."
        ) from error

    def _or_nan(self, point: Array) -> Array:
        try:
            return self.at(point)
        except InputError:
            raise
        except UNDEFINED:
            return np.full(self.outputs, np.nan)
        except (IndexError, TypeError):
            values = self._all_at_once(point[:, None])  # it may be written for arrays alone
            if values is None:
                raise
            return values[..., 0]

    def _all_at_once(self, x: Array) -> Array | None:
        x = x.copy()  # the function may change its arguments in place
        try:
            result = self.function(**{name: x[row] for name, row in self.rows.items()})
            if self.outputs:
                result = np.broadcast_arrays(*map(unmasked, result), x[0])[:-1]
            values = unmasked(result)
        except Exception:  # if the cause is anything but the arrays, the loop raises it again
            return None

        usable = values.shape == (*self.outputs, x.shape[1]) and values.dtype.kind in "iuf"
        return values.astype(float, copy=False) if usable else None
