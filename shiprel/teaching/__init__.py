"""What the chapters use to show things: one figure style, sliders, plots, tables and answer checks."""

from shiprel.style import use_style
from shiprel.teaching.answers import check
from shiprel.teaching.diagrams import plot_event_tree, plot_fault_tree
from shiprel.teaching.paper import plot_fit
from shiprel.teaching.pictures import show
from shiprel.teaching.plots import plot_convergence, plot_importance, plot_limit_state
from shiprel.teaching.section_plot import plot_section
from shiprel.teaching.sliders import explore, slider
from shiprel.teaching.tables import reproduction, table

__all__ = [
    "check",
    "explore",
    "plot_convergence",
    "plot_event_tree",
    "plot_fault_tree",
    "plot_fit",
    "plot_importance",
    "plot_limit_state",
    "plot_section",
    "reproduction",
    "show",
    "slider",
    "table",
    "use_style",
]
