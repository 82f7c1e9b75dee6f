"""One printed number beside the value that the library computes for it."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, replace
from decimal import Decimal

import numpy as np

from shiprel.arrays import Real

# Why a row differs
ROUNDING = "rounding or numerical noise"
SCAN = "misreading of the scan"
MODEL = "different model or input"
ERROR = "error in the source"
UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class Row:
    """A row of the ledger. The verdict is never written by hand: it follows from the two numbers.

    Attributes:
        source: The publication and the place in it.
        quantity: What the number is, with its unit.
        text: The number as printed. Its last digit sets the tolerance.
        computed: The library's value, from the example's inputs.
        note: Why the two differ, or what a reader should know about the comparison.
        input_rounding: How far the rounding of a printed input can move the result, where that exceeds a digit.
        cause: Why the two differ, as one of the five constants above. Unlike the verdict, it is a judgement.
        assumed: Any input that the source does not print, or that is not used as it stands there.
        scored: False for a row that reproduces nothing, and is left out of the ledger. It either compares another
            ship or model with the source's, or takes a second look at a number that another row scores.
    """

    source: str
    quantity: str
    text: str
    computed: Real
    note: str = ""
    input_rounding: Real = 0.0
    _: KW_ONLY
    cause: str = ""
    assumed: str = ""
    scored: bool = True

    @property
    def printed(self) -> float:
        """The printed number."""
        return float(self._decimal)

    @property
    def last_digit(self) -> int:
        """The power of ten of the last printed digit."""
        return int(self._decimal.as_tuple().exponent)

    @property
    def verdict(self) -> str:
        """``"agrees"`` within one unit of the last printed digit, and otherwise ``"differs"``."""
        tolerance = 10.0**self.last_digit + self.input_rounding
        return "agrees" if np.abs(self.computed - self.printed) <= tolerance else "differs"

    @property
    def kind(self) -> str:
        """The cause if the row differs, and otherwise empty."""
        return self.cause if self.verdict == "differs" else ""

    @property
    def remarks(self) -> str:
        """The note, followed by the declaration of any assumed input."""
        declaration = f"Input: {self.assumed}" if self.assumed else ""
        return f"{self.note} {declaration}".strip()

    def explained(self, cause: str, note: str) -> Row:
        """Return the row with this cause and note if it differs, and as it is if it agrees."""
        return replace(self, cause=cause, note=note) if self.verdict == "differs" else self

    @property
    def _decimal(self) -> Decimal:
        return Decimal(self.text.replace(",", ""))
