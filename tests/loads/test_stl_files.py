"""An STL hull, however CAD exports it, gives the panels and the loads of the same hull meshed by other means."""

import sys
from pathlib import Path

import capytaine as cpt
import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

from shiprel import InputError, loads
from shiprel.loads.panels import stl, triangles

SAMPLES = Path(__file__).parents[1] / "samples"

# A closed barge of twelve triangles, 40 by 12 by 5 m, with her origin on the keel at the stern.
BARGE = np.array(trimesh.creation.box(bounds=[[0, -6, 0], [40, 6, 5]]).triangles)
INNER_SKIN = np.array(trimesh.creation.box(bounds=[[0.02, -5.98, 0.02], [39.98, 5.98, 4.98]]).triangles)[:, ::-1]
BULKHEAD = np.array([[[20, -6, 0], [20, 6, 0], [20, 6, 5]], [[20, -6, 0], [20, 6, 5], [20, -6, 5]]])
HAS_A_TRANSOM = BARGE[..., 0].max(axis=1) > 0
SOME_TURNED = np.where((np.arange(12) % 3 == 0)[:, None, None], BARGE[:, ::-1], BARGE)


@pytest.fixture
def exported(tmp_path):
    def export(corners, kind="stl"):
        faces = np.arange(corners.size // 3).reshape(-1, 3)
        path = tmp_path / "hull v1.2.STL"
        trimesh.Trimesh(corners.reshape(-1, 3), faces, process=False).export(path, file_type=kind)
        return path

    return export


def solved(hull, **options):
    return loads.panel_method(hull, [0.3, 0.9], [90, 180], **{"panel_size": 2} | options)


def test_a_closed_barge_in_millimetres_has_the_loads_of_a_mesh_of_squares(exported, tmp_path):
    box = cpt.mesh_parallelepiped(size=(40, 12, 2), center=(0, 0, -1), resolution=(40, 12, 2), missing_sides={"top"})
    squares = box.vertices[box.faces]
    port = squares[squares[..., 1].mean(axis=1) > 0]
    np.savetxt(tmp_path / "box.gdf", port.reshape(-1, 3), header=f"Box\n1 9.81\n0 1\n{len(port)}", comments="")

    expected = solved(tmp_path / "box.gdf")
    found = solved(exported(1000 * BARGE[:, ::-1]), draught=2, mesh_unit="mm", panel_size=1)

    for name in ("heave", "pitch", "roll", "midship vertical"):
        peak = np.abs(expected[name].values).max()
        assert found[name].values == pytest.approx(expected[name].values, abs=0.02 * peak), name


def test_half_a_hull_at_her_waterline_follows_a_long_wave():
    raos = solved(SAMPLES / "box.stl")
    k = 0.3**2 / 9.81

    assert raos["heave"](0.3, 180) == pytest.approx(1, abs=0.01)
    assert raos["pitch"](0.3, 180) == pytest.approx(-1j * k, rel=0.03)
    assert raos["roll"](0.3, 90) == pytest.approx(-1j * k, rel=0.05)


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
@pytest.mark.parametrize(
    ("corners", "options"),
    [
        (BARGE, {"draught": 2}),
        (BARGE - [20, 0, 2], {}),
        (BARGE * [1, 1, 0.4] - [0, 0, 2], {}),
        (BARGE / 0.3048, {"draught": 2, "unit": "ft"}),
        (BARGE[:, ::-1], {"draught": 2}),
        (SOME_TURNED, {"draught": 2}),
        (np.concatenate([BARGE, BARGE[:3]]), {"draught": 2}),
    ],
    ids=["keel", "waterline", "lid", "feet", "inside out", "some turned", "twins"],
)
def test_the_wetted_hull(exported, kind, corners, options):
    wetted = stl.wetted_triangles(exported(corners, kind), **{"unit": None, "draught": None} | options)

    assert triangles.volumes(wetted) == pytest.approx([40 * 12 * 2] * 3, rel=1e-6)
    assert triangles.areas(wetted).sum() == pytest.approx(40 * 12 + 2 * 2 * (40 + 12), rel=1e-6)


def test_a_binary_file_may_begin_with_the_word_solid(exported):
    path = exported(BARGE)
    path.write_bytes(b"solid" + path.read_bytes()[5:])
    assert triangles.volumes(stl.wetted_triangles(path, None, 2)) == pytest.approx([960] * 3)


@pytest.mark.parametrize(
    ("corners", "options", "message"),
    [
        (BARGE, {"draught": None}, "z runs from 0 to 5 m.* Give draught="),
        (BARGE - [0, 0, 0.2], {"draught": None}, "Give draught="),
        (BARGE, {"draught": 2000}, "only 5 m high"),
        (1000 * BARGE, {}, 'Give mesh_unit="mm"'),
        (BARGE[HAS_A_TRANSOM], {}, "has a hole"),
        (np.concatenate([BARGE, BULKHEAD]), {}, "a surface inside it"),
        (np.concatenate([BARGE, INNER_SKIN]), {}, "a shell with thickness"),
        (np.add(BARGE, [0, 6, 0]), {}, "y = 0 must be the centreplane"),
        (BARGE[..., [0, 2, 1]], {}, "z upwards"),
        (BARGE[..., [1, 0, 2]] - [0, 20, 0], {}, "x must run along the ship"),
        (BARGE, {"cuts": {"midship": 20}}, "origin must be amidships"),
        (BARGE, {"panel_size": 0.1}, "Lower omega, or raise panel_size"),
        (BARGE[..., [0, 1, 1]] * [1, 0, 1], {}, "is flat"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_refused(exported, corners, options, message):
    with pytest.raises(InputError, match=rf"STL: .*{message}"):
        solved(exported(corners), **{"draught": 2} | options)


def test_far_too_many_triangles(exported):
    ellipsoid = trimesh.creation.icosphere(subdivisions=6).triangles * [20, 6, 3]

    with pytest.raises(InputError, match=r"4\d,\d\d\d triangles under water.* decimate"):
        solved(exported(np.array(ellipsoid)))


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
def test_a_file_that_is_cut_short(exported, kind):
    path = exported(BARGE, kind)
    path.write_bytes(path.read_bytes()[:500])

    with pytest.raises(InputError, match="cut short"):
        solved(path, draught=2)


def test_a_draught_is_only_for_stl():
    with pytest.raises(InputError, match="are for an STL file"):
        solved(SAMPLES / "box_centred.gdf", draught=2)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "trimesh", None)

    with pytest.raises(ImportError, match=r"Install shiprel\[panel\]"):
        stl.wetted_triangles(SAMPLES / "box.stl", None, None)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(0, 10_000), st.floats(0.5, 5))
def test_cutting_up_keeps_the_surface_and_its_facing(seed, size):
    triangle = np.random.default_rng(seed).uniform(-5, 5, (1, 3, 3))
    vertices, faces = triangles.indexed(triangles.cut_up(triangle, size))
    panels = vertices[faces]

    area_vectors = np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1]) / 2
    assert area_vectors.sum(axis=0) == pytest.approx(triangles.area_vectors(triangle)[0])
    assert np.linalg.norm(area_vectors, axis=1).sum() == pytest.approx(triangles.areas(triangle)[0])
    assert np.ptp(panels, axis=1).max() < 1.002 * size
