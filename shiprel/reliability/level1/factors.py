"""Partial safety factors from a design point (chapter 12)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, frozen, require
from shiprel.labels import by_label
from shiprel.reliability.level1.design import Design
from shiprel.reliability.level1.nominal import nominal_values
from shiprel.reliability.level2.form_result import FormResult, as_form_result
from shiprel.reliability.results import Column, Summary


class Factors(Summary, Mapping[str, Real]):
    """Partial factors by variable, which can be read like a dictionary. See eqs. 12.1 and 12.4 in chapter 12.

    Each multiplies its nominal value, so that of a strength is usually below one. :func:`partial_factors` and
    :func:`calibrate` find them, and :func:`design_by_factors` uses them.

    Args:
        factors: The factor of each variable, by name. They have no units.

    Examples:
        >>> rule = Factors({"R": 0.85, "Q": 1.3})
        >>> rule["R"] * 400 >= rule["Q"] * 250  # does a nominal strength of 400 carry a nominal load of 250?
        True
    """

    def __init__(self, factors: Mapping[str, ArrayLike]) -> None:
        self._factors = {name: frozen(factor) for name, factor in factors.items()}

    def __getitem__(self, name: str) -> Real:
        return self._factors[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._factors)

    def __len__(self) -> int:
        return len(self._factors)

    def _title(self) -> str:
        return "Partial safety factors"

    def _columns(self) -> list[Column]:
        return [Column("factor", self, "{:.3f}")]


@by_label
def partial_factors(result: FormResult | Design, *, nominal: Mapping[str, ArrayLike] | None = None) -> Factors:
    r"""Return, for each random variable, its value at the design point over its nominal value.

    With the means as nominal values, this is eq. 12.1 in chapter 12 (SSC-351 eq. 6.2):

    .. math:: \Delta_i = x_i^* / \mu_i

    For an independent normal variable it comes to :math:`1 + \alpha_i \beta V_i`, which is eq. 12.2.

    Args:
        result: A result of :func:`form` or :func:`hasofer_lind`, or a :class:`Design`.
        nominal: The characteristic values that a rule would use, in the variables' own units, such as
            ``strength.ppf(0.05)``. A variable that is left out is taken at its mean. With a design, give them for
            the trial size, as everywhere; the one that was sized is scaled with it.

    Returns:
        The factor of each random variable, which has no units.

    Examples:
        >>> from shiprel import Normal, Problem, form
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30_000, 3_000), "Q": Normal(20_000, 2_500)})
        >>> partial_factors(form(beam))
        Partial safety factors
          variable  factor
          R         0.803
          Q         1.205
    """
    if isinstance(result, Design):
        x_nominal = _nominal_after_sizing(result, nominal)
        result = result.result
    else:
        x_nominal = nominal_values(as_form_result(result).problem, nominal)

    random = list(result.alpha)
    for name in random:
        value = x_nominal[name]
        require(value != 0, f"The nominal value of {name}", value, "no factor can move zero; give another")

    x_star = result.design_point
    factors = {name: x_star[name] / x_nominal[name] for name in random}  # eq. 12.1
    return Factors(factors)


def _nominal_after_sizing(design: Design, nominal: Mapping[str, ArrayLike] | None) -> dict[str, Array]:
    """Return the nominal values of a design. One that was given for the trial size is scaled as its variable was."""
    values = nominal_values(design.result.problem, nominal)

    sized = design.variable
    if nominal and sized in nominal:
        values[sized] = values[sized] * design.scale
    return values
