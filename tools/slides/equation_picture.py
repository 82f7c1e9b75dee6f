"""A displayed equation as Matplotlib sets it. This gives its size, and a picture for programs other than PowerPoint."""

import re
from dataclasses import dataclass, field
from functools import cache
from io import BytesIO

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser
from PIL import Image, ImageOps

EM = 64  # pixels to the size of the font
ROW_GAP, COLUMN_GAPS = 0.45 * EM, (0.05 * EM, 1.5 * EM)  # the second is before a step's reason
FONT = FontProperties(size=EM, math_fontfamily="stix")
PARSER = MathTextParser("agg")

TOKEN = r"\s*(\\[a-zA-Z]+|\w)"  # an argument without braces

# What Matplotlib's dialect of TeX has in place of each
DIALECT = {
    rf"(\\(?:t?frac|sqrt|mathrm|overline)){TOKEN}": r"\1{\2}",
    rf"(\\t?frac\{{[^{{}}]*\}}){TOKEN}": r"\1{\2}",
    r"\\frac": r"\\dfrac",
    r"\\tfrac": r"\\frac",
    r"\\([lg]e|ne)(?![a-z])": r"\\\1q",
    r"\\[bB]igg?[lr]?(?![a-z])": "",
    r"\\[lr]vert": "|",
    r"\\bmod": r"\\;\\mathrm{mod}\\;",
    "'": "′",
    r"\s+": " ",
}


@dataclass(frozen=True)
class EquationPicture:
    """A PNG, with its width and its height in sizes of the font."""

    image: bytes = field(repr=False)
    width: float
    height: float


@dataclass(frozen=True)
class Cell:
    """The ink of one part of one line, and how far its baseline lies below its top."""

    ink: Image.Image
    ascent: int


@cache
def draw(tex: str) -> EquationPicture | None:
    """Return the picture, or None if the equation is beyond Matplotlib, as a matrix is."""
    lines = re.sub(r"\\(begin|end)\{aligned\}", "", tex).split(r"\\")
    try:
        rows = [[_cell(part) for part in line.split("&")] for line in lines if line.strip()]
    except ValueError:
        return None

    ink = _aligned(rows)
    png = BytesIO()
    ImageOps.invert(ink).save(png, "PNG")
    return EquationPicture(png.getvalue(), ink.width / EM, ink.height / EM)


def _cell(tex: str) -> Cell:
    if not tex.strip():
        return Cell(Image.new("L", (0, 0)), 0)

    for pattern, replacement in DIALECT.items():
        tex = re.sub(pattern, replacement, tex)
    parsed = PARSER.parse(f"${tex}$", dpi=72, prop=FONT)
    ink = Image.fromarray(np.array(parsed.image))
    return Cell(ink, round(parsed.height - parsed.depth))


def _aligned(rows: list[list[Cell]]) -> Image.Image:
    """Set the columns to the right and to the left in turn, as TeX does, with each row on one baseline."""
    columns = range(max(map(len, rows)))
    widths = [max(row[i].ink.width for row in rows if i < len(row)) for i in columns]
    lefts = np.cumsum([0, *(widths[i] + COLUMN_GAPS[i % 2] for i in columns)])

    ascents = [max(cell.ascent for cell in row) for row in rows]
    descents = [max(cell.ink.height - cell.ascent for cell in row) for row in rows]
    tops = np.cumsum([0, *(np.add(ascents, descents) + ROW_GAP)])

    ink = Image.new("L", (round(lefts[-2] + widths[-1]), round(tops[-1] - ROW_GAP)))
    for row, top, ascent in zip(rows, tops, ascents, strict=False):
        for i, cell in enumerate(row):
            slack = 0 if i % 2 else widths[i] - cell.ink.width
            ink.paste(cell.ink, (round(lefts[i] + slack), round(top + ascent - cell.ascent)))
    return ink
