"""How two responses to one sea go together (chapters 6 and 20; SSC-351 §2.6; Mansour 1981; Huss)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, common_shape, finite, instance, one_probability, plain
from shiprel.labels import by_label
from shiprel.loads.long_term import long_term
from shiprel.loads.rao import RAO, on_common_grid
from shiprel.loads.spectral_moments import check_pair, integration_points, wave_directions
from shiprel.sea.scatter import Scatter
from shiprel.sea.spectrum import Spectrum


@by_label
def correlation(
    first: RAO, second: RAO, waves: Spectrum, heading_deg: ArrayLike = 180, *, spreading: float | None = None
) -> Real:
    r"""Return the correlation coefficient of two responses at one instant.

    .. math:: \rho = \frac{1}{\sigma_1 \sigma_2}\, \text{Re} \iint H_1 H_2^*\, S\, D\, d\omega\, d\psi

    This is the ρ of eq. 6.2 in chapter 6 (SSC-351 eqs. 2.88 and 2.94). For the σ of that equation, add the RAOs:
    ``short_term(a1 * first + a2 * second, waves).rms``.

    Args:
        first: :math:`H_1`, with its phases.
        second: :math:`H_2`, with its phases, at the same speed and in any unit.
        waves: The wave spectrum, or an array of them.
        heading_deg: χ, the main direction of the waves, in degrees; 180 is a head sea. It broadcasts against the
            spectra.
        spreading: The exponent n of :func:`~shiprel.sea.spreading_weights`, or ``None`` for a long-crested sea.

    Returns:
        ρ, from −1 to 1. If either response is zero, so is the result.

    Examples:
        >>> from shiprel import cases, sea
        >>> raos, storm = cases.tanker_raos(), sea.bretschneider(9, tz=9)
        >>> print(f"{correlation(raos['midship vertical'], raos['midship horizontal'], storm, 225):.1f}")
        0.5
    """
    check_pair(first, waves)
    first, second = on_common_grid(first, second)
    headings = finite("heading_deg", heading_deg)
    common_shape(waves=waves.batch_shape, heading_deg=headings.shape)

    omega, d_omega = integration_points(first, waves)
    directions = wave_directions(headings.ravel(), spreading)
    H_1 = np.asarray(first(omega, directions.deg[:, None]))
    H_2 = np.asarray(second(omega, directions.deg[:, None]))
    S_d_omega = waves(omega) * d_omega

    def integral(factor: Array) -> Array:
        by_heading = directions.spread(factor).reshape(*headings.shape, -1)
        return np.vecdot(S_d_omega, by_heading)

    covariance = integral((H_1 * H_2.conj()).real)  # that real part is |H₁| |H₂| cos(φ₁ − φ₂)
    variance_1 = integral(np.abs(H_1) ** 2)
    variance_2 = integral(np.abs(H_2) ** 2)

    product_of_sigmas = np.sqrt(variance_1 * variance_2)
    rho = covariance / np.maximum(product_of_sigmas, 1e-300)
    return plain(rho)


def long_term_correlation(
    first: RAO, second: RAO, scatter: Scatter, probability: float = 1e-8, **options: Any
) -> float:
    r"""Return the coefficient that combines two long-term values into that of their sum.

    .. math:: x_{1+2}^2 = x_1^2 + x_2^2 + 2 \rho\, x_1 x_2

    Solved for ρ, this is eq. 20.2 in chapter 20 (Huss, eq. 2). It is not a true correlation: it depends on the sizes of
    the two responses.

    Args:
        first: One response, with its phases.
        second: The other, with its phases, at the same speed and in the same unit.
        scatter: The wave climate.
        probability: Each x is the level that one cycle exceeds with this probability.
        **options: The headings, the spreading and so on, which go to :func:`long_term`.

    Returns:
        The coefficient ρ, which has no unit.

    Examples:
        >>> from shiprel import cases, sea
        >>> raos = cases.tanker_raos()
        >>> vertical, horizontal = raos["midship vertical"], raos["midship horizontal"]
        >>> ocean = sea.standard_scatter("rec34-rev1")
        >>> print(f"{long_term_correlation(vertical, horizontal, ocean):.2f}")  # seas come from both sides alike
        -0.02
    """
    instance("first", first, RAO, "loads.read_rao(path)")
    probability = one_probability("probability", probability)
    both = first + second

    def long_term_value(rao: RAO) -> float:
        life = long_term(rao, scatter, **options)
        return float(life.isf(probability))

    x_1 = long_term_value(first)
    x_2 = long_term_value(second)
    x_sum = long_term_value(both)
    return (x_sum**2 - x_1**2 - x_2**2) / (2 * x_1 * x_2)  # eq. 20.2
