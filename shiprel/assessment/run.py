"""From a description of a ship to her assessment: read her, compute, and return a result that can be presented."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from shiprel.assessment.computing.hull_girder import assess_ship
from shiprel.assessment.reading.entries import errors_from
from shiprel.assessment.reading.ship_file import read_ship
from shiprel.assessment.result import Assessment
from shiprel.errors import ReliabilityWarning
from shiprel.files.unpack import FilePath, as_path


def assess(ship: FilePath | Mapping[str, Any], /, **changes: Any) -> Assessment:
    """Assess the hull girder of a ship against first yield, collapse and fatigue (SSC-351 §10.1; chapter 21).

    Each mode has the margin of eq. 21.1 in each condition and year, and those are put in series by eq. 21.2. The damage
    of a welded detail follows eq. 21.3.

    Args:
        ship: A :doc:`ship file </book/ship-file>`, or a dictionary with the same tables and keys. The unit is in the
            name of each key. In a dictionary, her offsets and her weights may be DataFrames.
        **changes: Tables to change, such as ``steel={"yield_mpa": 315}``. The keys of a single table are replaced one
            by one. A table that can be repeated, such as ``route``, is replaced whole.

    Returns:
        Her :class:`Assessment`, which also lists the defaults that were used and the warnings that were given.

    Examples:
        >>> hull = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8}
        >>> result = assess({"hull": hull}, section={"deck_modulus_m3": 32})
        >>> print(result.weakest, f"{result.modes[result.weakest].lifetime.beta:.2f}")
        sagging collapse 2.07
    """
    source = ship if isinstance(ship, Mapping) else as_path(ship)
    naming_the_file = nullcontext() if isinstance(source, Mapping) else errors_from(source)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ReliabilityWarning)

        checked_ship = read_ship(source, changes)
        with naming_the_file:
            findings, limit_states = assess_ship(checked_ship)

    findings = replace(findings, warnings=_pass_on(caught))
    return Assessment(**vars(findings), _limit_states=limit_states)


def _pass_on(caught: list[warnings.WarningMessage]) -> tuple[str, ...]:
    """Give each warning once, at the line that called :func:`assess`. Return those that are doubts of our own."""
    categories = {str(warning.message): warning.category for warning in caught}

    doubts = []
    for message, category in categories.items():
        warnings.warn(message, category, stacklevel=3)
        if category is ReliabilityWarning:
            doubts.append(message)
    return tuple(doubts)
