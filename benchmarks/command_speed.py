"""The time that the ``shiprel`` command takes to assess a ship, starting Python included."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from shiprel import assessment

ASSESS_TARGET = 5  # seconds


def timed(folder: str, *arguments: str) -> float:
    """Return the seconds that one command takes."""
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "shiprel", *arguments], cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def assess() -> float:
    """Return the best of three times for the example tanker and her report."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ship.toml").write_text(assessment.example(), encoding="utf-8")
        return min(timed(folder, "assess", "ship.toml", "-o", "report.html") for _ in range(3))
