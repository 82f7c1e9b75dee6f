"""The answers to the chapters' exercises, one module to a chapter. Each is computed when it is asked for."""

from collections.abc import Callable

from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises import (
    cracking,
    damage,
    dependence,
    extremes,
    girder,
    level1,
    level2,
    level3,
    long_term,
    response,
    safety,
    simulation,
    systems,
    waves,
)

_LOADS = safety, waves, response, long_term, extremes
_METHODS = level3, level2, dependence, level1, simulation, systems

EXERCISES: dict[str, Callable[[], Exercise]] = {
    number: exercise
    for chapter in (*_LOADS, girder, *_METHODS, damage, cracking)
    for number, exercise in chapter.EXERCISES.items()
}
