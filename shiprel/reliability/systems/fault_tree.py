"""Fault trees: from an unwanted event back to its causes (chapter 14; SSC-351 §8.7)."""

from __future__ import annotations

from collections.abc import Mapping

from shiprel.arrays import one_probability
from shiprel.errors import InputError
from shiprel.portable import ReadOnly
from shiprel.reliability.results import Column, Summary
from shiprel.reliability.systems.cut_sets import ALWAYS, NEVER, CutSets, given_event, in_order, minimal, next_event


class Gate:
    """An event that follows from others. An input is another gate, or the name of a basic event."""

    def __init__(self, name: str, *inputs: Gate | str) -> None:
        are_events = all(isinstance(cause, Gate | str) for cause in inputs)
        if not isinstance(name, str) or len(inputs) < 2 or not are_events:
            raise InputError(
                f"{type(self).__name__} was given {(name, *inputs)!r}, but it takes its own name and then two or more "
                "inputs, each a gate or the name of a basic event."
            )

        self.name = name
        self.inputs = inputs

    def __repr__(self) -> str:
        arguments = ", ".join(map(repr, (self.name, *self.inputs)))
        return f"{type(self).__name__}({arguments})"


class AnyOf(Gate):
    """An OR gate of a :class:`FaultTree`. Its event happens if any one of its inputs does. See chapter 14.

    Args:
        name: The name of the gate's own event.
        *inputs: Two or more causes. Each is another gate, or the name of a basic event.

    Examples:
        >>> water = AnyOf("water enters", "hatch fails", "shell cracks")
        >>> FaultTree(water, {"hatch fails": 0.004, "shell cracks": 0.001}).cut_sets
        (('hatch fails',), ('shell cracks',))
    """


class AllOf(Gate):
    """An AND gate of a :class:`FaultTree`. Its event happens only if every one of its inputs does. See chapter 14.

    Args:
        name: The name of the gate's own event.
        *inputs: Two or more causes. Each is another gate, or the name of a basic event.

    Examples:
        >>> no_pump = AllOf("no pump", "main breaks", "spare breaks")
        >>> FaultTree(no_pump, {"main breaks": 0.05, "spare breaks": 0.05}).cut_sets
        (('main breaks', 'spare breaks'),)
    """


class FaultTree(Summary):
    """A top event with the probabilities of its basic events, which are independent. See chapter 14.

    An event may appear in several places, and is then one event: the probability is exact. For basic events that share
    loads or strengths, give the ``cut_sets`` to a :class:`System`. Every minimal cut set is listed, so a tree with
    many thousands of them is slow.

    Args:
        top: The gate of the top event, which is an :class:`AnyOf` or an :class:`AllOf`.
        probabilities: The probability of each basic event, by name. All must cover the same period.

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
        names = _checked_events(top)
        P = _checked_probabilities(probabilities, names)

        self.top = top
        self.probabilities = ReadOnly(P)

        cuts = minimal_cut_sets(top)
        self.cut_sets = in_order(cuts, names)

        chance = _TotalProbability(P)
        self.pf = chance.of(cuts)

        self.birnbaum: dict[str, float] = {}
        self.importance: dict[str, float] = {}
        for name in names:
            if_it_happens, if_not = given_event(cuts, name)
            self.birnbaum[name] = chance.of(if_it_happens) - chance.of(if_not)

            would_go = P[name] * self.birnbaum[name]
            self.importance[name] = would_go / self.pf if self.pf else 0.0

    def _title(self) -> str:
        return f"Fault tree: {self.top.name}"

    def _heading(self) -> str:
        return "event"

    def _rows(self) -> dict[str, str]:
        cuts = [" and ".join(cut) for cut in self.cut_sets]
        return {"probability": f"{self.pf:.3e}", "minimal cut sets": "; ".join(cuts)}

    def _columns(self) -> list[Column]:
        return [Column("probability", self.probabilities, "{:.2e}"), Column("importance", self.importance, "{:.1%}")]


def minimal_cut_sets(event: Gate | str) -> CutSets:
    """Return the smallest groups of basic events that are enough to cause an event."""
    if isinstance(event, str):
        return minimal([[event]])

    branches = [minimal_cut_sets(cause) for cause in event.inputs]

    if isinstance(event, AnyOf):  # a cut set of any branch will do
        return minimal(cut for branch in branches for cut in branch)

    cuts = ALWAYS
    for branch in branches:  # take one cut set from each branch, in every way
        cuts = minimal(so_far | cut for so_far in cuts for cut in branch)
    return cuts


class _TotalProbability:
    """The chance that any of some cut sets happens, for independent basic events with the probabilities P."""

    def __init__(self, P: Mapping[str, float]) -> None:
        self.P = P
        self.order = list(P)
        self.known = {ALWAYS: 1.0, NEVER: 0.0}  # the same cut sets come up again and again

    def of(self, cuts: CutSets) -> float:
        """Take one event at a time, with it and without it, so that a repeated one is counted once."""
        if cuts in self.known:
            return self.known[cuts]

        name = next_event(cuts, self.order)
        if_it_happens, if_not = given_event(cuts, name)

        P = self.P[name]
        chance = P * self.of(if_it_happens) + (1 - P) * self.of(if_not)

        self.known[cuts] = chance
        return chance


def basic_events(event: Gate | str) -> list[str]:
    """Return the basic events below a gate, from left to right. One that appears twice is listed twice."""
    if isinstance(event, str):
        return [event]
    return [name for cause in event.inputs for name in basic_events(cause)]


def gate_word(gate: Gate) -> str:
    """Return the word with which a diagram marks a gate."""
    return "OR" if isinstance(gate, AnyOf) else "AND"


def _gate_names(gate: Gate) -> set[str]:
    names = {gate.name}
    for cause in gate.inputs:
        if isinstance(cause, Gate):
            names |= _gate_names(cause)
    return names


def _checked_events(top: Gate) -> list[str]:
    """Return the name of each basic event, once."""
    if not isinstance(top, Gate):
        raise InputError(f"top is {top!r}, but it must be a gate: AnyOf(name, ...) or AllOf(name, ...).")

    names = list(dict.fromkeys(basic_events(top)))
    if clash := _gate_names(top).intersection(names):
        raise InputError(f"{min(clash)!r} names both a gate and a basic event. To reuse a gate, pass the gate itself.")
    return names


def _checked_probabilities(given: Mapping[str, float], names: list[str]) -> dict[str, float]:
    if not isinstance(given, Mapping) or set(given) != set(names):
        raise InputError(f"probabilities is {given!r}, but it must have just these keys: {', '.join(names)}.")
    return {name: one_probability(f"probabilities[{name!r}]", given[name]) for name in names}
