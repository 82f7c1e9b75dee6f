"""Matplotlib figures as small, sharp images that carry a description."""

from __future__ import annotations

from base64 import b64encode
from dataclasses import dataclass
from html import escape
from io import BytesIO

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from shiprel.errors import InputError
from shiprel.teaching.page import publish

DPI, PAGE_DPI = 160, 104  # drawn finer than it is shown, for dense screens


@dataclass(frozen=True)
class Picture:
    """An image as a data address, with its alternative text and its size on the page."""

    src: str
    alt: str
    width: int
    height: int

    def html(self) -> str:
        """Return the ``img`` element."""
        return (
            f'<img class="shiprel-figure" src="{self.src}" alt="{escape(self.alt)}" width="{self.width}" '
            f'height="{self.height}" style="max-width: 100%; height: auto">'
        )


def capture(figure: Figure, alt: str) -> Picture:
    """Draw a figure as lossless WebP in 128 colours, a fifth the size of a PNG. Its titles join the description."""
    titles = [title for title in (figure.get_suptitle(), *(ax.get_title() for ax in figure.axes)) if title]
    figure.set_dpi(DPI)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    buffer = BytesIO()
    _in_few_colours(image).save(buffer, "WEBP", lossless=True, quality=25, method=2)
    width, height = (round(PAGE_DPI * inches) for inches in figure.get_size_inches())
    src = f"data:image/webp;base64,{b64encode(buffer.getvalue()).decode()}"
    return Picture(src, " ".join([*alt.split(), *titles]), width, height)


def _in_few_colours(image: Image.Image) -> Image.Image:
    """Reduce an image to 128 colours, and keep those of its large areas exact. A pale grey could turn pink."""
    reduced = image.quantize(128, Image.Quantize.MAXCOVERAGE)
    palette = np.reshape(reduced.getpalette() or [], (-1, 3))

    size = (image.width // 8, image.height // 8)  # a large area shows in a coarse sample
    colours = np.asarray(image.resize(size, Image.Resampling.NEAREST)).reshape(-1, 3)
    entries = np.asarray(reduced.resize(size, Image.Resampling.NEAREST)).ravel()
    _, first, counts = np.unique(colours @ [2**16, 2**8, 1], return_index=True, return_counts=True)

    for i in np.argsort(counts):  # the commonest comes last, and so wins its entry
        if counts[i] > entries.size / 200:
            palette[entries[first[i]]] = colours[first[i]]

    reduced.putpalette(palette.astype(np.uint8).tobytes())
    return reduced


def show(alt: str) -> None:
    """Show the current figure, in place of ``plt.show()``, with a description for readers who cannot see it.

    Args:
        alt: A sentence or two that say what the figure looks like.

    Examples:
        >>> import matplotlib.pyplot as plt
        >>> _ = plt.plot([0, 1], [0, 1])
        >>> show("A straight line that rises to the right.")  # doctest: +ELLIPSIS
        {'text/plain': 'Figure: A straight line that rises to the right.', ...}
    """
    if not isinstance(alt, str) or not alt.strip():
        raise InputError(f"alt is {alt!r}, but it must be a sentence that says what the figure shows.")
    if not plt.get_fignums():
        raise InputError("There is no figure to show. Draw one in the same cell first.")
    figure = plt.gcf()
    plt.close(figure)
    picture = capture(figure, alt)
    publish(f"Figure: {picture.alt}", picture.html())
