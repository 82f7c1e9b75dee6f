"""The upward force on each strip of a hull in regular waves, at any heading and speed (chapter 22).

In every array the last axis runs along the ship, and the two before it are the heading and the wave frequency.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.special import cosdg, sindg

from shiprel.arrays import Array
from shiprel.loads.encounter import encounter_frequency
from shiprel.loads.hull_form.afloat import Afloat
from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.strips.section_flow import SectionFlow, section_flow
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

STRIPS = 120  # the sections' coefficients are interpolated to at least this many


@dataclass(frozen=True)
class Waves:
    """Regular waves of unit amplitude, as a ship meets them. Each array broadcasts to heading by frequency."""

    omega: Array
    heading_deg: Array
    speed: float

    @property
    def k(self) -> Array:
        """The wave number, in rad/m (eq. 2.1)."""
        return self.omega**2 / GRAVITY

    @property
    def k_along(self) -> Array:
        """How fast the wave's phase changes along her, in rad/m, with a last axis to pair with x."""
        return (self.k * cosdg(self.heading_deg))[..., None]

    @property
    def omega_e(self) -> Array:
        """The encounter frequency in rad/s. It is negative when she overtakes the waves."""
        return np.asarray(encounter_frequency(self.omega, self.heading_deg, self.speed))

    def elevation(self, x: Array) -> Complex:
        """Return the wave's complex amplitude at distances x forward of her centre of gravity."""
        return np.exp(-1j * self.k_along * x)


class Coefficients(NamedTuple):
    """What the sections feel, for each metre of their length.

    Attributes:
        breadth: That at the waterline, in metres.
        added_mass: The complex added mass, in kg/m.
        froude_krylov: The force of the undisturbed wave, in N/m for each metre of wave above the section.
        wave_momentum: The momentum that this wave would give the added mass, in kg/s for each metre.
    """

    breadth: Array
    added_mass: Complex
    froude_krylov: Array
    wave_momentum: Complex


class Strips:
    """A hull cut into thin strips. Distances are forward of her centre of gravity.

    Attributes:
        edges: The x of the planes that part them.
        x: The x of the middle of each.
        dx: The length of each.
        masses: The mass of each, in kg.
    """

    def __init__(self, ship: Afloat, waves: Waves, cuts: Array) -> None:
        stations = np.array([section.x for section in ship.sections])
        edges = _edges(stations, cuts)

        # Any mass that hangs over an end goes with the last strip.
        mass_aft = ship.mass_aft_of(np.concatenate([[-np.inf], edges[1:-1], [np.inf]]))
        self.masses = np.diff(mass_aft)

        self.edges = edges - ship.centre_of_gravity
        self.x = (self.edges[:-1] + self.edges[1:]) / 2
        self.dx = np.diff(self.edges)

        self._waves = waves
        at_stations = _at_stations(ship, waves)
        self._at_middles = _interpolated(at_stations, stations, self.x + ship.centre_of_gravity)
        self._at_edges = _interpolated(at_stations, stations, edges)

    def forces_of_wave(self) -> Complex:
        """Return the force on each strip, in N, if she is held still in the wave (eqs. 22.4 and 22.5)."""
        waves = self._waves
        middles = self._at_middles

        # The mean of the wave over a strip. It is less than that at the middle if the wave is very short.
        eta = waves.elevation(self.x) * np.sinc(waves.k_along * self.dx / (2 * np.pi))
        froude_krylov = middles.froude_krylov * eta * self.dx

        momentum = middles.wave_momentum * eta
        momentum_at_edges = self._at_edges.wave_momentum * waves.elevation(self.edges)
        diffraction = self._rate_of_change(momentum, momentum_at_edges)

        return froude_krylov + diffraction

    def forces_of_motion(self, heave: float, pitch: float) -> Complex:
        """Return the force on each strip, in N, if she moves with these amplitudes in calm water (eq. 22.7)."""
        omega_e = self._waves.omega_e[..., None]
        middles = self._at_middles
        w = heave - self.x * pitch  # eq. 22.6

        inertia = omega_e**2 * self.masses * w
        restoring = -WATER_DENSITY * GRAVITY * middles.breadth * w * self.dx

        momentum = middles.added_mass * self._velocity(heave, pitch, self.x)
        momentum_at_edges = self._at_edges.added_mass * self._velocity(heave, pitch, self.edges)
        radiation = -self._rate_of_change(momentum, momentum_at_edges)  # eq. 22.3

        return inertia + restoring + radiation

    def _velocity(self, heave: float, pitch: float, x: Array) -> Complex:
        """Return how fast the hull rises, as a slice of still water that she passes through sees it (eq. 22.9)."""
        omega_e = self._waves.omega_e[..., None]
        w = heave - x * pitch
        slope = -pitch
        return np.asarray(1j * omega_e * w - self._waves.speed * slope)

    def _rate_of_change(self, momentum: Complex, momentum_at_edges: Complex) -> Complex:
        """Return iω_e − U ∂/∂x of a momentum, summed over each strip (eq. 22.9).

        The water that meets her bow brings no momentum with it. That which leaves a transom takes its momentum away.
        """
        omega_e = self._waves.omega_e[..., None]
        in_time = 1j * omega_e * momentum * self.dx

        carried = momentum_at_edges.copy()
        carried[..., -1] = 0
        along_hull = -self._waves.speed * np.diff(carried)

        return in_time + along_hull


def _edges(stations: Array, cuts: Array) -> Array:
    """Return planes from stern to bow, at every station and cut and closely in between."""
    even = np.linspace(stations[0], stations[-1], STRIPS + 1)
    return np.unique(np.concatenate([even, stations, cuts]))


def _at_stations(ship: Afloat, waves: Waves) -> Coefficients:
    """Return what each station feels. Those of a parallel middle body share one flow, which is worked on once."""
    flows = [section_flow(section.y, section.z) for section in ship.sections]
    of_flow = {flow: _at_one_station(flow, waves) for flow in set(flows)}

    by_station = [of_flow[flow] for flow in flows]
    return Coefficients(*(np.stack(values, axis=-1) for values in zip(*by_station, strict=True)))


def _at_one_station(flow: SectionFlow | None, waves: Waves) -> Coefficients:
    """Return one station's coefficients, by heading and frequency. A dry station has no flow, and feels nothing."""
    omega, sin_chi = np.broadcast_arrays(waves.omega, sindg(waves.heading_deg))
    if flow is None:
        nothing = np.zeros(omega.shape)
        return Coefficients(np.array(0.0), nothing.astype(complex), nothing, nothing.astype(complex))

    psi = flow.potential(waves.omega_e)
    return Coefficients(
        breadth=np.array(flow.breadth),
        added_mass=flow.added_mass(psi),
        froude_krylov=flow.froude_krylov(omega**2 / GRAVITY, sin_chi),
        wave_momentum=flow.diffracted_momentum(psi, omega, sin_chi),
    )


def _interpolated(at_stations: Coefficients, stations: Array, x: Array) -> Coefficients:
    """Join the stations' values by straight lines."""
    aft = np.clip(np.searchsorted(stations, x) - 1, 0, stations.size - 2)  # the station aft of each x
    share = (x - stations[aft]) / (stations[aft + 1] - stations[aft])

    def between(values: Any) -> Any:
        return values[..., aft] + share * np.diff(values)[..., aft]

    return Coefficients(*map(between, at_stations))
