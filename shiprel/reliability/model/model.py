"""What the methods work on: the variables of a problem as the rows of an array, and g as a function of its columns."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.portable import Portable
from shiprel.reliability.model.arguments import argument_names
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.joint import Joint


@dataclass(frozen=True, eq=False)
class Model:
    """The inside of a :class:`Problem`.

    Attributes:
        joint: The variables, with their map from standard normal space.
        g: The limit-state function.
        gradient: Its derivatives with respect to the random variables, if the user gave them.
        given_period: The period that the user gave, if any.
    """

    joint: Joint
    g: PointFunction
    gradient: Gradient | None
    given_period: str | None

    @property
    def given_gradient(self) -> Callable[..., Any] | None:
        """The gradient as the user gave it, if any."""
        return None if self.gradient is None else self.gradient.given.function

    @property
    def takes_arrays(self) -> list[bool]:
        """For g and each conditional variable, False if it has been found to need one point at a time."""
        conditionals = [variable.takes_arrays for variable in self.joint.conditionals]
        return [self.g.takes_arrays is not False, *conditionals]

    def margins(self, x: Array, *, check: bool = True) -> Array:
        """Return g for points that are columns. It is NaN at a point for which a conditional variable has no value.

        Without ``check``, g is trusted not to mix the points.
        """
        evaluate = self.g if check else self.g.unchecked
        if not self.joint.conditionals:
            return evaluate(x)

        margins = np.full(x.shape[1], np.nan)
        exists = ~np.isnan(x).any(axis=0)
        if exists.any():
            margins[exists] = evaluate(x[:, exists])
        return margins


class Gradient(PointFunction):
    """The user's gradient. It gives a row for each random variable, even if the user returns a dictionary."""

    def __init__(self, gradient: Callable[..., Any], joint: Joint) -> None:
        super().__init__("gradient", _in_order(gradient, joint), joint.names, outputs=len(joint.random))
        self.given = Portable(gradient)


def _in_order(gradient: Callable[..., Any], joint: Joint) -> Callable[..., Any]:
    """Wrap the user's gradient so that it returns a list."""
    names = argument_names("gradient", gradient, joint.names)

    def listed(**point: Array) -> Any:
        arguments = {name: point[name] for name in names}
        derivatives = gradient(**arguments)
        if not isinstance(derivatives, Mapping):
            return derivatives

        missing = [name for name in joint.random if name not in derivatives]
        if missing:
            raise InputError(f"gradient gives no derivative for {', '.join(missing)}. Give 0 if g does not use it.")
        return [derivatives[name] for name in joint.random]

    return listed
