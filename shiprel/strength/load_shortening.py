"""The mean stress in an element as it is stretched or shortened, after IACS UR S11A. Shortening is positive.

These are teaching versions, from transcriptions of the rule. Stresses are in MPa, and ``e`` is the strain over the
strain at yield. The names follow the rule: b for breadth, h for height, t for thickness, and w and f for web and
flange.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.strength.elements import Elements


def stress(elements: Elements, strain: Array) -> Array:
    """Return the stress: elastic and then plastic in tension, and the least of the modes of buckling in compression."""
    e = strain * elements.young / elements.yield_stress
    strength = np.fmin.reduce(list(modes(elements, np.maximum(e, 1e-12)).values()))
    return np.clip(e, -1, 1) * np.where((e > 0) & (elements.buckles > 0), strength, elements.yield_stress)


def modes(elements: Elements, e: Array) -> dict[str, Array]:
    """Return the stress of each mode before it is multiplied by min(e, 1). It is NaN where the mode does not apply."""
    stiffened = elements.web_height > 0
    with np.errstate(divide="ignore", invalid="ignore"):
        slenderness = elements.bay / elements.thickness * np.sqrt(e * elements.plate_yield / elements.young)
        share = _effective(slenderness)
        plate_force = elements.areas[0] * share * elements.plate_yield
        bar_area = elements.areas[1] + elements.areas[2]
        tripping = plate_force + bar_area * _critical(_tripping_stress(elements), elements.stiffener_yield, e)
        bar_modes = {
            "beam-column": _beam_column(elements, e, slenderness, share),
            "tripping": tripping / elements.area,
            "web": (plate_force + _web_force(elements, e)) / elements.area,
        }
        plate = {"plate": np.where(stiffened, np.nan, _bare_plate(elements, e))}
    return {name: np.where(stiffened, values, np.nan) for name, values in bar_modes.items()} | plate


def _effective(slenderness: Array) -> Array:
    """Return the share of a plate's breadth that still works."""
    x = np.maximum(slenderness, 1.25)
    return 2.25 / x - 1.25 / x**2


def _critical(elastic: Array, yield_stress: Array, e: Array) -> Array:
    """Correct an elastic buckling stress for yielding, as Johnson and Ostenfeld did."""
    return np.where(elastic <= yield_stress * e / 2, elastic / e, yield_stress * (1 - yield_stress * e / (4 * elastic)))


def _beam_column(elements: Elements, e: Array, slenderness: Array, share: Array) -> Array:
    """The stiffener and its plate bow between frames."""
    plate, web, flange = elements.areas
    _, to_web, to_flange = elements.offsets

    # The column is the stiffener with as much of the plate as is still stiff
    stiff_plate = plate / np.maximum(slenderness, 1)
    column = stiff_plate + web + flange
    axis = (web * to_web + flange * to_flange) / column  # from the middle of the plate

    own = stiff_plate * elements.thickness**2 + web * elements.web_height**2 + flange * elements.flange_thickness**2
    inertia = own / 12 + web * to_web**2 + flange * to_flange**2 - column * axis**2

    working = share * plate + web + flange
    euler = np.pi**2 * elements.young * inertia / (working * elements.span**2)
    return _critical(euler, _column_yield(elements, stiff_plate, axis), e) * working / elements.area


def _column_yield(elements: Elements, stiff_plate: Array, axis: Array) -> Array:
    """The yield stress of a column of two steels. Each is weighted by its area times its lever arm.

    The arms run from the column's neutral axis to the outer face of the plate, and to the top of the stiffener.
    """
    _, web, flange = elements.areas
    depth = elements.thickness + elements.web_height + elements.flange_thickness
    plate_arm = axis + elements.thickness / 2
    stiffener_arm = depth - plate_arm

    plate_weight = stiff_plate * plate_arm
    stiffener_weight = (web + flange) * stiffener_arm
    weighted = plate_weight * elements.plate_yield + stiffener_weight * elements.stiffener_yield
    return weighted / (plate_weight + stiffener_weight)


def _tripping_stress(elements: Elements) -> Array:
    """The elastic stress at which the stiffener twists sideways about its foot."""
    hw, tw, bf, tf = elements.web_height, elements.web_thickness, elements.flange_breadth, elements.flange_thickness
    ef, span = hw + tf / 2, elements.span
    polar = hw**3 * tw / 3 + bf * tf * ef**2
    torsion = (hw * tw**3 - 0.63 * tw**4 + bf * tf**3 - 0.63 * tf**4) / 3
    warping = np.where(bf > 0, bf**3 * tf * ef**2 / 12, (hw * tw) ** 3 / 36)
    fixity = 1 + (span / np.pi) ** 2 / np.sqrt(warping * (0.75 * elements.bay / elements.thickness**3 + hw / tw**3))
    return elements.young / polar * (fixity * np.pi**2 * warping / span**2 + 0.385 * torsion)


def _web_force(elements: Elements, e: Array) -> Array:
    """The force in a stiffener whose web wrinkles."""
    ratio, steel, (_, web, flange) = (
        elements.web_height / elements.web_thickness,
        elements.stiffener_yield,
        elements.areas,
    )
    tee = (_effective(ratio * np.sqrt(e * steel / elements.young)) * web + flange) * steel
    return np.where(flange > 0, tee, web * _critical(160_000 * (elements.young / 206_000) / ratio**2, steel, e))


def _bare_plate(elements: Elements, e: Array) -> Array:
    """A plate with no stiffeners. The second term, for one wider than its frames are apart, is unconfirmed."""
    short = np.minimum(elements.bay, elements.span)
    x, aspect = short / elements.thickness * np.sqrt(e * elements.plate_yield / elements.young), short / elements.bay
    return elements.plate_yield * np.minimum(aspect * _effective(x) + 0.1 * (1 - aspect) * (1 + 1 / x**2) ** 2, 1)
