"""What the heading, the titles and the notes of a scatter diagram say about it."""

from __future__ import annotations

import re

from shiprel.arrays import one_of
from shiprel.files.table import Row, Table
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind


def word(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that matches whole words in any case. An underscore parts words, as a space does."""
    return re.compile(rf"(?<![a-z0-9])({pattern})(?![a-z0-9])", re.IGNORECASE)


_SIGNIFICANT = r"h_?s|h_?m0|h1/3|swh"
_PERIODS: dict[PeriodKind, re.Pattern[str]] = {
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
_NAMES_HS = word(rf"{_SIGNIFICANT}|significant")
_OTHER_HEIGHT = word(r"h_?max|h_?rms|(individual|maximum|rms) wave heights?")
_FILLER = word(r"m|ft|s|wave|class|up")


def names_both(text: str) -> bool:
    """Say whether some words name the height and the period."""
    return bool(HEIGHT.search(text) and PERIOD.search(text))


def names_either(text: str) -> bool:
    """Say whether some words name the height or the period."""
    return bool(HEIGHT.search(text) or PERIOD.search(text))


def names_height_only(text: str) -> bool:
    """Say whether some words name the height, and not the period."""
    return bool(HEIGHT.search(text)) and not PERIOD.search(text)


def period_kind(table: Table, header: Row, notes: list[Row], given: PeriodKind | None) -> PeriodKind:
    """Take the period that the header or the labels of the rows name, or else the titles and notes."""
    label = _first_label(table, header, notes)
    named = _kinds_in(f"{header.text} {label}")
    if not named:
        named = _kinds_in(" ".join(row.text for row in notes))

    if given is not None:
        one_of("period_kind", given, PERIOD_KINDS)
        if named and given not in named:
            raise table.error(header, f"the file tabulates {named[0]}, but period_kind is {given!r}.")
        return given

    if len(named) != 1:
        found = " and ".join(named) or "no period that is known"
        choices = ", ".join(map(repr, PERIOD_KINDS))
        raise table.error(header, f"the file names {found}. Give period_kind= one of {choices}.")
    return named[0]


def _first_label(table: Table, header: Row, notes: list[Row]) -> str:
    """Return the first cell of the first row under the heading that is no note."""
    noted = {row.line for row in notes}
    for row in table.rows:
        if row.line > header.line and row.line not in noted:
            return row.cells[0]
    return ""


def _kinds_in(text: str) -> list[PeriodKind]:
    return [kind for kind, name in _PERIODS.items() if name.search(text)]


def require_significant(table: Table, header: Row, notes: list[Row]) -> None:
    """Refuse a table of other heights. The titles count only if none of them, nor the header, names Hs."""
    rows = [header, *notes]
    if any(_NAMES_HS.search(row.text) for row in rows):
        rows = [header]

    for row in rows:
        if other := _OTHER_HEIGHT.search(row.text):
            raise table.error(row, f"the heights are {other[0]}, but they must be significant heights, Hs.")


def stated_end(name: re.Pattern[str], heading: str, notes: list[Row]) -> str | None:
    """Return "upper" or "lower" if the classes of height or of period, by ``name``, are labelled by that end."""
    ends_in_plural = re.search(r"(?i)(limits|bounds|edges)\W*$", heading)
    is_of_both = ends_in_plural and len(_LIMITS.findall(heading)) == 1  # as in "Hs/Tz upper limits"

    for part in re.split(r"[\\/]", heading):
        end = _end_in_heading(part)
        if end and (is_of_both or _concerns(name, part)):
            return end

    for row in notes:
        for clause in re.split(r"[;.] ", row.text):
            end = _end_in_note(clause)
            if end and _concerns(name, clause):
                return end
    return None


def _end_in_note(clause: str) -> str | None:
    """Read "labels are upper limits". A clause such as "classes include their upper limits" says nothing of labels."""
    ends = {match[2].lower() for match in _LIMITS.finditer(clause)}
    if len(ends) != 1 or not _OF_CLASSES.search(clause):
        return None

    says_something_else = re.search(r"(?i)\b(in|ex)clu|\bnot\b", clause)
    return None if says_something_else else ends.pop()


def _end_in_heading(text: str) -> str | None:
    """Read "Hs upper limit", or a name that is followed by one such word alone, as in "Hs from (m)"."""
    if limit := _LIMITS.search(text):
        return limit[2].lower()
    if names_both(text):  # in "Hs to Tz", the word only joins the two
        return None

    rest = _beside_the_name(text)
    if LOWER.fullmatch(rest) or rest in ("≥", ">="):
        return "lower"
    if UPPER.fullmatch(rest) or rest in ("≤", "<=", "<"):
        return "upper"
    return None


def _beside_the_name(heading: str) -> str:
    """Return what is left of a heading without the name of its quantity, its unit and its punctuation."""
    rest = HEIGHT.sub("", heading)
    rest = PERIOD.sub("", rest)
    rest = re.sub(r"[_()\[\],]", " ", rest)
    rest = _FILLER.sub("", rest)
    return " ".join(rest.split())


def _concerns(name: re.Pattern[str], text: str) -> bool:
    """Say whether some words name this quantity, or name neither and so are about both."""
    return bool(name.search(text)) or not names_either(text)
