"""How a real hull differs from its drawing, and hulls drawn at random to match (chapter 8)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.special import ndtri

from shiprel.arrays import Array, Seed, generator, one_probability
from shiprel.errors import InputError
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.strength.section import Section, elements_of

ByPanel: TypeAlias = Variable | Mapping[str, Variable]

LEAST_FACTOR = 1e-9  # a factor must be above zero, whereas a rate or a life may be zero


@dataclass(frozen=True, kw_only=True, eq=False)
class Variability:
    """How a hull as built and as worn differs from its drawing. Each entry is a distribution or a number.

    The first four may also be dictionaries, with an entry for each name among the panels. Give it to
    :func:`sample_strength`, as chapter 8 does.

    Attributes:
        yield_factor: The true yield stress over the specified one. The default has the mean that Galambos gives for
            webs, and the weighted COV of SSC-351 Table 3.1.
        thickness_factor: The true thickness over the drawn one. The default is illustrative.
        corrosion_mm_per_year: The loss of thickness of a plate, from both its faces together, in mm a year.
        stiffener_corrosion_mm_per_year: That of webs and flanges; by default the same.
        coating_life: The years before corrosion begins.
        model_factor: The true strength over the calculated one, which holds the subjective uncertainty.
        correlation: That of each quantity between any two panels, in standard normal space. At 1 the whole hull is as
            good or as bad as one plate, which is cautious; at 0 the panels average out.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> from shiprel.strength import sample_strength
        >>> rusting = Variability(corrosion_mm_per_year=Lognormal(0.1, cov=0.3), coating_life=5)
        >>> hulls = sample_strength(TANKER_SECTION, "first-yield", rusting, age=[0, 25], rng=1)
        >>> new, old = hulls.distribution.mean
        >>> print(f"she loses {1 - old / new:.0%} of her strength")
        she loses 8% of her strength
    """

    yield_factor: ByPanel = field(default_factory=lambda: Lognormal(1.1, cov=0.089))
    thickness_factor: ByPanel = field(default_factory=lambda: Lognormal(1, cov=0.02))
    corrosion_mm_per_year: ByPanel = 0
    stiffener_corrosion_mm_per_year: ByPanel | None = None
    coating_life: Variable = 0
    model_factor: Variable = 1
    correlation: float = 1


class RandomHulls(NamedTuple):
    """What was drawn for each hull. The first four have a row for each hull, and a column for each element."""

    yield_factor: Array
    thickness_factor: Array
    plate_corrosion: Array  # mm a year
    stiffener_corrosion: Array
    coating_life: Array  # years
    model_factor: Array


def draw_hulls(section: Section, given: Variability, n: int, rng: Seed) -> RandomHulls:
    """Draw the steel, the thickness, the corrosion and the model factor of ``n`` hulls."""
    sample = _LatinHypercube(section, n, rng, given.correlation)

    u_steel = sample.normals_by_panel()
    yield_factor = _by_element(section, "yield_factor", given.yield_factor, u_steel)

    u_thickness = sample.normals_by_panel()
    thickness_factor = _by_element(section, "thickness_factor", given.thickness_factor, u_thickness)

    # Where a plate rusts fast, so do its stiffeners
    u_rust = sample.normals_by_panel()
    plate_corrosion = _by_element(section, "corrosion_mm_per_year", given.corrosion_mm_per_year, u_rust)
    own_rate = given.stiffener_corrosion_mm_per_year
    if own_rate is None:
        stiffener_corrosion = plate_corrosion
    else:
        stiffener_corrosion = _by_element(section, "stiffener_corrosion_mm_per_year", own_rate, u_rust)

    coating_life = _values("coating_life", given.coating_life, sample.normals())
    model_factor = _values("model_factor", given.model_factor, sample.normals())

    return RandomHulls(yield_factor, thickness_factor, plate_corrosion, stiffener_corrosion, coating_life, model_factor)


class _LatinHypercube:
    """Standard normal values for n hulls: the middles of n slices of equal probability, in a random order."""

    def __init__(self, section: Section, n: int, rng: Seed, correlation: float) -> None:
        self.n_panels = len(section.panels)
        self.n = n
        self.rng = generator(rng)
        self.rho = one_probability("correlation", correlation)

    def normals(self) -> Array:
        """Return a value for each hull."""
        slices = self.rng.permutation(self.n)
        return ndtri((slices + 0.5) / self.n)

    def normals_by_panel(self) -> Array:
        """Return a row for each hull and a column for each panel. Any two columns have the correlation ρ."""
        own = np.transpose([self.normals() for _ in range(self.n_panels)])
        shared = self.normals()[:, None]
        return np.sqrt(self.rho) * shared + np.sqrt(1 - self.rho) * own


def _by_element(section: Section, name: str, entry: ByPanel, u: Array) -> Array:
    """Return an entry's value in each hull and element, given a standard normal value for each hull and panel."""
    panel_names = [panel.name for panel in section.panels]
    entries = entry if isinstance(entry, Mapping) else dict.fromkeys(panel_names, entry)
    if set(entries) != set(panel_names):
        raise InputError(f"{name} has entries for {sorted(entries)}, but the panels are {sorted(set(panel_names))}.")

    columns = []
    for panel_name, u_panel in zip(panel_names, u.T, strict=True):
        columns.append(_values(name, entries[panel_name], u_panel))

    panel_of_element = elements_of(section).panel.astype(int)
    return np.transpose(columns)[:, panel_of_element]


def _values(name: str, entry: Variable, u: Array) -> Array:
    """Turn standard normal values into those of one entry, and refuse any that no hull could have."""
    variable = as_distribution(name, entry)
    if variable.batch_shape:
        raise InputError(f"{name} is an array, but it must be one distribution or one number.")

    values = np.asarray(variable.from_standard(u))

    is_a_factor = name.endswith("factor")
    least = LEAST_FACTOR if is_a_factor else 0
    if values.min() < least:
        raise InputError(f"{name} takes the value {values.min():.3g}, which is too low. A Lognormal stays positive.")
    if is_a_factor and not 0.3 < np.median(values) < 3:
        raise InputError(f"{name} is about {np.median(values):.3g}, but it must be a ratio, near one.")
    return values
