"""Springing: the vibration of the hull that the waves keep going (chapter 6)."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, instance, one_probability, positive, require, single
from shiprel.loads.encounter import encounter_frequency
from shiprel.loads.rao import RAO, changed


def springing_rao(moment: RAO, omega: float, damping: float) -> RAO:
    r"""Return the moment that the hull's two-node vibration adds to that of a rigid ship.

    .. math:: H_\text{springing} = H\, \frac{r^2}{1 - r^2 + 2 i \zeta r}, \qquad r = \omega_e/\omega_2

    This is eq. 6.4 in chapter 6. It is a model of one mode, driven by the rigid ship's own moment. It shows the effect,
    and is no prediction: short waves excite springing, and an RAO is at its poorest for those.

    Args:
        moment: The rigid ship's RAO. It must reach the wave frequency that is met at ``omega``.
        omega: The natural frequency :math:`\omega_2`, in rad/s.
        damping: ζ, as a fraction of the critical damping, from 0.001 to 0.5.

    Returns:
        The RAO of the springing alone, in the unit of ``moment``, at frequencies close enough to show the resonance.

    Examples:
        >>> rigid = RAO([0.1, 3], [180], [[1, 1]])
        >>> springing = springing_rao(rigid, omega=2, damping=0.01)
        >>> print(f"{abs(springing(2, 180)):.0f} times the rigid moment, at resonance")
        50 times the rigid moment, at resonance
    """
    instance("moment", moment, RAO, "loads.read_rao(path)")
    omega_2 = single("omega", positive("omega", omega))
    zeta = one_probability("damping", damping)
    require(0.001 <= zeta < 0.5, "damping", zeta, "it must be a fraction from 0.001 to 0.5, so 1% is 0.01")
    highest = encounter_frequency(moment.omega[-1], 180, moment.speed)
    require(omega_2 < highest, "omega", omega_2, f"the RAO reaches an encounter frequency of only {highest:.3g}")

    frequencies = _resolving_the_resonance(moment.omega, zeta)
    headings = moment.heading_deg[:, None]
    H = moment(frequencies, headings)

    r = encounter_frequency(frequencies, headings, moment.speed) / omega_2
    H_springing = H * r**2 / (1 - r**2 + 2j * zeta * r)  # eq. 6.4
    return changed(moment, omega=frequencies, values=H_springing)


def _resolving_the_resonance(omega: Array, zeta: float) -> Array:
    """Add to an RAO's frequencies. The resonance is about 2ζ of its frequency wide, so step by ζ/8 of the frequency."""
    low, high = omega[[0, -1]]
    start = max(low, high / 100)

    n_points = int(8 * np.log(high / start) / zeta) + 2
    fine = np.geomspace(start, high, n_points)
    return np.union1d(omega, fine.clip(low, high))
