"""The tables ``[[condition]]``: her share of time in each loading condition, and her response to the waves in it."""

from __future__ import annotations

import math
from pathlib import Path

from shiprel.assessment.reading.dimensions import read_hull, table_for
from shiprel.assessment.reading.entries import Entries
from shiprel.assessment.reading.moment_file import read_moment_file
from shiprel.assessment.reading.still_water import read_still_water
from shiprel.assessment.reading.time_shares import read_shares
from shiprel.assessment.ship import ClosedForm, LoadingCondition
from shiprel.errors import InputError, warn
from shiprel.loads import RAO, Hull, RuleMoments
from shiprel.portable import ReadOnly
from shiprel.sea import Scatter
from shiprel.sea.constants import GRAVITY, KNOT

AT_SEA = 300 / 365
MOST_CONDITIONS = 20


def read_conditions(
    tables: dict[str, Entries], ship: Entries, rule: RuleMoments, route: Scatter, folder: Path
) -> dict[str, LoadingCondition]:
    """Return a loading condition for each of these tables. The names of files are relative to ``folder``."""
    if len(tables) > MOST_CONDITIONS:
        raise InputError(f"There are {len(tables)} [[condition]] tables, but the limit is {MOST_CONDITIONS}.")

    reason = "an equal part of 300 days at sea a year, SSC-351 §10.2.3"
    shares = read_shares(list(tables.values()), AT_SEA, reason)

    conditions = {}
    for (name, table), share in zip(tables.items(), shares, strict=True):
        still_water = read_still_water(table, rule)
        response = _read_response(table, ship, route, folder)
        conditions[name] = LoadingCondition(share=share, still_water=ReadOnly(still_water), response=response)
    return conditions


def _read_response(condition: Entries, ship: Entries, route: Scatter, folder: Path) -> RAO | ClosedForm:
    """Return the RAO in the condition's own file, or else that in the hull's, or else the closed form."""
    hull_table = ship.table("hull")
    hull = read_hull(hull_table, condition)

    if "rao_file" in condition:
        return read_moment_file(condition, hull, route, folder)

    if "rao_file" in hull_table:
        _warn_of_idle_keys(condition)
        return read_moment_file(hull_table, hull, route, folder)

    for table in condition, hull_table:
        if "rao_unit" in table:
            raise table.error("rao_unit", "it has no use without rao_file")

    speed_table = table_for("speed_kn", hull_table, condition)
    return _read_closed_form(hull, speed_table, ship.table("service"))


def _warn_of_idle_keys(condition: Entries) -> None:
    idle = [key for key in ("draught_m", "block_coefficient", "speed_kn") if key in condition]
    if idle:
        warn(
            f"{condition.path}{idle[0]} has no effect, since hull.rao_file is used. "
            "Give this condition its own rao_file."
        )


def _read_closed_form(hull: Hull, speed_table: Entries, service: Entries) -> ClosedForm:
    froude_speed_kn = math.sqrt(GRAVITY * hull.length) / KNOT  # the speed at a Froude number of one
    speed_kn = speed_table.get("speed_kn", 0.15 * froude_speed_kn, "a Froude number of 0.15")
    if speed_kn > 0.3 * froude_speed_kn:
        froude = speed_kn / froude_speed_kn
        warn(f"{speed_table.path}speed_kn is a Froude number of {froude:.2f}. The closed-form RAO is poor above 0.3.")

    slow_kn = service.get("heavy_weather_speed_kn", 5.0, "illustrative")
    slow_kn = min(slow_kn, speed_kn)
    hs = service.get("heavy_weather_hs_m", 6.0, "illustrative")

    return ClosedForm(hull=hull, speed=speed_kn * KNOT, heavy_weather_speed=slow_kn * KNOT, heavy_weather_hs=hs)
