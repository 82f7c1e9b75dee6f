"""Chapter 22: strip theory."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from shiprel import cases, loads, sea
from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _cargo_amidships() -> Exercise:
    half_of_cargo = GRAVITY * 2e6 / 1e6  # MN
    moment = -half_of_cargo * (25 - 10)

    mistakes = {
        "Cargo amidships makes her sag, and sagging is negative.": -moment,
        "Take only the half of the cargo that lies on one side of the cut.": 2 * moment,
        "The cargo is spread over 40 m, so each half of it has a lever too.": -half_of_cargo * 25,
        "Multiply each mass by g, to get a force.": moment / GRAVITY,
    }
    return Exercise(moment, mistakes)


def _under_a_crest() -> Exercise:
    buoyancy = WATER_DENSITY * GRAVITY * 30 * 2 / 1e3
    k = 2 * np.pi / 150
    force = buoyancy * np.exp(-k * 10)

    mistakes = {
        "That is buoyancy alone. The pressure fades with depth.": buoyancy,
        "That is for a wave of 1 m amplitude.": force / 2,
        "The wave number is 2π over the wavelength.": buoyancy * np.exp(-10 / 150),
        "Her bottom is below the surface, so the exponent is negative.": buoyancy * np.exp(k * 10),
    }
    return Exercise(force, mistakes)


def _natural_period() -> Exercise:
    def period(mass: float) -> float:
        return 2 * np.pi * np.sqrt(mass / (WATER_DENSITY * GRAVITY * 16))

    own = WATER_DENSITY * 16 * 4
    added = 96_400  # Table 22.1, at 1.0 rad/s

    mistakes = {
        "You left out the added mass.": period(own),
        "You left out her own mass.": period(added),
        "That takes the added mass to equal her own. Use Table 22.1.": period(2 * own),
        "That is the natural frequency. The question asks for the period.": 2 * np.pi / period(own + added),
        "That is the added mass at 0.6 rad/s. Does your frequency agree with that row?": period(own + 118_700),
    }
    return Exercise(period(own + added), mistakes, tolerance=0.015)


def _heave_at_speed() -> Exercise:
    waves = sea.bretschneider(1, tz=9)
    offsets = cases.tanker_file("offsets")
    weights = cases.tanker_file("full load")
    at_rest = loads.strip_theory(offsets, weights=weights)
    moving = loads.strip_theory(offsets, speed=15 * sea.KNOT, weights=weights)

    def growth(name: str) -> float:
        return float(loads.short_term(moving[name], waves).rms / loads.short_term(at_rest[name], waves).rms)

    mistakes = {
        "That is the factor for the moment. Give the one for the heave.": growth("midship vertical"),
        "That is the ratio of the variances.": growth("heave") ** 2,
        "Divide the rms at speed by that at rest.": 1 / growth("heave"),
    }
    return Exercise(growth("heave"), mistakes)


def _an_open_end() -> Concept:
    reasons = {
        "a": "There is nothing beyond the bow to bend it, so a real moment there is always zero.",
        "b": "The moments of the loads on the whole ship do not cancel, so her trim or her draught is wrong.",
        "c": "Hogging is a moment between the ends. At a free end it must vanish, whether she hogs or sags.",
    }
    return Concept("b", reasons)


def _a_submarine() -> Concept:
    reasons = {
        "a": "She must still push water aside. But she makes no waves, so nothing carries energy away.",
        "b": "The damping of this chapter comes from making waves, and she is too deep to make any.",
        "c": "Water must get out of her way at any depth, and it takes a force to accelerate it.",
    }
    return Concept("a", reasons)


def _keeping_pace() -> Concept:
    reasons = {
        "a": "The wave is still under her, and its pressure is still there. It has only stopped changing.",
        "b": "She moves at the encounter frequency, so she does not accelerate. She sits still on the wave.",
        "c": "A crest that stays amidships bends her just as a passing one does. Only the inertia force has gone.",
    }
    return Concept("b", reasons)


def _least_trusted() -> Concept:
    reasons = {
        "a": "A long, thin hull is just what the strip assumption needs.",
        "b": "She is six times as long as she is broad, and slow. That is the theory's everyday use.",
        "c": "Water goes round her ends as easily as round her sides, so the flow does not stay in a strip's plane.",
    }
    return Concept("c", reasons)


def _a_beam_sea() -> Concept:
    reasons = {
        "a": "That is so for a uniform barge. On a ship the same wave gives each section a different force.",
        "b": "Alone, each strip would rise by its own f/K. The hull makes them rise together, and is bent in doing so.",
        "c": "Being lifted all at once is what spares her. Bending needs some parts to be pushed more than others.",
    }
    return Concept("b", reasons)


def _trimmed_barge() -> FunctionTask:
    def moment(masses: list[float], dx: float, degree: int = 1) -> float:
        m = 1000 * np.array(masses, dtype=float)
        x = dx * (np.arange(m.size) - (m.size - 1) / 2)

        # The straight line that fits the masses best has their sum, and their moment.
        displaced = np.polyval(np.polyfit(x, m, degree), x)
        q = GRAVITY * (displaced - m)
        return float(q @ np.minimum(x, 0)) / 1e6

    trials = [([100, 500, 500, 100], 20), ([600, 200, 200, 300, 300, 200], 15), ([900, 100, 100, 100], 25)]
    mistakes: dict[str, Function] = {
        "You kept her level. If her mass is off centre she trims.": lambda m, dx: moment(m, dx, degree=0),
        "Hogging is positive, so mass amidships gives a negative moment.": lambda m, dx: -moment(m, dx),
    }
    return FunctionTask(moment, trials, mistakes)


def _coupled_motions() -> FunctionTask:
    def solved(x: ArrayLike, K: ArrayLike, f: ArrayLike, *, coupled: bool = True) -> Array:
        rises = np.array([np.ones_like(x), np.negative(x)])  # of each strip, in a unit of heave and of pitch
        matrix = (rises * K) @ rises.T
        if not coupled:
            matrix = np.diag(np.diag(matrix))
        return np.abs(np.linalg.solve(matrix, rises @ np.asarray(f)))

    trials = [
        ([-30, 0, 30], [100, 100, 100], [20, 50, 110]),
        ([-30, 0, 30], [200, 150, 50], [100, 60, -20]),
        ([-45, -15, 15, 45], [60 + 40j, 90 + 50j, 90 + 50j, 20 + 10j], [-40j, 70, 60j, -30]),
    ]
    mistakes: dict[str, Function] = {
        "You left out K₁, which ties the two equations together.": lambda *given: solved(*given, coupled=False),
    }
    return FunctionTask(solved, trials, mistakes)


EXERCISES = {
    "checkpoint 22.1": _an_open_end,
    "checkpoint 22.2": _a_submarine,
    "checkpoint 22.3": _keeping_pace,
    "22.1": _cargo_amidships,
    "22.2": _under_a_crest,
    "22.3": _natural_period,
    "22.4": _heave_at_speed,
    "22.5": _least_trusted,
    "22.6": _a_beam_sea,
    "22.9": _trimmed_barge,
    "22.10": _coupled_motions,
}
