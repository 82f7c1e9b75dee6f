"""The key ``time_share``, which divides her time among her conditions, and among the legs of her route."""

from __future__ import annotations

from shiprel.assessment.reading.entries import Entries
from shiprel.errors import InputError


def read_shares(tables: list[Entries], whole: float, reason: str) -> list[float]:
    """Return the share of each table. If none is given, they are equal parts of ``whole``, for the reason stated."""
    given = [table["time_share"] for table in tables if "time_share" in table]
    lacking = [table for table in tables if "time_share" not in table]
    if given and lacking:
        raise InputError(f"{lacking[0].path}time_share is missing. Give it in every such table, or in none.")

    total = sum(given)
    if total > 1.001:
        raise tables[-1].error("time_share", f"that brings the sum to {total:.3g}, which is more than 1")

    equal_part = whole / len(tables)
    shares = [table.get("time_share", equal_part, reason) for table in tables]
    return [share / max(total, 1) for share in shares]  # rounded shares may add up to a little over 1
