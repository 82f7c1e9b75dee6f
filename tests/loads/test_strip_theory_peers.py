"""Strip theory beside other programs: VERES and PDSTRIP on the S175 container ship, and WAMIT on a tanker."""

import numpy as np
import pandas as pd
import pytest

from shiprel import loads
from shiprel.loads.strips.section_flow import SectionFlow

CUTS = {"aft": 43.75, "mid": 87.5, "fore": 131.25}
TEN_KNOTS = 5.1444
MOTIONS = {"heave": "heave_m_m", "pitch": "pitch_rad_m"}
MOMENTS = {f"{cut} vertical": f"moment_{cut}_knm_m" for cut in CUTS}
SHEARS = {f"{cut} shear": f"shear_{cut}_kn_m" for cut in CUTS}


def peer(real_files, name, speed):
    """Return a program's results over the frequencies that both programs cover."""
    rows = pd.read_csv(real_files / f"validation/s175_{name}_rao.csv")
    return rows[np.isclose(rows.speed_m_s, speed) & rows.omega_rad_s.between(0.2, 1.27)]


def gaps(real_files, name, speed, columns):
    """Return the largest difference in each amplitude, as a share of the peer's peak."""
    rows = peer(real_files, name, speed)
    omega, headings = rows.omega_rad_s.to_numpy(), rows.heading_deg.to_numpy()
    raos = loads.strip_theory(
        real_files / "validation/s175_offsets.csv",
        np.unique(omega),
        np.unique(headings),
        draught=9.5,
        speed=speed,
        weights=real_files / "validation/s175_weights.csv",
        cuts=CUTS,
    )

    found = {}
    for response, column in columns.items():
        theirs = rows[column].to_numpy() * (1 if response in MOTIONS else 1000)
        found[response] = np.abs(np.abs(raos[response](omega, headings)) - theirs).max() / theirs.max()
    return found


@pytest.mark.parametrize("speed", [0, TEN_KNOTS])
def test_the_motions_are_within_a_tenth_of_veres(real_files, speed):
    assert max(gaps(real_files, "veres", speed, MOTIONS).values()) < 0.1


def test_the_loads_at_rest_are_within_a_tenth_of_pdstrip(real_files):
    assert max(gaps(real_files, "pdstrip_noaxial", 0, MOMENTS | SHEARS).values()) < 0.1


def test_the_phases_and_signs_at_rest_are_pdstrips(real_files):
    rows = peer(real_files, "pdstrip_noaxial", 0)
    row = rows[(rows.heading_deg == 180) & np.isclose(rows.omega_rad_s, 0.5, atol=0.01)].iloc[0]
    folder = real_files / "validation"
    raos = loads.strip_theory(
        folder / "s175_offsets.csv", [row.omega_rad_s, 1], [180], weights=folder / "s175_weights.csv", cuts=CUTS
    )

    phases = {"heave": "heave", "pitch": "pitch", "mid vertical": "moment_mid", "fore shear": "shear_fore"}
    for response, column in phases.items():
        turn = raos[response].values[0, 0] * np.exp(-1j * np.radians(row[f"{column}_deg"]))
        assert abs(np.angle(turn, deg=True)) < 5


def test_at_speed_the_moments_differ_from_pdstrips_only_through_the_frequency_of_diffraction(real_files, monkeypatch):
    # Salvesen, Tuck and Faltinsen solve the diffraction at the encounter frequency. With the wave's own frequency in
    # its place, the same code gives PDSTRIP's moments. So this checks every other term that the speed brings.
    original = SectionFlow.diffracted_momentum

    def at_the_waves_frequency(flow, psi, omega, sin_chi):
        return original(flow, flow.potential(omega), omega, sin_chi)

    monkeypatch.setattr(SectionFlow, "diffracted_momentum", at_the_waves_frequency)
    assert max(gaps(real_files, "pdstrip_noaxial", TEN_KNOTS, MOTIONS | MOMENTS).values()) < 0.1


def offsets_of_mesh(path, n_stations=25):
    """Slice a WAMIT half-mesh into stations, with z from the keel."""
    corners = np.loadtxt(path, skiprows=4).reshape(-1, 4, 3)
    start, end = corners.reshape(-1, 3), np.roll(corners, 1, axis=1).reshape(-1, 3)
    keel = start[:, 2].min()

    rows = []
    places = np.linspace(start[:, 0].min() + 0.3, start[:, 0].max() - 0.3, n_stations)
    for station, x in enumerate(places):
        crosses = (start[:, 0] - x) * (end[:, 0] - x) < 0
        share = (x - start[crosses, 0]) / (end[crosses, 0] - start[crosses, 0])
        points = start[crosses] + share[:, None] * (end[crosses] - start[crosses])
        outline = np.unique(np.column_stack([points[:, 2] - keel, np.abs(points[:, 1])]).round(2), axis=0)
        rows += [(station, x, y, z) for z, y in outline]
    return pd.DataFrame(rows, columns=["station", "x_m", "half_breadth_m", "z_m"]), -keel


def test_a_tankers_motions_in_waves_longer_than_herself_are_within_a_tenth_of_wamits(real_files):
    # In shorter waves the flow round her ends matters, and the two differ by more: see the book's measurements.
    offsets, draught = offsets_of_mesh(real_files / "rao/tanker_wamit.gdf")

    for mode in MOTIONS:
        wamit = loads.read_rao(real_files / "rao/tanker_wamit.4", mode=mode, length_scale=1)
        omega = wamit.omega[(wamit.omega > 0.15) & (wamit.omega < 0.5)]
        headings = np.array([[120], [150], [180]])

        ours = np.abs(loads.strip_theory(offsets, omega, headings, draught=draught)[mode](omega, headings))
        theirs = np.abs(wamit(omega, headings))
        assert np.abs(ours - theirs).max() < 0.1 * theirs.max()
