"""Sliders that work both in a running notebook and on the built web page."""

from __future__ import annotations

import inspect
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any

import ipywidgets
import matplotlib.pyplot as plt
from IPython.display import display

from shiprel.errors import InputError
from shiprel.teaching.frame_layout import FrameLayout
from shiprel.teaching.page import building_page, publish, scripted
from shiprel.teaching.pictures import Picture, capture

MOST_FRAMES = 100  # a frame is about 20 kB, and a page should stay under 2.5 MB
PAGE_INTERVAL = 250  # milliseconds from frame to frame, when a slider is played
LIVE_INTERVAL = 500  # the same in a kernel, which has to draw each frame

# In a notebook there are two buttons, and the reader's own setting for motion hides one of them.
MOTION_STYLE = (
    "<style>@media (prefers-reduced-motion: reduce) {.shiprel-play {display: none}} "
    "@media not (prefers-reduced-motion: reduce) {.shiprel-step {display: none}}</style>"
)


@dataclass(frozen=True)
class Slider:
    """The positions of one slider, the text shown at each, and the index of the first one shown."""

    label: str
    values: tuple[Any, ...]
    readouts: tuple[str, ...]
    start: int
    play: bool = False


def slider(label: str, values: Iterable[Any], *, start: Any = None, play: bool = False) -> Slider:
    """Describe one slider for :func:`explore`.

    Args:
        label: Its caption, with the unit.
        values: Every position, in order: numbers, or names.
        start: The value at which it starts; by default the first.
        play: Whether its subject moves, so that it should have a play button. For a reader whose system asks for
            reduced motion, the button moves it by one step.

    Returns:
        The description, to be passed to :func:`explore`.

    Examples:
        >>> slider("Number of peaks", [10, 1000], start=1000).readouts
        ('10', '1,000')
    """
    positions = tuple(values) if isinstance(values, Iterable) and not isinstance(values, str) else ()
    readouts = tuple(map(_readout, positions))
    if len(positions) < 2 or len(set(readouts)) < len(readouts):
        raise InputError(
            f"The slider {label!r} has values {values!r}, but it needs a list of two or more different ones."
        )
    if start is not None and _readout(start) not in readouts:
        raise InputError(f"The slider {label!r} starts at {start!r}, but its values are {', '.join(readouts)}.")
    return Slider(label, positions, readouts, 0 if start is None else readouts.index(_readout(start)), play)


def explore(draw: Callable[..., object], /, **sliders: Slider | Iterable[Any]) -> None:
    """Show a figure that is redrawn as its sliders move.

    In a kernel the sliders are ipywidgets. While the book is built, every combination of positions is
    drawn, and the page switches between those frames. Tab reaches a slider and the arrow keys move it.

    Args:
        draw: A function that draws one Matplotlib figure. Its docstring describes the figure for readers
            who cannot see it. It should fix the limits of the axes.
        **sliders: For each argument of ``draw``, a :func:`slider` or just a list of values.

    Examples:
        >>> import matplotlib.pyplot as plt
        >>> def line(slope):
        ...     plt.plot([0, 1], [0, slope])
        ...     plt.ylim(0, 3)
        >>> explore(line, slope=slider("Slope", [1, 2, 3]))  # doctest: +ELLIPSIS
        {'text/plain': 'Figure with sliders: Slope: 1.', ...}
    """
    controls = {name: given if isinstance(given, Slider) else slider(name, given) for name, given in sliders.items()}
    if not controls:
        raise InputError("explore needs at least one slider, such as explore(draw, n=[1, 10, 100]).")
    try:
        inspect.signature(draw).bind(**controls)
    except TypeError as error:
        raise InputError(f"The sliders ({', '.join(controls)}) do not match the arguments of draw: {error}.") from None

    layout = FrameLayout()

    def frame(position: Sequence[int]) -> Picture:
        chosen = list(zip(controls.items(), position, strict=True))
        settings = "; ".join(f"{control.label}: {control.readouts[i]}" for (_, control), i in chosen)
        values = {name: control.values[i] for (name, control), i in chosen}
        return _draw_once(lambda: draw(**values), f"{inspect.getdoc(draw) or ''} {settings}.", layout)

    first = frame([control.start for control in controls.values()])  # outside any callback, so an error stops the cell
    summary = f"Figure with sliders: {first.alt}"
    if building_page():
        publish(summary, _frames_for_page(frame, list(controls.values()), first))
    else:
        widget = _live_widget(frame, list(controls.values()), first)
        display(widget._repr_mimebundle_() | {"text/plain": summary}, raw=True)


def _readout(value: Any) -> str:
    return f"{float(value):,.10g}" if isinstance(value, Real) and not isinstance(value, bool) else str(value)


def _draw_once(draw: Callable[[], object], alt: str, layout: FrameLayout) -> Picture:
    """Call ``draw`` on a figure of its own, and leave no figure open."""
    before = set(plt.get_fignums())
    plt.figure()
    try:
        draw()
        if not plt.gcf().axes:
            raise InputError("draw left no figure. It should draw one with Matplotlib, and neither show nor close it.")
        layout.apply(plt.gcf())
        return capture(plt.gcf(), alt)
    finally:
        for number in set(plt.get_fignums()) - before:
            plt.close(number)


def _live_widget(frame: Callable[[Sequence[int]], Picture], controls: list[Slider], first: Picture) -> Any:
    handles = [
        ipywidgets.SelectionSlider(
            options=control.readouts,
            index=control.start,
            description=control.label,
            style={"description_width": "17em"},
            layout={"width": "min(42em, 98%)"},
        )
        for control in controls
    ]
    image = ipywidgets.HTML(first.html())

    def redraw(_change: object) -> None:
        try:
            image.value = frame([handle.index for handle in handles]).html()
        except Exception as error:  # ipywidgets would hide it, and leave the last figure up as if it were right
            image.value = f'<p role="alert">{escape(f"{type(error).__name__}: {error}")}</p>'

    for handle in handles:
        handle.observe(redraw, "index")

    buttons = [_live_buttons(handle) for handle, control in zip(handles, controls, strict=True) if control.play]
    return ipywidgets.VBox([*handles, *buttons, image])


def _live_buttons(handle: Any) -> Any:
    """Return the buttons that play a slider, or step it."""
    last = len(handle.options) - 1
    player = ipywidgets.Play(value=handle.index, max=last, interval=LIVE_INTERVAL, repeat=True, show_repeat=False)
    ipywidgets.link((player, "value"), (handle, "index"))

    def step(_button: object) -> None:
        handle.index = (handle.index + 1) % (last + 1)

    stepper = ipywidgets.Button(description="Step")
    stepper.on_click(step)

    player.add_class("shiprel-play")
    stepper.add_class("shiprel-step")
    return ipywidgets.HBox([player, stepper, ipywidgets.HTML(MOTION_STYLE)])


def _frames_for_page(frame: Callable[[Sequence[int]], Picture], controls: list[Slider], first: Picture) -> str:
    counts = [len(control.values) for control in controls]
    if math.prod(counts) > MOST_FRAMES:
        raise InputError(
            f"The sliders have {math.prod(counts)} combinations, but a page holds {MOST_FRAMES}. Use fewer."
        )
    pictures = [frame(position) for position in itertools.product(*map(range, counts))]
    inputs = "".join(
        f'<label><span>{escape(control.label)}</span><input type="range" min="0" max="{count - 1}" '
        f'value="{control.start}" aria-label="{escape(control.label)}" autocomplete="off">'
        f"<output>{escape(control.readouts[control.start])}</output></label>"
        for control, count in zip(controls, counts, strict=True)
    )
    buttons = "".join(
        f'<button data-slider="{i}" title="{escape(control.label)}">Play</button>'
        for i, control in enumerate(controls)
        if control.play
    )

    data = {
        "readouts": [control.readouts for control in controls],
        "frames": [(picture.src, picture.alt) for picture in pictures],
        "interval": PAGE_INTERVAL,
    }
    return scripted("sliders", inputs + buttons + first.html(), data)
