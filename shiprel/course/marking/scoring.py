"""From the values that a student's kernel reports to marks, with a reason for each that is lost."""

from __future__ import annotations

import builtins
import json
import re
from typing import Any, NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.course.answer_key import Expectation
from shiprel.course.marking.probe import MIME
from shiprel.course.records import Verdict
from shiprel.slips import SLIPS

NO_VALUE = "No value came back."
LONGEST_COMMENT = 400  # characters
MOST_QUOTED = 6  # a longer array is not quoted back to the student
NEAR_MISS = 10  # a value within this many tolerances is called close

# Kinds of mistake. They hold nothing of one student's, so that a class's can be counted.
NOT_ATTEMPTED = "It was not attempted, or its cell stopped before it."
NO_RESULT = "The code did not finish, or gave no result."
NOT_NUMBERS = "The result is not real numbers."
WRONG_SIZE = "It has the wrong number of values."
NOT_FINITE = "It holds NaN or infinity."
CLOSE = "It is close, but not close enough."


class Fault(NamedTuple):
    """What is wrong with a value: the kind of mistake, and what this student is told."""

    mistake: str
    comment: str


def score_cell(expected: list[Expectation], outputs: list[Any]) -> tuple[Verdict, ...]:
    """Mark one test cell from its outputs. They come from a student's kernel, so nothing in them is trusted."""
    try:
        values = _reported_values(outputs)
        faults = [_fault(item, value) for item, value in zip(expected, values, strict=True)]
    except (IndexError, TypeError, ValueError, OverflowError, RecursionError):
        faults = [_no_value(_why_no_report(outputs))] * len(expected)

    return tuple(_verdict(item, fault) for item, fault in zip(expected, faults, strict=True))


def _reported_values(outputs: list[Any]) -> list[Array | str]:
    """Read the probe's report. For each expression it has the numbers, or the reason that there are none."""
    reports = [output["data"][MIME] for output in outputs if MIME in output.get("data", {})]
    values = json.loads(reports[-1])  # the probe speaks last, after anything that the student's code displays
    return [value if isinstance(value, str) else np.array(value, dtype=float) for value in values]


def _why_no_report(outputs: list[Any]) -> str:
    for output in outputs:
        if output["output_type"] == "error":
            return str(output.get("evalue")) or NO_VALUE
    return NO_VALUE


def _verdict(item: Expectation, fault: Fault | None) -> Verdict:
    """Give all the marks for an expression, or none."""
    if fault is None:
        return Verdict(item.expression, earned=item.marks, marks=item.marks, comment="Correct.")

    comment = fault.comment[:LONGEST_COMMENT]
    return Verdict(item.expression, earned=0, marks=item.marks, comment=comment, mistake=fault.mistake)


def _fault(item: Expectation, value: Array | str) -> Fault | None:
    """Say what is wrong with a value, without giving the right one. If it is right, return None."""
    if isinstance(value, str):
        return _no_value(value or NO_VALUE)
    if value.size != item.right.size:
        noun = "value" if value.size == 1 else "values"
        return Fault(WRONG_SIZE, f"It has {value.size} {noun}, but {item.right.size} were asked for.")
    if not np.isfinite(value).all():
        return Fault(NOT_FINITE, f"{NOT_FINITE} Look for a division by zero, or the logarithm of zero.")

    if item.matches(value, item.right):
        return None

    hint = _known_mistake(item, value)
    fault = _how_far_off(item, value) if hint is None else Fault(hint, hint)
    return Fault(fault.mistake, _quoted(value) + fault.comment)


def _no_value(reason: str) -> Fault:
    """Sort the probe's reason into a kind. The reason may be the student's own text, so none of it goes in the kind."""
    raised = re.match(r"It raised (\w+Error):", reason)
    if raised and hasattr(builtins, raised[1]):
        return Fault(f"It raised {raised[1]}.", reason)

    if "It was not attempted" in reason:
        return Fault(NOT_ATTEMPTED, reason)
    if reason.startswith(("It is ", "It holds ")):
        return Fault(NOT_NUMBERS, reason)
    return Fault(NO_RESULT, reason)


def _quoted(value: Array) -> str:
    """Tell the student what came back, if it is short."""
    if value.size > MOST_QUOTED:
        return ""

    numbers = ", ".join(f"{number:.5g}" for number in value.ravel())
    return f"You have {numbers}. "


def _known_mistake(item: Expectation, value: Array) -> str | None:
    """Return the hint for a mistake that leads to this value. Those that the master foresees come first."""
    for hint, wrong in item.mistakes.items():
        if item.matches(value, wrong):
            return hint

    for factor, hint in SLIPS.items():
        if item.matches(value, factor * item.right):
            return hint
    return None


def _how_far_off(item: Expectation, value: Array) -> Fault:
    """Say that a value is close, or else which way its first wrong element errs."""
    theirs = value.ravel()
    right = item.right.ravel()
    if np.allclose(theirs, right, rtol=NEAR_MISS * item.tolerance, atol=0):
        comment = f"That is close, but not within {item.tolerance:.1%}. Look for rounding, or an approximation."
        return Fault(CLOSE, comment)

    is_right = np.isclose(theirs, right, rtol=item.tolerance, atol=0)
    first_wrong = np.argmin(is_right)

    which = "That" if value.size == 1 else f"Value number {first_wrong + 1}"
    direction = "high" if theirs[first_wrong] > right[first_wrong] else "low"
    return Fault(f"It is too {direction}.", f"{which} is too {direction}.")
