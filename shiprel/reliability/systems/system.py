"""Several failure modes that share their variables (chapter 14; SSC-351 §8.2 to §8.5)."""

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
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.systems.cut_sets import Arrangement, cut_sets_of, in_order
from shiprel.reliability.systems.linear import LinearSystem
from shiprel.reliability.systems.mode_correlation import correlation_of_modes


class System(Problem):
    """A :class:`Problem` with several modes of failure, so every method of simulation takes it as it is.

    Its g is the least, over the cut sets, of the greatest margin in each, as in chapter 14. That has corners, and
    :func:`form` would see only one mode of it. Use :meth:`linearise`, which gives the correlations of eq. 14.3.

    Args:
        modes: A limit-state function for each mode, by name.
        variables: The distribution or the value of each variable, by name, as in :class:`Problem`. Each function
            takes those that it names.
        correlation: The correlations of the variables, and not of the modes, as in :class:`Problem`.
        arrangement: ``"series"`` fails with any mode and ``"parallel"`` only with all. It may also be a list of cut
            sets, each a list of modes that must all fail (SSC-351 eq. 8.21), such as a fault tree's ``cut_sets``.
        period: What a failure probability covers, such as ``"one year"``.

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

        names = list(modes)
        self._cuts = in_order(cut_sets_of(arrangement, names), names)

        # The modes can be checked only when the variables have been.
        g = _SystemMargin(self._cuts)
        super().__init__(g, variables, correlation, period=period)
        g.set_modes(modes, self.model.joint.names)

    @property
    def modes(self) -> Mapping[str, Problem]:
        """Each mode as a problem of its own."""
        problems = {}
        for name, g in self._functions.items():
            problems[name] = Problem(g, self.variables, self.model.joint.pairs, period=self.period)
        return ReadOnly(problems)

    @by_label
    def replace(self, /, **variables: Variable) -> System:
        """Return the same system with some variables changed.

        Args:
            **variables: The new distribution or value of each variable to change, by its name.

        Returns:
            A new :class:`System` with the same modes and arrangement. This one stays as it is.
        """
        changed = super().replace(**variables)
        correlation = self.model.joint.pairs
        period = changed.model.given_period
        return System(self._functions, changed.variables, correlation, arrangement=self._cuts, period=period)

    def linearise(self) -> LinearSystem:
        """Solve each mode by :func:`form`, and find how the modes are correlated.

        The correlation of two modes is the scalar product of their α (eq. 14.3; SSC-351 eq. 8.14).

        Returns:
            The :class:`LinearSystem` of the modes' tangents, which has the bounds and the multinormal probability.
        """
        if self.batch_shape:
            raise InputError("The system has array parameters, but linearise takes one system at a time. Loop.")

        beta = {}
        alpha = []
        for name, mode in self.modes.items():
            result = _form_of_mode(name, mode)
            beta[name] = float(result.beta)
            alpha.append(np.array(list(result.alpha.values())))

        rho = correlation_of_modes(alpha)
        return LinearSystem(beta, rho, self._cuts, period=self.period)

    @property
    def _functions(self) -> dict[str, Callable[..., ArrayLike]]:
        """Each mode's function, as the user gave it."""
        g = cast(_SystemMargin, self.g)
        return {name: mode.function for name, mode in g.modes.items()}

    def __repr__(self) -> str:
        title = f"System of {', '.join(self._functions)}"
        return super().__repr__().replace("Problem", title, 1)


def system_margin(margins: Mapping[str, Array], cuts: tuple[tuple[str, ...], ...]) -> Array:
    """Return the margin of a system from those of its modes. A NaN in any of them makes it NaN."""
    cut_margins = []
    for cut in cuts:
        in_parallel = [margins[name] for name in cut]
        cut_margins.append(np.max(in_parallel, axis=0))  # a cut set fails only if all of its modes do

    return np.min(cut_margins, axis=0)  # and the system fails if any cut set does


def _form_of_mode(name: str, mode: Problem) -> FormResult:
    """Run FORM, and name the mode if it does not converge."""
    try:
        return form(mode)
    except ConvergenceError as error:
        raise ConvergenceError(f"In the mode {name!r}: {error}", error.result) from None


class _SystemMargin:
    """The system's g, as a function of the variables by name."""

    def __init__(self, cuts: tuple[tuple[str, ...], ...]) -> None:
        self.cuts = cuts
        self.names: tuple[str, ...] = ()
        self.modes: dict[str, PointFunction] = {}

    def set_modes(self, functions: Mapping[str, Callable[..., ArrayLike]], names: tuple[str, ...]) -> None:
        """Take each mode's function, and the names of the variables that it may ask for."""
        self.names = names
        for mode, g in functions.items():
            self.modes[mode] = PointFunction(f"The mode {mode!r}", g, names)

    def __call__(self, /, **variables: Any) -> Array:
        values = [variables[name] for name in self.names]
        x = np.array(np.broadcast_arrays(*values), dtype=float)
        points = x.reshape(len(x), -1)

        needed = {mode for cut in self.cuts for mode in cut}
        margins = {mode: self.modes[mode](points) for mode in needed}

        if x.ndim == 1:  # for a single point, let a mode's own exception through, as that of any g is
            for mode in needed:
                if np.isnan(margins[mode]).all():
                    self.modes[mode].at(x)

        g = system_margin(margins, self.cuts)
        return g.reshape(x.shape[1:])
