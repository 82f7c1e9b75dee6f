"""Notes that give an RAO table another convention for its phases, its headings or its frequencies."""

from __future__ import annotations

import re
from collections.abc import Iterator

from shiprel.files.table import Row, Table
from shiprel.loads.rao_files.wording import words_in

PHASE = "sense of a positive phase"
TIME_FACTOR = "sign of iωt"
ZERO_HEADING = "sea at a heading of 0°"
FREQUENCY = "frequency"

_LAG = re.compile(r"\b(lag|lags|lagging|delay\w*|behind|retard\w*)\b")
_LEAD = re.compile(r"\b(lead|leads|leading|advance\w*|ahead)\b")

# Such as "against encounter frequency", or "the frequencies are those of encounter".
_BY_ENCOUNTER = re.compile(
    r"\b(against|by|versus|vs|function of|(frequenc\w+|omega)( type| axis| is| are)( that of| those of)?)"
    r"( the)? encounter|^(frequency|omega) encounter$|^encounter frequenc\w+$"
)
_OMEGA_T = r"(?:ω|w|omega)_?e?\*?t"

# Such as "180° = head seas", or the other way round, "head sea: 180".
_ANGLE = r"(?<![\d.])(0|180)(?![\d.]\d|\d)"
_SEA = re.compile(
    rf"{_ANGLE}(?: ?(?:°|deg\w*)(?: ?(?:is|=|:|means|for|\())?| ?(?:is|=|:|means|for|\()) ?(?:an? )?(head|following)\b"
    rf"|\b(head|following)(?:[ _]seas?|[ _]waves?)?(?:_deg)? ?(?:=|:|,|is|are|at|\() ?{_ANGLE}(?! (?!deg|and)\w)"
)


def stated(table: Table, row: Row) -> Iterator[tuple[str, str]]:
    """Yield the name and the value of each convention that a line states."""
    separator = " " if table.spaced else ", "
    line = separator.join(filter(None, row.cells))
    text = line[:1000].lower().replace("−", "-")
    words = words_in(text)

    senses = _senses_in_formulas(text)
    if re.search(r"\bphases?\b", words):
        senses |= senses_in_words(text)
    if not senses and _promises_a_sense(words):
        raise table.error(row, "say whether a positive phase is a lead or a lag, as in: phase_convention, lag")
    for sense in sorted(senses):
        yield PHASE, sense

    for sign in _signs_of_time(text):
        yield TIME_FACTOR, sign
    yield from seas_at_zero(text)

    if _BY_ENCOUNTER.search(words) and not re.search(r"\bnot\b", words):
        yield FREQUENCY, "encounter"


def senses_in_words(text: str) -> set[str]:
    """Return what a positive phase is said to be: "lead", "lag", both or neither.

    Examples:
        >>> senses_in_words("A positive phase is a lead, and a negative one a lag")
        {'lead'}
    """
    clauses = re.split(r"[,;.]|\band\b|\bbut\b|(?=\bnot\b)", text.lower())

    senses = set()
    for clause in map(words_in, clauses):
        # Each of these turns the meaning round, so two of them cancel.
        reversals = re.findall(r"\b(negative|not|wave (elevation )?(lags|leads))\b", clause)
        is_reversed = len(reversals) % 2 == 1

        if _LAG.search(clause):
            senses.add("lead" if is_reversed else "lag")
        if _LEAD.search(clause):
            senses.add("lag" if is_reversed else "lead")
    return senses


def seas_at_zero(text: str) -> Iterator[tuple[str, str]]:
    """Yield "head" or "following" for each phrase such as "180 = head seas", according to what it makes 0°."""
    for match in _SEA.finditer(text.lower()):
        angle = match[1] or match[4]
        sea = match[2] or match[3]
        opposite = "following" if sea == "head" else "head"
        yield ZERO_HEADING, sea if angle == "0" else opposite


def _promises_a_sense(words: str) -> bool:
    """Say whether a line is headed as the convention for phases, and is not about the point to which they refer."""
    is_about_the_origin = re.search(r"crest|origin|relative", words)
    return bool(re.match(r"phase (convention|sign)", words)) and not is_about_the_origin


def _senses_in_formulas(text: str) -> set[str]:
    """Read cos(ωt − ε) and its like. A term in kx belongs to the wave, and is no phase."""
    signs = re.findall(rf"(?:cos|sin)\({_OMEGA_T}([+-])(?!k)", text.replace(" ", ""))
    if not signs:
        signs = _signs_of_time(text)
    return {"lead" if sign == "+" else "lag" for sign in signs}


def _signs_of_time(text: str) -> list[str]:
    """Return the sign in each factor exp(±iωt)."""
    signs = re.findall(rf"(?:exp|e\^)[({{]?([+-]?)[ij]\*?{_OMEGA_T}", text.replace(" ", ""))
    return [sign or "+" for sign in signs]
