"""A question on a concept: a choice among lettered options, each with the reason why it is right or wrong."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from shiprel.errors import InputError
from shiprel.teaching.exercise import Feedback
from shiprel.teaching.page import scripted


@dataclass(frozen=True)
class Concept:
    """What :func:`check` knows about one such question. The question and its options are in the chapter's text.

    Attributes:
        answer: The letter of the right option.
        reasons: For each letter, why. A reason for a wrong option does not say which is right.
    """

    PROMPT = "put the letter of your choice, in quotes, in place of None, and run this cell."

    answer: str
    reasons: Mapping[str, str]

    def judge(self, choice: object) -> Feedback:
        """Reply to a letter."""
        letter = choice.strip(" ().").lower() if isinstance(choice, str) else ""
        if letter not in self.reasons:
            letters = ", ".join(map(repr, self.reasons))
            raise InputError(f"answer is {choice!r}, but it must be one of {letters}, in quotes.")

        correct = letter == self.answer
        return Feedback(correct, f"{'Correct.' if correct else 'Not so.'} {self.reasons[letter]}")

    def on_page(self, label: str) -> str:
        """Return a button for each option. The replies are in the page, hidden, and the PDF prints them."""
        buttons = "".join(f'<button aria-pressed="false">({letter})</button>' for letter in self.reasons)
        replies = "".join(
            f'<li data-correct="{str(reply.correct).lower()}">({letter}) {escape(reply.message)}</li>'
            for letter in self.reasons
            for reply in [self.judge(letter)]
        )
        markup = (
            f'<div role="group" aria-label="Your answer to {escape(label)}">Your answer: {buttons}</div>'
            f'<p role="status"></p><ul hidden title="{escape(label)}">{replies}</ul>'
        )
        return scripted("concept", markup, None)
