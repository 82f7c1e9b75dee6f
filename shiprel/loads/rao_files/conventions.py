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
_BY_ENCOUNTER = re.compile(
    r"\b(against|by|versus|vs|function of|(frequenc\w+|omega)( type| axis| is| are)( that of| those of)?)"
    r"( the)? encounter|^(frequency|omega) encounter$|^encounter frequenc\w+$"
)
_OMEGA_T = r"(?:ω|w|omega)_?e?\*?t"
_ANGLE = r"(?<![\d.])(0|180)(?![\d.]\d|\d)"
_SEA = re.compile(
    rf"{_ANGLE}(?: ?(?:°|deg\w*)(?: ?(?:is|=|:|means|for|\())?| ?(?:is|=|:|means|for|\()) ?(?:an? )?(head|following)\b"
    rf"|\b(head|following)(?:[ _]seas?|[ _]waves?)?(?:_deg)? ?(?:=|:|,|is|are|at|\() ?{_ANGLE}(?! (?!deg|and)\w)"
)


def stated(table: Table, row: Row) -> Iterator[tuple[str, str]]:
    """Yield the name and the value of each convention that a line states."""
    text = (" " if table.spaced else ", ").join(filter(None, row.cells))[:1000].lower().replace("−", "-")
    words = words_in(text)

    senses = _senses_in_formulas(text)
    if re.search(r"\bphases?\b", words):
        senses |= senses_in_words(text)
    if re.match(r"phase (convention|sign)", words) and not senses and not re.search(r"crest|origin|relative", words):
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
    senses = set()
    for clause in map(words_in, re.split(r"[,;.]|\band\b|\bbut\b|(?=\bnot\b)", text.lower())):
        is_reversed = len(re.findall(r"\b(negative|not|wave (elevation )?(lags|leads))\b", clause)) % 2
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
        yield ZERO_HEADING, "head" if (sea == "head") == (angle == "0") else "following"


def _senses_in_formulas(text: str) -> set[str]:
    """Read cos(ωt − ε) and its like. A term in kx belongs to the wave, and is no phase."""
    signs = re.findall(rf"(?:cos|sin)\({_OMEGA_T}([+-])(?!k)", text.replace(" ", ""))
    senses = {"lead" if sign == "+" else "lag" for sign in signs}
    return senses or {"lead" if sign == "+" else "lag" for sign in _signs_of_time(text)}


def _signs_of_time(text: str) -> list[str]:
    """Return the sign in each factor exp(±iωt)."""
    signs = re.findall(rf"(?:exp|e\^)[({{]?([+-]?)[ij]\*?{_OMEGA_T}", text.replace(" ", ""))
    return [sign or "+" for sign in signs]
