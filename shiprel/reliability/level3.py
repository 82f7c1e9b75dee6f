"""Level 3: the failure probability as an integral over the distributions themselves (chapter 9; SSC-351 §4)."""

from __future__ import annotations

from typing import NamedTuple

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

# The two outcomes, each by the sign of the margin.
FAILURE = -1
SURVIVAL = 1

NEAR = 12  # the usual reach of the integral in u, beyond which lies a probability of 2e-33
FAR = 37  # and its reach for a very small result, beyond which lies 6e-300
INNER_INTEGRALS = 2_000  # solved at a time under a random static load, to bound the memory


class Margin(NamedTuple):
    """The three terms of strength − load − static load, and the shape to which their parameters broadcast."""

    strength: Distribution
    load: Distribution
    static_load: Distribution
    shape: Shape


@by_label
def direct_integration(
    strength: Variable, load: Variable, *, static_load: Variable = 0, period: str | None = None
) -> Result:
    r"""Return the probability that the load reaches the strength.

    .. math:: p_f = \int P(\text{load} > x - \text{static load})\, f_R(x)\, dx

    This is eq. 9.1 in chapter 9, or eq. 9.5 if the static load is random. See also SSC-351 eqs. 4.5, 4.33 and 4.36.

    The three variables are independent and share one unit, which may be any. Each is a distribution from
    shiprel or ``scipy.stats``, or a number. The integral is refined to a relative error of 1e-7; if it
    cannot be brought under 2e-5, :class:`ConvergenceError` is raised.

    Args:
        strength: The capacity R.
        load: The largest load in the period of interest.
        static_load: A load that adds to it, such as a still-water moment. A random one adds an outer integral.
        period: What the probability covers, such as ``"one year"``. By default, the count of peaks or
            encounters in a load that was built as the largest of many.

    Returns:
        The failure probability, with its generalised safety index and its period.

    Examples:
        >>> from shiprel import Gumbel, Lognormal
        >>> direct_integration(Lognormal(30, cov=0.1), Gumbel(12, 2), static_load=6, period="one year")
        Direct integration
          failure probability  1.213e-03
          safety index         3.032
          period               one year
    """
    margin = margin_variables(strength, load, static_load)
    _require_resolvable(margin)

    pf = _probability(FAILURE, margin)
    survival = 1 - pf

    # Close to certain failure, the safety index needs the small chance of survival to its own digits.
    almost_certain = pf > 0.999
    if np.any(almost_certain):
        survival = _probability(SURVIVAL, margin)
        pf = np.where(almost_certain, 1 - survival, pf)

    _warn_of_underflow(FAILURE, pf, margin)
    _warn_of_underflow(SURVIVAL, survival, margin)

    beta = -standard_from_tails(pf, survival)  # eq. 1.4, read backwards
    return Result(frozen(pf), frozen(beta), "Direct integration", period or margin.load.period)


def over_strength(outcome: int, margin: Margin, m: Array, reach: float) -> Array:
    """Integrate eq. 9.1, ∫ P(Q > x) f_R(x) dx, for each static load m along the first axis.

    The whole load Q is m plus the load that varies. For survival, the integrand has P(Q ≤ x) instead.
    """

    def given_strength(x: Array) -> Array:
        u = margin.load.to_standard(x - m)
        return ndtr(outcome * u)  # Φ(−u) is P(Q > x)

    # That chance falls from 1 to 0 as the strength passes through the range of Q.
    grid = standard_grid(reach, len(margin.shape))
    loads = np.asarray(margin.load.from_standard(grid))
    breaks = loads[:, None] + m

    # `expectation` multiplies by the density f_R and integrates. It cuts the range at the breaks, so as not to miss
    # that fall, and goes out to `reach` in standard normal space.
    shape = (len(m), *margin.shape)
    return expectation(margin.strength, given_strength, breaks, shape, reach)


def over_static_load(outcome: int, margin: Margin, reach: float) -> Array:
    """Integrate eq. 9.5, the mean of eq. 9.1 over the static load. A fixed one has a single value to try."""

    def given_static_load(m: Array) -> Array:
        n_blocks = min(len(m), 1 + m.size // INNER_INTEGRALS)
        chances = [over_strength(outcome, margin, block, reach) for block in np.array_split(m, n_blocks)]
        return np.concatenate(chances)

    # That chance turns from 0 to 1 as the static load passes through the range of strength − load.
    grid = standard_grid(reach, len(margin.shape))
    loads = np.asarray(margin.load.from_standard(grid))
    breaks = margin.strength.from_standard(-grid) - loads

    return expectation(margin.static_load, given_static_load, breaks, margin.shape, reach)


def _probability(outcome: int, margin: Margin) -> Array:
    """Return the probability of failure or of survival. The far tails are searched only if they can matter."""
    probability = over_static_load(outcome, margin, NEAR)
    if np.any(probability < 1e-24):
        probability = over_static_load(outcome, margin, FAR)
    return np.minimum(probability, 1)


def margin_variables(strength: Variable, load: Variable, static_load: Variable) -> Margin:
    """Convert the three terms of the margin, and find the shape of the result."""
    strength = as_distribution("strength", strength)
    load = as_distribution("load", load)
    static_load = as_distribution("static_load", static_load)
    if all(isinstance(term, Constant) for term in (strength, load, static_load)):
        raise InputError(
            "strength and load are plain numbers, so nothing is random. Give one as Normal(mean, std), say."
        )

    shape = common_shape(strength=strength.batch_shape, load=load.batch_shape, static_load=static_load.batch_shape)
    return Margin(strength, load, static_load, shape)


def _require_resolvable(margin: Margin) -> None:
    """Refuse variables whose whole spread is only a few floating-point numbers wide."""
    spread = np.zeros(margin.shape)
    size = np.zeros(margin.shape)
    for term in margin.strength, margin.load, margin.static_load:
        low = term.from_standard(-1)
        high = term.from_standard(1)
        spread += high - low
        size += np.abs(high)

    if np.any(spread < 1e-13 * size):
        raise ConvergenceError(
            "The spreads are lost in rounding beside the means. Subtract a constant from both sides."
        )


def _warn_of_underflow(outcome: int, chance: Array, margin: Margin) -> None:
    """Warn of an outcome that is possible, but whose chance is too small for a floating-point number."""
    vanished = chance < 1e-290
    if not np.any(vanished):
        return

    # It is possible if it comes about with each term at the end of its range.
    end = outcome * np.inf
    strength = margin.strength.from_standard(end)
    load = margin.load.from_standard(-end)
    static_load = margin.static_load.from_standard(-end)
    possible = outcome * (strength - load - static_load) > 0

    if np.any(vanished & possible):
        word = "failure" if outcome == FAILURE else "survival"
        warn(f"The chance of {word} is below 1e-290. Check that strength and load have the same unit.")
