"""What the hidden parts of a master notebook call: a student's random numbers and ship, and the things to be marked."""

from __future__ import annotations

import inspect
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import finite, positive, single
from shiprel.course.answer_key import CANDIDATE, EXPECTED, Candidate, Expectation
from shiprel.loads.hull import Hull, rule_moments

MEGA = 1e6  # the rule's moments are in N m, and a student's are in MN m


@dataclass(frozen=True, kw_only=True)
class StudentShip:
    """A merchant ship of ordinary proportions. A student keeps the same one through all the assignments.

    Attributes:
        hull: Her main dimensions, as a :class:`~shiprel.loads.Hull`.
        depth: From keel to deck, in metres.
        speed_kn: Her service speed, in knots.
        modulus: Her section modulus in m³, a little above the rule's least in mild steel.
        still_water: The size of her mean sagging still-water moment, in MN m.
        still_water_std: The standard deviation of that moment, in MN m.
        rule_wave: The size of the rule's sagging wave moment, in MN m.

    Examples:
        A moment in MN m over a modulus in m³ is a stress in MPa.

        >>> from shiprel import course
        >>> mine = course.student_ship()
        >>> round((mine.still_water + mine.rule_wave) / mine.modulus)
        135
    """

    hull: Hull
    depth: float
    speed_kn: float
    modulus: float
    still_water: float
    still_water_std: float
    rule_wave: float


def student_rng() -> np.random.Generator:
    """Return the random numbers for this student and this assignment. Call it once, in the cell named ``data``.

    Returns:
        A generator that is seeded from the course's secret, the student's ID and the assignment's name. When the master
        is run by hand, it is that of an example student.

    Examples:
        >>> from shiprel import course
        >>> draw = course.student_rng().uniform
        >>> round(draw(6, 10), 1)  # a significant wave height, in metres
        7.8
    """
    candidate = _candidate()
    return candidate.generator(f"assignment {candidate.assignment}")


def student_ship() -> StudentShip:
    """Return this student's ship, from 140 to 320 m long. Call it in the cell named ``data``.

    Returns:
        The ship, which is the same in every assignment of the course. When the master is run by hand, it is that of an
        example student.

    Examples:
        >>> from shiprel import course
        >>> mine = course.student_ship()
        >>> mine.hull.length, mine.speed_kn
        (174.9, 13.8)
    """
    # The order of the draws must never change, or a student would get another ship in the middle of a course.
    rng = _candidate().generator("ship")
    hull = _draw_hull(rng)

    rule = rule_moments(hull)
    rule_still_water = -rule.still_water_sagging / MEGA
    rule_wave = -rule.wave_sagging / MEGA

    still_water = rule_still_water * rng.uniform(0.45, 0.7)
    depth = hull.draught * rng.uniform(1.35, 1.5)
    speed_kn = rng.uniform(11, 17)
    modulus = rule.section_modulus * rng.uniform(1, 1.15)
    still_water_std = still_water * rng.uniform(0.2, 0.35)

    return StudentShip(
        hull=hull,
        depth=round(depth, 1),
        speed_kn=round(speed_kn, 1),
        modulus=round(modulus, 2),
        still_water=round(still_water),
        still_water_std=round(still_water_std),
        rule_wave=round(rule_wave),
    )


def _candidate() -> Candidate:
    """Return the student whose numbers are being drawn, or the example if the master is run by hand."""
    return CANDIDATE.get() or Candidate()


def _draw_hull(rng: np.random.Generator) -> Hull:
    """Draw a length, and then proportions that are usual in merchant ships."""
    log_length = rng.uniform(math.log(140), math.log(320))
    length = math.exp(log_length)
    breadth = length / rng.uniform(5.6, 7.2)
    draught = breadth / rng.uniform(2.6, 3.2)
    block_coefficient = rng.uniform(0.68, 0.85)

    return Hull(
        length=round(length, 1),
        breadth=round(breadth, 1),
        draught=round(draught, 1),
        block_coefficient=round(block_coefficient, 3),
    )


def expect(
    expression: str, marks: float, *, mistakes: Mapping[str, ArrayLike] | None = None, tolerance: float = 2e-3
) -> None:
    """In a hidden test, give marks if an expression has the same value in a student's notebook as in the master.

    When the master is run by hand, it prints the value.

    Args:
        expression: Python that gives a number or an array. It may use ``np``, the student's data, and the names that
            the student was asked to define.
        marks: What it is worth. Those of one test cell add up to the cell's points.
        mistakes: For each hint, the value to which that mistake leads, in the unit of the expression.
        tolerance: The relative error that is accepted, as a fraction.

    Examples:
        >>> from shiprel import course
        >>> stress = 3000 / 24  # MPa
        >>> course.expect("stress", 4, mistakes={"That is a range.": 2 * stress})
        4 marks: stress = 125.
    """
    frame: Any = inspect.currentframe()
    names_in_master = frame.f_back.f_globals
    value = eval(expression, {"np": np} | names_in_master)

    right = finite(expression, value)
    mistakes = mistakes or {}
    wrong = {hint: np.asarray(mistake, dtype=float) for hint, mistake in mistakes.items()}
    worth = single("marks", positive("marks", marks))
    allowed = single("tolerance", positive("tolerance", tolerance))

    expected = EXPECTED.get()
    if expected is None:
        shown = np.array2string(right, precision=5, threshold=8)
        print(f"{marks:g} marks: {expression} = {shown}")
    else:
        expected.append(Expectation(expression, worth, right, allowed, wrong))
