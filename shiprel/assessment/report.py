"""An assessment as one HTML page. Every text is escaped on its way in."""

from __future__ import annotations

import warnings
from base64 import b64encode
from collections.abc import Iterator, Mapping
from html import escape
from io import BytesIO
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from shiprel import __version__
from shiprel.assessment.figures import FIGURES, VARIABLES
from shiprel.assessment.result import NOTIONAL, Assessment
from shiprel.errors import ConvergenceError, ReliabilityWarning
from shiprel.files.page import alert, bullets, document, grid, scrolling, tag
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.sorm import sorm
from shiprel.reliability.simulation.importance import importance_sampling
from shiprel.style import SETTINGS, WIDTH

ASSUMPTIONS = (
    "Only vertical bending amidships is assessed. Slamming, whipping, springing, shear, torsion, local pressure, "
    "thermal stress, accidents and mistakes in loading are left out.",
    "The wave moment is linear, from the closed form of Jensen, "
    "Mansour and Olsen unless an RAO file is given. One factor "
    "shares it between hogging and sagging.",
    "Every sea has a two-parameter Pierson-Moskowitz spectrum with cos² spreading, "
    "and all headings are equally likely. "
    "With the closed form she slows down in heavy weather; with an RAO file she keeps its speed.",
    "The wave cycles are independent, which errs on the safe side. The still-water moment is normal, and is drawn once "
    "for each condition and year. It meets the largest wave moment of that condition and year.",
    "The yield stress, the two model errors and the rate of corrosion are lognormal, and keep their values for life. "
    "The collapse moment is proportional to the yield stress.",
    "Once the coating fails, every plate loses the same thickness each year, and strength falls in proportion. Nothing "
    "is inspected or renewed, and a crack does not weaken her.",
    "Fatigue is from narrow-band wave bending alone, at the modulus of mid-life. Unless its environment is given, a "
    "detail follows the S-N curve for air while the coating lasts, and that for free corrosion in seawater afterwards.",
    "The rule values are teaching versions of IACS Unified Requirement S11 and the usual still-water formulas.",
)


def report_html(result: Assessment) -> str:
    """Return the whole page."""
    parts = (html for part in (_opening, _waves, _safety, _importance, _fatigue, _basis) for html in part(result))
    return document(f"{result.name}: hull-girder reliability", parts, f"Computed by shiprel {__version__}. {NOTIONAL}")


def _opening(result: Assessment) -> Iterator[str]:
    weakest = result.modes[result.weakest]
    yield tag("h1", result.name)
    yield tag("p", f"Reliability of the hull girder over {weakest.lifetime.period}")
    yield tag("p", NOTIONAL, "note")
    yield alert("Warnings", result.warnings)
    name, detail = min(result.details.items(), key=lambda item: item[1].design_life)
    yield tag(
        "p",
        f"Her likeliest failure is {result.weakest}, in the condition “{weakest.condition}”. Over her life its safety "
        f"index β is {weakest.lifetime.beta:.2f}, which is a probability of {weakest.lifetime.pf:.1e}. The shortest "
        f"fatigue life is {detail.design_life:,.0f} years, at “{name}”. "
        f"Her section modulus is {result.modulus:.3g} m³, "
        f"or {result.modulus / result.rule_modulus:.0%} of the least that the rule allows a merchant ship.",
    )


def _waves(result: Assessment) -> Iterator[str]:
    ratios = " and ".join(
        f"{m.direct / m.rule:.0%} of the rule's in {sense}" for sense, m in result.wave_moments.items()
    )
    yield tag("h2", "Wave moments")
    yield tag("p", f"On her route, the moment that one cycle in 10⁸ exceeds is {ratios}.")
    yield _figure(result, "moments", 2.4)


def _safety(result: Assessment) -> Iterator[str]:
    yield tag("h2", "Safety index")
    yield tag(
        "p",
        "β is the chance of failure, pf, on the scale of a normal distribution: 2 is about one in 40, "
        "3 one in 700 and 4 "
        "one in 30,000. Yield means that the deck or the keel first yields, and collapse that the girder breaks. The "
        "strengths are as drawn, at the specified yield stress.",
    )
    (_, *headings), *rows = result._table()
    strengths = [f"{mode.strength / 1e6:,.0f}" for mode in result.modes.values()]
    lines = [(name, strength, *rest) for (name, *rest), strength in zip(rows, strengths, strict=True)]
    yield scrolling(grid(["Mode", "Strength (MN m)", *headings], lines))
    yield _figure(result, "ageing", 3.2)
    yield tag("p", _simulation_check(result))
    yield tag("h2", "The modes together")
    yield tag(
        "p", "Whatever their dependence, the chance of any of several modes lies between the largest and the sum."
    )
    bounds = [(name.capitalize(), f"{low:.1e}", f"{high:.1e}") for name, (low, high) in result.bounds.items()]
    yield scrolling(grid(["In her life", "pf at least", "pf at most"], bounds))


def _simulation_check(result: Assessment) -> str:
    problem, method = result.problem(result.weakest), "The indices are by FORM, corrected for curvature by SORM."
    try:
        with warnings.catch_warnings(action="error", category=ReliabilityWarning):
            first = form(problem)
            second, (low, high) = sorm(first), importance_sampling(problem, n=20_000, rng=1).interval
    except (ConvergenceError, ReliabilityWarning):
        return f"{method} A check by simulation was not conclusive for this ship."
    return (
        f"{method} As a check, {result.weakest} in her last year and worst condition was also simulated. "
        f"FORM gives {first.pf:.2e}, SORM {second.pf:.2e}, and the simulation {low:.2e} to {high:.2e} (95% interval)."
    )


def _importance(result: Assessment) -> Iterator[str]:
    shares = result.modes[result.weakest].importance
    first = max(shares, key=shares.__getitem__)
    yield tag("h2", "What matters most")
    yield tag(
        "p",
        "Each bar divides the doubt about one mode, in her last year and worst condition. For "
        f"{result.weakest} the {VARIABLES[first][0]} comes first, with {shares[first]:.0%}.",
    )
    yield _figure(result, "importance", 3)


def _fatigue(result: Assessment) -> Iterator[str]:
    yield tag("h2", "Fatigue")
    yield tag(
        "p",
        "The design life uses the design S-N curve, as a rule does. The other columns allow for the scatter of the "
        "weld, of Miner's sum and of the stress. Each is for one detail, and a ship has many. A “coated” "
        "detail is in air while the coating lasts, and corrodes freely afterwards, which shortens its life greatly.",
    )
    headings = ["Detail", "Environment", "Design life (years)", "Median life (years)", "β, life", "pf, life"]
    rows = [
        (
            name,
            detail.environment,
            f"{detail.design_life:,.0f}",
            f"{detail.life.ppf(0.5):,.0f}",
            f"{detail.lifetime.beta:.2f}",
            f"{detail.lifetime.pf:.1e}",
        )
        for name, detail in result.details.items()
    ]
    yield scrolling(grid(headings, rows))
    yield _figure(result, "fatigue", 2.8)


def _basis(result: Assessment) -> Iterator[str]:
    yield tag("h2", "Assumptions")
    yield bullets(ASSUMPTIONS)
    yield tag("h2", "Defaults used")
    rows = [(key, _value(default.value, 4), default.reason) for key, default in result.defaults.items()]
    yield scrolling(grid(["Key", "Value", "Why"], rows)) if rows else tag("p", "None.")
    yield tag("h2", "Inputs given")
    yield scrolling(grid(["Key", "Value"], _flat(result._given, "")))


def _flat(table: Mapping[str, Any], path: str) -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{path}{key}.")
        elif isinstance(value, list | tuple) and all(isinstance(item, Mapping) for item in value):
            for i, item in enumerate(value, 1):
                yield from _flat(item, f"{path}{key}[{i}].")
        else:
            yield path + key, _value(value, 10)


def _value(value: object, figures: int) -> str:
    return f"{float(f'{value:.{figures}g}'):.10g}" if isinstance(value, float) else str(value)


def _figure(result: Assessment, name: str, height: float) -> str:
    """Return an SVG image. Its text stays text, so the browser draws a name in any script."""
    with mpl.rc_context(SETTINGS | {"svg.fonttype": "none", "svg.hashsalt": name}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure, drawing = Figure(figsize=(WIDTH, height)), BytesIO()
        FIGURES[name](result, figure.add_subplot())
        figure.savefig(drawing, format="svg", metadata={"Date": None})
    source = f"data:image/svg+xml;base64,{b64encode(drawing.getvalue()).decode()}"
    return f'<img src="{source}" alt="{escape(FIGURES[name].__doc__ or name)}">'
