"""Rainflow counting of long records, by shiprel and by pyLife's compiled four-point counter."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from pylife.stress import rainflow

from shiprel import fatigue, sea
from shiprel.arrays import Array

MOST_RATIO = 1.5
POINTS = 10**7


def signals() -> Iterator[tuple[str, Array]]:
    """Yield a signal with few reversals, and one with many."""
    yield "a sea at 4 Hz", sea.simulate(sea.bretschneider(5, tz=8), POINTS / 4, rng=1).values.copy()
    yield "white noise", np.random.default_rng(1).normal(size=POINTS)


def hourglass(n: int) -> Array:
    """Return a signal in which each cycle closes only when the one inside it has gone."""
    i = np.arange(n)
    return (-1.0) ** i * (1 + np.abs(i - n // 2))


def peer(series: Array) -> Any:
    """Return the recorder of the whole cycles."""
    return rainflow.FourPointDetector(recorder=rainflow.LoopValueRecorder()).process(series).recorder


def same_cycles(series: Array) -> bool:
    """Say whether both find the same whole cycles."""
    ours, theirs = fatigue.rainflow(series), peer(series)
    return np.array_equal(
        np.sort(ours.ranges[ours.counts == 1]), np.sort(np.abs(theirs.values_to - theirs.values_from))
    )
