import numpy as np
import pytest
from scipy.integrate import quad
from scipy.signal import fftconvolve

from shiprel import InputError, loads, sea
from shiprel.cases import TANKER_HULL

WAVES = sea.jonswap(6, tz=9)
PITCH = loads.closed_form_rao(TANKER_HULL, "pitch", speed=8)


def test_the_impulse_response_of_an_oscillator():
    omega, t = np.linspace(0, 40, 4001), np.array([-5, 1, 3, 10])
    rao = loads.RAO(omega, [180], 1 / (1 - omega**2 + 0.4j * omega))
    exact = (t > 0) * np.exp(-0.2 * t) * np.sin(0.96**0.5 * t) / 0.96**0.5
    assert loads.impulse_response(rao, t) == pytest.approx(exact, abs=1e-3)


def test_a_regular_wave_is_scaled_and_shifted():
    met, time = loads.encounter_frequency(0.5, 150, 8), np.arange(0, 2000, 0.25)
    found = loads.response_record(PITCH, sea.Record(np.cos(met * time), 0.25), 150, on_board=True).values
    expected = (PITCH(0.5, 150) * np.exp(1j * met * time)).real
    assert found[1000:-1000] == pytest.approx(expected[1000:-1000], abs=1e-3 * abs(PITCH(0.5, 150)))


def test_the_record_is_the_convolution_and_has_the_right_variance():
    rao = loads.closed_form_rao(TANKER_HULL, "moment")
    waves = sea.simulate(WAVES, 100_000, step=0.5, rng=1)
    found, h = loads.response_record(rao, waves).values, loads.impulse_response(rao, np.arange(-200, 201) / 2)
    assert np.std(found - 0.5 * fftconvolve(waves.values, h, "same")) < 0.005 * found.std()
    assert found.var() == pytest.approx(
        quad(lambda w: abs(rao(w, 180)) ** 2 * WAVES(w), 0.2, 1.2, epsrel=1e-3)[0], rel=0.05
    )


@pytest.mark.parametrize("heading", [180, 135, 225, -150])
def test_a_moving_ship_needs_the_sea_as_she_meets_it(heading):
    waves = sea.simulate(loads.encounter_spectrum(WAVES, PITCH.speed, heading), 200_000, rng=1)
    found, expected = (
        loads.response_record(PITCH, waves, heading, on_board=True),
        loads.short_term(PITCH, WAVES, heading),
    )
    assert (found.values.std(), found.spectrum().period("tz")) == pytest.approx((expected.rms, expected.tz), rel=0.02)
    with pytest.raises(InputError, match="encounter_spectrum"):
        loads.response_record(PITCH, waves, heading)
