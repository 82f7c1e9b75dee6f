"""A formula as one line of ordinary text, for notes, titles and tables, and for programs that show no equations."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from typing import Any

from lxml import etree

from slides.model import Span

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
RELATIONS = set("=≈≤≥<>≠∣→∝≡∼")
OPERATORS = set("+−×⋅±∪∩")
THIN = "\u2009"
SMALL_POWERS = {"2": "²", "3": "³"}


def linear(omml: str) -> tuple[Span, ...]:
    """Return the runs of a formula: variables in italics, with raised and lowered indices."""
    return tuple(_sequence(etree.fromstring(omml)))


def _sequence(parent: Any) -> list[Span]:
    """Join the terms in an element, with spaces round the signs that stand between two of them."""
    runs: list[Span] = []
    for child in [] if parent is None else parent:
        term = _term(child)
        sign = _text(term)
        after_operand = bool(runs) and runs[-1].text[-1] not in " ([,"

        if sign in RELATIONS or (sign in OPERATORS and after_operand):
            term = [Span(" " * bool(runs) + sign + " " * (child.getnext() is not None))]
        elif re.fullmatch(r"[A-Za-z]{2,}", sign) and len(term) == 1 and not term[0].italic:  # such as ln
            term = [Span(THIN * after_operand), *term, Span(THIN)]
        runs += [run for run in term if run.text]
    return runs


def _term(element: Any) -> list[Span]:
    def part(name: str) -> list[Span]:
        return _sequence(element.find(M + name))

    def setting(name: str, default: str) -> str:
        found = element.find(f"*/{M}{name}")
        return default if found is None else found.get(M + "val")

    match etree.QName(element).localname:
        case "r":
            return [_run(element)]
        case "sSub" | "sSup" | "sSubSup":
            return [*part("e"), *_shifted(part("sub"), -1), *_shifted(part("sup"), 1)]
        case "limLow":
            return [*part("e"), *_shifted(part("lim"), -1), Span(THIN)]
        case "nary":
            limits = [*_shifted(part("sub"), -1), *_shifted(part("sup"), 1)]
            return [Span(setting("chr", "∫")), *limits, Span(THIN), *part("e")]
        case "f":
            fraction = [*_grouped(part("num")), Span("/"), *_grouped(part("den"))]
            return [Span("½")] if _text(fraction) == "1/2" else _guarded(fraction, element)
        case "rad":
            return [*_shifted(part("deg"), 1), Span("√"), *_grouped(part("e"))]
        case "d":
            inside = _joined(map(_sequence, element.findall(M + "e")), setting("sepChr", "|"))
            return [Span(setting("begChr", "(")), *inside, Span(setting("endChr", ")"))]
        case "acc":
            return _accented(part("e"), setting("chr", "\u0302"))
        case "bar":
            return _accented(part("e"), "\u0305")
        case "eqArr":
            return _joined(map(_sequence, element.findall(M + "e")), "; ")
        case "m":
            rows = [_joined(map(_sequence, row), ", ") for row in element.findall(M + "mr")]
            return _joined(rows, "; ")
        case name:
            return [] if name.endswith("Pr") else _sequence(element)


def _run(element: Any) -> Span:
    text = element.findtext(M + "t").replace("\u200b", "").replace("&", " ")
    upright = element.find(f"{M}rPr/{M}sty") is not None or element.find(f"{M}rPr/{M}nor") is not None
    return Span(text, italic=text.isalpha() and not upright)


def _text(runs: list[Span]) -> str:
    return "".join(run.text for run in runs)


def _joined(parts: Iterable[list[Span]], separator: str) -> list[Span]:
    runs = [run for part in parts for run in [Span(separator), *part]]
    return runs[1:]


def _shifted(runs: list[Span], shift: int) -> list[Span]:
    """Raise or lower some runs. Text has only one level each way, so an index of an index is spelled out."""
    if _text(runs) in ("′", "″", "*"):  # these stand high already
        return runs

    shifted = []
    for level, group in groupby(runs, lambda run: run.shift):
        inner = [replace(run, shift=0) for run in group]
        if level == 1 and _text(inner) in SMALL_POWERS:
            inner = [Span(SMALL_POWERS[_text(inner)])]
        elif level == 1:
            inner = [Span("^"), *_grouped(inner)]
        shifted += [replace(run, text=run.text.strip(), shift=shift) for run in inner]
    return shifted


def _grouped(runs: list[Span]) -> list[Span]:
    """Put brackets round anything more than one symbol or one number."""
    base = _text([run for run in runs if not run.shift])
    return runs if re.fullmatch(r"[∂d]?.|[\d.,]+", base) else [Span("("), *runs, Span(")")]


def _guarded(fraction: list[Span], element: Any) -> list[Span]:
    """Put brackets round a fraction if a factor follows, which would otherwise seem to be below the line."""
    following = element.getnext()
    sign = "" if following is None else _text(_term(following))
    stands_alone = not sign or sign[0] in RELATIONS | OPERATORS | set(".,;)]\u2001 ")
    return fraction if stands_alone else [Span("("), *fraction, Span(")")]


def _accented(runs: list[Span], accent: str) -> list[Span]:
    mark = "\u0305" if accent in "‾¯" else accent
    return [run if run.shift else replace(run, text="".join(letter + mark for letter in run.text)) for run in runs]
