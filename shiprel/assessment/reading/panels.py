"""The tables ``[[section.panel]]``, reduced to the moduli and strengths that a file could have given in their place."""

from __future__ import annotations

from dataclasses import replace

from shiprel.assessment.reading.entries import Entries, errors_from
from shiprel.errors import InputError
from shiprel.loads import Hull
from shiprel.strength import Panel, Section, Stiffener, ultimate_moment


def strengths_from_panels(
    section: Entries, hull: Hull, yield_mpa: float, lifetime_loss_mm: float
) -> tuple[dict[str, float], dict[str, float]]:
    """Return the moduli and strengths as built, and the fraction of each that a millimetre of corrosion takes."""
    frame_spacing = section.get("frame_spacing_m", 2 + hull.length / 100, "2 + length/100; illustrative")
    panels = [_read_panel(table, yield_mpa) for table in section["panel"]]
    _check_half_breadth(panels, hull)

    # Strength is taken to fall along a straight line, through the section as built and the section when worn
    loss_mm = _trial_loss(panels, lifetime_loss_mm)
    with errors_from("section.panel"):
        built = _strengths(Section(panels, frame_spacing))
        worn_panels = [_thinned(panel, loss_mm) for panel in panels]
        worn = _strengths(Section(worn_panels, frame_spacing))

    wasting = {name: (1 - worn[name] / built[name]) / loss_mm for name in built}
    return built, wasting


def _read_panel(table: Entries, yield_mpa: float) -> Panel:
    n_stiffeners = table.get("stiffeners", 0)
    on_centreline = table.get("centreline_stiffener", False)
    is_stiffened = n_stiffeners > 0 or on_centreline
    for key in "web_mm", "flange_mm", "stiffener_yield_mpa":
        if key in table and not is_stiffened:
            raise table.error(key, "the number of stiffeners is not given")

    start = table["start_m"]
    end = table["end_m"]
    thickness_mm = table["thickness_mm"]
    web = table["web_mm"] if is_stiffened else None
    flange = table.get("flange_mm", None)
    stiffener_yield_mpa = table.get("stiffener_yield_mpa", None)

    place = table.path.rstrip(".")
    with errors_from(place):
        stiffener = Stiffener(web, flange, stiffener_yield_mpa) if web else None
        return Panel(
            name=table.get("name", place),
            start=start,
            end=end,
            thickness_mm=thickness_mm,
            stiffener=stiffener,
            n_stiffeners=n_stiffeners,
            yield_mpa=table.get("yield_mpa", yield_mpa),
            buckles=table.get("buckles", True),
            centreline_stiffener=on_centreline,
        )


def _check_half_breadth(panels: list[Panel], hull: Hull) -> None:
    widest = max(max(panel.start[0], panel.end[0]) for panel in panels)
    if not 0.4 <= widest / hull.breadth <= 0.65:
        raise InputError(
            f"section.panel reaches {widest:g} m from the centreline, but hull.breadth_m is {hull.breadth:g}. "
            "Give one half of the section, in metres."
        )


def _trial_loss(panels: list[Panel], lifetime_loss_mm: float) -> float:
    """Return the millimetres to take off. With her lifetime's loss, the line is exact at the end of a usual life."""
    thinnest = min(_thinnest_part(panel) for panel in panels)
    most = (thinnest - 1) / 2  # so that something is left of every part

    wanted = max(lifetime_loss_mm, 0.5)
    return min(wanted, most) or 1e-9  # never zero, since it divides


def _thinnest_part(panel: Panel) -> float:
    thicknesses = [panel.thickness_mm]
    if stiffener := panel.stiffener:
        thicknesses.append(stiffener.web_mm[1])
        if stiffener.flange_mm:
            thicknesses.append(stiffener.flange_mm[1])
    return min(thicknesses)


def _thinned(panel: Panel, loss_mm: float) -> Panel:
    """Return a panel with the same loss from its plate, and from the web and the flange of its stiffeners."""

    def thinner(size: tuple[float, float]) -> tuple[float, float]:
        width, thickness = size
        return width, thickness - loss_mm

    stiffener = panel.stiffener
    if stiffener:
        web = thinner(stiffener.web_mm)
        flange = thinner(stiffener.flange_mm) if stiffener.flange_mm else None
        stiffener = replace(stiffener, web_mm=web, flange_mm=flange)

    return replace(panel, thickness_mm=panel.thickness_mm - loss_mm, stiffener=stiffener)


def _strengths(section: Section) -> dict[str, float]:
    """Return the moduli and first yield (eq. 8.2), and the collapse moments by Smith's method (eq. 8.4)."""
    return {
        "deck": section.deck_modulus,
        "keel": section.keel_modulus,
        "hogging yield": section.first_yield_moment,
        "sagging yield": section.first_yield_moment,
        "hogging collapse": ultimate_moment(section, "hogging"),
        "sagging collapse": ultimate_moment(section, "sagging"),
    }
