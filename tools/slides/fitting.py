"""Choose each slide's sizes, split it if it is too long, and refuse it if it would still overflow."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NoReturn

from shiprel.style import SETTINGS
from slides import measure
from slides.layouts import GAP, LAYOUTS, Box
from slides.model import Paragraph, Slide, SlideError, Still, plain
from slides.sentences import joined

LABELS_WANTED, LABELS_LEAST = 16, 13  # the size of a figure's labels on the slide
WIDE_EQUATION_SIZES = (18, 16)
CELL_SIZES = (24, 22, 20, 18, 16, 14)
MOST_PAGES = 5


def fit(slide: Slide) -> list[Slide]:
    """Return the slide with its sizes chosen, as several slides if need be."""
    if slide.still:
        pages = [_figure(slide, slide.still)]
    elif slide.rows:
        pages = _table(slide)
    else:
        pages = _text(slide)

    if len(pages) > 1:
        counts = [plain(f"({number}\u00a0of\u00a0{len(pages)})") for number in range(1, len(pages) + 1)]
        pages = [replace(page, title=joined([page.title, count])) for page, count in zip(pages, counts, strict=True)]
    return [replace(page, title_size=_title_size(page) or _refuse(page, "title")) for page in pages]


def caption_size(slide: Slide) -> int | None:
    """Return the largest size at which a caption fits, if there is one."""
    layout = LAYOUTS[slide.layout]
    return _largest(slide.body, layout.sizes, layout.body)


def picture_box(slide: Slide, still: Still) -> Box:
    """Return the largest place for a figure, in the middle of its layout's."""
    room = LAYOUTS[slide.layout].exhibit
    assert room is not None

    scale = min(room.width / still.width, room.height / still.height)
    width, height = scale * still.width, scale * still.height
    return Box(room.left + (room.width - width) / 2, room.top + (room.height - height) / 2, width, height)


def label_size(slide: Slide, still: Still) -> float:
    """Return the size on the slide of a figure's axis labels and tick labels."""
    return SETTINGS["font.size"] * picture_box(slide, still).width / still.width


def _refuse(slide: Slide, part: str) -> NoReturn:
    start = slide.body[0].text[:60] if slide.body else ""
    raise SlideError(f'The {part} of the slide "{slide.title.text}" would overflow. Shorten or divide it: "{start}…"')


def _largest(paragraphs: list[Paragraph], sizes: tuple[int, ...], box: Box) -> int | None:
    return next((size for size in sizes if measure.height(paragraphs, size, box.width) <= box.height), None)


def _title_size(slide: Slide) -> int | None:
    layout = LAYOUTS[slide.layout]
    return _largest([measure.in_bold(slide.title)], layout.title_sizes, layout.title)


def _figure(slide: Slide, still: Still) -> Slide:
    """Put the caption below the figure, or beside it if that is what makes the labels large enough."""
    both = [replace(slide, layout=name) for name in ("Figure", "Tall figure")]
    fitting = [each for each in both if caption_size(each) and _title_size(each)]
    if not fitting:
        _refuse(slide, "caption or the title")

    best = max(fitting, key=lambda each: min(label_size(each, still), LABELS_WANTED))
    if label_size(best, still) < LABELS_LEAST:
        raise SlideError(
            f'The labels on the slide "{slide.title.text}" would be {label_size(best, still):.1f} pt, and '
            f"{LABELS_LEAST} is the least. Make the figure less tall, or its caption shorter."
        )
    return replace(best, size=caption_size(best) or 0)


def _text(slide: Slide) -> list[Slide]:
    """Use as few slides as will do, with the largest text that fits them."""
    layout = LAYOUTS[slide.layout]
    too_wide = math.isinf(measure.height(slide.body, layout.sizes[-1], layout.body.width))
    sizes = (*layout.sizes, *WIDE_EQUATION_SIZES) if too_wide else layout.sizes

    for count in range(1, MOST_PAGES + 1):
        for size in sizes:
            if pages := _best_division(slide.body, count, size, layout.body):
                return [replace(slide, body=page, size=_largest(page, sizes, layout.body) or size) for page in pages]
    _refuse(slide, "text")


def _best_division(body: list[Paragraph], count: int, size: int, box: Box) -> list[list[Paragraph]]:
    """Return the most even division that fits, if there is one. An equation stays with its lead-in if it can."""
    heights = [measure.paragraph_height(paragraph, size, box.width) + GAP * size for paragraph in body]

    def tallest(pages: list[slice]) -> float:
        return max(sum(heights[page]) for page in pages) - GAP * size

    def fault(pages: list[slice]) -> tuple[int, float]:
        return sum(bool(body[page.start].tex) for page in pages[1:]), tallest(pages)

    fitting = [pages for pages in _divisions(len(body), count) if tallest(pages) <= box.height]
    return [body[page] for page in min(fitting, key=fault)] if fitting else []


def _divisions(length: int, count: int) -> Iterator[list[slice]]:
    for cuts in combinations(range(1, length), count - 1):
        yield [slice(start, stop) for start, stop in pairwise([0, *cuts, length])]


def _table(slide: Slide) -> list[Slide]:
    """Share the rows evenly among as few slides as will do, with the headings on each."""
    room = LAYOUTS[slide.layout].exhibit
    assert room is not None
    if not caption_size(slide):
        _refuse(slide, "caption")

    def fits(rows: list[list[Paragraph]], size: int) -> bool:
        widths = measure.column_widths(rows, size, room.width)
        return sum(measure.row_heights(rows, size, widths)) <= room.height

    head, *rows = slide.rows
    for sizes in CELL_SIZES[:-1], CELL_SIZES[-1:]:  # the smallest is only for a table that is too wide
        for count in range(1, MOST_PAGES + 1):
            step = math.ceil(len(rows) / count)
            pages = [[head, *rows[start : start + step]] for start in range(0, len(rows), step)]
            for size in sizes:
                if all(fits(page, size) for page in pages):
                    return [replace(slide, rows=page, size=size) for page in pages]
    _refuse(slide, "table")
