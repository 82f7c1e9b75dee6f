"""A zip file is unpacked within limits, and only inside its own folder."""

import stat
import zipfile

import pytest

from shiprel import InputError
from shiprel.course.taking_in import zips
from shiprel.course.taking_in.arrivals import gather


def pack(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return path


@pytest.fixture
def scratch(tmp_path):
    (folder := tmp_path / "a/b/scratch").mkdir(parents=True)
    return folder


def test_no_member_is_written_outside_the_folder(tmp_path, scratch):
    link = zipfile.ZipInfo("link.ipynb")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    refused = ["../../up.ipynb", "..\\up.ipynb", f"{tmp_path}/root.ipynb", "C:\\c.ipynb", "d/" * 21 + "deep", link]
    path = pack(tmp_path / "in.zip", dict.fromkeys([*refused, "é" * 300 + ".ipynb"], "text"))

    (arrival,), remarks = gather(path, scratch)

    assert len(remarks) == len(refused)
    assert arrival.file.is_relative_to(scratch)
    assert {file for file in tmp_path.rglob("*") if not file.is_dir()} == {path, arrival.file}


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("MOST_FILES", 1, "limit of 1 files"), ("MOST_BYTES_IN_ALL", 1000, "GB"), ("SMALL", 1000, "200 times")],
)
def test_a_zip_beyond_a_limit_is_refused_before_anything_is_written(
    tmp_path, scratch, monkeypatch, limit, value, cause
):
    monkeypatch.setattr(zips, limit, value)
    with pytest.raises(InputError, match=cause):
        gather(pack(tmp_path / "in.zip", {"a": "0" * 10**6, "b": ""}), scratch)
    assert not any(scratch.iterdir())


def encrypted(data):
    flags = data.index(b"PK\x01\x02") + 8
    return data[:flags] + b"\x01" + data[flags + 1 :]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: data[:-30], "damaged"),
        (lambda data: data.replace(b"text", b"test"), "damaged"),
        (lambda data: b"", "not a zip file"),
        (encrypted, "encrypted"),
    ],
)
def test_a_spoilt_zip_is_refused_with_its_cause(tmp_path, scratch, spoil, cause):
    path = pack(tmp_path / "in.zip", {"a.ipynb": "text"}, zipfile.ZIP_STORED)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=cause):
        gather(path, scratch)


@pytest.mark.parametrize("encoding", ["cp437", "utf-8"])
def test_a_name_without_the_flag_for_utf_8_keeps_its_accents(tmp_path, scratch, encoding):
    name = "Zoë Müller".encode(encoding)
    path = pack(tmp_path / "in.zip", {"x" * len(name): ""})
    path.write_bytes(path.read_bytes().replace(b"x" * len(name), name))

    (arrival,), _ = gather(path, scratch)
    assert arrival.parts == ("Zoë Müller",)


@pytest.mark.parametrize("name", ["Student A_7_assignsubmission_file/w.zip", "astudent_7_8_w.zip", "1001.zip"])
def test_a_students_own_zip_is_opened(office_for, name):
    office = office_for("plain")
    inner = {"1004/a.ipynb": office.work("1001"), ".ipynb_checkpoints/a.ipynb": office.work("1001", "old"), "a.pdf": ""}
    assert office.take({name: office.zip(inner, "own.zip").read_bytes()}) == {"1001": "1001"}


def test_one_students_bad_file_does_not_stop_the_class(office_for, monkeypatch):
    monkeypatch.setattr(zips, "MOST_BYTES", 20_000)
    office = office_for("plain")
    files = {"1001.zip": "not a zip", "1004.ipynb": "0" * 20_001, "1005.ipynb": office.work("1005")}

    assert office.take(files) == {"1005": "1005"}
    assert office.submissions["1001"].notes == ("1001.zip: this is not a zip file, or it is damaged or cut short.",)
    assert "which is the limit" in office.submissions["1004"].notes[0]
