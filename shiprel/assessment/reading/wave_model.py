"""Where the wave moment of one condition comes from: an RAO file, strip theory or the closed form."""

from __future__ import annotations

import math
from pathlib import Path

from shiprel.assessment.reading.dimensions import table_for
from shiprel.assessment.reading.drawings import Loading
from shiprel.assessment.reading.entries import Entries
from shiprel.assessment.reading.moment_file import read_moment_file
from shiprel.assessment.ship import ClosedForm, Response, Speeds, StripTheory
from shiprel.errors import warn
from shiprel.loads import Lines
from shiprel.loads.strips.solve import FEWEST_STATIONS, HIGHEST_FROUDE_NUMBER
from shiprel.sea import Scatter
from shiprel.sea.constants import GRAVITY, KNOT

# For each model, what a warning calls it and the highest Froude number that it suits
SPEED_LIMITS = {"strip-theory": ("Strip theory", HIGHEST_FROUDE_NUMBER), "closed-form": ("The closed-form RAO", 0.3)}


def read_response(condition: Entries, ship: Entries, loading: Loading, route: Scatter, folder: Path) -> Response:
    """Return the RAO in the condition's own file, or else that in the hull's, or else what her wave model needs."""
    hull_table = ship.table("hull")

    if "rao_file" in condition:
        return read_moment_file(condition, loading.hull, route, folder)

    if "rao_file" in hull_table:
        _warn_of_idle_keys(condition)
        return read_moment_file(hull_table, loading.hull, route, folder)

    for table in condition, hull_table:
        if "rao_unit" in table:
            raise table.error("rao_unit", "it has no use without rao_file")

    model = hull_table.get("wave_model", "strip-theory", "it follows her shape, her draught and her loading")
    speed_table = table_for("speed_kn", hull_table, condition)
    speeds = _read_speeds(model, loading.hull.length, speed_table, ship.table("service"))

    if model == "closed-form":
        return ClosedForm(hull=loading.hull, speeds=speeds)

    lines = loading.lines or Lines.from_hull(loading.hull)
    if len(lines.stations) < FEWEST_STATIONS:
        warn(f"hull.offsets_file has only {len(lines.stations)} stations. Strip theory usually has about 20.")
    return StripTheory(lines=lines, draught=loading.hull.draught, weights=loading.weights, speeds=speeds)


def _warn_of_idle_keys(condition: Entries) -> None:
    idle = [key for key in ("draught_m", "block_coefficient", "speed_kn") if key in condition]
    if idle:
        warn(
            f"{condition.path}{idle[0]} has no effect, since hull.rao_file is used. "
            "Give this condition its own rao_file."
        )
    elif "weights_file" in condition:
        warn(f"{condition.path}weights_file has no effect on her wave moment, since hull.rao_file is used.")


def _read_speeds(model: str, length: float, speed_table: Entries, service: Entries) -> Speeds:
    froude_speed_kn = math.sqrt(GRAVITY * length) / KNOT  # the speed at a Froude number of one
    speed_kn = speed_table.get("speed_kn", 0.15 * froude_speed_kn, "a Froude number of 0.15")

    model_name, highest = SPEED_LIMITS[model]
    if speed_kn > highest * froude_speed_kn:
        froude = speed_kn / froude_speed_kn
        warn(f"{speed_table.path}speed_kn is a Froude number of {froude:.2f}. {model_name} is poor above {highest}.")

    slow_kn = service.get("heavy_weather_speed_kn", 5.0, "illustrative")
    slow_kn = min(slow_kn, speed_kn)
    hs = service.get("heavy_weather_hs_m", 6.0, "illustrative")

    return Speeds(service=speed_kn * KNOT, heavy_weather=slow_kn * KNOT, heavy_weather_hs=hs)
