"""Event trees: from an unwanted event forward to its consequences (chapter 14; SSC-351 §8.7)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from shiprel.arrays import one_probability
from shiprel.errors import InputError
from shiprel.reliability.results import Column, Summary

Path: TypeAlias = tuple[str, ...]  # the names of the branches taken, from the start


class EventTree(Summary):
    """An initiating event and all that may follow it, as in chapter 14.

    Each fork's probabilities are conditional on the path so far. So an outcome's probability is the product along
    its path (eq. A.3).

    Args:
        name: The name of the initiating event.
        probability: The probability that it happens.
        branches: For each thing that may come next, its conditional probability, or a pair of that and more branches.
            The probabilities at one fork add to one.

    Attributes:
        steps: For each path from the start, as a tuple of names, the conditional probability of its last step.
        outcomes: The probability of each whole path, which is the product along it.

    Examples:
        >>> EventTree("collapse", 1e-3, {"floats": 0.7, "sinks": (0.3, {"crew saved": 0.9, "lives lost": 0.1})})
        Event tree: collapse
          outcome            probability
          floats             7.00e-04
          sinks, crew saved  2.70e-04
          sinks, lives lost  3.00e-05
    """

    def __init__(self, name: str, probability: float, branches: Mapping[str, Any]) -> None:
        self.name = name
        self.probability = one_probability("probability", probability)
        self.steps = _checked_steps((), branches)
        self.outcomes = outcome_probabilities(self.probability, self.steps)

    def chance_of(self, name: str) -> float:
        """Return the total probability of the outcomes that pass through a branch of this name.

        Args:
            name: The name of a branch, such as ``"sinks"``. It may appear at several forks.

        Returns:
            The probability, which includes that of the initiating event.
        """
        chances = [chance for path, chance in self.outcomes.items() if name in path]
        if not chances:
            branches = dict.fromkeys(path[-1] for path in self.steps)
            raise InputError(f"name is {name!r}, but the branches are: {', '.join(branches)}.")

        return sum(chances)  # outcomes exclude one another

    def _title(self) -> str:
        return f"Event tree: {self.name}"

    def _heading(self) -> str:
        return "outcome"

    def _columns(self) -> list[Column]:
        chances = {", ".join(path): chance for path, chance in self.outcomes.items()}
        return [Column("probability", chances, "{:.2e}")]


def outcome_probabilities(initial: float, steps: Mapping[Path, float]) -> dict[Path, float]:
    """Multiply along each path (eq. A.3), and return those that go no further. A step comes after its parent."""
    reached: dict[Path, float] = {(): initial}
    for path, conditional in steps.items():
        so_far = path[:-1]
        reached[path] = reached[so_far] * conditional

    forks = {path[:-1] for path in steps}
    return {path: chance for path, chance in reached.items() if path not in forks}


def _checked_steps(so_far: Path, branches: object) -> dict[Path, float]:
    """Return the conditional probability of every step from this fork onwards."""
    where = f"after {so_far[-1]!r}" if so_far else "at the start"
    if not isinstance(branches, Mapping) or not all(isinstance(name, str) for name in branches):
        raise InputError(f"The branches {where} are {branches!r}, but they must be a dictionary by name.")

    steps = {}
    total = 0.0
    for name, branch in branches.items():
        path = (*so_far, name)
        forks_again = isinstance(branch, tuple | list) and len(branch) == 2

        given = branch[0] if forks_again else branch
        steps[path] = one_probability(f"The probability of {name!r}", given)
        total += steps[path]

        if forks_again:
            steps |= _checked_steps(path, branch[1])

    if abs(total - 1) > 1e-9:
        raise InputError(f"The branches {where} add to {total:.10g}, but they must add to 1. Is one missing?")
    return steps
