"""What an assessment finds."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import at_least, one_of
from shiprel.assessment.details import Detail
from shiprel.assessment.entries import Default
from shiprel.assessment.modes import Mode
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath, as_path
from shiprel.files.writing import write_text
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Column, Result, Summary
from shiprel.reliability.systems.bounds import Bounds, first_order_bounds

if TYPE_CHECKING:
    from matplotlib.axes import Axes

NOTIONAL = (
    "These probabilities are notional. They compare designs under the same assumptions, do not forecast losses, "
    "and are no class approval."
)
JSON_FORMAT = 1


class WaveMoment(NamedTuple):
    """The wave moment that one cycle in 10⁸ exceeds on her route, and the rule's. Both are sizes, in N m."""

    direct: float
    rule: float


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Assessment(Summary):
    """The reliability of one ship's hull girder, as :func:`assess` finds it.

    Attributes:
        name: The ship's.
        life_years: The length of her life.
        wave_moments: For ``"hogging"`` and ``"sagging"``, a pair of ``direct`` and ``rule``.
        modulus: The smaller section modulus as built, in m³.
        rule_modulus: The least that the rule allows in her steel.
        modes: A :class:`Mode` for ``"hogging yield"``, ``"sagging yield"``, ``"hogging collapse"`` and
            ``"sagging collapse"``.
        details: A :class:`Detail` for each welded detail, by name.
        defaults: For each key that was left out, the ``value`` used and the ``reason``.
        warnings: The reasons to doubt the result.
    """

    name: str
    life_years: int
    wave_moments: Mapping[str, WaveMoment]
    modulus: float
    rule_modulus: float
    modes: Mapping[str, Mode]
    details: Mapping[str, Detail]
    defaults: Mapping[str, Default]
    warnings: tuple[str, ...] = ()
    _conditions: tuple[str, ...]
    _problem: Callable[[str, str, ArrayLike], Problem]
    _given: Mapping[str, Any] = field(default_factory=dict)

    @property
    def bounds(self) -> Mapping[str, Bounds]:
        """Limits on the lifetime chance of ``"collapse"`` in either sense, and of ``"any mode"`` (SSC-351 eq. 8.8)."""
        chances = {name: mode.lifetime.pf for name, mode in self.modes.items()}
        collapses = {name: pf for name, pf in chances.items() if "collapse" in name}
        return {"collapse": first_order_bounds(collapses), "any mode": first_order_bounds(chances)}

    @property
    def weakest(self) -> str:
        """The mode with the lowest lifetime index."""
        return min(self.modes, key=lambda name: float(self.modes[name].lifetime.beta))

    def problem(self, mode: str, condition: str | None = None, year: ArrayLike | None = None) -> Problem:
        """Return one year's limit state, for any other method. By default it is her last, in the worst condition."""
        one_of("mode", mode, self.modes)
        one_of(
            "condition", condition := self.modes[mode].condition if condition is None else condition, self._conditions
        )
        return self._problem(mode, condition, at_least("year", self.life_years if year is None else year, 1))

    def plot(self, figure: str, *, ax: Axes | None = None) -> Axes:
        """Draw one of the report's figures: ``"moments"``, ``"ageing"``, ``"importance"`` or ``"fatigue"``."""
        import matplotlib.pyplot as plt

        from shiprel.assessment.figures import FIGURES  # Matplotlib is slow to load

        one_of("figure", figure, FIGURES)
        FIGURES[figure](self, ax := ax or plt.gca())
        return ax

    def save(self, path: FilePath) -> None:
        """Write the report, as one HTML file that needs no other. An old report is replaced whole, or not at all."""
        from shiprel.assessment.report import report_html

        if as_path(path).suffix.lower() not in (".html", ".htm"):
            raise InputError(f"{path}: the name of a report must end in .html, so that it cannot replace an input.")
        write_text(path, report_html(self))

    def to_dict(self) -> dict[str, Any]:
        """Return the numbers, ready for ``json.dumps``. The units are in the keys."""
        return {
            "format": JSON_FORMAT,
            "name": self.name,
            "life_years": self.life_years,
            "modulus_m3": self.modulus,
            "rule_modulus_m3": self.rule_modulus,
            "wave_moments_mn_m": {
                s: {"direct": m.direct / 1e6, "rule": m.rule / 1e6} for s, m in self.wave_moments.items()
            },
            "modes": {
                name: {
                    "strength_mn_m": mode.strength / 1e6,
                    "annual": _chance(mode.annual),
                    "lifetime": _chance(mode.lifetime),
                    "condition": mode.condition,
                    "importance": dict(mode.importance),
                }
                for name, mode in self.modes.items()
            },
            "lifetime_bounds": {name: bounds._asdict() for name, bounds in self.bounds.items()},
            "details": {
                name: {
                    "environment": detail.environment,
                    "design_life_years": detail.design_life,
                    "median_life_years": detail.life.ppf(0.5),
                    "lifetime": _chance(detail.lifetime),
                }
                for name, detail in self.details.items()
            },
            "defaults": {key: default._asdict() for key, default in self.defaults.items()},
            "warnings": list(self.warnings),
            "note": NOTIONAL,
        }

    def _title(self) -> str:
        return f"{self.name}, over {self.modes[self.weakest].lifetime.period}"

    def _heading(self) -> str:
        return "mode"

    def _rows(self) -> dict[str, str]:
        rows = {
            f"{s} wave (MN m)": f"{m.direct / 1e6:,.0f} at 10⁻⁸; rule {m.rule / 1e6:,.0f}"
            for s, m in self.wave_moments.items()
        }
        name, detail = min(self.details.items(), key=lambda item: item[1].design_life)
        return rows | {
            "modulus (m³)": f"{self.modulus:.3g}; rule {self.rule_modulus:.3g}",
            "pf of collapse, life": "{:.1e} to {:.1e}".format(*self.bounds["collapse"]),
            "least fatigue life": f"{detail.design_life:,.0f} years by the design curve: {name}",
            "defaults used": str(len(self.defaults)),
        }

    def _columns(self) -> list[Column]:
        def column(heading: str, value: Callable[[Mode], Any], pattern: str = "{:.2f}") -> Column:
            return Column(heading, {name: value(mode) for name, mode in self.modes.items()}, pattern)

        return [
            column("β, first year", lambda mode: np.ravel(mode.annual.beta)[0]),
            column("β, last year", lambda mode: np.ravel(mode.annual.beta)[-1]),
            column("β, life", lambda mode: mode.lifetime.beta),
            column("pf, life", lambda mode: mode.lifetime.pf, "{:.1e}"),
        ]


def _chance(result: Result) -> dict[str, Any]:
    return {"beta": np.asarray(result.beta).tolist(), "pf": np.asarray(result.pf).tolist()}
