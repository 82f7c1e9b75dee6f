"""What the hidden parts of a master notebook call: a student's random numbers and ship, and the things to be marked."""

from __future__ import annotations

import hmac
import inspect
import math
from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, finite, positive, single
from shiprel.loads.hull import Hull, rule_moments


@dataclass(frozen=True)
class Candidate:
    """Whose numbers are being drawn. The default is an example, for a master that is run by hand."""

    secret: str = "example"
    student: str = ""
    assignment: str = ""

    def generator(self, purpose: str) -> np.random.Generator:
        """Return random numbers that cannot be foreseen without the secret."""
        digest = hmac.digest(self.secret.encode(), f"{self.student}\n{purpose}".encode(), "sha256")
        return np.random.default_rng(int.from_bytes(digest))


@dataclass(frozen=True)
class Expectation:
    """One thing that is marked. The fields are the arguments of :func:`expect`, with the model solution's value."""

    expression: str
    marks: float
    right: Array
    tolerance: float
    mistakes: Mapping[str, Array] = field(default_factory=dict)

    def matches(self, value: Array, target: Array) -> bool:
        """Compare element by element. One that is all but zero beside the largest need only be as small."""
        floor = 1e-9 * np.abs(target).max()
        return value.size == target.size and np.allclose(value.ravel(), target.ravel(), self.tolerance, floor)


CANDIDATE: ContextVar[Candidate | None] = ContextVar("candidate", default=None)
EXPECTED: ContextVar[list[Expectation] | None] = ContextVar("expected", default=None)


@dataclass(frozen=True, kw_only=True)
class StudentShip:
    """A merchant ship of ordinary proportions. A student keeps the same one through all the assignments.

    Attributes:
        hull: Her main dimensions, as a :class:`~shiprel.loads.Hull`.
        depth: From keel to deck, in metres.
        speed_kn: Her service speed.
        modulus: Her section modulus in m³, a little above the rule's least in mild steel.
        still_water: The size of her mean sagging still-water moment, in MN m.
        still_water_std: Its standard deviation.
        rule_wave: The size of the rule's sagging wave moment, in MN m.
    """

    hull: Hull
    depth: float
    speed_kn: float
    modulus: float
    still_water: float
    still_water_std: float
    rule_wave: float


def student_rng() -> np.random.Generator:
    """Return the random numbers for this student and this assignment. Call it once, in the cell named ``data``."""
    candidate = CANDIDATE.get() or Candidate()
    return candidate.generator(f"assignment {candidate.assignment}")


def student_ship() -> StudentShip:
    """Return this student's ship, from 140 to 320 m long. Call it in the cell named ``data``."""
    uniform = (CANDIDATE.get() or Candidate()).generator("ship").uniform
    length = math.exp(uniform(math.log(140), math.log(320)))
    breadth = length / uniform(5.6, 7.2)
    hull = Hull(
        length=round(length, 1),
        breadth=round(breadth, 1),
        draught=round(breadth / uniform(2.6, 3.2), 1),
        block_coefficient=round(uniform(0.68, 0.85), 3),
    )
    rule = rule_moments(hull)
    still_water = -rule.still_water_sagging / 1e6 * uniform(0.45, 0.7)
    return StudentShip(
        hull=hull,
        depth=round(hull.draught * uniform(1.35, 1.5), 1),
        speed_kn=round(uniform(11, 17), 1),
        modulus=round(rule.section_modulus * uniform(1, 1.15), 2),
        still_water=round(still_water),
        still_water_std=round(still_water * uniform(0.2, 0.35)),
        rule_wave=round(-rule.wave_sagging / 1e6),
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
        mistakes: For each hint, the value to which that mistake leads.
        tolerance: The relative error that is accepted.
    """
    frame: Any = inspect.currentframe()
    right = finite(expression, eval(expression, {"np": np} | frame.f_back.f_globals))
    wrong = {hint: np.asarray(value, dtype=float) for hint, value in (mistakes or {}).items()}
    worth, allowed = single("marks", positive("marks", marks)), single("tolerance", positive("tolerance", tolerance))
    if (expected := EXPECTED.get()) is None:
        print(f"{marks:g} marks: {expression} = {np.array2string(right, precision=5, threshold=8)}")
    else:
        expected.append(Expectation(expression, worth, right, allowed, wrong))
