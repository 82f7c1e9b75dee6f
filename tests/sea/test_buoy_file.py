"""Buoy files that say more than their heading, and the quick way of reading a long one."""

import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, sea
from shiprel.files import long_table

SAMPLES = Path(__file__).parents[1] / "samples"
HEADER = "#YY MM DD hh mm WSPD WVHT DPD PRES TIDE\n"
WIDTHS_47 = np.array([0.02] + [0.005] * 13 + [0.01] * 26 + [0.02] * 7)


def spectral(centres, *rows):
    lines = (f"2015 06 09 {hour} {' '.join(map(str, row))}\n" for hour, row in enumerate(rows))
    return f"YYYY MM DD hh {' '.join(map(str, centres))}\n" + "".join(lines)


def test_the_records_of_2000_lack_the_tide_until_it_begins():
    assert sea.read_ndbc(SAMPLES / "ndbc_2000.txt").hs.tolist() == [1.1, 1.3]


def test_the_real_year_2000(real_files):
    path = real_files / "formats/44005h2000.txt.gz"
    heights = np.loadtxt(path, skiprows=1, usecols=7)
    np.testing.assert_array_equal(sea.read_ndbc(path).hs, np.where(heights == 99, np.nan, heights))


@pytest.mark.parametrize(
    "rows",
    [
        "2000 08 01 00 00 5.0 1.5 8.0 1010.0 99.0\n2000 08 02 00 00 1.5 8.0 1010.0 99.0\n",
        "2019 08 01 00 00 5.0 1.5 8.0 1010.0 99.0\n2019 07 02 00 00 1.5 8.0 1010.0 99.0\n",
    ],
)
def test_any_other_short_record_may_be_shifted(saved, rows):
    with pytest.raises(InputError, match="line 3: there are 9 values, but 10 headings"):
        sea.read_ndbc(saved(HEADER + rows))


def test_commas_show_that_it_is_the_tide_that_is_empty(saved):
    assert sea.read_ndbc(saved(HEADER.replace(" ", ",") + "2019,8,1,0,0,,1.5,8,1010,\n")).hs.tolist() == [1.5]


@pytest.mark.parametrize("read", [sea.read_ndbc, sea.read_ndbc_spectra])
@pytest.mark.parametrize("name", ["ndbc_alpha1.txt", "ndbc_r1.txt"])
def test_directions_and_spreads_are_no_densities(read, name):
    with pytest.raises(InputError, match=rf"{name}, line 1: the values are all whole numbers"):
        read(SAMPLES / name)


def test_directions_with_gaps_or_with_decimals_that_a_program_added(saved):
    for text in spectral([0.1, 0.2], [999, 999], [250, 270]), spectral([0.1, 0.2], [59.0, 73.0]):
        with pytest.raises(InputError, match="files of direction"):
            sea.read_ndbc(saved(text))

    storm = spectral([0.07, 0.08, 0.09], ["20.00", "60.00", "20.00"])
    assert sea.read_ndbc(saved(storm)).hs.tolist() == pytest.approx([4])


def test_the_three_real_files_under_one_heading(real_files):
    path = real_files / "formats/41010w2019part.txt.gz"
    assert sea.read_ndbc(path).hs.to_numpy() == pytest.approx(4 * np.sqrt(np.loadtxt(path)[:, 5:] @ WIDTHS_47))
    for letter in "dj":
        with pytest.raises(InputError, match="files of direction"):
            sea.read_ndbc(real_files / f"formats/41010{letter}2019part.txt.gz")


def test_a_waveriders_bins():
    expected = 4 * np.sqrt(100 * np.array([0.005, 0.005, 0.0075]))
    assert sea.read_ndbc(SAMPLES / "ndbc_waverider.txt").hs.to_numpy() == pytest.approx(expected)


def test_the_47_bins_with_centres_rounded_to_three_decimals(saved):
    centres = 0.01 + np.cumsum(WIDTHS_47) - WIDTHS_47 / 2
    text = spectral([f"{centre + 1e-9:.3f}" for centre in centres], *np.eye(47)[:24] / 2)
    assert sea.read_ndbc(saved(text)).hs.to_numpy() == pytest.approx(4 * np.sqrt(WIDTHS_47[:24] / 2))


def test_a_rounded_centre_of_an_unknown_buoy_does_not_spoil_the_even_bins(saved):
    text = spectral([0.04, 0.05, 0.06, 0.07, 0.082, 0.1, 0.12, 0.14], *np.eye(8)[:3] / 2)
    assert sea.read_ndbc(saved(text)).hs.to_numpy() == pytest.approx(4 * np.sqrt(0.01 / 2))


def test_the_periods_are_those_of_the_spectra_and_a_calm_has_none(saved):
    path = saved(spectral([0.1, 0.11, 0.15, 0.16], [1.5, 2, 3, 0.5], [0, 0, 0, 0]))
    table = sea.read_ndbc(path)
    spectrum = sea.read_ndbc_spectra(path).spectra[0]
    assert table.iloc[0].tolist() == pytest.approx([spectrum.hs, spectrum.period("tp"), spectrum.period("tz")])
    np.testing.assert_array_equal(table.iloc[1], [0, np.nan, np.nan])


def test_the_line_of_units_is_used(saved):
    units = "#yr mo dy hr mn kts ft sec inHg ft\n"
    row = "2019 08 01 00 00 20.0 10.0 8.0 30.00 99.0\n"
    found = sea.read_ndbc(saved(HEADER + units + row)).iloc[0]
    assert [found.wind_speed, found.hs, found.pressure_hpa] == pytest.approx([10.2889, 3.048, 1015.92], rel=1e-5)

    with pytest.raises(InputError, match="line 5: the unit of WVHT changes"):
        sea.read_ndbc(saved(HEADER + units + row + HEADER + units.replace("ft", "m") + row))


def test_a_plain_file_is_never_split_into_rows_of_text(saved, monkeypatch):
    monkeypatch.delattr(long_table, "read_table")
    year = HEADER + "2019 08 01 00 00 MM 1.5 8.0 1010.0 MM\r\n\n" * 3
    assert sea.read_ndbc(saved(year * 2)).hs.tolist() == [1.5] * 6
    with pytest.raises(InputError, match="line 15: 2019 02 30 00 00 is not a date"):
        sea.read_ndbc(saved(year * 2 + "2019 02 30 00 00 MM 1.5 8.0 1010.0 MM"))


CELLS = st.sampled_from(["1.25", "0.0", "99.00", "MM", "7"] * 8 + ["-1.5", "", "x", "1-2", "3 4"])
LINES = st.one_of(
    st.builds(
        lambda day, cells: ["2000", "2", str(day), "0", "0", *cells], st.integers(20, 30), st.tuples(*[CELLS] * 5)
    ),
    st.sampled_from([[], ["# a note"], HEADER.split(), ["2000", "1", "1", "0", "0", "1.5", "2.5", "3.5", "4.5"]]),
)


@given(st.lists(LINES, min_size=1, max_size=6), st.sampled_from([" ", ",", ";", "\t"]))
def test_the_quick_way_gives_what_the_slow_way_does(tmp_path_factory, lines, separator):
    path = tmp_path_factory.mktemp("buoy") / "buoy.gz"
    path.write_bytes(gzip.compress("".join(separator.join(line) + "\n" for line in [HEADER.split(), *lines]).encode()))

    def outcome():
        try:
            return sea.read_ndbc(path).to_csv()
        except InputError as error:
            return str(error)

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(long_table, "_read_plain", lambda *_: None)
        assert outcome() == quick


@given(st.lists(st.datetimes(pd.Timestamp("1970"), pd.Timestamp("2069")), min_size=1, max_size=5), st.booleans())
def test_any_time_is_read_back(tmp_path_factory, times, short_year):
    path = tmp_path_factory.mktemp("buoy") / "buoy.txt"
    pattern = ("%y" if short_year else "%Y") + " %m %d %H %M 1.5\n"
    path.write_text("YY MM DD hh mm WVHT\n" + "".join(time.strftime(pattern) for time in times))
    assert list(sea.read_ndbc(path).index) == sorted(pd.Timestamp(time, tz="UTC").floor("min") for time in times)
