"""The three examples run with the program CALREL (SSC-351 Appendix 2). Figures illegible in the scan are left out."""

from __future__ import annotations

from collections.abc import Iterator

from shiprel.arrays import Real
from shiprel.cases.problems import CALREL
from shiprel.cases.row import MODEL, ROUNDING, SCAN, Row
from shiprel.reliability.level2.design_points import design_points
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.level2.second_moment import mvfosm
from shiprel.reliability.level2.sensitivity import sensitivities
from shiprel.reliability.level2.sorm import Formula, sorm

FORMULAS: tuple[Formula, ...] = ("breitung", "three-term", "single-integral", "double-integral")

# For each example, the quantities as the scanned text has them.
# fmt: off
FIRST_ORDER = {
    1: {
        "Mean-value index": "0.9806", "FORM index": "1.2589", "FORM probability": "1.040e-1",
        "Design point x1": "106.0", "Design point x2": "14.56", "α of x1": "0.3782", "α of x2": "-0.9257",
        "γ of x1": "0.3782", "γ of x2": "-0.9257", "δ of x1": "-0.2715", "δ of x2": "0.9624",
        "η of x1": "-0.0841", "η of x2": "-0.9965",
        "∂β/∂mean of x1": "-1.773e-2", "∂β/∂std of x1": "-5.349e-3", "∂β/∂location of x1": "-1.773e-2",
        "∂β/∂mean of x2": "2.514e-1", "∂β/∂std of x2": "-2.536e-1", "∂β/∂(1/scale) of x1": "4.157",
        "∂β/∂log_mean of x2": "3.750", "∂β/∂log_std of x2": "-4.382",
        "∂β/∂value of a": "-1.880", "∂β/∂value of b": "3.760",
        "∂pf/∂mean of x1": "3.202e-3", "∂pf/∂std of x1": "9.661e-4", "∂pf/∂location of x1": "3.202e-3",
        "∂pf/∂mean of x2": "-4.540e-2", "∂pf/∂std of x2": "4.580e-2", "∂pf/∂(1/scale) of x1": "-7.507e-1",
        "∂pf/∂log_mean of x2": "-6.791e-1", "∂pf/∂log_std of x2": "7.914e-1",
        "∂pf/∂value of a": "3.375e-1", "∂pf/∂value of b": "-6.791e-1",
    },
    2: {"Mean-value index": "1.0911", "Normal correlation": "0.51", "FORM index": "1.553", "∂β/∂value of b": "4.655"},
    3: {
        "FORM index": "2.2788", "FORM probability": "1.134e-2",
        "Design point x1": "0.1820", "Design point x2": "4.818", "α of x1": "-0.4249", "α of x2": "0.9052",
        "∂β/∂value of theta": "1.825e-2", "∂β/∂value of a": "-6.853e-2",
        "∂β/∂value of b": "-1.814", "∂β/∂value of c": "3.765e-1",
        "∂pf/∂value of theta": "-5.427e-4", "∂pf/∂value of a": "5.038e-3",
        "∂pf/∂value of b": "5.393e-2", "∂pf/∂value of c": "-1.119e-2",
    },
}
# fmt: on

# For each example and fit: half the curvature, then the probabilities in the order of FORMULAS.
SECOND_ORDER = {
    1: {
        "point": ("-2.647618e-2", "1.077e-1", "1.091e-1", "1.090e-1", "1.090e-1"),
        "curvature": ("-2.740e-2", "1.078e-1", "1.092e-1", "1.092e-1", "1.092e-1"),
    },
    2: {
        "point": ("-3.245888e-2", "6.352e-2", "6.443e-2", "5.442e-2", "5.442e-2"),
        "curvature": ("-3.272e-2", "", "6.446e-2", "6.445e-2", "6.445e-2"),
    },
    3: {
        "point": ("", "9.542e-3", "9.295e-3", "9.291e-3", "9.272e-3"),
        "curvature": ("", "8.580e-3", "8.212e-3", "8.227e-3", "8.233e-3"),
    },
}

# The reading that differs by one digit and fits the figure printed beside it: the matching index or derivative.
MISREAD = {
    (1, "∂β/∂log_mean of x2"): "3.760",
    (1, "∂pf/∂value of a"): "3.395e-1",
    (2, "Probability, point fit, single-integral"): "6.442e-2",
    (2, "Probability, point fit, double-integral"): "6.442e-2",
    (3, "∂pf/∂value of a"): "2.038e-3",
    (3, "Probability, point fit, three-term"): "9.285e-3",
    (3, "Probability, point fit, double-integral"): "9.292e-3",
}


def rows() -> Iterator[Row]:
    """Yield the rows."""
    for number, problem in CALREL.items():
        result = form(problem)
        computed = _first_order(result)
        for quantity, text in FIRST_ORDER[number].items():
            yield _row(number, quantity, text, computed[quantity])
        yield from _second_order(number, result)

    points = design_points(CALREL[3])
    note = f"CALREL found one of two design points. The other has β = {points[1].beta:.4f}, and adds almost as much."
    quantity = "FORM probability, all design points"
    both = sum(point.pf for point in points)
    yield Row("CALREL example 3", quantity, "1.134e-2", both, note, cause=MODEL, scored=False)


def _row(number: int, quantity: str, text: str, computed: Real) -> Row:
    row = Row(f"CALREL example {number}", quantity, text, computed)
    if (number, quantity) in MISREAD:
        return row.explained(SCAN, f"One digit appears misread in the scanned text, for {MISREAD[number, quantity]}.")
    return row.explained(ROUNDING, "The gap is under 0.2%, and is probably due to CALREL's coarser tolerances.")


def _first_order(result: FormResult) -> dict[str, Real]:
    problem, slopes = result.problem, sensitivities(result)
    values = {"FORM index": result.beta, "FORM probability": result.pf}
    vectors = {"Design point": result.design_point, "α of": result.alpha, "γ of": result.gamma}
    for label, vector in (vectors | {"δ of": slopes.delta, "η of": slopes.eta}).items():
        values |= {f"{label} {name}": value for name, value in vector.items()}
    for symbol, derivatives in ("β", slopes.beta), ("pf", slopes.pf):
        for name, by_parameter in derivatives.items():
            values |= {f"∂{symbol}/∂{parameter} of {name}": value for parameter, value in by_parameter.items()}
        values[f"∂{symbol}/∂(1/scale) of x1"] = -derivatives["x1"]["scale"] * problem.variables["x1"].scale ** 2
    if "theta" not in problem.variables:
        values |= {"Mean-value index": mvfosm(problem).beta}
    return values | {"Normal correlation": problem.normal_correlation.get(("x1", "x2"), 0.0)}


def _second_order(number: int, result: FormResult) -> Iterator[Row]:
    for fit in "point", "curvature":
        half_curvature, *probabilities = SECOND_ORDER[number][fit]
        fitted = {formula: sorm(result, fit=fit, formula=formula) for formula in FORMULAS}
        if half_curvature:
            yield _row(number, f"Half the curvature, {fit} fit", half_curvature, fitted["breitung"].curvatures[0] / 2)
        for formula, text in zip(FORMULAS, probabilities, strict=True):
            if text:
                label = formula.replace("breitung", "Breitung")
                yield _row(number, f"Probability, {fit} fit, {label}", text, fitted[formula].pf)
