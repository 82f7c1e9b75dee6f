"""A table as a spreadsheet saves it gives the same result as a clean one, or a message that names the cause."""

import gzip
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, loads, sea
from shiprel.files import unpack
from shiprel.files.numerals import readings
from shiprel.files.table import read_table
from shiprel.files.writing import write_table

CLEAN = {
    "scatter": "hs_m\\tz_s,5.5,6.5,7.5\n0.5,1250.5,30,0\n1.5,200,410.25,7\n2.5,0,12,88\n",
    "rao": "omega_rad_s,heading_deg,amplitude,phase_deg\n0.5,0,1.25,10\n1.5,0,2,-20.5\n0.5,90,3,170\n1.5,90,0.125,0\n",
    "ndbc": "YYYY,MM,DD,hh,WVHT,DPD,APD\n2004,01,02,03,1.25,8.33,5.5\n2004,01,02,04,99.00,9.09,6.25\n",
}


def result(kind, path):
    if kind == "scatter":
        s = sea.read_scatter(path)
        return np.r_[s.hs, s.period, s.probability.ravel()]
    if kind == "rao":
        rao = loads.read_rao(path)
        return np.r_[rao.omega, rao.heading_deg, rao.values.ravel()]
    table = sea.read_ndbc(path)
    return np.r_[table.to_numpy().ravel(), table.index.day, table.index.hour]


def workbook(*texts):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for i, text in enumerate(texts):
        page = book.create_sheet(f"Area {i + 1}")
        for line in text.splitlines():
            page.append([readings(cell).get(".", cell or None) for cell in line.split(",")])
    book.save(stream)
    return stream.getvalue()


def each_line(text, change):
    return "".join(change(line) + "\n" for line in text.splitlines())


SAVED = {
    "byte-order mark": lambda t: t.encode("utf-8-sig"),
    "UTF-16": lambda t: t.encode("utf-16"),
    "UTF-16 with no mark": lambda t: t.encode("utf-16-be"),
    "Excel's Unicode text": lambda t: t.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": lambda t: ("Données météo – été\n" + t).encode("cp1252"),
    "CRLF": lambda t: t.replace("\n", "\r\n"),
    "CR": lambda t: t.replace("\n", "\r"),
    "tabs": lambda t: t.replace(",", "\t"),
    "spaces": lambda t: t.replace(",", "   "),
    "semicolons and decimal commas": lambda t: t.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": lambda t: t.replace(",", " ").replace(".", ","),
    "quoted decimal commas": lambda t: each_line(t, lambda s: '"' + s.replace(",", '","').replace(".", ",") + '"'),
    "separator hint": lambda t: "sep=;\n" + t.replace(",", ";"),
    "title": lambda t: "Voyage 12; winter, 2019\n\n" + t,
    "comments": lambda t: "# From,1999,2004\n" + t + "# 1,2,3\n",
    "footnote": lambda t: t + "\nSource: the ship's log\n",
    "upper case": str.upper,
    "lower case": str.lower,
    "stray spaces": lambda t: each_line(t, lambda s: " " + s.replace(",", " ,\u00a0") + "  "),
    "empty rows": lambda t: "\n" + t.replace("\n", "\n,,,\n\n"),
    "empty columns": lambda t: each_line(t, lambda s: f",{s},,"),
    "minus signs": lambda t: t.replace("-", "−"),
    "rows reversed": lambda t: "\n".join([t.splitlines()[0], *t.splitlines()[:0:-1]]),
    "xlsx": workbook,
    "xlsx with a title": lambda t: workbook("A title\n\n" + each_line(t, lambda s: "," + s)),
    "gzip": lambda t: gzip.compress(t.encode()),
}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (path := tmp_path / "table.dat").write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize("kind", CLEAN)
@pytest.mark.parametrize("way", SAVED)
def test_however_it_is_saved(saved, kind, way):
    clean = result(kind, saved(CLEAN[kind]))
    np.testing.assert_array_equal(result(kind, saved(SAVED[way](CLEAN[kind]))), clean)


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("1.234;0,5", [1234, 0.5]),
        ("1.234;0.5", [1.234, 0.5]),
        ("1,234;0.5", [1234, 0.5]),
        ("1.234,5;2", [1234.5, 2]),
        ("1 234,5;1'000", [1234.5, 1000]),
        ("12,5 %;1D+02", [0.125, 100]),
        ("１．２５,７", [1.25, 7]),
        ("1.234,7", [1.234, 7]),
    ],
)
def test_the_whole_file_settles_the_decimal_mark(saved, cells, values):
    table = read_table(saved(cells))
    assert [table.number(table.rows[0], i, "x") for i in (0, 1)] == values


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_is_read_back(value):
    assert readings(repr(value))["."] == readings(repr(value).replace(".", ","))[","] == value


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Hs\\Tz;5;6\n1;1.234;2\n", r"table.dat, line 2: cell 2 is '1.234', which could be 1.234 or 1234"),
        ("Hs\\Tz,5,6\n\n1,nan,2\n", r"line 3: cell 2 is 'nan', but it must be a number"),
        ("Hs\\Tz,5,6\n1,1e999,2\n", "must be a number"),
        (" \n,,\n", "the file is empty"),
        (gzip.compress(b"1,2,3" * 99)[:-9], "gzip file is damaged"),
        (b"\xd0\xcf\x11\xe0 and so on", "old .xls"),
        (b"PK\x03\x04 and so on", "no readable .xlsx"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text"),
        (workbook("Hs\\Tz,5,6\n1,=1+1,2"), r"cell 2 is '=1\+1'"),
        (workbook("1,2", "3,4"), "several sheets have cells. Save one alone, or give sheet= one of .*'Area 2'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_read_says_why(saved, content, message):
    with pytest.raises(InputError, match=message):
        sea.read_scatter(saved(content))


def test_a_sheet_is_chosen_by_name(saved):
    assert read_table(saved(workbook("1,2", "3,4")), "Area 2").rows[0].cells == ["3", "4"]
    with pytest.raises(InputError, match="no sheet 'Area 3'"):
        read_table(saved(workbook("1,2")), "Area 3")


def test_a_missing_file_or_a_folder(tmp_path):
    for path in tmp_path / "absent.csv", tmp_path:
        with pytest.raises(InputError, match="cannot be read"):
            read_table(path)


def zipped(data):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", data)
    return stream.getvalue()


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zipped])
def test_the_size_limit_holds_after_unpacking(saved, pack):
    with pytest.raises(InputError, match="more than 50 MB"):
        read_table(saved(pack(b"1" * (unpack.MOST_BYTES + 1))))


def test_too_many_cells_are_refused_before_they_are_split(saved):
    with pytest.raises(InputError, match="more than 5,000,000 cells"):
        read_table(saved("1,2\n" * 3_000_000))


def test_a_failed_write_leaves_the_old_file(saved):
    path = saved("old")
    with pytest.raises(TypeError):
        write_table(path, [[1.0], [None]])
    assert ([p.name for p in path.parent.iterdir()], path.read_text()) == (["table.dat"], "old")
    with pytest.raises(InputError, match="cannot be written"):
        write_table(path.parent / "absent" / "table.csv", [[1.0]])
