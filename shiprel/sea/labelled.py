"""A table of values over two axes, as pandas or a masked array may give it.

:func:`shiprel.labels.along` reorders a table whose labels are exactly the values on its axes, and lets any other pass.
A scatter diagram or an RAO needs more, since its labels often come from a file. So here labels may be text, or rounded,
or in another unit, and numbers that contradict the axis are refused.
"""

from __future__ import annotations

import reprlib
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shiprel.arrays import Array, finite, has_masked_values
from shiprel.errors import InputError

_ROUNDING = 1e-3  # a label matches a value that differs from it by no more than this fraction


def in_axis_order(name: str, table: Any, **axes: Any) -> Any:
    """Return a table in the order of its two axes, which are given by name: first the rows, then the columns.

    A DataFrame, a Series and a list of Series are matched by their labels. A mask is refused. Any other table is
    returned as it is.
    """
    if has_masked_values(table):
        raise InputError(f"{name} has masked values. Fill them in, or leave out their row or their column.")
    (row_name, rows), (column_name, columns) = axes.items()

    if isinstance(table, pd.DataFrame):
        if _is_transposed(table, rows, columns):
            table = table.T
        row_order = _order(name, table.index, row_name, rows)
        column_order = _order(name, table.columns, column_name, columns)
        return table.to_numpy()[np.ix_(row_order, column_order)]

    def in_order(row: Any) -> Any:
        if not isinstance(row, pd.Series):
            return row
        order = _order(name, row.index, column_name, columns)
        return row.to_numpy()[order]

    if isinstance(table, list | tuple):
        return [in_order(row) for row in table]
    return in_order(table)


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

    if _contradict(labels, values):
        raise InputError(
            f"{name} is labelled {reprlib.repr(list(labels))}, but {axis_name} is {reprlib.repr(values.tolist())}. "
            "Make them agree, or go by position with .to_numpy()."
        )
    return np.arange(len(labels))


def _contradict(labels: pd.Index, values: Array) -> bool:
    """Say whether labels that do not match the values of an axis are numbers that describe some other axis."""
    numbers = _numbers(labels)
    is_default = labels.equals(pd.RangeIndex(len(labels)))
    if numbers is None or is_default:
        return False

    if numbers.size != values.size:  # that is a matter of shapes, for the caller to refuse
        return False
    return not _same_in_another_unit(numbers, values)


def _matched(labels: pd.Index, wanted: Any) -> NDArray[np.intp] | None:
    """Match the labels to the wanted values, or to the labels of those if they are a Series too."""
    values = _numbers(np.ravel(wanted))
    numbers = _numbers(labels)
    if values is None or values.size != len(labels):
        return None

    if numbers is not None and np.allclose(np.sort(numbers), np.sort(values), rtol=_ROUNDING):
        order = np.empty(values.size, dtype=np.intp)
        order[np.argsort(values)] = np.argsort(numbers)
        return order

    if isinstance(wanted, pd.Series) and set(wanted.index) == set(labels):
        return labels.get_indexer(wanted.index) if labels.is_unique else np.arange(values.size)
    return None


def _numbers(labels: Any) -> Array | None:
    """Return the numbers that the labels are or spell, or None if some are words."""
    try:
        return np.array(list(labels), dtype=float)
    except (TypeError, ValueError):
        return None


def _same_in_another_unit(labels: Array, values: Array) -> bool:
    """Say whether the labels are the values in their order, but scaled or inverted, as hertz and periods are."""
    scaled = np.allclose(labels * values.sum(), values * labels.sum(), rtol=_ROUNDING)
    inverted = np.allclose(labels * values, 2 * np.pi, rtol=_ROUNDING)
    return scaled or inverted
