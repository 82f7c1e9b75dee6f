"""Chapter 3: ship response."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from shiprel import loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.loads.closed_form_raos import Response
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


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


def _twice_the_box() -> Concept:
    reasons = {
        "a": "The force on each half doubles. But look at the distance at which that force acts.",
        "b": "The force on each half doubles, and so does its distance from the cut. Eq. 3.2 has L².",
        "c": "That would be so if her breadth, or the wave's amplitude, doubled as well.",
    }
    return Concept("b", reasons)


def _twice_the_height() -> Concept:
    reasons = {
        "a": "The RAO belongs to the ship. It is the response to each metre of wave, whatever the sea.",
        "b": "It is the spectrum, and so the variance, that grows fourfold. The rms is its square root.",
        "c": "S grows fourfold at every frequency, so the rms doubles, and ratios of spectral moments do not change.",
    }
    return Concept("c", reasons)


def _keeping_pace() -> Concept:
    reasons = {
        "a": "The wave is still under her, with a crest or a trough amidships. It has only stopped moving past.",
        "b": "Its length decides how much she is bent, and the encounter frequency only how often. Here that is never.",
        "c": "That would be so at rest. On board, what counts is the rate at which she meets the crests.",
    }
    return Concept("b", reasons)


def _a_suspect_table() -> Concept:
    reasons = {
        "a": "A very long wave lifts her like a cork, by just its own amplitude.",
        "b": "The many crests and troughs along her side cancel, so she stays still.",
        "c": "A very long wave is nearly a straight line along her, and she follows it without bending.",
        "d": "She stands still in short waves, so the water rises and falls against her by the wave's own amplitude.",
    }
    return Concept("c", reasons)


def _a_beam_sea() -> Concept:
    reasons = {
        "a": "That is so only if the sea is long-crested.",
        "b": "Part of the energy comes from well forward and well aft of the beam, and those waves do bend her.",
        "c": "The parts have independent phases, so their variances add, and variances cannot cancel.",
    }
    return Concept("b", reasons)


def _response_statistics() -> FunctionTask:
    def statistics(omega: list[float], variance: list[float], gain: ArrayLike, speed: float) -> tuple[float, float]:
        variances = np.square(gain) * variance
        met = loads.encounter_frequency(omega, 180, speed)
        return np.sqrt(variances.sum()), 2 * np.pi / np.sqrt(np.average(met**2, weights=variances))

    trials = [
        ([0.4, 0.6, 0.8, 1.0], [1.62, 2, 0.72, 0.32], [280, 230, 0, 0], 0),
        ([0.4, 0.6, 0.8, 1.0], [1.62, 2, 0.72, 0.32], [280, 230, 0, 0], 7),
        ([0.5], [2], [350], 10),
    ]
    mistakes: dict[str, Function] = {
        "Square the RAO. It multiplies an amplitude, and these are variances.": lambda w, S, H, U: statistics(
            w, S, np.sqrt(H), U
        ),
        "The period on board needs the encounter frequency.": lambda w, S, H, U: statistics(w, S, H, 0),
    }
    return FunctionTask(statistics, trials, mistakes)


def _moment_on_any_wave() -> FunctionTask:
    def moment(surface: list[float], length: float, breadth: float) -> float:
        return _hogging(np.array(surface) - np.mean(surface), length, breadth)

    trials = [([-1, 1, 1, -1], 200, 30), ([0, 2, 3, 3, 2, 0], 240, 40), ([2, 2, 2, 2], 200, 30), ([1, 0, 0, 1], 80, 10)]
    mistakes: dict[str, Function] = {
        "Subtract the mean elevation first. She rises until her buoyancy equals her weight again.": _hogging,
        "Hogging is positive: extra buoyancy near the middle gives a positive moment.": lambda *given: -moment(*given),
    }
    return FunctionTask(moment, trials, mistakes)


def _hogging(immersion: ArrayLike, length: float, breadth: float) -> float:
    """Return the midship moment, in MN m, of the buoyancy on equal slices of a box."""
    forward = np.split(np.asarray(immersion), 2)[1]
    step = length / 2 / forward.size
    arms = step * (np.arange(forward.size) + 0.5)
    return float(-WATER_DENSITY * GRAVITY * breadth * step * (forward @ arms) / 1e6)


EXERCISES = {
    "checkpoint 3.1": _twice_the_box,
    "checkpoint 3.2": _twice_the_height,
    "checkpoint 3.3": _keeping_pace,
    "3.1": _three_bands,
    "3.2": _encounter_period,
    "3.3": _a_longer_ship,
    "3.4": _dry_deck,
    "3.5": _a_suspect_table,
    "3.6": _a_beam_sea,
    "3.9": _response_statistics,
    "3.10": _moment_on_any_wave,
}
