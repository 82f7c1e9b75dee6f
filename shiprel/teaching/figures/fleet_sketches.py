"""Drawings for chapter 18: what a rule's numbers are taken to mean, and the balance of costs."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, INK, LOAD, RED, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes


def behind_the_numbers(assumed: dict[str, tuple[float, Distribution]]) -> None:
    """Draw each of a rule's numbers on the distribution that is assumed for it. The strength comes first."""
    axes = plt.subplots(len(assumed), sharex=True, figsize=(WIDTH, 3.8))[1]
    moments = np.linspace(0.1, 360, 600)

    for ax, (name, (number, variable)) in zip(axes, assumed.items(), strict=True):
        color = STRENGTH if ax is axes[0] else LOAD
        ax.fill_between(moments, variable.pdf(moments), color=color, alpha=0.45, lw=0)
        ax.axvline(number, color=INK, lw=1.2, ls="-")
        ax.text(number + 4, 0.8, f"the rule's {number:.0f}", transform=ax.get_xaxis_transform(), size=9.5)
        density_axis(ax, label=name)

    axes[-1].set(xlabel="Bending moment (MN m)", xlim=(0, 360))


def two_costs(size: Array, steel: Array, loss: Array) -> None:
    """Draw the cost of extra steel, the expected cost of a loss, and the least point of their sum."""
    ax = new_axes(3.1)
    total = steel + loss

    ax.plot(size, steel, color=BLUE, ls="--", label="extra steel")
    ax.plot(size, loss, color=RED, ls="-.", label="expected loss")
    ax.plot(size, total, color=INK, ls="-", label="their sum")
    ax.plot(size[np.argmin(total)], total.min(), "D", color=GREEN, ls="")

    ax.set(xlabel="Size z: the modulus over the rule's", ylabel="Cost (% of her price)", ylim=(-4, 8))
    ax.legend(loc="upper center")
