"""How two responses to one sea go together, and the vibration that waves excite (SSC-351 §2.6; Mansour 1981; Huss)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, common_shape, finite, instance, one_probability, plain, positive, require, single
from shiprel.labels import by_label
from shiprel.loads.long_term import long_term
from shiprel.loads.rao import RAO, encounter_frequency
from shiprel.loads.spectral_moments import check_pair, components, frequency_edges
from shiprel.sea.scatter import Scatter
from shiprel.sea.spectrum import Spectrum, gauss_nodes


@by_label
def correlation(
    first: RAO, second: RAO, waves: Spectrum, heading_deg: ArrayLike = 180, *, spreading: float | None = None
) -> Real:
    r"""Return the correlation coefficient of two responses at one instant (SSC-351 eqs. 2.88 and 2.94).

    .. math:: \rho = \frac{1}{\sigma_1 \sigma_2}\, \text{Re} \iint H_1 H_2^*\, S\, D\, d\omega\, d\psi

    The other arguments are those of :func:`short_term`. If either response is zero, so is the result.

    Examples:
        >>> from shiprel import cases, sea
        >>> raos, storm = cases.tanker_raos(), sea.bretschneider(9, tz=9)
        >>> print(f"{correlation(raos['midship vertical'], raos['midship horizontal'], storm, 225):.1f}")
        0.5
    """
    check_pair(first, waves)
    both = first._common_grid(second)
    common_shape(waves=waves.batch_shape, heading_deg=(given := finite("heading_deg", heading_deg)).shape)
    edges = frequency_edges(both[0], waves)
    omega, weights = (array.ravel() for array in gauss_nodes(edges[:-1], edges[1:], 2))
    directions, shares = components(given.ravel(), spreading)
    a, b = (np.asarray(rao(omega, directions[:, None])) for rao in both)
    cross, own, other = (
        np.vecdot(waves._at(omega) * weights, (x if shares is None else shares @ x).reshape(*given.shape, -1))
        for x in ((a * b.conj()).real, np.abs(a) ** 2, np.abs(b) ** 2)
    )
    return plain(cross / np.maximum(np.sqrt(own * other), 1e-300))


def long_term_correlation(
    first: RAO, second: RAO, scatter: Scatter, probability: float = 1e-8, **options: Any
) -> float:
    r"""Return the coefficient that combines two long-term values into that of their sum (Huss, eq. 2).

    .. math:: x_{1+2}^2 = x_1^2 + x_2^2 + 2 \rho\, x_1 x_2

    Each x is the level that one cycle exceeds with this probability, and ``options`` go to :func:`long_term`. It is not
    a true correlation: it depends on the sizes of the two, which must be in one unit.
    """
    instance("first", first, RAO, "loads.read_rao(path)")
    p = one_probability("probability", probability)
    x1, x2, both = (float(long_term(rao, scatter, **options).isf(p)) for rao in (first, second, first + second))
    return (both**2 - x1**2 - x2**2) / (2 * x1 * x2)


def springing_rao(moment: RAO, omega: float, damping: float) -> RAO:
    r"""Return the moment that the hull's two-node vibration adds to that of a rigid ship.

    .. math:: H_s = H\, \frac{r^2}{1 - r^2 + 2 i \zeta r}, \qquad r = \omega_e/\omega_2

    This is a model of one mode, driven by the rigid ship's own moment. It shows the effect, and is no prediction: short
    waves excite springing, and an RAO is at its poorest for those.

    Args:
        moment: The rigid ship's RAO. It must reach the wave frequency that is met at ``omega``.
        omega: The natural frequency :math:`\omega_2`, in rad/s.
        damping: ζ, as a fraction of the critical damping.
    """
    instance("moment", moment, RAO, "loads.read_rao(path)")
    natural, zeta = single("omega", positive("omega", omega)), one_probability("damping", damping)
    require(0.001 <= zeta < 0.5, "damping", zeta, "it must be a fraction from 0.001 to 0.5, so 1% is 0.01")
    (low, high), headings = moment.omega[[0, -1]], moment.heading_deg[:, None]
    highest = encounter_frequency(high, 180, moment.speed)
    require(natural < highest, "omega", natural, f"the RAO reaches an encounter frequency of only {highest:.3g}")
    fine = np.geomspace(start := max(low, high / 100), high, int(8 * np.log(high / start) / zeta) + 2)
    grid = np.union1d(moment.omega, fine.clip(low, high))
    r = encounter_frequency(grid, headings, moment.speed) / natural
    return moment._with(grid, moment.heading_deg, moment(grid, headings) * r**2 / (1 - r**2 + 2j * zeta * r))
