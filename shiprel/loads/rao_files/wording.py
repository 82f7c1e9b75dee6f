"""The words that an RAO table uses for its columns, its units and its response."""

from __future__ import annotations

import re

from shiprel.loads.rao_metadata import LOADS, MOTIONS, VERTICAL_MOMENT

NAMES = {  # how the heading of each column starts, once it is in lower case with spaces between its words
    "frequency": r"(wave |angular |encounter )?(omega\w*|ω\w*|w|we|f|freq\w*|period|t)",
    "heading": r"(wave )?(heading|direction|beta|β|χ)",
    "amplitude": r"amp\w*|magnitude|modulus|rao(?! (phase|real|imag))",
    "phase": r"(rao )?phase",
    "real": r"(rao )?(real|re)",
    "imaginary": r"(rao )?(imag\w*|im)",
}

_ONE_UNIT = r"(?:[kmg]?n|[kmg]?pa|[cm]?m|ft|rad|deg|°|tonnes?|tons?|tf?|kips?|lbf?|s(?:\^?2|²)?|g)"
_UNIT = re.compile(rf"\(?{_ONE_UNIT}(?:[ .*·/()-]{{0,3}}{_ONE_UNIT}){{0,4}}\)?", re.IGNORECASE)
_LOADS = {  # the words for each of LOADS
    VERTICAL_MOMENT: r"vertical (wave )?(bending|moment)|vbm|vwbm",
    "horizontal bending moment": r"(horizontal|lateral) (wave )?(bending|moment)|hbm|hwbm",
    "torsion": r"torsion(al)?|torque",
    "horizontal shear force": r"(horizontal|lateral) shear",
    "vertical shear force": r"(?<!horizontal )(?<!lateral )shear",
    "axial force": r"axial force",
}


def words_in(text: str) -> str:
    """Return the words in lower case, with one space between them."""
    spelled = text.lower().replace("°", " deg ")
    return " ".join(re.findall(r"[^\W_]+", spelled))


def named(name: str, words: str) -> bool:
    """Say whether a heading is that of one of the columns in ``NAMES``, and not of a remark on it."""
    return bool(re.match(rf"({NAMES[name]})\b(?! (convention|sign|units?$))", words))


def is_unit(text: str) -> bool:
    """Say whether some text is made of units alone, as kN m/m is."""
    return bool(_UNIT.fullmatch(text))


def unit_in(heading: str) -> str:
    """Return the unit in the heading of a column: in brackets, or after its name.

    Examples:
        >>> [unit_in(text) for text in ("amplitude (kN m/m)", "amp_kNm_per_m", "RAO in m/m", "amplitude (heave)")]
        ['kN m/m', 'kNm/m', 'm/m', '']
    """
    pieces = heading[:200].replace("_", " ").split()
    spelled = " ".join(pieces).replace(" per ", "/")

    bracketed = re.findall(r"\(([^()]*)\)", spelled) + re.findall(r"\[(.*?)\]", spelled)
    endings = [spelled[gap.end() :] for gap in re.finditer(" ", spelled)]
    for candidate in map(str.strip, bracketed + endings):
        if is_unit(candidate):
            return candidate
    return ""


def response_in(words: str) -> str:
    """Return the one response that the words of a heading or a setting name."""
    if re.search(r"\bvertical\b", words) and re.search(r"\b(horizontal|lateral)\b", words):
        return ""

    found = [name for name, pattern in _LOADS.items() if re.search(rf"\b({pattern})\b", words)]
    found += [name for name in MOTIONS if name in words.split()]
    return found[0] if len(found) == 1 else ""


def response_in_title(words: str) -> str:
    """Return the load that a title is about. "Roll damping" and "torsion is ignored" are about something else."""
    names_load = re.search(r"\b(moments?|bending|forces?|[vh]w?bm|rao)\b", words)
    is_aside = re.search(r"\b(no|not|without|ignor\w+|neglect\w*|[ie][nx]clud\w+|stiffness)\b", words)
    if is_aside or not names_load:
        return ""

    response = response_in(words)
    return response if response in LOADS else ""
