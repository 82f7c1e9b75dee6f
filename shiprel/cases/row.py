"""One printed number beside the value that the library computes for it."""

from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from shiprel.arrays import Real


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
    """

    source: str
    quantity: str
    text: str
    computed: Real
    note: str = ""
    input_rounding: Real = 0.0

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

    def noting(self, note: str) -> "Row":
        """Return the row with this note if it differs, and as it is if it agrees."""
        return replace(self, note=note) if self.verdict == "differs" else self

    @property
    def _decimal(self) -> Decimal:
        return Decimal(self.text.replace(",", ""))
