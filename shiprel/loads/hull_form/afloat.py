"""Where a ship floats: the draught and trim at which her buoyancy equals her weight, and acts in line with it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, root

from shiprel.arrays import Array, positive, single
from shiprel.errors import InputError
from shiprel.loads.hull import Hull
from shiprel.loads.hull_form.columns import Source
from shiprel.loads.hull_form.curve import Curve
from shiprel.loads.hull_form.lines import Lines
from shiprel.loads.hull_form.offsets import read_offsets
from shiprel.loads.hull_form.station import WetSection
from shiprel.loads.hull_form.weights import Weights, read_weights
from shiprel.sea.constants import WATER_DENSITY

BALANCE = 0.01  # of the displacement, by which the weights may miss a draught that is given with them
_LIGHTEST = 0.03  # of the displacement to the top of the offsets; an empty barge is some 0.1
_AWASH = 0.002  # of the depth, by which the water may stand above offsets that stop at the waterline


@dataclass(frozen=True, eq=False)
class Afloat:
    """A ship at rest in still sea water.

    Attributes:
        lines: Her shape.
        draught: Amidships, in metres.
        trim: The draught at the aft perpendicular less that at the forward one.
        sections: What is under water of each station, from aft forward.
        displaced: The mass of the water that she displaces, along her length.
        mass: Her own mass along her length. It is ``displaced`` itself if she was given no weights.
    """

    lines: Lines
    draught: float
    trim: float
    sections: tuple[WetSection, ...]
    displaced: Curve
    mass: Weights | Curve

    @property
    def centre_of_gravity(self) -> float:
        """Its x, in metres."""
        return self.mass.centre_of_gravity

    def mass_aft_of(self, x: Array) -> Array:
        """Return the mass that lies aft of each x, in kg. It is none at her first station, and all at her last."""
        return self.mass.aft_of(np.asarray(x, dtype=float))


def afloat(lines: Lines | Hull | Source, draught: float | None = None, weights: Source | None = None) -> Afloat:
    """Float a ship where her weights put her, or else on an even keel. The arguments are those of ``hydrostatics``."""
    if draught is not None:
        draught = single("draught", positive("draught", draught))
    elif isinstance(lines, Hull) and weights is None:
        draught = lines.draught

    lines = as_lines(lines)
    if weights is not None:
        ends = (lines.stations[0].x, lines.stations[-1].x)
        return _loaded(lines, read_weights(weights, ends), draught)

    if draught is None:
        raise InputError("Lines alone do not say how deep she floats. Give draught= in metres, or weights=.")

    _require_freeboard(lines, draught, 0.0, f"draught is {draught:g} m")
    displaced = _displaced(lines, draught, 0.0)
    if displaced.total == 0:
        raise InputError(f"draught is {draught:g} m, but none of the hull is so low. Measure z from the keel.")
    return Afloat(lines, draught, 0.0, _sections(lines, draught, 0.0), displaced, displaced)


def as_lines(lines: Lines | Hull | Source) -> Lines:
    """Return the lines themselves, those drawn for a hull, or those in a table of offsets."""
    if isinstance(lines, Lines):
        return lines
    if isinstance(lines, Hull):
        return Lines.from_hull(lines)
    return read_offsets(lines)


def _loaded(lines: Lines, weights: Weights, stated_draught: float | None) -> Afloat:
    if stated_draught is not None:
        _require_freeboard(lines, stated_draught, 0.0, f"draught is {stated_draught:g} m")
    _require_likely_mass(lines, weights.total)

    draught, trim = _equilibrium(lines, weights)
    if stated_draught is not None:
        _require_balance(lines, weights.total, stated_draught, draught, trim)

    by = "stern" if trim > 0 else "head"
    cause = f"The weights float her at {draught:.2f} m amidships, trimmed {abs(trim):.2f} m by the {by}"
    _require_freeboard(lines, draught, trim, cause)
    return Afloat(lines, draught, trim, _sections(lines, draught, trim), _displaced(lines, draught, trim), weights)


def _waterlines(lines: Lines, draught: float, trim: float) -> list[float]:
    """Return the height of the water above the baseline at each station."""
    return [draught - trim * (station.x - lines.midship) / lines.length for station in lines.stations]


def _sections(lines: Lines, draught: float, trim: float) -> tuple[WetSection, ...]:
    waterlines = _waterlines(lines, draught, trim)
    return tuple(station.wet(height) for station, height in zip(lines.stations, waterlines, strict=True))


def _displaced(lines: Lines, draught: float, trim: float) -> Curve:
    """Return the mass of water displaced by each metre of her length."""
    waterlines = _waterlines(lines, draught, trim)
    areas = [station.area_below(height) for station, height in zip(lines.stations, waterlines, strict=True)]

    x = np.array([station.x for station in lines.stations])
    return Curve(x, WATER_DENSITY * np.array(areas))


def _equilibrium(lines: Lines, weights: Weights) -> tuple[float, float]:
    """Return the draught and the trim at which the shear and the moment both vanish at the bow."""
    bow = np.array(lines.stations[-1].x)
    weight_moment = weights.moment_aft_of(bow)

    def imbalance(attitude: Array) -> list[float]:
        displaced = _displaced(lines, *attitude)
        force = displaced.total - weights.total
        moment = float(displaced.moment_aft_of(bow) - weight_moment)
        return [force / weights.total, moment / (weights.total * lines.length)]

    keel = min(station.z[0] for station in lines.stations)
    level = brentq(lambda draught: _displaced(lines, draught, 0.0).total - weights.total, keel, 2 * lines.depth)

    found = root(imbalance, [level, 0.0], method="lm", options={"diag": [1, 1], "xtol": 1e-12})
    if np.abs(found.fun).max() > 1e-8:
        raise InputError(
            f"The weights do not balance the hull: their centre is at x = {weights.centre_of_gravity:.2f} m, and no "
            "trim brings her buoyancy under it. Measure x from the same origin as the offsets."
        )
    return float(found.x[0]), float(found.x[1])


def _require_likely_mass(lines: Lines, mass: float) -> None:
    """Refuse weights that would sink her, or that would hardly wet her."""
    capacity = _displaced(lines, lines.depth * (1 + _AWASH), 0.0).total
    share = mass / capacity
    if _LIGHTEST <= share <= 1:
        return

    if share > 20:
        advice = "Are they kilograms under a heading that says tonnes? Then head them mass_kg."
    elif share > 1:
        advice = "Check the masses, and give the offsets up to her deck."
    elif share < 0.002:
        advice = "Are they tonnes under a heading that says kilograms? Then head them mass_t."
    else:
        advice = "Is the lightship left out, or are the offsets in feet?"

    raise InputError(
        f"The weights do not balance the hull: they add up to {_tonnes(mass)}, and she displaces "
        f"{_tonnes(capacity)} at the top of her offsets. {advice}"
    )


def _require_balance(lines: Lines, mass: float, stated_draught: float, draught: float, trim: float) -> None:
    displacement = _displaced(lines, stated_draught, trim).total
    excess = mass - displacement
    if abs(excess) <= BALANCE * displacement:
        return

    raise InputError(
        f"The weights do not balance the hull at a draught of {stated_draught:g} m: they add up to {_tonnes(mass)} and "
        f"she displaces {_tonnes(displacement)}, so they are {_tonnes(abs(excess))} too "
        f"{'heavy' if excess > 0 else 'light'}, where {BALANCE:.0%} is allowed. They float her at {draught:.2f} m. "
        "Correct them, or leave the draught out."
    )


def _require_freeboard(lines: Lines, draught: float, trim: float, cause: str) -> None:
    """Refuse water above the top of any station but a bulb, which is narrow and closes on the centreline."""
    awash = _AWASH * lines.depth
    if draught > lines.depth + awash:
        raise InputError(
            f"{cause}, but the offsets reach only {lines.depth:g} m above the baseline. "
            "Give them up to her deck, and check the units."
        )

    for station, waterline in zip(lines.stations, _waterlines(lines, draught, trim), strict=True):
        is_closed = station.half_breadth[-1] == 0
        is_narrow = station.half_breadth.max() <= lines.breadth / 4
        if waterline > station.top + awash and not (is_closed and is_narrow):
            raise InputError(
                f"{cause}, but at x = {station.x:g} m that puts the water {waterline - station.top:.2f} m above the "
                f"offsets, which stop at z = {station.top:g} m. Give them up to her deck, or end a bulb on the "
                "centreline."
            )


def _tonnes(mass: float) -> str:
    return f"{mass / 1000:,.0f} t" if mass >= 1e5 else f"{mass / 1000:.3g} t"
