"""Where a ship's perpendiculars are, which a table of offsets seldom says outright."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from shiprel.errors import InputError
from shiprel.loads.hull_form.station import Station

_PERPENDICULARS = {"ap": "aft", "app": "aft", "fp": "fore", "fpp": "fore"}
_NUMBERED = re.compile(r"(?:st[a-z]*[. _]*)?(-?)(\d+(?:[.,]\d+)?(?:e0)?)? ?([¼½¾]|\b\d/[248])?", re.IGNORECASE)
_NEAR = 0.15  # of the length, within which the origin is taken to be at a perpendicular or amidships


def perpendicular(name: str) -> str | None:
    """Return "aft" or "fore" if a station is named as a perpendicular, as in "AP" or "20 (F.P.)"."""
    found = re.findall(r"[a-z]+", name.lower().replace(".", ""))
    return next((_PERPENDICULARS[word] for word in found if word in _PERPENDICULARS), None)


def station_number(name: str) -> float | None:
    """Return the number in a name such as "9.5", "Stn 9½" or "9 1/2"."""
    found = _NUMBERED.fullmatch(name)
    if not found or not (found[2] or found[3]):
        return None

    sign, whole, part = found.groups("")
    number = float(whole.replace(",", ".") or 0)
    if part:
        number += int(part[0]) / int(part[2]) if "/" in part else unicodedata.numeric(part)
    return -number if sign else number


def length_and_midship(names: Sequence[str], stations: Sequence[Station], length: float | None) -> tuple[float, float]:
    """Return the length between perpendiculars and the x half way between them, for stations in rising x."""
    marked = _by_name(names, stations) or _by_number(names, stations)
    if marked and (length is None or np.isclose(length, marked[1] - marked[0], rtol=1e-3)):
        aft, fore = marked
        return length or fore - aft, (aft + fore) / 2

    first = stations[0].x
    last = stations[-1].x
    stem = _stem(stations)
    near = _NEAR * (last - first)

    if abs(first) < near:  # x is from the aft perpendicular
        length = length or stem
        return length, length / 2
    if abs(first + last) / 2 < near:  # x is from amidships
        return length or 2 * stem, 0.0

    length = length or stem - first
    return length, stem - length / 2


def _by_name(names: Sequence[str], stations: Sequence[Station]) -> tuple[float, float] | None:
    """Return the x of the stations that are called AP and FP."""
    found = {perpendicular(name): station.x for name, station in zip(names, stations, strict=True)}
    if "aft" not in found or "fore" not in found:
        return None

    if found["aft"] > found["fore"]:
        raise InputError(f"AP is at x = {found['aft']:g} m and FP at {found['fore']:g} m, but x must run forward.")
    return found["aft"], found["fore"]


def _by_number(names: Sequence[str], stations: Sequence[Station]) -> tuple[float, float] | None:
    """Return the x of station 0 and of station 10 or 20, if the numbers are a scale of length that ends there."""
    numbers = [station_number(name) for name in names]
    found = {number: station.x for number, station in zip(numbers, stations, strict=True) if number is not None}

    last = int(max(found, default=0))
    if last not in (10, 20) or not {0, last} <= found.keys():
        return None

    spacing = (found[last] - found[0]) / last
    if any(abs(x - found[0] - number * spacing) > 0.05 * abs(spacing) for number, x in found.items()):
        return None
    return min(found[0], found[last]), max(found[0], found[last])


def _stem(stations: Sequence[Station]) -> float:
    """Return the x of the foremost station that is more than a bulb."""
    deck = stations[len(stations) // 2].top
    bow = stations[-1].x - _NEAR * (stations[-1].x - stations[0].x)

    for station in stations[:0:-1]:
        if station.x < bow:
            break
        if station.top >= 0.8 * deck:
            return station.x
    return stations[-1].x
