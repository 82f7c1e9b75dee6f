"""Partial safety factors from a design point."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from numpy.typing import ArrayLike

from shiprel.arrays import Real, frozen, require
from shiprel.labels import by_label
from shiprel.reliability.level1.design import Design
from shiprel.reliability.level1.nominal import nominal_values
from shiprel.reliability.level2.form_result import FormResult, as_form_result
from shiprel.reliability.results import Column, Summary


class Factors(Summary, Mapping[str, Real]):
    """Partial factors by variable. Each multiplies its nominal value, so that of a strength is usually below one."""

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
    """Return, for each random variable, its value at the design point over its nominal value (SSC-351 eq. 6.2).

    Args:
        result: A result of :func:`form` or :func:`hasofer_lind`, or a :class:`Design`.
        nominal: The characteristic values that a rule would use, such as ``strength.ppf(0.05)``. A variable that is
            left out is taken at its mean. With a design, give them for the trial size, as everywhere; the one that
            was sized is scaled with it.

    Examples:
        >>> from shiprel import Normal, Problem, form
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30_000, 3_000), "Q": Normal(20_000, 2_500)})
        >>> partial_factors(form(beam))
        Partial safety factors
          variable  factor
          R         0.803
          Q         1.205
    """
    design, result = (result, result.result) if isinstance(result, Design) else (None, as_form_result(result))
    values = nominal_values(result.problem, nominal)
    if design and nominal and design.variable in nominal:
        values[design.variable] = values[design.variable] * design.scale
    for name in result.alpha:
        require(
            values[name] != 0, f"The nominal value of {name}", values[name], "no factor can move zero; give another"
        )
    return Factors({name: result.design_point[name] / values[name] for name in result.alpha})
