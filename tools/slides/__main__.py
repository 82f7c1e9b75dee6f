"""Write a deck into _build/slides for each notebook in _build/executed. ``make slides`` runs this."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from slides.build import build
from slides.model import SlideError

MOST_PROCESSES = 8


def main(root: Path) -> int:
    """Make every deck that can be made, report those that cannot, and return the exit status."""
    sources = sorted(root.glob("_build/executed/*.ipynb"))
    folder = root / "_build" / "slides"
    folder.mkdir(parents=True, exist_ok=True)

    status = 0
    with ProcessPoolExecutor(min(os.cpu_count() or 1, MOST_PROCESSES), get_context("spawn")) as pool:
        jobs = {source: pool.submit(build, source, folder) for source in sources}
        for source, job in jobs.items():
            try:
                print(job.result(), flush=True)
            except SlideError as error:
                print(f"{source.name}: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path.cwd()))
