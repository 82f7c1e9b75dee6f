import numpy as np
import pytest
from matplotlib.figure import Figure

from shiprel.teaching.frame_layout import FrameLayout


def frame(top=1, title="One line"):
    figure = Figure(layout="constrained")
    figure.suptitle("A heading")
    for ax in figure.subplots(1, 2):
        ax.set(ylim=(0, top), ylabel="Moment", title=title)
    return figure


def places(figure):
    figure.draw_without_rendering()
    return np.array([artist.get_window_extent().bounds for artist in [*figure.axes, *figure.texts]])


@pytest.mark.parametrize("change", [{"title": "Other words"}, {"title": "Two\nlines"}, {"top": 123_456}])
def test_a_later_frame_stands_where_matplotlib_would_put_it(change):
    layout = FrameLayout()
    layout.apply(frame())

    later = frame(**change)
    layout.apply(later)
    assert places(later) == pytest.approx(places(frame(**change)), abs=0.5)


def test_the_same_margins_are_not_worked_out_twice(monkeypatch):
    layout = FrameLayout()
    layout.apply(frame())

    later = frame(title="Other words")
    monkeypatch.setattr(later.get_layout_engine(), "execute", lambda figure: pytest.fail("It was laid out again."))
    layout.apply(later)
    later.draw_without_rendering()
