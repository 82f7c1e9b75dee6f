"""The largest sum of independent loads that change at different rates, each as a train of equal pulses (chapter 6)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from shiprel.arrays import at_least, single
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.sums import IndependentSum
from shiprel.reliability.order_statistics import largest

EXAMPLE = "{'cargo': (Normal(2000, 300), 100), 'waves': (Exponential(170), 1e8)}"


def ferry_borges_castanheta(pulses: Mapping[str, tuple[Variable, float]]) -> Distribution:
    r"""Return the distribution of the largest sum of some loads in a period, by Ferry Borges and Castanheta's model.

    .. math:: F_\text{life}(x) = \left[\int F_w(x - m)^n\, f_s(m)\, dm\right]^k

    This is eq. 6.8 in chapter 6, for two loads: the slow one has k pulses, and each holds n of the fast one.

    Each load is steady for one pulse, and then takes a new, independent value. The result is exact if each pulse of a
    slower load holds a whole number of pulses of the next faster one. Other numbers are interpolated. The loads have
    one unit, and are positive in the direction that does harm.

    Args:
        pulses: For each load's name, its distribution in one pulse, and the number of its pulses in the period.

    Returns:
        The distribution of the largest sum, in the unit of the loads.

    Examples:
        >>> from shiprel import Exponential, Normal
        >>> life = {"cargo": (Normal(2000, 300), 100), "waves": (Exponential(170), 1e8)}
        >>> print(f"{ferry_borges_castanheta(life).mean:,.0f}")
        5,483
    """
    loads = _slowest_first(pulses)

    # Work outwards from the fastest: its largest in one pulse of the next load adds to that load.
    in_one_pulse = loads[-1].distribution
    for faster, slower in pairwise(reversed(loads)):
        n = faster.count / slower.count
        largest_of_faster = largest(in_one_pulse, n)  # F_w to the power n
        in_one_pulse = IndependentSum(largest_of_faster, slower.distribution)  # the integral in eq. 6.8

    k = loads[0].count
    return largest(in_one_pulse, k)


def turkstra(pulses: Mapping[str, tuple[Variable, float]]) -> dict[str, Distribution]:
    """Return the cases of Turkstra's rule: for each load, the distribution of the sum when that load leads.

    The leading load takes its largest value in the period. A slower load takes the value of any one pulse. A faster
    one takes its largest value within one pulse of the load that is next slower than itself. Design for the worst
    case. Every case is a sum that does occur, so the rule errs on the unsafe side. See eq. 6.9 in chapter 6.

    Args:
        pulses: For each load's name, its distribution in one pulse, and the number of its pulses in the period. The
            loads are as for :func:`ferry_borges_castanheta`.

    Returns:
        The distribution of the sum in each case, by the name of the leading load, in the unit of the loads.

    Examples:
        >>> from shiprel import Exponential, Normal
        >>> life = {"cargo": (Normal(2000, 300), 100), "waves": (Exponential(170), 1e8)}
        >>> {name: round(case.mean) for name, case in turkstra(life).items()}
        {'cargo': 5199, 'waves': 5230}
    """
    loads = _slowest_first(pulses)

    cases = {}
    for place, leader in enumerate(loads):
        # One case of eq. 6.9. The slower loads are whatever they happen to be, and the leader is at its largest.
        terms = [slower.distribution for slower in loads[:place]]
        terms.append(largest(leader.distribution, leader.count))

        for slower, faster in pairwise(loads[place:]):
            n = faster.count / slower.count
            terms.append(largest(faster.distribution, n))

        cases[leader.name] = reduce(IndependentSum, terms)

    return {name: cases[name] for name in pulses}


@dataclass(frozen=True)
class _Load:
    """One load, with its distribution in one pulse and its number of pulses in the period."""

    name: str
    distribution: Distribution
    count: float


def _slowest_first(pulses: Mapping[str, tuple[Variable, float]]) -> list[_Load]:
    if not isinstance(pulses, Mapping) or not pulses:
        raise InputError(f"pulses must give each load's distribution and its number of pulses, as in {EXAMPLE}.")

    loads = [_checked_load(name, given) for name, given in pulses.items()]
    return sorted(loads, key=lambda load: load.count)


def _checked_load(name: str, given: tuple[Variable, float]) -> _Load:
    if not isinstance(given, tuple | list) or len(given) != 2:
        raise InputError(f"The load {name!r} must be a distribution and a number of pulses, as in {EXAMPLE}.")
    variable, count = given

    distribution = as_distribution(name, variable)
    if isinstance(distribution, Constant):
        raise InputError(f"The load {name!r} is a plain number. Leave it out, and add it to the result's levels.")
    if distribution.batch_shape:
        raise InputError(f"The load {name!r} is an array of distributions. Give one at a time.")

    label = f"the number of pulses of {name!r}"
    count = single(label, at_least(label, count, 1))
    return _Load(name, distribution, count)
