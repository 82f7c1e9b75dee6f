"""Strip theory beside the panel method, on one hull and at the same frequencies and headings."""

import time
from collections.abc import Iterator

import numpy as np

from shiprel import cases, loads
from shiprel.loads.strips.section_flow import forget_solved_sections

OMEGA = np.linspace(0.2, 1.2, 60)
HEADINGS = np.arange(0, 181, 15)


def findings() -> Iterator[tuple[str, bool]]:
    """Time both from nothing. The panel method has no speed, so strip theory is given the harder task."""
    hull = cases.TANKER_HULL
    n_stations = len(loads.Lines.from_hull(hull).stations)

    times = []
    for _ in range(3):
        forget_solved_sections()
        started = time.perf_counter()
        loads.strip_theory(hull, OMEGA, HEADINGS, speed=5.1)
        times.append(time.perf_counter() - started)
    by_strips = min(times)

    started = time.perf_counter()
    loads.panel_method(hull, OMEGA, HEADINGS)
    by_panels = time.perf_counter() - started

    ratio = by_panels / by_strips
    work = f"Strip theory, {n_stations} stations × {OMEGA.size} frequencies × {HEADINGS.size} headings"
    result = f"{by_strips:.2f} s (target 2), panel method {by_panels:.0f} s, {ratio:.0f} times as fast (target 20)"
    yield f"{work}: {result}", by_strips <= 2 and ratio >= 20
