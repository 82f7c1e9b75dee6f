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

    def cell(self, name: str) -> str:
        """Write the value for one variable, or nothing if it has none."""
        if name not in self.values:
            return ""
        return show(self.values[name], self.pattern)


class Printout(NamedTuple):
    """What a result shows: a title, some labelled values, and a table with a line for each variable.

    Attributes:
        title: The first line.
        rows: Each value, already written out, under its label.
        heading: What stands over the table's column of names, such as "variable".
        columns: The other columns of the table.
    """

    title: str
    rows: dict[str, str]
    heading: str
    columns: list[Column]

    def table(self) -> list[list[str]]:
        """Return the cells of the table, with its headings first. Without variables there is no table."""
        names = dict.fromkeys(name for column in self.columns for name in column.values)
        if not names:
            return []

        headings = [column.heading for column in self.columns]
        table = [[self.heading, *headings]]
        for name in names:
            cells = [column.cell(name) for column in self.columns]
            table.append([name, *cells])
        return table

    def text(self) -> str:
        """Return it all as plain text, with the columns lined up."""
        lines = [self.title]
        for label, value in self.rows.items():
            lines.append(f"{label:<20} {value}")

        table = self.table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        for cells in table:
            padded = map(str.ljust, cells, widths)
            lines.append("  ".join(padded).rstrip())

        return "\n  ".join(lines)

    def html(self) -> str:
        """Return it all as one or two HTML tables."""
        values = [[label, value] for label, value in self.rows.items()]
        html = grid([self.title, ""], values)

        if table := self.table():
            html += grid(table[0], table[1:])
        return scrolling(html)


class Summary:
    """Something that prints as a short summary. A subclass supplies its title, and any rows and columns."""

    @property
    def printout(self) -> Printout:
        """What is shown when this is printed, in its parts, for use in a longer summary or a report."""
        return Printout(self._title(), self._rows(), self._heading(), self._columns())

    def _title(self) -> str:
        raise NotImplementedError

    def _rows(self) -> dict[str, str]:
        return {}

    def _heading(self) -> str:
        return "variable"

    def _columns(self) -> list[Column]:
        return []

    def __repr__(self) -> str:
        return self.printout.text()

    def _repr_html_(self) -> str:
        return self.printout.html()


@dataclass(frozen=True, repr=False, eq=False)
class Result(Summary):
    """A failure probability with its safety index. Both are arrays if a parameter was.

    The two are tied by eq. 1.4 in chapter 1. Every method returns one of these, or a kind of it that says more.

    Attributes:
        pf: The probability of failure.
        beta: The safety index that stands for it, −Φ⁻¹(pf). It is negative when pf is above one half.
        method: How it was computed.
        period: What the probability covers, such as ``"277 peaks"``; ``None`` if the load does not say.

    Examples:
        >>> from shiprel import Normal, direct_integration
        >>> result = direct_integration(Normal(30_000, 3_000), Normal(20_000, 2_500), period="one storm")
        >>> print(f"pf = {result.pf:.4f} and β = {result.beta:.2f} in {result.period}")
        pf = 0.0052 and β = 2.56 in one storm
    """

    pf: Real
    beta: Real
    method: str
    period: str | None = None

    def _title(self) -> str:
        return self.method

    def _rows(self) -> dict[str, str]:
        rows = {
            "failure probability": show(self.pf, "{:.3e}"),
            "safety index": show(self.beta, "{:.3f}"),
        }
        if self.period:
            rows["period"] = self.period
        return rows


def show(values: Real, pattern: str) -> str:
    """Write a number, or the ends of an array. A large number that is shown with commas is written out in full."""

    def write(value: Any) -> str:
        text = pattern.format(value)
        if "," in pattern and 1e3 <= abs(value) < 1e10:
            rounded = float(text.replace(",", ""))
            return f"{rounded:,.0f}"
        return text

    array = np.asarray(values, dtype=float)
    return np.array2string(array, threshold=8, edgeitems=2, formatter={"float_kind": write})
