"""The answers to the chapters' exercises, one module to a chapter. Each is computed when it is asked for."""

from collections.abc import Callable

from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises import (
    dependence,
    extremes,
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

EXERCISES: dict[str, Callable[[], Exercise]] = {
    number: exercise
    for chapter in (
        safety,
        waves,
        response,
        long_term,
        extremes,
        level3,
        level2,
        dependence,
        level1,
        simulation,
        systems,
    )
    for number, exercise in chapter.EXERCISES.items()
}
