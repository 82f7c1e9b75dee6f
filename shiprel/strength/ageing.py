"""The strength of an ageing hull, by the procedure of chapter 8.

1. Draw a yield stress, a thickness factor, a model factor and the rates of corrosion, at random.
2. Thin each plate and stiffener by its rate times the years for which it has been bare.
3. Find that hull's strength, and multiply it by the model factor.
4. Do so for many hulls, and fit a lognormal distribution to the results.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Mask, Seed, at_least, count, instance, one_of, read_only
from shiprel.errors import warn
from shiprel.progress import progress
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.results import Summary, show
from shiprel.strength.elements import Elements
from shiprel.strength.section import Section, check_section, elements_of
from shiprel.strength.section_properties import first_yield_moment
from shiprel.strength.smiths_method import peak_moments
from shiprel.strength.variability import RandomHulls, Variability, draw_hulls

Limit: TypeAlias = Literal["first-yield", "hogging", "sagging"]

THINNEST = 0.1  # of the thickness as drawn
LEAST_COV = 1e-9  # a lognormal needs some scatter, even if every hull is the same


@dataclass(frozen=True, repr=False, eq=False)
class SampledStrength(Summary):
    """The strengths of many simulated hulls, from :func:`sample_strength`. See chapter 8.

    Attributes:
        samples: A row for each hull, with her strength at each age, as the size of a moment in N m.
        distribution: The lognormal with their mean and standard deviation; an array of them if there are several ages.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> hulls = sample_strength(TANKER_SECTION, "first-yield", rng=1)
        >>> hulls.samples.shape
        (200,)
        >>> print(f"one hull in twenty is weaker than {hulls.distribution.ppf(0.05) / 1e9:.1f} GN m")
        one hull in twenty is weaker than 6.5 GN m
    """

    samples: Array
    distribution: Lognormal

    def _title(self) -> str:
        return f"Strength of {len(self.samples):,} simulated hulls"

    def _rows(self) -> dict[str, str]:
        return {
            "mean (MN m)": show(self.distribution.mean / 1e6, "{:,.0f}"),
            "COV": show(self.distribution.cov, "{:.3f}"),
        }


def sample_strength(
    section: Section,
    limit: Limit,
    variability: Variability | None = None,
    *,
    age: ArrayLike = 0,
    n: int = 200,
    rng: Seed = None,
) -> SampledStrength:
    """Build ``n`` hulls at random, corrode each to every age, and find her strength.

    The sample is a Latin hypercube, so 200 hulls give the mean to about 0.2% and the standard deviation to about 3%.
    They say nothing of the far tail, which is lognormal by assumption. See chapter 8.

    Args:
        section: The section as drawn.
        limit: ``"first-yield"`` (eq. 8.2), or collapse in ``"hogging"`` or ``"sagging"`` (eq. 8.4).
        variability: What is random; by default the steel and the thickness only.
        age: Her age, in years. An array gives a distribution for each, from the same hulls.
        n: The number of hulls.
        rng: A seed or a Generator.

    Returns:
        The strength of each hull in N m, and the lognormal distribution that fits them.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> print(f"COV {sample_strength(TANKER_SECTION, 'first-yield', rng=1).distribution.cov:.2f}")
        COV 0.09
    """
    check_section(section)
    variability = variability or Variability()
    instance("variability", variability, Variability, "strength.Variability(...)")
    one_of("limit", limit, get_args(Limit))
    ages = at_least("age", age, 0)
    n = count("n", n, 10)

    hulls = draw_hulls(section, variability, n, rng)  # step 1

    by_age = []
    for years in progress(ages.ravel()):
        worn = _at_age(elements_of(section), hulls, years)  # step 2
        strength_n_mm = hulls.model_factor * _calculated_strength(worn, limit)  # step 3
        by_age.append(strength_n_mm / 1e3)

    samples = np.transpose(by_age).reshape(-1, *ages.shape)
    return SampledStrength(read_only(samples), _fitted_lognormal(samples))  # step 4


def _at_age(drawn: Elements, hulls: RandomHulls, years: float) -> Elements:
    """Return a version of the section for each hull, with her own steel, and her own thicknesses at this age."""
    years_bare = np.maximum(years - hulls.coating_life, 0)[:, None]
    plate_loss = years_bare * hulls.plate_corrosion
    stiffener_loss = years_bare * hulls.stiffener_corrosion

    plate, plate_gone = _thinned(drawn.thickness, hulls.thickness_factor, plate_loss)
    web, web_gone = _thinned(drawn.web_thickness, hulls.thickness_factor, stiffener_loss)
    flange, flange_gone = _thinned(drawn.flange_thickness, hulls.thickness_factor, stiffener_loss)

    share_of_hulls = np.mean(plate_gone | web_gone | flange_gone)
    if share_of_hulls > 0.05:
        warn(f"At {years:g} years some steel has corroded away in {share_of_hulls:.0%} of hulls. Is the rate in mm?")

    return replace(
        drawn,
        thickness=plate,
        web_thickness=web,
        flange_thickness=flange,
        plate_yield=hulls.yield_factor * drawn.plate_yield,
        stiffener_yield=hulls.yield_factor * drawn.stiffener_yield,
    )


def _thinned(drawn: Array, thickness_factor: Array, loss: Array) -> tuple[Array, Mask]:
    """Return the thickness that is left, and whether each hull has a part that has all but corroded away."""
    left = thickness_factor * drawn - loss
    least = THINNEST * drawn

    gone = (left < least) & (drawn > 0)
    return np.maximum(left, least), np.any(gone, axis=-1)


def _calculated_strength(worn: Elements, limit: Limit) -> Array:
    """Return the size of the moment at which each hull reaches the limit, in N mm."""
    if limit == "first-yield":
        return first_yield_moment(worn)
    return peak_moments(worn, limit, halvings=6)


def _fitted_lognormal(samples: Array) -> Lognormal:
    """Return the lognormal with the mean and the standard deviation of the hulls at each age."""
    mean = samples.mean(axis=0)
    std = samples.std(axis=0, ddof=1)
    return Lognormal(mean, np.maximum(std, LEAST_COV * mean))
