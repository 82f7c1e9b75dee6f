"""The drawing of a midship section."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from shiprel.arrays import instance
from shiprel.strength import Section
from shiprel.strength.section import elements_of
from shiprel.style import BLUE, INK, RED


def plot_section(section: Section, *, ax: Axes | None = None) -> Axes:
    """Draw both halves of a section to scale, with its neutral axis. A thicker plate has a heavier line.

    Args:
        section: The section. It is drawn in metres.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> from shiprel import cases
        >>> plot_section(cases.TANKER_SECTION, ax=Figure().add_subplot()).get_ylabel()
        'Above the keel (m)'
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    ax = ax or plt.gca()
    cut = elements_of(section)

    root, along = np.column_stack([cut.y, cut.z]) / 1e3, np.column_stack([cut.along_y, cut.along_z])
    tip = root + along[:, ::-1] * [-1, 1] * cut.offsets[2][:, None] / 1e3
    half = along * cut.flange_breadth[:, None] / 2e3
    bars = np.stack([root, tip, tip - half, tip + half], axis=1)[cut.web_height > 0]
    plates = np.array([(panel.start, panel.end) for panel in section.panels])
    thickness = np.array([panel.thickness_mm for panel in section.panels])
    for side in [1, 1], [-1, 1]:
        ax.add_collection(LineCollection(list(bars * side), colors=BLUE, linewidths=1))
        ax.add_collection(
            LineCollection(list(plates * side), colors=INK, linewidths=0.5 + 2 * thickness / thickness.max())
        )
    ax.axhline(section.neutral_axis, color=RED, ls="-.", lw=1)
    ax.annotate("neutral axis", (0, section.neutral_axis), (0, 3), textcoords="offset points", ha="center", color=RED)
    ax.set(aspect="equal", xlabel="From the centreline (m)", ylabel="Above the keel (m)")
    ax.margins(0.04, 0.1)
    ax.grid(False)
    return ax
