"""A distribution like a given one, with other moments or on another scale."""

from __future__ import annotations

import inspect

import numpy as np

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import Distribution, Family
from shiprel.reliability.distributions.constant import Constant

ENDS = ("location", "lower", "upper")


def with_moments(variable: Distribution, mean: Real, std: Real, *, ends_factor: Real = 1.0) -> Distribution:
    """Return a member of the same family, with the same ends; what has no family is shifted and stretched."""
    if isinstance(variable, Family):
        arguments = inspect.signature(type(variable)).parameters
        ends = {name: getattr(variable, name) * ends_factor for name in ENDS if name in arguments}
        return type(variable)(mean, std, **ends)  # type: ignore[call-arg]
    factor = std / variable.std
    return Stretched(variable, factor, mean - factor * variable.mean)


def scaled(variable: Distribution, factor: Real) -> Distribution:
    """Return the distribution of factor × X, for a positive factor. It has the same COV."""
    if isinstance(variable, Constant):
        return Constant(np.asarray(factor * variable.value))
    if isinstance(variable, Family) and np.all(np.isfinite(variable.std)):
        return with_moments(variable, factor * variable.mean, factor * variable.std, ends_factor=factor)
    return Stretched(variable, factor, 0.0)


class Stretched(Distribution):
    """The distribution of shift + factor × X."""

    parent: Distribution
    factor: Real
    shift: Real

    def __init__(self, parent: Distribution, factor: Real, shift: Real) -> None:
        shape = np.broadcast_shapes(parent.batch_shape, self._store(factor=factor, shift=shift).batch_shape)
        vars(self).update(parent=parent, batch_shape=shape, period=parent.period)

    def _pdf(self, x: Array) -> Array:
        return self.parent._pdf((x - self.shift) / self.factor) / self.factor

    def _to_standard(self, x: Array) -> Array:
        return self.parent._to_standard((x - self.shift) / self.factor)

    def _from_standard(self, u: Array) -> Array:
        return self.shift + self.factor * self.parent._from_standard(u)

    def _moments(self) -> tuple[Real, Real]:
        return self.shift + self.factor * self.parent.mean, self.factor * self.parent.std
