"""The tanker's failure probability in a storm (SSC-351 §10.2.1 and Table 10.1)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shiprel.cases.row import MODEL, ROUNDING, SCAN, UNEXPLAINED, Row
from shiprel.cases.ships import TANKER
from shiprel.cases.tanker_extremes import MODELS, NARROW_BAND, severe_storm
from shiprel.loads import extreme_peak
from shiprel.reliability.level3 import direct_integration

# Number of peaks: the printed probabilities in the order of MODELS, as the scanned text has them.
TABLE_10_1 = {
    10: ("0.284183e-3", "0.711313e-3", "0.280864e-3", "0.268484e-3"),
    20: ("0.486767e-3", "0.856830e-3", "0.483547e-3", "0.463786e-3"),
    30: ("0.655854e-3", "0.101578e-2", "0.652819e-3", "0.627937e-3"),
    40: ("0.804382e-3", "0.116312e-2", "0.801514e-3", "0.772696e-3"),
    50: ("0.938461e-3", "0.129867e-2", "0.935738e-3", "0.903715e-3"),
    60: ("0.106161e-2", "0.142424e-2", "0.105901e-2", "0.102428e-2"),
    70: ("0.117608e-2", "0.154149e-2", "0.117359e-2", "0.113652e-2"),
    80: ("0.128344e-2", "0.165174e-2", "0.128105e-2", "0.124191e-2"),
    90: ("0.138483e-2", "0.175600e-2", "0.138252e-2", "0.134154e-2"),
    100: ("0.148109e-2", "0.185508e-2", "0.147887e-2", "0.143621e-2"),
    110: ("0.157291e-2", "0.194963e-2", "0.157075e-2", "0.152656e-2"),
    120: ("0.166020e-2", "0.204017e-2", "0.165871e-2", "0.161312e-2"),
    130: ("0.174522e-2", "0.212713e-2", "0.174318e-2", "0.169629e-2"),
    140: ("0.182651e-2", "0.221087e-2", "0.182452e-2", "0.177642e-2"),
    150: ("0.190496e-2", "0.229169e-2", "0.190303e-2", "0.185380e-2"),
    160: ("0.198085e-2", "0.236985e-2", "0.197897e-2", "6.192867e-2"),
    170: ("0.205438e-2", "0.244558e-2", "0.205254e-2", "0.230124e-2"),
    180: ("0.212576e-2", "0.251906e-2", "0.212395e-2", "0.207170e-2"),
    190: ("0.219513e-2", "0.259047e-2", "0.219336e-2", "0.214021e-2"),
    200: ("0.226264e-2", "0.265996e-2", "0.226092e-2", "0.220691e-2"),
    210: ("0.232844e-2", "0.272766e-2", "0.232674e-2", "0.227192e-2"),
    220: ("0.239262e-2", "0.279369e-2", "0.239096e-2", "3.233536e-2"),
    230: ("0.245529e-2", "0.285815e-2", "0.245366e-2", "0.239731e-2"),
    240: ("0.251654e-2", "0.292114e-2", "0.251494e-2", "0.245788e-2"),
    250: ("0.257646e-2", "0.298274e-2", "0.257488e-2", "0.251714e-2"),
    260: ("0.263512e-2", "0.304304e-2", "0.263357e-2", "0.257516e-2"),
    270: ("0.269258e-2", "0.310209e-2", "0.269106e-2", "0.263201e-2"),
    277: ("0.273214e-2", "0.314273e-2", "0.273063e-2", "0.267115e-2"),
}

# Number of peaks and model: the reading that differs from the scanned text by one digit and fits.
MISREAD = {
    (120, "order statistics"): "0.166080e-2",
    (160, "two-state"): "0.192867e-2",
    (170, "two-state"): "0.200124e-2",
    (220, "two-state"): "0.233536e-2",
}


def rows() -> Iterator[Row]:
    """Yield the rows."""
    yield from _two_storms()
    yield from _table_10_1()


def _two_storms() -> Iterator[Row]:
    limits = {"first yield": TANKER.first_yield, "collapse": TANKER.ultimate}
    for storm, printed in zip(TANKER.storms, [("1.19e-3", "3.13e-4"), ("1.23e-2", "2.73e-3")], strict=True):
        load = extreme_peak(storm.rms, storm.n_peaks, TANKER.still_water, bandwidth=[storm.bandwidth, 0])
        for (limit, strength), text in zip(limits.items(), printed, strict=True):
            stated, narrow_band = np.asarray(direct_integration(strength, load).pf)
            quantity = f"Probability of {limit}, {storm.hs_ft:g} ft storm"

            note = f"The report names Rice's distribution, but its figure is nearly that of ε = 0: {narrow_band:.2e}."
            yield Row("SSC-351 §10.2.1", f"{quantity}, ε = {storm.bandwidth}", text, stated, note, cause=MODEL)

            second_look = Row("SSC-351 §10.2.1", f"{quantity}, ε = 0", text, narrow_band, scored=False)
            yield second_look.explained(ROUNDING, "Rounding the 297.5 peaks to 300 would close the gap of 0.6%.")


def _table_10_1() -> Iterator[Row]:
    loads = {model: severe_storm(model, list(TABLE_10_1)) for model in MODELS}
    computed = {model: np.asarray(direct_integration(TANKER.ultimate, load).pf) for model, load in loads.items()}
    for i, (n, printed) in enumerate(TABLE_10_1.items()):
        for model, text in zip(MODELS, printed, strict=True):
            quantity = f"Probability of collapse, N = {n}, {model}"
            row = Row("SSC-351 Table 10.1", quantity, text, computed[model][i], assumed=NARROW_BAND)
            yield row.explained(*_cause_and_note(n, model))


def _cause_and_note(n: int, model: str) -> tuple[str, str]:
    """Say why an entry of Table 10.1 differs, if it does."""
    if (n, model) in MISREAD:
        return SCAN, f"One digit appears misread in the scanned text; {MISREAD[n, model]} agrees."
    if model == "asymptotic":
        return UNEXPLAINED, "The printed value is high, by 1.2% at ten peaks and by far less with more."
    return ROUNDING, "The gap is under 0.01%, and may be the error of the report's own integration."
