"""Tables whose every digit is chosen, so that they read well and their stored text is the same on any machine."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from shiprel.cases.ledger import MODULES, all_rows
from shiprel.cases.row import Row
from shiprel.errors import InputError
from shiprel.files.page import grid, scrolling, tag


@dataclass(frozen=True, repr=False)
class Table:
    """Columns of text, with numbered notes below. With a ``fold``, it is hidden under that title until asked for."""

    columns: dict[str, list[str]]
    notes: tuple[str, ...] = ()
    fold: str | None = None

    def __repr__(self) -> str:
        lines = [" | ".join(row).rstrip() for row in (self.columns, *zip(*self.columns.values(), strict=True))]
        return "\n".join([*lines, *(f"[{i}] {note}" for i, note in enumerate(self.notes, 1))])

    def _repr_html_(self) -> str:
        notes = "".join(tag("p", f"[{i}] {note}") for i, note in enumerate(self.notes, 1))
        html = scrolling(grid(self.columns, zip(*self.columns.values(), strict=True)) + notes)
        return f'<details class="shiprel-fold">{tag("summary", self.fold)}{html}</details>' if self.fold else html


def table(columns: Mapping[str, Iterable[Any]], *formats: str) -> Table:
    """Return a table that shows itself in a notebook.

    Args:
        columns: The values under each heading.
        *formats: One format for each column, such as ``".2e"``, or ``""`` for text.

    Returns:
        A table that prints as plain text, and shows as HTML in Jupyter.

    Examples:
        >>> table({"β": [2, 3], "pf": [0.02275, 0.00135]}, "d", ".1e")
        β | pf
        2 | 2.3e-02
        3 | 1.4e-03
    """
    if formats and len(formats) != len(columns):
        raise InputError(f"There are {len(columns)} columns and {len(formats)} formats. Give one for each, or none.")
    specs = formats or [""] * len(columns)
    text = {name: [format(v, spec) for v in columns[name]] for name, spec in zip(columns, specs, strict=True)}
    if len(set(map(len, text.values()))) > 1:
        lengths = ", ".join(f"{name!r} has {len(values)}" for name, values in text.items())
        raise InputError(f"The columns must have one length, but {lengths}.")
    return Table(text)


def reproduction(
    source: str | None = None,
    quantity: str = "",
    *,
    verdict: str | None = None,
    kind: str | None = None,
    folded: bool = False,
) -> Table:
    """Return rows of the ledger as a table: each printed number beside the computed one.

    A place's table also has the rows that are not scored: comparisons with another ship or model, and second looks
    at a number. A choice by ``verdict`` or by ``kind`` leaves those out, as the ledger does.

    Args:
        source: The place, such as ``"SSC-351 §2.4"``; by default, all.
        quantity: A regular expression that picks quantities.
        verdict: ``"agrees"`` or ``"differs"``, to show only those rows.
        kind: One of the causes that :func:`shiprel.cases.ledger` lists, to show only the rows that differ for it.
        folded: Whether to hide the table until the reader opens it, so that it does not interrupt a lesson.

    Returns:
        A table that prints as plain text, and shows as HTML in Jupyter.

    Examples:
        >>> reproduction("SSC-351 §1.2", "safety index")
        Quantity | Printed | Computed | Verdict
        Beam: safety index | 2.56 | 2.561 | agrees
    """
    rows = _chosen_rows(source, quantity, verdict, kind)

    notes = tuple(dict.fromkeys(row.remarks for row in rows if row.remarks))
    columns = {
        "Quantity": [row.quantity for row in rows],
        "Printed": [row.text for row in rows],
        "Computed": [_like_printed(row) for row in rows],
        "Verdict": [_verdict(row, notes) for row in rows],
    }
    if not source:
        columns = {"Source": [row.source for row in rows]} | columns

    title = f"The numbers printed in {source or 'the sources'}, beside ours"
    if kind:
        title = f"{kind.capitalize()}: {len(rows)} of the numbers printed in {source or 'the sources'}"
    return Table(columns, notes, title if folded else None)


def _chosen_rows(source: str | None, quantity: str, verdict: str | None, kind: str | None) -> list[Row]:
    """Pick the rows, and refuse a choice that has none."""
    rows = [row for row in all_rows(source) if re.search(quantity, row.quantity)]
    if verdict is not None:
        rows = [row for row in rows if row.scored and row.verdict == verdict]
    if kind is not None:
        rows = [row for row in rows if row.scored and row.kind == kind]

    if not rows:
        sources = ", ".join(dict.fromkeys(name for names in MODULES.values() for name in names))
        wanted = f"source {source!r}, quantity {quantity!r}, verdict {verdict!r} and kind {kind!r}"
        raise InputError(f"No row has {wanted}. Sources: {sources}.")
    return rows


def _verdict(row: Row, notes: tuple[str, ...]) -> str:
    """Give the verdict in words, with the number of the row's note."""
    if not row.scored:
        words = "not scored"
    elif row.kind:
        words = f"differs: {row.kind}"
    else:
        words = row.verdict

    if not row.remarks:
        return words
    return f"{words}\N{NO-BREAK SPACE}[{notes.index(row.remarks) + 1}]"


def _like_printed(row: Row) -> str:
    """Write the computed value with the printed one's power of ten, if near, and one more digit up to six."""
    mantissa, e, exponent = row.text.partition("e")
    power = int(exponent or 0)
    if e and not 0.2 < abs(float(row.computed) / row.printed) < 5:
        return f"{row.computed:.3e}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
    digits = len(re.sub(r"\D", "", mantissa).lstrip("0"))
    decimals = power - row.last_digit + (0 if digits >= 6 else max(1, 3 - digits))
    return f"{row.computed / 10.0**power:,.{decimals}f}{e}{exponent}"
