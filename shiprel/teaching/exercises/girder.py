"""Chapter 8: the strength of the hull girder."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from shiprel import Normal, combined_cov, from_range, propagate, strength
from shiprel.cases import TANKER_SECTION
from shiprel.strength import Panel, Section
from shiprel.teaching.exercise import Exercise


def _barge() -> Exercise:
    def barge(side: float = 15) -> Section:
        plates = ((0, 0), (10, 0), 20), ((10, 0), (10, 8), side), ((10, 8), (0, 8), 12)
        return Section([Panel("shell", *plate) for plate in plates], frame_spacing=1)

    whole = barge()
    mistakes = {
        "That is for the keel. The plate that is further from the neutral axis yields first.": 235 * whole.keel_modulus,
        "The neutral axis is not at half depth, since the deck and the bottom differ.": 235
        * (0.64 * 16 + 0.24 * 64 / 12)
        / 4,
        "The barge has two sides.": barge(7.5).first_yield_moment / 1e6,
        "Each side has a second moment about its own middle too.": (
            235 * (whole.inertia - 0.24 * 64 / 12) / (8 - whole.neutral_axis)
        ),
        "That is the plastic moment.": whole.plastic_moment / 1e6,
    }
    return Exercise(whole.first_yield_moment / 1e6, mistakes)


def _two_kinds() -> Exercise:
    judged = from_range(0.7, 1.0, "upper-triangle")
    mistakes = {
        "Independent COVs add as squares.": 0.06 + judged.cov,
        "That is the subjective part alone.": judged.cov,
        "Divide the standard deviation by the mean, which is not one.": combined_cov(0.06, judged.std),
        "That is for a uniform distribution.": combined_cov(0.06, from_range(0.7, 1).cov),
        "That is for a symmetrical triangle.": combined_cov(0.06, from_range(0.7, 1, "triangle").cov),
        "That triangle is highest at the lower end.": combined_cov(0.06, from_range(0.7, 1, "lower-triangle").cov),
    }
    return Exercise(combined_cov(0.06, judged.cov), mistakes)


def _plate_buckling() -> Exercise:
    def cov(rho: float = 0.5, power: int = 2, sign: int = -1) -> float:
        variables = {"e": Normal(1, 0.03), "t": Normal(1, 0.04), "b": Normal(1, 0.01)}
        return float(propagate(lambda e, t, b: e * (t * b**sign) ** power, variables, {("t", "b"): rho}).cov)

    mistakes = {
        "You left out the correlation.": cov(rho=0),
        "The stress falls as the breadth grows, so the cross term is negative.": cov(sign=1),
        "A square doubles a COV.": cov(power=1),
        "The cross term appears twice in the double sum.": cov(rho=0.25),
    }
    return Exercise(cov(), mistakes, tolerance=0.008)


def _thinnest_deck() -> Exercise:
    def thickness(what: str) -> float:
        def capacity(t: float) -> float:
            section = Section(
                [replace(p, thickness_mm=t) if p.name == "deck" else p for p in TANKER_SECTION.panels], 4.5
            )
            if what == "first yield":
                return section.first_yield_moment
            return strength.ultimate_moment(section, "sagging" if what == "sagging" else "hogging")

        return brentq(lambda t: capacity(t) - 0.85 * capacity(30), 10, 30, xtol=0.01)

    sagging = thickness("sagging")
    mistakes = {
        "That is for first yield. A thinner deck also buckles sooner.": thickness("first yield"),
        "That is for hogging. The deck is squeezed in sagging.": thickness("hogging"),
        "The strength is not in proportion to the thickness of the deck plate.": 0.85 * 30,
        "That is the loss. The question asks for what is left.": np.subtract(30, sagging),
    }
    return Exercise(sagging, mistakes)


EXERCISES = {"8.1": _barge, "8.2": _two_kinds, "8.3": _plate_buckling, "8.4": _thinnest_deck}
