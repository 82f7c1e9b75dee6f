"""The flow round one section, against limits, a theorem and quadrature."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from shiprel.loads.strips import section_flow as flows
from shiprel.loads.strips.section_flow import SectionFlow, heave_potential, panel_nodes
from shiprel.loads.strips.wave_source import wave_integral

RHO, G = 1025, 9.81
ANGLES = np.linspace(0, np.pi / 2, 60)
SEMICIRCLE = np.append(np.sin(ANGLES[:-1]) - 1j * np.cos(ANGLES[:-1]), 1)
BOX = np.array([-1j, 1 - 1j, 1])
BULB = np.array([-1j, 0.2 - 0.95j, 0.3 - 0.75j, 0.2 - 0.5j, 0.05 - 0.3j, 0.08])


def circle_under_water(depth):
    angles = np.linspace(0, np.pi, 80)
    outline = np.sin(angles) - 1j * (depth + np.cos(angles))
    outline.real[-1] = 0
    return outline


def coefficients(flow, wave_numbers):
    """Return the added mass, the damping, and the size of the force in a beam sea."""
    omega = np.sqrt(G * wave_numbers)
    abeam = np.ones_like(omega)
    psi = flow.potential(omega)

    added = flow.added_mass(psi)
    force = flow.froude_krylov(wave_numbers, abeam) + 1j * omega * flow.diffracted_momentum(psi, omega, abeam)
    return added.real, -omega * added.imag, np.abs(force)


@pytest.mark.parametrize("Z", [-0.3 + 0.1j, -0.3 - 2j, -4 + 0j, -2 + 24j, -2 + 26j, -30 + 1j])
def test_the_wave_integral_against_quadrature(Z):
    def part(which):
        near = quad(lambda u: which(np.exp(u * Z)), 0, 2, weight="cauchy", wvar=1, limit=500)[0]
        far = quad(lambda u: which(np.exp(u * Z)) / (u - 1), 2, 100, limit=2000)[0]
        return near + far

    assert wave_integral(np.array([Z]))[0] == pytest.approx(part(np.real) + 1j * part(np.imag), abs=1e-7)


def test_a_fast_semicircle_carries_its_own_displacement_less_the_known_correction():
    # Ursell's limit for short waves is 1 − 4/(3πKa).
    K = np.array([10.0, 20.0])
    added, _, _ = coefficients(SectionFlow(SEMICIRCLE), K)
    assert added / (RHO * np.pi / 2) == pytest.approx(1 - 4 / (3 * np.pi * K), rel=0.01)


def test_a_circle_deep_under_water_carries_its_own_displacement():
    added, damping, _ = coefficients(SectionFlow(circle_under_water(20), n_panels=30), np.array([0.9]))
    assert added == pytest.approx(RHO * np.pi, rel=0.01)
    assert damping == pytest.approx(0, abs=1e-3 * RHO)


def test_a_slow_section_makes_the_waves_of_a_source():
    K = np.array([0.002])
    _, damping, _ = coefficients(SectionFlow(BOX), K)
    assert damping == pytest.approx(RHO * np.sqrt(G * K) * 2**2, rel=0.03)  # ρωB²


@pytest.mark.parametrize("outline", [SEMICIRCLE, BOX, BULB, circle_under_water(1.5)])
def test_damping_is_the_energy_of_the_waves_that_a_beam_sea_measures(outline):
    # The Haskind-Newman relation: b = ω |F|² / ρg².
    K = np.array([0.1, 0.3, 0.8, 1.5])
    _, damping, force = coefficients(SectionFlow(outline), K)
    assert damping == pytest.approx(np.sqrt(G * K) * force**2 / (RHO * G**2), rel=0.02, abs=1e-3 * damping.max())


def test_there_is_no_spike_at_the_first_irregular_frequency_of_a_box(monkeypatch):
    irregular = np.pi / 2 / np.tanh(np.pi / 2)  # the first sloshing of the water inside
    K = np.linspace(0.95, 1.05, 41) * irregular
    nodes = panel_nodes(BOX, 14)

    def roughness():
        added = heave_potential(nodes, K).real @ np.diff(nodes.real)
        return np.abs(np.diff(added, 2)).max() / added.mean()

    assert roughness() < 1e-4
    monkeypatch.setattr(flows, "INNER_POINTS", np.empty(0))
    assert roughness() > 1e-2


@settings(max_examples=10, deadline=None)
@given(st.floats(0.1, 4), st.floats(1, 6))
def test_any_section_takes_energy_out_and_has_converged(half_breadth, fullness):
    outline = half_breadth * SEMICIRCLE.real ** (1 / fullness) - 1j * np.abs(SEMICIRCLE.imag) ** (1 / fullness)
    K = np.array([0.1, 0.5, 1]) / max(half_breadth, 1)

    added, damping, _ = coefficients(SectionFlow(outline), K)
    finer, _, _ = coefficients(SectionFlow(outline, n_panels=36), K)
    assert (damping > 0).all()
    assert added == pytest.approx(finer, rel=0.05)
