"""Cut sets: the groups of events that together make a system fail (chapter 14; SSC-351 §8.5).

Within a cut set the events are in parallel, and the cut sets are in series with one another.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, TypeAlias

from shiprel.errors import InputError

CutSets: TypeAlias = frozenset[frozenset[str]]
Arrangement: TypeAlias = Literal["series", "parallel"] | Iterable[Iterable[str]]

ALWAYS: CutSets = frozenset([frozenset()])  # one cut set, which needs nothing more to happen
NEVER: CutSets = frozenset()  # no cut set at all


def minimal(cuts: Iterable[Iterable[str]]) -> CutSets:
    """Return the minimal cut sets, by dropping every one that contains another."""
    distinct = {frozenset(cut) for cut in cuts}

    kept: list[frozenset[str]] = []
    for cut in sorted(distinct, key=len):
        if not any(shorter <= cut for shorter in kept):
            kept.append(cut)
    return frozenset(kept)


def cut_sets_of(arrangement: Arrangement, names: Sequence[str]) -> CutSets:
    """Check an arrangement of the named modes, and return its minimal cut sets."""
    if isinstance(arrangement, str):
        if arrangement == "series":
            return minimal([name] for name in names)
        if arrangement == "parallel":
            return minimal([names])

    cuts = list(arrangement) if isinstance(arrangement, Iterable) else []
    if not cuts or not all(_is_cut_set(cut, names) for cut in cuts):
        raise InputError(
            f"arrangement is {arrangement!r}, but it must be 'series', 'parallel' or a list of cut sets: lists of "
            f"names from: {', '.join(names)}."
        )
    return minimal(cuts)


def _is_cut_set(cut: object, names: Sequence[str]) -> bool:
    if not isinstance(cut, list | tuple | set | frozenset):
        return False
    return len(cut) > 0 and set(cut) <= set(names)


def in_order(cuts: CutSets, names: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    """Write cut sets out, the shortest first and otherwise in the order of the names."""

    def rank(cut: tuple[str, ...]) -> tuple[int, list[int]]:
        return len(cut), [names.index(name) for name in cut]

    written = [tuple(sorted(cut, key=names.index)) for cut in cuts]
    return tuple(sorted(written, key=rank))


def given_event(cuts: CutSets, name: str) -> tuple[CutSets, CutSets]:
    """Return the cut sets that remain if this event happens, and those that remain if it does not."""
    if_it_happens = minimal(cut - {name} for cut in cuts)
    if_not = frozenset(cut for cut in cuts if name not in cut)
    return if_it_happens, if_not


def next_event(cuts: CutSets, order: Sequence[str]) -> str:
    """Return the first event of the shortest cut sets. Finishing one set before the next keeps the cases few."""
    fewest = min(map(len, cuts))
    shortest = [cut for cut in cuts if len(cut) == fewest]

    candidates = [name for cut in shortest for name in cut]
    return min(candidates, key=order.index)


def disjoint_cases(cuts: CutSets, order: Sequence[str]) -> Iterator[dict[str, bool]]:
    """Yield cases that exclude each other and together are the system's failure. Each says which events happen.

    For a and b in series, they are "a fails", and "a does not but b does".
    """
    if cuts == NEVER:
        return
    if cuts == ALWAYS:
        yield {}
        return

    name = next_event(cuts, order)
    if_it_happens, if_not = given_event(cuts, name)

    for case in disjoint_cases(if_it_happens, order):
        yield {name: True, **case}
    for case in disjoint_cases(if_not, order):
        yield {name: False, **case}
