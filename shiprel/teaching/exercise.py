"""An exercise that asks for a number. Its answer and likely mistakes become a list of ranges with a reply for each."""

from __future__ import annotations

import math
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from html import escape

from shiprel.arrays import Real, finite
from shiprel.errors import InputError
from shiprel.slips import SLIPS
from shiprel.teaching.page import scripted
from shiprel.teaching.typed_numbers import read_number

LARGEST = sys.float_info.max


@dataclass(frozen=True, repr=False)
class Feedback:
    """The reply to an answer. It is true if the answer is right."""

    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Band:
    """The reply to any answer from ``low`` to ``high``."""

    low: float
    high: float
    message: str
    correct: bool = False


@dataclass(frozen=True)
class Exercise:
    """What :func:`check` knows about one exercise. No message may give the answer away.

    Attributes:
        answer: The right answer, computed by the library.
        mistakes: For each hint, the answer to which that mistake leads.
        tolerance: The relative error that is accepted.
    """

    PROMPT = "put your answer in place of None, and run this cell."

    answer: Real
    mistakes: Mapping[str, Real]
    tolerance: float = 0.01

    def judge(self, answer: object) -> Feedback:
        """Reply to a number, or to one that has been typed as text."""
        if isinstance(answer, str):
            return self._judge_text(answer)

        value = finite("answer", answer)
        if value.size != 1:
            raise InputError(f"answer holds {value.size} numbers, but it must be one. Write 34500, with no comma.")

        band = next(band for band in self.bands() if band.low <= value.item() <= band.high)
        return Feedback(band.correct, band.message)

    def _judge_text(self, text: str) -> Feedback:
        typed = read_number(text)
        if not typed.readings:
            raise InputError(f"answer is {text!r}, but it must be one number, such as 2.5, 34500 or 1.2e-3.")
        if len(typed.readings) == 2:
            return Feedback(False, "Do you mean {} or {}? Type it again without the comma.".format(*typed.readings))

        number = float(typed.readings[0])
        if typed.is_per_cent:  # 2.47% is 0.0247, unless the size of the answer shows that it is a number of per cent
            right = abs(float(self.answer))
            asks_for_per_cent = right > 1 and right / 10 < abs(number) < right * 10
            return self.judge(number if asks_for_per_cent else float(f"{number / 100:.15g}"))

        reply = self.judge(number)
        note = " (The number is taken to be in the unit that the exercise asks for.)" if typed.unit else ""
        return Feedback(reply.correct, reply.message + note)

    def on_page(self, label: str) -> str:
        """Return a box in which to type the answer."""
        form = (
            f'<form><label>Your answer to {escape(label)} <input type="text" size="12" autocomplete="off"></label> '
            '<button>Check</button></form><p role="status"></p>'
        )
        return scripted("check", form, [asdict(band) for band in self.bands()])

    def bands(self) -> list[Band]:
        """Return the bands. The first that holds an answer gives the reply."""
        answer = float(self.answer)

        def near(value: Real, message: str, *, widen: float = 1, correct: bool = False) -> Band:
            margin = abs(float(value)) * self.tolerance * widen
            return Band(float(value) - margin, float(value) + margin, message, correct)

        def rounded(value: Real, figures: int, message: str) -> Band:
            short = float(f"{value:.{figures}g}")
            return Band(short, short, message)

        too_short = [rounded(answer, n, "Right so far. Give three figures, to rule out a mistake.") for n in (1, 2)]
        return [
            near(answer, "Correct.", correct=True),
            *(band for band in too_short if not any(math.isclose(band.low, v) for v in self.mistakes.values())),
            *(near(value, f"Not yet. {hint}") for hint, value in self.mistakes.items()),
            *(rounded(value, 2, f"Not yet. {hint}") for hint, value in self.mistakes.items()),
            *(
                near(answer * factor, f"Not yet. {hint}")
                for factor, hint in SLIPS.items()
                if factor != 100 or answer < 1
            ),
            near(answer, "Close. Carry more digits through the steps, and check each input.", widen=4),
            Band(answer, LARGEST, "Not yet: that is too high, and it is not a mistake that this check knows."),
            Band(-LARGEST, answer, "Not yet: that is too low, and it is not a mistake that this check knows."),
        ]
