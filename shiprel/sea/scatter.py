"""The scatter diagram: the share of time that the sea spends at each height and period (chapter 4)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from shiprel.arrays import Array, at_least, axis, instance, one_of, positive, read_only, require, single
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath
from shiprel.files.writing import write_table
from shiprel.reliability.results import Summary
from shiprel.sea.labelled import in_axis_order
from shiprel.sea.regular_waves import wavelength
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind, Spectrum
from shiprel.sea.standard_spectra import jonswap

HIGHEST_SEA = 30.0  # m; well above any significant height on record
LONGEST_PERIOD = 60.0  # s

_DECIMALS = 9  # midpoints that agree to this many decimal places are those of one class


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Scatter(Summary):
    """A wave climate as a table. The spectrum of each cell is the one for the midpoints of its two classes.

    Each cell holds the share of the time that one sea state lasts, which is the p of eq. 4.2 in chapter 4.

    Args:
        hs: The rising midpoints of the classes of significant height, in metres.
        period: Those of the classes of period, in seconds.
        probability: One row for each height. Counts, percentages and fractions are all scaled to add up to one.
            A DataFrame is matched to the heights and periods by its labels.
        period_kind: Which of the periods of :meth:`Spectrum.period` is tabulated.

    Examples:
        >>> climate = Scatter([2, 6], [7, 10], [[60, 30], [2, 8]], period_kind="tz")
        >>> print(climate.probability)
        [[0.6  0.3 ]
         [0.02 0.08]]
    """

    hs: Array
    period: Array
    probability: Array
    period_kind: PeriodKind

    def __init__(self, hs: ArrayLike, period: ArrayLike, probability: ArrayLike, *, period_kind: PeriodKind) -> None:
        one_of("period_kind", period_kind, PERIOD_KINDS)
        probability = in_axis_order("probability", probability, hs=hs, period=period)
        hs = axis("hs", positive("hs", hs))
        period = axis("period", positive("period", period))
        weights = at_least("probability", probability, 0)
        _check_table(hs, period, weights)

        shares = read_only(weights / weights.sum())
        vars(self).update(hs=hs, period=period, probability=shares, period_kind=period_kind)

    @classmethod
    def from_record(
        cls, record: pd.DataFrame, *, period_kind: PeriodKind = "tz", hs_step: float = 1, period_step: float = 1
    ) -> Scatter:
        """Count the rows of a buoy's record in classes that start at zero. A value on a boundary goes in the upper.

        Args:
            record: A table as from :func:`read_ndbc`. Rows that lack the height or the period are left out.
            period_kind: The column that holds the period.
            hs_step: The width of a class of height, in metres.
            period_step: That of a class of period, in seconds.

        Returns:
            The diagram, whose classes run from the lowest that occurs to the highest.
        """
        instance("record", record, pd.DataFrame, "sea.read_ndbc(path)")
        known = _complete_rows(record, period_kind)

        hs, row = _classify("hs", known["hs"], hs_step, HIGHEST_SEA)
        period, column = _classify(period_kind, known[period_kind], period_step, LONGEST_PERIOD)

        counts = np.zeros((hs.size, period.size))
        np.add.at(counts, (row, column), 1)
        return cls(hs, period, counts, period_kind=period_kind)

    @classmethod
    def along_route(cls, legs: Iterable[tuple[Scatter, float]]) -> Scatter:
        """Mix the diagrams of several areas or seasons, by weighting each with the time that is spent there.

        Args:
            legs: Pairs of a diagram and its time. The times are in any one unit, such as days.

        Returns:
            The diagram of the whole route. No cell is moved, so if the diagrams have different classes, it has the
            midpoints of them all.
        """
        legs = list(legs)
        if not legs or not all(_is_leg(leg, cls) for leg in legs):
            raise InputError("legs must be a list of pairs, such as [(atlantic, 12), (worldwide, 30)].")
        areas = [area for area, _ in legs]
        times = at_least("time", [time for _, time in legs], 0)
        period_kind = _common_period_kind(areas)

        hs = _all_midpoints(area.hs for area in areas)
        period = _all_midpoints(area.period for area in areas)

        total = np.zeros((hs.size, period.size))
        for area, time in zip(areas, times, strict=True):
            rows = hs.searchsorted(area.hs.round(_DECIMALS))
            columns = period.searchsorted(area.period.round(_DECIMALS))
            total[np.ix_(rows, columns)] += time * area.probability
        return cls(hs, period, total, period_kind=period_kind)

    def with_period(self, kind: PeriodKind, *, gamma: float = 1) -> Scatter:
        """Put another period along the diagram's axis.

        Args:
            kind: The period that is wanted, as for :meth:`Spectrum.period`.
            gamma: The peak factor of the JONSWAP spectra that relate the two periods. With 1 they are Bretschneider's.

        Returns:
            The diagram with the same shares, and each period converted.
        """
        spectra = spectra_of(1.0, self.period, self.period_kind, gamma)  # the height does not affect the periods
        return Scatter(self.hs, spectra.period(kind), self.probability, period_kind=kind)

    def above(self, hs: float) -> Scatter:
        """Truncate the diagram to its high seas, as chapter 19 does.

        Args:
            hs: The limit, in metres. A class is kept whole if its midpoint is at least this high.

        Returns:
            The diagram of those classes, scaled to add up to one.
        """
        limit = single("hs", at_least("hs", hs, 0))
        kept = self.hs >= limit
        require(self.probability[kept].any(), "hs", hs, "no sea in the diagram is so high")

        return Scatter(self.hs[kept], self.period, self.probability[kept], period_kind=self.period_kind)

    def to_csv(self, path: FilePath) -> None:
        """Write a file that :func:`read_scatter` reads.

        Args:
            path: The name of the file. One that exists is replaced.
        """
        corner = f"hs_m\\{self.period_kind}_s"
        lines = [[corner, *self.period]]
        for hs, shares in zip(self.hs, self.probability, strict=True):
            cells = [share or "" for share in shares]  # a sea that never occurs has an empty cell
            lines.append([hs, *cells])

        write_table(path, lines)

    def _title(self) -> str:
        return "Scatter diagram"

    def _rows(self) -> dict[str, str]:
        heights = _describe_classes(self.hs, self.probability.sum(axis=1))
        periods = _describe_classes(self.period, self.probability.sum(axis=0))
        return {"Hs (m)": heights, f"{self.period_kind.capitalize()} (s)": periods}


def share_too_steep(hs: Array, period: Array, weights: Array) -> float:
    """Return the share of the seas in a table whose waves would break: those higher than a seventh of their length."""
    if not weights.any():
        return 0.0

    too_steep = hs[:, None] > wavelength(period) / 7
    return float(weights[too_steep].sum() / weights.sum())


def spectra_of(hs: ArrayLike, period: ArrayLike, kind: PeriodKind, gamma: float) -> Spectrum:
    """Return JONSWAP spectra for heights and periods of the named kind."""
    gamma = single("gamma", at_least("gamma", gamma, 1))

    named: dict[str, Any] = {kind: period}
    return jonswap(hs, gamma=gamma, **named)


def _check_table(hs: Array, period: Array, weights: Array) -> None:
    """Refuse a table that does not fit its classes, that is empty, or that cannot be in metres and seconds."""
    shape = (hs.size, period.size)
    if weights.shape != shape:
        raise InputError(f"probability has shape {weights.shape}, but hs by period is {shape}.")

    total = weights.sum()
    require(total > 0, "the sum of probability", total, "some sea state must occur")

    never_occurs = ~weights.any(axis=1)
    require((hs <= HIGHEST_SEA) | never_occurs, "hs", hs, "no sea is so high; give it in metres")
    require(period <= LONGEST_PERIOD, "period", period, "no sea is so slow; give it in seconds")


def _complete_rows(record: pd.DataFrame, period_kind: PeriodKind) -> pd.DataFrame:
    """Return the rows of a record that have both the height and the period, and refuse one that has none."""
    if {"hs", period_kind} <= set(record):
        known = record[["hs", period_kind]].dropna()
        if not known.empty:
            return known

    filled = record.dropna(axis=1, how="all")
    names = ", ".join(map(str, filled))
    raise InputError(f"No row has both hs and {period_kind}. Set period_kind; columns with values: {names}.")


def _classify(name: str, observed: Any, step: float, most: float) -> tuple[Array, NDArray[np.intp]]:
    """Sort observations into classes. Return the midpoints, and the position among them of each observation."""
    values = at_least(name, observed, 0)
    step = single("a step", at_least("a step", step, 0.01))
    require(values < most, name, values, "no sea has that; write a missing value as NaN")

    number = np.floor(values / step + 1e-9).astype(int)  # so that rounding cannot put a boundary in the lower class
    first = number.min()
    last = number.max()

    midpoints = step * (np.arange(first, last + 1) + 0.5)
    return midpoints, number - first


def _is_leg(leg: object, kind: type) -> bool:
    """Say whether this is a pair that starts with a diagram."""
    return isinstance(leg, tuple | list) and len(leg) == 2 and type(leg[0]) is kind


def _common_period_kind(areas: list[Scatter]) -> PeriodKind:
    kinds = sorted({area.period_kind for area in areas})
    if len(kinds) > 1:
        raise InputError(f"The diagrams tabulate {' and '.join(kinds)}. Convert them first, with .with_period().")
    return kinds[0]


def _all_midpoints(of_each_area: Iterable[Array]) -> Array:
    """Return every midpoint that some diagram has, once, in rising order."""
    midpoints = np.concatenate(list(of_each_area))
    return np.unique(midpoints.round(_DECIMALS))


def _describe_classes(midpoints: Array, shares: Array) -> str:
    mean = shares @ midpoints
    return f"{midpoints.size} classes from {midpoints[0]:.3g} to {midpoints[-1]:.3g}, mean {mean:.2f}"
