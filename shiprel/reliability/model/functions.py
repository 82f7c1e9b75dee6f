"""The user's own functions, called with the variables that they name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import numpy as np

from shiprel.arrays import Array, unmasked
from shiprel.errors import InputError
from shiprel.portable import Portable
from shiprel.reliability.model.arguments import argument_names
from shiprel.reliability.model.spot_checks import SpotChecks, differ

UNDEFINED = (ValueError, ArithmeticError)  # what math.sqrt(-1) and its like raise, where NumPy gives NaN
REAL = "iuf"  # NumPy's kinds of real number: signed, unsigned and floating


class PointFunction:
    """A function of one point, applied to many: all at once if it can take arrays, and otherwise in a loop.

    Points are the columns of an array that has one row for each name. With ``outputs``, the function returns
    that many numbers for a point. Where it is undefined, the result is NaN.
    """

    def __init__(self, role: str, function: Callable[..., Any], names: Sequence[str], outputs: int = 0) -> None:
        self.role = role
        self.names = names
        self.outputs = (outputs,) if outputs else ()

        taken = argument_names(role, function, names)
        self.rows = {name: names.index(name) for name in taken}

        self.takes_arrays: bool | None = None  # not known until it has been given some
        self._function = Portable(function)
        self._spot_checks = SpotChecks()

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
        values = [self._or_nan(point) for point in x.T]
        return np.stack(values, axis=-1)

    def _caught_mixing(self, x: Array, values: Array) -> bool:
        """Evaluate a few of the points alone. If any has another value, say so, and never give it arrays again."""
        if not self.takes_arrays or x.shape[1] < 2:
            return False

        arguments = [x[row] for row in self.rows.values()]
        chosen = self._spot_checks.choose(arguments)

        margins = values.reshape(-1, x.shape[1])[0]
        chosen.add(int(margins.argmin()))  # the worst failure matters most

        points = list(chosen)
        alone = np.array([self._or_nan(x[:, point]) for point in points]).T
        together = values.take(points, axis=-1)

        self.takes_arrays = not differ(together, alone)
        return not self.takes_arrays

    def at(self, point: Array) -> Array:
        """Return the value at one point, and let any exception through."""
        arguments = {name: point[row] for name, row in self.rows.items()}
        result = self.function(**arguments)
        if isinstance(result, float) and not self.outputs:  # the usual case, which needs no checks
            return np.array(result)

        value = unmasked(result)
        size = self.outputs[0] if self.outputs else 1
        if value.dtype.kind not in REAL or value.size != size:
            wanted = f"{size} derivatives" if self.outputs else "one number, the margin (as in R - Q)"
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
        """Return the value at one point, or NaN if the function is undefined there."""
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
        """Return the values from a single call, or None if the function cannot give them so."""
        arguments = {name: x[row].copy() for name, row in self.rows.items()}  # the function may change them in place
        try:
            result = self.function(**arguments)
            values = _full_rows(result, like=x[0]) if self.outputs else unmasked(result)
        except Exception:  # if the cause is anything but the arrays, the loop raises it again
            return None

        one_for_each_point = values.shape == (*self.outputs, x.shape[1])
        if one_for_each_point and values.dtype.kind in REAL:
            return values.astype(float, copy=False)
        return None


def _full_rows(outputs: Any, like: Array) -> Array:
    """Stack a function's outputs. One that is a plain number, such as a constant derivative, is repeated."""
    *rows, _ = np.broadcast_arrays(*map(unmasked, outputs), like)
    return np.asarray(rows)
