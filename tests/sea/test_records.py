import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

from shiprel import InputError, ReliabilityWarning, sea

TRIANGLE = sea.Spectrum([0.3, 0.6, 1.5, 3], [0, 4, 0, 0])


@pytest.fixture(scope="module")
def record():
    return sea.simulate(TRIANGLE, 400_000, rng=1)


def test_a_sine_wave():
    time = np.arange(4000) / 4
    sine = sea.Record(5 + 2 * np.sin(2 * np.pi * time / 10 + np.pi / 20), 0.25)
    assert sine.peaks() == pytest.approx(np.full(100, 2))
    assert sine.wave_heights() == pytest.approx(np.full(99, 4))
    assert (sine.spectrum().moment(0), sine.spectrum().period("tp")) == pytest.approx((2, 10))
    assert sine.autocorrelation()[[0, 20, 40]] == pytest.approx([2, -2 * 0.995, 2 * 0.99])


def test_the_way_back_to_the_spectrum(record):
    omega = [0.45, 0.8, 1.2]
    assert record.spectrum(segment=400)(omega) == pytest.approx(TRIANGLE(omega), rel=0.1)
    assert record.spectrum().period("tz") == pytest.approx(TRIANGLE.period("tz"), rel=0.01)


def test_the_autocorrelation_is_the_transform_of_the_spectrum(record):
    exact = [quad(lambda w, t=t: TRIANGLE(w) * np.cos(w * t), 0.3, 1.5, points=[0.6])[0] for t in (0, 2, 4, 8)]
    assert record.autocorrelation()[[0, 8, 16, 32]] == pytest.approx(exact, abs=0.03)


def test_crossings_and_peaks_are_rices(record):
    x = record.values
    for level in 0, 3:
        counted = np.sum((x[:-1] < level) & (x[1:] >= level)) / 400_000
        assert counted == pytest.approx(TRIANGLE.crossing_rate(level), rel=0.03)
    rice = sea.peak_distribution(TRIANGLE.rms, bandwidth=TRIANGLE.bandwidth())
    assert stats.kstest(record.peaks(), rice.cdf).statistic < 0.01


def test_a_short_ensemble_is_gaussian_and_does_not_wrap_round():
    values = sea.simulate(TRIANGLE, 20, size=2000, rng=2).values
    assert values.shape == (2000, 80)
    assert stats.kstest(values[:, 7], stats.norm(0, TRIANGLE.rms).cdf).pvalue > 0.01
    assert abs(np.corrcoef(values[:, 0], values[:, -1])[0, 1]) < 0.1


def test_seeds_and_arrays():
    two = sea.bretschneider([2, 4], tz=8)
    first, again = (sea.simulate(two, 20_000, rng=3).values for _ in range(2))
    assert (first == again).all()
    assert 4 * first.std(axis=-1) == pytest.approx([2, 4], rel=0.05)


def test_a_long_step_warns():
    with pytest.warns(ReliabilityWarning, match="loses more than 1%"):
        sea.simulate(sea.bretschneider(2, tz=5), 600, step=2)


def test_bad_input():
    with pytest.raises(InputError, match=r"values\[2\] is nan"):
        sea.Record([1, 2, np.nan, 4], 1)
    with pytest.raises(InputError, match="segment is 200"):
        sea.Record(np.arange(100), 1).spectrum()
    with pytest.raises(InputError, match="must be a Spectrum"):
        sea.simulate(4, 600)


def test_a_real_record(real_files):
    heave = np.loadtxt(real_files / "records/waverider_30min.raw", delimiter=",", usecols=1) / 100
    assert sea.Record(heave, 1 / 1.28).spectrum().hs == pytest.approx(3.66, rel=0.02)
