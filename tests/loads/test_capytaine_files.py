"""Capytaine's netCDF files, against its own post-processing and against the surface in long waves."""

import gzip

import capytaine as cpt
import numpy as np
import pytest
import xarray as xr
from capytaine.io.xarray import separate_complex_values
from capytaine.post_pro import rao as their_rao

from shiprel import InputError, ReliabilityWarning, loads
from shiprel.files import netcdf

MODES = ["surge", "sway", "heave", "roll", "pitch", "yaw"]
DIRECTIONS = np.radians([0, 60, 90, 180])
CENTRE = (0.2, 0, -0.3)


def barge(name="barge", y=0):
    mesh = cpt.mesh_parallelepiped(size=(10, 4, 2), center=(0, y, 0), resolution=(6, 4, 4)).immersed_part()
    dofs = cpt.rigid_body_dofs(rotation_center=np.add(CENTRE, [0, y, 0]))
    return cpt.FloatingBody(mesh, dofs, center_of_mass=(0, y, -0.3), name=name)


def solved(body, **coordinates):
    problems = xr.Dataset(coords={"wave_direction": DIRECTIONS, "radiating_dof": list(body.dofs)} | coordinates)
    return cpt.BEMSolver().fill_dataset(problems, body, progress_bar=False)


@pytest.fixture(scope="module")
def at_rest():
    return solved(barge(), omega=[0.2, 1.0, 1.6])


@pytest.fixture
def written(tmp_path):
    def write(dataset, engine="h5netcdf"):
        labels = [name for name in ("radiating_dof", "influenced_dof") if name in dataset.coords]
        plain = separate_complex_values(dataset).assign_coords({name: dataset[name].astype(str) for name in labels})
        plain.to_netcdf(tmp_path / "barge.nc", engine=engine)
        return tmp_path / "barge.nc"

    return write


def theirs(dataset, dof):
    """Capytaine's own RAO, by heading and rising frequency."""
    rao = their_rao(dataset).sel(radiating_dof=dof).sortby("omega")
    return rao.transpose("wave_direction", ...).to_numpy()


@pytest.mark.parametrize("engine", ["scipy", "h5netcdf"], ids=["netCDF-3", "netCDF-4"])
def test_the_motions_are_the_conjugates_of_capytaines(at_rest, written, engine):
    path = written(at_rest, engine)

    for mode in MODES:
        rao = loads.read_rao(path, mode=mode)
        assert rao.values == pytest.approx(theirs(at_rest, mode.title()).conj(), abs=1e-9)

    assert list(rao.heading_deg) == [0, 60, 90, 180]
    assert (rao.facts.depth, rao.facts.wave_origin, rao.facts.motion_point) == (np.inf, (0, 0), CENTRE)


def test_she_follows_a_long_wave(at_rest, tmp_path):
    path = tmp_path / "barge.nc"
    cpt.export_dataset(path, at_rest)
    path.write_bytes(gzip.compress(path.read_bytes()))

    k = 0.2**2 / 9.81
    assert loads.read_rao(path, mode="heave")(0.2, 180) == pytest.approx(1, abs=0.01)
    assert loads.read_rao(path, mode="pitch")(0.2, [0, 180]) == pytest.approx([1j * k, -1j * k], rel=0.1)
    assert loads.read_rao(path, mode="roll")(0.2, [90, 270]) == pytest.approx([-1j * k, 1j * k], rel=0.1)


def test_a_saved_rao_comes_before_the_coefficients(at_rest, written):
    damped = their_rao(at_rest, dissipation=5 * at_rest["radiation_damping"])
    expected = damped.sel(radiating_dof="Heave").transpose("wave_direction", ...).to_numpy().conj()

    for dataset in (at_rest.assign(RAO=damped), damped.to_dataset(name="rao")):
        assert loads.read_rao(written(dataset), mode="heave").values == pytest.approx(expected)


def test_the_parts_of_the_exciting_force_serve(at_rest, written):
    heave = loads.read_rao(written(at_rest.drop_vars("excitation_force")), mode="heave")
    assert heave.values == pytest.approx(theirs(at_rest, "Heave").conj())


def test_problems_set_by_period_in_shallow_water(written):
    dataset = solved(barge(), period=[4.0, 6.0], water_depth=[12.0])
    pitch = loads.read_rao(written(dataset), mode="pitch")

    assert pitch.omega == pytest.approx([2 * np.pi / 6, 2 * np.pi / 4])
    assert pitch.values == pytest.approx(theirs(dataset, "Pitch").conj(), abs=1e-9)
    assert pitch.facts.depth == 12


def test_forward_speed(written):
    dataset = solved(barge(), omega=[0.4, 1.0], forward_speed=[0.0, 2.0])
    path = written(dataset)
    pitch = loads.read_rao(path, mode="pitch", speed=2)

    assert pitch.speed == 2
    assert pitch.values == pytest.approx(theirs(dataset.sel(forward_speed=2), "Pitch").conj(), abs=1e-9)
    with pytest.raises(InputError, match="the speeds 0, 2 m/s"):
        loads.read_rao(path, mode="pitch")


def test_waves_that_she_overtakes_keep_their_slope(written):
    dataset = solved(barge(), omega=[0.8, 1.0], forward_speed=[11.0], wave_direction=[0.0])

    # With only stiffness and the undisturbed wave she lies along the surface, whichever way it passes her.
    nothing = {name: 0 * dataset[name] for name in ("added_mass", "radiation_damping")}
    light = dataset.assign(**nothing, inertia_matrix=1e-6 * dataset["inertia_matrix"])
    light["hydrostatic_stiffness"] = light["hydrostatic_stiffness"] + 1e-2 * dataset["inertia_matrix"]
    light["excitation_force"] = dataset["Froude_Krylov_force"]
    light = light.sel(radiating_dof=["Heave", "Pitch"])

    with pytest.warns(ReliabilityWarning, match="it has no surge"):
        pitch = loads.read_rao(written(light), mode="pitch")
    assert np.angle(pitch.values[0], deg=True) == pytest.approx([90, 90], abs=1)  # ω_e is +0.08, and then −0.12


def test_one_of_two_bodies_is_chosen(written):
    dataset = solved(barge() + barge("tug", y=9), omega=[0.6, 1.0])
    path = written(dataset)
    heave = loads.read_rao(path, mode="heave", body="tug")

    assert heave.values == pytest.approx(theirs(dataset, "tug__Heave").conj())
    assert (heave.symmetry, heave.facts.motion_point) == ("none", (0.2, 9, -0.3))
    with pytest.raises(InputError, match="its bodies are barge, tug"):
        loads.read_rao(path, mode="heave")


def test_a_frequency_that_failed_is_left_out(at_rest, written):
    failed = at_rest.assign(added_mass=at_rest["added_mass"].where(at_rest["omega"] > 0.5))

    with pytest.warns(ReliabilityWarning, match=r"no solution at 0\.2 rad/s"):
        heave = loads.read_rao(written(failed), mode="heave")
    assert list(heave.omega) == [1.0, 1.6]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data.drop_vars(["inertia_matrix", "added_mass"]), "without inertia_matrix, added_mass"),
        (lambda data: data.drop_vars(["excitation_force", "diffraction_force"]), "Solve the diffraction problems"),
        (lambda data: data.sel(radiating_dof=["Surge", "Pitch"]), "no heave in it, but only Surge, Pitch"),
        (lambda data: data.sel(influenced_dof=["Heave"]), "no forces in Surge"),
        (lambda data: data.assign_coords(wave_direction=[0, 60, 90, 180]), "takes it in radians"),
        (lambda data: data.assign_coords(omega=data["omega"].assign_attrs(units="Hz")), "omega is in Hz"),
        (lambda data: data.drop_vars("water_depth").expand_dims(water_depth=[20, 30]), "several values of water_depth"),
        (lambda data: data.assign(rao=abs(their_rao(data))), "no real and imaginary parts"),
        (lambda data: data.isel(omega=0), "at least two"),
        (lambda data: xr.Dataset({"swh": ("time", [1.0, 2.0])}), "not Capytaine's .* It holds swh"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_refused(at_rest, written, change, message):
    with pytest.raises(InputError, match=rf"barge\.nc: .*{message}"):
        loads.read_rao(written(change(at_rest)), mode="heave")


@pytest.mark.parametrize("engine", ["scipy", "h5netcdf"])
def test_a_file_that_is_cut_short(at_rest, written, engine):
    path = written(at_rest, engine)
    path.write_bytes(path.read_bytes()[:3000])

    with pytest.raises(InputError, match="damaged or cut short"):
        loads.read_rao(path, mode="heave")


def test_the_missing_extra_is_named(at_rest, written, monkeypatch):
    monkeypatch.setattr(netcdf, "find_spec", lambda package: None)

    with pytest.raises(ImportError, match=r"Install shiprel\[netcdf\]"):
        loads.read_rao(written(at_rest), mode="heave")


def test_the_ellipsoid(real_files):
    path = real_files / "formats/capytaine_ellipsoid.nc"
    heave = loads.read_rao(path, mode="heave")

    assert heave.values.shape == (1, 308)
    assert abs(heave(1.02, 0)) == pytest.approx(0.9938, abs=1e-4)
    assert loads.read_rao(path, mode="pitch")(0.06, 0) == pytest.approx(1j * 0.06**2 / 9.81, rel=0.01)
