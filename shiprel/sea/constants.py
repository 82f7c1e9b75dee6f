"""Physical constants, in SI units."""

from __future__ import annotations

GRAVITY = 9.81  # m/s²
WATER_DENSITY = 1025.0  # kg/m³, of sea water
FOOT = 0.3048  # m
KNOT = 1852 / 3600  # m/s
YEAR = 365.25 * 86_400  # s
