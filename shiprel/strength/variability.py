"""From random steel, thickness and corrosion to the distribution of a hull's strength at each age."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from shiprel.arrays import Array, Seed, at_least, count, generator, instance, one_of, one_probability, read_only
from shiprel.errors import InputError, warn
from shiprel.progress import progress
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.results import Summary, show
from shiprel.strength.elements import Elements
from shiprel.strength.progressive_collapse import peak_moments
from shiprel.strength.section import Section

ByPanel: TypeAlias = Variable | Mapping[str, Variable]
Limit: TypeAlias = Literal["first-yield", "hogging", "sagging"]
THINNEST = 0.1  # of the thickness as drawn


@dataclass(frozen=True, kw_only=True, eq=False)
class Variability:
    """How a hull as built and as worn differs from its drawing. Each entry is a distribution or a number.

    The first four may also be dictionaries, with an entry for each name among the panels.

    Attributes:
        yield_factor: The true yield stress over the specified one. The default has the mean that Galambos gives for
            webs, and the weighted COV of SSC-351 Table 3.1.
        thickness_factor: The true thickness over the drawn one. The default is illustrative.
        corrosion_mm_per_year: The loss of thickness of a plate, from both its faces together.
        stiffener_corrosion_mm_per_year: That of webs and flanges; by default the same.
        coating_life: The years before corrosion begins.
        model_factor: The true strength over the calculated one, which holds the subjective uncertainty.
        correlation: That of each quantity between any two panels, in standard normal space. At 1 the whole hull is as
            good or as bad as one plate, which is cautious; at 0 the panels average out.
    """

    yield_factor: ByPanel = field(default_factory=lambda: Lognormal(1.1, cov=0.089))
    thickness_factor: ByPanel = field(default_factory=lambda: Lognormal(1, cov=0.02))
    corrosion_mm_per_year: ByPanel = 0
    stiffener_corrosion_mm_per_year: ByPanel | None = None
    coating_life: Variable = 0
    model_factor: Variable = 1
    correlation: float = 1


@dataclass(frozen=True, repr=False, eq=False)
class SampledStrength(Summary):
    """The strengths of many simulated hulls, as sizes of moments in N m.

    Attributes:
        samples: A row for each hull, with her strength at each age.
        distribution: The lognormal with their mean and standard deviation; an array of them if there are several ages.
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
        limit: ``"first-yield"``, or collapse in ``"hogging"`` or ``"sagging"``.
        variability: What is random; by default the steel and the thickness only.
        age: In years. An array gives a distribution for each, from the same hulls.
        n: The number of hulls.
        rng: A seed or a Generator.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> print(f"COV {sample_strength(TANKER_SECTION, 'first-yield', rng=1).distribution.cov:.2f}")
        COV 0.09
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    instance("variability", given := variability or Variability(), Variability, "strength.Variability(...)")
    one_of("limit", limit, get_args(Limit))
    ages, draw, drawn = at_least("age", age, 0), _Sampler(section, given, count("n", n, 10), rng), section._elements
    steel, gauge = (draw.by_element(name, draw.normals(), least=1e-9) for name in ("yield_factor", "thickness_factor"))
    wear, own = draw.normals(), given.stiffener_corrosion_mm_per_year is not None
    plate_rate = draw.by_element("corrosion_mm_per_year", wear, least=0)
    bar_rate = draw.by_element("stiffener_corrosion_mm_per_year", wear, least=0) if own else plate_rate
    coating, model = draw.by_hull("coating_life", least=0), draw.by_hull("model_factor", least=1e-9)
    built = replace(drawn, plate_yield=steel * drawn.plate_yield, stiffener_yield=steel * drawn.stiffener_yield)
    columns = []
    for years in progress(ages.ravel()):
        exposed = np.maximum(years - coating, 0)[:, None]
        worn = _corroded(built, gauge, exposed * plate_rate, exposed * bar_rate, years)
        columns.append(worn.first_yield_moment() if limit == "first-yield" else peak_moments(worn, limit, halvings=6))
    samples = (model[:, None] * np.transpose(columns) / 1e3).reshape(-1, *ages.shape)
    mean = samples.mean(axis=0)
    return SampledStrength(read_only(samples), Lognormal(mean, np.maximum(samples.std(axis=0, ddof=1), 1e-9 * mean)))


def _corroded(built: Elements, gauge: Array, plate_loss: Array, bar_loss: Array, years: float) -> Elements:
    left, gone = {}, False
    for name, loss in ("thickness", plate_loss), ("web_thickness", bar_loss), ("flange_thickness", bar_loss):
        drawn = getattr(built, name)
        gone = gone | np.any((gauge * drawn - loss < THINNEST * drawn) & (drawn > 0), axis=-1)
        left[name] = np.maximum(gauge * drawn - loss, THINNEST * drawn)
    if np.mean(gone) > 0.05:
        warn(f"At {years:g} years some steel has corroded away in {np.mean(gone):.0%} of hulls. Is the rate in mm?")
    return replace(built, **left)


class _Sampler:
    """Draws the entries of a Variability."""

    def __init__(self, section: Section, given: Variability, n: int, rng: Seed) -> None:
        self.section, self.given, self.n, self.rng = section, given, n, generator(rng)
        self.correlation = one_probability("correlation", given.correlation)

    def normals(self) -> Array:
        """Return correlated standard normal values, with a row for each hull and a column for each panel."""
        own = np.transpose([self._stratified() for _ in self.section.panels])
        return np.sqrt(self.correlation) * self._stratified()[:, None] + np.sqrt(1 - self.correlation) * own

    def by_element(self, name: str, normals: Array, least: float) -> Array:
        """Return an entry's value in each hull and element."""
        entry, names = getattr(self.given, name), [panel.name for panel in self.section.panels]
        entries = entry if isinstance(entry, Mapping) else dict.fromkeys(names, entry)
        if set(entries) != set(names):
            raise InputError(f"{name} has entries for {sorted(entries)}, but the panels are {sorted(set(names))}.")
        values = [self._values(name, entries[panel], u, least) for panel, u in zip(names, normals.T, strict=True)]
        return np.transpose(values)[:, self.section._elements.panel.astype(int)]

    def by_hull(self, name: str, least: float) -> Array:
        """Return an entry's value in each hull."""
        return self._values(name, getattr(self.given, name), self._stratified(), least)

    def _stratified(self) -> Array:
        return ndtri((self.rng.permutation(self.n) + 0.5) / self.n)

    @staticmethod
    def _values(name: str, entry: Variable, u: Array, least: float) -> Array:
        variable = as_distribution(name, entry)
        if variable.batch_shape:
            raise InputError(f"{name} is an array, but it must be one distribution or one number.")
        values = np.asarray(variable.from_standard(u))
        if values.min() < least:
            raise InputError(
                f"{name} takes the value {values.min():.3g}, which is too low. A Lognormal stays positive."
            )
        if name.endswith("factor") and not 0.3 < np.median(values) < 3:
            raise InputError(f"{name} is about {np.median(values):.3g}, but it must be a ratio, near one.")
        return values
