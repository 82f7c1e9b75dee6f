"""Chapter 2: waves."""

from __future__ import annotations

import numpy as np

from shiprel import Normal, sea
from shiprel.arrays import Real
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


def _read_a_buoy() -> Exercise:
    hertz, density = np.arange(0.06, 0.15, 0.02), np.array([5, 40, 25, 10, 4])
    spectrum = sea.Spectrum.from_hertz(hertz, density, widths=0.02)
    mistakes = {
        "You converted the frequencies to rad/s, but not the densities.": spectrum.hs * np.sqrt(2 * np.pi),
        "You converted the densities to rad/s, but not the widths of the bands.": spectrum.hs / np.sqrt(2 * np.pi),
        "That is the rms of the elevation. The question asks for Hs.": spectrum.rms,
        "That is the significant amplitude. A height runs from trough to crest.": spectrum.hs / 2,
        "The area is a variance. Take its root before you multiply by four.": 4 * spectrum.moment(0),
        "Multiply each density by the width of its band.": 4 * np.sqrt(density.sum()),
        "The trapezoid rule drops half of each end band. These are whole bands.": sea.Spectrum.from_hertz(
            hertz, density
        ).hs,
    }
    return Exercise(spectrum.hs, mistakes)


def _crests_in_a_watch() -> Exercise:
    waves, seconds = sea.bretschneider(6, tp=12), 4 * 3600
    count = waves.crossing_rate(4.5) * seconds
    mistakes = {
        "You counted one wave in each peak period. Upcrossings go by Tz.": count * waves.period("tz") / 12,
        "You counted the crossings in both directions.": 2 * count,
        "That is for one hour.": count / 4,
        "That is the share of the waves that pass the level.": count / seconds * waves.period("tz"),
        "The level is an amplitude, but you treated it as a height.": waves.crossing_rate(2.25) * seconds,
        "The normal distribution gives the share of the time above the level, and not of the crests.": (
            Normal(0, 1.5).sf(4.5) * waves.crossing_rate() * seconds
        ),
    }
    return Exercise(count, mistakes)


def _swell_and_wind_sea() -> Exercise:
    hs, tz = np.array([3, 4]), np.array([13, 7])
    parts = sea.bretschneider(hs, tz=tz)
    mistakes = {
        "Periods do not average. Add the moments of the two spectra.": tz.mean(),
        "Weighting by energy is right, but it is 1/Tz² that averages.": np.average(tz, weights=hs**2),
        "Average 1/Tz², and not 1/Tz, and weight by the square of the height.": 1 / np.average(1 / tz, weights=hs**2),
        "That is the combined height. The question asks for the period.": np.hypot(*hs),
    }
    return Exercise(2 * np.pi * np.sqrt(np.sum(parts.moment(0)) / np.sum(parts.moment(2))), mistakes, tolerance=0.004)


def _limit_for_a_lift() -> Exercise:
    level, cycles = 2.5, 3600 / 7.5
    hs = 4 * level / np.sqrt(2 * np.log(cycles / 0.1))
    mistakes = {
        "That is the rms. The forecast gives Hs.": hs / 4,
        "You treated the level as a height from trough to crest.": hs / 2,
        "That allows one crossing in an hour.": 4 * level / np.sqrt(2 * np.log(cycles)),
        "That lets one wave in ten pass the level.": 4 * level / np.sqrt(2 * np.log(10)),
        "The 2 is missing from the exponent of Rice's formula.": hs * np.sqrt(2),
    }
    return Exercise(hs, mistakes)


def _twice_the_period() -> Concept:
    reasons = {
        "a": "That is so of sound, whose speed is fixed. A longer water wave also travels faster.",
        "b": "By eq. 2.1 the wavelength goes as the square of the period. The speed, length over period, doubles.",
        "c": "The length is right. But four times as far in twice the time is only twice as fast.",
    }
    return Concept("b", reasons)


def _twice_the_density() -> Concept:
    reasons = {
        "a": "The area doubles, but the area is a variance, and a height goes as its square root.",
        "b": "Hs = 4√m₀ grows by √2. Each period is a ratio of two moments, and both of them have doubled.",
        "c": "Look at eq. 2.6 again. Both m₀ and m₂ have doubled, so what happens to their ratio?",
    }
    return Concept("b", reasons)


def _share_above_hs() -> Concept:
    reasons = {
        "a": "Hs is the mean of the highest third, and not the height at which that third begins.",
        "b": "Eq. 2.10 gives e⁻² = 0.135. Waves higher than Hs are common: there is one every minute or so.",
        "c": "Hs is not the greatest height. Put H = Hs into eq. 2.10.",
    }
    return Concept("b", reasons)


def _what_the_spectrum_knows() -> Concept:
    reasons = {
        "a": "That is Rice's formula, which needs only m₀ and m₂.",
        "b": "The elevation is normal, with the variance m₀, so this is a normal tail.",
        "c": "That depends on the phases, and the spectrum holds only the amplitudes.",
        "d": "That is the square root of m₂.",
    }
    return Concept("c", reasons)


def _longer_record() -> Concept:
    reasons = {
        "a": "That would be so for an average of four times as many values. Here nothing has been averaged.",
        "b": "Each value still comes from one harmonic with one random amplitude. The longer record pays only when "
        "you average, because each band then holds four times as many harmonics.",
        "c": "Each harmonic has a quarter of the variance, but its band is a quarter as wide, so S is unchanged.",
    }
    return Concept("b", reasons)


def _height_and_period() -> FunctionTask:
    def answer(omega: list[float], density: list[float], width: float) -> tuple[Real, Real]:
        mean_square = np.average(np.square(omega), weights=density)  # each band counts at its middle
        return sea.Spectrum(omega, density, widths=width).hs, 2 * np.pi / np.sqrt(mean_square)

    def with_mean_period(omega: list[float], density: list[float], width: float) -> tuple[Real, Real]:
        spectrum = sea.Spectrum(omega, density, widths=width)
        return spectrum.hs, spectrum.period("t1")

    def without_width(omega: list[float], density: list[float], width: float) -> tuple[Real, Real]:
        hs, tz = answer(omega, density, width)
        return hs / np.sqrt(width), tz

    trials = [
        ([0.4, 0.6, 0.8, 1.0], [8.1, 10, 3.6, 1.6], 0.2),
        ([0.5, 0.6, 0.7], [0, 20, 0], 0.1),
        ([0.3, 0.6, 0.9, 1.2, 1.5], [4, 0.5, 0.2, 1, 0.3], 0.3),
    ]
    mistakes: dict[str, Function] = {
        "That is the mean period. The zero-crossing period needs m₂.": with_mean_period,
        "Multiply each density by the width of its band.": without_width,
    }
    return FunctionTask(answer, trials, mistakes)


def _find_the_crests() -> FunctionTask:
    def between_upcrossings(zeta: list[float]) -> list[np.ndarray]:
        values = np.array(zeta, dtype=float)
        starts = np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0)) + 1
        return np.split(values, starts)[1:-1]

    def crests(zeta: list[float]) -> list[float]:
        return [wave.max() for wave in between_upcrossings(zeta)]

    def every_peak(zeta: list[float]) -> list[float]:
        return [now for before, now, after in zip(zeta, zeta[1:], zeta[2:], strict=False) if before < now > after]

    trials = [
        ([-1, 2, 1, -2, 3, -1, 1],),
        ([-1, 2, 1, 3, -2, -1, -3, 1, -1, 2],),
        ([4, 1, -1, 1, 2, -2, 5, 3],),
    ]
    mistakes: dict[str, Function] = {
        "You returned every local maximum. A wave has one crest, however many ripples ride on it.": every_peak,
        "Those are the heights, from trough to crest.": lambda zeta: [np.ptp(w) for w in between_upcrossings(zeta)],
    }
    return FunctionTask(crests, trials, mistakes)


EXERCISES = {
    "checkpoint 2.1": _twice_the_period,
    "checkpoint 2.2": _twice_the_density,
    "checkpoint 2.3": _share_above_hs,
    "2.1": _read_a_buoy,
    "2.2": _crests_in_a_watch,
    "2.3": _swell_and_wind_sea,
    "2.4": _limit_for_a_lift,
    "2.5": _what_the_spectrum_knows,
    "2.6": _longer_record,
    "2.9": _height_and_period,
    "2.10": _find_the_crests,
}
