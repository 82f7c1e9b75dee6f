"""From a description of a ship to her assessment."""

from __future__ import annotations

import copy
import warnings
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, TypeAlias, get_args

import pandas as pd
from numpy.typing import ArrayLike

from shiprel.arrays import one_of
from shiprel.assessment.details import assess_details
from shiprel.assessment.dimensions import checked_rule, doubt, read_hull
from shiprel.assessment.entries import Entries
from shiprel.assessment.girder import MODES, Girder, read_girder
from shiprel.assessment.keys import KEYS
from shiprel.assessment.limit_states import Uncertainties, limit_state, read_uncertainties
from shiprel.assessment.modes import solve_mode
from shiprel.assessment.result import Assessment, WaveMoment
from shiprel.assessment.service import Voyage, read_voyages
from shiprel.assessment.ship_file import read_ship_file
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.files.unpack import FilePath, as_path
from shiprel.loads import LongTerm
from shiprel.portable import ReadOnly
from shiprel.reliability.model.problem import Problem

Example: TypeAlias = Literal["tanker", "container-ship", "frigate"]


def example(kind: Example = "tanker") -> str:
    """Return the text of a ship file. All three ships are illustrative, and the tanker's explains every key."""
    one_of("kind", kind, get_args(Example))
    return files("shiprel.assessment").joinpath("examples", f"{kind}.toml").read_text(encoding="utf-8")


def assess(ship: FilePath | Mapping[str, Any], /, **changes: Any) -> Assessment:
    """Assess the hull girder of a ship against first yield, collapse and fatigue (SSC-351 §10.1; chapter 21).

    Args:
        ship: A :doc:`ship file </book/ship-file>`, or a dictionary with the same tables and keys.
        **changes: Tables to change, such as ``steel={"yield_mpa": 315}``. The keys of a single table are replaced one
            by one. A table that can be repeated, such as ``route``, is replaced whole.

    Examples:
        >>> hull = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8}
        >>> result = assess({"hull": hull}, section={"deck_modulus_m3": 32})
        >>> print(result.weakest, f"{result.modes[result.weakest].lifetime.beta:.2f}")
        sagging collapse 2.54
    """
    path = None if isinstance(ship, Mapping) else as_path(ship)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ReliabilityWarning)
        given = _changed(ship if isinstance(ship, Mapping) else read_ship_file(as_path(ship)), changes)
        try:
            result = _assess(Entries.of_ship(given), path.parent if path else Path())
        except InputError as error:
            raise InputError(f"{path}: {error}" if path else str(error)) from None
    doubts = {str(warning.message): warning.category for warning in caught}
    for message, category in doubts.items():
        warnings.warn(message, category, stacklevel=2)
    return replace(result, warnings=tuple(m for m in doubts if doubts[m] is ReliabilityWarning), _given=given)


def _changed(ship: Mapping[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    given = dict(ship)
    for key, change in changes.items():
        merges = isinstance(KEYS.get(key), dict) and isinstance(change, Mapping) and isinstance(given.get(key), Mapping)
        given[key] = {**given[key], **change} if merges else change
    return copy.deepcopy(given)


def _assess(ship: Entries, folder: Path) -> Assessment:
    ship.get("format", 1, "the first version")
    hull = read_hull(ship.table("hull"))
    rule, life = checked_rule(hull), ship.table("service").get("life_years", 25, "illustrative")
    girder, voyages = read_girder(ship, hull, rule, life), read_voyages(ship, rule, folder)
    errors = read_uncertainties(ship.table("uncertainty"), rule)

    problem = partial(_problem, girder, voyages, errors)
    modes = {name: solve_mode(partial(problem, name), list(voyages), life, girder.built[name]) for name in MODES}
    if min(mode.lifetime.beta for mode in modes.values()) < 0:
        doubt("She is more likely to fail than not. Check her modulus and her still-water moments.")
    each = [voyage.waves for voyage in voyages.values()]
    waves = each[0] if len(each) == 1 else LongTerm(pd.concat([w.cells for w in each], ignore_index=True), "cycles")
    linear, rules = (
        errors.wave_bias * float(waves.isf(1e-8)),
        {"hogging": rule.wave_hogging, "sagging": -rule.wave_sagging},
    )
    if not 0.5 < (ratio := 2 * linear / sum(rules.values())) < 1.3:
        doubt(
            f"Her wave moment is {ratio:.2f} times the rule's. Check the route, and each draught_m: "
            "the closed-form RAO rises steeply as the draught falls."
        )
    details = assess_details(ship, girder, waves, life, errors.wave_bias)
    return Assessment(
        name=ship.get("name", "Unnamed ship"),
        life_years=life,
        wave_moments=ReadOnly({s: WaveMoment(errors.shape[s] * linear, rules[s]) for s in rules}),
        modulus=min(girder.built["deck"], girder.built["keel"]),
        rule_modulus=girder.least_modulus,
        modes=ReadOnly(modes),
        details=ReadOnly(details),
        defaults=ReadOnly(ship.defaults),
        _conditions=tuple(voyages),
        _problem=problem,
    )


def _problem(
    girder: Girder, voyages: dict[str, Voyage], errors: Uncertainties, mode: str, condition: str, year: ArrayLike
) -> Problem:
    return limit_state(girder, voyages[condition], errors, mode, year)
