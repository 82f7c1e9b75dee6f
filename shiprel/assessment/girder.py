"""The strength of the hull in a ship file: from its panels, from its moduli, or from the rule."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from shiprel.assessment.dimensions import doubt
from shiprel.assessment.entries import Entries
from shiprel.errors import InputError
from shiprel.loads.hull import Hull, RuleMoments
from shiprel.strength import Panel, Section, Stiffener, ultimate_moment

MODES = ("hogging yield", "sagging yield", "hogging collapse", "sagging collapse")
COLLAPSE_OVER_YIELD = {"hogging": 1.0, "sagging": 0.95}
MATERIAL_FACTOR = (235, 315, 355), (1, 0.78, 0.72)  # the rule's k against the yield stress
BY_HAND = "deck_modulus_m3", "keel_modulus_m3", "ultimate_hogging_mn_m", "ultimate_sagging_mn_m", "typical_thickness_mm"


@dataclass(frozen=True)
class Girder:
    """The midship section as drawn, and how it wastes.

    Attributes:
        built: The strength in each mode in N m, and the modulus at the ``"deck"`` and the ``"keel"`` in m³.
        wasting: The fraction of each that is lost with one millimetre off every plate and stiffener.
        least_modulus: What the rule asks of her steel, in m³.
        corrosion: The mean loss of thickness, in mm a year.
        coating_life: The years before it begins.
    """

    built: dict[str, float]
    wasting: dict[str, float]
    least_modulus: float
    corrosion: float
    coating_life: float


def read_girder(ship: Entries, hull: Hull, rule: RuleMoments, life: int) -> Girder:
    """Build it from the tables ``steel`` and ``section``."""
    steel, section = ship.table("steel"), ship.table("section")
    stress = steel.get("yield_mpa", 235.0, "mild steel")
    corrosion = steel.get("corrosion_mm_per_year", 0.1, "illustrative")
    coating = steel.get("coating_life_years", 5.0, "illustrative")
    loss = corrosion * max(life - coating, 0)
    if section.get("panel", None):
        built, wasting = _from_panels(section, hull, stress, loss)
        stress = built["hogging yield"] / min(built["deck"], built["keel"]) / 1e6
    least = rule.section_modulus * float(np.interp(stress, *MATERIAL_FACTOR))
    if not section.get("panel", None):
        built, wasting = _from_moduli(section, hull, stress, least)
    if (ratio := min(built["deck"], built["keel"]) / least) > 1.8:
        doubt(f"Her section modulus is {ratio:.1f} times the rule's. Does [section] belong to this hull?")
    if (lost := loss * max(wasting.values())) > 0.25:
        doubt(
            f"steel.corrosion_mm_per_year takes {min(lost, 1):.0%} of her strength. Steel is renewed long before that."
        )
    return Girder(built, wasting, least, corrosion, coating)


def _from_moduli(
    section: Entries, hull: Hull, stress: float, least: float
) -> tuple[dict[str, float], dict[str, float]]:
    if "frame_spacing_m" in section:
        raise section.error("frame_spacing_m", "it has no use without [[section.panel]] tables")
    for key in BY_HAND[:2]:
        if key in section and not 0.1 < section[key] / least < 6:
            raise section.error(key, f"the rule asks {least:.3g} m³ of a ship of this size. Check the unit")
    if "keel_modulus_m3" in section and "deck_modulus_m3" not in section:
        raise section.error("keel_modulus_m3", "deck_modulus_m3 is missing, and the deck's is usually the smaller")
    deck = section.get("deck_modulus_m3", least, "the least that the rule allows in this steel")
    keel = section.get("keel_modulus_m3", deck, "the same as the deck's")
    first_yield = stress * min(deck, keel)  # MN m
    built = {"deck": deck, "keel": keel}
    for sense, ratio in COLLAPSE_OVER_YIELD.items():
        key = f"ultimate_{sense}_mn_m"
        collapse = section.get(key, ratio * first_yield, f"{ratio} times first yield; illustrative")
        if not 0.3 < collapse / first_yield < 2.5:
            raise section.error(key, f"first yield is at {first_yield:,.0f} MN m. Check the unit, and the modulus")
        built |= {f"{sense} yield": 1e6 * first_yield, f"{sense} collapse": 1e6 * collapse}
    thickness = section.get("typical_thickness_mm", 6 + hull.length / 14, "6 + length/14; illustrative")
    return built, dict.fromkeys(built, 1 / thickness)


def _from_panels(given: Entries, hull: Hull, stress: float, loss: float) -> tuple[dict[str, float], dict[str, float]]:
    for key in BY_HAND:
        if key in given:
            raise given.error(key, "the panels settle that. Give one or the other")
    spacing = given.get("frame_spacing_m", 2 + hull.length / 100, "2 + length/100; illustrative")
    panels = [_panel(table, stress) for table in given["panel"]]
    widest = max(point[0] for panel in panels for point in (panel.start, panel.end))
    if not 0.4 <= widest / hull.breadth <= 0.65:
        raise InputError(
            f"section.panel reaches {widest:g} m from the centreline, but hull.breadth_m is {hull.breadth:g}. "
            "Give one half of the section, in metres."
        )
    sizes = [size for p in panels if (s := p.stiffener) for size in (s.web_mm, s.flange_mm) if size]
    thinnest = min([panel.thickness_mm for panel in panels] + [size[1] for size in sizes])
    probe = min(max(loss, 0.5), (thinnest - 1) / 2) or 1e-9  # the straight line is exact at the end of a usual life
    try:
        built, worn = (_strengths(Section([_thinned(p, mm) for p in panels], spacing)) for mm in (0, probe))
    except InputError as error:
        raise InputError(f"section.panel: {error}") from None
    return built, {name: (1 - worn[name] / built[name]) / probe for name in built}


def _panel(table: Entries, stress: float) -> Panel:
    n_stiffeners = table.get("stiffeners", 0)
    on_centreline = table.get("centreline_stiffener", False)
    stiffened = n_stiffeners > 0 or on_centreline
    for key in "web_mm", "flange_mm", "stiffener_yield_mpa":
        if key in table and not stiffened:
            raise table.error(key, "the number of stiffeners is not given")

    start = table["start_m"]
    end = table["end_m"]
    thickness = table["thickness_mm"]
    web = table["web_mm"] if stiffened else None
    flange = table.get("flange_mm", None)
    place = table.path.rstrip(".")

    try:
        return Panel(
            name=table.get("name", place),
            start=start,
            end=end,
            thickness_mm=thickness,
            stiffener=Stiffener(web, flange, table.get("stiffener_yield_mpa", None)) if web else None,
            n_stiffeners=n_stiffeners,
            yield_mpa=table.get("yield_mpa", stress),
            buckles=table.get("buckles", True),
            centreline_stiffener=on_centreline,
        )
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _thinned(panel: Panel, mm: float) -> Panel:
    if bar := panel.stiffener:
        flange = bar.flange_mm and (bar.flange_mm[0], bar.flange_mm[1] - mm)
        bar = replace(bar, web_mm=(bar.web_mm[0], bar.web_mm[1] - mm), flange_mm=flange)
    return replace(panel, thickness_mm=panel.thickness_mm - mm, stiffener=bar)


def _strengths(section: Section) -> dict[str, float]:
    return {
        "deck": section.deck_modulus,
        "keel": section.keel_modulus,
        "hogging yield": section.first_yield_moment,
        "sagging yield": section.first_yield_moment,
        "hogging collapse": ultimate_moment(section, "hogging"),
        "sagging collapse": ultimate_moment(section, "sagging"),
    }
