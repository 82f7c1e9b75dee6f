"""What passes between a master and the library as the master runs: whose numbers to draw, and the right answers."""

from __future__ import annotations

import hmac
from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from shiprel.arrays import Array


@dataclass(frozen=True)
class Candidate:
    """Whose numbers are being drawn. The default is an example, for a master that is run by hand."""

    secret: str = "example"
    student: str = ""
    assignment: str = ""

    def generator(self, purpose: str) -> np.random.Generator:
        """Return random numbers that cannot be foreseen without the secret."""
        message = f"{self.student}\n{purpose}"
        digest = hmac.digest(self.secret.encode(), message.encode(), "sha256")
        seed = int.from_bytes(digest)
        return np.random.default_rng(seed)


@dataclass(frozen=True)
class Expectation:
    """One thing that is marked. The fields are the arguments of ``expect``, with the model solution's value."""

    expression: str
    marks: float
    right: Array
    tolerance: float
    mistakes: Mapping[str, Array] = field(default_factory=dict)

    def matches(self, value: Array, target: Array) -> bool:
        """Compare element by element. One that is all but zero beside the largest need only be as small."""
        if value.size != target.size:
            return False

        floor = 1e-9 * np.abs(target).max()
        return np.allclose(value.ravel(), target.ravel(), rtol=self.tolerance, atol=floor)


AnswerKey: TypeAlias = dict[str, list[Expectation]]  # what each test cell expects, by the cell's ID

# The library sets these while it runs a master. They are None when an instructor runs one by hand.
CANDIDATE: ContextVar[Candidate | None] = ContextVar("candidate", default=None)
EXPECTED: ContextVar[list[Expectation] | None] = ContextVar("expected", default=None)
