"""Primer B: a ship as a beam."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

YOUNG, YIELD = 206_000, 235  # mild steel, in MPa


def _unloading() -> Concept:
    reasons = {
        "a": "The depth is measured from the keel to the deck. It is built into her, and no cargo changes it.",
        "b": "She is lighter, so she has to push aside less water. Does her keel then lie deeper?",
        "c": "She rises until she displaces her new weight. The depth is fixed, so the freeboard gains what the "
        "draught loses.",
        "d": "The draught and the freeboard add up to the depth, so they cannot both fall.",
    }
    return Concept("c", reasons)


def _head_sea() -> Concept:
    reasons = {
        "a": "Rolling needs a difference between port and starboard. A wave from dead ahead makes none.",
        "b": "The wave treats her two sides alike, so nothing pushes her sideways, rolls her or swings her round.",
        "c": "Those three all need the wave to push harder on one side of her than on the other.",
        "d": "She is symmetrical about her centreline, and so is this wave. That rules out some of the six.",
    }
    return Concept("b", reasons)


def _even_cargo() -> Concept:
    reasons = {
        "a": "She does sink deeper. But the extra buoyancy is spread just as evenly as the extra weight.",
        "b": "The new weight and the new buoyancy cancel on every metre, so the net load is what it was.",
        "c": "The old cargo is still at her ends, and it is only the difference from the buoyancy that bends her.",
        "d": "To sag, she would need more weight in her middle holds than in her end holds.",
    }
    return Concept("b", reasons)


def _where_to_add_steel() -> Concept:
    reasons = {
        "a": "Steel at the neutral axis is hardly strained, so it carries hardly any force, and has no lever arm.",
        "b": "Each piece of steel counts by the square of its distance from the neutral axis, and these are furthest.",
        "c": "That would be so for a bar that is pulled. In bending the stress differs from place to place.",
        "d": "A transverse bulkhead does not run along her, so it carries none of the stress of her bending.",
    }
    return Concept("b", reasons)


def _stronger_steel() -> Concept:
    reasons = {
        "a": "Look for the yield stress in Euler's formula.",
        "b": "No power of the yield stress appears in Euler's formula.",
        "c": "Euler's load depends on stiffness and shape, and the two steels have the same Young's modulus.",
        "d": "The stronger steel is no less stiff, so it cannot buckle sooner.",
    }
    return Concept("c", reasons)


def _draught() -> Exercise:
    mass, box, fullness = 30_000, 180 * 30, 0.75
    draught = mass / (1.025 * fullness * box)
    mistakes = {
        "You left out the block coefficient. She does not fill her box.": draught * fullness,
        "You used fresh water. A cubic metre of the sea has a mass of 1.025 tonnes.": draught * 1.025,
        "That is her freeboard. The question asks for the draught.": 14 - draught,
    }
    return Exercise(draught, mistakes, tolerance=0.005)


def _barge_moment() -> Exercise:
    net = 3000 / 3  # in kN, upwards on each end hold
    moment = -net * 20 + net * 5
    mistakes = {
        "You left out the half of the middle hold that is aft of the cut.": -net * 20,
        "The load on half of the middle hold acts at the middle of that half.": -net * 20 + net * 10,
        "You left out the buoyancy that the cargo brings.": 1500 * 5,
        "The two forces act in opposite directions, so their moments have opposite signs.": -net * 25,
    }
    return Exercise(moment, mistakes)


def _deck_stress() -> Exercise:
    moment, inertia = 900 + 1500, 150
    stress = moment * (15 - 6) / inertia
    mistakes = {
        "That is the size of the stress at the keel. How far is the deck from the neutral axis?": moment * 6 / inertia,
        "Measure the distance from the neutral axis, and not from the keel.": moment * 15 / inertia,
        "The neutral axis is not at half her depth.": moment * 7.5 / inertia,
        "You left out the still-water moment.": stress * 1500 / moment,
    }
    return Exercise(stress, mistakes)


def _thin_plate() -> Exercise:
    def thickness(factor: float) -> float:
        return float(800 * np.sqrt(YIELD / (factor * YOUNG)))

    mistakes = {
        "That treats the plate as a strut. Its long edges are held, so use the formula for a plate.": thickness(
            np.pi**2 / 12
        ),
        "The stress goes as the square of t/b, so take a square root.": 800 * YIELD / (3.62 * YOUNG),
        "That is b/t. One step remains.": 800 / thickness(3.62),
    }
    return Exercise(thickness(3.62), mistakes)


def _which_buckles() -> Concept:
    reasons = {
        "a": "Sagging shortens the deck. It is in compression, which is what makes a thin plate buckle.",
        "b": "Sagging stretches the bottom, and tension pulls a plate flat.",
        "c": "The bending stress is nearly zero there, since that is where the neutral axis lies.",
        "d": "Their stresses are about equal in size, but they are opposite in sign, and the sign matters.",
    }
    return Concept("a", reasons)


def _moments() -> FunctionTask:
    def at_ends(net: Array, hold_length: float, centre: float = 0.5) -> Array:
        holds = np.arange(net.size)
        levers = (holds[:, None] + 1 - holds - centre) * hold_length
        return np.tril(levers) @ net

    def moments(weights: list[float], hold_length: float) -> Array:
        return at_ends(np.subtract(weights, np.mean(weights)), hold_length)

    trials = [
        ([3000, 1000, 1000, 3000], 10),
        ([1000, 4000, 1000], 20),
        ([500, 2000, 1000, 2000, 500], 8),
    ]
    mistakes: dict[str, Function] = {
        "Hogging is positive: take the buoyancy from the weight.": lambda weights, length: -moments(weights, length),
        "You left out the buoyancy.": lambda weights, length: at_ends(np.array(weights), length),
        "Each hold's force acts at the middle of that hold.": lambda weights, length: at_ends(
            np.subtract(weights, np.mean(weights)), length, centre=0
        ),
    }
    return FunctionTask(moments, trials, mistakes)


EXERCISES = {
    "checkpoint B.1": _unloading,
    "checkpoint B.2": _head_sea,
    "checkpoint B.3": _even_cargo,
    "checkpoint B.4": _where_to_add_steel,
    "checkpoint B.5": _stronger_steel,
    "B.1": _draught,
    "B.2": _barge_moment,
    "B.3": _deck_stress,
    "B.4": _thin_plate,
    "B.5": _which_buckles,
    "B.8": _moments,
}
