"""Results that print as a short summary and show as a table in Jupyter."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from shiprel.arrays import Real
from shiprel.files.page import grid, scrolling


class Column(NamedTuple):
    """A heading, a value for some of the variables, and the format of the values."""

    heading: str
    values: Mapping[str, Real]
    pattern: str


class Summary:
    """Shows a title, some labelled values, and a table with a line for each variable."""

    def _title(self) -> str:
        raise NotImplementedError

    def _rows(self) -> dict[str, str]:
        return {}

    def _heading(self) -> str:
        return "variable"

    def _columns(self) -> list[Column]:
        return []

    def _table(self) -> list[list[str]]:
        columns = self._columns()
        names = dict.fromkeys(name for column in columns for name in column.values)
        lines = [
            [name, *(show(c.values[name], c.pattern) if name in c.values else "" for c in columns)] for name in names
        ]
        return [[self._heading(), *(column.heading for column in columns)], *lines] if lines else []

    def __repr__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = [f"{name:<20} {value}" for name, value in self._rows().items()]
        lines += ["  ".join(map(str.ljust, line, widths)).rstrip() for line in table]
        return "\n  ".join([self._title(), *lines])

    def _repr_html_(self) -> str:
        tables = [[[self._title(), ""], *map(list, self._rows().items())], self._table()]
        return scrolling("".join(grid(head, body) for head, *body in filter(None, tables)))


@dataclass(frozen=True, repr=False, eq=False)
class Result(Summary):
    """A failure probability with its safety index. Both are arrays if a parameter was.

    Attributes:
        pf: The probability of failure.
        beta: The safety index that stands for it, −Φ⁻¹(pf). It is negative when pf is above one half.
        method: How it was computed.
        period: What the probability covers, such as ``"277 peaks"``; ``None`` if the load does not say.
    """

    pf: Real
    beta: Real
    method: str
    period: str | None = None

    def _title(self) -> str:
        return self.method

    def _rows(self) -> dict[str, str]:
        rows = {"failure probability": show(self.pf, "{:.3e}"), "safety index": show(self.beta, "{:.3f}")}
        return rows | ({"period": self.period} if self.period else {})


def show(values: Real, pattern: str) -> str:
    """Write a number, or the ends of an array. A large number that is shown with commas is written out in full."""

    def write(value: Any) -> str:
        text = pattern.format(value)
        return f"{float(text.replace(',', '')):,.0f}" if "," in pattern and 1e3 <= abs(value) < 1e10 else text

    return np.array2string(np.asarray(values, dtype=float), threshold=8, edgeitems=2, formatter={"float_kind": write})
