"""Fault trees: from an unwanted event back to its causes (SSC-351 §8.7)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from typing import ClassVar

from shiprel.arrays import one_probability
from shiprel.errors import InputError
from shiprel.portable import ReadOnly
from shiprel.reliability.results import Column, Summary
from shiprel.reliability.systems.logic import ALWAYS, Cuts, listed, minimal, next_event, split


class Gate:
    """An event that follows from others. An input is another gate, or the name of a basic event."""

    _word: ClassVar[str]

    def __init__(self, name: str, *inputs: Gate | str) -> None:
        if not isinstance(name, str) or len(inputs) < 2 or not all(isinstance(one, Gate | str) for one in inputs):
            raise InputError(
                f"{type(self).__name__} was given {(name, *inputs)!r}, but it takes its own name and then two or more "
                "inputs, each a gate or the name of a basic event."
            )
        self.name, self.inputs = name, inputs

    def _events(self) -> Iterator[str]:
        return iter(basic_events(self))

    def _gate_names(self) -> set[str]:
        return {self.name}.union(*(one._gate_names() for one in self.inputs if isinstance(one, Gate)))

    def _input_cuts(self) -> list[Cuts]:
        return [minimal([[one]]) if isinstance(one, str) else one._cuts() for one in self.inputs]

    def _cuts(self) -> Cuts:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, (self.name, *self.inputs)))})"


class AnyOf(Gate):
    """An OR gate: ``AnyOf(name, input, ...)`` happens if any input does. An input is a gate or an event's name."""

    _word = "OR"

    def _cuts(self) -> Cuts:
        return minimal(cut for cuts in self._input_cuts() for cut in cuts)


class AllOf(Gate):
    """An AND gate: ``AllOf(name, input, ...)`` happens only if every input does."""

    _word = "AND"

    def _cuts(self) -> Cuts:
        cuts = ALWAYS
        for more in self._input_cuts():
            cuts = minimal(cut | other for cut in cuts for other in more)
        return cuts


def basic_events(event: Gate | str) -> list[str]:
    """Return the basic events below a gate, from left to right. One that appears twice is listed twice."""
    if isinstance(event, str):
        return [event]
    return [name for cause in event.inputs for name in basic_events(cause)]


def gate_word(gate: Gate) -> str:
    """Return the word with which a diagram marks a gate."""
    return "OR" if isinstance(gate, AnyOf) else "AND"


class FaultTree(Summary):
    """A top event with the probabilities of its basic events, which are independent.

    An event may appear in several places, and is then one event: the probability is exact. For basic events that share
    loads or strengths, give the ``cut_sets`` to a :class:`System`. Every minimal cut set is listed, so a tree with
    many thousands of them is slow. See chapter 14.

    Attributes:
        top: The gate of the top event.
        probabilities: That of each basic event.
        cut_sets: The minimal cut sets, the shortest first.
        pf: The probability of the top event.
        birnbaum: For each basic event, the derivative of ``pf`` with respect to its probability.
        importance: For each, the fraction of ``pf`` that would go if it could not happen.

    Examples:
        >>> top = AllOf("no pump", AnyOf("A stops", "A", "power"), AnyOf("B stops", "B", "power"))
        >>> FaultTree(top, {"A": 0.1, "B": 0.1, "power": 0.01})
        Fault tree: no pump
          probability          1.990e-02
          minimal cut sets     power; A and B
          event  probability  importance
          A      1.00e-01     49.7%
          power  1.00e-02     49.7%
          B      1.00e-01     49.7%
    """

    def __init__(self, top: Gate, probabilities: Mapping[str, float]) -> None:
        if not isinstance(top, Gate):
            raise InputError(f"top is {top!r}, but it must be a gate: AnyOf(name, ...) or AllOf(name, ...).")
        names = list(dict.fromkeys(top._events()))
        if clash := top._gate_names().intersection(names):
            raise InputError(
                f"{min(clash)!r} names both a gate and a basic event. To reuse a gate, pass the gate itself."
            )
        if not isinstance(probabilities, Mapping) or set(probabilities) != set(names):
            raise InputError(
                f"probabilities is {probabilities!r}, but it must have just these keys: {', '.join(names)}."
            )
        p = {name: one_probability(f"probabilities[{name!r}]", probabilities[name]) for name in names}

        @cache
        def chance(cuts: Cuts) -> float:
            """Condition on one event at a time, so that a repeated one is counted once."""
            if cuts == ALWAYS or not cuts:
                return float(bool(cuts))
            name = next_event(cuts, names)
            happens, does_not = map(chance, split(cuts, name))
            return p[name] * happens + (1 - p[name]) * does_not

        cuts = top._cuts()
        self.top, self.probabilities, self.cut_sets, self.pf = (
            top,
            ReadOnly(p),
            listed(cuts, names),
            chance(cuts),
        )
        halves = {name: split(cuts, name) for name in names}
        self.birnbaum = {name: chance(happens) - chance(does_not) for name, (happens, does_not) in halves.items()}
        self.importance = {name: p[name] * self.birnbaum[name] / self.pf if self.pf else 0.0 for name in names}

    def _title(self) -> str:
        return f"Fault tree: {self.top.name}"

    def _heading(self) -> str:
        return "event"

    def _rows(self) -> dict[str, str]:
        return {"probability": f"{self.pf:.3e}", "minimal cut sets": "; ".join(map(" and ".join, self.cut_sets))}

    def _columns(self) -> list[Column]:
        return [Column("probability", self.probabilities, "{:.2e}"), Column("importance", self.importance, "{:.1%}")]
