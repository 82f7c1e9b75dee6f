"""Drawings for chapter 16: what makes a life uncertain, what a survey sees, and brittle steel."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from scipy.special import expit

from shiprel import Distribution, fatigue
from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import new_axes


def race_to_a_crack(detail: fatigue.LognormalFormat, n_joints: int) -> None:
    """Draw the true damage against age for some random joints, each up to the damage at which it cracks."""
    rng = np.random.default_rng(1)
    stress_error = detail.stress_error.from_standard(rng.normal(size=n_joints))
    resistance = 10 ** (detail.curve.log_std * rng.normal(size=n_joints))
    limits = np.asarray(detail.miner_limit.from_standard(rng.normal(size=n_joints)))

    yearly = detail.damage / detail.years * stress_error**detail.curve.m / resistance

    ax = new_axes(3.2)
    for life, limit in zip(limits / yearly, limits, strict=True):
        sketch.line(ax, [(0, 0), (life, limit)], BLUE)
        ax.plot(life, limit, "x", color=RED, mew=2)

    ax.axvline(detail.years, color=INK, lw=1, ls="--")
    sketch.note(ax, " service life", (detail.years, 1.9), ha="left")
    ax.set(xlabel="Age (years)", ylabel="True damage", xlim=(0, 300), ylim=(0, 2))


def chance_of_finding(detection: Distribution) -> None:
    """Draw the chance that a survey finds a crack, against the share of its life that the joint has used."""
    ax = new_axes(2.6)
    used = np.linspace(0, 1, 101)

    ax.plot(used, detection.cdf(used))
    ax.set(xlabel="Share of the joint's life that is used", ylabel="Probability of detection", ylim=(0, 1))


def crowds(counts: dict[str, Array]) -> None:
    """Draw how many cracks each of many simulated ships has, for each model of her joints."""
    axes = plt.subplots(1, len(counts), figsize=(WIDTH, 2.7), sharey=True)[1]
    most = 30

    for ax, (title, cracks) in zip(axes, counts.items(), strict=True):
        shares = np.bincount(np.minimum(cracks, most), minlength=most + 1) / cracks.size
        ax.bar(np.arange(most + 1), shares, color=BLUE)
        ax.set_xticks([0, 10, 20, most], ["0", "10", "20", f"{most}+"])
        ax.set(title=title, xlabel="Cracks in one ship", xlim=(-1, most + 1))

    axes[0].set_ylabel("Share of the ships")


def transition() -> None:
    """Sketch the toughness of a steel against its temperature, under a slow load and a sudden one."""
    ax = new_axes(2.8)
    temperature = np.linspace(0, 10, 200)

    ax.plot(temperature, 0.1 + 0.8 * expit(2 * (temperature - 3.7)), label="slow load")
    ax.plot(temperature, 0.1 + 0.8 * expit(2 * (temperature - 6)), label="sudden load")
    sketch.note(ax, "brittle: it snaps", (1.3, 0.23))
    sketch.note(ax, "tough: it stretches", (8.4, 1))

    ax.plot([3.7, 6], [0.5, 0.5], "o", color=GREY, ls="")
    sketch.label(ax, "transition\ntemperature", (6, 0.5), (8, 0.4))
    ax.set(xlabel="Temperature, from cold to warm", ylabel="Toughness", xticks=[], yticks=[], ylim=(0, 1.1))
    ax.legend(loc="upper left")
