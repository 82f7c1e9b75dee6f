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
    """Say whether an index holds dates or durations."""
    return index.dtype.kind in "mM"


def _time_runs_down(table: Any) -> bool:
    """Tell a table with a column for each gauge from one with a row for each record."""
    if _is_a_clock(table.index) != _is_a_clock(table.columns):
        return _is_a_clock(table.index)

    rows, columns = table.shape
    named_columns = table.columns.dtype.kind not in "iuf"
    rows_may_be_seconds = table.index.dtype.kind == "f"
    too_short_for_records = columns < 4
    return rows > columns and (named_columns or rows_may_be_seconds or too_short_for_records)


def _times(index: Any) -> Array | None:
    """Return the seconds from the first sample, or rising numbers in any unit, or None if the index is neither."""
    if _is_a_clock(index):
        if index.hasnans:
            raise InputError("values has samples with no time in its index. Give each one a time, or remove it.")
        if not len(index):
            return None
        elapsed = index - index[0]
        return np.asarray(elapsed.total_seconds())

    if index.dtype.kind in "iuf" and index.is_monotonic_increasing:
        return np.asarray(index, dtype=float)
    return None


def _require_even(index: Any, times: Array, step: float) -> None:
    """Refuse times that have gaps or uneven steps, and show the longest interval."""
    if _is_even(times, step):
        return

    longest = int(np.diff(times).argmax())
    raise InputError(
        f"values has gaps or uneven steps: its index goes from {index[longest]} to {index[longest + 1]} in one. "
        "Closing them up would shorten every period. Take a stretch with no gaps, or fill short ones with "
        ".resample(...).interpolate(). If the index is not the time, pass .to_numpy()."
    )


def _is_even(times: Array, step: float) -> bool:
    """Say whether the times are evenly spaced, allowing for their rounding and for the drift of a clock."""
    duration = times[-1] - times[0]
    if not duration:
        return True

    intervals = np.diff(times)
    mean_interval = duration / len(intervals)
    resolution = intervals[intervals > 0].min()
    allowance = MOST_DRIFT * duration

    # One long gap takes the times far from those of an even record.
    even_times = mean_interval * np.arange(len(times))
    drift = np.abs(times - times[0] - even_times).max()
    wanders = drift > 2 * max(mean_interval, resolution) + allowance

    # Many short gaps do not, but they leave too few samples.
    count_is_right = abs(duration - step * len(intervals)) <= resolution + allowance
    is_thinned = mean_interval > (1 + MOST_DRIFT) * _usual_interval(intervals) and not count_is_right
    return not (wanders or is_thinned)


def _usual_interval(intervals: Array) -> float:
    """Return the mean of all but the gaps. It has to be a mean, since times that are rounded to a second may repeat."""
    short = np.quantile(intervals[intervals > 0], 0.25, method="lower")
    is_gap = intervals > 1.5 * short
    return intervals[~is_gap].mean()


def _compare_step(times: Array, step: float) -> None:
    """Warn if the step that was given is not that of the clock."""
    found = times[-1] / (len(times) - 1)
    tolerance = 0.01 + 2 / len(times)
    if abs(found / step - 1) > tolerance:
        warn(f"step is {step:g} s, but the index of values has a sample every {found:.4g} s. step was used.")
