"""Several limit states that share their variables (SSC-351 §8.2 to §8.5)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array
from shiprel.errors import ConvergenceError, InputError
from shiprel.labels import by_label
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.level2.form import form
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.systems.linear import LinearSystem
from shiprel.reliability.systems.logic import Arrangement, arranged, listed


class System(Problem):
    """A :class:`Problem` with several modes of failure, so every method of simulation takes it as it is.

    Its g is the least, over the cut sets, of the greatest margin in each. That has corners, and :func:`form` would see
    only one mode of it; use :meth:`linearise`.

    Args:
        modes: A limit-state function for each mode, by name.
        variables: As in :class:`Problem`. Each function takes those that it names.
        correlation: As in :class:`Problem`.
        arrangement: ``"series"`` fails with any mode and ``"parallel"`` only with all. It may also be a list of cut
            sets, each a list of modes that must all fail (eq. 8.21), such as a fault tree's ``cut_sets``.
        period: What a failure probability covers.

    Examples:
        >>> from shiprel import Normal
        >>> variables = {"A": Normal(30, 3), "B": Normal(35, 3), "Q": Normal(15, 4)}
        >>> System({"a": lambda A, Q: A - Q, "b": lambda B, Q: B - Q}, variables).linearise()
        Linearised system
          fails with           a or b
          mode  β      pf        ρ with a  ρ with b
          a     3.000  1.35e-03  1.00      0.64
          b     4.000  3.17e-05  0.64      1.00
    """

    @by_label
    def __init__(
        self,
        modes: Mapping[str, Callable[..., ArrayLike]],
        variables: Mapping[str, Variable],
        correlation: Mapping[tuple[str, str], ArrayLike] | ArrayLike | None = None,
        *,
        arrangement: Arrangement = "series",
        period: str | None = None,
    ) -> None:
        if not isinstance(modes, Mapping) or not modes or not all(isinstance(name, str) for name in modes):
            raise InputError(f"modes is {modes!r}, but it must be a dictionary such as {{'deck': lambda R, Q: R - Q}}.")
        if isinstance(correlation, str):
            raise InputError(f"correlation is {correlation!r}. Write arrangement={correlation!r}.")
        self._cuts = listed(arranged(arrangement, list(modes)), list(modes))
        combined = _Combined(self._cuts)
        super().__init__(combined, variables, correlation, period=period)
        combined.modes = {name: PointFunction(f"The mode {name!r}", g, self._joint.names) for name, g in modes.items()}
        combined.names = self._joint.names

    @property
    def modes(self) -> Mapping[str, Problem]:
        """Each mode as a problem of its own."""
        given = self.variables, self._joint.pairs
        return ReadOnly({name: Problem(g, *given, period=self.period) for name, g in self._functions.items()})

    @by_label
    def replace(self, /, **variables: Variable) -> System:
        """Return the same system with some variables changed."""
        changed = super().replace(**variables)
        return System(
            self._functions, changed.variables, self._joint.pairs, arrangement=self._cuts, period=changed._given_period
        )

    def linearise(self) -> LinearSystem:
        """Solve each mode by :func:`form`. The correlation of two modes is the scalar product of their α (eq. 8.14)."""
        if self.batch_shape:
            raise InputError("The system has array parameters, but linearise takes one system at a time. Loop.")
        beta, alpha = {}, []
        for name, mode in self.modes.items():
            try:
                result = form(mode)
            except ConvergenceError as error:
                raise ConvergenceError(f"In the mode {name!r}: {error}", error.result) from None
            beta[name] = float(result.beta)
            alpha.append(np.array(list(result.alpha.values())))
        return LinearSystem(beta, np.inner(alpha, alpha), self._cuts, period=self.period)

    @property
    def _functions(self) -> dict[str, Callable[..., ArrayLike]]:
        return {name: mode.function for name, mode in cast(_Combined, self.g).modes.items()}

    def __repr__(self) -> str:
        return super().__repr__().replace("Problem", f"System of {', '.join(self._functions)}", 1)


class _Combined:
    """The system's g. A NaN in any mode makes it NaN."""

    @by_label
    def __init__(self, cuts: tuple[tuple[str, ...], ...]) -> None:
        self.cuts = cuts
        self.names: tuple[str, ...] = ()
        self.modes: dict[str, PointFunction] = {}

    def __call__(self, /, **variables: Any) -> Array:
        x = np.array(np.broadcast_arrays(*(variables[name] for name in self.names)), dtype=float)
        needed = {name for cut in self.cuts for name in cut}
        margins = {name: self.modes[name](x.reshape(len(x), -1)) for name in needed}

        if x.ndim == 1:  # for a single point, let a mode's own exception through, as that of any g is
            for name in needed:
                if np.isnan(margins[name]).all():
                    self.modes[name].at(x)

        cut_margins = [np.max([margins[name] for name in cut], axis=0) for cut in self.cuts]
        return np.min(cut_margins, axis=0).reshape(x.shape[1:])
