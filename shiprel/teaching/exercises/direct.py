"""Chapter 20: direct calculation of combined stresses."""

import numpy as np

from shiprel import Weibull, cases, largest, loads, sea
from shiprel.cases.companions import member_stresses, total
from shiprel.teaching.exercise import Exercise


def _three_values() -> Exercise:
    mistakes = {
        "The cross term has a factor of two.": (70**2 - 90**2 - 40**2) / (90 * 40),
        "The values must be squared.": (70 - 90 - 40) / (2 * np.sqrt(90 * 40)),
    }
    return Exercise((70**2 - 90**2 - 40**2) / (2 * 90 * 40), mistakes)


def _with_confidence() -> Exercise:
    def level(shape: float, risk: float = 0.01) -> float:
        one = Weibull.from_parameters(scale=200 / np.log(1e8) ** (1 / shape), shape=shape)
        return float(largest(one, 1e8).isf(risk))

    mistakes = {
        "That is for a shape of one.": level(1),
        "The exponent is one over the shape.": level(1 / 0.8),
        "That level is exceeded in 99% of lives.": level(0.8, 0.99),
    }
    return Exercise(level(0.8), mistakes)


def _empty_tank() -> Exercise:
    parts, atlantic = member_stresses()["frame"], sea.standard_scatter("rec34-rev1")

    def ratio(spreading: float | None) -> float:
        empty, full = (
            loads.long_term(rao, atlantic, spreading=spreading).isf(1e-8) for rao in (parts["sea"], total(parts))
        )
        return float(empty / full)

    mistakes = {
        "Divide the empty tank's stress by the full one's.": 1 / ratio(None),
        "That is the ratio cubed.": ratio(None) ** 3,
    }
    return Exercise(ratio(None), mistakes, tolerance=0.02)


def _deck_edge() -> Exercise:
    raos, section, atlantic = cases.tanker_raos(), cases.TANKER_SECTION, sea.standard_scatter("rec34-rev1")
    vertical = raos["midship vertical"] / (1e6 * section.deck_modulus)
    horizontal = raos["midship horizontal"] / (1e6 * section.horizontal_modulus)
    v, h, both = (
        float(loads.long_term(rao, atlantic).isf(1e-8)) for rao in (vertical, horizontal, vertical + horizontal)
    )
    mistakes = {
        "That is for vertical bending alone.": v,
        "You added two extremes, which do not come together.": v + h,
        "Add the RAOs first, and then find the long-term value.": np.hypot(v, h),
        "That is the range. The question asks for the amplitude.": 2 * both,
    }
    return Exercise(both, mistakes, tolerance=0.007)


EXERCISES = {"20.1": _three_values, "20.2": _with_confidence, "20.3": _empty_tank, "20.4": _deck_edge}
