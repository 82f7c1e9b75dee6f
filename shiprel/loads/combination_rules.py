"""The largest sum of independent loads that change at different rates, each as a train of equal pulses."""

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


def ferry_borges_castanheta(pulses: Mapping[str, tuple[Variable, float]]) -> Distribution:
    """Return the distribution of the largest sum of some loads in a period, by Ferry Borges and Castanheta's model.

    Each load is steady for one pulse, and then takes a new, independent value. The result is exact if each pulse of a
    slower load holds a whole number of pulses of the next faster one. Other numbers are interpolated. The loads have
    one unit, and are positive in the direction that does harm. See eq. 6.8 in chapter 6.

    Args:
        pulses: For each load's name, its distribution in one pulse, and the number of its pulses in the period.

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
        in_one_pulse = IndependentSum(largest(in_one_pulse, faster.count / slower.count), slower.distribution)

    return largest(in_one_pulse, loads[0].count)


def turkstra(pulses: Mapping[str, tuple[Variable, float]]) -> dict[str, Distribution]:
    """Return the cases of Turkstra's rule: for each load, the distribution of the sum when that load leads.

    The leading load takes its largest value in the period. A slower load takes the value of any one pulse. A faster
    one takes its largest value within one pulse of the load that is next slower than itself. Design for the worst
    case. Every case is a sum that does occur, so the rule errs on the unsafe side. See eq. 6.9 in chapter 6.

    Args:
        pulses: As for :func:`ferry_borges_castanheta`.

    Examples:
        >>> from shiprel import Exponential, Normal
        >>> life = {"cargo": (Normal(2000, 300), 100), "waves": (Exponential(170), 1e8)}
        >>> {name: round(case.mean) for name, case in turkstra(life).items()}
        {'cargo': 5199, 'waves': 5230}
    """
    loads = _slowest_first(pulses)
    cases = {}

    for place, leader in enumerate(loads):
        terms = [slower.distribution for slower in loads[:place]]
        terms.append(largest(leader.distribution, leader.count))
        terms += [largest(fast.distribution, fast.count / slow.count) for slow, fast in pairwise(loads[place:])]
        cases[leader.name] = reduce(IndependentSum, terms)

    return {name: cases[name] for name in pulses}


@dataclass(frozen=True)
class _Load:
    name: str
    distribution: Distribution
    count: float


def _slowest_first(pulses: Mapping[str, tuple[Variable, float]]) -> list[_Load]:
    example = "{'cargo': (Normal(2000, 300), 100), 'waves': (Exponential(170), 1e8)}"
    if not isinstance(pulses, Mapping) or not pulses:
        raise InputError(f"pulses must give each load's distribution and its number of pulses, as in {example}.")

    loads = []
    for name, given in pulses.items():
        if not isinstance(given, tuple | list) or len(given) != 2:
            raise InputError(f"The load {name!r} must be a distribution and a number of pulses, as in {example}.")

        distribution = as_distribution(name, given[0])
        if isinstance(distribution, Constant):
            raise InputError(f"The load {name!r} is a plain number. Leave it out, and add it to the result's levels.")
        if distribution.batch_shape:
            raise InputError(f"The load {name!r} is an array of distributions. Give one at a time.")

        label = f"the number of pulses of {name!r}"
        loads.append(_Load(name, distribution, single(label, at_least(label, given[1], 1))))

    return sorted(loads, key=lambda load: load.count)
