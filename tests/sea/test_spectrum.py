from itertools import pairwise

import numpy as np
import pytest
import waveresponse as wr
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from shiprel import InputError, ReliabilityWarning, sea

OMEGA = np.linspace(0.2, 3, 57)
KINDS = ["tz", "tp", "t1", "t0m1"]


def test_hertz_converts_both_axes():
    flat = sea.Spectrum.from_hertz([0.1, 0.2], [2.5, 2.5])
    assert (flat.hs, flat.period("tz")) == pytest.approx((2, 6.546537), rel=1e-7)
    assert sea.Spectrum(flat.omega, [2.5, 2.5]).hs == pytest.approx(5.01, abs=0.005)


@given(st.lists(st.floats(0.01, 1), min_size=2, max_size=9))
def test_an_uneven_grid_gives_exact_moments(steps):
    edges = np.cumsum(steps)
    ramp = sea.Spectrum(edges, edges)
    flat = sea.Spectrum((edges[1:] + edges[:-1]) / 2, np.ones(len(edges) - 1), widths=np.diff(edges))
    for k in 0, 1, 2, 4:
        assert ramp.moment(k) == pytest.approx((edges[-1] ** (k + 2) - edges[0] ** (k + 2)) / (k + 2))
        assert flat.moment(k) == pytest.approx((edges[-1] ** (k + 1) - edges[0] ** (k + 1)) / (k + 1))


def test_the_reports_formulas():
    b = (0.817 * 2 * np.pi / 9) ** 4
    assert sea.issc(6, t1=9)(OMEGA) == pytest.approx(9 * b / OMEGA**5 * np.exp(-b / OMEGA**4))
    fully_developed = 0.0081 * 9.81**2 / OMEGA**5 * np.exp(-0.74 * (9.81 / 18 / OMEGA) ** 4)
    assert sea.pierson_moskowitz(18)(OMEGA) == pytest.approx(fully_developed)


def test_against_waveresponse():
    assert sea.bretschneider(5, tp=11)(OMEGA) == pytest.approx(wr.ModifiedPiersonMoskowitz(OMEGA)(5, 11)[1])
    # The peer scales JONSWAP by the usual 1 − 0.287 ln γ, which misses the variance by 0.2%.
    assert sea.jonswap(5, tp=11)(OMEGA) == pytest.approx(wr.JONSWAP(OMEGA)(5, 11, gamma=3.3)[1], rel=3e-3)


@pytest.mark.parametrize("gamma", [1, 3.3, 7])
@pytest.mark.parametrize(("order", "cutoff"), [(-1, None), (0, None), (1, 0.55), (2, None), (2, 0.7), (4, 3)])
def test_moments_against_quadrature(gamma, order, cutoff):
    s = sea.jonswap(4, tp=10, gamma=gamma)
    pieces = np.minimum([0.1, 0.2 * np.pi, 1.5, np.inf], cutoff or np.inf)
    exact = sum(quad(lambda w: w**order * s(w), a, b)[0] for a, b in pairwise(pieces))
    assert s.moment(order, cutoff=cutoff) == pytest.approx(exact, rel=1e-7)


@given(st.floats(0.1, 20), st.floats(2, 25), st.floats(1, 8), st.sampled_from(KINDS))
def test_a_spectrum_has_the_height_and_period_asked_for(hs, period, gamma, kind):
    s = sea.jonswap(hs, gamma=gamma, **{kind: period})
    assert (s.hs, s.period(kind)) == pytest.approx((hs, period))


def test_the_bandwidth_depends_on_the_cutoff_and_says_so():
    s = sea.bretschneider(4, tz=8)
    with pytest.raises(InputError, match=r"infinite.*cutoff="):
        s.bandwidth()
    assert s.bandwidth(cutoff=2) < s.bandwidth(cutoff=4) - 0.1 < s.bandwidth(cutoff=40) - 0.2
    assert s.q == pytest.approx(0.3909, abs=1e-4)  # √(1 − Γ(3/4)²/Γ(1/2))
    table = sea.Spectrum(s.omega, s.density)
    with pytest.warns(ReliabilityWarning, match="depends on where the spectrum ends"):
        table.bandwidth()
    assert table.bandwidth(cutoff=2) == pytest.approx(s.bandwidth(cutoff=2), rel=1e-3)
    assert sea.Spectrum([0.9, 1, 1.1, 3], [0, 1, 0, 0]).bandwidth() == pytest.approx(0.2 / 6**0.5, rel=0.01)


def test_arrays_of_spectra():
    many = sea.jonswap([[2], [4]], tz=[6, 8, 10], gamma=[1, 2, 3])
    assert (many.batch_shape, many(OMEGA).shape) == ((2, 3), (2, 3, 57))
    assert many[1, 2](OMEGA) == pytest.approx(sea.jonswap(4, tz=10, gamma=3)(OMEGA))
    assert many.moment(4, cutoff=2)[1, 1] == pytest.approx(many[1, 1].moment(4, cutoff=2))
    assert sea.Spectrum(OMEGA, many(OMEGA))[..., 1].hs == pytest.approx([2, 4], rel=0.01)


def test_a_calm_has_no_crossings():
    calm = sea.Spectrum([1, 2], [0, 0])
    assert (calm.hs, calm.period("tz"), calm.period("tp"), calm.q, calm.crossing_rate(1)) == (0, np.inf, np.inf, 0, 0)


@pytest.mark.parametrize("step", [15, 30])
@pytest.mark.parametrize("mean", [0, 7, 180, 352.5])
def test_spreading_keeps_the_energy(step, mean):
    directions = np.arange(0, 360, step)
    shares, off = sea.spreading_weights(directions, mean), np.radians(directions - mean)
    assert shares.sum() == pytest.approx(1)
    assert shares == pytest.approx(np.where(np.cos(off) > 0, 2 / np.pi * np.cos(off) ** 2, 0) * np.radians(step))


@pytest.mark.parametrize("bandwidth", [0, 0.4, 0.9, 1])
@pytest.mark.parametrize("n", [1, 3, 1000])
def test_the_mean_of_the_highest_against_quadrature(n, bandwidth):
    peak = sea.peak_distribution(2, bandwidth=bandwidth)
    exact = n * quad(lambda x: x * peak.pdf(x), max(peak.isf(1 / n), -20), 25)[0]
    assert sea.mean_of_highest(2, n, bandwidth) == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sea.bretschneider(4), "one period by name.*none"),
        (lambda: sea.jonswap(4, tz=8, tp=11), "tz and tp"),
        (lambda: sea.jonswap(4, tz=8, gamma=0.5), "gamma is 0.5"),
        (lambda: sea.bretschneider(-4, tz=8), "hs is -4"),
        (lambda: sea.Spectrum([2, 1], [1, 1]), "greater than the one before"),
        (lambda: sea.Spectrum([1, 2], [1, -1]), r"density\[1\] is -1"),
        (lambda: sea.Spectrum([1, 2], [1, 1, 1]), "last axis"),
        (lambda: sea.Spectrum([1, 2], [1, 1], widths=1.5), "overlaps"),
        (lambda: sea.spreading_weights([0, 90, 180], 45, 30), "too far apart"),
        (lambda: sea.spreading_weights(np.arange(0, 181, 15), 180), "do not reach"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
