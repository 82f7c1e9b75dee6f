"""What the heading, the titles and the notes of a scatter diagram say about it."""

from __future__ import annotations

import re
from typing import Any

from shiprel.arrays import one_of
from shiprel.files.table import Row, Table
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind


def word(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that matches whole words in any case. An underscore parts words, as a space does."""
    return re.compile(rf"(?<![a-z0-9])({pattern})(?![a-z0-9])", re.IGNORECASE)


_SIGNIFICANT = r"h_?s|h_?m0|h1/3|swh"
_PERIODS = {
    "tz": word(r"t_?z|t_?m?02|zero[- ]?(up|down)?[- ]?crossing"),
    "tp": word(r"t_?p|peak period"),
    "t1": word(r"t_?1|t_?m?01"),
    "t0m1": word(r"t_?0m1|t_?m-1[,.]?0|t_?e|energy period"),
}
HEIGHT = word(rf"{_SIGNIFICANT}|heights?")
PERIOD = word("|".join(["t|periods?", *(pattern.pattern for pattern in _PERIODS.values())]))
CUMULATIVE = word(r"cum|cumul\w*|accumulated|cdf|(non-?)?exceed\w*|running")
LOWER = word(r"lower|low|from|min|minimum|start")
UPPER = word(r"upper|high|to|max|maximum|end")

_LIMITS = word(r"(upper|lower)[ _-]?((class|bin)[ _-])?(limits?|bounds?|boundar\w+|edges?|ends?)")
_OF_CLASSES = word(r"class(es)?|bins?|labels?|headings?|intervals?|are")


def period_kind(table: Table, header: Row, notes: list[Row], given: PeriodKind | None) -> Any:
    """Take the period that the header or the labels of the rows name, or else the titles and notes."""
    noted = {row.line for row in notes}
    label = next((row.cells[0] for row in table.rows if row.line > header.line and row.line not in noted), "")
    named = _kinds_in(f"{header.text} {label}") or _kinds_in(" ".join(row.text for row in notes))
    if given is None and len(named) != 1:
        cause = f"the file names {' and '.join(named) or 'no period that is known'}"
        raise table.error(header, f"{cause}. Give period_kind= one of {', '.join(map(repr, PERIOD_KINDS))}.")

    if given is not None:
        one_of("period_kind", given, PERIOD_KINDS)
        if named and given not in named:
            raise table.error(header, f"the file tabulates {named[0]}, but period_kind is {given!r}.")
    return given or named[0]


def _kinds_in(text: str) -> list[str]:
    return [kind for kind, name in _PERIODS.items() if name.search(text)]


def require_significant(table: Table, header: Row, notes: list[Row]) -> None:
    """Refuse a table of other heights. The titles count only if none of them, nor the header, names Hs."""
    significant = word(rf"{_SIGNIFICANT}|significant")
    names_hs = any(significant.search(row.text) for row in [header, *notes])

    for row in [header] if names_hs else [header, *notes]:
        if other := word(r"h_?max|h_?rms|(individual|maximum|rms) wave heights?").search(row.text):
            raise table.error(row, f"the heights are {other[0]}, but they must be significant heights, Hs.")


def stated_end(name: re.Pattern[str], heading: str, notes: list[Row]) -> str | None:
    """Return "upper" or "lower" if the classes of height or of period, by ``name``, are labelled by that end."""
    for part in re.split(r"[\\/]", heading):
        is_of_both = re.search(r"(?i)(limits|bounds|edges)\W*$", heading) and len(_LIMITS.findall(heading)) == 1
        if (is_of_both or _concerns(name, part)) and (end := _end_in_heading(part)):
            return end

    for row in notes:
        for clause in re.split(r"[;.] ", row.text):
            ends = {match[2].lower() for match in _LIMITS.finditer(clause)}
            is_about_classes = _OF_CLASSES.search(clause) and not re.search(r"(?i)\b(in|ex)clu|\bnot\b", clause)
            if len(ends) == 1 and is_about_classes and _concerns(name, clause):
                return ends.pop()
    return None


def _end_in_heading(text: str) -> str | None:
    """Read "Hs upper limit", or a name that is followed by one such word alone, as in "Hs from (m)"."""
    if limit := _LIMITS.search(text):
        return limit[2].lower()
    if HEIGHT.search(text) and PERIOD.search(text):  # in "Hs to Tz", the word only joins the two
        return None

    rest = PERIOD.sub("", HEIGHT.sub("", text))
    rest = " ".join(word(r"m|ft|s|wave|class|up").sub("", re.sub(r"[_()\[\],]", " ", rest)).split())
    if LOWER.fullmatch(rest) or rest in ("≥", ">="):
        return "lower"
    if UPPER.fullmatch(rest) or rest in ("≤", "<=", "<"):
        return "upper"
    return None


def _concerns(name: re.Pattern[str], text: str) -> bool:
    """Say whether some words name this quantity, or name neither and so are about both."""
    return bool(name.search(text)) or not (HEIGHT.search(text) or PERIOD.search(text))
