"""Where things stand on each kind of slide. The template is drawn from these, and the text is fitted to them."""

from typing import NamedTuple

WIDTH, HEIGHT = 960, 540  # 16:9
FONT, CODE_FONT = "Arial", "Courier New"
LINE, GAP, INDENT = 1.2, 0.6, 1.6  # a line, the space before a paragraph and a list's indent, in sizes of the font
CELL_MARGIN, ROW_MARGIN = 8, 4


class Box(NamedTuple):
    """A rectangle, measured from the slide's top left corner."""

    left: float
    top: float
    width: float
    height: float


class Layout(NamedTuple):
    """One kind of slide.

    Attributes:
        colour: The name, in the theme, of the colour of its title and its band.
        title_sizes: The sizes that its title may have. The first is the template's.
        sizes: The same for its body, which is the caption if it has an exhibit.
        exhibit: The place of a figure or a table.
    """

    colour: str = "accent1"
    title: Box = Box(48, 22, 864, 64)
    body: Box = Box(48, 100, 864, 408)
    band: Box | None = Box(0, 0, 14, HEIGHT)
    title_sizes: tuple[int, ...] = (32, 30, 28, 26, 24)
    sizes: tuple[int, ...] = (28, 26, 24, 22, 20)
    exhibit: Box | None = None


BOXES = {
    "Definition": Layout("accent4"),
    "Key result": Layout("accent3"),
    "Procedure": Layout("accent5"),
    "Common mistake": Layout("accent2"),
}

LAYOUTS = {
    "Title": Layout(
        title=Box(120, 130, 780, 170),
        body=Box(120, 315, 780, 80),
        band=Box(0, 0, 72, HEIGHT),
        title_sizes=(48, 40),
    ),
    "Sitting": Layout(
        title=Box(120, 50, 780, 80),
        body=Box(120, 150, 780, 350),
        band=Box(0, 0, 72, HEIGHT),
        title_sizes=(44,),
    ),
    "Text": Layout(),
    **BOXES,
    "Question": Layout("accent6"),
    "Figure": Layout(
        title=Box(30, 8, 900, 46),
        exhibit=Box(24, 56, 912, 410),
        body=Box(30, 468, 880, 66),
        band=None,
        title_sizes=(28, 26, 24, 22, 20),
        sizes=(18, 16),
    ),
    "Tall figure": Layout(
        title=Box(750, 16, 200, 130),
        exhibit=Box(8, 8, 732, 524),
        body=Box(750, 156, 200, 358),
        band=None,
        title_sizes=(22, 20, 18),
        sizes=(18, 16, 14),
    ),
    "Table": Layout(body=Box(48, 90, 864, 66), exhibit=Box(48, 162, 864, 350), sizes=(18, 16, 14)),
}

SLIDE_NUMBER = Box(912, 516, 40, 18)
