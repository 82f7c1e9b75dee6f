"""Event trees: from an unwanted event forward to its consequences (SSC-351 §8.7)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from shiprel.arrays import one_probability
from shiprel.errors import InputError
from shiprel.reliability.results import Column, Summary


class EventTree(Summary):
    """An initiating event and all that may follow it.

    See chapter 14.

    Args:
        name: The initiating event.
        probability: Its probability.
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
        self.name, self.probability = name, one_probability("probability", probability)
        self.steps = dict(_steps((), branches))
        reached: dict[tuple[str, ...], float] = {(): self.probability}
        for path, step in self.steps.items():
            reached[path] = reached[path[:-1]] * step
        forks = {path[:-1] for path in self.steps}
        self.outcomes = {path: chance for path, chance in reached.items() if path not in forks}

    def chance_of(self, name: str) -> float:
        """Return the total probability of the outcomes that pass through a branch of this name."""
        if not any(name in path for path in self.outcomes):
            raise InputError(
                f"name is {name!r}, but the branches are: {', '.join(dict.fromkeys(p[-1] for p in self.steps))}."
            )
        return sum(chance for path, chance in self.outcomes.items() if name in path)

    def _title(self) -> str:
        return f"Event tree: {self.name}"

    def _heading(self) -> str:
        return "outcome"

    def _columns(self) -> list[Column]:
        return [Column("probability", {", ".join(path): chance for path, chance in self.outcomes.items()}, "{:.2e}")]


def _steps(path: tuple[str, ...], branches: object) -> Iterator[tuple[tuple[str, ...], float]]:
    where = f"after {path[-1]!r}" if path else "at the start"
    if not isinstance(branches, Mapping) or not all(isinstance(name, str) for name in branches):
        raise InputError(f"The branches {where} are {branches!r}, but they must be a dictionary by name.")
    total = 0.0
    for name, branch in branches.items():
        given, *further = branch if isinstance(branch, tuple | list) and len(branch) == 2 else [branch]
        total += (step := one_probability(f"The probability of {name!r}", given))
        yield (*path, name), step
        if further:
            yield from _steps((*path, name), further[0])
    if abs(total - 1) > 1e-9:
        raise InputError(f"The branches {where} add to {total:.10g}, but they must add to 1. Is one missing?")
