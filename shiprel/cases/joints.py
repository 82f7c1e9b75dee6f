"""The fatigue examples of SSC-351 §9, in ksi."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shiprel.cases.row import ERROR, ROUNDING, Row
from shiprel.fatigue import Loading, LognormalFormat, SNCurve, joints_in_series, stress_error
from shiprel.fatigue.wide_band import wirsching_light
from shiprel.reliability.uncertainty import combined_cov
from shiprel.sea.constants import YEAR

# Table 9.4: m, the median and the COV of K, the rainflow correction, the median and the COV of B, and the printed β
DATA_SETS = {
    "A": (4.38, 4.6e12, 0.73, 0.79, 0.8, 0.17, "5.34"),
    "B": (4.38, 4.6e12, 0.73, 0.79, 0.7, 0.5, "2.78"),
    "C": (4.42, 1.55e12, 1.35, 0.79, 0.7, 0.5, "2.09"),
    "D": (3.00, 5.25e10, 0.73, 0.86, 0.7, 0.5, "2.62"),
    "E": (3.22, 1.29e11, 1.25, 0.85, 0.7, 0.5, "2.57"),
    "F": (3.00, 1.46e10, 0.67, 0.86, 0.7, 0.5, "1.83"),
}


def platform_joint(name: str, years: float = 20, largest_range: float = 53.2, shape: float = 0.69) -> LognormalFormat:
    """Return the joint of Table 9.4 with one of its sets of data. It has a cycle every four seconds."""
    m, k, k_cov, correction, bias, b_cov, _ = DATA_SETS[name]
    curve = SNCurve(m=m, log_k=np.log10(k), log_std=np.sqrt(np.log1p(k_cov**2)) / np.log(10))
    loading = Loading.weibull(largest_range, 0.25 * years * YEAR, shape).repeated(correction)
    return LognormalFormat(curve, loading, years, stress_error((bias, b_cov)))


def rows() -> Iterator[Row]:
    """Yield the rows."""
    for name, data in DATA_SETS.items():
        yield Row("SSC-351 Table 9.4", f"Safety index, set {name}", data[-1], platform_joint(name).reliability().beta)

    source = "SSC-351 §9.3"
    assumed = "the slope m is not printed. A slope of 6 is assumed because it fits, so this is no independent check."
    yield Row(source, "Munse's COV of life", "0.96", combined_cov(0.62, 0.15, 6 * 0.10, 0.40), assumed=assumed)
    for m, printed in (3, "0.86"), (4, "0.80"):
        yield Row(source, f"Rainflow correction at ε = 0.5, m = {m}", printed, wirsching_light(m, 0.5))
    largest, note = stress_error((1, 0.4), (1, 0.3), (1, 0.3)).cov, "The printed value appears rounded to one figure."
    yield Row(source, "Largest COV of the error from the sea state", "0.60", largest, note, cause=ROUNDING)

    source = "SSC-351 Table 9.5"
    forty = 53.2 * platform_joint("B", years=40, shape=0.65).allowable_factor(2.78)
    assumed = (
        "the Weibull shape is printed for 20 years, as 0.69, and for 100 years, as 0.57, but not for 40. "
        "A shape of 0.65 is assumed because it fits, so this is no independent check."
    )
    yield Row(source, "Allowable range for 40 years, ksi", "52.4", forty, assumed=assumed)
    for largest, printed in (100, "1.63"), (78.7, "2.11"):
        beta = platform_joint("B", 100, largest, 0.57).reliability().beta
        yield Row(source, f"Safety index over 100 years, range {largest} ksi", printed, beta)

    source = "SSC-351 §9.5"
    for beta, low, high in (2, "0.5", 0.6), (3, "0.75", 0.8):
        ratio, note = joints_in_series(beta, 10, 0.5).beta / beta, f"The report gives a range, from {low} to {high:g}."
        yield Row(
            source, f"Ten joints in series, ρ = 0.5: index over the joint's {beta}", low, ratio, note, high - float(low)
        )
    certain_load = replace(platform_joint("D"), stress_error=stress_error((0.7, 0.01))).correlation
    note = "By the report's eq. 9.45, the correlation tends to one when the load dominates, and to zero here."
    quantity = "Correlation of joints when the resistance's scatter dominates"
    assumed = "the report gives no example, so this is its set D with a COV of 0.01 for the stress."
    yield Row(source, quantity, "1.0", certain_load, note, cause=ERROR, assumed=assumed)
