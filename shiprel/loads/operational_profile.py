"""How a ship spends her life: her loading conditions, her speeds and her headings (chapter 4)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Mask, at_least, finite, instance, one_probability, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import along, is_labelled
from shiprel.loads.rao import RAO, check_rao
from shiprel.portable import ReadOnly


@dataclass(frozen=True, eq=False)
class Condition:
    """One loading condition at one service speed, and how the ship slows down in it.

    Give it to :func:`long_term`, where it adds its own terms to the sum of eq. 4.1 in chapter 4.

    Attributes:
        rao: The response at the service speed.
        share: The fraction of her life spent so. What all the conditions leave is spent in port.
        above_hs: For each significant height in metres, the RAO at the lower speed that she keeps in seas above it. A
            class of the scatter diagram goes by its midpoint.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> fast = loads.closed_form_rao(cases.TANKER_HULL, "moment", speed=7)
        >>> slow = loads.closed_form_rao(cases.TANKER_HULL, "moment", speed=2)
        >>> loaded = Condition(fast, share=0.85, above_hs={6: slow})
        >>> life = loads.long_term(loaded, sea.standard_scatter("rec34-rev1"))
        >>> print(f"{life.isf(1e-8) / 1e6:,.0f} MN m")
        3,166 MN m
    """

    rao: RAO
    share: float = 1.0
    above_hs: Mapping[float, RAO] = field(default_factory=dict)

    def __post_init__(self) -> None:
        instance("above_hs", self.above_hs, Mapping, "{6.0: slow_rao}")
        slower = {}
        for hs, rao in self.above_hs.items():
            height = single("a height", positive("a height in above_hs", hs))
            slower[height] = rao

        for rao in self.rao, *slower.values():
            check_rao(rao)

        share = one_probability("share", self.share)
        vars(self).update(share=share, above_hs=ReadOnly(slower))


def raos_by_speed(condition: Condition) -> list[RAO]:
    """Return the RAO at the service speed, and then those for ever higher seas."""
    slower = [condition.above_hs[limit] for limit in sorted(condition.above_hs)]
    return [condition.rao, *slower]


def speed_bands(condition: Condition, hs: Array) -> Iterator[tuple[RAO, Mask]]:
    """Yield each RAO that applies in some of these significant heights, with a mask that says in which."""
    limits_passed = np.searchsorted(sorted(condition.above_hs), hs)

    for band, rao in enumerate(raos_by_speed(condition)):
        applies = limits_passed == band
        if applies.any():
            yield rao, applies


def named_conditions(rao: RAO | Condition | Mapping[str, Condition]) -> Mapping[str, Condition]:
    """Return the checked conditions of a life by name. A lone RAO or condition is named "at sea"."""
    conditions: Mapping[str, Condition]
    if isinstance(rao, Mapping):
        conditions = rao
    elif isinstance(rao, Condition):
        conditions = {"at sea": rao}
    else:
        conditions = {"at sea": Condition(rao)}

    for name, condition in conditions.items():
        instance(f"rao[{name!r}]", condition, Condition, "loads.Condition(rao, share=0.4)")

    total = sum(condition.share for condition in conditions.values())
    require(0 < total <= 1 + 1e-9, "the sum of the conditions' shares", total, "it must be above 0 and at most 1")

    units = {each.unit for condition in conditions.values() for each in raos_by_speed(condition)}
    units.discard("")
    if len(units) > 1:
        raise InputError(f"The RAOs are in {' and '.join(sorted(units))}, but they must all be one response.")
    return conditions


def headings_and_shares(heading_deg: ArrayLike | None, share: ArrayLike | None) -> tuple[Array, Array]:
    """Return the headings, by default every 15°, and each one's share of the time, by default equal."""
    if heading_deg is None:
        heading_deg = np.arange(0, 360, 15)
    headings = finite("heading_deg", heading_deg).ravel()

    if share is None:
        share = np.ones_like(headings)
    share = along(share, heading_deg if is_labelled(heading_deg) else headings)
    weights = at_least("heading_share", share, 0).ravel()

    if weights.size != headings.size or not weights.any():
        raise InputError(f"heading_share must have one value for each of the {headings.size} headings, not all zero.")
    return headings, weights / weights.sum()
