"""Cut sets: the groups of events that together make a system fail."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, TypeAlias

from shiprel.errors import InputError

Cuts: TypeAlias = frozenset[frozenset[str]]
Arrangement: TypeAlias = Literal["series", "parallel"] | Iterable[Iterable[str]]

ALWAYS: Cuts = frozenset([frozenset()])


def minimal(cuts: Iterable[Iterable[str]]) -> Cuts:
    """Drop every cut set that contains another."""
    kept: list[frozenset[str]] = []
    for cut in sorted(set(map(frozenset, cuts)), key=len):
        if not any(other <= cut for other in kept):
            kept.append(cut)
    return frozenset(kept)


def arranged(arrangement: Arrangement, names: Sequence[str]) -> Cuts:
    """Check an arrangement of the named modes, and return its minimal cut sets."""
    if isinstance(arrangement, str) and arrangement in ("series", "parallel"):
        return minimal([[name] for name in names] if arrangement == "series" else [names])
    cuts = list(arrangement) if isinstance(arrangement, Iterable) else [arrangement]
    if not cuts or not all(
        isinstance(cut, list | tuple | set | frozenset) and cut and set(cut) <= set(names) for cut in cuts
    ):
        raise InputError(
            f"arrangement is {arrangement!r}, but it must be 'series', 'parallel' or a list of cut sets: lists of "
            f"names from: {', '.join(names)}."
        )
    return minimal(cuts)


def listed(cuts: Cuts, names: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    """Write cut sets out, the shortest first and otherwise in the order of the names."""
    indices = sorted((sorted(map(names.index, cut)) for cut in cuts), key=lambda cut: (len(cut), cut))
    return tuple(tuple(names[i] for i in cut) for cut in indices)


def split(cuts: Cuts, name: str) -> tuple[Cuts, Cuts]:
    """Return the cut sets that remain if this event happens, and if it does not."""
    return minimal(cut - {name} for cut in cuts), frozenset(cut for cut in cuts if name not in cut)


def next_event(cuts: Cuts, order: Sequence[str]) -> str:
    """Return the first event of the shortest cut sets. Finishing one set before the next keeps the cases few."""
    shortest = min(map(len, cuts))
    return min((name for cut in cuts if len(cut) == shortest for name in cut), key=order.index)


def disjoint_cases(cuts: Cuts, order: Sequence[str]) -> Iterator[dict[str, bool]]:
    """Yield cases that exclude each other and together are the system's failure; each says which events happen."""
    if cuts == ALWAYS:
        yield {}
    elif cuts:
        name = next_event(cuts, order)
        for happens, rest in zip((True, False), split(cuts, name), strict=True):
            yield from ({name: happens, **case} for case in disjoint_cases(rest, order))
