"""The examples of the companion sources: Zhang and Zhao, Mansour (1981), Huss and SSC-240."""

from collections.abc import Iterator

import numpy as np

from shiprel import loads, sea, strength
from shiprel.arrays import Array
from shiprel.cases.row import Row
from shiprel.cases.ships import TANKER_HULL
from shiprel.cases.steel import KSI, TANKER_SECTION
from shiprel.cases.tanker_panels import POINTS, tanker_raos
from shiprel.reliability.distributions.normal import Lognormal, Normal
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.order_statistics import largest
from shiprel.sea.constants import FOOT, GRAVITY, WATER_DENSITY

# Zhang and Zhao's ship, in metres and N m (their Tables 4, 5 and 7)
ZHANG_HULL = loads.Hull(length=148, breadth=21.25, draught=4.9, block_coefficient=0.614)
ZHANG_STRENGTH, ZHANG_STILL_WATER = Normal(1.899e9, 1.8225e16**0.5), 2.85e8
ZHANG_TABLE_7 = {"ordinary": Normal(8.7207e8, 1.2849e17**0.5), "extreme": Normal(9.7214e8, 1.3587e17**0.5)}

ESSO_MALAYSIA_KSI = 2.3, 2.3, 1.7, 1.7, 1.6, 1.5, 1.7, 1.8, 1.9, 1.8, 1.7
OIL_DENSITY, OIL_SURFACE = 850, (0, -14, 3.5)  # illustrative, for the starboard wing tank


def _zhang_tz(hs: Array) -> Lognormal:
    variance = 0.1177 * np.exp(-0.312 * hs) + 0.00541 * np.exp(-0.041 * hs)
    return Lognormal.from_parameters(log_mean=1.187 + 0.833 * hs**0.242 - np.log(1.41), log_std=np.sqrt(variance))


ZHANG_EQUATIONS = loads.WorstSea(  # their eqs. 24 to 30; the number of sea states is not printed
    hs=largest(Weibull.from_parameters(scale=1.96, shape=1 / 0.789, location=3.289), 2920),
    period=_zhang_tz,
    unit_rms=lambda tz: 1e4 * np.polyval([0.014, -1.494, 55.121, -917.194, 6687.288, -12866.390], tz) / 2,
    response_tz=lambda tz: 0.0018 * tz**3 - 0.0879 * tz**2 + 1.5247 * tz + 1.5256,
)


def member_stresses() -> dict[str, dict[str, loads.RAO]]:
    """Return the parts of the stress in a bottom girder and a side frame of the tanker, in MPa, by Huss's method.

    The girder's 4.4 MPa for a metre of head is his, at a bulkhead. The frame's 12 MPa is illustrative.
    """
    raos, head = tanker_raos(), WATER_DENSITY * GRAVITY

    def local(point: str, mpa_per_metre: float) -> dict[str, loads.RAO]:
        inside = loads.cargo_pressure(raos, POINTS[point], OIL_SURFACE, OIL_DENSITY)
        return {"sea": mpa_per_metre / head * raos[point], "cargo": -mpa_per_metre / head * inside}

    bending = {
        "vertical": -1e-6 / TANKER_SECTION.keel_modulus * raos["midship vertical"],
        "horizontal": 1e-6 / TANKER_SECTION.horizontal_modulus * 13 / 19.05 * raos["midship horizontal"],
    }
    return {"girder": bending | local("bottom", 4.4), "frame": local("side", 12)}


def total(parts: dict[str, loads.RAO]) -> loads.RAO:
    """Return the sum of the parts."""
    first, *rest = parts.values()
    return sum(rest, first)


def mean_correlation() -> float:
    """Return the mean size of ρ between the tanker's two moments, over oblique headings and Mansour's three seas."""
    raos, winds = tanker_raos(), 20 * np.sqrt(FOOT * np.array([[7.4], [19.2], [43.3]]) / sea.pierson_moskowitz(20).hs)
    pair = raos["midship vertical"], raos["midship horizontal"]
    return float(
        np.abs(loads.correlation(*pair, sea.pierson_moskowitz(winds), np.arange(15, 180, 15), spreading=2)).mean()
    )


def rows() -> Iterator[Row]:
    """Yield the rows."""
    source = "Zhang and Zhao"
    ordinary, extreme = (
        direct_integration(ZHANG_STRENGTH, m, static_load=ZHANG_STILL_WATER) for m in ZHANG_TABLE_7.values()
    )
    note = "The paper presents Table 8 as the result for extreme seas, but it follows from the ordinary row of Table 7."
    yield Row(source, "Table 8: index, from the ordinary row of Table 7", "1.937", ordinary.beta)
    yield Row(
        source,
        "Table 8: probability, from the ordinary row",
        "0.026375",
        ordinary.pf,
        "It is that of the rounded index.",
    )
    yield Row(source, "Table 8: index, from the extreme-sea row", "1.937", extreme.beta, note)
    increase = ZHANG_TABLE_7["extreme"].mean / ZHANG_TABLE_7["ordinary"].mean - 1
    yield Row(source, "Table 7: increase of the mean, %", "11.5", 100 * increase)
    note = (
        "This is from the paper's eqs. 21 and 24 to 30, with 2,920 sea states in a year; it does not print that number."
    )
    yield Row(source, "Table 7: mean of the annual extreme, N m", "9.7214e8", ZHANG_EQUATIONS.mean, note)
    yield Row(source, "Table 7: variance of the annual extreme, (N m)²", "1.3587e17", ZHANG_EQUATIONS.std**2, note)

    other = "Ours is for the tanker, and the source's for another ship, so only the order of size can be compared."
    rho = mean_correlation()
    for name, printed in ("a tanker of 327,000 tons", "0.53"), ("the ISSC's value", "0.32"):
        yield Row("Mansour 1981", f"Correlation of vertical and horizontal bending: {name}", printed, rho, other)

    atlantic = sea.standard_scatter("rec34-rev1")
    for (name, parts), printed in zip(member_stresses().items(), ("0.4", "0.2"), strict=True):
        cycles, time = (loads.long_term(total(parts), atlantic, weighting=w).isf(1e-8) for w in ("cycles", "time"))
        yield Row(
            "Huss 1991",
            f"Table 1: effect of weighting by cycles at 10⁻⁸, {name}, %",
            printed,
            100 * (cycles / time - 1),
            other,
        )

    note = "The constants of the decay are an input. This checks only that its two shares add up to the whole."
    yield Row("SSC-240", "Whipping left at the instant of the slam, 0.8 + 0.2", "1.0", loads.whipping_decay(0), note)
    yield Row("SSC-240", "Esso Malaysia: mean measured thermal stress, ksi", "1.8", float(np.mean(ESSO_MALAYSIA_KSI)))
    sun = strength.sunlit(
        TANKER_SECTION, 50 / 1.8, TANKER_HULL.draught, cargo_level=TANKER_HULL.draught + OIL_SURFACE[2]
    )
    ours = -strength.thermal_stress(TANKER_SECTION, sun).deck_mpa / KSI
    yield Row("SSC-240", "Esso Malaysia: thermal stress in the deck for 50 °F, ksi", "2.0", ours, other)
