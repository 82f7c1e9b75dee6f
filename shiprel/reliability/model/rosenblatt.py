"""A variable whose distribution is a function of earlier ones: a step of Rosenblatt's transformation (chapter 11).

It is measured against its own conditional distribution, Φ(u₂) = F₂(x₂ | x₁), which is eq. 11.3.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from shiprel.arrays import Array, Real, Shape
from shiprel.errors import InputError
from shiprel.portable import Portable
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.model.arguments import argument_names
from shiprel.reliability.model.functions import UNDEFINED
from shiprel.reliability.model.spot_checks import SpotChecks, differ

Convert = Callable[[Distribution, Array], Real]  # such as Distribution.from_standard


class Conditional:
    """The user's function is given arrays if it can take them without mixing their points, and otherwise one point.

    In each method, ``earlier`` has a row for every earlier variable, and ``batch`` is the shape of the array of
    problems. The last axes of the values are those of ``batch``.
    """

    def __init__(self, name: str, function: Callable[..., Variable], earlier: list[str]) -> None:
        self.role = f"The conditional distribution of {name}"
        parents = argument_names(self.role, function, earlier)

        self.rows = {parent: earlier.index(parent) for parent in parents}
        self.takes_arrays = True
        self._function = Portable(function)
        self._spot_checks = SpotChecks()

    @property
    def function(self) -> Callable[..., Variable]:
        """The function as the user gave it."""
        return self._function.function

    def given(self, earlier: Any) -> Distribution:
        """Return the distribution for these values of the earlier variables, F₂(x₂ | x₁)."""
        parents = {name: np.array(earlier[row]) for name, row in self.rows.items()}
        try:
            return as_distribution(self.role, self.function(**parents))
        except InputError:
            raise
        except (TypeError, *UNDEFINED) as error:
            raise InputError(f"{self.role} raised {error!r}.") from error

    def at_medians(self, medians: list[Real]) -> Distribution:
        """Return the distribution when every earlier variable is at its median."""
        try:
            return self.given(medians)
        except InputError:  # it may not take the arrays of many problems
            first_problem = [np.ravel(median)[0] for median in medians]
            return self.given(first_problem)

    def to_standard(self, x: Array, earlier: Array, batch: Shape) -> Array:
        """Return the u for which Φ(u) = F(x | earlier) (eq. 11.3)."""
        return self._apply(_to_standard, x, earlier, batch, check=True)

    def from_standard(self, u: Array, earlier: Array, batch: Shape, *, check: bool) -> Array:
        """Solve eq. 11.3 for x. Without ``check``, the function is trusted not to mix the points."""
        return self._apply(_from_standard, u, earlier, batch, check=check)

    def _apply(self, convert: Convert, values: Array, earlier: Array, batch: Shape, *, check: bool) -> Array:
        """Convert each of the values with the distribution that belongs to its own point."""

        def alone(point: int) -> float:
            index: Any = np.unravel_index(point, values.shape)
            distribution = self.given(earlier[:, *index])
            converted = convert(distribution, values[index])

            # The function may hold arrays of its own, and then it answers for every problem at once.
            problem = index[values.ndim - len(batch) :]
            return np.broadcast_to(converted, batch)[problem]

        together = self._all_at_once(convert, values, earlier) if self.takes_arrays else None
        if together is not None:
            if check and values.size > 1:
                self.takes_arrays = not self._mixes_points(together, alone, earlier)
            if self.takes_arrays:
                return together

        in_turn = [alone(point) for point in range(values.size)]
        return np.reshape(in_turn, values.shape)

    def _all_at_once(self, convert: Convert, values: Array, earlier: Array) -> Array | None:
        """Return None if the function fails on arrays. If the arrays are not the cause, the loop fails too."""
        try:
            distribution = self.given(earlier)
        except InputError as error:
            if error.__cause__ is None:  # the function ran, and a parameter that it found is impossible
                raise
            return None
        return np.broadcast_to(convert(distribution, values), values.shape)

    def _mixes_points(self, together: Array, alone: Callable[[int], float], earlier: Array) -> bool:
        """Convert a few of the points alone, and tell whether any then has another value."""
        parents = [earlier[row].ravel() for row in self.rows.values()]
        points = list(self._spot_checks.choose(parents))

        singly = np.array([_or_nan(alone, point) for point in points])
        return differ(together.ravel()[points], singly)

    def __repr__(self) -> str:
        return f"conditional on {', '.join(self.rows)}"


def _to_standard(distribution: Distribution, x: Array) -> Real:
    return distribution.to_standard(x)


def _from_standard(distribution: Distribution, u: Array) -> Real:
    shape = np.broadcast_shapes(np.shape(u), distribution.batch_shape)
    return distribution.unchecked.from_standard(np.broadcast_to(u, shape))


def _or_nan(alone: Callable[[int], float], point: int) -> float:
    try:
        return alone(point)
    except (InputError, IndexError):  # it may be written for arrays only
        return np.nan
