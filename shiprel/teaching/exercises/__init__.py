"""The answers to the chapters' exercises, one module to a chapter. Each is computed when it is asked for."""

from collections.abc import Callable

from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises import (
    combining,
    cracking,
    damage,
    dependence,
    direct,
    extreme_seas,
    extremes,
    fleet,
    girder,
    level1,
    level2,
    level3,
    long_term,
    own_ship,
    response,
    safety,
    simulation,
    slams,
    systems,
    tanker,
    waves,
)

_LOADS = safety, waves, response, long_term, extremes, combining, slams
_METHODS = level3, level2, dependence, level1, simulation, systems
_SHIPS = tanker, fleet, extreme_seas, direct, own_ship

EXERCISES: dict[str, Callable[[], Exercise]] = {
    number: exercise
    for chapter in (*_LOADS, girder, *_METHODS, damage, cracking, *_SHIPS)
    for number, exercise in chapter.EXERCISES.items()
}
