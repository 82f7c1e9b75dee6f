"""A variable whose distribution is a function of earlier ones: a step of Rosenblatt's transformation."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from shiprel.arrays import Array, Real, Shape
from shiprel.errors import InputError
from shiprel.portable import Portable
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.model.functions import UNDEFINED, argument_names
from shiprel.reliability.model.spot_checks import SpotChecks, differ

Convert = Callable[[Distribution, Array], Real]  # such as Distribution.from_standard


class Conditional:
    """The user's function is given arrays if it can take them without mixing their points, and otherwise one point.

    In each method, ``x`` has a row for every earlier variable.
    """

    def __init__(self, name: str, function: Callable[..., Variable], earlier: list[str]) -> None:
        self.role = f"The conditional distribution of {name}"
        self.rows = {parent: earlier.index(parent) for parent in argument_names(self.role, function, earlier)}
        self.takes_arrays = True
        self._function = Portable(function)
        self._witnesses = SpotChecks()

    @property
    def function(self) -> Callable[..., Variable]:
        """The function as the user gave it."""
        return self._function.function

    def given(self, x: Any) -> Distribution:
        """Return the distribution for these values of the earlier variables."""
        parents = {name: np.array(x[row]) for name, row in self.rows.items()}
        try:
            return as_distribution(self.role, self.function(**parents))
        except InputError:
            raise
        except (TypeError, *UNDEFINED) as error:
            raise InputError(f"{self.role} raised {error!r}.") from error

    def apply(self, convert: Convert, x: Array, values: Array, batch: Shape, *, check: bool = True) -> Array:
        """Convert each of the values with the distribution that belongs to its own point.

        The last axes of ``values`` are those of ``batch``, the shape of the array of problems.
        """

        def alone(point: int) -> float:
            index: Any = np.unravel_index(point, values.shape)
            converted = convert(self.given(x[:, *index]), values[index])
            # The function may hold arrays of its own, and then it answers for every problem at once.
            return np.broadcast_to(converted, batch)[index[values.ndim - len(batch) :]]

        together = self._all_at_once(convert, x, values) if self.takes_arrays else None

        if together is not None and check and values.size > 1:
            points = list(self._witnesses.choose([x[row].ravel() for row in self.rows.values()]))
            singly = np.array([_or_nan(alone, point) for point in points])
            self.takes_arrays = not differ(together.ravel()[points], singly)

        if together is not None and self.takes_arrays:
            return together
        return np.reshape([alone(point) for point in range(values.size)], values.shape)

    def _all_at_once(self, convert: Convert, x: Array, values: Array) -> Array | None:
        """Return None if the function fails on arrays. If the arrays are not the cause, the loop fails too."""
        try:
            distribution = self.given(x)
        except InputError as error:
            if error.__cause__ is None:  # the function ran, and a parameter that it found is impossible
                raise
            return None
        return np.broadcast_to(convert(distribution, values), values.shape)

    def __repr__(self) -> str:
        return f"conditional on {', '.join(self.rows)}"


def _or_nan(alone: Callable[[int], float], point: int) -> float:
    try:
        return alone(point)
    except (InputError, IndexError):  # it may be written for arrays only
        return np.nan
