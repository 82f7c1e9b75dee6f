"""Check a reader's answer, and name the mistake behind a wrong one."""

from __future__ import annotations

import typing
from html import escape
from typing import Any

from shiprel.arrays import one_of
from shiprel.teaching.exercise import Feedback
from shiprel.teaching.exercises import EXERCISES
from shiprel.teaching.page import building_page, publish


def check(exercise: str, answer: Any = None) -> Feedback | None:
    """Say whether an answer is right and, if a likely mistake leads to it, which one.

    With no answer it asks for one; on the built page it shows a box or some buttons for it.

    Args:
        exercise: The number of the exercise, in quotes, such as ``"1.1"`` or ``"checkpoint 1.2"``.
        answer: What the exercise asks for. That is one number, in the unit that it names; or the letter of an option,
            in quotes; or a function, which is tried on several inputs. A number in quotes may have a decimal comma and
            a unit.

    Returns:
        A reply that prints itself, with the attributes ``correct`` and ``message``.

    Examples:
        >>> check("1.1", 400 / (90 + 120))
        Not yet. You added the standard deviations. For independent variables it is the variances that add.
    """
    one_of("exercise", exercise, EXERCISES)
    if answer is not None:
        return EXERCISES[exercise]().judge(answer)

    label = exercise if exercise.startswith("checkpoint") else f"exercise {exercise}"
    kind = typing.get_type_hints(EXERCISES[exercise])["return"]  # known without the answer, which may be slow
    prompt = f"{label[0].upper()}{label[1:]}: {kind.PROMPT}"

    publish(prompt, EXERCISES[exercise]().on_page(label) if building_page() else escape(prompt))
    return None
