"""Physical constants, in SI units."""

from __future__ import annotations

GRAVITY = 9.81
WATER_DENSITY = 1025.0
FOOT = 0.3048
KNOT = 1852 / 3600
YEAR = 365.25 * 86_400
