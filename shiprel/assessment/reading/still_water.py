"""The still-water moment of one ``[[condition]]``, as given, as her weights make it or as the rule suggests."""

from __future__ import annotations

from scipy.special import ndtri

from shiprel.assessment.reading.entries import Entries
from shiprel.errors import warn
from shiprel.loads import Hydrostatics, RuleMoments
from shiprel.reliability.distributions.normal import Normal

MEAN_KEY = "still_water_mean_mn_m"
STD_KEY = "still_water_std_mn_m"
SIGN = {"hogging": 1, "sagging": -1}
STILL_WATER_COV = 0.381  # the wider of the two in SSC-351 §10.2.5
MOST_MISFIT = 0.1  # of the rule's moment, between a stated mean and that of her weights


def read_still_water(condition: Entries, rule: RuleMoments, weighed: Hydrostatics | None) -> dict[str, Normal]:
    """Return the moment for each sense in N m, positive where it bends her that way. The file's are in MN m."""
    by_rule = {"hogging": rule.still_water_hogging / 1e6, "sagging": rule.still_water_sagging / 1e6}
    largest = max(map(abs, by_rule.values()))
    _check_against_rule(condition, largest)

    mean_given = condition.get(MEAN_KEY, None)
    if weighed is not None:
        mean_given = _mean_with_weights(condition, weighed.midship_moment / 1e6, largest)

    moments = {}
    for sense, rule_moment in by_rule.items():
        # With no mean given, each sense has defaults of its own, and the record says which is which
        label = f" ({sense})" if mean_given is None else ""
        mean = _mean_by_rule(condition, rule_moment, label) if mean_given is None else mean_given
        std = _read_std(condition, mean, largest, label)

        std = max(std, 1e-6 * largest)  # a normal variable needs some spread
        moments[sense] = Normal(1e6 * SIGN[sense] * mean, 1e6 * std)
    return moments


def _mean_with_weights(condition: Entries, by_weights: float, largest: float) -> float:
    """Return the mean that is stated, or else the midship moment of her weights. Warn if they are at odds."""
    mean = condition.get(MEAN_KEY, by_weights, "from her weights")

    if abs(mean - by_weights) > MOST_MISFIT * largest:
        warn(
            f"{condition.path}{MEAN_KEY} is {mean:,.0f}, and is used, but her weights give {by_weights:,.0f} MN m. "
            "Hogging is positive."
        )
    if abs(by_weights) > largest:
        warn(
            f"{condition.path}{MEAN_KEY} is {by_weights:,.0f} by her weights, "
            f"beyond the rule's moment of {largest:,.0f} MN m."
        )
    return mean


def _mean_by_rule(condition: Entries, rule_moment: float, label: str) -> float:
    usual = rule_moment / (1 + ndtri(0.95) * STILL_WATER_COV)
    return condition.get(MEAN_KEY + label, usual, "the rule's moment is exceeded 5% of the time, SSC-351 §10.2.5")


def _read_std(condition: Entries, mean: float, largest: float, label: str) -> float:
    if STD_KEY in condition:
        return condition[STD_KEY]

    usual = max(STILL_WATER_COV * abs(mean), 0.05 * largest)
    reason = f"a COV of {STILL_WATER_COV}, SSC-351 §10.2.5, and at least 5% of the rule's moment"
    return condition.get(STD_KEY + label, usual, reason)


def _check_against_rule(condition: Entries, largest: float) -> None:
    """Compare what is given with the larger of the rule's two moments, to catch a slip of unit."""
    mean = condition.get(MEAN_KEY, 0)
    std = condition.get(STD_KEY, 0)

    for key, value in (MEAN_KEY, mean), (STD_KEY, std):
        if abs(value) > 4 * largest:
            complaint = f"the rule's moment for a ship of this size is {largest:,.0f} MN m. Check the unit"
            raise condition.error(key, complaint)

    if 0 < std < min(1, 0.002 * largest):
        warn(f"{condition.path}{STD_KEY} is {std:g} MN m, which is next to nothing. Is it a COV?")
    if abs(mean) > largest:
        warn(f"{condition.path}{MEAN_KEY} is {mean:,.0f}, beyond the rule's moment of {largest:,.0f} MN m.")
