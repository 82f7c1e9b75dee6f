"""Chapter 2: waves."""

import numpy as np

from shiprel import Normal, sea
from shiprel.teaching.exercise import Exercise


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


EXERCISES = {"2.1": _read_a_buoy, "2.2": _crests_in_a_watch, "2.3": _swell_and_wind_sea, "2.4": _limit_for_a_lift}
