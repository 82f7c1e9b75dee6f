"""Level 3: the failure probability as an integral over the distributions themselves (SSC-351 §4)."""

from __future__ import annotations

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import Array, Shape, common_shape, frozen
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.quadrature import expectation, standard_grid
from shiprel.reliability.results import Result

NEAR, FAR = 12, 37  # reaches in u, beyond which lie probabilities of 2e-33 and 6e-300
INNER_INTEGRALS = 2_000  # solved at a time under a random static load, to bound the memory


@by_label
def direct_integration(
    strength: Variable, load: Variable, *, static_load: Variable = 0, period: str | None = None
) -> Result:
    r"""Return the probability that the load reaches the strength (SSC-351 eqs. 4.5, 4.33 and 4.36).

    .. math:: p_f = \int P(\text{load} > x - \text{static load})\, f_R(x)\, dx

    The three variables are independent and share one unit, which may be any. Each is a distribution from
    shiprel or ``scipy.stats``, or a number. The integral is refined to a relative error of 1e-7; if it
    cannot be brought under 2e-5, :class:`ConvergenceError` is raised.

    Args:
        strength: The capacity R.
        load: The largest load in the period of interest.
        static_load: A load that adds to it, such as a still-water moment. A random one adds an outer integral.
        period: What the probability covers, such as ``"one year"``. By default, the count of peaks or
            encounters in a load that was built as the largest of many.

    Examples:
        >>> from shiprel import Gumbel, Lognormal
        >>> direct_integration(Lognormal(30, cov=0.1), Gumbel(12, 2), static_load=6, period="one year")
        Direct integration
          failure probability  1.213e-03
          safety index         3.032
          period               one year
    """
    strength, load, static_load, shape = margin_variables(strength, load, static_load)
    _require_resolvable(strength, load, static_load)
    pf = _probability(-1, strength, load, static_load, shape)
    # Close to certain failure, the safety index needs the small chance of survival to its own digits.
    survival = _probability(1, strength, load, static_load, shape) if np.any(pf > 0.999) else 1 - pf
    pf = np.where(pf > 0.999, 1 - survival, pf)
    for outcome, chance, side in ("failure", pf, -1), ("survival", survival, 1):
        if np.any(chance < 1e-290):
            end = side * np.inf
            furthest = strength.from_standard(end) - load.from_standard(-end) - static_load.from_standard(-end)
            if np.any((chance < 1e-290) & (side * furthest > 0)):  # so it is possible, and has underflowed
                warn(f"The chance of {outcome} is below 1e-290. Check that strength and load have the same unit.")
    beta = -standard_from_tails(pf, survival)
    return Result(frozen(pf), frozen(beta), "Direct integration", period or load._period)


def margin_variables(
    strength: Variable, load: Variable, static_load: Variable
) -> tuple[Distribution, Distribution, Distribution, Shape]:
    """Convert the three terms of the margin, and find the shape of the result."""
    given = {"strength": strength, "load": load, "static_load": static_load}
    terms = {name: as_distribution(name, variable) for name, variable in given.items()}
    if all(isinstance(term, Constant) for term in terms.values()):
        raise InputError(
            "strength and load are plain numbers, so nothing is random. Give one as Normal(mean, std), say."
        )
    shape = common_shape(**{name: term.batch_shape for name, term in terms.items()})
    return terms["strength"], terms["load"], terms["static_load"], shape


def _require_resolvable(*terms: Distribution) -> None:
    """Refuse variables whose whole spread is only a few floating-point numbers wide."""
    ranges = [(term.from_standard(-1), term.from_standard(1)) for term in terms]
    if np.any(sum(high - low for low, high in ranges) < 1e-13 * sum(np.abs(high) for _, high in ranges)):
        raise ConvergenceError(
            "The spreads are lost in rounding beside the means. Subtract a constant from both sides."
        )


def _probability(sign: int, strength: Distribution, load: Distribution, static: Distribution, shape: Shape) -> Array:
    """Return the probability that the margin has this sign. The far tails are searched only if they can matter."""
    probability = _integrate(sign, strength, load, static, shape, NEAR)
    if np.any(probability < 1e-24):
        probability = _integrate(sign, strength, load, static, shape, FAR)
    return np.minimum(probability, 1)


def _integrate(
    sign: int, strength: Distribution, load: Distribution, static: Distribution, shape: Shape, reach: float
) -> Array:
    grid = standard_grid(reach, len(shape))
    loads = np.asarray(load.from_standard(grid))

    def given_static(levels: Array) -> Array:
        """Integrate over the strength, for each static load along the first axis."""

        def given_strength(s: Array) -> Array:
            return ndtr(sign * load.to_standard(s - levels))

        return expectation(strength, given_strength, loads[:, None] + levels, (len(levels), *shape), reach)

    def in_blocks(levels: Array) -> Array:
        blocks = np.array_split(levels, min(len(levels), 1 + levels.size // INNER_INTEGRALS))
        return np.concatenate([given_static(block) for block in blocks])

    # The inner integral turns from 0 to 1 as the static load passes through the range of strength − load.
    return expectation(static, in_blocks, strength.from_standard(-grid) - loads, shape, reach)
