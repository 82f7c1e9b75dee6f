"""Matching pandas input by its labels. NumPy pairs values by position, so a Series in another order would be misread.

The rule is the same everywhere. Results are plain arrays, in the order of the first argument that has labels. Another
argument with the same labels is put in that order. One with different labels is taken as it stands, with a warning.
A default index, 0, 1, 2 and so on, also matches anything of its length.

pandas is never imported here, since whoever passes a Series has imported it already.
"""

from __future__ import annotations

import functools
import inspect
import reprlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from shiprel.errors import InputError, warn

Function = TypeVar("Function", bound=Callable[..., Any])
Labels: TypeAlias = tuple[Any, ...]  # along one axis
Axes: TypeAlias = dict[int, Labels]  # for each axis, counted from the last as −1, since that is how arrays broadcast

PLAIN = (float, int, str, np.ndarray, type(None))
REMEMBERED = "_labels"  # the attribute in which this module leaves the labels of what was built from them


def by_label(function: Function) -> Function:
    """Make a function whose arguments broadcast together match them by label.

    A distribution, a spectrum or a problem that is built in this way remembers its labels, for the next such function.
    Given a dataclass, it does the same for its constructor.
    """
    if isinstance(function, type):
        function.__init__ = by_label(vars(function)["__init__"])  # type: ignore[misc]
        return function

    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def matched(*arguments: Any, **keywords: Any) -> Any:
        given = (*arguments, *keywords.values())
        if not any(map(_has_labels, given)):
            return function(*arguments, **keywords)

        order: Axes = {}
        by_position = []
        for i, value in enumerate(arguments):
            name = names[min(i, len(names) - 1)]  # the last may stand for many, as *covs does
            by_position.append(_matched(name, value, order))
        by_name = {name: _matched(name, value, order) for name, value in keywords.items()}

        result = function(*by_position, **by_name)

        built = arguments[0] if function.__name__ == "__init__" else result
        _remember(built, order)
        return result

    return cast(Function, matched)


@functools.singledispatch
def reordered_copy(built: object, axis: int, positions: Sequence[int]) -> Any:
    """Return an array of distributions or the like in another order, or None if its parameters are out of reach.

    A class that can do this registers its own way here.
    """
    return None


def is_labelled(value: object) -> bool:
    """Tell whether a value is a pandas Series or DataFrame."""
    return hasattr(type(value), "iloc")


# Tables whose labels stand for their axes.


def along(table: Any, *axes: Any) -> Any:
    """Put a table in the order of its axes, such as heights and periods, wherever its labels say how.

    They may be the values on an axis, or the labels of an axis that is itself a Series. A table whose labels show that
    it lies the other way round is transposed. Anything else is returned as it is.
    """
    if not is_labelled(table):
        return table

    is_one_column = table.ndim == 2 and table.shape[1] == 1
    if is_one_column and len(axes) == 1:
        column = table.iloc[:, 0]
        return along(column, *axes).to_frame()

    if table.ndim != len(axes):
        return table

    orders = list(map(_order_along, table.axes, axes))
    if table.ndim == 2 and not any(orders):
        crosswise = map(_order_along, table.axes, axes[::-1])
        if all(crosswise):
            return along(table.T, *axes)

    for number, order in enumerate(orders):
        if order:
            table = table.take(order, axis=number)
    return table


def _order_along(index: Any, axis: Any) -> list[int] | None:
    """Return the positions that put an index in the order of an axis, or None if its labels do not say."""
    labels = tuple(index)
    if is_labelled(axis) and _same_labels(labels, tuple(axis.index)):
        return _positions(labels, tuple(axis.index))

    values = tuple(np.ravel(axis).tolist())
    if _same_labels(labels, values) and not _is_default(labels):
        return _positions(labels, values)
    return None


def square_table(name: str, table: Any) -> tuple[Labels, Any]:
    """Return the labels of a table such as a matrix of correlations, and the table with its rows in their order.

    There are none if it is not a DataFrame, or has only the default ones.
    """
    if not is_labelled(table) or table.ndim != 2:
        return (), table

    rows = tuple(table.index)
    columns = tuple(table.columns)

    if _same_labels(rows, columns):
        labels = () if _is_default(columns) else columns
        return labels, table.take(_positions(rows, columns))
    if _is_default(rows):
        return columns, table
    if _is_default(columns):
        return rows, table

    raise InputError(
        f"{name} has the rows {_shown(rows)} and the columns {_shown(columns)}, but they must be the same."
    )


# The arguments of one call.


def _has_labels(value: Any) -> bool:
    """Tell whether an argument has labels, holds something that has, or was built from something that had."""
    if isinstance(value, PLAIN):
        return False
    if isinstance(value, list | tuple):
        return any(map(_has_labels, value[:8]))  # a long list is of one kind throughout
    if isinstance(value, Mapping):
        return any(map(_has_labels, value.values()))
    return is_labelled(value) or REMEMBERED in getattr(value, "__dict__", ())


def _matched(name: str, value: Any, order: Axes) -> Any:
    """Return one argument in the order so far. A dictionary or a list has each of its items put in that order."""
    if not _has_labels(value):
        return value

    if isinstance(value, Mapping):
        return {key: _matched(f"{name}[{key!r}]", item, order) for key, item in value.items()}

    if isinstance(value, list | tuple):
        items = [_matched(f"{name}[{i}]", item, order) for i, item in enumerate(value)]
        return items if isinstance(value, list) else tuple(items)

    if name == "correlation" and getattr(value, "ndim", 0) == 2:  # its labels name variables, and not problems
        return value

    return _in_order(name, value, order)


def _in_order(name: str, value: Any, order: Axes) -> Any:
    """Put one labelled value in the order so far, and add to that order any axis that it is the first to label."""
    for axis, labels in _axes(value).items():
        wanted = order.setdefault(axis, labels)
        if labels == wanted or len(labels) != len(wanted):  # lengths that differ are a matter of shapes
            continue

        if _same_labels(labels, wanted):
            value = _reordered(name, value, axis, _positions(labels, wanted))
        elif _is_default(wanted):
            order[axis] = labels
        elif not _is_default(labels):
            warn(
                f"{name} has the labels {_shown(labels)}, which cannot be matched with {_shown(wanted)} before it, so "
                "the values were paired by position. If that is what you mean, pass .to_numpy()."
            )
    return value


def _axes(value: Any) -> Axes:
    """Return the labels along each axis."""
    if is_labelled(value):
        return {axis - value.ndim: tuple(index) for axis, index in enumerate(value.axes)}
    return vars(value)[REMEMBERED]


def _reordered(name: str, value: Any, axis: int, positions: Sequence[int]) -> Any:
    """Take the items at these positions along one axis, each with its label."""
    if is_labelled(value):
        return value.take(positions, axis=value.ndim + axis)

    axes = _axes(value)
    labels = axes[axis]
    reordered = reordered_copy(value, axis, positions)
    if reordered is None:
        raise InputError(
            f"{name} was built from labels in the order {_shown(labels)}, but an argument before it has "
            "them in another. Put them in one order first, as with .sort_index()."
        )

    new_labels = tuple(labels[position] for position in positions)
    vars(reordered)[REMEMBERED] = axes | {axis: new_labels}
    return reordered


def _remember(built: Any, order: Axes) -> None:
    """Give the labels to an array of distributions or the like, along each of its axes that they fit."""
    shape = getattr(built, "batch_shape", ())

    fitting = {}
    for axis, labels in order.items():
        has_axis = -axis <= len(shape)
        if has_axis and shape[axis] == len(labels):
            fitting[axis] = labels

    if fitting:
        vars(built)[REMEMBERED] = fitting


# The labels along one axis.


def _same_labels(first: Labels, second: Labels) -> bool:
    """Tell whether two axes have the same labels, each once, in any order."""
    each_once = len(first) == len(second) == len(set(first))
    return each_once and set(first) == set(second)


def _is_default(labels: Labels) -> bool:
    return labels == tuple(range(len(labels)))


def _positions(labels: Labels, wanted: Labels) -> list[int]:
    """Return where each wanted label stands among the labels."""
    place = {label: position for position, label in enumerate(labels)}
    return [place[label] for label in wanted]


def _shown(labels: Labels) -> str:
    return reprlib.repr(list(labels))
