"""The map from independent standard normal variables u to the variables of a problem, and back (chapters 10 and 11)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from shiprel.arrays import Array, Real, Shape, common_shape
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.model.cholesky import cholesky_factor, correlate, decorrelate
from shiprel.reliability.model.correlation import Pairs, correlated_pairs
from shiprel.reliability.model.nataf import normal_correlation
from shiprel.reliability.model.rosenblatt import Conditional

JACOBIAN_STEP = 1e-4  # standard deviations


class Joint:
    """Each random variable is x = F⁻¹(Φ(z)), where z = L u and L is the Cholesky factor of the correlation of z.

    An array u has one row for each random variable, and an array x one for every variable, constants included.
    Their last axes are those of ``shape``; between lie any axes that count points.

    Attributes:
        variables: Every variable, by name and in order.
        names: Their names.
        random: The names of those that are not constants.
        marginals: Those that have a distribution of their own, constants included.
        conditionals: Those whose distribution depends on earlier ones.
        pairs: The correlations ρ of the variables.
        normal_pairs: The correlations ρ₀ of the normal variables z behind them.
        cholesky: L, or None if there is no correlation.
        shape: The shape of the array of problems.
    """

    def __init__(self, variables: Mapping[str, Variable], correlation: Any) -> None:
        self.variables = _checked_variables(variables)
        self.names = tuple(self.variables)
        self.random = tuple(name for name in self.names if not isinstance(self.variables[name], Constant))
        if not self.random:
            raise InputError("variables holds nothing random. Give at least one as Normal(mean, std), say.")

        self.marginals: dict[str, Distribution] = {}
        self.conditionals: list[Conditional] = []
        for name, variable in self.variables.items():
            if isinstance(variable, Conditional):
                self.conditionals.append(variable)
            else:
                self.marginals[name] = variable

        # A search asks for these many times, so they are fetched once.
        self._quantiles = {name: variable.unchecked.from_standard for name, variable in self.marginals.items()}

        self.pairs: Pairs = {} if correlation is None else correlated_pairs(correlation, self.random, self.names)
        self.shape = self._shape()
        self.normal_pairs = self._normal_pairs()
        self.cholesky = cholesky_factor(self.normal_pairs, self.random) if self.pairs else None

    @property
    def independent(self) -> bool:
        """Whether no variable is correlated with another, or conditional on one."""
        return not (self.pairs or self.conditionals)

    def from_standard(self, u: Array, *, check: bool = True) -> Array:
        """Return x. Without ``check``, a conditional variable is trusted not to mix the points."""
        z = u if self.cholesky is None else correlate(self.cholesky, u)  # eq. 11.1
        x = np.empty((len(self.names), *u.shape[1:]))

        i = 0  # the row of z, which has none for a constant
        for row, (name, variable) in enumerate(self.variables.items()):
            if type(variable) is Constant:
                x[row] = variable.value
                continue

            if isinstance(variable, Conditional):
                x[row] = variable.from_standard(z[i], x, self.shape, check=check)  # F(x | earlier) = Φ(z), eq. 11.3
            else:
                x[row] = self._quantiles[name](z[i])  # F(x) = Φ(z), eq. 10.6
            i += 1

        return x

    def point_at(self, u: Array) -> Array:
        """Return x for a u that has no axis of points: one point for each problem."""
        return self.from_standard(u[:, None])[:, 0]

    def from_standard_or_nan(self, u: Array, *, check: bool = True) -> Array:
        """Return x, with NaN for each point that is so far out that a conditional distribution does not exist."""
        try:
            return self.from_standard(u, check=check)
        except InputError:
            points = u.reshape(len(u), -1, *self.shape)
            shape = (len(self.names), *u.shape[1:])

        if points.shape[1] == 1:
            return np.full(shape, np.nan)

        # Halve the points until those at fault stand alone.
        halves = np.array_split(points, 2, axis=1)
        x = [self.from_standard_or_nan(half, check=check) for half in halves]
        return np.concatenate(x, axis=1).reshape(shape)

    def to_standard(self, x: Array) -> Array:
        """Return u."""
        rows: list[Real] = []
        for row, variable in enumerate(self.variables.values()):
            if isinstance(variable, Conditional):
                rows.append(variable.to_standard(np.asarray(x[row]), x, self.shape))  # eq. 11.3
            elif not isinstance(variable, Constant):
                rows.append(variable.to_standard(x[row]))  # eq. 10.6

        z = np.array(rows)
        return z if self.cholesky is None else decorrelate(self.cholesky, z)

    def draw(self, rng: np.random.Generator, count: int) -> Array:
        """Return x for random samples."""
        shape = (count, *self.shape)
        if not self.independent:
            u = rng.standard_normal((len(self.random), *shape))
            return self.from_standard(u)

        # On its own, each variable can be drawn in the way that is quickest for its family.
        x = np.empty((len(self.names), *shape))
        for row, variable in enumerate(self.marginals.values()):
            x[row] = variable.value if type(variable) is Constant else variable.unchecked.draw(rng, shape)
        return x

    def jacobian(self, u: Array) -> Array:
        """Return ∂xᵢ/∂uⱼ for the random variables, with i and j as the first two axes."""
        size = len(u)
        problem_axes = (1,) * (u.ndim - 1)
        steps = JACOBIAN_STEP * np.eye(size).reshape(size, size, *problem_axes)

        ahead = self.from_standard(u[:, None] + steps)
        behind = self.from_standard(u[:, None] - steps)

        random_rows = [self.names.index(name) for name in self.random]
        return (ahead - behind)[random_rows] / (2 * JACOBIAN_STEP)

    def _shape(self) -> Shape:
        """Return the shape to which all of the parameters and correlations broadcast."""
        shapes = {name: variable.batch_shape for name, variable in self.marginals.items() if variable.batch_shape}
        for pair, rho in self.pairs.items():
            shapes[f"correlation[{pair!r}]"] = rho.shape

        shape = common_shape(**shapes)
        if not self.conditionals:
            return shape

        # A conditional distribution may bring an array of its own. One point is enough to show it.
        medians: list[Real] = []
        for name, variable in self.variables.items():
            distribution = variable.at_medians(medians) if isinstance(variable, Conditional) else variable
            shape = common_shape(**{"the rest": shape, name: distribution.batch_shape})
            medians.append(distribution.from_standard(0))
        return shape

    def _normal_pairs(self) -> Pairs:
        if not self.pairs:
            return {}

        for pair in self.pairs:
            for name in pair:
                if name not in self.marginals:
                    raise InputError(
                        f"correlation names {name}, but its conditional distribution fixes its dependence already."
                    )
        return normal_correlation(self.pairs, self.marginals, self.shape)


def _checked_variables(variables: Mapping[str, Variable]) -> dict[str, Distribution | Conditional]:
    """Turn whatever the user gave for each variable into a distribution, or a conditional one."""
    checked: dict[str, Distribution | Conditional] = {}
    for name, variable in variables.items():
        if isinstance(variable, tuple):
            raise InputError(
                f"{name} is {variable!r}. Write Normal(mean, std) for a variable, or a list for many constants."
            )

        if callable(variable) and not hasattr(variable, "cdf"):
            checked[name] = Conditional(name, variable, earlier=list(checked))
        else:
            checked[name] = as_distribution(name, variable)
    return checked
