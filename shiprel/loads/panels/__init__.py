"""Motions, sectional moments and pressures by a panel method. It needs Capytaine: ``pip install shiprel[panel]``."""
