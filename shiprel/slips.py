"""Mistakes that any answer may show. The book's exercises and the marking of coursework give the same hints."""

from __future__ import annotations

WRONG_UNIT = "The digits are right, but not the power of ten. Check the unit."

# Each hint, by the factor that its mistake puts on the right answer
SLIPS = {
    -1: "The size is right, but check the sign.",
    100: "That looks like a percentage. Give a fraction.",
    1e3: WRONG_UNIT,
    1e-3: WRONG_UNIT,
    1e6: WRONG_UNIT,
    1e-6: WRONG_UNIT,
}
