"""Chapter 3: ship response."""

from dataclasses import replace

import numpy as np

from shiprel import loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.loads.closed_form_raos import Response
from shiprel.teaching.exercise import Exercise


def _three_bands() -> Exercise:
    energy, rao = 0.1 * np.array([8, 15, 6]), np.array([250, 350, 200])
    rms = np.sqrt(energy @ rao**2)
    mistakes = {
        "The spectrum is multiplied by the square of the RAO.": np.sqrt(energy @ rao),
        "That is the variance. Take its root.": rms**2,
        "Multiply each density by the width of its band.": rms * np.sqrt(10),
        "You added the rms of the bands. It is their variances that add.": np.sqrt(energy) @ rao,
        "You added the amplitudes of three regular waves.": np.sqrt(2 * energy) @ rao,
        "The variance of a regular wave is half the square of its amplitude.": rms * np.sqrt(2),
    }
    return Exercise(rms, mistakes)


def _encounter_period() -> Exercise:
    def period(omega: float = 2 * np.pi / 10, heading: float = 30, speed: float = 18 * sea.KNOT) -> float:
        return 2 * np.pi / abs(float(loads.encounter_frequency(omega, heading, speed)))

    mistakes = {
        "That is for a bow sea. At 30° the waves come from astern.": period(heading=150),
        "Convert the speed from knots to m/s.": period(speed=18),
        "You used cycles per second for ω. It must be in rad/s.": period(omega=0.1) / (2 * np.pi),
        "You left out the cosine of the heading.": period(heading=0),
        "The cosine took 30 as radians.": period(heading=np.degrees(30)),
        "That is the encounter frequency. The question asks for the period.": 2 * np.pi / period(),
    }
    return Exercise(period(), mistakes)


def _a_longer_ship() -> Exercise:
    def rms(hull: loads.Hull, waves: sea.Spectrum) -> float:
        return float(loads.short_term(loads.closed_form_rao(hull, "moment"), waves).rms)

    longer, waves = replace(TANKER_HULL, length=1.2 * TANKER_HULL.length), sea.bretschneider(8, tz=9)
    ratio, by_peak = (rms(longer, w) / rms(TANKER_HULL, w) for w in (waves, sea.bretschneider(8, tp=9)))
    mistakes = {
        "That is the factor L² alone. The peak of the RAO also moves, against a sea that does not.": 1.2**2,
        "That is the ratio of the variances.": ratio**2,
        "The period given is Tz, and not the peak period.": by_peak,
        "Divide the longer ship's moment by the tanker's.": 1 / ratio,
    }
    return Exercise(ratio, mistakes)


def _dry_deck() -> Exercise:
    def limit(speed: float = 12 * sea.KNOT, name: Response = "relative-motion", tz: float = 0) -> float:
        rao = loads.closed_form_rao(TANKER_HULL, name, speed=speed)
        unit = loads.short_term(rao, sea.bretschneider(1, tz=9))
        return 8 / np.sqrt(2 * np.log(3600 / (tz or unit.tz))) / unit.rms

    mistakes = {
        "That is for the ship at rest.": limit(speed=0),
        "Convert the speed from knots to m/s.": limit(speed=12),
        "Count the cycles of the relative motion. The waves have another period.": limit(tz=9),
        "Heave alone does not wet the deck. Use the relative motion.": limit(name="heave"),
        "That is the rms of the wave elevation. The question asks for Hs.": limit() / 4,
    }
    return Exercise(limit(), mistakes, tolerance=0.005)


EXERCISES = {"3.1": _three_bands, "3.2": _encounter_period, "3.3": _a_longer_ship, "3.4": _dry_deck}
