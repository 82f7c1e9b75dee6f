import json
import os
import subprocess
import sys
from base64 import b64decode
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

from shiprel import assessment
from shiprel.cli import main

NAME = r"<script>alert(1)</script> & $\frac$ 海 _x"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text.append(data)


@pytest.fixture
def ship(tmp_path, capsys):
    assert main(["example"]) == 0
    (tmp_path / "ship.toml").write_text(capsys.readouterr().out, encoding="ascii")
    return tmp_path / "ship.toml"


def test_the_json_is_the_python_result(ship, capsys):
    assert main(["assess", str(ship), "--json", "-o", str(ship.with_suffix(".html"))]) == 0
    assert json.loads(capsys.readouterr().out) == assessment.assess(ship).to_dict()
    assert "no class approval" in "".join(Page(ship.with_suffix(".html")).text)


def test_names_stay_text_in_a_report_that_needs_no_other_file(ship, capsys):
    text = ship.read_text()
    for name in "763 ft tanker", "ballast", "deck butt weld":
        text = text.replace(f'"{name}"', f"'{NAME}'")
    ship.write_text(text, encoding="utf-8")
    assert main(["assess", str(ship), "-o", str(ship.with_suffix(".html"))]) == 0
    assert capsys.readouterr().out.startswith(NAME)
    page = Page(ship.with_suffix(".html"))
    assert page.text.count(NAME) == 6
    assert "script" not in dict(page.tags)
    links = [value for _, attributes in page.tags for key, value in attributes.items() if key in ("src", "href")]
    assert len(links) == 7
    assert all(link.startswith("data:") for link in links)
    assert NAME in "".join(ElementTree.fromstring(b64decode(links[-1].partition(",")[2])).itertext())


@pytest.mark.parametrize(
    ("content", "output", "message"),
    [
        (b"[hull]\nlenght_m = 3", "report.html", "Did you mean length_m"),
        (b"", "report.html", "hull.length_m is missing"),
        (b"PK\x03\x04", "report.html", "not a ship file"),
        (b"a = " + b"[" * 5000, "report.html", "not valid TOML"),
        (None, "ship.toml", "would replace the ship file"),
        (None, "waves.csv", "must end in .html"),
        (None, "nowhere/report.html", "cannot be written"),
    ],
    ids=range(7),
)
def test_bad_input_gets_a_message_and_loses_nothing(content, output, message, ship, capsys):
    if content is not None:
        ship.write_bytes(content)
    ship.with_name("report.html").write_text("old")
    before = {path: path.read_bytes() for path in ship.parent.iterdir()}
    assert main(["assess", str(ship), "-o", str(ship.parent / output)]) == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in ship.parent.iterdir()} == before


def test_a_full_disk_leaves_the_old_report(ship, monkeypatch, capsys):
    def half(path, data):
        path.write_text(data[:1000].decode())
        raise OSError(28, "No space left on device")

    (report := ship.with_name("report.html")).write_text("old")
    monkeypatch.setattr(Path, "write_bytes", half)
    assert main(["assess", str(ship), "-o", str(report)]) == 2
    assert "No space left" in capsys.readouterr().err
    assert report.read_text() == "old"
    assert sorted(path.name for path in ship.parent.iterdir()) == ["report.html", "ship.toml"]


def test_the_example_folder_gives_a_report_with_her_drawings(tmp_path):
    folder = tmp_path / "new" / "tanker"
    assert main(["example", "tanker", "--folder", str(folder)]) == 0
    assert main(["assess", str(folder / "ship.toml"), "-o", str(folder / "report.html")]) == 0

    page = Page(folder / "report.html")
    descriptions = " ".join(attributes["alt"] for tag, attributes in page.tags if tag == "img")
    for figure in "body plan", "still-water bending moment", "in head seas":
        assert figure in descriptions
    assert "were given" not in "".join(page.text)


def test_a_report_says_what_drawings_it_lacks(ship):
    assert main(["assess", str(ship), "-o", str(ship.with_suffix(".html"))]) == 0

    text = "".join(Page(ship.with_suffix(".html")).text)
    assert "these lines are not her own" in text
    assert "No weights were given for “full load” or “ballast”" in text


def test_the_example_folder_replaces_nothing_of_the_users(tmp_path, capsys):
    command = ["example", "--folder", str(tmp_path)]
    assert main(command) == 0
    assert main(command) == 0

    (tmp_path / "ship.toml").write_text("mine")
    (tmp_path / "offsets.csv").unlink()
    assert main(command) == 2
    assert "ship.toml is there already" in capsys.readouterr().err
    assert (tmp_path / "ship.toml").read_text() == "mine"
    assert not (tmp_path / "offsets.csv").exists()

    assert main(["example", "--folder", str(tmp_path / "ship.toml")]) == 2
    assert "cannot be written there" in capsys.readouterr().err


def test_the_txt_that_notepad_adds_is_pointed_out(ship, capsys):
    ship.rename(ship.with_name("ship.toml.txt"))
    assert main(["assess", str(ship)]) == 2
    assert "there is ship.toml.txt" in capsys.readouterr().err


def test_warnings_go_to_stderr_and_a_windows_pipe_copes(tmp_path):
    (tmp_path / "ship.toml").write_text(assessment.example("frigate"))
    command = [sys.executable, "-m", "shiprel", "assess", "ship.toml"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert run.returncode == 0
    assert run.stderr.decode().startswith("warning: hull.block_coefficient is 0.5")
    assert run.stderr.count(b"\n") == 1
    assert b"uncertainty.wave_cov = 0.12" in run.stdout
