import numpy as np
import pytest
import waveresponse as wr
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import dblquad

from shiprel import InputError, ReliabilityWarning, loads, sea
from shiprel.cases import TANKER_HULL

WAVES = sea.jonswap(6, tz=9)
MOMENT = loads.closed_form_rao(TANKER_HULL, "moment", speed=8)
PITCH = loads.closed_form_rao(TANKER_HULL, "pitch", speed=8)


def level(omega, speed=0):
    return loads.RAO(omega, [0, 90, 180], np.ones((3, len(omega))), speed=speed)


@given(st.floats(0, 360), st.sampled_from([None, 1, 2, 7.5]))
def test_a_unit_rao_gives_back_the_sea(heading, spreading):
    found = loads.short_term(level([0, 300]), WAVES, heading, spreading=spreading)
    assert (found.rms, found.tz, found.q) == pytest.approx((1.5, 9, WAVES.q), rel=1e-4)


def test_measured_spectra_keep_their_bins():
    bins = sea.Spectrum.from_hertz([0.1, 0.11, 0.12], [[2, 5, 2], [8, 20, 8]], widths=0.01)
    assert loads.short_term(level([0.1, 2]), bins).rms == pytest.approx([0.3, 0.6])


@pytest.mark.parametrize("heading", [0, 60, 180])
def test_encounter_moments_against_quadrature(heading):
    flat = sea.Spectrum([0.5, 2], [1, 1])

    def moment(k):
        def integrand(w, mu):
            return abs(w - w**2 * 8 * np.cos(np.radians(heading) + mu) / 9.81) ** k * 2 / np.pi * np.cos(mu) ** 2

        return dblquad(integrand, -np.pi / 2, np.pi / 2, 0.5, 2, epsabs=1e-6)[0]

    m0, m1, m2, m4 = map(moment, (0, 1, 2, 4))
    found = loads.short_term(level([0.1, 3], 8), flat, heading, spreading=2)
    expected = 2 * np.pi * np.sqrt(m0 / m2), np.sqrt(1 - m2**2 / (m0 * m4)), np.sqrt(1 - m1**2 / (m0 * m2))
    assert (found.tz, found.bandwidth, found.q) == pytest.approx(expected, rel=1e-4)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:waveresponse")
def test_against_waveresponse():
    omega, directions, headings = np.linspace(0.1, 2, 191), np.arange(0, 360, 2.5), np.array([0, 70, 180, 290])
    values = PITCH(omega, directions[:, None]) * (2 + np.sin(np.radians(directions)))[:, None]  # one side differs
    convention = {"degrees": True, "waves_coming_from": False}
    theirs, spread = wr.RAO(omega, directions, values.T, **convention), wr.CosineHalfSpreading(1, degrees=True)
    seas = (wr.WaveSpectrum.from_spectrum1d(omega, directions, WAVES(omega), spread, h, **convention) for h in headings)
    expected = [wr.calculate_response(theirs, waves, 0).std() for waves in seas]
    found = loads.short_term(loads.RAO(omega, directions, values), WAVES, headings, spreading=2)
    assert found.rms == pytest.approx(expected, rel=2e-3)


def test_sea_states_and_headings_broadcast():
    table = loads.short_term(MOMENT, sea.bretschneider([[2], [4]], tz=[[7], [9]]), [180, 30, 180], spreading=2)
    assert table.tz[1, 1] == pytest.approx(loads.short_term(MOMENT, sea.bretschneider(4, tz=9), 30, spreading=2).tz)
    assert table.maximum(3600).batch_shape == (2, 3)


def test_the_maximum_counts_the_cycles():
    found = loads.short_term(MOMENT, WAVES)
    assert found.maximum(3600, mean=5).cdf(5 + 4 * found.rms) == pytest.approx((1 - np.exp(-8)) ** (3600 / found.tz))
    with pytest.raises(InputError, match="give it in seconds"):
        found.maximum(3)


def test_no_response_gives_no_nan():
    assert tuple(vars(loads.short_term(MOMENT, WAVES, 90)).values()) == (0, np.inf, 0, 0)
    assert loads.response_spectrum(MOMENT, WAVES, 90).hs == 0


@pytest.mark.parametrize("omega", [[0.05, 0.6], [0.6, 3]])
def test_a_short_rao_warns(omega):
    kept = (WAVES.moment(0, cutoff=omega[1]) - WAVES.moment(0, cutoff=omega[0])) / WAVES.moment(0)
    with pytest.warns(ReliabilityWarning, match=f"outside the RAO's range.* {1 - kept:.0%} of the variance"):
        loads.short_term(level(omega), WAVES)
    with pytest.warns(ReliabilityWarning, match="outside the RAO's range"):
        loads.response_record(level(omega), sea.simulate(WAVES, 600, rng=1))


def test_a_coarse_rao_warns_where_it_is_interpolated():
    few_headings = loads.closed_form_rao(TANKER_HULL, "moment", heading_deg=[0, 90, 180])
    assert loads.short_term(few_headings, WAVES).rms > 0
    with pytest.warns(ReliabilityWarning, match="more headings"):
        loads.short_term(few_headings, WAVES, spreading=2)
    with pytest.warns(ReliabilityWarning, match="more frequencies"):
        loads.short_term(loads.closed_form_rao(TANKER_HULL, "moment", omega=MOMENT.omega[::40]), WAVES)


def test_bad_input():
    with pytest.raises(InputError, match="from astern"):
        loads.response_record(MOMENT, sea.simulate(WAVES, 60, rng=1), 30)
    with pytest.raises(InputError, match=r"rao is a .*must be a RAO"):
        loads.short_term(WAVES, MOMENT)
    with pytest.raises(InputError, match="spreading=None"):
        loads.short_term(loads.RAO([0, 9], [180], [1, 1]), WAVES, spreading=2)
    with pytest.raises(InputError, match="one spectrum"):
        loads.response_spectrum(MOMENT, sea.bretschneider([1, 2], tz=8))
