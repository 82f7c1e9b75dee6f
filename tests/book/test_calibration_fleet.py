"""Chapter 18's thirty ships, as its own cells build them."""

from pathlib import Path

import nbformat
import numpy as np
import pytest

import shiprel as sr

CHAPTER = Path(__file__).parents[2] / "book" / "18-fleet.ipynb"


def test_every_ship_meets_the_rule_and_has_the_index_that_simulation_gives():
    names = {}
    for cell in nbformat.read(CHAPTER, as_version=4).cells:
        if cell.cell_type == "code" and not cell.metadata.get("tags") and "today" not in names:
            exec(cell.source.replace("use_style()", ""), names)

    length = names["lengths"]
    coefficient = 10.75 - (np.maximum(300 - length, 0) / 100) ** 1.5 - (np.maximum(length - 350, 0) / 150) ** 1.5
    least = coefficient * length**2 * (length / 7) * (0.7 + 0.7) / 1e6  # IACS UR S11, in m³
    assert names["Z"][0] == pytest.approx(least)
    assert np.all(names["Z"] > 0.999 * least)

    # The 240 m ship with little still-water moment, by averaging the wave's tail over the other two variables
    rng = np.random.default_rng(1)
    strength = 1.1 * 235 * least[5] * rng.normal(1, 0.1, 1_000_000)
    still_water = 0.4 * names["rule_Ms"][5] / (1 + 1.645 * 0.381) * rng.normal(1, 0.381, 1_000_000)
    wave = sr.Gumbel(names["waves"].mean[5], names["waves"].std[5])
    simulated = sr.beta_from_pf(wave.sf(strength - still_water).mean())
    corrected = sr.sorm(sr.form(names["family"])).beta  # the chapter prints FORM's index, which leaves out curvature
    assert corrected[0, 5] == pytest.approx(simulated, abs=0.03)
