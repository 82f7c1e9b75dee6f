"""The scatter diagram: the share of time that the sea spends at each height and period."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shiprel.arrays import Array, at_least, axis, instance, one_of, positive, read_only, require, single
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath
from shiprel.files.writing import write_table
from shiprel.reliability.results import Summary
from shiprel.sea.constants import GRAVITY
from shiprel.sea.labelled import in_axis_order
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind, Spectrum
from shiprel.sea.standard_spectra import jonswap

HIGHEST_SEA = 30.0  # m; well above any significant height on record
LONGEST_PERIOD = 60.0  # s


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Scatter(Summary):
    """A wave climate as a table. The spectrum of each cell is the one for the midpoints of its two classes.

    See chapter 4.

    Args:
        hs: The rising midpoints of the classes of significant height, in metres.
        period: Those of the classes of period, in seconds.
        probability: One row for each height. Counts, percentages and fractions are all scaled to add up to one.
            A DataFrame is matched to the heights and periods by its labels.
        period_kind: Which of the periods of :meth:`Spectrum.period` is tabulated.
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
        if weights.shape != (hs.size, period.size):
            raise InputError(f"probability has shape {weights.shape}, but hs by period is {(hs.size, period.size)}.")
        require(weights.sum() > 0, "the sum of probability", weights.sum(), "some sea state must occur")
        require((hs <= HIGHEST_SEA) | ~weights.any(axis=1), "hs", hs, "no sea is so high; give it in metres")
        require(period <= LONGEST_PERIOD, "period", period, "no sea is so slow; give it in seconds")
        vars(self).update(hs=hs, period=period, probability=read_only(weights / weights.sum()), period_kind=period_kind)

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
        """
        instance("record", record, pd.DataFrame, "sea.read_ndbc(path)")
        if not {"hs", period_kind} <= set(record) or (known := record[["hs", period_kind]].dropna()).empty:
            filled = ", ".join(map(str, record.dropna(axis=1, how="all")))
            raise InputError(f"No row has both hs and {period_kind}. Set period_kind; columns with values: {filled}.")
        classes, middles = [], []
        for name, step, most in ("hs", hs_step, HIGHEST_SEA), (period_kind, period_step, LONGEST_PERIOD):
            values, step = at_least(name, known[name], 0), single("a step", at_least("a step", step, 0.01))
            require(values < most, name, values, "no sea has that; write a missing value as NaN")
            index = np.floor(values / step + 1e-9).astype(int)
            classes.append(index - index.min())
            middles.append(step * (np.arange(index.min(), index.max() + 1) + 0.5))
        counts = np.zeros([len(m) for m in middles])
        np.add.at(counts, tuple(classes), 1)
        return cls(middles[0], middles[1], counts, period_kind=period_kind)

    @classmethod
    def along_route(cls, legs: Iterable[tuple[Scatter, float]]) -> Scatter:
        """Mix the diagrams of several areas or seasons, each paired with the time spent there in any one unit.

        No cell is moved: if the diagrams have different classes, the result has the midpoints of them all.
        """
        legs = list(legs)
        if not legs or not all(isinstance(leg, tuple | list) and [*map(type, leg[:-1])] == [cls] for leg in legs):
            raise InputError("legs must be a list of pairs, such as [(atlantic, 12), (worldwide, 30)].")
        areas, times = [area for area, _ in legs], at_least("time", [time for _, time in legs], 0)
        if len(kinds := sorted({area.period_kind for area in areas})) > 1:
            raise InputError(f"The diagrams tabulate {' and '.join(kinds)}. Convert them first, with .with_period().")
        hs, period = (
            np.unique(np.concatenate([getattr(a, name).round(9) for a in areas])) for name in ("hs", "period")
        )
        total = np.zeros((hs.size, period.size))
        for area, time in zip(areas, times, strict=True):
            cells = np.ix_(hs.searchsorted(area.hs.round(9)), period.searchsorted(area.period.round(9)))
            total[cells] += time * area.probability
        return cls(hs, period, total, period_kind=areas[0].period_kind)

    def with_period(self, kind: PeriodKind, *, gamma: float = 1) -> Scatter:
        """Return the same diagram with another period along its axis, for JONSWAP spectra with this ``gamma``."""
        periods = spectra_of(1.0, self.period, self.period_kind, gamma).period(kind)
        return Scatter(self.hs, periods, self.probability, period_kind=kind)

    def above(self, hs: float) -> Scatter:
        """Return the diagram of the classes whose midpoints are at least this high, scaled to add up to one."""
        kept = self.hs >= single("hs", at_least("hs", hs, 0))
        require(self.probability[kept].any(), "hs", hs, "no sea in the diagram is so high")
        return Scatter(self.hs[kept], self.period, self.probability[kept], period_kind=self.period_kind)

    def to_csv(self, path: FilePath) -> None:
        """Write a file that :func:`read_scatter` reads."""
        rows = ([hs, *(p or "" for p in row)] for hs, row in zip(self.hs, self.probability, strict=True))
        write_table(path, [[f"hs_m\\{self.period_kind}_s", *self.period], *rows])

    def _title(self) -> str:
        return "Scatter diagram"

    def _rows(self) -> dict[str, str]:
        axes = {"Hs (m)": (self.hs, 1), f"{self.period_kind.capitalize()} (s)": (self.period, 0)}
        return {
            name: f"{x.size} classes from {x[0]:.3g} to {x[-1]:.3g}, mean {self.probability.sum(other) @ x:.2f}"
            for name, (x, other) in axes.items()
        }


def share_too_steep(hs: Array, period: Array, weights: Array) -> float:
    """Return the share of the seas in a table whose waves would break: those higher than a seventh of their length."""
    wavelength = GRAVITY * period**2 / (2 * np.pi)
    too_steep = hs[:, None] > wavelength / 7
    return float(weights[too_steep].sum() / weights.sum()) if weights.any() else 0.0


def spectra_of(hs: ArrayLike, period: ArrayLike, kind: PeriodKind, gamma: float) -> Spectrum:
    """Return JONSWAP spectra for heights and periods of the named kind."""
    named: dict[str, Any] = {kind: period}
    return jonswap(hs, gamma=single("gamma", at_least("gamma", gamma, 1)), **named)
