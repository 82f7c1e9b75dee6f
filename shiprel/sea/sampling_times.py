"""What the index of a Series or a DataFrame says about the times of its samples."""

from __future__ import annotations

from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import InputError, warn
from shiprel.labels import is_labelled

MOST_DRIFT = 1e-3  # of the duration; a logger's clock is allowed this, and two steps for the rounding of its times


def samples_in_time(values: Any, step: float) -> Any:
    """Return labelled samples as an array with time along its last axis, and refuse a record that has gaps."""
    if not is_labelled(values):
        return values

    if values.ndim == 2 and not _time_runs_down(values):
        values = values.T
    values = in_order_of_time(values)

    times = _times(values.index)
    if times is not None and len(times) > 2:
        _require_even(values.index, times, step)
        if _is_a_clock(values.index):
            _compare_step(times, step)

    return values.to_numpy().T


def in_order_of_time(values: Any) -> Any:
    """Sort a Series or a DataFrame whose index holds dates or durations. Return anything else as it is."""
    if is_labelled(values) and _is_a_clock(values.index):
        return values.sort_index(kind="stable")
    return values


def _is_a_clock(index: Any) -> bool:
    return index.dtype.kind in "mM"


def _time_runs_down(table: Any) -> bool:
    """Tell a table with a column for each gauge from one with a row for each record."""
    if _is_a_clock(table.index) != _is_a_clock(table.columns):
        return _is_a_clock(table.index)

    rows, columns = table.shape
    named_columns = table.columns.dtype.kind not in "iuf"
    return rows > columns and (named_columns or table.index.dtype.kind == "f" or columns < 4)


def _times(index: Any) -> Array | None:
    """Return the seconds from the first sample, or rising numbers in any unit, or None if the index is neither."""
    if _is_a_clock(index):
        if index.hasnans:
            raise InputError("values has samples with no time in its index. Give each one a time, or remove it.")
        return np.asarray((index - index[0]).total_seconds()) if len(index) else None
    if index.dtype.kind in "iuf" and index.is_monotonic_increasing:
        return np.asarray(index, dtype=float)
    return None


def _require_even(index: Any, times: Array, step: float) -> None:
    duration = times[-1] - times[0]
    intervals = np.diff(times)
    if not duration:
        return

    # Times that are rounded to a second may repeat, so the usual interval is a mean over all but the gaps.
    gaps = intervals > 1.5 * np.quantile(intervals[intervals > 0], 0.25, method="lower")
    usual = intervals[~gaps].mean()
    mean = duration / len(intervals)
    drift = np.abs(times - times[0] - mean * np.arange(len(times))).max()
    resolution = intervals[intervals > 0].min()

    wanders = drift > 2 * max(mean, resolution) + MOST_DRIFT * duration
    count_is_right = abs(duration - step * len(intervals)) <= resolution + MOST_DRIFT * duration
    is_thinned = mean > (1 + MOST_DRIFT) * usual and not count_is_right
    if wanders or is_thinned:
        longest = int(intervals.argmax())
        raise InputError(
            f"values has gaps or uneven steps: its index goes from {index[longest]} to {index[longest + 1]} in one. "
            "Closing them up would shorten every period. Take a stretch with no gaps, or fill short ones with "
            ".resample(...).interpolate(). If the index is not the time, pass .to_numpy()."
        )


def _compare_step(times: Array, step: float) -> None:
    found = times[-1] / (len(times) - 1)
    if abs(found / step - 1) > 0.01 + 2 / len(times):
        warn(f"step is {step:g} s, but the index of values has a sample every {found:.4g} s. step was used.")
