"""Laying out the frames of a slider. Fitting the axes round their labels takes half of the time to draw a figure.

Most frames have the same axes and labels as the one before, so they can have the same layout too.
"""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox


class FrameLayout:
    """Remembers where the axes of the last frame stood."""

    def __init__(self) -> None:
        self._margins: object = None
        self._places: list[Bbox] = []
        self._headings: list[tuple[float, float]] = []

    def apply(self, figure: Figure) -> None:
        """Place the axes of a frame: as before if the same things surround them, and otherwise afresh."""
        engine = figure.get_layout_engine()
        if not isinstance(engine, ConstrainedLayoutEngine) or any(ax.get_axes_locator() for ax in figure.axes):
            return

        margins = _what_takes_room(figure)
        if margins == self._margins:
            self._place_as_before(figure)
        else:
            engine.execute(figure)
            self._margins = margins
            self._places = [ax.get_position(original=True).frozen() for ax in figure.axes]
            self._headings = [text.get_position() for text in figure.texts]

        figure.set_layout_engine("none")

    def _place_as_before(self, figure: Figure) -> None:
        for ax, place in zip(figure.axes, self._places, strict=True):
            ax.set_position(place)
        for text, position in zip(figure.texts, self._headings, strict=True):
            text.set_position(position)


def _what_takes_room(figure: Figure) -> object:
    """Describe what stands in the margins. A title's words do not matter, but its number of lines does."""
    headings = [len(text.get_text().splitlines()) for text in figure.texts]
    legends = [[text.get_text() for text in legend.get_texts()] for legend in figure.legends]
    return tuple(figure.get_size_inches()), headings, legends, [_around(ax) for ax in figure.axes]


def _around(ax: Axes) -> object:
    """Describe the labels round one pair of axes. The limits decide the numbers along them."""
    legend = ax.get_legend()
    entries = [text.get_text() for text in legend.get_texts()] if legend else []
    title_lines = len(ax.get_title().splitlines())
    return ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel(), title_lines, entries
