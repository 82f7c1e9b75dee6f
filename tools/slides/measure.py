"""How much room text takes. These are estimates, which err on the large side."""

import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import matplotlib as mpl

from slides import equation_picture
from slides.layouts import CELL_MARGIN, GAP, INDENT, LINE, ROW_MARGIN
from slides.model import Paragraph, Span

MATH_ALLOWANCE = 1.15  # PowerPoint sets a formula in Cambria Math, which is larger than what is measured here
UNKNOWN_WIDTH, CODE_WIDTH, INDEX_SIZE = 0.72, 0.6, 0.7  # in sizes of the font
STACKED = re.compile(r"<m:(f|nary|limLow)>")


def height(paragraphs: list[Paragraph], size: float, width: float) -> float:
    """Return the height of some paragraphs, which is infinite if a word or an equation is wider than the room."""
    return sum(paragraph_height(each, size, width) for each in paragraphs) + GAP * size * (len(paragraphs) - 1)


def paragraph_height(paragraph: Paragraph, size: float, width: float) -> float:
    """Return the height of one paragraph."""
    room = width / size - INDENT * paragraph.depth

    if paragraph.tex and (picture := equation_picture.draw(paragraph.tex)):
        return size * (MATH_ALLOWANCE * picture.height + GAP) if MATH_ALLOWANCE * picture.width <= room else math.inf

    formulas = [span.omml for span in paragraph.spans if span.omml]
    lines = _lines(_word_widths(paragraph), room)
    if paragraph.tex:  # with no picture to measure, allow each of its rows the height of a fraction
        return size * 2.5 * max(lines, paragraph.tex.count(r"\\") + 1)

    stacked = sum(bool(STACKED.search(omml)) for omml in formulas)
    return size * (LINE * lines + 0.1 * min(lines, len(formulas)) + 0.5 * min(lines, stacked))


def column_widths(rows: list[list[Paragraph]], size: float, width: float) -> list[float]:
    """Give each column room for its longest word, and share what is left among those whose lines are longer."""
    columns = [[_word_widths(cell) for cell in column] for column in zip(*emboldened(rows), strict=True)]
    margins = 2 * CELL_MARGIN + 2
    least = [margins + size * max(max(words) for words in column) for column in columns]
    most = [margins + size * max(sum(words) + _space() * len(words) for words in column) for column in columns]

    if sum(most) <= width:
        return [each * min(width / sum(most), 1.4) for each in most]
    share = (width - sum(least)) / (sum(most) - sum(least))  # negative if the table cannot fit
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]


def row_heights(rows: list[list[Paragraph]], size: float, widths: list[float]) -> list[float]:
    """Return the height of each row of a table."""
    rooms = [width - 2 * CELL_MARGIN for width in widths]
    return [
        2 * ROW_MARGIN + max(paragraph_height(cell, size, room) for cell, room in zip(row, rooms, strict=True))
        for row in emboldened(rows)
    ]


def in_bold(paragraph: Paragraph) -> Paragraph:
    """Return a paragraph as a title or a column's heading shows it."""
    return Paragraph(tuple(replace(run, bold=True) for run in paragraph.runs))


def emboldened(rows: list[list[Paragraph]]) -> list[list[Paragraph]]:
    """Return a table with its headings in bold."""
    return [[in_bold(cell) for cell in rows[0]], *rows[1:]]


def _lines(words: list[float], room: float) -> float:
    if max(words) > room:
        return math.inf

    lines, used = 1, -_space()
    for word in words:
        used += _space() + word
        if used > room:
            lines, used = lines + 1, word
    return lines


def _word_widths(paragraph: Paragraph) -> list[float]:
    words = [0.0]
    for span in paragraph.spans:
        allowance = MATH_ALLOWANCE if span.omml else 1
        for run in span.linear or [span]:
            first, *others = (allowance * _width(word, run) for word in run.text.split(" "))
            words[-1] += first
            words += others
    return words


def _width(word: str, style: Span) -> float:
    if style.code:
        return CODE_WIDTH * len(word)
    widths = _letter_widths(style.bold)
    return sum(widths.get(letter, UNKNOWN_WIDTH) for letter in word) * (INDEX_SIZE if style.shift else 1)


def _space() -> float:
    return _letter_widths(False)[" "]


@cache
def _letter_widths(bold: bool) -> dict[str, float]:
    """Read the widths of Helvetica, which come with Matplotlib. Arial was drawn to have the same."""
    path = Path(mpl.get_data_path(), "fonts", "pdfcorefonts", "Helvetica-Bold.afm" if bold else "Helvetica.afm")
    entries = re.findall(r"^C (\d+) ; WX (\d+)", path.read_text(encoding="latin-1"), re.MULTILINE)
    return {chr(int(code)): int(width) / 1000 for code, width in entries if int(code) < 127}
