"""Primer C: oscillations."""

from __future__ import annotations

import numpy as np

from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask

NATURAL_FREQUENCY, DAMPING_RATIO = 2.0, 0.1  # the primer's buoy


def _transfer(omega: float, natural: float = NATURAL_FREQUENCY, damping: float = DAMPING_RATIO) -> complex:
    r = omega / natural
    return 1 / (1 - r**2 + 2j * damping * r)


def _rms_velocity() -> Exercise:
    amplitude, period = 1.5, 10
    omega = 2 * np.pi / period
    rms = amplitude / np.sqrt(2)
    mistakes = {
        "That is the greatest velocity. One step remains.": omega * amplitude,
        "You used the frequency in hertz. The velocity needs ω, in rad/s.": rms / period,
        "That is the rms of the level. Find the amplitude of the velocity first.": rms,
        "You halved the amplitude. It is the square of the amplitude that is halved.": omega * amplitude / 2,
        "That is the mean square. Take its root.": (omega * rms) ** 2,
    }
    return Exercise(omega * rms, mistakes)


def _two_waves() -> Exercise:
    first, second, phase = 0.6, 0.4, np.radians(-120)
    total = first + second * np.exp(1j * phase)
    mistakes = {
        "Amplitudes add only when the waves are in step. Add the arrows.": first + second,
        "Pythagoras holds only for arrows at right angles.": np.hypot(first, second),
        "That is the real part of the sum. The amplitude is its modulus.": total.real,
        "You subtracted the arrows, or put them 60° apart.": abs(first - second * np.exp(1j * phase)),
        "You gave NumPy degrees. It needs radians.": abs(first + second * np.exp(-120j)),
    }
    return Exercise(abs(total), mistakes)


def _ballasted_buoy() -> Exercise:
    mass, damping, stiffness, amplitude, omega = 10_000, 1_000, 10_000, 0.2, 1.1
    natural = np.sqrt(stiffness / mass)
    ratio = damping / (2 * mass * natural)

    gain = abs(_transfer(omega, natural, ratio))
    old_ratio, undamped = abs(_transfer(omega, natural)), abs(_transfer(omega, natural, 0))
    mistakes = {
        "That is the gain. Multiply it by the wave's amplitude.": gain,
        "You kept the old damping ratio. It depends on the mass as well as on c.": amplitude * old_ratio,
        "You kept the old natural frequency. A heavier buoy is slower.": amplitude * abs(_transfer(omega)),
        "You left out the damping, which matters this close to resonance.": amplitude * undamped,
    }
    return Exercise(amplitude * gain, mistakes)


def _rms_of_a_sum() -> Exercise:
    amplitudes = np.array([0.8, 0.4, 0.2])
    mean_square = np.sum(amplitudes**2) / 2
    mistakes = {
        "You added the rms values. It is the mean squares that add.": amplitudes.sum() / np.sqrt(2),
        "The mean square of a sinusoid is half the square of its amplitude.": np.sqrt(2 * mean_square),
        "That is the mean square. Take its root.": mean_square,
    }
    return Exercise(np.sqrt(mean_square), mistakes)


def _lead_or_lag() -> Concept:
    reasons = {
        "a": "A negative phase is a lag. The angle ωt − 90° reaches zero later than ωt does.",
        "b": "90° is a quarter of a cycle, a quarter of 12 s is 3 s, and a negative phase is a lag.",
        "c": "That is half a period, which is a phase of 180°.",
        "d": "The phase is π/2 = 1.57 radians, which is an angle. Divide it by ω to get a time.",
    }
    return Concept("b", reasons)


def _read_an_arrow() -> Concept:
    reasons = {
        "a": "That has the complex amplitude −2, an arrow that points to the left.",
        "b": "The arrow −2i points down, so its phase is −90°, and cos(ωt − 90°) is sin ωt.",
        "c": "That starts by falling. An arrow that points down and turns anticlockwise moves its shadow to the right.",
        "d": "The shadow is zero at t = 0, but the arrow then turns.",
    }
    return Concept("b", reasons)


def _calming_the_buoy() -> Concept:
    reasons = {
        "a": "At resonance the spring and the mass cancel, and the gain is 1/(2ζ). Doubling c doubles ζ.",
        "b": "That is nearly true far from resonance. At resonance, only the damper limits the motion.",
        "c": "The gain at resonance is 1/(2ζ), with no square in it.",
        "d": "The natural frequency depends on k and m alone, and the lag there is 90° with any damping.",
    }
    return Concept("a", reasons)


def _shifting_harmonics() -> Concept:
    reasons = {
        "a": "The crests of the harmonics now meet in different places, so the shape must change.",
        "b": "Look at eq. C.18. Which of the amplitudes and the phases does it contain?",
        "c": "The shape depends on the phases, but eq. C.18 contains only the amplitudes.",
        "d": "Moving one harmonic along the others changes their sum at almost every instant.",
    }
    return Concept("c", reasons)


def _two_frequencies() -> Concept:
    reasons = {
        "a": "Arrows can be added once and for all only if they turn together. These two turn at different rates.",
        "b": "The buoy rings at its natural frequency only in the transient, which has died away.",
        "c": "A linear system makes no new frequencies. It only scales and delays those that it is given.",
        "d": "By superposition each wave acts alone, and its gain is 1.32 at 1 rad/s but only 0.78 at 3 rad/s.",
    }
    return Concept("d", reasons)


def _steady_motion() -> FunctionTask:
    def rise(t: float, amplitudes: list[float], omegas: list[float], phases: list[float]) -> float:
        return _total(t, amplitudes, omegas, phases, [_transfer(omega) for omega in omegas])

    def gain_only(t: float, amplitudes: list[float], omegas: list[float], phases: list[float]) -> float:
        return _total(t, amplitudes, omegas, phases, [abs(_transfer(omega)) for omega in omegas])

    def leading(t: float, amplitudes: list[float], omegas: list[float], phases: list[float]) -> float:
        return _total(t, amplitudes, omegas, phases, [_transfer(omega).conjugate() for omega in omegas])

    trials = [(0, [0.2], [1], [0]), (1, [0.2], [2], [0]), (2.5, [0.3, 0.05, 0.1], [0.5, 2, 4], [0, 1, -2])]
    mistakes: dict[str, Function] = {
        "You used the gain, but left out the phase of H.": gain_only,
        "Your buoy leads the water. Add arg H, which is negative, to the phase.": leading,
    }
    return FunctionTask(rise, trials, mistakes)


def _total(t: float, amplitudes: list[float], omegas: list[float], phases: list[float], H: list[complex]) -> float:
    arrows = np.array(amplitudes) * np.exp(1j * (np.array(omegas) * t + phases))
    return float(np.sum(np.array(H) * arrows).real)


def _harmonic_amplitude() -> FunctionTask:
    def amplitude(samples: list[float], n: int) -> float:
        return float(2 * abs(np.fft.rfft(samples)[n]) / len(samples))

    def cosine_only(samples: list[float], n: int) -> float:
        return float(2 * abs(np.fft.rfft(samples)[n].real) / len(samples))

    trials = [([1, 0, -1, 0], 1), ([3, 5, 3, 1], 1), ([0, 1, 1, 1, 0, -1, -1, -1], 3), ([4, 1, 0, 2, -1, 0], 2)]
    mistakes: dict[str, Function] = {
        "You left out the factor of 2 in eq. C.15.": lambda samples, n: amplitude(samples, n) / 2,
        "You summed the products. Take their mean.": lambda samples, n: amplitude(samples, n) * len(samples),
        "You found only the cosine's share. The amplitude needs the sine's too.": cosine_only,
    }
    return FunctionTask(amplitude, trials, mistakes)


EXERCISES = {
    "checkpoint C.1": _lead_or_lag,
    "checkpoint C.2": _read_an_arrow,
    "checkpoint C.3": _calming_the_buoy,
    "checkpoint C.4": _shifting_harmonics,
    "C.1": _rms_velocity,
    "C.2": _two_waves,
    "C.3": _rms_of_a_sum,
    "C.4": _ballasted_buoy,
    "C.5": _two_frequencies,
    "C.8": _harmonic_amplitude,
    "C.9": _steady_motion,
}
