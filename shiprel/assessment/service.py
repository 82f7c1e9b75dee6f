"""The loads of a ship file: her route, and the still-water and wave moments of each loading condition."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import TypeVar

from scipy.special import ndtri

from shiprel import loads, sea
from shiprel.assessment.dimensions import doubt, read_hull
from shiprel.assessment.entries import Entries
from shiprel.assessment.keys import AREAS
from shiprel.assessment.moment_file import read_moment
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.reliability.distributions.normal import Normal
from shiprel.sea.constants import GRAVITY, KNOT
from shiprel.sea.scatter import share_too_steep

T = TypeVar("T")
SIGN = {"hogging": 1, "sagging": -1}
AT_SEA = 300 / 365
STILL_WATER_COV = 0.381  # the wider of the two in SSC-351 §10.2.5
MOST_CONDITIONS = 20


@dataclass(frozen=True)
class Voyage:
    """One loading condition.

    Attributes:
        still_water: For each sense, the still-water moment in N m, positive where it bends her that way.
        waves: The linear wave moment in N m, over the share of her life that is spent so.
    """

    still_water: dict[str, Normal]
    waves: loads.LongTerm


def read_voyages(ship: Entries, rule: loads.RuleMoments, folder: Path) -> dict[str, Voyage]:
    """Build each condition. The names of files are relative to ``folder``."""
    conditions, scatter = ship.named("condition", "at sea"), _route(ship.tables("route"), folder)
    if len(conditions) > MOST_CONDITIONS:
        raise InputError(f"There are {len(conditions)} [[condition]] tables, but the limit is {MOST_CONDITIONS}.")
    shares = _shares(list(conditions.values()), AT_SEA, "an equal part of 300 days at sea a year, SSC-351 §10.2.3")
    return {
        name: Voyage(_still_water(table, rule), _waves(ship, table, name, share, scatter, folder))
        for (name, table), share in zip(conditions.items(), shares, strict=True)
    }


def _shares(tables: list[Entries], whole: float, reason: str) -> list[float]:
    given = [table["time_share"] for table in tables if "time_share" in table]
    if 0 < len(given) < len(tables):
        lacking = next(table for table in tables if "time_share" not in table)
        raise InputError(f"{lacking.path}time_share is missing. Give it in every such table, or in none.")
    if sum(given) > 1.001:
        raise tables[-1].error("time_share", f"that brings the sum to {sum(given):.3g}, which is more than 1")
    return [table.get("time_share", whole / len(tables), reason) / max(sum(given), 1) for table in tables]


def _route(legs: list[Entries], folder: Path) -> sea.Scatter:
    shares = _shares(legs, 1, "an equal part of her time at sea") if len(legs) > 1 else [legs[0].get("time_share", 1)]
    if sum(shares) < 0.98:
        raise legs[-1].error(
            "time_share", f"the legs add up to {sum(shares):.3g}. They are parts of her time at sea, so make it 1"
        )
    climates = [_climate(leg, folder) for leg in legs]
    if len(legs) == 1:
        return climates[0]
    return sea.Scatter.along_route((area.with_period("tz"), t) for area, t in zip(climates, shares, strict=True))


def _climate(leg: Entries, folder: Path) -> sea.Scatter:
    if "scatter_file" not in leg:
        if "period_kind" in leg:
            raise leg.error("period_kind", "it has no use without scatter_file")
        return _published(leg.get("area", "north-atlantic", "the rules' design climate, IACS Rec. 34 Rev.1"))
    if "area" in leg:
        raise leg.error("area", "scatter_file is given too. Give one or the other")
    scatter = _from_file(
        leg, "scatter_file", folder, partial(sea.read_scatter, period_kind=leg.get("period_kind", None))
    )
    share = share_too_steep(scatter.hs, scatter.with_period("tz").period, scatter.probability)
    if share > 0.05:
        cause = (
            f"{share:.0%} of its seas are steeper than waves can be. Are the heights in metres, and on the side stated"
        )
        raise leg.error("scatter_file", f"{cause} in its corner? Hs\\Tz means heights down the side")
    return scatter


@lru_cache
def _published(area: str) -> sea.Scatter:
    return sea.standard_scatter(AREAS[area])


def _from_file(table: Entries, key: str, folder: Path, read: Callable[[Path], T]) -> T:
    try:
        return read(folder / table[key].replace("\\", "/"))
    except InputError as error:
        raise InputError(f"{table.path}{key}: {error}") from None


def _still_water(table: Entries, rule: loads.RuleMoments) -> dict[str, Normal]:
    limits = {"hogging": rule.still_water_hogging / 1e6, "sagging": rule.still_water_sagging / 1e6}
    mean_key, std_key, largest = "still_water_mean_mn_m", "still_water_std_mn_m", max(map(abs, limits.values()))
    for key in mean_key, std_key:
        if abs(table.get(key, 0)) > 4 * largest:
            raise table.error(key, f"the rule's moment for a ship of this size is {largest:,.0f} MN m. Check the unit")
    if 0 < table.get(std_key, 0) < min(1, 0.002 * largest):
        doubt(f"{table.path}{std_key} is {table[std_key]:g} MN m, which is next to nothing. Is it a COV?")
    if abs(table.get(mean_key, 0)) > largest:
        doubt(f"{table.path}{mean_key} is {table[mean_key]:,.0f}, beyond the rule's moment of {largest:,.0f} MN m.")
    moments = {}
    for sense, limit in limits.items():
        note = "" if mean_key in table else f" ({sense})"
        reason = "the rule's moment is exceeded 5% of the time, SSC-351 §10.2.5"
        mean = (
            table[mean_key]
            if mean_key in table
            else table.get(mean_key + note, limit / (1 + ndtri(0.95) * STILL_WATER_COV), reason)
        )
        reason = f"a COV of {STILL_WATER_COV}, SSC-351 §10.2.5, and at least 5% of the rule's moment"
        usual = max(STILL_WATER_COV * abs(mean), 0.05 * largest)
        std = table[std_key] if std_key in table else table.get(std_key + note, usual, reason)
        moments[sense] = Normal(1e6 * SIGN[sense] * mean, 1e6 * max(std, 1e-6 * largest))
    return moments


def _waves(
    ship: Entries, table: Entries, name: str, share: float, scatter: sea.Scatter, folder: Path
) -> loads.LongTerm:
    hull, service = read_hull(ship.table("hull"), table), ship.table("service")
    with_file, with_speed = (table if key in table else ship.table("hull") for key in ("rao_file", "speed_kn"))
    if "rao_file" in with_file:
        if with_file is not table and (
            idle := [k for k in ("draught_m", "block_coefficient", "speed_kn") if k in table]
        ):
            doubt(
                f"{table.path}{idle[0]} has no effect, since hull.rao_file is used. "
                "Give this condition its own rao_file."
            )
        return _waves_from_file(with_file, hull, name, share, scatter, folder)
    for place in table, with_file:
        if "rao_unit" in place:
            raise place.error("rao_unit", "it has no use without rao_file")
    critical = math.sqrt(GRAVITY * hull.length) / KNOT
    speed = with_speed.get("speed_kn", 0.15 * critical, "a Froude number of 0.15")
    slow = min(speed, service.get("heavy_weather_speed_kn", 5.0, "illustrative"))
    if speed > 0.3 * critical:
        doubt(
            f"{with_speed.path}speed_kn is a Froude number of {speed / critical:.2f}. "
            "The closed-form RAO is poor above 0.3."
        )
    return _closed_form(hull, speed, slow, service.get("heavy_weather_hs_m", 6.0, "illustrative"), name, share, scatter)


@lru_cache(32)  # so that a slider on her strength does not sum the seas again
def _closed_form(
    hull: loads.Hull, speed: float, slow: float, hs: float, name: str, share: float, scatter: sea.Scatter
) -> loads.LongTerm:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The Froude number", ReliabilityWarning)  # said above, with the key
        raos = [loads.closed_form_rao(hull, "moment", speed=knots * KNOT) for knots in (speed, slow)]
    return loads.long_term({name: loads.Condition(raos[0], share, {hs: raos[1]})}, scatter)


def _waves_from_file(
    table: Entries, hull: loads.Hull, name: str, share: float, scatter: sea.Scatter, folder: Path
) -> loads.LongTerm:
    def read(path: Path) -> loads.LongTerm:
        moment = read_moment(path, table, hull)
        return loads.long_term({name: loads.Condition(moment, share)}, scatter)

    waves = _from_file(table, "rao_file", folder, read)
    ratio = waves.isf(1e-8) / _closed_form(hull, 0, 0, 6, name, share, scatter).isf(1e-8)
    if not 0.2 < ratio < 5:
        raise table.error(
            "rao_file",
            f"it gives {ratio:.2g} times the moment of the closed form. Check rao_unit, "
            "and that it is this ship's midship moment",
        )
    if not 0.6 < ratio < 1.7:
        doubt(f"{table.path}rao_file gives {ratio:.2g} times the wave moment of the closed form. Is it this ship's?")
    return waves
