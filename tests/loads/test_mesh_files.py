"""A mesh with its origin elsewhere, or with a half missing, gives the sound mesh's loads or is refused."""

import importlib.util
from pathlib import Path

import numpy as np
import pytest

from shiprel import InputError, ReliabilityWarning, loads

SAMPLES = Path(__file__).parents[1] / "samples"
PORT = np.loadtxt(SAMPLES / "box_centred.gdf", skiprows=4).reshape(-1, 4, 3)
STARBOARD = PORT[:, ::-1] * [1, -1, 1]
WHOLE = np.concatenate([PORT, STARBOARD])


def solved(path, **options):
    raos = loads.panel_method(path, [0.8, 1.0], [90, 180], **options)
    return {name: rao.values for name, rao in raos.items()}


@pytest.fixture(scope="module")
def sound():
    return solved(SAMPLES / "box_centred.gdf")


@pytest.fixture
def mesh(tmp_path):
    def write(panels):
        path = tmp_path / "hull.gdf"
        np.savetxt(path, panels.reshape(-1, 3), header=f"Box\n1 9.81\n0 0\n{len(panels)}", comments="")
        return path

    return write


def assert_same(found, sound):
    assert abs(found["midship vertical"][1, 1]) == pytest.approx(2.91e6, rel=0.002)
    for name, values in sound.items():
        assert found[name] == pytest.approx(values, rel=1e-3, abs=1e-3 * np.abs(values).max() + 1e-6), name


@pytest.mark.parametrize("name", ["box_stern_origin.gdf", "box_half_no_flag.gdf"])
def test_the_samples(sound, name):
    assert_same(solved(SAMPLES / name), sound)


@pytest.mark.parametrize(
    "panels", [WHOLE, WHOLE - [20, 0, 0], np.add(STARBOARD, [13, 0, 0])], ids=["whole", "bow", "starboard"]
)
def test_other_origins_and_the_other_half(sound, mesh, panels):
    assert_same(solved(mesh(panels)), sound)


@pytest.mark.parametrize(
    ("panels", "options", "message"),
    [
        (np.add(WHOLE, [20, 0, 0]), {"cuts": {"midship": 20}}, "origin must be amidships. Move the mesh by -20 m"),
        (np.add(WHOLE, [0, 0, 2]), {}, "not in the water"),
        (WHOLE - [0, 0, 2], {}, "ends at z = -2 m"),
        (np.add(WHOLE, [0, 6, 0]), {}, "y = 0 must be the centreplane"),
        (WHOLE[WHOLE[..., 0].mean(axis=1) > 0], {}, "one end is open"),
        (np.concatenate([PORT, STARBOARD[::2]]), {}, "two sides differ"),
        (WHOLE[..., [1, 0, 2]] * [-1, 1, 1], {}, "x must run along the ship"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_put_right_is_refused(mesh, panels, options, message):
    with pytest.raises(InputError, match=rf"hull\.gdf: .*{message}"):
        solved(mesh(panels), **options)


def test_an_origin_a_little_off_is_pointed_out(mesh):
    with pytest.warns(ReliabilityWarning, match="3 m from her middle"):
        solved(mesh(np.add(WHOLE, [3, 0, 0])))


@pytest.mark.skipif(importlib.util.find_spec("meshio") is not None, reason="The reader of this format is installed.")
def test_the_package_that_a_format_needs_is_named(tmp_path):
    path = tmp_path / "hull.vtk"
    path.write_text("# vtk DataFile Version 2.0")

    with pytest.raises(InputError, match="pip install meshio"):
        solved(path)
