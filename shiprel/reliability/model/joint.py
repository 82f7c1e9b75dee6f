"""The map from independent standard normal variables u to the variables of a problem, and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from shiprel.arrays import Array, Real, Shape, common_shape
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.model.conditional import Conditional
from shiprel.reliability.model.nataf import Pairs, correlated_pairs, normal_correlation


class Joint:
    """Each random variable is x = F⁻¹(Φ(z)), where z = L u and L is the Cholesky factor of the correlation of z.

    An array u has one row for each random variable, and an array x one for every variable, constants included.
    Their last axes are those of ``shape``; between lie any axes that count points.
    """

    def __init__(self, variables: Mapping[str, Variable], correlation: Any) -> None:
        self.variables: dict[str, Distribution | Conditional] = {}
        for name, variable in variables.items():
            if isinstance(variable, tuple):
                raise InputError(
                    f"{name} is {variable!r}. Write Normal(mean, std) for a variable, or a list for many constants."
                )
            conditional = callable(variable) and not hasattr(variable, "cdf")
            self.variables[name] = (
                Conditional(name, variable, list(self.variables)) if conditional else as_distribution(name, variable)
            )
        self.names = tuple(self.variables)
        self.random = tuple(name for name, variable in self.variables.items() if not isinstance(variable, Constant))
        if not self.random:
            raise InputError("variables holds nothing random. Give at least one as Normal(mean, std), say.")
        self.marginals = {name: v for name, v in self.variables.items() if isinstance(v, Distribution)}
        self.conditionals = [v for v in self.variables.values() if isinstance(v, Conditional)]
        self.pairs: Pairs = {} if correlation is None else correlated_pairs(correlation, self.random, self.names)
        self.shape = self._shape()
        self.normal_pairs = self._normal_pairs()
        self.cholesky = self._cholesky() if self.pairs else None

    def from_standard(self, u: Array, *, check: bool = True) -> Array:
        """Return x. Without ``check``, a conditional variable is trusted not to mix the points."""
        z = iter(u if self.cholesky is None else np.einsum("...ij,j...->i...", self.cholesky, u))
        x = np.empty((len(self.names), *u.shape[1:]))

        for row, variable in enumerate(self.variables.values()):
            if type(variable) is Constant:
                x[row] = variable.value
            elif isinstance(variable, Conditional):
                x[row] = variable.apply(_from_standard, x, next(z), self.shape, check=check)
            else:
                x[row] = variable._from_standard(next(z))

        return x

    def from_standard_or_nan(self, u: Array, *, check: bool = True) -> Array:
        """Return x, with NaN for each point that is so far out that a conditional distribution does not exist."""
        try:
            return self.from_standard(u, check=check)
        except InputError:
            points = u.reshape(len(u), -1, *self.shape)
            shape = (len(self.names), *u.shape[1:])

        if points.shape[1] == 1:
            return np.full(shape, np.nan)

        halves = [self.from_standard_or_nan(half, check=check) for half in np.array_split(points, 2, axis=1)]
        return np.concatenate(halves, axis=1).reshape(shape)

    def draw(self, rng: np.random.Generator, count: int) -> Array:
        """Return x for random samples."""
        shape = (count, *self.shape)
        if self.pairs or self.conditionals:
            return self.from_standard(rng.standard_normal((len(self.random), *shape)))

        x = np.empty((len(self.names), *shape))
        for row, variable in enumerate(self.marginals.values()):
            x[row] = variable.value if type(variable) is Constant else variable._draw(rng, shape)
        return x

    def to_standard(self, x: Array) -> Array:
        """Return u."""
        rows = []
        for row, variable in enumerate(self.variables.values()):
            if isinstance(variable, Conditional):
                rows.append(variable.apply(_to_standard, x, np.asarray(x[row]), self.shape))
            elif not isinstance(variable, Constant):
                rows.append(np.asarray(variable.to_standard(x[row])))

        z = np.array(rows)
        return z if self.cholesky is None else np.einsum("...ij,j...->i...", np.linalg.inv(self.cholesky), z)

    def jacobian(self, u: Array) -> Array:
        """Return ∂xᵢ/∂uⱼ for the random variables, with i and j as the first two axes."""
        step = 1e-4 * np.eye(len(u)).reshape(len(u), len(u), *[1] * (u.ndim - 1))
        change = self.from_standard(u[:, None] + step) - self.from_standard(u[:, None] - step)
        return change[[self.names.index(name) for name in self.random]] / 2e-4

    def _shape(self) -> Shape:
        shapes = {name: variable.batch_shape for name, variable in self.marginals.items() if variable.batch_shape}
        shapes |= {f"correlation[{pair!r}]": rho.shape for pair, rho in self.pairs.items()}
        shape = common_shape(**shapes) if shapes else ()

        # A conditional distribution may bring an array of its own. One point is enough to show it.
        if self.conditionals:
            medians: list[Any] = []
            for name, variable in self.variables.items():
                distribution = _at_medians(variable, medians) if isinstance(variable, Conditional) else variable
                shape = common_shape(**{"the rest": shape, name: distribution.batch_shape})
                medians.append(distribution.from_standard(0))

        return shape

    def _normal_pairs(self) -> Pairs:
        for name in {name for pair in self.pairs for name in pair} - set(self.marginals):
            raise InputError(
                f"correlation names {name}, but its conditional distribution fixes its dependence already."
            )
        return normal_correlation(self.pairs, self.marginals, self.shape) if self.pairs else {}

    def _cholesky(self) -> Array:
        size = len(self.random)
        matrix = np.zeros((*np.broadcast_shapes(*map(np.shape, self.normal_pairs.values())), size, size)) + np.eye(size)
        for pair, rho in self.normal_pairs.items():
            i, j = map(self.random.index, pair)
            matrix[..., i, j] = matrix[..., j, i] = rho
        try:
            return np.asarray(np.linalg.cholesky(matrix), dtype=float)
        except np.linalg.LinAlgError:
            raise InputError(
                "The correlations cannot all hold at once: their matrix is not positive definite. A pair that is left "
                "out counts as zero, so add the missing pairs or weaken the strongest."
            ) from None


def _at_medians(variable: Conditional, medians: list[Any]) -> Distribution:
    try:
        return variable.given(medians)
    except InputError:  # it may not take the arrays of many problems
        return variable.given([np.ravel(median)[0] for median in medians])


def _from_standard(distribution: Distribution, u: Array) -> Real:
    shape = np.broadcast_shapes(np.shape(u), distribution.batch_shape)
    return distribution._from_standard(np.broadcast_to(u, shape))


def _to_standard(distribution: Distribution, x: Array) -> Real:
    return distribution.to_standard(x)
