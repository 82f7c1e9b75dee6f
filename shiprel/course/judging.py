"""From the values that a student's kernel reports to marks, with a reason for each that is lost."""

from __future__ import annotations

import json
from typing import Any, TypedDict

import numpy as np

from shiprel.course.authoring import Expectation
from shiprel.course.probe import MIME
from shiprel.teaching.exercise import SLIPS


class Verdict(TypedDict):
    """The marks for one expression."""

    expression: str
    earned: float
    marks: float
    comment: str


def judge(expected: list[Expectation], outputs: list[Any]) -> list[Verdict]:
    """Mark one test cell from its outputs. They come from a student's kernel, so nothing in them is trusted."""
    stopped = next((str(output.get("evalue")) for output in outputs if output["output_type"] == "error"), "")
    try:
        values = json.loads([output["data"][MIME] for output in outputs if MIME in output.get("data", {})][-1])
        found = [value if isinstance(value, str) else np.array(value, dtype=float) for value in values]
        comments = [_comment(item, value) for item, value in zip(expected, found, strict=True)]
    except (IndexError, TypeError, ValueError, OverflowError, RecursionError):
        comments = [stopped or "No value came back."] * len(expected)
    return [
        Verdict(
            expression=item.expression,
            earned=0 if fault else item.marks,
            marks=item.marks,
            comment=(fault or "Correct.")[:400],
        )
        for item, fault in zip(expected, comments, strict=True)
    ]


def _comment(item: Expectation, value: Any) -> str | None:
    """Say what is wrong with a value, without giving the right one. If it is right, return None."""
    if isinstance(value, str):
        return value or "No value came back."
    if value.size != item.right.size:
        return f"It has {value.size} value{'s' * (value.size != 1)}, but {item.right.size} were asked for."
    if not np.isfinite(value).all():
        return "It holds NaN or infinity. Look for a division by zero, or the logarithm of zero."
    if item.matches(value, item.right):
        return None
    yours = f"You have {', '.join(f'{x:.5g}' for x in value.ravel())}. " * (value.size <= 6)
    for hint, wrong in [*item.mistakes.items(), *((hint, factor * item.right) for factor, hint in SLIPS.items())]:
        if item.matches(value, wrong):
            return yours + hint
    if np.allclose(value.ravel(), item.right.ravel(), 10 * item.tolerance, 0):
        return f"{yours}That is close, but not within {item.tolerance:.1%}. Look for rounding, or an approximation."
    high = value.ravel() > item.right.ravel()
    first = np.argmin(np.isclose(value.ravel(), item.right.ravel(), item.tolerance, 0))
    which = "That" if value.size == 1 else f"Value number {first + 1}"
    return f"{yours}{which} is too {'high' if high[first] else 'low'}. If it uses an earlier answer, check that first."
