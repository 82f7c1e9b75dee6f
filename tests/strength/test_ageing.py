from dataclasses import replace

import numpy as np
import pytest

import shiprel as sr
from shiprel import strength
from shiprel.cases import TANKER_SECTION
from shiprel.strength import Section, Stiffener, Variability

NAMES = {panel.name for panel in TANKER_SECTION.panels}


def test_first_yield_is_a_product_of_its_factors():
    given = Variability(model_factor=sr.Lognormal(0.95, cov=0.05))
    found = strength.sample_strength(TANKER_SECTION, "first-yield", given, n=2000, rng=1).distribution
    assert found.mean == pytest.approx(1.1 * 0.95 * TANKER_SECTION.first_yield_moment, rel=1e-3)
    assert found.cov == pytest.approx(sr.combined_cov(0.089, 0.02, 0.05), rel=0.03)


@pytest.mark.parametrize("limit", ["first-yield", "hogging", "sagging"])
def test_certain_corrosion_gives_the_thinner_drawing(limit):
    def thinner(panel):
        bar = panel.stiffener
        bar = bar and Stiffener(*(size and (size[0], size[1] - 1) for size in (bar.web_mm, bar.flange_mm)))
        return replace(panel, thickness_mm=panel.thickness_mm - (4 if panel.name == "deck" else 2), stiffener=bar)

    rates = dict.fromkeys(NAMES, 0.1) | {"deck": 0.2}
    given = Variability(
        yield_factor=1,
        thickness_factor=1,
        corrosion_mm_per_year=rates,
        stiffener_corrosion_mm_per_year=0.05,
        coating_life=5,
    )
    sections = TANKER_SECTION, Section(map(thinner, TANKER_SECTION.panels), 4.5)
    expected = [
        s.first_yield_moment if limit == "first-yield" else strength.ultimate_moment(s, limit) for s in sections
    ]
    found = strength.sample_strength(TANKER_SECTION, limit, given, age=[4, 25], n=10, rng=1)
    assert found.distribution.mean == pytest.approx(expected, rel=1e-3)


def test_independent_panels_average_out_and_a_seed_repeats():
    def sample(correlation):
        return strength.sample_strength(TANKER_SECTION, "sagging", Variability(correlation=correlation), n=60, rng=1)

    apart = sample(0)
    assert apart.distribution.cov < 0.75 * sample(1).distribution.cov
    assert np.array_equal(apart.samples, sample(0).samples)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"corrosion_mm_per_year": {"dekc": 0.1}}, "entries for .'dekc'., but the panels are"),
        ({"corrosion_mm_per_year": sr.Normal(0.1, 0.1)}, "too low"),
        ({"yield_factor": sr.Normal(280, 20)}, "must be a ratio"),
        ({"correlation": -0.5}, "between 0 and 1"),
    ],
)
def test_bad_input(given, message):
    with pytest.raises(sr.InputError, match=message):
        strength.sample_strength(TANKER_SECTION, "first-yield", Variability(**given))


def test_steel_that_corrodes_away_warns():
    with pytest.warns(sr.ReliabilityWarning, match="corroded away"):
        strength.sample_strength(TANKER_SECTION, "first-yield", Variability(corrosion_mm_per_year=6.5), age=20)
