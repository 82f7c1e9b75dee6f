"""Chapter 8: the strength of the hull girder."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from shiprel import Normal, combined_cov, from_range, propagate, strength
from shiprel.cases import TANKER_SECTION
from shiprel.strength import Panel, Section
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.function_task import Function, FunctionTask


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


def _where_to_add_steel() -> Concept:
    reasons = {
        "a": "It is far from the axis, so it raises I. It also draws the axis nearer to the deck, which yields first.",
        "b": "That raises I, but it draws the axis down, away from the deck. Most of the gain is lost.",
        "c": "Steel at the neutral axis has no strain, so it carries no stress and adds nothing to I.",
    }
    return Concept("a", reasons)


def _axis_after_buckling() -> Concept:
    reasons = {
        "a": "That would leave still less steel in compression, and the forces could not balance.",
        "b": "The deck now pushes less, so more of the sides must be in compression, and less in tension.",
        "c": "It is at the centroid only while all the steel is elastic.",
    }
    return Concept("b", reasons)


def _which_to_reduce() -> Concept:
    reasons = {
        "a": "That takes 0.0004 from a sum of squares of 0.0150, and lowers the COV only from 0.122 to 0.121.",
        "b": "That takes 0.0018 from a sum of squares of 0.0150, and lowers the COV to 0.115. The large terms rule.",
        "c": "Compare what each takes from the sum of the squares in eq. 8.6.",
    }
    return Concept("b", reasons)


def _stronger_steel() -> Concept:
    reasons = {
        "a": "That is true of the plastic moment, and of first yield. But what does buckling depend on?",
        "b": "Elastic buckling depends on Young's modulus and the slenderness, and a stronger steel changes neither.",
        "c": "The steel that is in tension, or is stocky, does gain from it.",
    }
    return Concept("b", reasons)


def _what_tests_can_do() -> Concept:
    reasons = {
        "a": "That is the steel's own scatter. More tests measure it better, and do not make it smaller.",
        "b": "That is our ignorance of the mean, s/√n. It is epistemic, and shrinks as the tests mount up.",
        "c": "Tests of small specimens say nothing about how well Smith's method describes a whole hull.",
    }
    return Concept("b", reasons)


def _modulus_of_a_box() -> FunctionTask:
    def moduli(breadth: float, depth: float, deck: float, bottom: float, side: float) -> tuple[float, float]:
        half = breadth / 2
        panels = [
            Panel("bottom", (0, 0), (half, 0), bottom),
            Panel("side", (half, 0), (half, depth), side),
            Panel("deck", (half, depth), (0, depth), deck),
        ]
        section = Section(panels, frame_spacing=3)
        return section.deck_modulus, section.keel_modulus

    def least(breadth: float, depth: float, deck: float, bottom: float, side: float) -> float:
        return min(moduli(breadth, depth, deck, bottom, side))

    mistakes: dict[str, Function] = {
        "That is always the deck's modulus. The bottom may be further from the axis.": lambda *box: moduli(*box)[0],
        "A box has two sides.": lambda *box: least(box[0], box[1], box[2], box[3], box[4] / 2),
    }
    return FunctionTask(least, [(20, 10, 15, 25, 20), (20, 10, 25, 15, 20), (32, 18, 22, 22, 16)], mistakes, 1e-3)


def _cov_of_a_product() -> FunctionTask:
    def cov(covs: list[float], powers: list[float]) -> float:
        return float(combined_cov(*np.abs(np.multiply(covs, powers))))

    trials = [([0.089, 0.02, 0.082], [1, 1, 1]), ([0.03, 0.04, 0.01], [1, 2, -2]), ([0.1, 0.05], [0.5, 3])]
    mistakes: dict[str, Function] = {
        "Multiply each COV by its power.": lambda covs, powers: cov(covs, [1] * len(covs)),
        "It is the squares that add.": lambda covs, powers: np.abs(np.multiply(covs, powers)).sum(),
    }
    return FunctionTask(cov, trials, mistakes)


EXERCISES = {
    "checkpoint 8.1": _where_to_add_steel,
    "checkpoint 8.2": _axis_after_buckling,
    "checkpoint 8.3": _which_to_reduce,
    "8.1": _barge,
    "8.2": _two_kinds,
    "8.3": _plate_buckling,
    "8.4": _thinnest_deck,
    "8.5": _stronger_steel,
    "8.6": _what_tests_can_do,
    "8.9": _modulus_of_a_box,
    "8.10": _cov_of_a_product,
}
