"""Read, compute, present: each step is complete before the next begins."""

import ast
import dataclasses
import subprocess
import sys
from pathlib import Path

import pytest

from shiprel import assessment, loads, sea
from shiprel.assessment.computing.hull_girder import assess_ship
from shiprel.assessment.reading.ship_file import read_ship

HULL = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8}


def test_a_ship_that_has_been_read_needs_her_files_no_more(tmp_path):
    hull = loads.Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
    loads.closed_form_rao(hull, "moment").to_csv(moment := tmp_path / "moment.csv")
    sea.standard_scatter("worldwide").to_csv(waves := tmp_path / "waves.csv")
    tables = {"hull": HULL | {"rao_file": str(moment)}, "route": {"scatter_file": str(waves)}}
    expected = assessment.assess(tables)

    ship = read_ship(tables, {})
    assert ship.defaults == expected.defaults

    moment.unlink()
    waves.unlink()
    findings, _ = assess_ship(ship)
    assert findings.bounds == expected.bounds


def test_the_ship_is_frozen():
    ship = read_ship({"hull": HULL}, {})
    with pytest.raises(dataclasses.FrozenInstanceError):
        ship.life_years = 30
    for mapping in ship.girder.built, ship.conditions, ship.details, ship.defaults:
        with pytest.raises(TypeError):
            mapping["deck"] = 1


def test_the_modules_import_each_other_only_at_the_top():
    """The contract in pyproject.toml does not see an import under TYPE_CHECKING, which could hide a cycle."""
    for path in Path(assessment.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and node.col_offset:
                assert "assessment" not in ast.unparse(node), path


def test_matplotlib_is_not_loaded_until_something_is_drawn():
    program = (
        "import sys; from shiprel import assessment; "
        f"repr(assessment.assess({{'hull': {HULL}}})); print('matplotlib' in sys.modules)"
    )
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["False"]
