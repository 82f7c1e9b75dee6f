import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad
from scipy.special import gamma

import shiprel as sr
from shiprel import cases
from shiprel.cases import calrel
from shiprel.cases.ledger import all_rows
from shiprel.cases.row import ERROR, MODEL, ROUNDING, SCAN, UNEXPLAINED, Row
from shiprel.cases.tanker_failure import MISREAD
from shiprel.cases.zhang_zhao import HEIGHT

# Each row that differs from the source, with the value from a separate SciPy calculation.
RECOMPUTED = {
    "Wave moment at a risk of 0.0001, ft-ton": "1,181,813",
    "Probability of first yield, 29 ft storm, ε = 0.337": "1.149e-3",
    "Probability of collapse, 29 ft storm, ε = 0.337": "3.015e-4",
    "Probability of collapse, 29 ft storm, ε = 0": "3.112e-4",
    "Probability of first yield, 38.75 ft storm, ε = 0.364": "1.176e-2",
    "Probability of collapse, 38.75 ft storm, ε = 0.364": "2.623e-3",
    "Probability of collapse, N = 10, asymptotic": "7.030e-4",
    "Probability of collapse, N = 20, asymptotic": "8.552e-4",
    **{f"FORM index of {margin}, Weibull load": "2.6685" for margin in ("R − Q", "R² − Q²", "ln R − ln Q")},
    "Non-linear margin: FORM probability": f"{stats.norm.sf(4.75898):.3e}",
    "Last index printed, against the converged one": "4.4609",
    "FORM probability, all design points": f"{stats.norm.sf([2.2788, 2.4152]).sum():.2e}",
} | {f"Probability of collapse, N = {n}, {model}": text for (n, model), text in MISREAD.items()}


def collapse_by_hand(n, model):
    """The report's eq. 10.1 with none of the library's code."""
    a_n, c = np.sqrt(2 * np.log(n)), np.sqrt(2 * np.pi) * 0.35
    cdf = {
        "order statistics": lambda a: (1 - np.exp(-(a**2) / 2)) ** n,
        "asymptotic": lambda a: np.exp(-np.exp(-a_n * (a - a_n))),
        "upcrossing": lambda a: np.exp(-n * np.exp(-(a**2) / 2)),
        "two-state": lambda a: np.exp(n * np.expm1(-c * a) / np.expm1(a**2 / 2)),
    }[model]
    reserve = stats.norm((2_804_760 - 669_037) / 286_300, 392_666 / 286_300)
    return reserve.cdf(0) + quad(lambda a: (1 - cdf(a)) * reserve.pdf(a), 0, 15, epsabs=1e-13)[0]


RECOMPUTED |= {
    f"Probability of collapse, N = {n}, {model}": f"{collapse_by_hand(n, model):.5e}"
    for n, model in [
        (10, "order statistics"),
        (10, "upcrossing"),
        (10, "two-state"),
        (30, "asymptotic"),
        (40, "asymptotic"),
    ]
}


def first_step_with_normal_variables():
    """With α fixed at the means, the tanker's margin is a quadratic in β."""
    stress, modulus, loads = 0.1 * 18.16 * 150_441, 0.09 * 18.16 * 150_441, np.hypot(0.35 * 425_000, 150_500)
    total, strength = np.linalg.norm([stress, modulus, loads]), 18.16 * 150_441
    return np.roots([(stress * modulus / total) ** 2 / strength, -total, strength - 425_000 - 150_500]).min()


RECOMPUTED["All normal: index after one step"] = f"{first_step_with_normal_variables():.5f}"

# A normal strength under a shifted exponential load has a closed form. So has the variance of the report's estimator.
SCALE, SPREAD = 2.70 * 0.539, 22.2 * 0.071
LINEAR = np.exp(-(22.2 - 2.70 + SCALE) / SCALE + (SPREAD / SCALE) ** 2 / 2)
RECOMPUTED |= {
    "Linear margin: direct integration": f"{LINEAR:.3e}",
    "Linear margin: simulated probability": f"{LINEAR:.2e}",
    "Linear margin: COV of the simulation": f"{np.sqrt((np.cosh((SPREAD / SCALE) ** 2) - 1) / 2_000):.3f}",
    "Non-linear margin: COV of the simulation": "0.017",  # the printed figure, to the digits that one run can give
}


def closed_form_by_hand(hs_ft, t1):
    """The tanker's rms moment in ft-ton and its period, from the printed formulas and none of the library's code."""
    length, breadth, draught, ends = 763 * 0.3048, 125 * 0.3048, 41.33 * 0.3048, 2.5 * (1 - 0.805)

    def density(w, order):
        k, b = w**2 / 9.81, (0.817 * 2 * np.pi / t1) ** 4
        s, fc = k * length / 2, (1 - ends) ** 2 + 0.6 * ends * (2 - ends)
        h = 1025 * 9.81 * breadth * np.exp(-k * draught) * (1 - k * draught) * fc
        h *= length**2 * (1 - np.cos(s) - s / 2 * np.sin(s)) / (2 * s) ** 2
        return w**order * h**2 * (hs_ft * 0.3048) ** 2 / 4 * b / w**5 * np.exp(-b / w**4)

    m0, m2 = (quad(density, 0.1, 3, args=(order,), limit=200)[0] for order in (0, 2))
    return np.sqrt(m0) / 3037.03, 2 * np.pi * np.sqrt(m0 / m2)


RECOMPUTED["Mean height of the highest 1/1000, over the rms"] = "7.94"
for hs_ft, t1 in (29, 10.1), (38.75, 11.5):
    rms, period = closed_form_by_hand(hs_ft, t1)
    RECOMPUTED[f"Rms moment, {hs_ft} ft storm, closed form, ft-ton"] = f"{rms:.2e}"
    RECOMPUTED[f"Period of the moment, {hs_ft} ft storm, closed form, s"] = f"{period:.2f}"


def allowable_by_hand(years, shape):
    """Equation (a) of the report's Table 9.5, with its data set B."""
    n, m, sigma = 0.25 * years * 365.25 * 86_400, 4.38, np.sqrt(np.log(1.09 * (1 + 0.73**2) * 1.25 ** (4.38**2)))
    return np.log(n) ** (1 / shape) * (4.6e12 / (0.79 * n * 0.7**m * np.exp(2.78 * sigma) * gamma(m / shape + 1))) ** (
        1 / m
    )


RECOMPUTED |= {
    "Largest COV of the error from the sea state": f"{np.sqrt(1.16 * 1.09 * 1.09 - 1):.3f}",
    "Correlation of joints when the resistance's scatter dominates": f"{0.03**2 / (0.03**2 + 0.73**2 + 0.3**2):.3f}",
}

RECOMPUTED |= {
    "Table 8: probability, from the ordinary row": "0.026373",
    "Table 8: index, from the extreme-sea row": "1.635",
    "Table 7: mean of the annual extreme, N m": "9.03e8",
    "Table 7: variance of the annual extreme, (N m)²": "1.38e16",
}


def life_by_hand():
    """Levels 3 and 2 in each sea state, from Gumbel's form and none of the library's code."""
    life = cases.tanker_life()
    a = np.sqrt(2 * np.log(life.n_peaks.to_numpy()))
    waves = [stats.gumbel_r(u, scale) for u, scale in zip(life.rms * a, life.rms / a, strict=True)]
    reserve, x = stats.norm(2_420_488 - 669_037, 314_663), np.linspace(-5e5, 4e6, 40_001)
    level3 = np.array([np.trapezoid(wave.pdf(x) * reserve.cdf(x), x) for wave in waves])
    u = np.linspace(-1, 6, 7_001)
    nearest = [np.hypot(u, reserve.mean() / 314_663 - w.isf(stats.norm.sf(u)) / 314_663).min() for w in waves]
    level2 = stats.norm.sf(nearest * np.sign([reserve.mean() - wave.median() for wave in waves]))
    return level3, level2, life.frequency.to_numpy()


LEVEL_3, LEVEL_2, FREQUENCY = life_by_hand()
RECOMPUTED |= {
    "Number of peaks in sea state 7": "2,621,060",
    **{f"Sea state {i}: Level 3": text for i, text in enumerate(["1.169e-7", "1.953e-7", "7.631e-7"])},
    **{f"Sea state {i}: Level 2": f"{LEVEL_2[i]:.3e}" for i in range(3)},
    "Sea state 15: Level 3": f"{LEVEL_3[15]:.4f}",
    "Sea state 19: Level 2": f"{LEVEL_2[19]:.4f}",
    "Sea state 95: Gumbel's location, ft-ton": "1.761e6",
    "Sea state 95: Level 3": "0.586",
    "Sea state 95: Level 2": f"{LEVEL_2[-1]:.3f}",
    "Σ p f by Level 3": f"{LEVEL_3 @ FREQUENCY:.3e}",
    "Σ p f by Level 2": "4.898e-3",
    "Lifetime probability of first yield": "0.711",
    **{f"Σ p f at ρ = {rho}": text for rho, text in [(0.1, "1.818e-3"), (0.5, "2.006e-3"), (0.7, "2.106e-3")]},
    "First yield in the 38.75 ft storm, from the charts": "1.227e-2",
}


def one_fit_by_hand(strength, spread, mean_wave):
    """The mean-value design point, then one equivalent normal for an exponential load. ``strength`` is net of Ms."""
    point = mean_wave + mean_wave**2 * (strength - mean_wave) / (spread**2 + mean_wave**2)
    u = stats.norm.isf(np.exp(-point / mean_wave))
    std = stats.norm.pdf(u) * mean_wave * np.exp(point / mean_wave)
    total = np.hypot(spread, std)
    beta = (strength - point + u * std) / total
    return point, beta, std / total, point - u * std + beta * std**2 / total


for number, beta, cov in (3, 6.30, 0.221), (4, 4.70, 0.067), (11, 5.25, 0.140), (12, 5.26, 0.072):
    theta = np.roots([1 - (0.13 * beta) ** 2, -2, 1 - (cov * beta) ** 2]).max()
    reserve, spread = theta - 1 + cov, 0.13 * theta
    point, improved, alpha, wave = one_fit_by_hand(reserve, spread, cov)
    exact = stats.norm.sf(reserve / spread) + np.exp(-reserve / cov + (spread / cov) ** 2 / 2) * stats.norm.cdf(
        reserve / spread - spread / cov
    )
    by_hand = {
        "index after one normal fit": improved,
        "Level 3 probability": exact,
        "mean-value strength factor": (1 - cov + point) / theta,
        "mean-value load factor": 1 - cov + point,
        "strength factor after one fit": (1 - cov + wave) / theta,
        "load factor after one fit, as 1 + αβV": 1 + alpha * improved * cov,
    }
    if number == 3:
        RECOMPUTED["Ship 3: load factor after one fit, at failure"] = f"{1 - cov + wave:.3f}"
        continue
    within_rounding = {11: (2, 5), 12: (2, 3)}.get(number, ())
    for i, (name, value) in enumerate(by_hand.items()):
        if i not in within_rounding:
            RECOMPUTED[f"Ship {number}: {name}"] = f"{value:.3e}"

STILL = 26_620 / (1 + stats.norm.ppf(0.95) * 0.091)
SPREAD_300, RARE_WAVE = np.hypot(8_640, 0.091 * STILL), 35_690 / np.log(1_000)
RARE_POINT = one_fit_by_hand(86_400 - STILL, SPREAD_300, RARE_WAVE)[0]
WAVE_300 = one_fit_by_hand(86_400 - STILL, SPREAD_300, 35_690 / np.log(100))[3]


def strength_factor(wave):
    """The strength and the still-water moment share what the wave leaves of the margin, by their variances."""
    return 1 - (86_400 - STILL - wave) * 8_640**2 / SPREAD_300**2 / 86_400


RECOMPUTED |= {
    "Ship 3: improved index, against converged FORM": "5.69",
    "Rule wave exceeded 0.1% of the time: index": "5.647",
    "Rule wave exceeded 0.1% of the time: wave factor": f"{RARE_POINT / RARE_WAVE:.3f}",
    "Rule wave exceeded 0.1% of the time: strength factor": f"{strength_factor(RARE_POINT):.3f}",
    "300 ft, COVs 0.1 and 0.091: index after one fit": "3.417",
    "300 ft, COVs 0.1 and 0.381: index after one fit": "3.647",
    "300 ft, COVs 0.1 and 0.091: improved index, against converged FORM": "3.277",
    "300 ft, COVs 0.1 and 0.381: improved index, against converged FORM": "3.445",
    "300 ft: factor on R after one fit": f"{strength_factor(WAVE_300):.4f}",
    "300 ft: factor on Mw after one fit": f"{WAVE_300 * np.log(100) / 35_690:.3f}",
}

# Rows that set our tanker beside another ship, with the span that counts as the same finding.
OTHER_SHIP = {
    "Correlation of vertical and horizontal bending: a tanker of 327,000 tons": (0.32, 0.53),
    "Correlation of vertical and horizontal bending: the ISSC's value": (0.32, 0.53),
    "Table 1: effect of weighting by cycles at 10⁻⁸, girder, %": (-1, 1),
    "Esso Malaysia: thermal stress in the deck for 50 °F, ksi": (1, 4),
}

# The CALREL figures that miss by more than a unit of their last digit, though by under 0.2%.
COARSE = {
    1: ["∂β/∂std of x1", "∂pf/∂std of x1", "∂pf/∂(1/scale) of x1", "Half the curvature, point fit"],
    2: [
        *("∂β/∂value of b", "Half the curvature, point fit"),
        *(f"Probability, point fit, {formula}" for formula in ("Breitung", "three-term")),
        *(f"Probability, curvature fit, {formula}" for formula in calrel.FORMULAS[1:]),
    ],
    3: [
        *("∂β/∂value of theta", "∂pf/∂value of theta", "Probability, point fit, Breitung"),
        *(f"Probability, {fit} fit, single-integral" for fit in ("point", "curvature")),
    ],
}
CLOSE = {(f"CALREL example {n}", quantity): None for n, quantities in COARSE.items() for quantity in quantities}
CLOSE |= {(f"CALREL example {n}", quantity): float(text) for (n, quantity), text in calrel.MISREAD.items()}


KINDS = {ROUNDING, SCAN, MODEL, ERROR, UNEXPLAINED}


@pytest.mark.parametrize("row", all_rows(), ids=lambda row: f"{row.source}: {row.quantity}")
def test_published_value(row):
    if row.quantity in RECOMPUTED:
        assert (row.verdict, replace(row, text=RECOMPUTED[row.quantity]).verdict) == ("differs", "agrees")
    elif row.quantity in OTHER_SHIP:
        assert OTHER_SHIP[row.quantity][0] < row.computed < OTHER_SHIP[row.quantity][1]
    elif (row.source, row.quantity) in CLOSE:
        reading = CLOSE[row.source, row.quantity] or row.printed
        assert (row.verdict, row.computed) == ("differs", pytest.approx(reading, rel=2e-3))
    else:
        assert row.verdict == "agrees"
    assert (row.note and row.kind in KINDS) or (row.verdict, row.kind) == ("agrees", "")


def test_the_ledger_is_whole():
    ledger = cases.ledger()
    assert list(ledger.columns) == ["source", "quantity", "printed", "computed", "verdict", "note", "kind"]
    assert not ledger.duplicated(["source", "quantity"]).any()
    assert sum(row.scored for source in set(ledger.source) for row in all_rows(source)) == len(ledger)
    assert (ledger.source == "SSC-351 Table 10.1").sum() == 28 * 4
    assert {row.quantity for row in all_rows() if row.verdict == "differs"} == {
        *RECOMPUTED,
        *OTHER_SHIP,
        *(quantity for _, quantity in CLOSE),
    }


def test_a_comparison_with_another_ship_or_model_is_not_counted():
    quantities = cases.ledger().quantity
    assert not quantities.isin(OTHER_SHIP).any()
    assert not quantities.str.contains("closed form|weighting by cycles").any()


def test_a_printed_number_is_scored_once():
    """Thirteen numbers are looked at in two ways, and only one of each pair may count."""
    scored = Counter((row.source, row.text) for row in all_rows() if row.scored)
    second_looks = [row for row in all_rows() if not row.scored and (row.source, row.text) in scored]

    assert len(second_looks) == 13
    assert {scored[row.source, row.text] for row in second_looks} == {1}


@pytest.mark.parametrize(
    ("quantity", "words"),
    [
        ("Munse's COV", "slope of 6"),
        ("Ship 17:", "6.37"),
        ("Allowable range for 40", "0.65"),
        ("annual extreme", "2,920"),
        ("Σ p f|Lifetime", "2,621,060"),
        ("Linear margin", "shifted"),
    ],
)
def test_an_assumed_input_is_declared_on_every_row_that_uses_it(quantity, words):
    ledger = cases.ledger()
    notes = ledger.note[ledger.quantity.str.contains(quantity)]
    assert len(notes) > 0
    assert notes.str.contains(f"Input: .*{words}").all()


def test_table_9_5_follows_its_own_formula():
    assert all_rows("SSC-351 Table 9.5")[0].computed == pytest.approx(allowable_by_hand(40, 0.65), rel=1e-6)


@pytest.mark.parametrize(
    ("ours", "state", "printed", "printed_sum"), [(LEVEL_3, 15, 0.29189, 5.2268e-3), (LEVEL_2, 19, 0.46154, 4.7851e-3)]
)
def test_one_sea_state_accounts_for_nearly_all_of_the_gap_in_each_sum(ours, state, printed, printed_sum):
    share = (printed - ours[state]) * FREQUENCY[state] / (printed_sum - ours @ FREQUENCY)
    assert share == pytest.approx(1, abs=0.05)


def test_the_rules_second_example_belongs_to_twice_the_stated_exceedance():
    result = sr.hasofer_lind(cases.rule_problem(86_400, 26_620, 35_690, wave_exceedance=0.002))
    assert [result.beta, *sr.partial_factors(result).values()] == pytest.approx([5.44, 0.56, 1.10, 3.94], abs=0.01)


def test_what_zhang_and_zhao_leave_open_moves_their_mean_as_the_note_says():
    equations = cases.ZHANG_ZHAO.equations
    rounded_up = replace(equations, unit_rms=lambda tz: equations.unit_rms(tz) + 1e4 * 0.0005 * tz**5 / 2)
    hourly = replace(equations, hs=sr.largest(HEIGHT, 8760))

    assert round(100 * (rounded_up.mean / equations.mean - 1)) == 3
    assert round(100 * (hourly.mean / equations.mean - 1)) == 4


@pytest.mark.parametrize(
    ("text", "computed", "verdict"),
    [
        ("2.56", 2.5699, "agrees"),
        ("2.56", 2.571, "differs"),
        ("0.90", 0.92, "differs"),
        ("0.273214e-2", 2.732151e-3, "differs"),
        ("763,859", 763_858.1, "agrees"),
        ("1.0", float("nan"), "differs"),
    ],
)
def test_the_last_printed_digit_decides_the_verdict(text, computed, verdict):
    assert Row("", "", text, computed).verdict == verdict


def test_a_foot_ton_in_si():
    assert pytest.approx(0.3048 * 2240 * 0.45359237 * 9.80665, abs=0.005) == cases.FT_TON


def test_the_readme_gives_the_ledgers_counts():
    kinds = cases.ledger().kind
    counts = kinds.value_counts()
    harmless = counts[[ROUNDING, SCAN, MODEL]].sum()

    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    headline = re.search(r"Of \d+ published numbers.*?unexplained", readme, re.DOTALL)[0]
    stated = [int(number) for number in re.findall(r"\d+", headline)]
    assert stated == [len(kinds), counts[""], harmless, counts[ERROR], counts[UNEXPLAINED]]
