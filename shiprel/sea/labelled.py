"""A table of values over two axes, as pandas or a masked array may give it."""

from __future__ import annotations

import reprlib
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shiprel.arrays import finite
from shiprel.errors import InputError


def in_axis_order(name: str, table: Any, **axes: Any) -> Any:
    """Return a table in the order of its two axes, which are given by name: first the rows, then the columns.

    A DataFrame, a Series and a list of Series are matched by their labels. A mask is refused. Any other table is
    returned as it is.
    """
    _refuse_masks(name, table)
    (row_name, rows), (column_name, columns) = axes.items()

    if isinstance(table, pd.DataFrame):
        if _is_transposed(table, rows, columns):
            table = table.T
        row_order = _order(name, table.index, row_name, rows)
        column_order = _order(name, table.columns, column_name, columns)
        return table.to_numpy()[np.ix_(row_order, column_order)]

    def in_order(row: Any) -> Any:
        return row.to_numpy()[_order(name, row.index, column_name, columns)] if isinstance(row, pd.Series) else row

    return [in_order(row) for row in table] if isinstance(table, list | tuple) else in_order(table)


def _refuse_masks(name: str, table: Any, depth: int = 0) -> None:
    if isinstance(table, np.ma.MaskedArray) and np.ma.is_masked(table):
        raise InputError(f"{name} has masked values. Fill them in, or leave out their row or their column.")
    if isinstance(table, list | tuple) and depth < 2:
        for part in table:
            _refuse_masks(name, part, depth + 1)


def _is_transposed(table: pd.DataFrame, rows: Any, columns: Any) -> bool:
    """Say whether more of the labels match when the table is turned."""

    def matches(labels: pd.Index, wanted: Any) -> bool:
        return _matched(labels, wanted) is not None

    as_given = matches(table.index, rows) + matches(table.columns, columns)
    turned = matches(table.index, columns) + matches(table.columns, rows)
    return turned > as_given


def _order(name: str, labels: pd.Index, axis_name: str, wanted: Any) -> NDArray[np.intp]:
    """Return the position of the label of each wanted value. Labels that say nothing of the axis keep their order."""
    values = finite(axis_name, wanted).ravel()
    order = _matched(labels, wanted)
    if order is not None:
        return order

    numbers = _numbers(labels)
    is_default = labels.equals(pd.RangeIndex(len(labels)))
    if numbers is None or is_default or numbers.size != values.size or _same_in_another_unit(numbers, values):
        return np.arange(len(labels))

    raise InputError(
        f"{name} is labelled {reprlib.repr(list(labels))}, but {axis_name} is {reprlib.repr(values.tolist())}. "
        "Make them agree, or go by position with .to_numpy()."
    )


def _matched(labels: pd.Index, wanted: Any) -> NDArray[np.intp] | None:
    """Match the labels to the wanted values, or to the labels of those if they are a Series too."""
    values = _numbers(np.ravel(wanted))
    numbers = _numbers(labels)
    if values is None or values.size != len(labels):
        return None

    if numbers is not None and np.allclose(np.sort(numbers), np.sort(values), rtol=1e-3):
        order = np.empty(values.size, dtype=np.intp)
        order[np.argsort(values)] = np.argsort(numbers)
        return order

    if isinstance(wanted, pd.Series) and set(wanted.index) == set(labels):
        return labels.get_indexer(wanted.index) if labels.is_unique else np.arange(values.size)
    return None


def _numbers(labels: Any) -> NDArray[np.float64] | None:
    try:
        return np.array(list(labels), dtype=float)
    except (TypeError, ValueError):
        return None


def _same_in_another_unit(labels: NDArray[np.float64], values: NDArray[np.float64]) -> bool:
    """Say whether the labels are the values in their order, but scaled or inverted, as hertz and periods are."""
    scaled = np.allclose(labels * values.sum(), values * labels.sum(), rtol=1e-3)
    inverted = np.allclose(labels * values, 2 * np.pi, rtol=1e-3)
    return scaled or inverted
