"""The table ``[uncertainty]``: the bias and the COV of each factor X in eq. 21.1."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shiprel.assessment.reading.entries import Entries
from shiprel.assessment.ship import LoadingCondition, StripTheory, Uncertainties
from shiprel.loads import RuleMoments
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import Lognormal

# The page on the ship file gives the evidence, which benchmarks/wave_calibration.py computes.
STRIP_BIAS = 0.85
STRIP_REASON = "the panel method's moment over that of strip theory, for four hulls"


def with_own_biases(conditions: Mapping[str, LoadingCondition], table: Entries) -> dict[str, LoadingCondition]:
    """Where some conditions have RAO files and the rest strip theory, give the bias of strip theory to those alone."""
    if _all_by_strips(conditions):
        return dict(conditions)

    biased = dict(conditions)
    for name, condition in conditions.items():
        if isinstance(condition.response, StripTheory):
            biased[name] = replace(condition, own_bias=_strip_theory_bias(table))
    return biased


def _strip_theory_bias(table: Entries) -> float:
    return table.get("strip_theory_bias", STRIP_BIAS, STRIP_REASON)


def _wave_bias(table: Entries, conditions: Mapping[str, LoadingCondition]) -> float:
    """Return the mean of X_w. Strip theory's own bias has a key to itself, so that a wave_bias of 1 suits any model."""
    judged = table.get("wave_bias", 1.0, "no bias beyond that of the wave model")
    if _all_by_strips(conditions):
        return judged * _strip_theory_bias(table)
    return judged


def _all_by_strips(conditions: Mapping[str, LoadingCondition]) -> bool:
    return all(isinstance(condition.response, StripTheory) for condition in conditions.values())


def read_uncertainties(table: Entries, rule: RuleMoments, conditions: Mapping[str, LoadingCondition]) -> Uncertainties:
    """Return the lognormal factors, and the two other numbers that the table holds."""
    rule_ratio = -rule.wave_sagging / rule.wave_hogging
    sagging_to_hogging = table.get("sagging_to_hogging", rule_ratio, "the ratio of the rule's wave moments")

    yield_bias = table.get("yield_bias", 1.1, "Galambos's figure for webs, as given in SSC-351 §3.5")
    yield_cov = table.get("yield_cov", 0.089, "SSC-351 Table 3.1")

    first_yield_bias = table.get("first_yield_bias", 1.0, "no bias")
    first_yield_cov = table.get("first_yield_cov", 0.04, "illustrative")
    collapse_bias = table.get("collapse_bias", 1.0, "no bias")
    collapse_cov = table.get("collapse_cov", 0.08, "illustrative")
    strength_model = {
        "yield": _factor(first_yield_bias, first_yield_cov),
        "collapse": _factor(collapse_bias, collapse_cov),
    }

    corrosion_cov = table.get("corrosion_cov", 0.3, "illustrative")
    wave_bias = _wave_bias(table, conditions)
    wave_cov = table.get("wave_cov", 0.12, "illustrative")
    fatigue_stress_cov = table.get("fatigue_stress_cov", 0.25, "illustrative")

    return Uncertainties(
        steel=_factor(yield_bias, yield_cov),
        strength_model=ReadOnly(strength_model),
        corrosion=_factor(1, corrosion_cov),
        wave_model=_factor(wave_bias, wave_cov),
        wave_bias=wave_bias,
        sagging_to_hogging=sagging_to_hogging,
        fatigue_stress_cov=fatigue_stress_cov,
    )


def _factor(bias: float, cov: float) -> Variable:
    """Return a lognormal factor, or a fixed one if it has no spread."""
    if cov > 1e-6:
        return Lognormal(bias, cov=cov)
    return bias
