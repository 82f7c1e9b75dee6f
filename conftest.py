"""Settings shared by the unit tests, the doctests and nbval."""

import os
from pathlib import Path

import matplotlib.font_manager  # noqa: F401  (builds the font cache now; in a kernel its notice would be new output)
import pytest
from hypothesis import settings

os.environ["TQDM_DISABLE"] = "1"  # on a slow machine a progress bar would be new output

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_files():
    """The folder of other people's buoy and RAO files, which are not part of the project."""
    folder = Path(os.environ.get("SHIPREL_DATA", Path(__file__).parents[1] / "shared/data"))
    if not (folder / "ndbc").is_dir():
        pytest.skip("The real buoy and RAO files are not here. Set SHIPREL_DATA to their folder.")
    return folder


@pytest.fixture
def saved(tmp_path):
    """A function that writes text to a file. The readers go by what a file holds, and never by its name."""

    def save(text):
        (path := tmp_path / "saved.txt").write_text(text, encoding="utf-8")
        return path

    return save


def pytest_collectstart(collector):
    # Notebooks are stored with text/plain alone, and every printed number is in that.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
